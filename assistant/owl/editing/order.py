"""Where the OWL API, and so Protégé and ROBOT, put an axiom among the others."""

from __future__ import annotations

from assistant.owl import model as m

ENTITIES = ("Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual", "Datatype")
AXIOMS = (
    *("Declaration", "EquivalentClasses", "SubClassOf", "DisjointClasses", "DisjointUnion", "ClassAssertion"),
    *("SameIndividual", "DifferentIndividuals", "ObjectPropertyAssertion", "NegativeObjectPropertyAssertion"),
    *("DataPropertyAssertion", "NegativeDataPropertyAssertion", "EquivalentObjectProperties", "SubObjectPropertyOf"),
    *("InverseObjectProperties", "FunctionalObjectProperty", "InverseFunctionalObjectProperty"),
    *("SymmetricObjectProperty", "AsymmetricObjectProperty", "TransitiveObjectProperty", "ReflexiveObjectProperty"),
    *("IrreflexiveObjectProperty", "ObjectPropertyDomain", "ObjectPropertyRange", "DisjointObjectProperties"),
    *("EquivalentDataProperties", "SubDataPropertyOf", "FunctionalDataProperty", "DataPropertyDomain"),
    *("DataPropertyRange", "DisjointDataProperties", "HasKey", "DLSafeRule", "AnnotationAssertion"),
    *("SubAnnotationPropertyOf", "AnnotationPropertyRange", "AnnotationPropertyDomain", "DatatypeDefinition"),
)
RANKS = {keyword: rank for rank, keyword in enumerate(AXIOMS)}
SECTIONS = ("AnnotationProperty", "ObjectProperty", "DataProperty", "Datatype", "Class", "NamedIndividual")
ANONYMOUS = "\uffff"
"""Stands for an expression in a sort key, since names come first."""


def subject(axiom: m.Axiom) -> m.Named | None:
    """The name under which an editor shows the axiom, if any."""
    parts = list(axiom.parts)
    if isinstance(axiom, m.DLSafeRule) or (isinstance(axiom, m.DisjointClasses) and len(parts) > 2):
        return None
    assertion = type(axiom).__name__.endswith("Assertion")
    return first if isinstance(first := parts[assertion] if parts else None, m.Named) else None


def names(axiom: m.Axiom) -> tuple[str, ...]:
    """What axioms of one type are sorted by: the subject of an assertion, then the operands as they are written."""
    parts = [part.iri if isinstance(part, m.Named) else ANONYMOUS for part in axiom.parts]
    return by_subject(type(axiom).__name__, parts)


def by_subject(keyword: str, parts: list[str]) -> tuple[str, ...]:
    return (*parts[1:2], *parts[:1], *parts[2:]) if keyword.endswith("Assertion") else tuple(parts)
