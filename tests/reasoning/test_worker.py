import os
import random
import threading
from itertools import combinations

import psutil
import pytest

from assistant.errors import Cancelled, Undetermined
from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from tests import worlds
from tests.sessions import NS, theory

EASY = theory("SubClassOf(:A ObjectAllValuesFrom(:r :B)) ClassAssertion(:A :x) ObjectPropertyAssertion(:r :x :y)")
(GOAL,) = theory("ClassAssertion(:B :y)")


def pigeonholes(holes=14):
    """One pigeon too many, which takes a tableau practically for ever to see."""
    seats = [m.NamedIndividual(f"{NS}hole{i}") for i in range(holes)]
    birds = [m.NamedIndividual(f"{NS}pigeon{i}") for i in range(holes + 1)]
    seated = {m.ClassAssertion(m.ObjectOneOf(tuple(seats)), bird) for bird in birds}
    return frozenset(seated | {m.DifferentIndividuals(pair) for pair in combinations(birds, 2)})


def test_the_worker_outlasts_a_crash_a_time_out_and_a_cancellation_and_then_leaves():
    with Reasoner(cache=False) as reasoner:
        assert reasoner.entails(EASY, GOAL)
        reasoner.authority.process.kill()
        assert reasoner.entails(EASY, GOAL)

        reasoner.authority.timeout = 0.3
        with pytest.raises(Undetermined, match="--timeout"):
            reasoner.consistent(pigeonholes())
        reasoner.authority.timeout = 60
        assert reasoner.entails(EASY, GOAL)

        threading.Timer(0.3, reasoner.cancel).start()
        with pytest.raises(Cancelled):
            reasoner.consistent(pigeonholes())
        reasoner.stop.clear()
        assert reasoner.entails(EASY, GOAL)
        worker = reasoner.authority.process.pid
    assert not psutil.pid_exists(worker)


def test_the_scout_changes_no_result(hermit, monkeypatch):
    hermit.authority.start()
    monkeypatch.setenv("ONTOTALK_LARGE_MODEL", "0")
    rng = random.Random(6)
    with Reasoner(cache=False, shortcuts=False) as scouting:
        for _ in range(int(os.environ.get("ONTOTALK_EXAMPLES", "8")) * 5):
            axioms = worlds.consistent_theory(rng, "roles", hermit, 9)
            axioms |= {
                m.SubClassOf(c, m.ObjectSomeValuesFrom(rng.choice(worlds.ROLES), rng.choice(worlds.CLASSES)))
                for c in worlds.CLASSES[:3]
            }
            asked = worlds.theory(rng, "roles", 10)
            assert scouting.entailed(axioms, asked) == hermit.entailed(axioms, asked), axioms
            if hermit.consistent(axioms):
                cells = (axioms, worlds.CLASSES, worlds.INDIVIDUALS)
                assert scouting.memberships(*cells, negative=True) == hermit.memberships(*cells, negative=True), axioms
