"""What goes inside each OWL construct, for the syntaxes that mirror the model: functional and OWL/XML.

The table is read off the field types of the model, so the two cannot drift apart.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from operator import itemgetter
from typing import Any, get_args, get_origin, get_type_hints

from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.document import Statement

STANDARD_PREFIXES = {
    "owl": m.OWL,
    "rdf": m.RDF,
    "rdfs": m.RDFS,
    "xml": "http://www.w3.org/XML/1998/namespace",
    "xsd": m.XSD,
}
PLAIN_LITERAL = m.RDF + "PlainLiteral"
LEFTOVER = "ontotalk keeps this triple, which forms no axiom: "
"""Neither syntax can state a bare triple, so one travels in a comment that starts with these words."""

ENTITIES = {name: kind for name, kind in m.KINDS.items() if issubclass(kind, m.Entity) and kind is not m.Entity}


class Malformed(Exception):
    """A construct that breaks the grammar. The reader adds the file and the place."""


@dataclass(frozen=True)
class Group:
    """Terms in brackets that are no term themselves: a rule's Body or Head, or the properties of a key."""

    keyword: str
    members: Sequence[Any]

    def __str__(self) -> str:
        return f"{self.keyword}(…)"


@dataclass(frozen=True)
class Slot:
    kinds: tuple[type, ...]
    many: bool = False
    optional: bool = False

    def take(self, value: Any, keyword: str) -> Any:
        """The value as this slot needs it: a bare IRI becomes the entity that may stand here."""
        if isinstance(value, self.kinds):
            return value
        if type(value) is m.IRI and (entity := _entity_kind(self.kinds)):
            return entity(value.iri)
        raise Malformed(f"{keyword} needs {self} where it has {_brief(value)}")

    def __str__(self) -> str:
        return " or ".join(dict.fromkeys(_WORDS.get(kind, kind.__name__) for kind in self.kinds))


_WORDS: dict[type, str] = {
    int: "a number",
    m.ClassExpression: "a class expression",
    m.Class: "a class",
    m.DataRange: "a data range",
    m.Datatype: "a datatype",
    m.ObjectProperty: "an object property",
    m.ObjectInverseOf: "an object property",
    m.DataProperty: "a data property",
    m.AnnotationProperty: "an annotation property",
    m.NamedIndividual: "an individual",
    m.AnonymousIndividual: "an individual",
    m.Entity: "an entity with its kind, such as Class(:A),",
    m.Literal: "a literal",
    m.IRI: "an IRI",
    m.Variable: "a variable",
    m.Facet: "a facet with its value",
    m.Atom: "an atom",
}
_ROLE = Slot((m.ObjectProperty, m.ObjectInverseOf))
_THING = Slot((m.NamedIndividual, m.AnonymousIndividual, m.Variable))
_VALUE = Slot((m.Literal, m.Variable))
_VALUES = Slot(_VALUE.kinds, many=True)
_ATOMS = {
    "ClassAtom": (Slot((m.ClassExpression,)), _THING),
    "DataRangeAtom": (Slot((m.DataRange,)), _VALUE),
    "ObjectPropertyAtom": (_ROLE, _THING, _THING),
    "DataPropertyAtom": (Slot((m.DataProperty,)), _THING, _VALUE),
    "BuiltInAtom": (Slot((m.IRI,)), _VALUES),
    "SameIndividualAtom": (_THING, _THING),
    "DifferentIndividualsAtom": (_THING, _THING),
}
_COMPOUND = {
    name: kind
    for name, kind in m.KINDS.items()
    if not issubclass(kind, (m.Named, m.Literal, m.AnonymousIndividual, m.Facet, m.Atom, m.Variable))
}
KEYWORDS = frozenset((*_COMPOUND, *_ATOMS, *ENTITIES, "Variable", "Body", "Head"))


def _brief(value: object) -> str:
    text = " ".join(str(value).split())
    if isinstance(value, m.Entity):
        text = f"the {type(value).__name__} {text}"
    return text if len(text) <= 100 else text[:99] + "…"


@cache
def _entity_kind(kinds: tuple[type, ...]) -> type[m.Entity] | None:
    fitting = [kind for kind in ENTITIES.values() if issubclass(kind, kinds)]
    return fitting[0] if len(fitting) == 1 else None


@cache
def slots(keyword: str) -> tuple[Slot, ...]:
    kind = m.KINDS[keyword]
    hints = get_type_hints(kind, vars(m), {})
    found = []
    for name in kind.__match_args__:
        many = get_origin(hints[name]) is tuple
        hint = get_args(hints[name])[0] if many else hints[name]
        kinds = get_args(hint) or (hint,)
        found.append(Slot(tuple(k for k in kinds if k is not type(None)), many, type(None) in kinds))
    return tuple(found)


