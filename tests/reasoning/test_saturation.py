"""Saturation against HermiT on the whole theory."""

import os
import random
from collections import Counter
from itertools import pairwise

import pytest

from assistant.errors import Cancelled
from assistant.owl import model as m
from assistant.reasoning import classification
from assistant.reasoning.backends.saturation import engine
from assistant.reasoning.backends.saturation.backend import Saturation, beyond
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Amended
from tests.reasoning.horn_worlds import CLASSES, INDIVIDUALS, STYLES, WITHIN, Dice
from tests.sessions import theory

EXAMPLES = int(os.environ.get("ONTOTALK_EXAMPLES", "12"))


def saturation():
    return Saturation(lambda: None)


@pytest.mark.parametrize("style", STYLES)
def test_it_agrees_with_hermit_after_every_addition_and_withdrawal(hermit, style):
    seen = Counter()
    for seed in range(EXAMPLES):
        dice, kept = Dice(random.Random(f"{style} {seed}"), style), saturation()
        axioms = Amended(dice.theory(7))
        for _ in range(8):
            tests = dice.tests()
            expected = list(hermit.authority.satisfiable(frozenset(axioms), tests))
            for facts, verdict, truth in zip(tests, kept.satisfiable(axioms, tests), expected, strict=True):
                assert verdict in (truth, *[None] * (style not in WITHIN)), (seed, sorted(axioms), facts)
                seen[verdict] += 1
            shrinks = not expected[0] or dice.rng.random() < 0.35
            axioms = axioms - {dice.rng.choice(sorted(axioms))} if shrinks else dice.grown(axioms)
    assert seen[True] > seen[None] and seen[False] > 100


@pytest.mark.parametrize("style", STYLES)
def test_auto_classifies_as_hermit_does_and_el_finds_no_more(reasoner, hermit, style):
    with Reasoner() as quick:
        quick.use("el")
        for seed in range(EXAMPLES):
            dice = Dice(random.Random(f"classify {style} {seed}"), style)
            if not hermit.consistent(axioms := dice.theory(9)):
                assert not reasoner.consistent(axioms)
                continue
            above = classification.subsumers(hermit, axioms, CLASSES)
            assert classification.subsumers(reasoner, axioms, CLASSES) == above, axioms
            for cls, found in classification.subsumers(quick, axioms, CLASSES).items():
                assert found == above[cls] or (style not in WITHIN and (found < above[cls] or m.NOTHING in above[cls]))
            pairs = {
                (a, b) for group in classification.equivalences(reasoner, axioms, CLASSES) for a in group for b in group
            }
            assert {(a, b) for a, b in pairs if a != b} == {
                (a, b) for a in CLASSES for b in above[a] if a in above.get(b, ())
            }
            wanted = [dice.left(), dice.left()]
            if not Dice.leaves_dl(axioms, wanted):
                below = [{c for c in CLASSES if hermit.entails(axioms, m.SubClassOf(c, e))} for e in wanted]
                assert classification.classes_below(reasoner, axioms, wanted, CLASSES) == below, (axioms, wanted)
                members = hermit.memberships(axioms, wanted, INDIVIDUALS, negative=True)
                assert reasoner.memberships(axioms, wanted, INDIVIDUALS, negative=True) == members, (axioms, wanted)
        assert quick.authority.process is None


@pytest.mark.parametrize("style", WITHIN)
def test_a_derivation_names_enough_axioms_and_leaves_most_others_out(style):
    used = given = 0
    for seed in range(3 * EXAMPLES):
        dice, backend = Dice(random.Random(f"trace {style} {seed}"), style), saturation()
        axioms, tests = dice.theory(12), dice.tests()[::4]
        for facts, verdict in zip(tests, list(backend.satisfiable(axioms, tests)), strict=True):
            support = backend.support(axioms, facts)
            assert (support is None) == verdict
            if support is not None:
                assert list(saturation().satisfiable(support, [facts])) == [False], (sorted(axioms), facts)
                used, given = used + len(support), given + len(axioms)
    assert 0 < used < given / 2


def chain(length):
    classes = [m.Class(f"http://e/C{number}") for number in range(length)]
    role = m.ObjectProperty("http://e/r")
    return classes, frozenset(m.SubClassOf(a, m.ObjectSomeValuesFrom(role, b)) for a, b in pairwise(classes))


def test_a_withdrawal_clears_only_what_used_it():
    axioms, backend = (
        Amended(theory("SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:D :C) SubClassOf(:E :A)")),
        saturation(),
    )
    list(backend.satisfiable(axioms, [((None, cls, True),) for cls in CLASSES]))
    state = backend._state(axioms - theory("SubClassOf(:A :B)"))
    left = {state.rules.classes.get(atom) for core in state.certain.contexts for atom in core}
    assert set(CLASSES) - left == {CLASSES[0], CLASSES[4]}


def test_work_that_is_cancelled_goes_on_where_it_stopped():
    classes, axioms = chain(3000)
    axioms, stops = axioms | {m.SubClassOf(classes[-1], m.NOTHING)}, [Cancelled("")]

    def pulse():
        if stops:
            raise stops.pop()

    backend, tests = Saturation(pulse), [((None, classes[0], True),)]
    with pytest.raises(Cancelled):
        list(backend.satisfiable(axioms, tests))
    assert list(backend.satisfiable(axioms, tests)) == [False]


def test_past_its_budget_it_says_that_it_cannot_tell(monkeypatch):
    axioms = theory(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectAllValuesFrom(:r :C)) DisjointClasses(:B :C)"
    )
    tests = [((None, CLASSES[0], True),)]
    assert list(saturation().satisfiable(axioms, tests)) == [False]
    monkeypatch.setattr(engine, "REFINED_CONTEXTS", -1)
    assert list(saturation().satisfiable(axioms, tests)) == [None]


def test_it_names_the_axioms_that_it_uses_only_in_part():
    within = theory(
        "SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) :B)) FunctionalObjectProperty(:r) "
        "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :A))) SubClassOf(ObjectUnionOf(:A :B) :C)"
    )
    outside = theory(
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectUnionOf(:B :C))) SubClassOf(ObjectAllValuesFrom(:r :B) :C) "
        "SubClassOf(:A ObjectMaxCardinality(2 :r)) SubClassOf(:A ObjectHasValue(:r :x)) SameIndividual(:x :y)"
    )
    assert set(beyond(within | outside)) == outside
