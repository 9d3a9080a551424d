"""OWL's own annotation properties stay so. Old files declare rdfs:label a data property, and mean labels still."""

from __future__ import annotations

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.outline import Outline
from assistant.owl.well_known import BUILT_IN_ANNOTATIONS

_WRONG = frozenset(kind(iri) for kind in (m.DataProperty, m.ObjectProperty) for iri in BUILT_IN_ANNOTATIONS)


def meant(entity: m.Entity) -> m.Entity:
    return m.AnnotationProperty(entity.iri) if entity in _WRONG else entity


def misdeclares(outline: Outline) -> bool:
    return not _WRONG.isdisjoint(outline.entities)


def as_annotations(document: Document) -> Document:
    """For the syntaxes that give a kind with each use. In RDF, `kinds.Kinds` sees to it."""
    axioms = (s.axiom for s in document.statements if type(s.axiom) is not m.AnnotationAssertion)
    if _WRONG.isdisjoint(m.found_in(axioms, m.Entity)):
        return document
    statements = (Statement(_axiom(statement.axiom), statement.annotations) for statement in document.statements)
    return document.but(statements=tuple(dict.fromkeys(statements)))


def _axiom(axiom: m.Axiom) -> m.Axiom:
    if _WRONG.isdisjoint(m.found_in((axiom,), m.Entity)):
        return axiom
    match axiom:
        case m.Declaration(entity):
            return m.Declaration(meant(entity))
        case m.DataPropertyAssertion(m.Named(key), subject, text):
            return m.AnnotationAssertion(m.AnnotationProperty(key), _node(subject), text)
        case m.ObjectPropertyAssertion(m.Named(key), subject, value):
            return m.AnnotationAssertion(m.AnnotationProperty(key), _node(subject), _node(value))
        case m.DataPropertyDomain(m.Named(key), m.Named(iri)) | m.ObjectPropertyDomain(m.Named(key), m.Named(iri)):
            return m.AnnotationPropertyDomain(m.AnnotationProperty(key), m.IRI(iri))
        case m.DataPropertyRange(m.Named(key), m.Named(iri)) | m.ObjectPropertyRange(m.Named(key), m.Named(iri)):
            return m.AnnotationPropertyRange(m.AnnotationProperty(key), m.IRI(iri))
        case m.SubDataPropertyOf(m.Named(sub), m.Named(sup)) | m.SubObjectPropertyOf(m.Named(sub), m.Named(sup)):
            return m.SubAnnotationPropertyOf(m.AnnotationProperty(sub), m.AnnotationProperty(sup))
    return axiom


def _node(individual: m.Individual) -> m.IRI | m.AnonymousIndividual:
    return m.IRI(individual.iri) if isinstance(individual, m.NamedIndividual) else individual
