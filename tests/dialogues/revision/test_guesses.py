"""Guesses and spot checks, on generated alignments with a simulated expert."""

import json
import math
import os
import random

import numpy as np
import pytest

from assistant.dialogues.revision import spot_check
from assistant.dialogues.revision.given import Given
from assistant.dialogues.revision.guessing import labels, model, regression
from assistant.owl import model as m
from tests.benchmarks import alignments
from tests.benchmarks.guesses import answer, wrong_after_adopting
from tests.dialogues.revision.mappings import card, ontology, review
from tests.sessions import accepted, begin, replies, run


@pytest.fixture(scope="module")
def workload(tmp_path_factory):
    return alignments.generate(alignments.invented(900), 1, tmp_path_factory.mktemp("alignment"), noise=0.25)


@pytest.fixture
def session(reasoner, workload):
    return begin(reasoner, "revise", workload.sources())


def state(session):
    return accepted(session, "status").state


def test_it_asks_what_it_is_least_sure_of_and_learns(session, workload):
    expert = workload.expert()
    at_first = wrong_after_adopting(session, expert)
    answer(session, expert, 80)
    guesses = state(session)["guesses"]
    assert abs(guesses[str(session.prompt.question.axiom)] - 0.5) == min(abs(p - 0.5) for p in guesses.values())
    assert wrong_after_adopting(session, expert) <= at_first / 2
    while "Stopping is reasonable" not in accepted(session, expert(session.prompt.to_json())).say:
        assert len(session.ledger.records) < 200
    assert wrong_after_adopting(session, expert) <= len(guesses) / 50


def test_a_long_review_learns_in_batches(session, workload, monkeypatch):
    monkeypatch.setattr(model, "LEARNT_SINGLY", 10)
    expert, fitted = workload.expert(), []
    for _ in range(21):
        answer(session, expert, 1)
        fitted.append(tuple(session.position.guesses.chances))
    assert len(set(fitted[:10])) == 10
    assert set(fitted[9:19]) == {fitted[9]} != set(fitted[19:])


def test_answers_outweigh_the_prior(reasoner):
    """Here the matcher's confidence points the wrong way, and the labels mislead. The spot check brings that out."""
    names = [f"term {n}" for n in range(60)]
    rows = [f"{n} exact {n} {0.9 if n % 2 else 0.1}" for n in range(1, 61)]
    session = review(reasoner, ontology("a", names), ontology("b", names), *rows)
    workload = session.position.workload
    accepted(session, "spot check 20")
    for _ in range(24):
        accepted(session, "yes" if workload.candidates[session.prompt.question.axiom].confidence < 0.5 else "no")
    guesses = state(session)["guesses"]
    assert all(
        (guesses[str(a)] > 0.5) == (c.confidence < 0.5) for a, c in workload.candidates.items() if str(a) in guesses
    )


def test_a_plain_slip_is_doubted_most(session, workload):
    answer(session, workload.expert(), 40)
    guesses = state(session)["guesses"]
    surest = max(guesses, key=guesses.get)
    number = accepted(session, f"reject {surest}").answer
    assert state(session)["doubted"][0] == surest
    assert f"declined in answer {number}" in accepted(session, "doubts").say.splitlines()[1]


def test_the_questions_do_not_depend_on_the_order_of_sets(workload):
    lines = ["yes", "no", "no", "yes", "spot check 3", "yes", "no", "yes", "no", "status"]
    asked = []
    for seed in ("1", "2"):
        found = replies(run(*workload.arguments(), "--json", lines=lines, env=os.environ | {"PYTHONHASHSEED": seed}))
        asked.append(json.dumps([[reply["question"] for reply in found], found[-1]["state"]]))
        assert {reply["question"]["kind"] for reply in found} == {"axiom"}
    assert asked[0] == asked[1]


def test_a_spot_check_is_blind_and_bounds_the_guesses_that_stay_on_offer(session, workload):
    expert, before, wrong = workload.expert(), state(session)["guesses"], 0
    accepted(session, "spot check 30")
    for _ in range(30):
        axiom = str(session.prompt.question.axiom)
        assert "Spot check" in card(session) and "I think" not in card(session)
        wrong += (before[axiom] >= 0.5) != expert.approves(axiom)
        reply = accepted(session, expert(session.prompt.to_json()))
    after = state(session)
    assert f"found {wrong} wrong" in reply.say and "Spot check" not in card(session)
    assert after["wrong_at_most"] == spot_check.upper_bound(wrong, 30) and after["guesses"].items() <= before.items()
    accepted(session, "undo")
    assert "wrong_at_most" not in state(session)
    accepted(session, "unknown")
    assert state(session)["wrong_at_most"] >= spot_check.upper_bound(1, 30)


def test_a_spot_check_of_what_was_adopted_corrects_it(session):
    accepted(session, "reject all")
    accepted(session, "spot check 2")
    axiom = str(session.prompt.question.axiom)
    accepted(session, "yes")
    assert accepted(session, "no").done
    after = state(session)
    assert after["approved"] == [axiom] and len(after["unseen"]) == len(after["declined"]) - 1
    assert after["wrong_at_most"] == pytest.approx(math.sqrt(0.95))


@pytest.mark.parametrize(("wrong", "size"), [(0, 1), (0, 59), (1, 10), (3, 100), (40, 300)])
def test_the_bound_leaves_a_binomial_tail_of_one_in_twenty(wrong, size):
    share = spot_check.upper_bound(wrong, size)
    tail = sum(math.comb(size, k) * share**k * (1 - share) ** (size - k) for k in range(wrong + 1))
    assert tail == pytest.approx(0.05, abs=1e-6)


@pytest.mark.parametrize("wrong", [16, 40, 100])
def test_the_bound_holds_in_nineteen_draws_of_twenty(wrong):
    """The wrong guesses lie together, as they would defeat a draw that was not random."""
    axioms = [m.SubClassOf(m.Class(f"http://e/{n}"), m.THING) for n in range(200)]
    held, rng = 0, random.Random(wrong)
    for _ in range(300):
        given = Given(seen={axiom: rng.random() < 0.5 for axiom in axioms[:20]})
        drawn = spot_check.draw(dict.fromkeys(axioms, True), 40, given).drawn
        held += wrong / 200 <= spot_check.upper_bound(len(set(drawn) & set(axioms[:wrong])), 40)
    assert held >= 285


def test_the_regression_recovers_the_weights_behind_its_answers():
    rng = np.random.default_rng(0)
    features, weights = rng.normal(size=(4000, 3)), np.array([1.5, -1.0, 0.0])
    said = (rng.random(3000) < regression.sigmoid(features[:3000] @ weights)).astype(float)
    none = regression.Tags(np.zeros(0, int), np.zeros(0, int), np.zeros(0), 0)
    fit = regression.fit(features, (-weights, np.full(3, 0.25)), none, np.arange(3000), said, 9)
    assert np.abs(fit.odds - features @ weights)[3000:].mean() < 0.15


@pytest.mark.parametrize(
    ("first", "second", "alike"),
    [
        ("wall of the arteries", "Artery_Wall", True),
        ("hasFirstName", "has first name", True),
        ("rib 2", "Second Rib", True),
        ("oesophagus", "esophagus", True),
        ("fore brain", "Forebrain", True),
        ("rib 2", "rib 3", False),
        ("", "", False),
    ],
)
def test_names_are_compared_by_their_words(first, second, alike):
    assert labels.same(labels.words(first), labels.words(second)) == alike
