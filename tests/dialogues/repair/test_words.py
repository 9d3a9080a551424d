"""Answers out of turn, weakening, unwanted consequences, and the order of suspects."""

import json
import subprocess
from dataclasses import replace

import pytest

import assistant
import storage
import transcripts
from assistant.conversation.events import MemoryJournal
from assistant.errors import InputError
from assistant.owl import loading
from assistant.owl.document import Source
from assistant.session import starting
from tests.benchmarks.repair_expert import RepairExpert
from tests.dialogues.repair.test_dialogue import FALSE, OVERLAPPING, PETS, details, start
from tests.sessions import accepted, begin, ontology_text, source, theory
from transcripts import jsonl
from transcripts.verification import verify
from tui.cli import main

FERNS = """
SubClassOf(:Cat :Animal) SubClassOf(:Cat :Fern) SubClassOf(:Fern :Plant) SubClassOf(:Plant :Green)
SubClassOf(:Plant :Alive) DisjointClasses(:Animal :Plant) SubClassOf(:Kitten :Cat)
"""
CUPS = """
EquivalentClasses(:Cup ObjectIntersectionOf(:Vessel ObjectSomeValuesFrom(:has :Handle)))
EquivalentClasses(:Mug ObjectIntersectionOf(:Vessel ObjectSomeValuesFrom(:has :Handle)))
"""


def state(session):
    found = accepted(session, "status").state
    return theory(" ".join(found["remove"])), theory(" ".join(found["add"]))


def refused(session, line):
    before, reply = session.ledger.state, session.send(line)
    assert not reply.ok and session.ledger.state == before, reply.say
    return reply.say


def number_of(session, axioms):
    return list(session.context.listed).index(*theory(axioms)) + 1


@pytest.fixture
def verified(reasoner, tmp_path):
    def check(session):
        (path := tmp_path / "log.jsonl").write_bytes(jsonl.render(session.journal))
        assert verify(path, reasoner=reasoner).problem == ""
        for ending in ("md", "html", "csv", "ttl"):
            transcripts.write(session, tmp_path / f"log.{ending}")
        rows = (tmp_path / "log.csv").read_text("utf-8")
        assert all(str(axiom) in rows for axiom in session.position.outcome().added)
        resumed = starting.resume(MemoryJournal(session.journal.sources, session.journal.events), reasoner)
        assert accepted(resumed, "status").state == accepted(session, "status").state

    return check


def test_a_line_is_rejected_by_its_number_and_no_jargon_is_said(reasoner, verified):
    session = start(reasoner)
    shown = session.greeting.say + details(session)
    assert "`yes` would keep it" in shown and "`no` would remove it" in shown
    reply = accepted(session, f"reject {number_of(session, 'SubClassOf(:Cat :Plant)')}")
    assert reply.done and state(session) == (FALSE, set())
    assert not any(word in shown + reply.say for word in ("tableau", "black", "subsumption"))
    assert "no line 9" in refused(session, "accept 9")
    verified(session)


def test_an_axiom_that_was_removed_unasked_can_be_kept_and_one_undo_restores_all(reasoner, verified):
    session = start(reasoner)
    while session.prompt:
        accepted(session, "yes")
    (removed,), before = session.position.removed, session.ledger.state
    reply = accepted(session, "keep 1")
    assert "is the false one instead" in reply.say
    assert "set aside" in reply.say and removed not in session.position.removed
    assert len(session.position.removed) == 1
    assert "change 3" in refused(session, f"reject {removed}")
    accepted(session, "undo")
    assert session.ledger.state == before
    verified(session)


def test_an_answer_out_of_turn_reopens_what_only_minimality_had_removed(reasoner, verified):
    session = start(reasoner, OVERLAPPING)
    accepted(session, "accept D SubClassOf B")
    accepted(session, "reject A SubClassOf B")
    (removed,) = theory("SubClassOf(:D :C)")
    assert removed in session.position.decisions
    assert accepted(session, "reject B DisjointWith C").reopened == (removed,)
    verified(session)


