"""The reasoner, with its modules, caches and shortcuts, against HermiT on the whole theory."""

import random

import pytest

from assistant.owl import model as m
from assistant.reasoning import complete
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.refutation import inclusions
from tests import worlds
from tests.sessions import theory


def counterexamples(axiom):
    """Assertions about new individuals that would make the axiom false: another reduction than the reasoner's."""
    a, b, c = (m.NamedIndividual(f"http://e/new{number}") for number in range(3))
    linked, apart = m.ObjectPropertyAssertion, m.NegativeObjectPropertyAssertion
    match axiom:
        case m.ClassAssertion(cls, x):
            return [{m.ClassAssertion(m.negation(cls), x)}]
        case m.ObjectPropertyAssertion(role, x, y):
            return [{apart(role, x, y)}]
        case m.SameIndividual(both):
            return [{m.DifferentIndividuals(both)}]
        case m.ObjectPropertyDomain(role, cls):
            return [{linked(role, a, b), m.ClassAssertion(m.negation(cls), a)}]
        case m.ObjectPropertyRange(role, cls):
            return [{linked(role, a, b), m.ClassAssertion(m.negation(cls), b)}]
        case m.SubObjectPropertyOf(sub, sup):
            return [{linked(sub, a, b), apart(sup, a, b)}]
        case m.TransitiveObjectProperty(role):
            return [{linked(role, a, b), linked(role, b, c), apart(role, a, c)}]
        case m.FunctionalObjectProperty(role):
            return [{linked(role, a, b), linked(role, a, c), m.DifferentIndividuals((b, c))}]
    return [{m.ClassAssertion(part.sub, a), m.ClassAssertion(m.negation(part.sup), a)} for part in inclusions(axiom)]


def refutes_every_counterexample(hermit, axioms, axiom):
    return not any(hermit.consistent(axioms | facts) for facts in counterexamples(axiom))


@pytest.mark.parametrize("crowded", [False, True])
@pytest.mark.parametrize("style", worlds.STYLES)
def test_entailment_agrees_with_hermit(reasoner, hermit, style, crowded, monkeypatch):
    monkeypatch.setattr(complete, "MANY_ASSERTIONS", 0 if crowded else 200)
    rng, outcomes = random.Random(f"{style} {crowded}"), set()
    for _ in range(30):
        axioms, asked = worlds.theory(rng, style), worlds.theory(rng, style, 6)
        expected = {axiom for axiom in asked if refutes_every_counterexample(hermit, axioms, axiom)}
        assert reasoner.consistent(axioms) == hermit.consistent(axioms), axioms
        assert reasoner.unsatisfiable(axioms, worlds.CLASSES) == hermit.unsatisfiable(axioms, worlds.CLASSES), axioms
        assert reasoner.entailed(axioms, asked) == expected, axioms
        assert {axiom for axiom in asked if reasoner.entails(axioms, axiom)} == expected, axioms
        outcomes |= {axiom in expected for axiom in asked - axioms}
    assert outcomes == {True, False}


@pytest.mark.parametrize("style", worlds.STYLES)
def test_memberships_are_exactly_the_entailed_ones(reasoner, hermit, style):
    rng = random.Random(style)
    for _ in range(15):
        axioms = worlds.consistent_theory(rng, style, hermit, 8)
        expressions = [worlds.expression(rng, style) for _ in range(3)]
        found = reasoner.memberships(axioms, expressions, worlds.INDIVIDUALS, negative=True)
        for cls, sides in zip(expressions, found, strict=True):
            for side, members in zip((cls, m.negation(cls)), sides, strict=True):
                expected = {x for x in worlds.INDIVIDUALS if hermit.entails(axioms, m.ClassAssertion(side, x))}
                assert members == expected, (axioms, side)


@pytest.mark.parametrize("style", worlds.STYLES)
def test_an_axiom_empties_only_classes_that_it_affects(reasoner, hermit, style):
    rng = random.Random(style)
    for _ in range(40):
        before, added = worlds.theory(rng, style), worlds.axiom(rng, style)
        if hermit.consistent(after := before | {added}):
            emptied = hermit.unsatisfiable(after, worlds.CLASSES) - hermit.unsatisfiable(before, worlds.CLASSES)
            reach = reasoner.affected(after, added)
            assert reach is None or {cls.iri for cls in emptied} <= reach, (before, added)


INTEGER = "<http://www.w3.org/2001/XMLSchema#integer>"
DECIMAL = "<http://www.w3.org/2001/XMLSchema#decimal>"


