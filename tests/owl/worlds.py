"""Brute-force semantics, to check that two forms of an axiom mean the same."""

import random
from itertools import combinations, product

from assistant.owl import model as m
from tests.owl.naming import NS


class World:
    """A small random interpretation, in which to tell expressions apart by brute force."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.things = range(self.random.randint(1, 4))
        self.known = {}

    def pairs(self, role):
        if isinstance(role, m.ObjectInverseOf):
            return {(y, x) for x, y in self.pairs(role.property)}
        if role not in self.known:
            self.known[role] = {pair for pair in product(self.things, repeat=2) if self.random.random() < 0.45}
        return self.known[role]

    def members(self, expression):
        if expression not in self.known:
            self.known[expression] = {x for x in self.things if self.holds(expression, x)}
        return self.known[expression]

    def holds(self, expression, x):
        match expression:
            case m.Class():
                return expression == m.THING or (expression != m.NOTHING and self.random.random() < 0.5)
            case m.ObjectComplementOf(operand):
                return x not in self.members(operand)
            case m.ObjectIntersectionOf(operands):
                return all(x in self.members(operand) for operand in operands)
            case m.ObjectUnionOf(operands):
                return any(x in self.members(operand) for operand in operands)
        others = {y for start, y in self.pairs(expression.role) if start == x}
        found, number = len(others & self.members(expression.filler or m.THING)), getattr(expression, "count", 0)
        return {
            m.ObjectSomeValuesFrom: found > 0,
            m.ObjectAllValuesFrom: found == len(others),
            m.ObjectMinCardinality: found >= number,
            m.ObjectMaxCardinality: found <= number,
            m.ObjectExactCardinality: found == number,
        }[type(expression)]

    def satisfies(self, axiom):
        match axiom:
            case m.SubClassOf(sub, sup):
                return self.members(sub) <= self.members(sup)
            case m.EquivalentClasses((first, second)):
                return self.members(first) == self.members(second)
            case m.DisjointClasses((first, second)):
                return not self.members(first) & self.members(second)
            case m.SubObjectPropertyOf(m.ObjectPropertyChain((first, second)), sup):
                joined = {(x, z) for x, y in self.pairs(first) for start, z in self.pairs(second) if y == start}
                return joined <= self.pairs(sup)
            case m.SubObjectPropertyOf(sub, sup):
                return self.pairs(sub) <= self.pairs(sup)


def grown(expressions, roles):
    for one in expressions:
        yield m.ObjectComplementOf(one)
        for role in roles:
            yield from (m.ObjectSomeValuesFrom(role, one), m.ObjectAllValuesFrom(role, one))
            kinds = (m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality)
            yield from (kind(number, role, one) for kind in kinds for number in range(3))
    for pair in combinations(expressions, 2):
        yield from (m.ObjectIntersectionOf(pair), m.ObjectUnionOf(pair))


ATOMS = [m.THING, m.NOTHING, *(m.Class(NS + name) for name in ("Cow", "Green", "Topping"))]
ROLES = [
    role for name in ("hasTopping", "worksFor") for p in [m.ObjectProperty(NS + name)] for role in (p, m.inverse(p))
]
WORLDS = [World(seed) for seed in range(25)]
