"""Seeded random ontologies in and around saturation's logic."""

from assistant.owl import model as m
from assistant.reasoning import profile
from tests.sessions import NS

CLASSES = [m.Class(NS + name) for name in "ABCDEF"]
ROLES = [m.ObjectProperty(NS + name) for name in "rst"]
INDIVIDUALS = [m.NamedIndividual(NS + name) for name in "xyz"]
DATA_ROLES = [m.DataProperty(NS + name) for name in "pq"]
DATATYPES = [m.Datatype(m.XSD + "integer"), m.Datatype(m.XSD + "string"), m.ANY_VALUE]
LITERALS = [m.Literal("1", m.XSD + "integer"), m.Literal("2", m.XSD + "integer"), m.Literal("a")]
WITHIN = ("el", "horn")
STYLES = (*WITHIN, "counting", "beyond")


class Dice:
    def __init__(self, rng, style):
        self.rng, self.style = rng, style

    def role(self):
        role = self.rng.choice(ROLES[:2] if self.style == "counting" else ROLES)
        return m.inverse(role) if self.style != "el" and self.rng.random() < 0.3 else role

    def left(self, depth=2):
        rng = self.rng
        if not depth or rng.random() < 0.5:
            return rng.choice([*CLASSES, m.THING] if depth < 2 else CLASSES)
        inner = self.left(depth - 1)
        options = [m.ObjectSomeValuesFrom(self.role(), inner)] * 2 + [m.conjunction([inner, rng.choice(CLASSES)])]
        options += [m.ObjectUnionOf((inner, rng.choice(CLASSES)))] * (self.style != "el")
        return self.wild(depth) if self.style == "beyond" and rng.random() < 0.3 else rng.choice(options)

    def right(self, depth=2):
        rng = self.rng
        if not depth or rng.random() < 0.25:
            return rng.choice(CLASSES)
        inner = self.right(depth - 1)
        options = [m.ObjectSomeValuesFrom(self.role(), inner)] * 3 + [m.conjunction([inner, self.right(depth - 1)])]
        if self.style != "el":
            options += [m.ObjectAllValuesFrom(self.role(), inner), m.negation(rng.choice(CLASSES))]
        if self.style == "counting":
            options += [
                m.ObjectMaxCardinality(rng.choice([1, 1, 2]), self.role(), rng.choice([None, *CLASSES[:2]]))
            ] * 2
            options += [m.ObjectMinCardinality(2, self.role(), inner)] * (rng.random() < 0.4)
        return self.wild(depth) if self.style == "beyond" and rng.random() < 0.4 else rng.choice(options)

    def wild(self, depth):
        rng, inner, data_role = self.rng, self.right(depth - 1), self.rng.choice(DATA_ROLES)
        counted = rng.choice([m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality])
        values = rng.choice([m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality])
        return rng.choice(
            [
                *[m.ObjectUnionOf((inner, rng.choice(CLASSES))), m.negation(inner)] * 2,
                m.ObjectAllValuesFrom(self.role(), inner),
                counted(rng.randrange(3), self.role(), inner),
                m.ObjectHasSelf(self.role()),
                m.ObjectHasValue(self.role(), rng.choice(INDIVIDUALS)),
                m.ObjectOneOf(tuple(rng.sample(INDIVIDUALS, rng.choice([1, 2])))),
                rng.choice([m.DataSomeValuesFrom, m.DataAllValuesFrom])(data_role, rng.choice(DATATYPES)),
                m.DataHasValue(data_role, rng.choice(LITERALS)),
                values(rng.randrange(3), data_role),
            ]
        )

    def axiom(self):
        rng, cls = self.rng, self.rng.choice(CLASSES)
        (x, y), role = rng.choices(INDIVIDUALS, k=2), self.role()
        options = [
            *(m.SubClassOf(self.left(), self.right()) for _ in range(3)),
            *(m.SubClassOf(rng.choice(CLASSES), self.right()) for _ in range(3)),
            m.SubClassOf(m.ObjectSomeValuesFrom(role, self.left(1)), cls),
            m.EquivalentClasses(
                (cls, m.conjunction([rng.choice(CLASSES), m.ObjectSomeValuesFrom(role, rng.choice(CLASSES))]))
            ),
            m.DisjointClasses(tuple(rng.sample(CLASSES, rng.choice([2, 2, 3])))),
            m.ClassAssertion(self.right(1), x),
            m.ObjectPropertyAssertion(role, x, y),
        ]
        rarer = [
            m.SubObjectPropertyOf(role, self.role()),
            rng.choice([m.ObjectPropertyDomain, m.ObjectPropertyRange])(role, cls),
        ]
        if self.style == "counting":
            options += [m.FunctionalObjectProperty(role), rng.choice(rarer)]
            return rng.choice(options)
        rarer += [m.TransitiveObjectProperty(role)]
        rarer += [m.SubObjectPropertyOf(m.ObjectPropertyChain((self.role(), self.role())), role)] * 2
        if self.style != "el":
            traits = (m.SymmetricObjectProperty, m.ReflexiveObjectProperty, m.IrreflexiveObjectProperty)
            rarer += [rng.choice([*traits, m.AsymmetricObjectProperty])(role)]
            rarer += [rng.choice([m.InverseObjectProperties, m.DisjointObjectProperties])(tuple(rng.sample(ROLES, 2)))]
            rarer += [m.NegativeObjectPropertyAssertion(role, x, y)]
        if self.style == "beyond":
            data_role, pair = rng.choice(DATA_ROLES), tuple(rng.sample(INDIVIDUALS, 2))
            rarer += [m.FunctionalObjectProperty(role), m.FunctionalDataProperty(data_role)]
            rarer += [m.SameIndividual(pair), m.DifferentIndividuals(pair), m.SubDataPropertyOf(*DATA_ROLES)]
            rarer += [m.DataPropertyRange(data_role, rng.choice(DATATYPES)), m.DataPropertyDomain(data_role, cls)]
            rarer += [m.DataPropertyAssertion(data_role, x, rng.choice(LITERALS))]
        return rng.choice([*options, *rng.sample(rarer, 3)])

    def grown(self, theory):
        """With one more axiom, and still in OWL 2 DL."""
        while profile.violations(larger := theory | {self.axiom()}):
            pass
        return larger

    def theory(self, size):
        theory = frozenset()
        for _ in range(size):
            theory = self.grown(theory)
        return theory

    def tests(self):
        """Questions in the back ends' own form."""
        rng = self.rng
        tests = [(), *(((None, cls, True),) for cls in CLASSES)]
        tests += [((None, a, True), (None, b, False)) for a in CLASSES for b in CLASSES if a != b]
        for _ in range(10):
            people = rng.choices([None, *INDIVIDUALS], k=rng.choice([1, 2, 3]))
            tests.append(tuple((who, rng.choice(CLASSES), rng.random() < 0.5) for who in people))
        return tests

    @staticmethod
    def leaves_dl(theory, expressions):
        return bool(profile.violations(theory | {m.SubClassOf(expression, m.THING) for expression in expressions}))