@pytest.mark.parametrize(
    ("premises", "conclusion"),
    [
        ("SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:t :s)", "SubObjectPropertyOf(:r :s)"),
        (
            "SubObjectPropertyOf(:r :s) TransitiveObjectProperty(:s)",
            "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s)",
        ),
        ("EquivalentObjectProperties(:r :s) TransitiveObjectProperty(:s)", "TransitiveObjectProperty(:r)"),
        ("InverseObjectProperties(:r :s) TransitiveObjectProperty(:s)", "TransitiveObjectProperty(:r)"),
        ("InverseObjectProperties(:r :s) InverseObjectProperties(:s :t)", "EquivalentObjectProperties(:r :t)"),
        ("EquivalentObjectProperties(:r :s) SymmetricObjectProperty(:s)", "InverseObjectProperties(:r :s)"),
        ("EquivalentObjectProperties(:r :s) SymmetricObjectProperty(:s)", "SymmetricObjectProperty(:r)"),
        ("SubObjectPropertyOf(:r :s) AsymmetricObjectProperty(:s)", "AsymmetricObjectProperty(:r)"),
        ("SubObjectPropertyOf(:r :s) AsymmetricObjectProperty(:s)", "IrreflexiveObjectProperty(:r)"),
        ("SubObjectPropertyOf(:s :r) ReflexiveObjectProperty(:s)", "ReflexiveObjectProperty(:r)"),
        ("InverseObjectProperties(:r :s) FunctionalObjectProperty(:s)", "InverseFunctionalObjectProperty(:r)"),
        ("SubObjectPropertyOf(:r :t) DisjointObjectProperties(:t :s)", "DisjointObjectProperties(:r :s)"),
        ("InverseObjectProperties(:r :s) ObjectPropertyDomain(:s :A)", "ObjectPropertyRange(:r :A)"),
        ("SubDataPropertyOf(:p :u) SubDataPropertyOf(:u :q)", "SubDataPropertyOf(:p :q)"),
        ("EquivalentDataProperties(:p :u) EquivalentDataProperties(:u :q)", "EquivalentDataProperties(:p :q)"),
        ("SubDataPropertyOf(:p :u) DisjointDataProperties(:u :q)", "DisjointDataProperties(:p :q)"),
        ("SubDataPropertyOf(:p :q) FunctionalDataProperty(:q)", "FunctionalDataProperty(:p)"),
        ("SubDataPropertyOf(:p :q) DataPropertyDomain(:q :A)", "DataPropertyDomain(:p :A)"),
        (f"SubDataPropertyOf(:p :q) DataPropertyRange(:q {INTEGER})", f"DataPropertyRange(:p {DECIMAL})"),
        ('SubDataPropertyOf(:p :q) DataPropertyAssertion(:p :x "v")', 'DataPropertyAssertion(:q :x "v")'),
        ('FunctionalDataProperty(:p) DataPropertyAssertion(:p :x "v")', 'NegativeDataPropertyAssertion(:p :x "w")'),
        ("SymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :x :y)", "ObjectPropertyAssertion(:r :y :x)"),
        ("AsymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :x :y)", "NegativeObjectPropertyAssertion(:r :y :x)"),
        ("SameIndividual(:x :z) DifferentIndividuals(:z :y)", "DifferentIndividuals(:x :y)"),
        ("EquivalentClasses(:A ObjectUnionOf(:B :C)) DisjointClasses(:B :C)", "DisjointUnion(:A :B :C)"),
        ("SubClassOf(:A :B) HasKey(:B (:r) ())", "HasKey(:A (:r) ())"),
        ("SubClassOf(:A :B) DisjointClasses(:B :B)", "SubClassOf(:A <http://www.w3.org/2002/07/owl#Nothing>)"),
        (
            'HasKey(<http://www.w3.org/2002/07/owl#Thing> () (:p)) DataPropertyAssertion(:p :x "v") '
            'DataPropertyAssertion(:p :y "v")',
            "SameIndividual(:x :y)",
        ),
    ],
)
def test_each_kind_of_axiom_follows_from_its_premises_and_from_no_fewer(reasoner, premises, conclusion):
    axioms, (axiom,) = theory(premises), theory(conclusion)
    assert reasoner.entails(axioms, axiom)
    assert not any(reasoner.entails(axioms - {premise}, axiom) for premise in axioms)


def test_tables_and_taxonomies_need_no_java():
    with Reasoner() as fresh:
        (goal,) = theory("ClassAssertion(:C :x)")
        assert fresh.entails(theory("SubClassOf(ObjectUnionOf(:A :B) :C) ClassAssertion(:A :x)"), goal)
        assert fresh.entails(
            theory("SubClassOf(:C ObjectSomeValuesFrom(:r :A)) SubClassOf(:A :C) ClassAssertion(:A :x)"), goal
        )
        assert fresh.authority.process is None


def test_a_result_survives_changes_outside_its_module(reasoner):
    reasoner.use("hermit")
    axioms, (goal,) = theory("SubClassOf(:P ObjectAllValuesFrom(:r :Q)) SubClassOf(:P :R)"), theory("SubClassOf(:P :Q)")
    assert not reasoner.entails(axioms, goal)
    calls = reasoner.calls
    assert not reasoner.entails(axioms | theory("SubClassOf(:Elsewhere :P)"), goal)
    assert reasoner.calls == calls


def test_a_key_says_nothing_of_unnamed_things(reasoner):
    axioms = theory(
        "HasKey(:P (:s) ()) SubClassOf(:P ObjectHasValue(:s :k)) ObjectPropertyDomain(:r :P) "
        "ClassAssertion(:P :a) NegativeObjectPropertyAssertion(:r :a :a)"
    )
    assert not reasoner.entailed(axioms, theory("IrreflexiveObjectProperty(:r)"))
