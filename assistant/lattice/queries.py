"""Section 3 of the paper: objects by their attributes, and attributes by their objects.

`and`, `or` and `not` are logic's. `union` and `minus` work on the lists of known members: what must be A or B
without being known as either is in `A or B` and not in `A union B`, and `A minus B` is "A, and not known to be B".
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assistant.bitsets import bitset
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import read_list
from assistant.errors import InputError
from assistant.lattice.knowledge import Knowledge
from assistant.lattice.transformation import is_attribute
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.formats.manchester.tokens import Token, tokenize
from assistant.owl.names import Names
from assistant.reasoning import profile

OPERATORS = {"union": "union", "∪": "union"} | dict.fromkeys(("minus", "except", "without", "∖", "\\"), "minus")
MOST_OPERATORS = 60
WORDS_IN_A_NAME = 2
"""How many operator words an unquoted name such as European Union may hold."""


@dataclass(frozen=True)
class Combination:
    operator: str
    """and, union or minus."""
    left: Query
    right: Query


Query = m.ClassExpression | Combination


@dataclass(frozen=True)
class Members:
    individuals: list[m.NamedIndividual]
    method: str
    """`lattice`, or `reasoner` where some part is no lattice query."""
    notes: tuple[str, ...] = ()
    """What a reader might otherwise take the answer to mean."""


def parse(text: str, names: Names) -> Query:
    """A Manchester class expression, or several joined by `union` and `minus`, which are read from left to right."""
    text = text.strip()
    tokens = tokenize(text)[:-1]
    if not tokens:
        raise InputError("The query is empty. Give a class expression, such as `A and B`.")
    if sum(token.key in OPERATORS for token in tokens) > MOST_OPERATORS or text.count("(") > 200:
        raise InputError("The query has too many parts. Split it into several.")
    return _Reader(text, names).query(tokens)


class _Reader:
    def __init__(self, text: str, names: Names) -> None:
        self.text = text
        self.names = names

    def query(self, tokens: list[Token]) -> Query:
        cuts = [-1, *(i for i in _outermost(tokens) if tokens[i].key in OPERATORS), len(tokens)]
        result: Query | None = None
        at = 0
        while at < len(cuts) - 1:
            operand, end = self._longest(tokens, cuts, at)
            result = operand if result is None else Combination(OPERATORS[tokens[cuts[at]].key], result, operand)
            at = end
        assert result is not None
        return result

    def _longest(self, tokens: list[Token], cuts: list[int], at: int) -> tuple[Query, int]:
        for end in range(min(at + 1 + WORDS_IN_A_NAME, len(cuts) - 1), at + 1, -1):
            try:
                return self._class(tokens[cuts[at] + 1 : cuts[end]]), end
            except InputError:
                continue
        if part := tokens[cuts[at] + 1 : cuts[at + 1]]:
            return self._operand(part), at + 1
        word = tokens[max(cuts[at], 0)]
        raise InputError(
            f"“{word.text}” at character {word.start + 1} needs a class on each side, as in `A {word.key} B`."
        )

    def _operand(self, tokens: list[Token]) -> Query:
        try:
            return self._class(tokens)
        except InputError as error:
            word = next((token for token in tokens if token.key in OPERATORS), None)
            if word is None and tokens[0].start:
                raise InputError(f"In the part from character {tokens[0].start + 1} on: {error}") from None
            if word is None:
                raise
            outer = list(_outermost(tokens))
            if outer == [0, len(tokens) - 1] and tokens[0].key == "(" and tokens[-1].key == ")":
                return self.query(tokens[1:-1])
            keys = [tokens[i].key for i in outer]
            if "and" in keys[1:-1] and "or" not in keys:
                cut = outer[keys.index("and", 1)]
                return Combination("and", self._operand(tokens[:cut]), self._operand(tokens[cut + 1 :]))
            raise InputError(
                f"{error} `{word.key}` works on whole answers: it combines with `and` and brackets, "
                "and cannot stand inside `not`, `or` or a restriction."
            ) from None

    def _class(self, tokens: list[Token]) -> m.ClassExpression:
        return manchester.parse_class(self.text[tokens[0].start : tokens[-1].end], self.names)


def _outermost(tokens: list[Token]) -> Iterator[int]:
    depth = 0
    for index, token in enumerate(tokens):
        depth -= token.key in (")", "}", "]")
        if depth <= 0:
            yield index
        depth += token.key in ("(", "{", "[")


def members(knowledge: Knowledge, query: Query) -> Members:
    plan = _plan(query, knowledge)
    leaves = [part for part in _parts(plan) if isinstance(part, m.ClassExpression)]
    beyond = [leaf for leaf in leaves if not is_attribute(leaf)]
    if beyond and (broken := profile.added_violations(knowledge.theory, [m.SubClassOf(e, m.THING) for e in beyond])):
        raise InputError(f"The query is outside OWL 2 DL: {broken[0]}. Ask it another way.")
    extent = _evaluate(plan, dict(zip(leaves, knowledge.extents(leaves), strict=True)))
    return Members(knowledge.individuals_in(extent), "reasoner" if beyond else "lattice", _notes(query, knowledge))


def _plan(query: Query, knowledge: Knowledge) -> Query:
    """The same query, with as much of it on extents as is sure to give the reasoner's answer."""
    match query:
        case Combination(operator, left, right):
            return Combination(operator, _plan(left, knowledge), _plan(right, knowledge))
        case m.ObjectIntersectionOf(operands):
            return _joined("and", [_plan(operand, knowledge) for operand in operands])
        case m.ObjectUnionOf(operands) if _on_attributes(query) and knowledge.horn:
            return _joined("union", [_plan(operand, knowledge) for operand in operands])
    return query


