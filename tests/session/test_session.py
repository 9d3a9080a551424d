"""The words that all dialogues share, tried in an exploration."""

import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.conversation.events import MemoryJournal
from assistant.dialogues import table
from assistant.errors import Inconsistent, NotSaved, Undetermined
from assistant.owl import loading
from assistant.owl import model as m
from assistant.session.words import WORDS
from tests.sessions import NS, accepted, begin, source, theory

ANIMALS = """
    Declaration(Class(:Flier)) Declaration(Class(:Winged)) Declaration(Class(:Stone))
    SubClassOf(:Penguin :Bird) DisjointClasses(:Stone :Bird)
    ClassAssertion(:Bird :sparrow) ClassAssertion(:Flier :sparrow) ClassAssertion(:Winged :sparrow)
    ClassAssertion(:Penguin :pingu) ClassAssertion(:Stone :pebble)
    ClassAssertion(ObjectComplementOf(:Flier) :pebble) ClassAssertion(ObjectComplementOf(:Winged) :pebble)
"""


@pytest.fixture
def session(reasoner):
    """It first asks whether every bird is a flier and winged."""
    return begin(reasoner, "explore", [source(ANIMALS)], ["Bird", "Flier", "Winged"])


def asked(reply):
    question = reply.to_json()["question"]
    return question and (question["premise"], question["conclusion"])


def row(session, name):
    return accepted(session, "status").state["objects"][name]


def refused(session, line):
    events, prompt = len(session.journal.events), session.prompt
    reply = session.send(line)
    assert not reply.ok and reply.answer is None
    assert (len(session.journal.events), session.prompt) == (events, prompt)
    return reply.say


def test_known_individuals_are_offered_and_a_bare_no_leads_on_to_naming_one(session):
    assert asked(session.greeting) == (["Bird"], ["Flier", "Winged"])
    assert session.prompt.offered == ("pingu",)
    reply = accepted(session, "no")
    assert reply.answer is None and "pingu" in reply.say
    assert session.send("yse").proposal == "yes"
    assert asked(accepted(session, "pingu: not Flier")) == (["Bird"], ["Winged"])
    assert row(session, "pingu") == {"has": ["Bird"], "lacks": ["Flier"]}


def test_a_counterexample_must_refute_and_must_be_possible(session):
    assert "refutes nothing" in refused(session, "no kiwi")
    assert "refutes nothing" in refused(session, "no kiwi: Flier, Winged")
    assert "refutes nothing" in refused(session, "no kiwi: not Bird, not Flier")
    assert "both has and lacks" in refused(session, "no kiwi: Flier, not Flier")
    assert "`no kiwi: not Flier`" in refused(session, "no kiwi: not Flyer")
    assert "add Stone" in refused(session, "no kiwi: not Stone")
    said = refused(session, "no pebble: not Flier")
    assert "contradicts the ontology" in said and "pebble is a stone. (from the ontology)" in said


def test_a_remark_after_no_is_not_taken_for_a_name(session):
    accepted(session, "yes only Winged")
    assert not any(session.send(line).changed for line in ("no, wait", "no, kiwi isn't", "no penguins can't fly"))
    assert "New" not in accepted(session, "no, the pingu.").say
    assert "New example: wait is" in accepted(session, 'change 2 to no "wait"').say


def test_where_yes_cannot_be_true_only_an_example_is_asked_for(reasoner):
    session = begin(reasoner, "explore", [source("DisjointClasses(:A :B)")], ["A", "B"])
    assert "Can you name" in session.prompt.text and "yes" not in [choice.words for choice in session.prompt.choices]
    accepted(session, "no rock: none")
    assert row(session, "rock") == {"has": [], "lacks": ["A", "B"]}


def test_yes_only_asks_the_rest_again(session):
    assert "some of what was asked" in refused(session, "yes only Bird")
    assert asked(accepted(session, "yes only winged")) == (["Bird", "Winged"], ["Flier"])


def test_a_contradiction_names_the_answer_and_a_correction_wins(session):
    accepted(session, "yes")
    assert row(session, "pingu")["has"] == ["Bird", "Flier", "Winged"]
    said = refused(session, "no pingu: not Winged")
    assert "contradicts answer 1" in said and "`retract 1`" in said and "(from answer 1)" in said
    assert "(from answer 1)" in accepted(session, "why").say
    accepted(session, "no bee: Winged, not Bird")
    accepted(session, "yes")
    before = accepted(session, "status").state

    reply = accepted(session, "change 3 to no pingu")
    assert reply.answer == 4 and "answer 1, now set aside" in reply.say
    assert [answer.number for answer in session.ledger.state.answers] == [2, 4]
    accepted(session, "undo")
    assert accepted(session, "status").state == before
    assert "undone" in accepted(session, "history").say
    assert accepted(session, "change 1 to no pingu: not Flier").answer == 5
    assert "nothing to redo" in refused(session, "redo")
    assert "no answer 9" in refused(session, "retract 9")


def test_what_was_derived_goes_with_the_answer_that_it_came_from(session):
    accepted(session, "yes")
    assert "pingu" in accepted(session, "why 1").say
    assert "retract 1" in accepted(session, "wrong pingu Type Flier").say
    assert "comes from the ontology" in accepted(session, "wrong pingu Type Bird").say
    reply = accepted(session, "I was wrong about 1")
    assert len(reply.reopened) == 1 and asked(reply) == asked(session.greeting)
    assert row(session, "pingu")["has"] == ["Bird"]


def test_a_skipped_question_returns_and_an_unknown_one_stays_open(session):
    accepted(session, "skip")
    while (question := asked(accepted(session, "again"))) != asked(session.greeting):
        assert question
        accepted(session, "unknown")
    reply = accepted(session, "unknown")
    while not reply.done:
        reply = accepted(session, "unknown")
    assert "not complete" in reply.say
    assert not session.position.outcome().added
    assert set(accepted(session, "status").state["objects"]) == {"sparrow", "pingu", "pebble"}


