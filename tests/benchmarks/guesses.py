"""How good the guesses are when a review stops early, and whether the spot check's bound holds."""

import random

from assistant.reasoning.reasoner import Reasoner
from tests.benchmarks import alignments
from tests.benchmarks.workloads import MOUSE_HUMAN
from tests.sessions import accepted, begin

TARGETS = {200: 30, 300: 18}
"""The wrong decisions that `accept guesses` may leave after so many answers."""
SLIPS, SLIPPING_SEEDS = 0.05, 3
SPOT_CHECKS, SAMPLE = 200, 40
SOURCES = ("large/envo.obo.gz", "large/hp.obo.gz", "curated/so-edit.obo")


def answer(session, expert, count, rng=None):
    """With `rng`, the simulated expert slips now and then. Returns the axioms on which it did."""
    slipped = []
    for _ in range(count):
        axiom = session.prompt.question.axiom
        slips = bool(rng) and rng.random() < SLIPS
        slipped += [str(axiom)] * slips
        accepted(session, "yes" if expert.approves(str(axiom)) != slips else "no")
    return slipped


def wrong_after_adopting(session, expert):
    """All decisions count: the expert's, the adopted ones and logic's."""
    accepted(session, "accept guesses")
    state = accepted(session, "status").state
    accepted(session, "undo")
    assert not state["open"]
    return sum(not expert.approves(a) for a in state["approved"]) + sum(map(expert.approves, state["declined"]))


def stopping_early(session, expert, rng=None):
    """At each mark: the wrong decisions, those expected of the guesses, the slips, the doubts, the doubted slips."""
    found, slipped = {}, []
    for mark in TARGETS:
        slipped += answer(session, expert, mark - len(session.ledger.state.answers), rng)
        state = accepted(session, "status").state
        caught = set(slipped).intersection(state["doubted"])
        counts = len(slipped), len(state["doubted"]), len(caught)
        found[mark] = wrong_after_adopting(session, expert), round(state["expected_wrong"]), *counts
    return found


def bound_holds(session, expert, size):
    """Also returns the true share of wrong guesses."""
    guessed = accepted(session, "status").state["guesses"]
    share = sum((chance >= 0.5) != expert.approves(axiom) for axiom, chance in guessed.items()) / len(guessed)
    accepted(session, f"spot check {size}")
    while session.position.next.sampled:
        answer(session, expert, 1)
    return share <= accepted(session, "status").state["wrong_at_most"], share


def listed(values):
    return ", ".join(map(str, values))


def guesses(report):
    def run(workload, rng=None):
        with Reasoner() as reasoner:
            return stopping_early(begin(reasoner, "revise", workload.sources()), workload.expert(), rng)

    for mark, (wrong, expected, *_) in run(MOUSE_HUMAN).items():
        work = f"wrong on mouse-human after {mark} answers and `accept guesses`"
        report.finding(work, TARGETS[mark], f"{wrong} ({expected} expected)", wrong <= TARGETS[mark])
    runs = [run(MOUSE_HUMAN, random.Random(seed)) for seed in range(SLIPPING_SEEDS)]
    for mark in TARGETS:
        wrong, _, slips, doubted, caught = zip(*(found[mark] for found in runs), strict=True)
        measured = (
            f"{listed(wrong)}, of which {listed(slips)} are the slips themselves; "
            f"`doubts` lists {listed(doubted)} answers, with {listed(caught)} of the slips"
        )
        report.finding(f"the same after {mark}, slipping in one answer of twenty, by seed", "none", measured, True)
    generated = (alignments.generate(alignments.terms_of(name, 3500), 1, report.folder) for name in SOURCES)
    figures = [f"{found[200][0]} and {found[300][0]}" for found in map(run, generated)]
    report.finding("wrong after 200 and 300 on three generated alignments", "none", "; ".join(figures), True)

    results, terms = [], alignments.terms_of(SOURCES[2], 600)
    with Reasoner() as reasoner:
        for seed in range(SPOT_CHECKS):
            workload = alignments.generate(terms, seed, report.folder, noise=0.3)
            session, expert = begin(reasoner, "revise", workload.sources()), workload.expert()
            answer(session, expert, seed % 5)
            results.append(bound_holds(session, expert, SAMPLE))
    held, shares = sum(holds for holds, _ in results), sorted(share for _, share in results)
    measured = f"{held} of {SPOT_CHECKS}, with {shares[0]:.0%} to {shares[-1]:.0%} of the guesses wrong"
    work = f"runs in which the bound of `spot check {SAMPLE}` holds, on generated alignments"
    report.finding(work, "95%", measured, held >= 0.95 * SPOT_CHECKS)
