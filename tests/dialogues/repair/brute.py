"""Random ALC terminologies, and their repairs by trying every subset. It shares no reasoning with the product."""

import random
from functools import cache, reduce
from itertools import combinations
from operator import and_, or_

from assistant.owl import model as m
from tests.sessions import NS

CLASSES = tuple(m.Class(NS + name) for name in "ABCD")
ROLES = tuple(m.ObjectProperty(NS + name) for name in "rrs")
EVERYTHING = (*CLASSES, *ROLES[1:])
MOST_RESTRICTIONS = 6


def concept(generator, depth):
    kind = generator.choice(["name"] * 3 + ["not"] * 2 + ["and", "or", "some", "some", "all"] * (depth > 0))
    if kind in ("name", "not"):
        name = generator.choice(CLASSES)
        return name if kind == "name" else m.ObjectComplementOf(name)
    if kind in ("and", "or"):
        operands = (concept(generator, depth - 1), concept(generator, depth - 1))
        return (m.ObjectIntersectionOf if kind == "and" else m.ObjectUnionOf)(operands)
    restriction = m.ObjectSomeValuesFrom if kind == "some" else m.ObjectAllValuesFrom
    return restriction(generator.choice(ROLES), concept(generator, depth - 1))


def axiom(generator):
    name, other = generator.sample(CLASSES, 2)
    first, second = concept(generator, 2), concept(generator, 2)
    kinds = [
        *[m.SubClassOf(name, first)] * 5,
        *[m.SubClassOf(first, second)] * 3,
        *[m.SubClassOf(name, other)] * 2,
        m.SubClassOf(m.THING, first),
        m.EquivalentClasses((name, first)),
        m.EquivalentClasses((first, second)),
        m.DisjointClasses((name, other)),
        m.DisjointUnion(name, (other, first)),
        m.ObjectPropertyDomain(generator.choice(ROLES), first),
        m.ObjectPropertyRange(generator.choice(ROLES), first),
    ]
    return generator.choice(kinds)


@cache
def broken_terminology(seed, size=8, least_repairs=2):
    generator = random.Random(seed)
    while True:
        axioms = frozenset(axiom(generator) for _ in range(size))
        if len(restrictions(axioms)) <= MOST_RESTRICTIONS and len(repairs(axioms)) >= least_repairs:
            return axioms


def existential(term):
    """∀r.C is the complement of ∃r.¬C."""
    filler = term.filler if isinstance(term, m.ObjectSomeValuesFrom) else m.negation(term.filler)
    return m.ObjectSomeValuesFrom(term.role, filler)


def as_class_axiom(axiom):
    match axiom:
        case m.ObjectPropertyDomain(role, cls):
            return m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), cls)
        case m.ObjectPropertyRange(role, cls):
            return m.SubClassOf(m.THING, m.ObjectAllValuesFrom(role, cls))
    return axiom


def restrictions(axioms):
    terms = (term for axiom in axioms for term in as_class_axiom(axiom).walk())
    return sorted({existential(t) for t in terms if isinstance(t, m.ObjectSomeValuesFrom | m.ObjectAllValuesFrom)})


class Types:
    """Pratt's type elimination. A type says which names and existential restrictions hold; sets of types are bits."""

    def __init__(self, axioms):
        self.restrictions = restrictions(axioms)
        atoms = [*CLASSES, *self.restrictions]
        numbers = range(1 << len(atoms))
        self.all = (1 << len(numbers)) - 1
        self.atoms = {atom: sum(1 << n for n in numbers if n >> place & 1) for place, atom in enumerate(atoms)}
        self.obeying = {axiom: self.obey(as_class_axiom(axiom)) for axiom in axioms}
        self.demands = []
        self.links = {role: [] for role in ROLES}
        """For each role, types with those that they may be linked to."""
        for choice in range(1 << len(self.restrictions)):
            true = [r for place, r in enumerate(self.restrictions) if choice >> place & 1]
            false = [r for r in self.restrictions if r not in true]
            alike = self.of(m.conjunction([*true, *map(m.negation, false)]))
            barred = {role: reduce(or_, (self.of(f.filler) for f in false if f.role == role), 0) for role in ROLES}
            self.demands += [(alike, self.of(r.filler) & ~barred[r.role]) for r in true]
            for role, links in self.links.items():
                links.append((alike, ~barred[role]))

    def of(self, term):
        match term:
            case m.THING:
                return self.all
            case m.NOTHING:
                return 0
            case m.ObjectComplementOf(operand):
                return self.all ^ self.of(operand)
            case m.ObjectIntersectionOf(operands):
                return reduce(and_, map(self.of, operands))
            case m.ObjectUnionOf(operands):
                return reduce(or_, map(self.of, operands))
            case m.ObjectAllValuesFrom():
                return self.all ^ self.atoms[existential(term)]
        return self.atoms[term]

    def obey(self, axiom):
        match axiom:
            case m.SubClassOf(sub, sup):
                return self.all & (~self.of(sub) | self.of(sup))
            case m.EquivalentClasses((first, second)):
                return self.all ^ self.of(first) ^ self.of(second)
            case m.DisjointClasses((first, second)):
                return self.all ^ self.of(first) & self.of(second)
            case m.DisjointUnion(whole, operands):
                covering = m.EquivalentClasses((whole, m.ObjectUnionOf(operands)))
                return self.obey(covering) & self.obey(m.DisjointClasses(operands))

    def alive(self, axioms):
        alive, before = reduce(and_, (self.obeying[axiom] for axiom in axioms), self.all), None
        while alive != before:
            before = alive
            alive &= ~reduce(or_, (alike for alike, successors in self.demands if not alive & successors), 0)
        return alive

    def sound(self, axioms, classes):
        alive = self.alive(axioms)
        return all(
            any(alive & start and alive & end for start, end in self.links[e]) if e in ROLES else alive & self.atoms[e]
            for e in classes
        )


def subsets(items):
    return (frozenset(some) for size in range(len(items) + 1) for some in combinations(sorted(items), size))


@cache
def sound_parts(axioms, classes=CLASSES):
    types = Types(axioms)
    return {part for part in subsets(axioms) if types.sound(part, classes)}


def repairs(axioms, classes=CLASSES, protected=frozenset()):
    sound = sound_parts(axioms, classes)
    maximal = (part for part in sound if not any(part | {axiom} in sound for axiom in axioms - part))
    return {axioms - part for part in maximal if protected <= part}


def conflicts(axioms, classes=CLASSES):
    sound = sound_parts(axioms, classes)
    return {part for part in subsets(axioms) if part not in sound and all(part - {axiom} in sound for axiom in part)}
