"""The universal and the empty property, keys, counted data, and axioms that lose their meaning in the OWL API."""

from __future__ import annotations

from functools import lru_cache

from assistant.errors import OutsideDL
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.backends.hermit.translation.helpers import HELPER, helper, substituted
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.rolebox import STRUCTURE, role_inclusions

COUNTING = (m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality)
COMPOUND = (m.DataUnionOf, m.DataIntersectionOf, m.DataComplementOf)
EVERYTHING = m.ObjectProperty(HELPER + "everything")
UNIVERSAL = (
    m.SubClassOf(m.THING, m.ObjectHasValue(EVERYTHING, m.NamedIndividual(HELPER + "hub"))),
    m.SymmetricObjectProperty(EVERYTHING),
    m.TransitiveObjectProperty(EVERYTHING),
)
"""These make a property link all pairs. HermiT has its own, which go through its faulty automata."""


def without_special_cases(theory: set[m.LogicalAxiom]) -> set[m.LogicalAxiom]:
    return {plain for axiom in theory for plain in _plain(axiom)}


@lru_cache(maxsize=200_000)
def _plain(axiom: m.LogicalAxiom) -> tuple[m.LogicalAxiom, ...]:
    if isinstance(axiom, m.DLSafeRule):
        return ()
    if not profile.is_everyday(axiom) and (reason := profile.misuse(axiom)):
        raise OutsideDL(reason)
    parts = _respelled(axiom) if profile.is_everyday(axiom) else _with_named_ranges(_respelled(axiom))
    if any(m.TOP_ROLE in part.signature for part in parts):
        parts = (*(substituted(part, {m.TOP_ROLE: EVERYTHING}.get) for part in parts), *UNIVERSAL)
    if m.BOTTOM_ROLE in axiom.signature:
        parts += (m.ObjectPropertyDomain(m.BOTTOM_ROLE, m.NOTHING),)
    return parts


def _with_named_ranges(axioms: tuple[m.LogicalAxiom, ...]) -> tuple[m.LogicalAxiom, ...]:
    """HermiT miscounts the values in a data range that is built from others, unless it has a name."""
    definitions = []

    def named(term: m.Term) -> m.Term | None:
        if not isinstance(term, COUNTING) or not isinstance(term.filler, COMPOUND):
            return None
        definitions.append(m.DatatypeDefinition(m.Datatype(helper("range", term.filler)), term.filler))
        return type(term)(term.count, term.role, definitions[-1].datatype)

    return *substituted(axioms, named), *definitions


def _respelled(axiom: m.LogicalAxiom) -> tuple[m.LogicalAxiom, ...]:
    match axiom:
        case _ if isinstance(axiom, STRUCTURE) and m.TOP_ROLE in axiom.signature:
            return tuple(
                m.SubObjectPropertyOf(m.ObjectPropertyChain(path) if len(path) > 1 else path[0], role)
                for path, role in role_inclusions(axiom)
            )
        # HermiT names a key's class expression by a subclass of it, which may then be empty.
        case m.HasKey(owner, roles, data_roles) if not isinstance(owner, m.Class):
            name = m.Class(helper("owner", owner))
            return m.SubClassOf(owner, name), m.HasKey(name, roles, data_roles)
        # A Java set would drop the repeated operand, and with it the meaning.
        case m.DisjointClasses((first, second)) if first == second:
            return (m.SubClassOf(first, m.NOTHING),)
        case m.DisjointObjectProperties((first, second)) if first == second:
            return (m.ObjectPropertyDomain(first, m.NOTHING),)
        case m.DisjointDataProperties((first, second)) if first == second:
            return (m.DataPropertyDomain(first, m.NOTHING),)
        case m.DifferentIndividuals((first, second)) if first == second:
            return (m.ClassAssertion(m.NOTHING, first),)
        # HermiT also fails where the whole's complement is among the parts.
        case m.DisjointUnion():
            return tuple(inclusions(axiom) or ())
    return (axiom,)
