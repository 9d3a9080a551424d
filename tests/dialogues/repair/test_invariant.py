"""After any mix of moves, a repair knows what brute force makes of the live answers."""

import random

import pytest

from assistant.conversation.answers import No, Skip, Unknown, Yes
from assistant.dialogues.repair import position as repair_position
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.narrator import RepairNarrator
from assistant.dialogues.repair.position import Repair
from assistant.errors import Cancelled
from assistant.session import starting
from tests.dialogues.repair import brute
from tests.sessions import begin, source

RESPONSES = ["yes"] * 4 + ["no"] * 2 + ["skip", "unknown"]


def saying(session, *kinds):
    return frozenset(a.question.axiom for a in session.ledger.state.answers if isinstance(a.response, kinds))


def groups(axioms):
    found = []
    for conflict in brute.conflicts(axioms, brute.EVERYTHING):
        found = [g for g in found if not g & conflict] + [conflict.union(*(g for g in found if g & conflict))]
    return found


def remaining(axioms, kept, gone):
    """In each group of overlapping conflicts: the minimal repairs that agree, or else those of what is left."""
    repairs = {gone}
    for group in groups(axioms):
        agreeing = {repair for repair in brute.repairs(group, brute.EVERYTHING, kept & group) if gone & group <= repair}
        options = agreeing or brute.repairs(group - gone, brute.EVERYTHING, kept & group)
        repairs = {a | b for a in repairs for b in options}
    return repairs


def random_line(generator, session):
    number = generator.randint(1, len(session.ledger.records) or 1)
    corrections = ["undo", "redo", f"retract {number}", *[f"change {number} to {generator.choice(RESPONSES)}"] * 2]
    axiom = generator.choice(sorted(session.setting.theory))
    corrections += [f"accept {axiom}", f"reject {axiom}"]
    return generator.choice(RESPONSES if session.prompt and generator.random() < 0.55 else corrections)


def view(position):
    told = RepairNarrator(position)
    return told.prompt, position.decisions, told.status(), position.outcome(), told.panel()


def walk(reasoner, axioms, seed, moves):
    """The session after each of some random moves, already compared with a fresh position."""
    generator = random.Random(seed)
    session = begin(reasoner, "repair", [source(axioms)])
    for _ in range(moves):
        line = random_line(generator, session)
        if generator.random() < 0.1:
            session = starting.resume(session.journal, reasoner)
        before = session.ledger.state
        assert session.send(line).ok or session.ledger.state == before
        assert view(session.position) == view(Repair.begin(session.setting, session.ledger.state))
        kept, gone = saying(session, Yes), saying(session, No)
        assert kept in brute.sound_parts(axioms, brute.EVERYTHING)
        assert gone <= session.position.removed <= axioms - kept
        yield session, kept, gone


@pytest.mark.parametrize("seed", range(10, 18))
def test_questions_and_removals_match_brute_force_on_any_route(reasoner, seed):
    axioms = brute.broken_terminology(1000 + seed, least_repairs=6)
    for session, kept, gone in walk(reasoner, axioms, seed, 30):
        repairs, position = remaining(axioms, kept, gone), session.position
        assert position.removed == frozenset.intersection(*repairs)
        assert session.narrator.status()[1]["repairs"] == len(repairs)
        splitting = frozenset.union(*repairs) - position.removed
        assert set(position.outcome().open) == splitting
        if fresh := splitting - saying(session, Skip, Unknown):
            assert session.prompt.question.axiom in fresh
        elif session.prompt:
            assert session.prompt.question.axiom in splitting & saying(session, Skip)
        else:
            assert splitting <= saying(session, Unknown)

        assert session.ledger.reported.keys() - map(str, kept | gone) == set(map(str, position.decisions))


@pytest.mark.parametrize("seed", range(3, 6))
def test_with_conflicts_missing_only_logic_removes_and_the_end_is_sound(reasoner, monkeypatch, seed):
    monkeypatch.setattr(repair_position, "Budget", lambda: Budget(0, 0, 0))
    axioms = brute.broken_terminology(1000 + seed, least_repairs=6)
    sound = brute.sound_parts(axioms, brute.EVERYTHING)
    for session, kept, gone in walk(reasoner, axioms, seed, 25):
        position = session.position
        assert not position.diagnosis.complete
        assert all(kept | {axiom} not in sound for axiom in position.removed - gone)
        if not session.prompt:
            assert axioms - position.removed - set(position.outcome().open) in sound


@pytest.mark.parametrize("budget", [Budget(), Budget(0, 0, 0)])
def test_work_that_is_cancelled_at_any_point_leaves_the_caches_right(reasoner, monkeypatch, budget):
    monkeypatch.setattr(repair_position, "Budget", lambda: budget)
    inputs, pulse, fuse = [source(brute.broken_terminology(1003, least_repairs=6))], reasoner.pulse, [-1]

    def failing(progress=None):
        fuse[0] -= 1
        if fuse[0] == 0:
            raise Cancelled("Cancelled.")
        pulse(progress)

    monkeypatch.setattr(reasoner, "pulse", failing)
    calm, harassed, cancelled = begin(reasoner, "repair", inputs), begin(reasoner, "repair", inputs), 0
    while calm.prompt:
        word = "no" if len(calm.ledger.records) % 2 else "yes"
        expected = calm.send(word)
        for patience in range(1, 10_000):
            fuse[0] = patience
            if (reply := harassed.send(word)).ok:
                break
            cancelled += 1
        fuse[0] = -1
        assert (reply.say, view(harassed.position)) == (expected.say, view(calm.position))
    assert cancelled