def _fill(keyword: str, shape: Sequence[Slot], given: Sequence[Any]) -> list[Any]:
    values: list[Any] = []
    for index, slot in enumerate(shape):
        if slot.many:
            return [*values, tuple([slot.take(value, keyword) for value in given[index:]])]
        if index < len(given):
            values.append(slot.take(given[index], keyword))
        elif not slot.optional:
            raise Malformed(f"{keyword} ends where it still needs {slot}")
    if len(given) > len(shape):
        raise Malformed(f"{keyword} has too many parts, starting at {_brief(given[len(shape)])}")
    return values


def _grouped(keyword: str, given: Sequence[Any], names: tuple[str, str]) -> list[tuple[Any, ...]]:
    if tuple(group.keyword if isinstance(group, Group) else None for group in given) != names:
        raise Malformed(f"{keyword} must end with {names[0]}(…) {names[1]}(…)")
    shape = slots(keyword)[-2:]
    return [_fill(keyword, [slot], group.members)[0] for slot, group in zip(shape, given, strict=True)]


def _term(keyword: str, given: Sequence[Any]) -> m.Term:
    kind = _COMPOUND[keyword]
    if kind is m.HasKey:
        return kind(*_fill(keyword, slots(keyword)[:1], given[:1]), *_grouped(keyword, given[1:], ("", "")))
    if kind is m.DLSafeRule:
        return kind(*_grouped(keyword, given, ("Body", "Head")))
    if kind is m.InverseObjectProperties and len(given) > 2:
        raise Malformed(f"{keyword} takes two properties")
    return kind(*_fill(keyword, slots(keyword), given))


def build(keyword: str, given: Sequence[Any]) -> m.Term | Statement | Group:
    """The construct with these parts. An axiom comes as a statement, with the annotations that lead its parts."""
    if kind := _COMPOUND.get(keyword):
        if not issubclass(kind, (m.Axiom, m.Annotation)):
            return _term(keyword, given)
        count = 0
        while count < len(given) and type(given[count]) is m.Annotation:
            count += 1
        annotations = distinct(given[:count]) if count else ()
        if kind is m.Annotation:
            key, value = _fill(keyword, slots(keyword)[:2], given[count:])
            return m.Annotation(key, value, annotations)
        axiom = _term(keyword, given[count:])
        assert isinstance(axiom, m.Axiom)
        return Statement(axiom, annotations)
    if keyword in ENTITIES or keyword == "Variable":
        (name,) = _fill(keyword, [Slot((m.IRI,))], given)
        return ENTITIES.get(keyword, m.Variable)(name.iri)
    if keyword in _ATOMS:
        parts = _fill(keyword, _ATOMS[keyword], given)
        if keyword == "BuiltInAtom":
            return m.Atom(keyword, parts[0], parts[1])
        if _ATOMS[keyword][0] is _THING:
            return m.Atom(keyword, None, tuple(parts))
        return m.Atom(keyword, parts[0], tuple(parts[1:]))
    if keyword in ("Body", "Head", ""):
        return Group(keyword, given)
    raise Malformed(unknown(keyword))


def unknown(keyword: str) -> str:
    from difflib import get_close_matches  # only a mistake needs it

    near = get_close_matches(keyword[:100], sorted(KEYWORDS), 1, 0.75)
    return f"{_brief(keyword)} is no OWL 2 keyword" + (f" (did you mean {near[0]}?)" if near else "")


def ordered(statements: Iterable[Statement]) -> list[Statement]:
    """The distinct statements in one fixed order: declarations, logical axioms, then annotations."""

    def key(statement: Statement) -> tuple[int, str, list[str]]:
        axiom = statement.axiom
        rank = 0 if isinstance(axiom, m.Declaration) else 1 if isinstance(axiom, m.LogicalAxiom) else 2
        return rank, axiom.text, [annotation.text for annotation in statement.annotations]

    keyed = [(key(statement), statement) for statement in progress.counted(set(statements), "Sorting", "axioms")]
    return [statement for _, statement in sorted(keyed, key=itemgetter(0))]


def written(statements: Iterable[Statement]) -> Iterable[Statement]:
    """For a writer's loop, so that it shows progress."""
    return progress.counted(statements, "Writing", "axioms")


def distinct(annotations: Iterable[m.Annotation]) -> tuple[m.Annotation, ...]:
    return tuple(sorted(set(annotations)))


def expand(name: str, prefixes: Mapping[str, str]) -> str:
    prefix, _, local = name.partition(":")
    namespace = prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
    if namespace is None:
        raise Malformed(f"the prefix “{_brief(prefix)}:” of {_brief(name)} is not declared")
    return namespace + local
