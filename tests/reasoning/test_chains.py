"""Transitivity and chains, with HermiT alone behind its translation, against judges that are not HermiT."""

import os
import random
from itertools import combinations

import pytest

from assistant.errors import OutsideDL
from assistant.owl import model as m
from assistant.reasoning import profile
from tests.reasoning import judges
from tests.sessions import NS, theory

ROUNDS = int(os.environ.get("ONTOTALK_EXAMPLES", "8")) * 5
PROPERTIES = [m.ObjectProperty(NS + name) for name in "pqrst"]
CLASSES = [m.Class(NS + name) for name in "ABCD"]
INDIVIDUALS = [m.NamedIndividual(NS + name) for name in "vwxyz"]
SIMPLE = m.ObjectProperty(NS + "simple")


def role(rng, among=PROPERTIES):
    chosen = rng.choice(among)
    return m.inverse(chosen) if rng.random() < 0.3 else chosen


def hierarchy(rng, properties=PROPERTIES):
    axioms = set()
    for _ in range(rng.randint(3, 8)):
        a, b, c = (role(rng, properties) for _ in range(3))
        paths = [(a, b), (c, a), (a, c), (a, b, c), (c, a, b), (a, b, a)]
        options = [m.SubObjectPropertyOf(m.ObjectPropertyChain(path), c) for path in rng.sample(paths, 4)]
        options += [m.SubObjectPropertyOf(a, b), m.TransitiveObjectProperty(a)] * 3
        rarer = [m.SymmetricObjectProperty(a), m.EquivalentObjectProperties((a, b)), m.ReflexiveObjectProperty(a)]
        axioms.add(rng.choice([*options, m.InverseObjectProperties((a, b)), rng.choice(rarer)]))
    return frozenset(axioms.difference(profile.violations(axioms)))


def web(rng):
    return {m.ObjectPropertyAssertion(role(rng), *rng.choices(INDIVIDUALS, k=2)) for _ in range(rng.randint(4, 8))}


def expression(rng, properties, depth=2, names=()):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice([*CLASSES, *CLASSES, m.THING])
    inner, other = expression(rng, properties, depth - 1, names), rng.choice(CLASSES)
    options = [kind(role(rng, properties), inner) for kind in (m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom) * 3]
    options += [m.negation(inner), m.conjunction((inner, other)), m.ObjectUnionOf((inner, other))]
    if names:
        counting = rng.choice([m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality])
        options += [
            m.ObjectHasValue(role(rng, properties), rng.choice(names)),
            counting(rng.randint(0, 2), role(rng, [SIMPLE]), inner),
        ]
        options += [m.ObjectHasSelf(SIMPLE), m.ObjectOneOf((rng.choice(names),))]
    return rng.choice(options)


def test_links_equal_a_fixpoint_over_the_assertions(hermit):
    rng, implied = random.Random(1), 0
    for _ in range(ROUNDS):
        axioms = hierarchy(rng) | web(rng)
        pairs = judges.links(axioms, INDIVIDUALS)
        asked = [(r, x) for r in PROPERTIES for x in rng.sample(INDIVIDUALS, 2)]
        marks = {x: m.Class(f"{x.iri}-mark") for x in INDIVIDUALS}
        axioms |= {m.ClassAssertion(mark, x) for x, mark in marks.items()}
        having = [m.ObjectSomeValuesFrom(r, marks[x]) for r, x in asked]
        having += [m.ObjectSomeValuesFrom(m.inverse(r), m.THING) for r in PROPERTIES]
        expected = [{a for a, b in pairs[r] if b == x} for r, x in asked] + [
            {b for _, b in pairs[r]} for r in PROPERTIES
        ]
        assert [has for has, _ in hermit.memberships(axioms, having, INDIVIDUALS)] == expected, axioms
        facts = {m.ObjectPropertyAssertion(r, a, x) for r, x in asked for a in INDIVIDUALS}
        true = {fact for fact in facts if (fact.subject, fact.value) in pairs[fact.role]}
        assert hermit.entailed(axioms, facts) == true, axioms
        implied += len(true - axioms)
        for group, consistent in ((sorted(true - axioms)[:1], not true - axioms), (facts - true, True)):
            denials = {m.NegativeObjectPropertyAssertion(*fact.fields) for fact in group}
            assert hermit.consistent(axioms | denials) == consistent, (axioms, denials)
    assert implied > ROUNDS