def test_add_widens_the_exploration_and_can_be_undone(session):
    accepted(session, "yes")
    accepted(session, "add Penguin, Flier or Stone")
    assert row(session, "pebble")["has"] == ["Flier or Stone"]
    assert row(session, "pingu")["has"] == ["Bird", "Flier", "Winged", "Penguin", "Flier or Stone"]
    assert "already has" in refused(session, "add penguin")
    accepted(session, "undo")
    assert row(session, "pebble")["has"] == []


def test_without_attributes_the_dialogue_helps_to_choose_them(reasoner):
    session = begin(reasoner, "explore", [source(ANIMALS)])
    assert session.greeting.to_json()["question"]["kind"] == "attributes"
    assert not session.greeting.done
    assert asked(accepted(session, "Bird, Flier")) == (["Bird"], ["Flier"])
    accepted(session, "undo")
    assert accepted(session, "1").to_json()["question"]["kind"] == "implication"


def test_a_yes_that_empties_a_class_warns_and_one_that_cannot_hold_is_refused(reasoner):
    flightless = "SubClassOf(:Dodo :Bird) SubClassOf(:Dodo ObjectComplementOf(:Flier))"
    session = begin(reasoner, "explore", [source(ANIMALS + flightless)], ["Bird", "Flier"])
    assert "Warning: Dodo can now have no members" in accepted(session, "yes").say
    unnamed = "ClassAssertion(ObjectSomeValuesFrom(:ate :Dodo) :sailor)"
    session = begin(reasoner, "explore", [source(ANIMALS + flightless + unnamed)], ["Bird", "Flier"])
    assert "sailor" in refused(session, "yes")


def test_an_inconsistent_ontology_is_sent_to_repair(reasoner):
    with pytest.raises(Inconsistent, match="ontotalk repair"):
        begin(reasoner, "explore", [source(ANIMALS + "ClassAssertion(:Bird :pebble)")], ["Bird"])


def test_more_gives_each_further_reason(reasoner):
    session = begin(
        reasoner, "explore", [source("SubClassOf(:A :B) SubClassOf(:B :D) SubClassOf(:A :C) SubClassOf(:C :D)")], ["A"]
    )
    reasons = [accepted(session, line).paragraphs[0].lines for line in ("why A SubClassOf D", "more", "more")]
    assert [[line.formal.partition(" (")[0] for line in lines] for lines in reasons] == [
        ["A SubClassOf B", "B SubClassOf D"],
        ["A SubClassOf C", "C SubClassOf D"],
        [],
    ]


def test_the_export_keeps_the_original_and_says_who_confirmed_what(session, tmp_path):
    accepted(session, 'no "kiwi <b>, 鳥": not Flier')
    accepted(session, "yes")
    accepted(session, "note Smith & Jones")
    accepted(session, f"export {tmp_path}/all.ttl")
    accepted(session, f"export --changes-only {tmp_path}/new.owl")
    whole, changes = (loading.load(loading.gather([tmp_path / name])) for name in ("all.ttl", "new.owl"))
    assert whole.axioms == theory(ANIMALS) | changes.axioms and len(changes.axioms) == 3
    notes = {s.axiom: {a.value.value for a in s.annotations} for s in whole.statements}
    rule = m.SubClassOf(m.Class(NS + "Bird"), m.Class(NS + "Winged"))
    assert {"tester", "Smith & Jones", session.journal.events[2].time} <= notes[rule]
    assert m.Literal("kiwi <b>, 鳥") in {
        s.axiom.value for s in whole.statements if isinstance(s.axiom, m.AnnotationAssertion)
    }


def test_an_answer_that_cannot_be_saved_changes_nothing(session, monkeypatch):
    def full(self, event):
        raise NotSaved("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(MemoryJournal, "append", full)
        assert "Not saved" in refused(session, "yes")
    assert accepted(session, "yes").answer == 1


def test_a_time_out_is_undetermined_and_the_expert_is_asked(session, reasoner, monkeypatch):
    def give_up(*_):
        raise Undetermined("The reasoner found no answer.")

    monkeypatch.setattr(reasoner, "_used", give_up)
    reply = accepted(session, "yes")
    assert "could not tell" in reply.to_json()["question"]["undetermined"]
    assert "could not check" in session.journal.events[-1].data["undetermined"]


def test_thinking_ahead_changes_no_reply(reasoner):
    lines = ["yes", "undo", "status", "no pingu: not Flier", "what if yes", "yes", "skip", "retract 2", "undo", "yes"]

    def replies(pause):
        with begin(reasoner, "explore", [source(ANIMALS)], ["Bird", "Flier", "Winged", "Penguin"]) as session:
            if pause is not None:
                session.precompute()
            return [(time.sleep(pause or 0), session.send(line).to_json() | {"stats": None})[1] for line in lines]

    assert replies(None) == replies(0.041) == replies(0.1)


KEYWORDS = [word.name for word in (*table.engine("explore").words, *WORDS)]
HARMLESS = [word for word in KEYWORDS if word not in ("export", "transcript", "lattice")]


@given(st.lists(st.sampled_from([*HARMLESS, "1", "to", "Bird", "pingu:", '"', ","]) | st.text(max_size=4), max_size=6))
def test_any_line_gets_a_reply(reasoner, pieces):
    session = begin(reasoner, "explore", [source(ANIMALS)], ["Bird", "Flier", "Winged"])
    accepted(session, "yes")
    reply = session.send(" ".join(pieces))
    assert reply.ok or (reply.say and len(session.journal.events) == 2)
