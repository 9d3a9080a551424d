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
    with Reasoner(cache=False, shortcuts=False) as reasoner:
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
                above = [list(each.authority.subsumers(axioms, worlds.CLASSES)) for each in (scouting, hermit)]
                assert above[0] == above[1], axioms
                cells = (axioms, worlds.CLASSES, worlds.INDIVIDUALS)
                assert scouting.memberships(*cells, negative=True) == hermit.memberships(*cells, negative=True), axioms


HARD, PLAIN = m.Class(NS + "Hard"), m.Class(NS + "Plain")


def choices(holes):
    """The same puzzle among the members of HARD alone, with classes for who sits where."""
    sits = [[m.Class(f"{NS}p{bird}h{hole}") for hole in range(holes)] for bird in range(holes + 1)]
    seated = {m.SubClassOf(HARD, m.ObjectUnionOf(tuple(seats))) for seats in sits}
    return frozenset(seated | {m.DisjointClasses(rivals) for rivals in zip(*sits, strict=True)})


def test_results_come_one_by_one_and_those_before_a_time_out_stand(hermit, monkeypatch):
    easy, hard, puzzle = [(None, PLAIN, True)], [(None, HARD, True)], choices(14)
    assert list(hermit.authority.satisfiable(puzzle, [easy])) == [True]
    monkeypatch.setattr(hermit.authority, "timeout", 0.5)
    results = hermit.authority.satisfiable(puzzle, [easy, easy, hard, easy])
    assert [next(results), next(results)] == [True, True]
    with pytest.raises(Undetermined):
        next(results)


def test_a_caller_may_stop_listening_or_ask_something_else_in_between(hermit):
    backend, worker = hermit.authority, None
    tests = [[(None, PLAIN, True), (None, PLAIN, number % 3 == 0)] for number in range(500)]
    results = backend.satisfiable(EASY, tests)
    for number, result in enumerate(results):
        assert result == (number % 3 == 0)
        if number % 100 == 0:
            worker = worker or backend.process
            assert next(backend.subsumers(choices(14), [PLAIN, HARD])) == frozenset()
    assert number == 499
    assert hermit.entails(EASY, GOAL)
    assert backend.process is worker


def test_the_clock_starts_again_with_each_test_of_a_request(hermit, monkeypatch):
    puzzle, everyone = choices(5), [m.NamedIndividual(f"{NS}i{number}") for number in range(60)]
    puzzle |= {m.ClassAssertion(m.ObjectUnionOf((HARD, m.Class(x.iri + "s"))), x) for x in everyone}
    assert hermit.consistent(puzzle)
    replies, wait = [], hermit.authority._wait
    monkeypatch.setattr(hermit.authority, "_wait", lambda *given: replies.append(wait(*given)) or replies[-1])
    assert hermit.authority.memberships(puzzle, [HARD], everyone, True) == [(frozenset(), frozenset(everyone))]
    assert ("working", None) in replies


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_java_gets_the_null_device_for_standard_input(hermit):
    assert hermit.entails(EASY, GOAL)
    assert os.readlink(f"/proc/{hermit.authority.process.pid}/fd/0") == os.devnull


def test_a_time_out_is_paid_once():
    with Reasoner(timeout=0.3) as reasoner:
        with pytest.raises(Undetermined):
            reasoner.consistent(pigeonholes())
        reasoner.authority.close()
        with pytest.raises(Undetermined, match="--timeout"):
            reasoner.consistent(pigeonholes())
        assert reasoner.authority.process is None
