import threading
from itertools import combinations

import psutil
import pytest

from assistant.errors import Cancelled, Undetermined
from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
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
        reasoner.hermit.process.kill()
        assert reasoner.entails(EASY, GOAL)

        reasoner.hermit.timeout = 0.3
        with pytest.raises(Undetermined, match="--timeout"):
            reasoner.consistent(pigeonholes())
        reasoner.hermit.timeout = 60
        assert reasoner.entails(EASY, GOAL)

        threading.Timer(0.3, reasoner.cancel).start()
        with pytest.raises(Cancelled):
            reasoner.consistent(pigeonholes())
        reasoner.stop.clear()
        assert reasoner.entails(EASY, GOAL)
        worker = reasoner.hermit.process.pid
    assert not psutil.pid_exists(worker)