def test_a_weakening_is_picked_by_number_undone_exported_and_verified(reasoner, verified, tmp_path):
    session = start(reasoner, FERNS)
    line = number_of(session, "SubClassOf(:Cat :Fern)")
    assert "1. Every cat is" in accepted(session, f"weaken {line}").say
    assert accepted(session, f"replace {line} with 1").done
    result = theory("SubClassOf(:Cat :Fern)"), theory("SubClassOf(:Cat ObjectIntersectionOf(:Alive :Green))")
    assert state(session) == result
    accepted(session, "undo")
    assert state(session) == (set(), set())
    accepted(session, "redo")
    accepted(session, f"export {tmp_path / 'out.ofn'}")
    assert loading.load(loading.gather([tmp_path / "out.ofn"])).axioms == theory(FERNS) - result[0] | result[1]
    accepted(session, "replace Cat SubClassOf Fern with Cat SubClassOf Alive")
    assert state(session) == (result[0], theory("SubClassOf(:Cat :Alive)"))
    verified(session)


def test_the_experts_own_replacement_is_checked(reasoner):
    session = start(reasoner, FERNS + "SubClassOf(:Dog :Animal)")
    assert "leaves Cat no members" in refused(session, "replace Cat SubClassOf Fern with Cat SubClassOf Plant")
    assert "leaves Dog no members" in refused(session, "replace Cat SubClassOf Fern with Dog SubClassOf Fern")
    assert "does not state" in refused(session, "replace Cat SubClassOf Alive with Cat SubClassOf Green")
    assert "`weaken` lists them" in refused(session, "replace 1 with 2")
    assert "is in no conflict" in accepted(session, "weaken Dog SubClassOf Animal").say
    accepted(session, "replace Cat SubClassOf Fern with Cat SubClassOf Alive; Kitten SubClassOf Green")
    assert state(session)[1] == theory("SubClassOf(:Cat :Alive) SubClassOf(:Kitten :Green)")


def test_a_replacement_that_a_correction_brings_into_conflict_is_asked_about(reasoner, verified):
    session = start(reasoner, PETS + "SubClassOf(:Green :Colour) DisjointClasses(:Colour :Animal)")
    accepted(session, "reject Green SubClassOf Colour")
    assert accepted(session, "replace Cat SubClassOf Plant with Cat SubClassOf Green").done
    assert not accepted(session, "change 1 to yes").done
    RepairExpert(theory("DisjointClasses(:Colour :Animal)")).finish(session)
    assert not reasoner.unsatisfiable(session.position.theory, session.setting.ontology.classes)
    verified(session)


@pytest.mark.parametrize(
    "line",
    [
        "replace 1 with no",
        "replace 1 with  Nope.",
        "replace answer 1 with no",
        "replace 1 to no",
        "replace #1: no",
        "replace 1 no",
    ],
)
def test_replace_with_an_answer_still_means_change(reasoner, line):
    session = start(reasoner)
    accepted(session, "yes")
    assert "Changed answer 1" in accepted(session, line).say


def test_the_closing_offers_to_keep_what_could_stay(reasoner, verified):
    session = start(reasoner, FERNS)
    said = accepted(session, "reject Cat SubClassOf Fern").say
    assert set(session.context.listed[1:]) == theory("SubClassOf(:Cat :Alive) SubClassOf(:Cat :Green)")
    assert "`keep 2`" in said and "Every kitten is a plant." in accepted(session, "losses").say
    assert "would be in a conflict too" in refused(session, "keep Cat SubClassOf Plant")
    assert "nothing to keep" in refused(session, "keep Plant SubClassOf Animal")
    accepted(session, "keep 2")
    assert len(state(session)[1]) == 1
    accepted(session, "undo")
    assert "could stay" not in accepted(session, "keep all").say
    assert state(session)[1] == theory("SubClassOf(:Cat :Alive) SubClassOf(:Cat :Green)")
    verified(session)


def test_wrong_starts_a_repair_of_an_accidental_equivalence(reasoner, verified):
    session = start(reasoner, CUPS)
    assert session.greeting.done
    assert "nothing to correct" in refused(session, "wrong Vessel SubClassOf Cup")
    assert "by logic alone" in refused(session, "wrong Cup SubClassOf Cup")
    assert not accepted(session, "wrong Cup EquivalentTo Mug").done
    assert "2. " in accepted(session, "weaken").say
    assert "nothing unwanted follows" in accepted(session, "replace it with 1").say
    assert not reasoner.entailed(session.position.theory, theory("EquivalentClasses(:Cup :Mug)"))
    verified(session)
    accepted(session, "retract 2")
    assert accepted(session, "yes").decided[0].because.startswith("Together with answer 3, it leads to the unwanted")
    verified(session)
    assert accepted(session, "retract 1").done and state(session) == (set(), set())


