"""Translated terms as OWL API objects."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

from jpype import JClass

from assistant.owl import model as m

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
        case m.Literal(value, datatype):
            return FACTORY.getOWLLiteral(value, build(m.Datatype(datatype)))
        case m.Facet(iri, value):
            return FACTORY.getOWLFacetRestriction(Facets.getFacet(IRI.create(iri)), build(value))
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), sup):
            return FACTORY.getOWLSubPropertyChainOfAxiom(ArrayList([build(role) for role in roles]), build(sup))
        case m.InverseObjectProperties(operands):
            return FACTORY.getOWLInverseObjectPropertiesAxiom(build(operands[0]), build(operands[-1]))
        case m.HasKey(owner, roles, data_roles):
            return FACTORY.getOWLHasKeyAxiom(build(owner), java_set(map(build, (*roles, *data_roles))))
    return maker(type(term).__name__)(*(argument(value) for value in term.fields if value is not None))


def argument(value: Any) -> Any:
    if isinstance(value, tuple):
        return java_set(map(build, value))
    return build(value) if isinstance(value, m.Term) else value
