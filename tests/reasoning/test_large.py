"""The large ontologies, and what happens where the complete reasoner cannot keep up."""

import json

import pytest

from assistant import Dialogue, check
from tests.data import DATA, needs_data
from tests.sessions import NS, accepted, begin, ontology_text, replies, run, source
from transcripts import write
from transcripts.verification import verify

HARD = (
    "SubClassOf(:Hard ObjectIntersectionOf(ObjectMinCardinality(41 :r ObjectUnionOf(:C :D)) "
    "ObjectMaxCardinality(20 :r :C) ObjectMaxCardinality(20 :r :D)))"
)
PLAIN_FAULT = "SubClassOf(:A :B) DisjointClasses(:A :B)"
FAULT_BY_CASES = "SubClassOf(:X ObjectSomeValuesFrom(:r ObjectUnionOf(:A ObjectIntersectionOf(:A :C))))"


@needs_data
@pytest.mark.parametrize("name", ["envo.obo.gz", "sio.owl.gz"])
def test_check_agrees_with_konclude(name):
    expected = json.loads((DATA / "large/expected.json").read_text())[f"large/{name}"]
    report = check(DATA / "large" / name)
    assert (report.logical_axioms, report.consistent, len(report.unsatisfiable)) == tuple(expected.values())
    assert report.complete


@pytest.mark.parametrize(
    ("mode", "empty", "complete"), [("auto", "AX", True), ("hermit", "AX", True), ("el", "A", False)]
)
def test_only_el_misses_a_fault_and_it_names_the_axiom(tmp_path, mode, empty, complete):
    (tmp_path / "o.ofn").write_text(ontology_text(f"{PLAIN_FAULT} {FAULT_BY_CASES}"))
    found = json.loads(run("check", tmp_path / "o.ofn", "--json", "--reasoner", mode).stdout)
    assert (found["unsatisfiable"], found["complete"]) == ([NS + name for name in empty], complete)
    assert any("X SubClassOf r some" in warning for warning in found["warnings"]) != complete


def test_el_is_complete_where_it_leaves_nothing_out(tmp_path):
    (tmp_path / "o.ofn").write_text(ontology_text(PLAIN_FAULT))
    assert check(tmp_path / "o.ofn", reasoner="el") == check(tmp_path / "o.ofn")


def test_a_time_out_costs_one_class_and_the_check_says_what_it_knows(tmp_path):
    (tmp_path / "o.ofn").write_text(ontology_text(f"{HARD} {PLAIN_FAULT} {FAULT_BY_CASES}"))
    result = run("check", tmp_path / "o.ofn", "--json", "--timeout", "1")
    found = json.loads(result.stdout)
    assert (result.returncode, found["complete"], found["undecided"]) == (1, False, [NS + "Hard"])
    assert found["unsatisfiable"] == [NS + "A", NS + "X"]
    assert "--reasoner el" in found["warnings"][-1]


@pytest.mark.parametrize("kind", ["explore", "revise"])
def test_a_dialogue_does_not_wait_for_a_hard_class_elsewhere(tmp_path, kind):
    (tmp_path / "o.ofn").write_text(ontology_text(f"{HARD} SubClassOf(:Cat :Animal) Declaration(Class(:Pet))"))
    (tmp_path / "c.txt").write_text("Cat SubClassOf Pet")
    options = ["-a", "Cat", "-a", "Pet"] if kind == "explore" else ["--candidates", tmp_path / "c.txt"]
    (first,) = replies(run(kind, tmp_path / "o.ofn", *options, "--json", timeout=50))
    assert "undetermined" not in first["question"]


@pytest.mark.parametrize(("mode", "named"), [("auto", "saturation"), ("hermit", "HermiT"), ("el", "can miss things")])
def test_a_session_keeps_its_reasoner_and_its_events_name_it(reasoner, tmp_path, mode, named):
    axioms = "EquivalentClasses(:D ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C))) SubClassOf(:A :B)"
    proposed = source("SubClassOf(:A ObjectSomeValuesFrom(:r :C)) SubClassOf(:A :D)", "candidates")
    session = begin(reasoner, "revise", [source(axioms), proposed], mode=mode)
    assert accepted(session, "yes").done
    decider = session.journal.events[-1].data["reasoner"]
    assert named in session.journal.events[0].data["reasoner"] and ("HermiT" in decider) <= (mode == "hermit")
    with Dialogue.resume(session.journal) as resumed:
        assert resumed.session.setting.reasoner.mode == mode
        write(resumed.session, tmp_path / "log.jsonl")
    assert verify(tmp_path / "log.jsonl", reasoner=reasoner).decisions == 1
