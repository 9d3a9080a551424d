"""From an axiom to the rules that it states."""

from __future__ import annotations

from itertools import combinations, permutations

from assistant.owl import model as m
from assistant.reasoning.backends.saturation.expressions import Beyond, Expressions, is_horn
from assistant.reasoning.backends.saturation.rules import (
    BOTTOM,
    HAS_DATA,
    NAMED,
    OPEN,
    Edge,
    Everywhere,
    NormalForm,
    Rules,
)


class Normaliser:
    """Gives the same rules whenever it is given the same axiom, so that they can be withdrawn again."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.expressions = Expressions(rules)

    def load(self, axiom: m.LogicalAxiom) -> None:
        if type(axiom) is m.SubClassOf and type(axiom.sub) is m.Class and type(axiom.sup) is m.Class:
            self.rules.imply(self.rules.named(axiom.sub), self.expressions.positive(axiom.sup))  # Most are such.
        else:
            self.rules.add(self.form(axiom))

    def form(self, axiom: m.LogicalAxiom) -> NormalForm:
        try:
            if isinstance(axiom, m.Assertion):
                return self._assertion(axiom)
            return self._about_classes(axiom) or self._about_roles(axiom)
        except Beyond:
            return NormalForm(ignored=True)

    def _inclusion(self, sub: m.ClassExpression, sup: m.ClassExpression) -> list[tuple[int, int]]:
        """What cannot be derived on the left is moved to the right, negated. What it demands stays as a guard."""
        positive, negative = self.expressions.positive, self.expressions.negative
        if is_horn(sub):
            return [(negative(sub), positive(sup))]
        if isinstance(sub, m.ObjectUnionOf):
            return [rule for operand in sub.operands for rule in self._inclusion(operand, sup)]
        parts = m.conjuncts(sub)
        cases = self.expressions.either([positive(sup), *(positive(m.negation(p)) for p in parts if not is_horn(p))])
        stated = self.rules.conjunction(negative(part) if is_horn(part) else positive(part) for part in parts)
        return [(negative(sub), cases), (stated, positive(sup))]

    def _about_classes(self, axiom: m.LogicalAxiom) -> NormalForm | None:
        match axiom:
            case m.SubClassOf(sub, sup):
                pairs = [(sub, sup)]
            case m.EquivalentClasses(operands):
                pairs = list(permutations(operands, 2))
            case m.DisjointClasses(operands):
                return NormalForm(self._disjoint(operands))
            case m.DisjointUnion(whole, operands):
                union = m.ObjectUnionOf(operands)
                both = [*self._inclusion(whole, union), *self._inclusion(union, whole)]
                return NormalForm([*both, *self._disjoint(operands)])
            case m.DataPropertyDomain(role, cls):
                return NormalForm([(self.expressions.data_role(role), self.expressions.positive(cls))])
            case m.HasKey(owner):
                return NormalForm([(self.rules.conjunction((NAMED, self.expressions.negative(owner))), OPEN)])
            case _:
                return None
        return NormalForm([rule for sub, sup in pairs for rule in self._inclusion(sub, sup)])

    def _disjoint(self, operands: tuple[m.ClassExpression, ...]) -> list[tuple[int, int]]:
        """Horn operands are halved again and again, and the union of each half is disjoint with that of the other."""
        told: list[tuple[int, int]] = []

        def union(atoms: list[int]) -> int:
            if len(atoms) == 1:
                return atoms[0]
            halves = separate(atoms)
            both, _ = self.rules.intern(("any", *halves))
            told.extend((half, both) for half in halves)
            return both

        def separate(atoms: list[int]) -> tuple[int, int]:
            halves = union(atoms[: len(atoms) // 2]), union(atoms[len(atoms) // 2 :])
            told.append((self.rules.conjunction(halves), BOTTOM))
            return halves

        horn = [self.expressions.negative(operand) for operand in operands if is_horn(operand)]
        if len(horn) > 1:
            separate(horn)
        for pair in combinations(operands, 2) if len(horn) < len(operands) else ():
            if not all(map(is_horn, pair)):
                told += self._inclusion(m.conjunction(pair), m.NOTHING)
        return told

    def _assertion(self, axiom: m.Assertion) -> NormalForm:
        individual, positive = self.rules.individual, self.expressions.positive
        match axiom:
            case m.ClassAssertion(cls, subject):
                pass
            case m.ObjectPropertyAssertion(role, subject, value):
                return NormalForm(edges=[Edge(individual(subject), self.expressions.role(role), individual(value))])
            case m.NegativeObjectPropertyAssertion(role, subject, value):
                cls = m.negation(m.ObjectHasValue(role, value))
            case m.DataPropertyAssertion(data_role, subject, literal):
                cls = m.DataHasValue(data_role, literal)
            case m.NegativeDataPropertyAssertion(data_role, subject, literal):
                cls = m.negation(m.DataHasValue(data_role, literal))
            case m.SameIndividual(same):
                return NormalForm([(individual(a), positive(m.ObjectOneOf((b,)))) for a, b in permutations(same, 2)])
            case m.DifferentIndividuals(different):
                return NormalForm(self._disjoint(tuple(m.ObjectOneOf((one,)) for one in different)))
            case _:
                raise Beyond
        return NormalForm([(individual(subject), positive(cls))])

    def _about_roles(self, axiom: m.LogicalAxiom) -> NormalForm:
        number, positive = self.expressions.role, self.expressions.positive
        match axiom:
            case m.SubObjectPropertyOf(_, m.TOP_ROLE) | m.DLSafeRule():
                return NormalForm()
            case m.SubObjectPropertyOf(sub, sup):
                path = sub.roles if isinstance(sub, m.ObjectPropertyChain) else (sub,)
                return NormalForm(inclusions=[(tuple(map(number, path)), number(sup))])
            case m.EquivalentObjectProperties(roles):
                return NormalForm(inclusions=[((number(a),), number(b)) for a, b in permutations(roles, 2)])
            case m.InverseObjectProperties(roles):
                return NormalForm(inclusions=[((number(a),), number(b) ^ 1) for a, b in permutations(roles, 2)])
            case m.SymmetricObjectProperty(role):
                return NormalForm(inclusions=[((number(role),), number(role) ^ 1)])
            case m.TransitiveObjectProperty(role):
                return NormalForm(inclusions=[((number(role),) * 2, number(role))])
            case m.DisjointObjectProperties(roles):
                return NormalForm(disjoint_roles=[(number(a), number(b)) for a, b in combinations(roles, 2)])
            case m.AsymmetricObjectProperty(role):
                return NormalForm(disjoint_roles=[(number(role), number(role) ^ 1)])
            case m.ObjectPropertyDomain(role, cls):
                return NormalForm(everywhere=[Everywhere(number(role) ^ 1, positive(cls))])
            case m.ObjectPropertyRange(role, cls):
                return NormalForm(everywhere=[Everywhere(number(role), positive(cls))])
            case m.FunctionalObjectProperty(role):
                return NormalForm(everywhere=[Everywhere(number(role) ^ 1, positive(m.ObjectMaxCardinality(1, role)))])
            case m.InverseFunctionalObjectProperty(role):
                return self._about_roles(m.FunctionalObjectProperty(m.inverse(role)))
            case m.ReflexiveObjectProperty(role):
                return NormalForm(self._inclusion(m.THING, m.ObjectHasSelf(role)))
            case m.IrreflexiveObjectProperty(role):
                return NormalForm(self._inclusion(m.ObjectHasSelf(role), m.NOTHING))
        return NormalForm(self._about_data_roles(axiom))

    def _about_data_roles(self, axiom: m.LogicalAxiom) -> list[tuple[int, int]]:
        having, positive = self.expressions.data_role, self.expressions.positive
        match axiom:
            case m.SubDataPropertyOf(sub, sup):
                return [] if sup == m.TOP_DATA_ROLE else [(having(sub), having(sup))]
            case m.EquivalentDataProperties(roles):
                return [(having(a), having(b)) for a, b in permutations(roles, 2)]
            case m.DisjointDataProperties(roles):
                return [(self.rules.conjunction(map(having, pair)), OPEN) for pair in combinations(roles, 2)]
            case m.DataPropertyRange(role, values):
                return [(having(role), positive(m.DataAllValuesFrom(role, values)))]
            case m.FunctionalDataProperty(role):
                return [(having(role), positive(m.DataMaxCardinality(1, role)))]
            case m.DatatypeDefinition():
                return [(HAS_DATA, OPEN)]
        raise Beyond
