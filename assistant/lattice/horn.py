"""Whether a theory never forces a choice, as ELI never does.

A consistent Horn theory has one model that maps into all others. So whatever is entailed to be in `A or B`
is entailed to be in A or entailed to be in B, and the union of two extents is the reasoner's answer.
The test is by form: a theory that fails it merely takes the reasoner.
"""

from __future__ import annotations

from assistant.lattice.transformation import class_inclusions
from assistant.owl import model as m

_ALWAYS_HORN = (
    m.SubObjectPropertyOf,
    m.EquivalentObjectProperties,
    m.InverseObjectProperties,
    m.DisjointObjectProperties,
    m.SymmetricObjectProperty,
    m.AsymmetricObjectProperty,
    m.TransitiveObjectProperty,
    m.ReflexiveObjectProperty,
    m.IrreflexiveObjectProperty,
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.SubDataPropertyOf,
    m.EquivalentDataProperties,
    m.FunctionalDataProperty,
    m.DataPropertyRange,
    m.Assertion,
)


def is_horn(axiom: m.LogicalAxiom) -> bool:
    if m.TOP_DATA_ROLE in axiom.signature:
        return False
    if (parts := class_inclusions(axiom)) is not None:
        return all(_condition(part.sub) and _consequence(part.sup) for part in parts)
    match axiom:
        case m.ClassAssertion(expression) | m.DataPropertyDomain(domain=expression):
            return _consequence(expression)
    return isinstance(axiom, _ALWAYS_HORN)


def _condition(expression: m.ClassExpression) -> bool:
    match expression:
        case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
            return all(map(_condition, operands))
        case m.ObjectSomeValuesFrom(filler=filler):
            return _condition(filler)
    return isinstance(expression, m.Class | m.ObjectHasValue)


def _consequence(expression: m.ClassExpression) -> bool:
    match expression:
        case m.ObjectIntersectionOf(operands):
            return all(map(_consequence, operands))
        case m.ObjectSomeValuesFrom(filler=filler) | m.ObjectAllValuesFrom(filler=filler):
            return _consequence(filler)
        case m.ObjectComplementOf(operand):
            return _condition(operand)
    return isinstance(expression, m.Class | m.ObjectHasValue)