def _on_attributes(expression: m.ClassExpression) -> bool:
    if isinstance(expression, m.ObjectIntersectionOf | m.ObjectUnionOf):
        return all(map(_on_attributes, expression.operands))
    return is_attribute(expression)


def _joined(operator: str, parts: list[Query]) -> Query:
    half = len(parts) // 2  # Halving keeps a long list shallow.
    return Combination(operator, _joined(operator, parts[:half]), _joined(operator, parts[half:])) if half else parts[0]


def _parts(query: Query) -> Iterator[Query]:
    yield query
    if isinstance(query, Combination):
        yield from _parts(query.left)
        yield from _parts(query.right)


def _evaluate(query: Query, extents: dict[m.ClassExpression, int]) -> int:
    if not isinstance(query, Combination):
        return extents[query]
    left, right = _evaluate(query.left, extents), _evaluate(query.right, extents)
    return {"and": left & right, "union": left | right, "minus": left & ~right}[query.operator]


def _notes(query: Query, knowledge: Knowledge) -> tuple[str, ...]:
    operators = {part.operator for part in _parts(query) if isinstance(part, Combination)}
    terms = (term for part in _parts(query) if not isinstance(part, Combination) for term in m.conjuncts(part))
    notes = []
    if "minus" in operators:
        notes.append("`minus` means “not known to be”. `and not` asks for those that are known not to be.")
    elif any(isinstance(term, m.ObjectComplementOf) for term in terms) and not knowledge.health.ontology.columns:
        notes.append("`not` means “known not to be”. `A minus B` also keeps those of which B is unknown.")
    if "union" in operators and not knowledge.horn:
        notes.append("`union` joins the known members. `or` also finds those that must be one or the other.")
    return tuple(notes)


def read_individuals(text: str, names: Names) -> list[m.NamedIndividual]:
    """Names between commas."""
    return read_list(text, lambda name: names.find(name, m.NamedIndividual))


def shared_attributes(
    knowledge: Knowledge, individuals: Sequence[m.NamedIndividual], also: Sequence[Attribute] = ()
) -> list[Attribute]:
    """Those of the ontology's attributes, and of `also`, that every one of the individuals is known to have."""
    attributes = list({attribute.expression: attribute for attribute in (*knowledge.attributes, *also)}.values())
    wanted = bitset(knowledge.rows[individual] for individual in individuals)
    extents = knowledge.extents([attribute.expression for attribute in attributes])
    return [a for a, extent in zip(attributes, extents, strict=True) if extent & wanted == wanted]