def test_wrong_on_a_stated_axiom_also_cuts_its_other_routes(reasoner, verified):
    session = start(reasoner, "SubClassOf(:A :C) SubClassOf(:A :B) SubClassOf(:B :C)")
    assert "still follow" in accepted(session, "reject A SubClassOf C").say
    assert not accepted(session, "wrong A SubClassOf C").done
    accepted(session, "accept A SubClassOf B")
    assert state(session)[0] == theory("SubClassOf(:A :C) SubClassOf(:B :C)")
    assert "answer 3" in refused(session, "wrong A SubClassOf B")
    verified(session)


def test_an_unwanted_fact_is_repaired(reasoner, verified):
    session = start(reasoner, "ClassAssertion(:Whale :moby) SubClassOf(:Whale :Fish)")
    accepted(session, "wrong moby Type Fish")
    RepairExpert(theory("SubClassOf(:Whale :Fish)")).finish(session)
    assert state(session)[0] == theory("SubClassOf(:Whale :Fish)")
    verified(session)


def test_a_file_of_unwanted_axioms_works_in_the_dialogue_and_the_list(reasoner, verified, tmp_path, capsys):
    unwanted = Source("no.txt", b"Cup SubClassOf Mug\nVessel SubClassOf Cup", "unwanted")
    session = begin(reasoner, "repair", [source(CUPS), unwanted])
    assert "1 unwanted axiom follows" in session.greeting.say
    accepted(session, "yes")
    verified(session)
    with pytest.raises(InputError, match="true by logic alone"):
        begin(reasoner, "repair", [source(CUPS), replace(unwanted, data=b"Cup SubClassOf Cup")])
    (tmp_path / "o.ofn").write_text(ontology_text(CUPS))
    (tmp_path / "no.txt").write_bytes(unwanted.data)
    assert not main(["repair", str(tmp_path / "o.ofn"), "--unwanted", str(tmp_path / "no.txt"), "--list", "--json"])
    listed = json.loads(capsys.readouterr().out)
    assert (len(listed["repairs"]), listed["method"]) == (2, "tableau")


def test_a_property_that_can_relate_nothing_is_mended_except_in_a_session_of_format_1(reasoner, verified):
    axioms = "DisjointClasses(:P :Q) ObjectPropertyDomain(:r :P) ObjectPropertyDomain(:s :Q) SubObjectPropertyOf(:r :s)"
    session = start(reasoner, axioms)
    assert "the property r can relate nothing" in session.greeting.say
    RepairExpert(theory("SubObjectPropertyOf(:r :s)")).finish(session)
    assert state(session)[0] == theory("SubObjectPropertyOf(:r :s)")
    verified(session)
    assert start(reasoner, axioms, format=1).greeting.done


def test_the_list_takes_the_classes_first_and_then_the_properties(tmp_path, capsys):
    def listed(axioms):
        (tmp_path / "o.ofn").write_text(ontology_text(axioms))
        assert not main(["repair", str(tmp_path / "o.ofn"), "--list", "--json"])
        return json.loads(capsys.readouterr().out)

    dead = "DisjointClasses(:P :Q) ObjectPropertyDomain(:r :P) ObjectPropertyDomain(:r :Q)"
    both, alone = listed(PETS + dead), listed(dead)
    assert [len(repair) for repair in both["repairs"]] == [1, 1, 1] and "1 property can still" in both["warnings"][0]
    assert {theory(*repair) for repair in alone["repairs"]} == {frozenset([axiom]) for axiom in theory(dead)}
    assert (alone["warnings"], alone["method"]) == ([], "tableau")


def test_what_is_new_is_asked_first(reasoner):
    for new in theory(OVERLAPPING):
        earlier = source(theory(OVERLAPPING) - {new}, "since")
        session = begin(reasoner, "repair", [source(OVERLAPPING), earlier])
        assert session.prompt.question.axiom == new
        assert "(asked now; new)" in details(session) and "since.ofn does not have it" in accepted(session, "why").say
    assert "not new" in begin(reasoner, "repair", [source(PETS), source(PETS, "since")]).greeting.say


