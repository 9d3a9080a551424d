"""Whole reviews with a simulated expert."""

import csv
import random

import pytest

from assistant.dialogues.revision import STRATEGIES
from assistant.errors import InputError
from assistant.owl import loading
from assistant.owl.document import Source
from tests.benchmarks.experts import converse
from tests.benchmarks.workloads import ANNOTATIONS, CONFERENCES
from tests.data import EXPECTED, needs_data
from tests.sessions import accepted, begin, source, theory

METALS = "SubClassOf(:Metal :Element) SubClassOf(:Element :Material)"
COPPER = "SubClassOf(:Copper :Material) SubClassOf(:Copper :Element) SubClassOf(:Copper :Metal)"


def review(reasoner, base, proposed, *more, **options):
    return begin(reasoner, "revise", [source(base), source(proposed, "candidates"), *more], **options)


def one(text):
    return next(iter(theory(text)))


@pytest.mark.parametrize("exact", [False, True])
def test_the_copper_example_has_the_papers_impacts(reasoner, exact):
    (state,) = review(reasoner, METALS, COPPER, exact=exact).position.next.standing.parts
    axioms = [state.part.index[one(f"SubClassOf(:Copper :{name})")] for name in ("Material", "Element", "Metal")]
    impacts = (state.space.approval_impact, state.space.decline_impact, state.space.guaranteed_impact)
    # Section 2 leaves out the axiom itself, which Lemma 4 counts.
    assert [[impact(axiom) - 1 for axiom in axioms] for impact in impacts] == [[0, 1, 2], [2, 1, 0], [0, 1, 0]]


@pytest.mark.parametrize(
    ("strategy", "first"), [("approval", "Metal"), ("guaranteed", "Element"), ("decline", "Material")]
)
def test_each_strategy_asks_for_its_greatest_impact(reasoner, strategy, first):
    assert review(reasoner, METALS, COPPER, strategy=strategy).prompt.question.axiom == one(
        f"SubClassOf(:Copper :{first})"
    )


def test_a_correction_reopens_exactly_what_no_longer_follows(reasoner):
    session = review(reasoner, METALS, COPPER, strategy="approval")
    assert "would settle 2 more" in accepted(session, "what if yes").say
    assert len(accepted(session, "yes").decided) == 2
    assert "(from answer 1)" in accepted(session, "why Copper SubClassOf Material").say
    assert set(accepted(session, "change 1 to no").reopened) == theory(COPPER) - theory("SubClassOf(:Copper :Metal)")
    reply = accepted(session, "yes")
    assert reply.done and [d.axiom for d in reply.decided] == [one("SubClassOf(:Copper :Material)")]
    reply = accepted(session, "change 2 to yes")
    assert not reply.reopened and not reply.decided


def test_what_is_unwanted_or_outside_owl_2_dl_is_declined_unasked(reasoner):
    base = f"{METALS} TransitiveObjectProperty(:r) DisjointClasses(:Metal :Gas)"
    proposed = f"{COPPER} FunctionalObjectProperty(:r) SubClassOf(:Metal :Gas)"
    session = review(reasoner, base, proposed, source("SubClassOf(:Copper :Element)", "unwanted"))
    reasons = {decision.axiom: decision.because for decision in session.greeting.decided}
    assert set(reasons) == theory(proposed) - theory("SubClassOf(:Copper :Material)")
    assert "out of OWL 2 DL" in reasons[one("FunctionalObjectProperty(:r)")]
    assert "is unwanted" in reasons[one("SubClassOf(:Copper :Metal)")]
    assert "leave Metal with no possible members" in reasons[one("SubClassOf(:Metal :Gas)")]
    with pytest.raises(InputError, match="already entails"):
        review(reasoner, METALS, COPPER, source("SubClassOf(:Metal :Material)", "unwanted"))


def test_of_two_candidates_that_leave_owl_2_dl_together_a_correction_keeps_one(reasoner):
    session = review(
        reasoner, "Declaration(ObjectProperty(:r))", "TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)"
    )
    accepted(session, "no")
    accepted(session, "yes")
    assert "answer 2, now set aside" in accepted(session, "change 1 to yes").say
    state = accepted(session, "status").state
    assert [len(state[verdict]) for verdict in ("approved", "declined", "open")] == [1, 1, 0]


