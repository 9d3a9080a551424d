"""Data values as integers, which HermiT gets right.

The datatypes and facets of a theory divide all values into cells. Each cell becomes an interval of as many integers,
each literal one integer in its cell's interval, and each data range the intervals of its cells. Properties that no
axiom relates never compare their values, so each group of related ones has cells of its own.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import lru_cache
from itertools import accumulate, groupby

from assistant.errors import OutsideDL, Undetermined
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.backends.hermit.translation.helpers import helper, substituted
from assistant.reasoning.datatypes.cells import Cells
from assistant.reasoning.datatypes.patterns import Malformed, Unsupported
from assistant.reasoning.datatypes.subsets import DATATYPES, subset_of, value_of
from assistant.reasoning.datatypes.values import Value
from assistant.reasoning.graphs import reachable

Range = m.Datatype | m.DatatypeRestriction
Use = (
    m.DataSomeValuesFrom
    | m.DataAllValuesFrom
    | m.DataHasValue
    | m.DataMinCardinality
    | m.DataMaxCardinality
    | m.DataExactCardinality
    | m.DataPropertyRange
    | m.DataPropertyAssertion
    | m.NegativeDataPropertyAssertion
)
"""What ties a property to a literal or a data range."""
RELATING = (m.SubDataPropertyOf, m.EquivalentDataProperties, m.DisjointDataProperties)
INTEGER = m.Datatype(m.XSD + "integer")
REAL = m.Datatype(m.OWL + "real")
MOST_INTEGERS = 1 << 30
"""HermiT rounds larger bounds wrongly."""
NO_VALUE = m.DataComplementOf(m.ANY_VALUE)
UNKNOWN_VALUE = "internal:anonymous-constants"
"""HermiT's datatype for a constant that may be any value."""


def with_integers(theory: set[m.LogicalAxiom]) -> set[m.LogicalAxiom]:
    unusual = profile.unusual(theory)
    if broken := profile.bad_definitions(unusual):
        raise OutsideDL(min(broken.values()))
    definitions = frozenset(axiom for axiom in unusual if isinstance(axiom, m.DatatypeDefinition))
    told = [axiom for axiom in unusual if _uses(axiom)]
    expanded = [_expanded(axiom, definitions) for axiom in told] if definitions else told
    try:
        codes = _codes(expanded, [axiom for axiom in unusual if isinstance(axiom, RELATING)])
        coded = [_coded(axiom, tuple(codes[use.role] for use in _uses(axiom))) for axiom in expanded]
    except Malformed as fault:
        raise OutsideDL(str(fault)) from fault
    except Unsupported as fault:
        raise Undetermined("The ranges of a data property are too intricate to reason with together.") from fault
    integral = (m.DataPropertyRange(role, INTEGER) for role in codes if isinstance(role, m.DataProperty))
    return theory.difference(told, definitions).union(coded, integral)


@lru_cache(maxsize=200_000)
def _uses(axiom: m.LogicalAxiom) -> tuple[Use, ...]:
    return () if isinstance(axiom, m.DLSafeRule) else tuple(term for term in axiom.walk() if isinstance(term, Use))


@lru_cache(maxsize=200_000)
def _expanded(axiom: m.LogicalAxiom, definitions: frozenset[m.DatatypeDefinition]) -> m.LogicalAxiom:
    meanings = {definition.datatype: definition.range for definition in definitions}

    def meaning(term: m.Term) -> m.Term | None:
        if isinstance(term, m.Datatype) and term in meanings:
            return substituted(meanings[term], meaning)
        return term if isinstance(term, m.DatatypeRestriction) else None

    return substituted(axiom, meaning)


@lru_cache(maxsize=200_000)
def _ranges(term: m.Term) -> frozenset[Range]:
    if isinstance(term, m.DatatypeRestriction) or (isinstance(term, m.Datatype) and term.iri in DATATYPES):
        return frozenset([term])
    return frozenset().union(*map(_ranges, term.parts))


