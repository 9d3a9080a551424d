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
_FACETS: dict[int, m.Facet] = {}


def java_set(members: Any) -> Any:
    result = HashSet()
    for member in members:
        result.add(member)
    return result


@cache
def maker(kind: str) -> Any:
    return getattr(FACTORY, f"getOWL{kind}{'Axiom' if issubclass(m.KINDS[kind], m.Axiom) else ''}")


def bound(facet: m.Facet) -> Any:
    """The OWL API takes two facets with one hash code for the same. So the decimal is respelled until they differ."""
    for zeros in range(200):
        value = build(m.Literal(facet.value.value + "0" * zeros, facet.value.datatype))
        built = FACTORY.getOWLFacetRestriction(Facets.getFacet(IRI.create(facet.iri)), value)
        if _FACETS.setdefault(built.hashCode(), facet) == facet:
            return built
    raise OverflowError("too many different data ranges")


@lru_cache(maxsize=200_000)
def build(term: m.Term) -> Any:
    match term:
        case m.Entity(iri):
            return maker(type(term).__name__)(IRI.create(iri))
        case m.AnonymousIndividual(name):
            return FACTORY.getOWLAnonymousIndividual(name)
        case m.Literal(value, datatype):
            return FACTORY.getOWLLiteral(value, build(m.Datatype(datatype)))
        case m.Facet():
            return bound(term)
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