def test_a_class_that_was_empty_before_does_not_fail_every_candidate(reasoner):
    broken = "SubClassOf(:Ether ObjectIntersectionOf(:Metal ObjectComplementOf(:Material)))"
    session = review(reasoner, f"{METALS} {broken}", f"{COPPER} SubClassOf(:Copper :Ether)")
    assert "Ether" in session.greeting.say and "`repair`" in session.greeting.say
    state = accepted(session, "status").state
    assert set(state["open"]) == set(map(str, theory(COPPER))) and len(state["declined"]) == 1


def test_the_exports_hold_the_approved_axioms_and_every_decision(reasoner, tmp_path):
    lines = Source("c.txt", b"Copper SubClassOf Metal\nCopper SubClassOf Material\nCopper Nonsense\n", "candidates")
    session = begin(reasoner, "revise", [source(f"{METALS} Declaration(Class(:Copper))"), lines], strategy="approval")
    assert "Copper Nonsense" in session.greeting.say
    accepted(session, "no")
    accepted(session, "yes")
    session.export(tmp_path / "o.ofn")
    session.export(tmp_path / "d.csv")
    assert loading.load(loading.gather([tmp_path / "o.ofn"])).axioms == theory(
        f"{METALS} SubClassOf(:Copper :Material)"
    )
    rows = csv.DictReader((tmp_path / "d.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in rows] == ["declined", "approved"]


def finish(session, expert):
    asked = len(converse(session, expert))
    state = accepted(session, "status").state
    assert not state["open"]
    assert len(state["approved"]) == len(expert.valid) and all(map(expert.approves, state["approved"]))
    return asked


@needs_data
def test_auto_needs_few_questions_on_the_annotation_sets(reasoner):
    assert sum(finish(begin(reasoner, "revise", w.sources()), w.expert()) for w in ANNOTATIONS) <= 110


@needs_data
def test_auto_needs_no_more_questions_than_order_of_confidence(reasoner):
    baseline = sum(EXPECTED[w.candidates]["questions"]["by_confidence"] for w in CONFERENCES)
    assert sum(finish(begin(reasoner, "revise", w.sources()), w.expert()) for w in CONFERENCES) <= baseline


@needs_data
@pytest.mark.parametrize(
    ("workload", "strategy"), [(ANNOTATIONS[2], "auto"), *((CONFERENCES[2], s) for s in STRATEGIES[:3])]
)
def test_wrong_answers_that_are_corrected_later_leave_no_trace(reasoner, workload, strategy):
    rng, expert = random.Random(5), workload.expert()
    session = begin(reasoner, "revise", workload.sources(), strategy=strategy)
    converse(session, lambda question: rng.choice(["yes", "no"]) if rng.random() < 0.2 else expert(question))
    corrections = 0
    while wrong := [
        a for a in session.ledger.state.answers if bool(a.axioms) != expert.approves(str(a.question.axiom))
    ]:
        mistake = rng.choice(wrong)
        accepted(session, f"change {mistake.number} to {'no' if mistake.axioms else 'yes'}")
        corrections += 1
    assert corrections
    finish(session, expert)


def test_a_fact_is_declined_if_it_entails_an_unwanted_axiom_that_names_its_individual(reasoner):
    unwanted = source("SubClassOf(ObjectHasValue(:r :a) ObjectSomeValuesFrom(:r :B))", "unwanted")
    session = review(reasoner, "ObjectPropertyAssertion(:r :b :a)", "ClassAssertion(:B :a)", unwanted)
    assert [decision.verdict for decision in session.greeting.decided] == ["declined"]


def test_an_exported_reason_names_no_withdrawn_answer(reasoner, tmp_path):
    proposed = "SubClassOf(:Copper :Metal) SubClassOf(:Copper :Element) SubClassOf(:Copper :Material)"
    session = review(reasoner, METALS, proposed, strategy="decline")
    for line in ("skip", "skip", "yes", "change 2 to yes", "retract 3"):
        accepted(session, line)
    session.export(tmp_path / "d.csv")
    text = (tmp_path / "d.csv").read_text("utf-8-sig")
    assert text.count("approved,") == 2 and "answer 3" not in text
