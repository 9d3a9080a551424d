"""A large ontology is taken in stages. Here every ontology counts as large."""

import random

import pytest

from assistant.conversation.events import MemoryJournal
from assistant.dialogues.repair import search
from assistant.dialogues.repair.position import Repair
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from assistant.session import starting
from assistant.session.options import choose
from tests.benchmarks.repair_expert import RepairExpert
from tests.dialogues.repair import brute
from tests.dialogues.repair.test_dialogue import FALSE, PETS, start
from tests.dialogues.repair.test_invariant import random_line, view
from tests.sessions import accepted, source, theory
from transcripts.replay import Replay

HIDDEN = (
    "SubClassOf(:X ObjectUnionOf(:Y :Z)) SubClassOf(:Y :W) SubClassOf(:Z :W) SubClassOf(:X :V) DisjointClasses(:V :W)"
)
"""X is empty by cases, which saturation does not go into."""


@pytest.fixture(autouse=True)
def all_is_large(monkeypatch):
    monkeypatch.setattr(search, "LARGE", 0)
    monkeypatch.setattr(search, "CACHED_FROM", 0)


def test_of_very_many_conflicts_the_root_is_named_and_the_shared_axiom_is_asked(reasoner):
    chains = "SubClassOf(:Root :F1) SubClassOf(:F1 :F) SubClassOf(:Root :P1) SubClassOf(:P1 :P) DisjointClasses(:F :P)"
    heirs = "".join(f"SubClassOf(:H{n} :Root) SubClassOf(:H{n} :G{n}) SubClassOf(:G{n} :F)" for n in range(80))
    session = start(reasoner, chains + heirs)
    assert "The root cause is in Root. " in session.greeting.say and "74 more merely inherit" in session.greeting.say
    assert {session.prompt.question.axiom} == theory("SubClassOf(:Root :P1)")
    assert "Done" in accepted(session, "no").say


def test_the_rest_is_checked_after_the_first_question_and_before_done(reasoner):
    session = start(reasoner, PETS + HIDDEN)
    assert "at least 3 unsatisfiable" in session.greeting.say
    assert "Newly found: 1 conflict" in accepted(session, "reject Cat SubClassOf Plant").say
    RepairExpert(theory("SubClassOf(:X :V)")).finish(session)
    assert session.position.removed == FALSE | theory("SubClassOf(:X :V)")


def test_an_inconsistency_is_found_behind_the_empty_classes(reasoner, hermit):
    false = FALSE | theory("ClassAssertion(:Dog :rex)")
    session = start(reasoner, PETS + "ClassAssertion(:Dog :rex) ClassAssertion(ObjectComplementOf(:Dog) :rex)")
    assert "still inconsistent" in accepted(session, "why Dog SubClassOf Plant").say
    RepairExpert(false).finish(session)
    assert session.position.removed == false and hermit.consistent(session.position.theory)


def test_el_starts_no_jvm_and_says_that_the_check_was_incomplete(monkeypatch):
    with Reasoner() as own:
        monkeypatch.setattr("subprocess.Popen", None)
        session = starting.begin(choose("repair", reasoner="el"), [source(PETS + HIDDEN)], MemoryJournal(), own)
        accepted(session, "weaken Cat SubClassOf Plant")
        reply = accepted(session, "replace it with 1")
    assert reply.done and "The check was incomplete" in reply.say


@pytest.mark.parametrize("large", [0, 10**6])
def test_where_the_complete_reasoner_cannot_keep_up_the_known_faults_are_still_repaired(reasoner, monkeypatch, large):
    survey = reasoner.survey

    def slow(axioms, classes, time_outs):
        found = survey(axioms, classes, None)
        if time_outs is not None and found.undecided:
            raise Undetermined("No answer in time.")
        return found

    monkeypatch.setattr(search, "LARGE", large)
    monkeypatch.setattr(reasoner, "survey", slow)
    said = accepted(start(reasoner, PETS + HIDDEN), "reject Cat SubClassOf Plant").say
    assert "I could not check that nothing else is wrong" in said and "Done" not in said
    assert "could not check" in start(reasoner, HIDDEN).greeting.say


def test_a_session_of_format_1_is_not_taken_in_stages(reasoner):
    assert accepted(start(reasoner, PETS + HIDDEN, format=1), "status").state["complete"]


def any_line(generator, session):
    axioms = sorted(session.setting.theory)
    link = m.SubClassOf(*generator.sample(brute.CLASSES, 2))
    lines = [f"wrong {link}", f"replace {generator.choice(axioms)} with {link}", f"keep {link}", "keep all"]
    return generator.choice(lines) if generator.random() < 0.35 else random_line(generator, session)


@pytest.mark.parametrize("large", [0, 10**6])
@pytest.mark.parametrize("seed", range(3))
def test_with_every_word_the_end_is_sound_depends_on_the_answers_alone_and_verifies(reasoner, monkeypatch, seed, large):
    monkeypatch.setattr(search, "LARGE", large)
    generator, axioms = random.Random(seed), brute.broken_terminology(1000 + seed, least_repairs=6)
    session = start(reasoner, axioms)
    for _ in range(30):
        session.send(any_line(generator, session))
        position = session.position
        assert view(position) == view(Repair.begin(session.setting, session.ledger.state))
        if not session.prompt and not position.diagnosis.open:
            result, unwanted = set(position.theory), position.verdicts.unwanted
            types = brute.Types(result | unwanted)
            assert types.sound(result, brute.EVERYTHING)
            assert all(types.alive(result) & ~types.obeying[axiom] for axiom in unwanted)
    Replay(session.journal, reasoner).run()
