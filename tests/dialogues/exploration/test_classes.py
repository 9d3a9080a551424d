"""Classes as examples: which questions they lead to, and what the answers do."""

import random

import pytest

from assistant import Dialogue
from assistant.conversation.events import MemoryJournal
from assistant.errors import InputError
from assistant.owl import loading
from assistant.owl import model as m
from assistant.session import starting
from tests.benchmarks import classes as tables
from tests.data import DATA, EXPECTED, needs_data
from tests.sessions import NS, accepted, begin, ontology_text, replies, run, source, theory


def below(parents, *classes):
    return " ".join(f"SubClassOf(:{cls} :{parent})" for cls in classes for parent in parents.split())


BONES = " ".join(
    [
        below("Bone", "Limb", "Endochondral", "Skull"),
        below("Limb Endochondral", "Femur", "Tibia", "Fibula", "Radius", "Humerus"),
        below("Limb", "Ulna"),
        below("Endochondral", "Rib", "Vertebra"),
        below("Skull", "Frontal", "Parietal", "Stapes"),
        below("Endochondral", "Stapes"),
        "Declaration(Class(:Muscle))",
    ]
)
KINDS = ["Limb", "Endochondral", "Skull"]


def bones(reasoner, more="", attributes=KINDS, **options):
    return begin(reasoner, "explore", [source(f"{BONES} {more}")], attributes, **options)


def rule(session):
    question = session.prompt.to_json()
    return question["premise"], question["conclusion"]


def asked_until_done(session):
    asked = []
    while session.prompt:
        asked.append(rule(session))
        accepted(session, "unknown")
    return asked


def test_a_gap_comes_first_with_its_evidence_and_a_yes_names_the_class_that_gains(reasoner):
    session = bones(reasoner)
    assert rule(session) == (["Limb"], ["Endochondral"])
    assert session.prompt.text.startswith("5 of the 6 kinds of limb") and "Ulna" in session.prompt.text
    assert session.prompt.offered == ("Ulna",)
    said = accepted(session, "yes").say
    assert "1 class gains a parent" in said and "ulna" in said and "femur" not in said
    assert accepted(session, "status").state["objects"]["Ulna"]["has"] == ["Limb", "Endochondral"]
    assert "1 class loses a parent" in accepted(session, "undo").say


def test_a_class_as_a_counterexample_is_some_member_of_it(reasoner):
    session = bones(reasoner)
    assert "Understood: some Ulna" in accepted(session, "no Ulna").say
    objects = accepted(session, "status").state["objects"]
    assert objects["Ulna"] == {"has": ["Limb"], "lacks": []}
    assert objects["some Ulna"] == {"has": ["Limb"], "lacks": ["Endochondral"]}
    (member,) = session.position.named
    assert m.ClassAssertion(m.Class(NS + "Ulna"), member) in session.position.outcome().added
    assert "contradicts the ontology" in session.send("change 1 to no Femur").say


def test_two_answers_about_one_class_may_mean_different_members(reasoner):
    session = bones(reasoner)
    accepted(session, "no Ulna: Skull")
    accepted(session, "reject Ulna SubClassOf Skull")
    assert sorted(session.position.named.values()) == ["some Ulna", "some Ulna 2"]


@pytest.mark.parametrize(
    "more",
    [
        "DisjointClasses(:Ulna :Endochondral)",
        "SubClassOf(:Arm ObjectSomeValuesFrom(:has :Ulna)) "
        "SubClassOf(:Arm ObjectAllValuesFrom(:has ObjectComplementOf(:Endochondral)))",
    ],
)
@pytest.mark.parametrize("large", [False, True])
def test_no_rule_is_asked_that_would_empty_a_class(reasoner, more, large, monkeypatch):
    if large:
        monkeypatch.setattr("assistant.dialogues.exploration.classes.SMALL_ONTOLOGY", 0)
    assert (["Limb"], ["Endochondral"]) not in asked_until_done(bones(reasoner, more))


