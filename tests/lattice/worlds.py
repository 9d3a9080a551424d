"""Small ontologies for the lattice tests: the paper's, and seeded random ones."""

import random

from assistant.conversation.setting import Setting
from assistant.lattice import knowledge
from assistant.lattice.context import Context, Name
from assistant.owl import loading
from assistant.owl import model as m
from assistant.session.options import choose
from tests.sessions import NS, source

PAPER = """
SubClassOf(:ActorsFromNewYork :Actor) SubClassOf(:FilmProducer :Artist) SubClassOf(:Actor :Artist)
SubClassOf(:Artist :Person) ClassAssertion(:ActorsFromNewYork :tomCruise)
"""

CLASSES = [m.Class(NS + name) for name in "ABCDE"]
ROLES = [m.ObjectProperty(NS + name) for name in "pqr"]
INDIVIDUALS = [m.NamedIndividual(f"{NS}i{number}") for number in range(5)]


def known(reasoner, *sources):
    return knowledge.of_files(Setting.load(choose("explore"), sources, reasoner).health)


def about(reasoner, axioms):
    return known(reasoner, source(axioms))


def from_file(reasoner, path):
    return known(reasoner, *loading.gather([str(path)]))


def local(things):
    return [getattr(thing, "iri", thing).removeprefix(NS) for thing in things]


class Dice(random.Random):
    def role(self):
        return m.inverse(self.choice(ROLES)) if self.random() < 0.3 else self.choice(ROLES)

    def eli(self, depth):
        """Depth 0 gives a conjunction of the paper's attributes."""
        roll = self.random()
        if roll < 0.45:
            return self.choice(CLASSES)
        if roll < 0.6:
            return m.conjunction(self.sample(CLASSES, 2))
        return m.ObjectSomeValuesFrom(self.role(), self.eli(depth - 1) if depth else m.THING)

    def boolean(self, depth=2):
        roll = self.random()
        if not depth or roll < 0.2:
            return self.eli(0)
        if roll < 0.3:
            return m.ObjectComplementOf(self.boolean(depth - 1))
        first, second = self.boolean(depth - 1), self.boolean(depth - 1)
        return (
            first if first == second else (m.ObjectUnionOf if roll < 0.7 else m.ObjectIntersectionOf)((first, second))
        )

    def role_axiom(self):
        first, second = self.sample(ROLES, 2)
        return self.choice(
            [
                m.SubObjectPropertyOf(self.role(), first),
                m.InverseObjectProperties((first, second)),
                m.SymmetricObjectProperty(first),
                m.TransitiveObjectProperty(first),
                m.ObjectPropertyDomain(first, self.eli(1)),
                m.ObjectPropertyRange(first, self.eli(1)),
            ]
        )

    def beyond_eli(self):
        a, b, c = self.sample(CLASSES, 3)
        (p, q, r), (x, y) = self.sample(ROLES, 3), self.sample(INDIVIDUALS, 2)
        return self.choice(
            [
                m.SubClassOf(a, m.ObjectUnionOf((b, c))),
                m.ClassAssertion(m.ObjectUnionOf((b, c)), x),
                m.ClassAssertion(m.ObjectComplementOf(a), x),
                m.SubClassOf(a, m.ObjectAllValuesFrom(self.role(), b)),
                m.SubClassOf(a, m.ObjectHasValue(self.role(), x)),
                m.SubClassOf(a, m.ObjectOneOf((x, y))),
                m.SubClassOf(a, m.ObjectUnionOf((m.ObjectHasValue(p, x), m.ObjectHasValue(q, x)))),
                m.DisjointClasses((a, b)),
                m.FunctionalObjectProperty(p),
                m.ReflexiveObjectProperty(p),
                m.SameIndividual((x, y)),
                m.SubObjectPropertyOf(m.ObjectPropertyChain((p, q)), r),
            ]
        )

    def ontology(self, depth=2, beyond=0):
        axioms = [m.Declaration(entity) for entity in (*CLASSES, *ROLES, *INDIVIDUALS)]
        axioms += [m.SubClassOf(self.eli(depth), self.eli(2)) for _ in range(self.randint(2, 6))]
        axioms += [self.role_axiom() for _ in range(self.randint(0, 3))]
        axioms += [m.ClassAssertion(self.eli(1), self.choice(INDIVIDUALS)) for _ in range(5)]
        axioms += [m.ObjectPropertyAssertion(self.choice(ROLES), *self.choices(INDIVIDUALS, k=2)) for _ in range(4)]
        return axioms + [self.beyond_eli() for _ in range(beyond)]


def random_worlds(reasoner, seeds, **options):
    """Those that are consistent and within OWL 2 DL."""
    for seed in seeds:
        dice = Dice(seed)
        setting = Setting.load(choose("explore", skip_non_dl=True), [source(dice.ontology(**options))], reasoner)
        if setting.health.consistent:
            yield dice, knowledge.of_files(setting.health)


def random_context(seed, objects, attributes):
    dice = random.Random(seed)
    words = ["ox", "Wide WOMBAT", "a rather long name that has to wrap somewhere", "Größe", "水の中に住む"]

    def names(count):
        texts = (f"{dice.choice(words)} {number}" for number in range(count))
        return tuple(Name(text, text) for text in texts)

    return Context(names(objects), names(attributes), tuple(dice.getrandbits(objects) for _ in range(attributes)))
