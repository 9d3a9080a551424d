"""Seeded random ontologies, small enough for brute force."""

from assistant.owl import model as m
from tests.sessions import NS

CLASSES = [m.Class(NS + name) for name in "ABCDE"]
ROLES = [m.ObjectProperty(NS + name) for name in "rs"]
INDIVIDUALS = [m.NamedIndividual(NS + name) for name in "xyz"]
DECLARATIONS = [m.Declaration(entity) for entity in (*CLASSES, *ROLES, *INDIVIDUALS)]
STYLES = ("taxonomy", "boolean", "roles", "nominals")


def expression(rng, style, depth=2):
    if depth == 0 or rng.random() < 0.5 or style == "taxonomy":
        return rng.choice(CLASSES)
    inner, role = expression(rng, style, depth - 1), rng.choice(ROLES)
    options = [
        m.ObjectComplementOf(inner),
        m.conjunction([inner, rng.choice(CLASSES)]),
        m.ObjectUnionOf((inner, rng.choice(CLASSES))),
    ]
    if style != "boolean":
        options += [m.ObjectSomeValuesFrom(role, inner), m.ObjectAllValuesFrom(role, inner)]
        options += [m.ObjectSomeValuesFrom(m.inverse(role), inner), m.ObjectMaxCardinality(1, ROLES[0], inner)]
    if style == "nominals":
        options += [m.ObjectOneOf((rng.choice(INDIVIDUALS),)), m.ObjectHasValue(role, rng.choice(INDIVIDUALS))]
    return rng.choice(options)


def axiom(rng, style):
    a, b = rng.sample(CLASSES, 2)
    x, y = rng.sample(INDIVIDUALS, 2)
    role = rng.choice(ROLES)
    options = [
        *[m.SubClassOf(expression(rng, style), expression(rng, style)) for _ in range(3)],
        m.SubClassOf(a, b),
        m.DisjointClasses((a, b)),
        m.EquivalentClasses((a, b if style == "taxonomy" else expression(rng, style))),
        m.ClassAssertion(a, x),
        m.ClassAssertion(m.negation(b) if style == "taxonomy" else expression(rng, style), x),
    ]
    if style != "boolean":
        options += [m.SubClassOf(a, m.ObjectSomeValuesFrom(role, b)), m.ObjectPropertyAssertion(role, x, y)]
    if style in ("roles", "nominals"):
        rarer = [m.ObjectPropertyDomain(role, a), m.ObjectPropertyRange(role, a), m.SubObjectPropertyOf(*ROLES)]
        rarer += [m.TransitiveObjectProperty(ROLES[1]), m.FunctionalObjectProperty(ROLES[0]), m.SameIndividual((x, y))]
        options += rng.sample(rarer, 2)
    return rng.choice(options)


def theory(rng, style, size=6):
    return frozenset(axiom(rng, style) for _ in range(size))


def consistent_theory(rng, style, reasoner, size=5):
    while not reasoner.consistent(candidate := theory(rng, style, size)):
        pass
    return candidate
