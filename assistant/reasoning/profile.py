"""What can be reasoned with: the restrictions of OWL 2 DL, decided without a reasoner.

These functions are run over whole ontologies, so each first passes over the everyday axioms by their types alone.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import Any

from assistant.owl import model as m
from assistant.reasoning.datatypes.cells import Cells
from assistant.reasoning.datatypes.patterns import Malformed, Unsupported
from assistant.reasoning.datatypes.subsets import is_known, subset_of, value_of
from assistant.reasoning.graphs import reachable
from assistant.reasoning.rolebox import STRUCTURE, RoleBox

COUNTING = (m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.ObjectHasSelf)
RESTRICTING = (
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.IrreflexiveObjectProperty,
    m.AsymmetricObjectProperty,
)
FOR_NAMED_ONLY = (
    m.SameIndividual,
    m.DifferentIndividuals,
    m.NegativeObjectPropertyAssertion,
    m.NegativeDataPropertyAssertion,
    m.ObjectOneOf,
    m.ObjectHasValue,
)

NOT_SIMPLE = "it counts or restricts a property that is transitive or has a chain or a transitive property below it"
IRREGULAR = "its property chain depends on itself"
REDEFINED = "it defines a datatype that already has a meaning"
CIRCULAR = "it defines a datatype by itself"
UNNAMED = "an anonymous individual can only be given classes and property values"
TOP_DATA = "owl:topDataProperty can only be a superproperty"


def is_everyday(axiom: Any) -> bool:
    """Whether it is made of classes, `and`, `some` and `only`, or is a plain fact. No restriction concerns those."""
    kind = type(axiom)
    if kind is m.SubClassOf:
        sub, sup = axiom.sub, axiom.sup
        return (type(sub) is m.Class or _is_everyday(sub)) and (type(sup) is m.Class or _is_everyday(sup))
    if kind is m.EquivalentClasses or kind is m.DisjointClasses:
        return all(map(_is_everyday, axiom.operands))
    return _is_everyday(axiom.type) if kind is m.ClassAssertion else kind is m.ObjectPropertyAssertion


def unusual(axioms: Iterable[Any]) -> list[m.LogicalAxiom]:
    """Those that are not everyday. The commonest kind is passed over without a call."""
    inclusion, cls = m.SubClassOf, m.Class
    return [
        axiom
        for axiom in axioms
        if not ((type(axiom) is inclusion and type(axiom.sub) is type(axiom.sup) is cls) or is_everyday(axiom))
    ]


def _is_everyday(expression: Any) -> bool:
    kind = type(expression)
    if kind is m.ObjectSomeValuesFrom or kind is m.ObjectAllValuesFrom:
        return type(expression.filler) is m.Class or _is_everyday(expression.filler)
    return kind is m.Class or (kind is m.ObjectIntersectionOf and all(map(_is_everyday, expression.operands)))


def needs_simple(axiom: m.LogicalAxiom) -> frozenset[m.ObjectProperty]:
    return frozenset() if is_everyday(axiom) else _needs_simple(axiom)


@lru_cache(maxsize=50_000)
def _needs_simple(axiom: m.LogicalAxiom) -> frozenset[m.ObjectProperty]:
    if isinstance(axiom, RESTRICTING):
        return frozenset([m.property_of(axiom.role)])
    if isinstance(axiom, m.DisjointObjectProperties):
        return frozenset(map(m.property_of, axiom.operands))
    if isinstance(axiom, m.DLSafeRule | m.DataPropertyAssertion):
        return frozenset()
    return frozenset(m.property_of(term.role) for term in axiom.walk() if isinstance(term, COUNTING))


def concerns_roles(axiom: m.LogicalAxiom) -> bool:
    """Whether the global restrictions, on properties and on datatype definitions, have anything to say about it."""
    return not is_everyday(axiom) and (
        isinstance(axiom, (*STRUCTURE, m.DatatypeDefinition)) or bool(_needs_simple(axiom))
    )


def about_roles(axioms: Iterable[m.LogicalAxiom]) -> frozenset[m.LogicalAxiom]:
    return frozenset(filter(concerns_roles, unusual(axioms)))


def violations(axioms: Iterable[m.LogicalAxiom]) -> dict[m.LogicalAxiom, str]:
    """The axioms that break the global restrictions, with the reason. The rest keep them."""
    return dict(_violations(about_roles(axioms)))


@lru_cache(maxsize=64)
def _violations(axioms: frozenset[m.LogicalAxiom]) -> list[tuple[m.LogicalAxiom, str]]:
    roles = RoleBox(axioms)
    not_simple = roles.not_simple(without=roles.irregular)
    found = {axiom: NOT_SIMPLE for axiom in axioms if not _needs_simple(axiom).isdisjoint(not_simple)}
    return sorted((found | dict.fromkeys(roles.irregular, IRREGULAR) | bad_definitions(axioms)).items())


def bad_definitions(axioms: Iterable[m.LogicalAxiom]) -> dict[m.LogicalAxiom, str]:
    found: dict[m.LogicalAxiom, str] = {}
    uses: dict[m.Entity, frozenset[m.Entity]] = {}
    for axiom in sorted(axiom for axiom in axioms if isinstance(axiom, m.DatatypeDefinition)):
        if axiom.datatype in uses or is_known(axiom.datatype.iri):
            found[axiom] = REDEFINED
        elif axiom.datatype in reachable(axiom.range.signature, uses):
            found[axiom] = CIRCULAR
        else:
            uses[axiom.datatype] = axiom.range.signature
    return found


def added_violations(theory: Iterable[m.LogicalAxiom], axioms: Iterable[m.LogicalAxiom]) -> list[str]:
    """Why a theory that the reasoner takes cannot take these axioms as well."""
    suspects = unusual(axioms)
    faults, new = sorted(unreadable(suspects).values()), about_roles(suspects)
    if faults or not new:
        return faults
    old = about_roles(theory)
    before = dict(_violations(old))
    return [reason for axiom, reason in _violations(old | new) if axiom not in before]


@lru_cache(maxsize=50_000)
def misuse(axiom: m.LogicalAxiom) -> str | None:
    """Why OWL 2 DL allows this axiom in no ontology, its literals and facets aside."""
    for term in axiom.walk():
        if isinstance(term, FOR_NAMED_ONLY) and any(isinstance(part, m.AnonymousIndividual) for part in term.parts):
            return UNNAMED
        if term is m.TOP_DATA_ROLE and not (isinstance(axiom, m.SubDataPropertyOf) and axiom.sup is term):
            return TOP_DATA
    return None


@lru_cache(maxsize=50_000)
def data_fault(axiom: m.LogicalAxiom) -> Malformed | Unsupported | None:
    """What is wrong with one of its literals or facets."""
    try:
        for term in axiom.walk():
            if isinstance(term, m.Literal):
                value_of(term)
            elif isinstance(term, m.DatatypeRestriction) and (subset := subset_of(term)).patterns:
                Cells([subset])
    except (Malformed, Unsupported) as fault:
        return fault
    return None


def unreadable(axioms: Iterable[m.LogicalAxiom]) -> dict[m.LogicalAxiom, str]:
    """The axioms that no theory can hold, such as one with the integer "abc", each with the reason."""
    suspects = (axiom for axiom in unusual(axioms) if not isinstance(axiom, m.DLSafeRule))
    return {axiom: str(reason) for axiom in suspects if (reason := misuse(axiom) or data_fault(axiom))}


def readable(axioms: Collection[m.LogicalAxiom]) -> list[m.LogicalAxiom]:
    faults = unreadable(axioms)
    return [axiom for axiom in axioms if axiom not in faults]


def unknown_datatypes(axioms: Iterable[m.LogicalAxiom]) -> dict[str, list[m.LogicalAxiom]]:
    """The datatypes that are neither in the OWL 2 datatype map nor defined, each with the axioms that use it."""
    suspects = unusual(axioms)
    defined = {axiom.datatype.iri for axiom in suspects if isinstance(axiom, m.DatatypeDefinition)}
    found = defaultdict(list)
    for axiom in suspects:
        for iri in set(_unknown_datatypes(axiom, defined)):
            found[iri].append(axiom)
    return found


def _unknown_datatypes(axiom: m.LogicalAxiom, defined: set[str]) -> Iterator[str]:
    for term in axiom.walk():
        if isinstance(term, m.Datatype) and not is_known(term.iri) and term.iri not in defined:
            yield term.iri
        elif isinstance(term, m.Literal) and value_of(term) is None:  # A definition gives a datatype no literals.
            yield term.datatype
