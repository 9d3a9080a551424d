"""Data values, as far as it is plain that they can be had. All else about them is left open."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from decimal import Decimal, InvalidOperation

from assistant.owl import model as m
from assistant.reasoning.backends.saturation.rules import Rules

Restriction = (
    m.DataSomeValuesFrom
    | m.DataAllValuesFrom
    | m.DataHasValue
    | m.DataMinCardinality
    | m.DataMaxCardinality
    | m.DataExactCardinality
)
NUMBERS = frozenset(m.XSD + name for name in ("integer", "int", "decimal", "double", "float"))
INCLUSIVE_BOUNDS = (m.XSD + "minInclusive", m.XSD + "maxInclusive")
ANY = m.ANY_VALUE.iri


def read(restriction: Restriction) -> tuple[int, int | None, m.DataRange | m.Literal]:
    """How many values it asks for, how many it allows, and of what kind."""
    match restriction:
        case m.DataHasValue(_, value):
            return 1, None, value
        case m.DataSomeValuesFrom(_, values):
            return 1, None, values
        case m.DataAllValuesFrom(_, values):
            return 0, None, values
    least = 0 if isinstance(restriction, m.DataMaxCardinality) else restriction.count
    most = None if isinstance(restriction, m.DataMinCardinality) else restriction.count
    return least, most, restriction.filler or m.ANY_VALUE


def complement(restriction: Restriction) -> list[Restriction]:
    """Restrictions of which one holds just where this one does not."""
    role, (least, most, values) = restriction.role, read(restriction)
    values = m.DataOneOf((values,)) if isinstance(values, m.Literal) else values
    if isinstance(restriction, m.DataAllValuesFrom):
        return [m.DataSomeValuesFrom(role, m.DataComplementOf(values))]
    fewer: list[Restriction] = [m.DataMaxCardinality(least - 1, role, values)] if least else []
    return fewer if most is None else [*fewer, m.DataMinCardinality(most + 1, role, values)]


def name_of(values: m.DataRange) -> str:
    """Empty for a range that is more than a datatype."""
    return values.iri if isinstance(values, m.Datatype) else ""


def witness(values: m.DataRange | m.Literal) -> str:
    """A datatype that certainly has such a value. Empty if none is plain to see."""
    match values:
        case m.Literal(_, datatype, language):
            return m.RDF + "PlainLiteral" if language else datatype
        case m.DatatypeRestriction(m.Datatype(datatype), facets) if datatype in NUMBERS:
            bounds = {facet.iri: facet.value.value for facet in facets if facet.value.datatype == datatype}
            if len(bounds) == len(facets) and bounds.keys() <= set(INCLUSIVE_BOUNDS):
                with suppress(InvalidOperation):
                    numbers = [Decimal(bounds[facet]) for facet in INCLUSIVE_BOUNDS if facet in bounds]
                    if all(number.is_finite() for number in numbers) and (len(numbers) < 2 or numbers[0] < numbers[1]):
                        return datatype
            return ""
    return name_of(values)


def trouble(rules: Rules, demanding: Collection[int], bounding: Collection[int]) -> tuple[int, ...]:
    """Atoms of one thing whose demands and bounds may not fit together. Empty if all do."""
    bounds = {atom: rules.data_bounds[atom] for atom in sorted(bounding)}
    bound_by: dict[int, list[int]] = {atom: [] for atom in bounds}
    for atom in sorted(demanding):
        role, datatype = rules.data_demands[atom]
        above = _above(rules, role)
        applying = [other for other, bound in bounds.items() if bound.role in above]
        asked = {bounds[other].datatype for other in applying} - {None, ANY}
        # Where any value will do, it can be taken from the one datatype that is asked for.
        if asked - {datatype} and not (datatype == ANY and len(asked) == 1 and "" not in asked):
            return (atom, *applying)
        for other in applying:
            bound_by[other].append(atom)
    crowded = (atom for atom, bound in bounds.items() if bound.most is not None and len(bound_by[atom]) > bound.most)
    return next(((atom, *bound_by[atom]) for atom in crowded), ())


def _above(rules: Rules, role: int) -> set[int]:
    """The data properties above this one are among the told consequences of having a value."""
    found, pending = {role}, [role]
    while pending:
        new = rules.data_roles.intersection(rules.told.get(pending.pop(), ())) - found
        found |= new
        pending += new
    return found
