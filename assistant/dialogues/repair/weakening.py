"""The strongest weaker axioms that do no harm.

An axiom is taken apart: into directions, pairs and conjuncts. The fewest parts are dropped, and each of those is then
loosened only as far as it has to be: up the hierarchy, or to another number.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, islice, permutations
from typing import Any, TypeVar

from assistant.owl import model as m
from assistant.reasoning.justification import minimal

T = TypeVar("T", bound=m.Term)
Test = Callable[[T], bool]
Weakening = tuple[m.LogicalAxiom, ...]
Neighbours = Callable[[Any], Sequence[Any]]
"""The classes or properties directly above one, or else those directly below."""

MOST_WAYS = 4
"""Of dropping parts, at each level."""
MOST_STEPS = 12
"""By which a number is loosened."""
MOST_PAIRS = 24
"""That may take the place of one disjointness."""

_AT_LEAST = (m.ObjectMinCardinality, m.DataMinCardinality)
_AT_MOST = (m.ObjectMaxCardinality, m.DataMaxCardinality)
_PAIRWISE = (m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties, m.DifferentIndividuals)
_DIRECTIONS: dict[type[m.Term], Callable[[Any, Any], m.LogicalAxiom]] = {
    m.EquivalentClasses: m.SubClassOf,
    m.EquivalentObjectProperties: m.SubObjectPropertyOf,
    m.EquivalentDataProperties: m.SubDataPropertyOf,
}


def weakenings(
    axiom: m.LogicalAxiom, harmless: Test[Any], parents: Neighbours, children: Neighbours
) -> list[Weakening]:
    """`harmless` takes a tuple of axioms. It is false of this one alone, and true of the empty tuple."""
    match axiom:
        case m.DisjointClasses((first, second)):
            sides = ((first, second), (second, first))
            return sorted(filter(None, (_narrowed(*side, harmless, children) for side in sides)), key=len)
    loosener = _Loosener(parents)
    found = _relax(_parts(axiom), lambda parts: harmless(tuple(parts)), loosener.axiom)
    return list(dict.fromkeys(_joined(axiom, parts) for parts in found if parts))


def _narrowed(
    side: m.ClassExpression, other: m.ClassExpression, harmless: Test[Any], children: Neighbours
) -> Weakening:
    """The disjointness moved down on one side, to the most general classes that can bear it."""
    kept: Weakening = ()
    below = list(side.operands if isinstance(side, m.ObjectUnionOf) else children(side))
    for cls in below:
        if len(kept) > MOST_PAIRS or len(below) > 3 * MOST_PAIRS:
            return ()
        if cls != other and harmless(more := (*kept, m.DisjointClasses((cls, other)))):
            kept = more
        else:
            below += [child for child in children(cls) if child not in below]
    return kept


def _relax(
    parts: Sequence[T], fine: Callable[[list[T]], bool], loosen: Callable[[T, Test[T]], Iterable[T]]
) -> Iterator[list[T]]:
    """The most of the parts that are fine together, with what can be saved of the others."""
    for dropped in _droppings(parts, fine):
        ways = [[part for part in parts if part not in dropped]]
        for part in dropped:
            longer = ([[*kept, new] for new in loosen(part, _beside(kept, fine))] or [kept] for kept in ways)
            ways = [way for group in longer for way in group][:MOST_WAYS]
        yield from ways


def _beside(kept: list[T], fine: Callable[[list[T]], bool]) -> Test[T]:
    return lambda new: fine([*kept, new])


def _droppings(parts: Sequence[T], fine: Callable[[list[T]], bool]) -> Iterator[list[T]]:
    """Minimal sets of parts without which the rest is fine. Each later one keeps a part that an earlier one drops."""

    def dropping(spared: frozenset[T]) -> list[T]:
        others = [part for part in parts if part not in spared]
        return minimal(others, lambda gone: fine([part for part in parts if part not in gone]))

    found: list[list[T]] = []
    trials = [frozenset[T]()]
    for spared in islice(trials, MOST_WAYS**2):
        if len(found) < MOST_WAYS and (not spared or fine(sorted(spared))):
            if not (dropped := next((d for d in found if spared.isdisjoint(d)), None)):
                found.append(dropped := dropping(spared))
                yield dropped
            trials += [spared | {part} for part in dropped]


class _Loosener:
    """Each method takes something that is not fine, and gives the strongest weaker things that are, bar the trivial."""

    def __init__(self, parents: Neighbours) -> None:
        self.parents = parents

    def axiom(self, axiom: m.LogicalAxiom, fine: Test[m.LogicalAxiom]) -> list[m.LogicalAxiom]:
        match axiom:
            case m.SubClassOf() | m.ObjectPropertyDomain() | m.ObjectPropertyRange() | m.DataPropertyDomain():
                return _inside(axiom, 1, self.expression, fine)
            case m.ClassAssertion():
                return _inside(axiom, 0, self.expression, fine)
            case m.DataPropertyRange():
                return _inside(axiom, 1, self.values, fine)
            case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
                return _inside(axiom, 1, self.above, fine)
            case m.ObjectPropertyAssertion() | m.DataPropertyAssertion():
                return _inside(axiom, 0, self.above, fine)
            case m.AsymmetricObjectProperty(role):
                return list(filter(fine, [m.IrreflexiveObjectProperty(role)]))
            case m.FunctionalObjectProperty(role):
                return self.axiom(m.SubClassOf(m.THING, m.ObjectMaxCardinality(1, role)), fine)
            case m.InverseFunctionalObjectProperty(role):
                return self.axiom(m.FunctionalObjectProperty(m.inverse(role)), fine)
            case m.FunctionalDataProperty(data_role):
                return self.axiom(m.SubClassOf(m.THING, m.DataMaxCardinality(1, data_role)), fine)
        return []

    def expression(self, expression: m.ClassExpression, fine: Test[m.ClassExpression]) -> list[m.ClassExpression]:
        if not fine(m.THING):
            return []  # The fault is elsewhere.
        if len(parts := _conjuncts(expression)) > 1:
            ways = _relax(parts, lambda kept: fine(m.conjunction(kept)), self.expression)
            return [_conjunction(kept, expression) for kept in ways if kept]
        match expression:
            case m.Class():
                return [m.conjunction(kept)] if (kept := self._ancestors(expression, fine)) else []
            case m.ObjectSomeValuesFrom():
                return [*self._filler(expression, 1, fine), *_inside(expression, 0, self.above, fine)]
            case m.ObjectAllValuesFrom():
                return _inside(expression, 1, self.expression, fine)
            case m.ObjectHasValue(role):
                return list(filter(fine, [m.ObjectSomeValuesFrom(role, m.THING)]))
            case m.DataSomeValuesFrom(data_role) | m.DataHasValue(data_role):
                looser: list[m.ClassExpression] = (
                    _inside(expression, 1, self.values, fine) if isinstance(expression, m.DataSomeValuesFrom) else []
                )
                return looser or list(filter(fine, [m.DataSomeValuesFrom(data_role, m.ANY_VALUE)]))
            case m.DataAllValuesFrom():
                return _inside(expression, 1, self.values, fine)
            case m.ObjectUnionOf(operands):
                return [new for one in operands for new in self._operand(operands, one, fine)]
        if isinstance(expression, _AT_LEAST):
            fewer = _counted(expression, range(expression.count - 1, 0, -1), fine)
            qualified = isinstance(expression, m.ObjectMinCardinality) and expression.filler
            return fewer + (self._filler(expression, 2, fine) if qualified else [])
        if isinstance(expression, _AT_MOST):
            return _counted(expression, range(expression.count + 1, expression.count + 1 + MOST_STEPS), fine)
        return []

    def values(self, values: m.DataRange, fine: Test[m.DataRange]) -> list[m.DataRange]:
        match values:
            case m.DatatypeRestriction(datatype, facets):

                def restricted(kept: list[m.Facet]) -> m.DataRange:
                    return m.DatatypeRestriction(datatype, tuple(kept)) if kept else datatype

                if fine(datatype):
                    return list(map(restricted, _relax(facets, lambda kept: fine(restricted(kept)), lambda *_: ())))
                return self.values(datatype, fine)
            case m.DataIntersectionOf(operands):
                return list(filter(fine, operands))
            case m.Datatype(iri) if wider := _WIDER.get(iri.removeprefix(m.XSD)):
                return [wide] if fine(wide := m.Datatype(m.XSD + wider)) else self.values(wide, fine)
        return []

    def above(self, role: Any, fine: Test[Any]) -> list[Any]:
        """The nearest properties above this one that are fine."""
        found, seen = [], [role]
        for current in seen:
            if current is not role and fine(current):
                found.append(current)
            else:
                seen += [parent for parent in self.parents(current) if parent not in seen]
        return found

    def _ancestors(self, cls: m.Class, fine: Test[m.ClassExpression]) -> list[m.ClassExpression]:
        """The nearest that are fine together."""
        kept: list[m.ClassExpression] = []
        seen, covered = [cls], set[m.Class]()
        for current in seen:
            if current in covered:
                continue
            if current is not cls and fine(m.conjunction([*kept, current])):
                higher = self._all_above(current)
                kept = [*(other for other in kept if other not in higher), current]
                covered |= higher
            else:
                seen += [parent for parent in self.parents(current) if parent not in seen]
        return kept

    def _all_above(self, cls: m.Class) -> set[m.Class]:
        found = [cls]
        for current in found:
            found += [parent for parent in self.parents(current) if parent not in found]
        return set(found)

    def _filler(self, whole: m.ClassExpression, place: int, fine: Test[m.ClassExpression]) -> list[m.ClassExpression]:
        """Here even owl:Thing says something."""
        return _inside(whole, place, self.expression, fine) or list(filter(fine, [_with(whole, place, m.THING)]))

    def _operand(
        self, operands: tuple[m.ClassExpression, ...], one: m.ClassExpression, fine: Test[m.ClassExpression]
    ) -> Iterator[m.ClassExpression]:
        def union(new: m.ClassExpression) -> m.ClassExpression:
            members = {new, *operands} - {one}
            return m.THING if new == m.THING else m.ObjectUnionOf(tuple(members)) if len(members) > 1 else new

        return map(union, self.expression(one, lambda new: fine(union(new))))


_WIDER = {
    **dict.fromkeys(("int", "long", "short", "byte", "nonNegativeInteger", "nonPositiveInteger"), "integer"),
    "positiveInteger": "nonNegativeInteger",
    "negativeInteger": "nonPositiveInteger",
    "integer": "decimal",
}


def _with(term: T, place: int, value: object) -> T:
    make: Callable[..., T] = type(term)
    return make(*term.fields[:place], value, *term.fields[place + 1 :])


def _inside(term: T, place: int, loosen: Callable[[Any, Test[Any]], list[Any]], fine: Test[T]) -> list[T]:
    """The term with one of its fields loosened."""
    looser = loosen(term.fields[place], lambda value: fine(_with(term, place, value)))
    return [_with(term, place, value) for value in looser]


def _counted(limit: m.ClassExpression, counts: range, fine: Test[m.ClassExpression]) -> list[m.ClassExpression]:
    """With the first of the numbers that is fine."""
    if not counts or not fine(_with(limit, 0, counts[-1])):
        return []
    low, high = 0, len(counts) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if fine(_with(limit, 0, counts[middle])) else (middle + 1, high)
    return [_with(limit, 0, counts[low])]


def _conjuncts(expression: m.ClassExpression) -> list[m.ClassExpression]:
    found: list[m.ClassExpression] = []
    for part in m.conjuncts(expression):
        match part:
            case m.ObjectExactCardinality(count):
                found += [*[m.ObjectMinCardinality(*part.fields)] * bool(count), m.ObjectMaxCardinality(*part.fields)]
            case m.DataExactCardinality(count):
                found += [*[m.DataMinCardinality(*part.fields)] * bool(count), m.DataMaxCardinality(*part.fields)]
            case m.ObjectComplementOf(m.ObjectUnionOf(operands)):
                found += map(m.negation, operands)
            case _:
                found.append(part)
    return list(dict.fromkeys(found))


def _conjunction(kept: list[m.ClassExpression], original: m.ClassExpression) -> m.ClassExpression:
    """A conjunct that was taken apart and has lost nothing is put back as it was."""
    parts = {part for each in kept for part in m.conjuncts(each)}
    for conjunct in m.conjuncts(original):
        if parts.issuperset(pieces := _conjuncts(conjunct)):
            parts = parts.difference(pieces) | {conjunct}
    return m.conjunction(parts)


def _parts(axiom: m.LogicalAxiom) -> list[m.LogicalAxiom]:
    """Axioms that together say the same."""
    parts: Iterable[m.LogicalAxiom] = [axiom]
    match axiom:
        case m.DisjointUnion(whole, operands):
            parts = [*_parts(_covering(whole, operands)), *_parts(m.DisjointClasses(operands))]
        case m.InverseObjectProperties((first, second)):
            parts = [m.SubObjectPropertyOf(first, m.inverse(second)), m.SubObjectPropertyOf(second, m.inverse(first))]
        case m.SubClassOf(m.ObjectUnionOf(operands), sup):
            parts = [m.SubClassOf(operand, sup) for operand in operands]
        case _ if direction := _DIRECTIONS.get(type(axiom)):
            parts = [direction(*pair) for pair in permutations(axiom.parts, 2)]
        case _ if isinstance(axiom, (*_PAIRWISE, m.SameIndividual)):
            parts = [_with(axiom, 0, pair) for pair in combinations(axiom.parts, 2)]
    return list(dict.fromkeys(parts))


def _covering(whole: m.Class, operands: tuple[m.ClassExpression, ...]) -> m.LogicalAxiom:
    return m.EquivalentClasses((whole, m.ObjectUnionOf(operands)))


def _joined(original: m.LogicalAxiom, parts: list[m.LogicalAxiom]) -> Weakening:
    """In as few axioms as is simple."""
    left = set(parts)
    found: list[m.LogicalAxiom] = []
    for kind in _PAIRWISE:
        if pairs := {axiom for axiom in left if isinstance(axiom, kind)}:
            left -= pairs
            found += _groups(pairs)
    for kind_of_both, direction in _DIRECTIONS.items():
        for axiom in sorted(a for a in left if type(a) is direction):
            if axiom in left and (back := direction(*reversed(axiom.fields))) in left:
                left -= {axiom, back}
                found.append(kind_of_both(axiom.fields))  # type: ignore[call-arg, arg-type]
    return tuple(sorted({*found, *left} - {original}))


def _groups(pairs: set[Any]) -> list[m.LogicalAxiom]:
    """The members that have lost no pair go with each of the others, and the others' own pairs stay as they are."""
    sample, members = min(pairs), sorted({member for pair in pairs for member in pair.parts})
    broken = {one for pair in combinations(members, 2) if _with(sample, 0, pair) not in pairs for one in pair}
    whole = [member for member in members if member not in broken]
    if not broken:
        return [_with(sample, 0, tuple(whole * (2 if len(whole) < 2 else 1)))]
    groups = [_with(sample, 0, (*whole, one)) for one in sorted(broken)] if whole else []
    return groups + [pair for pair in pairs if broken.issuperset(pair.parts)]