def test_what_a_crowd_speaks_against_is_presumed_listed_and_asked_on_request(reasoner):
    session = bones(reasoner)
    accepted(session, "yes")
    reply = accepted(session, "no Frontal")  # Nine of the eleven bones are now endochondral.
    count = accepted(session, "status").state["presumed"]
    assert reply.done and f"{count} rules are presumed false" in reply.say and "is complete" not in reply.say
    listed = accepted(session, "presumed").state["presumed"]
    assert len(listed) == count and {"premise": ["Endochondral"], "conclusion": ["Limb"], "fit": 6, "of": 9} in listed
    before = session.position.outcome().added
    accepted(session, "challenge 2")
    assert rule(session) == (listed[1]["premise"], listed[1]["conclusion"])
    assert session.position.outcome().added == before and not session.position.decisions
    assert accepted(session, "undo").done
    accepted(session, "challenge all")
    assert (["Endochondral"], ["Limb"]) in asked_until_done(session)
    assert accepted(session, "status").state["presumed"] == 0


def test_questions_and_exported_rules_stay_within_the_scope(reasoner):
    more = "SubClassOf(:Femur ObjectSomeValuesFrom(:in :Leg)) SubClassOf(:Biceps ObjectSomeValuesFrom(:in :Leg))"
    session = bones(reasoner, more, ["Endochondral", "in some Leg"], within="Limb")
    assert rule(session) == ([], ["Endochondral"]) and session.prompt.to_json()["within"] == NS + "Limb"
    assert set(accepted(session, "status").state["objects"]) == {"Femur", "Tibia", "Fibula", "Radius", "Humerus"}
    assert not session.send("impossible").ok
    accepted(session, "yes")
    assert set(session.position.outcome().added) == theory("SubClassOf(:Limb :Endochondral)")
    accepted(session, "change 1 to no tailbone")
    assert m.Class(NS + "Limb") in {axiom.type for axiom in session.position.outcome().added}


def test_an_answer_keeps_its_scope_when_more_attributes_widen_it(reasoner):
    session = bones(reasoner, "SubClassOf(:Skull :Flat) SubClassOf(:Flat :Bone)", ["Limb", "Endochondral"])
    assert accepted(session, "status").state["within"] == NS + "Bone"
    accepted(session, "challenge Bone SubClassOf Endochondral")
    accepted(session, "yes")
    accepted(session, "add Muscle")
    state = accepted(session, "status").state
    assert state["within"] is None
    assert {"premise": ["Limb"], "conclusion": ["Endochondral"]} in state["implications"]
    assert all(implication["premise"] for implication in state["implications"])


def test_a_scope_that_is_no_class_with_members_is_refused(reasoner):
    for within, cause in (("Nowhere", "I know no"), ("Limb and Skull", "an expression"), ("owl:Nothing", "no members")):
        with pytest.raises(InputError, match=cause):
            bones(reasoner, within=within)


def test_individuals_keep_the_method_of_the_paper(reasoner):
    many = " ".join(f"ClassAssertion(:Femur :f{number})" for number in range(20))
    for session in (bones(reasoner, examples="individuals"), bones(reasoner, many)):
        state = accepted(session, "status").state
        assert state["within"] is None and not state["presumed"] and "Femur" not in state["objects"]
    assert {"Femur", "f1"} <= set(accepted(bones(reasoner, many, examples="classes"), "status").state["objects"])


def test_a_session_from_before_there_were_options_resumes_with_individuals(reasoner):
    journal = bones(reasoner, examples="individuals").journal
    for option in ("examples", "within"):
        del journal.events[0].data["options"][option]
    session = starting.resume(MemoryJournal(journal.sources, journal.events), reasoner)
    assert rule(session) == ([], KINDS) and session.prompt.question.within == m.THING


@pytest.mark.parametrize("examples", ["individuals", "classes"])
def test_yes_reads_as_impossible_only_where_it_is(reasoner, examples):
    rng, attributes = random.Random(1), list("ABCDEF")
    axioms = " ".join(below(attribute, f"K{attribute}") for attribute in attributes)
    session, seen = begin(reasoner, "explore", [source(axioms)], attributes, examples=examples), set()
    for number in range(25):
        if not session.prompt:
            break
        question = session.prompt.question
        after = session.position.theory | {question.axiom}
        if "impossible" in session.prompt.text:
            assert not reasoner.satisfiable(after, question.subject)
        seen.add("impossible" in session.prompt.text)
        if not session.send("impossible" if number > 3 and rng.random() < 0.6 else f"no x{number}: none").ok:
            accepted(session, "unknown")
    assert seen == {False, True}