class Code:
    """The integers for some data ranges. All other values are in none of the ranges."""

    def __init__(self, ranges: frozenset[Range]) -> None:
        # Bare datatypes first: they are the widest, and so get the fewest intervals.
        ordered = sorted(ranges, key=lambda each: (isinstance(each, m.DatatypeRestriction), each))
        self._bits = {each: 1 << number for number, each in enumerate(ordered)}
        self._cells = Cells([subset_of(each) for each in ordered])
        most = MOST_INTEGERS // len(self._cells.sizes)
        self._sizes = sizes = {cell: min(size, most) for cell, size in self._cells.sizes.items()}
        order = sorted(sizes, key=lambda cell: [not cell & bit for bit in self._bits.values()])
        self._starts = dict(zip(order, accumulate((sizes[cell] for cell in order), initial=0), strict=False))
        self._taken: Counter[int] = Counter()
        self._numbers: dict[Value, int] = {}

    def replacement(self, term: m.Term) -> m.Term | None:
        if isinstance(term, m.Literal):
            value = value_of(term)
            return m.Literal(helper(term), UNKNOWN_VALUE) if value is None else _integer(self._number(value))
        return self._intervals(self._bits[term]) if isinstance(term, Range) and term in self._bits else None

    def _number(self, value: Value) -> int:
        if value not in self._numbers:
            cell = self._cells.of(value)
            if self._taken[cell] == self._sizes[cell]:
                raise Unsupported
            self._numbers[value] = self._starts[cell] + self._taken[cell]
            self._taken[cell] += 1
        return self._numbers[value]

    def _intervals(self, bit: int) -> m.DataRange:
        intervals = []
        for inside, run in groupby(self._starts, lambda cell: cell & bit):
            if inside:
                cells = list(run)
                intervals.append(_between(self._starts[cells[0]], self._starts[cells[-1]] + self._sizes[cells[-1]]))
        return m.DataUnionOf(tuple(intervals)) if len(intervals) > 1 else intervals[0] if intervals else NO_VALUE


_code = lru_cache(maxsize=256)(Code)


def _integer(number: int) -> m.Literal:
    return m.Literal(str(number), INTEGER.iri)


def _between(first: int, beyond: int) -> m.DatatypeRestriction:
    """Its bounds lie between integers, since HermiT errs where an open and a closed bound meet."""
    bounds = (("minInclusive", first), ("maxInclusive", beyond))
    facets = (m.Facet(m.XSD + name, m.Literal(str(number - 0.5), m.XSD + "decimal")) for name, number in bounds)
    return m.DatatypeRestriction(REAL, tuple(facets))


def _codes(axioms: list[m.LogicalAxiom], relating: list[m.LogicalAxiom]) -> dict[m.Entity, Code]:
    ranges: dict[m.Entity, set[Range]] = defaultdict(set)
    for axiom in axioms:
        for use in _uses(axiom):
            ranges[use.role] |= _ranges(use)
    related: dict[m.Entity, set[m.Entity]] = defaultdict(set)
    for axiom in relating:
        for role in (roles := axiom.signature - {m.TOP_DATA_ROLE}):
            related[role] |= roles
    codes: dict[m.Entity, Code] = {}
    for role in ranges:
        if role not in codes:
            group = reachable([role], related)
            codes |= dict.fromkeys(group, _code(frozenset().union(*(ranges.get(member, ()) for member in group))))
    return codes


@lru_cache(maxsize=200_000)
def _coded(axiom: m.LogicalAxiom, codes: tuple[Code, ...]) -> m.LogicalAxiom:
    uses = zip(_uses(axiom), codes, strict=True)
    coded = substituted(axiom, {use: substituted(use, code.replacement) for use, code in uses}.get)
    match coded:
        # HermiT compares the value of a negative assertion only with the values of positive ones.
        case m.NegativeDataPropertyAssertion(role, subject, value):
            return m.ClassAssertion(m.negation(m.DataHasValue(role, value)), subject)
    return coded
