"""Terms as OWL API objects."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

from jpype import JClass

from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions

HashSet = JClass("java.util.HashSet")
ArrayList = JClass("java.util.ArrayList")
IRI = JClass("org.semanticweb.owlapi.model.IRI")
Facets = JClass("org.semanticweb.owlapi.vocab.OWLFacet")
MANAGER = JClass("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
FACTORY = MANAGER.getOWLDataFactory()


def java_set(members: Any) -> Any:
    result = HashSet()
    for member in members:
        result.add(member)
    return result


@cache
def maker(kind: str) -> Any:
    return getattr(FACTORY, f"getOWL{kind}{'Axiom' if issubclass(m.KINDS[kind], m.Axiom) else ''}")


@lru_cache(maxsize=200_000)
def build(term: m.Term) -> Any:
    match term:
        case m.Entity(iri):
            return maker(type(term).__name__)(IRI.create(iri))
        case m.AnonymousIndividual(name):
            return FACTORY.getOWLAnonymousIndividual(name)
        case m.Literal(value, datatype, language):
            return FACTORY.getOWLLiteral(value, language or build(m.Datatype(datatype)))
        case m.Facet(iri, value):
            facet = Facets.getFacet(IRI.create(iri))
            if facet is None:
                raise ValueError(f"{iri} is not a facet of OWL 2")
            return FACTORY.getOWLFacetRestriction(facet, build(value))
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), sup):
            return FACTORY.getOWLSubPropertyChainOfAxiom(ArrayList([build(role) for role in roles]), build(sup))
        case m.InverseObjectProperties(operands):
            return FACTORY.getOWLInverseObjectPropertiesAxiom(build(operands[0]), build(operands[-1]))
        case m.HasKey(owner, roles, data_roles):
            return FACTORY.getOWLHasKeyAxiom(build(owner), java_set(map(build, (*roles, *data_roles))))
        # A Java set would drop the repeated operand, and with it the meaning.
        case m.DisjointClasses((first, second)) if first == second:
            return build(m.SubClassOf(first, m.NOTHING))
        case m.DisjointObjectProperties((first, second)) if first == second:
            return build(m.ObjectPropertyDomain(first, m.NOTHING))
        case m.DisjointDataProperties((first, second)) if first == second:
            return build(m.DataPropertyDomain(first, m.NOTHING))
        case m.DifferentIndividuals((first, second)) if first == second:
            return build(m.ClassAssertion(m.NOTHING, first))
        # HermiT also fails where the whole's complement is among the parts.
        case m.DisjointUnion(whole, operands) if len({m.negation(whole), *operands}) <= len(operands):
            laws = (m.ObjectUnionOf((m.negation(part.sub), part.sup)) for part in inclusions(term) or ())
            return build(m.SubClassOf(m.THING, m.conjunction(laws)))
    return maker(type(term).__name__)(*(argument(value) for value in term.fields if value is not None))


def argument(value: Any) -> Any:
    if isinstance(value, tuple):
        return java_set(map(build, value))
    return build(value) if isinstance(value, m.Term) else value