def test_the_table_and_the_lattice_have_the_classes(reasoner, tmp_path):
    session = bones(reasoner, "DisjointClasses(:Limb :Skull)")
    assert session.panel().table.objects[0] == "Ulna" and session.panel().table.rows[0] == "+?-"
    assert "Endochondral, Skull: Stapes" in accepted(session, "lattice").say
    accepted(session, "no Ulna")
    for flag, count in (("", 12), ("--no-examples", 11)):
        accepted(session, f"export {tmp_path / 'table.csv'} {flag}")
        assert len((tmp_path / "table.csv").read_text().splitlines()) == 1 + count


def test_the_options_reach_the_api_and_the_lattice_command(tmp_path):
    (path := tmp_path / "bones.ofn").write_text(ontology_text(BONES))
    with Dialogue.explore(path, ["Endochondral", "Skull"], within="Limb", examples="classes") as dialogue:
        assert dialogue.question["within"] == NS + "Limb"
        assert dialogue.send("no tailbone").ok
        dialogue.export(tmp_path / "out.ofn", no_examples=True)
    assert "tailbone" not in (tmp_path / "out.ofn").read_text()
    for examples, extent in (("auto", ["Stapes"]), ("individuals", [])):
        (lattice,) = replies(
            run("lattice", path, "-a", "Endochondral", "-a", "Skull", "--examples", examples, "--json")
        )
        assert [concept["extent"] for concept in lattice["concepts"] if len(concept["intent"]) == 2] == [extent]


def test_a_place_with_a_gap_is_suggested_first_and_brings_its_scope(reasoner):
    session = bones(reasoner, attributes=())
    assert "1. kinds of Limb (1 likely gap): Endochondral" in session.prompt.to_json()["details"][1]
    accepted(session, "1")
    assert session.prompt.question.axiom in theory("SubClassOf(:Limb :Endochondral)")
    resumed = starting.resume(MemoryJournal(session.journal.sources, session.journal.events), reasoner)
    assert accepted(resumed, "status").state["within"] == NS + "Limb"


def test_on_random_tables_as_classes_the_theory_is_exact_and_gaps_are_mended(reasoner):
    rng, attributes, due = random.Random(5), list("ABCDE"), 0
    for seed in range(6):
        rows = {f"K{i}": {a for a in attributes if rng.random() < 0.5} for i in range(rng.randint(5, 30))}
        rows = {name: has | {"E"} if {"A", "B"} <= has or "C" in has else has for name, has in rows.items()}
        assert tables.is_exact(tables.explore(reasoner, rows, attributes)[1], rows, attributes)
        dropped = tables.drop(rows, seed, 0.08)
        objects = tables.explore(reasoner, rows, attributes, dropped)[1]["objects"]
        wanted = tables.recoverable(rows, attributes, dropped)
        assert all(attribute in objects[name]["has"] for name, attribute in wanted)
        due += len(wanted)
    assert due


@needs_data
@pytest.mark.parametrize("name", tables.TABLES)
def test_a_table_as_classes_takes_at_most_twice_its_base(reasoner, name):
    rows, attributes = tables.read(name)
    typed, state = tables.explore(reasoner, rows, attributes)
    assert len(typed) <= 2 * EXPECTED[f"contexts/{name}.cxt"]["base"] and tables.is_exact(state, rows, attributes)


@needs_data
def test_pizza_is_about_pizzas(reasoner):
    sources = loading.gather([DATA / "incoherent/pizza.owl"])
    session = begin(reasoner, "explore", sources, ["CheeseyPizza", "MeatyPizza", "VegetarianPizza"])
    state = accepted(session, "status").state
    assert state["within"].endswith("#Pizza") and "America" not in state["objects"]
    assert state["objects"]["Margherita"] == {"has": ["CheeseyPizza", "VegetarianPizza"], "lacks": ["MeatyPizza"]}
    assert asked_until_done(session) == [(["VegetarianPizza"], ["CheeseyPizza"]), (["MeatyPizza"], ["CheeseyPizza"])]