def test_consistency_with_keys_nominals_and_counting_equals_a_search_for_models(hermit):
    """Everything is one of three individuals, so the search is complete."""
    rng, names, verdicts = random.Random(2), INDIVIDUALS[:3], []
    for _ in range(ROUNDS * 2):
        properties = PROPERTIES[:3] + rng.choice([[], [], [], [m.TOP_ROLE], [m.BOTTOM_ROLE]])
        axioms = {*hierarchy(rng, properties), m.SubClassOf(m.THING, m.ObjectOneOf(tuple(names)))}
        axioms |= set(map(m.DifferentIndividuals, combinations(names, 2)))
        for _ in range(6):
            a, b = (expression(rng, properties, names=names) for _ in range(2))
            r, x, y = role(rng, properties), rng.choice(names), rng.choice(names)
            options = [m.SubClassOf(a, b), m.ClassAssertion(a, x), m.HasKey(a, (r,), ()), m.EquivalentClasses((a, b))]
            options += [m.ObjectPropertyAssertion(r, x, y)] * 3 + [m.NegativeObjectPropertyAssertion(r, x, y)]
            axioms.add(rng.choice([*options, m.ObjectPropertyDomain(r, a), m.ObjectPropertyRange(r, a)]))
        simple, other = role(rng, [SIMPLE]), role(rng, properties)
        limits = [m.FunctionalObjectProperty(simple), m.AsymmetricObjectProperty(simple)]
        axioms |= {m.SubObjectPropertyOf(simple, other), *rng.sample(limits, rng.randint(0, 1))}
        verdicts.append(judges.Models(3).exist(axioms))
        assert hermit.consistent(frozenset(axioms)) == verdicts[-1], axioms
    assert len(verdicts) / 5 < sum(verdicts) < len(verdicts) * 0.9


def terminology(rng):
    properties, classes = PROPERTIES[:4], list(CLASSES)
    axioms = set(hierarchy(rng, properties))
    for cls in CLASSES:
        axioms.add(m.SubClassOf(cls, m.ObjectSomeValuesFrom(role(rng, properties), rng.choice(CLASSES))))
    axioms.add(m.SubClassOf(rng.choice(CLASSES), m.ObjectAllValuesFrom(role(rng, properties), rng.choice(CLASSES))))
    axioms.add(m.ObjectPropertyRange(role(rng, properties), rng.choice(CLASSES)))
    axioms.add(m.SubClassOf(rng.choice(CLASSES), expression(rng, properties)))
    for number in range(4):
        classes.append(m.Class(f"{NS}Defined{number}"))
        axioms.add(
            m.EquivalentClasses((classes[-1], m.ObjectSomeValuesFrom(role(rng, properties), rng.choice(CLASSES))))
        )
    return frozenset(axioms), classes


@pytest.mark.skipif(not judges.KONCLUDE, reason="Konclude is not installed")
def test_subsumers_equal_those_of_konclude(hermit, tmp_path):
    """Konclude errs on some properties that are their own inverse. A search for a small model settles a dispute."""
    rng, disputes = random.Random(3), 0
    for _ in range(ROUNDS // 2):
        axioms, classes = terminology(rng)
        expected = judges.konclude_subsumers(axioms, classes, tmp_path)
        found = list(hermit.authority.subsumers(axioms, classes))
        disputes += found != expected
        for cls, ours, theirs in zip(classes, found, expected or found, strict=True):
            for other in ours ^ theirs:
                exception = m.ClassAssertion(m.conjunction((cls, m.negation(other))), INDIVIDUALS[0])
                assert judges.Models(5).exist({*axioms, exception}) == ours.isdisjoint((other, m.NOTHING)), axioms
    assert disputes < ROUNDS / 8


@pytest.mark.parametrize(
    ("axioms", "goal", "follows"),
    [
        (
            "InverseObjectProperties(:has :in) TransitiveObjectProperty(:inside) SubObjectPropertyOf(:inside :in) "
            "SubClassOf(:A ObjectSomeValuesFrom(:inside :B)) SubClassOf(:B ObjectSomeValuesFrom(:inside :C))",
            "SubClassOf(:A ObjectSomeValuesFrom(:in :C))",
            True,
        ),
        (
            "TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s) "
            "SubObjectPropertyOf(ObjectPropertyChain(:t :t) ObjectInverseOf(:s))",
            "SubObjectPropertyOf(ObjectInverseOf(:r) :s)",
            False,
        ),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) HasKey(:A (:t) ())", "HasKey(:A (:r) ())", False),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ReflexiveObjectProperty(:s) HasKey(:A (:t) ())",
            "HasKey(ObjectIntersectionOf(:A :B) (:r) (:d))",
            True,
        ),
        ("HasKey(ObjectUnionOf(:A :B) () (:d)) SubDataPropertyOf(:e :d)", "HasKey(:A () (:e))", True),
        ("HasKey(ObjectUnionOf(:A :B) () (:e)) SubDataPropertyOf(:e :d)", "HasKey(:A () (:d))", False),
        # What is left of a regular hierarchy when an equivalence loses one direction.
        (
            "SubObjectPropertyOf(:t :u) SubObjectPropertyOf(ObjectPropertyChain(:u :r) :t)",
            "SubObjectPropertyOf(ObjectPropertyChain(:t :r :r) :u)",
            True,
        ),
    ],
)
def test_known_entailments(hermit, axioms, goal, follows):
    assert hermit.entails(theory(axioms), *theory(goal)) == follows


@pytest.mark.parametrize(
    "axioms",
    [
        "TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s) SubClassOf(:A ObjectMaxCardinality(1 :s))",
        "SubObjectPropertyOf(ObjectPropertyChain(:a :r :b) :r) ObjectPropertyDomain(:r :A)",
    ],
)
def test_what_cannot_be_translated_is_refused_rather_than_guessed(hermit, axioms):
    with pytest.raises(OutsideDL):
        hermit.consistent(theory(axioms))
