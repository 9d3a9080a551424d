"""Where the OWL API, and so Protégé and ROBOT, put an axiom among the others."""

from __future__ import annotations

from collections.abc import Iterable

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
"""Starts an expression's sort key, since names come first."""
_EXPRESSIONS = (
    *("ObjectIntersectionOf", "ObjectUnionOf", "ObjectComplementOf", "ObjectOneOf", "ObjectSomeValuesFrom"),
    *("ObjectAllValuesFrom", "ObjectHasValue", "ObjectMinCardinality", "ObjectExactCardinality"),
    *("ObjectMaxCardinality", "ObjectHasSelf", "DataSomeValuesFrom", "DataAllValuesFrom", "DataHasValue"),
    *("DataMinCardinality", "DataExactCardinality", "DataMaxCardinality"),
)
_EXPRESSION_RANKS = {keyword: rank for rank, keyword in enumerate(_EXPRESSIONS)}


def rank(keyword: str, operands: Iterable[str]) -> float:
    """The place of an axiom's type, given its operands' keywords. A chain is a type of its own. -1 for no axiom."""
    if keyword == "SubObjectPropertyOf" and "ObjectPropertyChain" in operands:
        return RANKS["DisjointObjectProperties"] + 0.5
    return RANKS.get(keyword, -1)


def subject(axiom: m.Axiom) -> m.Named | None:
    """The name under which an editor shows the axiom, if any."""
    parts = list(axiom.parts)
    if isinstance(axiom, m.DLSafeRule) or (isinstance(axiom, m.DisjointClasses) and len(parts) > 2):
        return None
    assertion = type(axiom).__name__.endswith("Assertion")
    return first if isinstance(first := parts[assertion] if parts else None, m.Named) else None


def names(axiom: m.Axiom) -> tuple[str, ...]:
    """What axioms of one type are sorted by: the subject of an assertion, then the operands as they are written."""
    return by_subject(type(axiom).__name__, list(map(_operand, axiom.parts)))


def _operand(term: m.Term) -> str:
    return term.iri if isinstance(term, m.Named) else expression(type(term).__name__, map(_operand, term.parts))


def expression(keyword: str, operands: Iterable[str]) -> str:
    """The sort key of a class expression, from those of its operands. Anything else that has no name comes last."""
    if keyword not in _EXPRESSION_RANKS:
        return ANONYMOUS * 2
    return " ".join((f"{ANONYMOUS}{_EXPRESSION_RANKS[keyword]:02}", *operands))


def by_subject(keyword: str, parts: list[str]) -> tuple[str, ...]:
    return (*parts[1:2], *parts[:1], *parts[2:]) if keyword.endswith("Assertion") else tuple(parts)
