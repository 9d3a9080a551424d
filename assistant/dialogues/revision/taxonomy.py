"""Telling a taxonomy, such as many an anatomy: subclasses, disjointness and "has some". There the hierarchy is all.

In these nothing follows from having a property. So a thing's classes are those that a path of subclass
axioms leads to, and it is impossible just if two of them are disjoint or one needs an impossible thing.
"""

from __future__ import annotations

from assistant.owl import model as m
from assistant.reasoning.theory import is_plain

ROLE_INCLUSIONS = (
    m.SubObjectPropertyOf | m.EquivalentObjectProperties | m.SubDataPropertyOf | m.EquivalentDataProperties
)
ROLE_TRAITS = m.TransitiveObjectProperty | m.SymmetricObjectProperty | m.InverseObjectProperties


def is_role_inclusion(axiom: m.LogicalAxiom) -> bool:
    return isinstance(axiom, ROLE_INCLUSIONS) and axiom.signature.isdisjoint(m.BUILT_IN_ROLES)


def is_taxonomic(axiom: m.LogicalAxiom) -> bool:
    if is_plain(axiom):
        return True
    if not axiom.signature.isdisjoint(m.BUILT_IN_ROLES):
        return False
    match axiom:
        case m.SubClassOf(m.Class() as sub, cls) if sub != m.THING:
            return all(map(_is_simple, m.conjuncts(cls)))
        case m.ClassAssertion(cls):
            return all(map(_is_simple, m.conjuncts(cls)))
        case m.EquivalentClasses(operands) | m.DisjointClasses(operands):
            return all(isinstance(operand, m.Class) and operand != m.THING for operand in operands)
        case m.DifferentIndividuals(individuals):
            return len(set(individuals)) == len(individuals)
    return isinstance(axiom, ROLE_INCLUSIONS | ROLE_TRAITS | m.ObjectPropertyAssertion | m.DataPropertyAssertion)


def _is_simple(expression: m.ClassExpression) -> bool:
    match expression:
        case m.Class() | m.ObjectComplementOf(m.Class()) | m.ObjectSomeValuesFrom(_, m.Class()):
            return True
    return False