def test_an_axiom_that_many_conflicts_share_is_asked_first(reasoner):
    heirs = "".join(f"SubClassOf(:C{n} :Shared) SubClassOf(:C{n} :Q)" for n in range(6))
    session = start(reasoner, f"SubClassOf(:Shared :P) DisjointClasses(:P :Q) {heirs}")
    assert RepairExpert(theory("SubClassOf(:Shared :P)")).finish(session) <= 3


@pytest.fixture
def project(tmp_path):
    def write(folder, imported, own):
        (tmp_path / folder / "imports").mkdir(parents=True)
        (tmp_path / folder / "imports/up.ofn").write_text(ontology_text(imported).replace("e/o>", "e/up>"))
        (tmp_path / folder / "edit.ofn").write_text(ontology_text(f"Import(<http://e/up>)\n{own}"))
        return tmp_path / folder / "edit.ofn"

    return write


UPSTREAM = (
    "DisjointClasses(:Tool :Event)\nSubClassOf(:Hammer :Tool)\nSubClassOf(:Strike :Event)\nSubClassOf(:Event :Item)"
)
OWN = "SubClassOf(:Mallet :Hammer)\nSubClassOf(:Mallet :Strike)"


def test_imported_axioms_come_last_and_a_fix_there_is_not_called_done(project, tmp_path):
    path = project("now", UPSTREAM, OWN)
    with assistant.Dialogue.repair(path, journal=storage.create(tmp_path / "s.ontotalk")) as dialogue:
        assert "(in up.ofn)" in dialogue.question["details"][0] and "<http://e/Tool>" in dialogue.send("ids").say
        for _ in range(2):
            assert "Mallet" in dialogue.question["axiom"]
            dialogue.send("yes")
        reply = dialogue.send("replace Strike SubClassOf Event with Strike SubClassOf Item")
        assert reply.done and "Done" not in reply.say and "the imported up.ofn" in reply.say
        assert "not yet mended" in dialogue.export(tmp_path / "out.ofn")
        dialogue.export(tmp_path / "fix.patch")
    subprocess.run(["git", "apply", tmp_path / "fix.patch"], cwd=path.parent, check=True)
    assert not assistant.check(path).unsatisfiable
    assert theory("SubClassOf(:Strike :Item)") <= loading.load(loading.gather([path])).axioms
    assert verify(tmp_path / "s.ontotalk").ok


def test_an_earlier_version_counts_with_its_own_imports_or_else_with_the_present_ones(project, tmp_path):
    path = project("now", UPSTREAM, OWN)
    before = project("before", UPSTREAM.replace("SubClassOf(:Hammer :Tool)", ""), OWN)
    with assistant.Dialogue.repair(path, since=before) as dialogue:
        assert dialogue.question["formal"] == "Hammer SubClassOf Tool"
    (alone := tmp_path / "elsewhere/old.ofn").parent.mkdir()
    alone.write_text(path.read_text().replace("SubClassOf(:Mallet :Strike)", ""))
    with assistant.Dialogue.repair(path, since=alone) as dialogue:
        assert dialogue.question["formal"] == "Mallet SubClassOf Strike"
        assert dialogue.question["details"][0].count("new") == 1


def test_elsewhere_wrong_points_to_the_repair(reasoner):
    session = begin(reasoner, "explore", [source(CUPS)], ["Cup", "Handle"])
    assert (
        "`ontotalk repair input.ofn` and say `wrong Cup SubClassOf Mug`"
        in accepted(session, "wrong Cup SubClassOf Mug").say
    )


def test_the_opening_tells_of_a_property_before_it_calls_it_a_root_cause(reasoner):
    text = f"{FERNS} ObjectPropertyDomain(:eats :Animal) ObjectPropertyDomain(:eats :Plant)"
    session = begin(reasoner, "repair", [source(text)])
    assert "The property eats can relate nothing. The root causes are in Cat and eats." in session.greeting.say


def test_short_previews_share_a_line(reasoner):
    session = begin(reasoner, "repair", [source(FERNS)])
    assert any("nothing yet. `no` would remove it" in paragraph.text for paragraph in session.prompt.details)
