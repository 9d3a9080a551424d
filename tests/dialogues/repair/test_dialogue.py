import math

import pytest

from assistant import examples
from assistant.dialogues.repair import position as repair_position
from assistant.dialogues.repair.conflicts import Budget
from assistant.errors import InputError, Undetermined
from assistant.owl import loading
from assistant.owl.document import Source
from tests.benchmarks.repair_expert import RepairExpert, plant
from tests.data import DATA, EXPECTED, needs_data
from tests.dialogues.repair import brute
from tests.sessions import accepted, begin, source, theory

PETS = """
SubClassOf(:Cat :Animal) SubClassOf(:Cat :Plant) DisjointClasses(:Animal :Plant) SubClassOf(:Plant :Green)
SubClassOf(:Kitten :Cat) SubClassOf(:Owner ObjectSomeValuesFrom(:owns :Cat))
"""
FALSE = theory("SubClassOf(:Cat :Plant)")
OVERLAPPING = """
SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C) SubClassOf(:D :B) SubClassOf(:D :C) SubClassOf(:E :B)
SubClassOf(:E :C)
"""


def start(reasoner, axioms=PETS, protect="", **options):
    extra = [Source("keep.txt", protect.encode(), "protect")] if protect else []
    return begin(reasoner, "repair", [source(axioms), *extra], **options)


def details(session):
    return "\n".join(paragraph.plain() for paragraph in session.prompt.details)


def restart(session):
    while session.ledger.state.answers:
        accepted(session, "undo")


def test_the_demo_has_two_false_axioms_and_runs_on_the_tableau(reasoner):
    session = begin(reasoner, "repair", loading.gather([str(examples.FOLDER / "vehicles.ofn")]))
    false = {"Every bicycle is a boat", "Every pedal boat has a part that is a jet engine"}
    expert = RepairExpert(
        frozenset(a for a in session.setting.theory if session.position.renderer.sentence(a) in false)
    )
    assert "labelled tableau" in accepted(session, "why").say
    assert expert.finish(session) <= 6
    assert len(expert.false) == 2
    assert session.position.removed == expert.false


def test_root_causes_are_told_from_inherited_faults_and_the_conflict_is_in_words(reasoner):
    session = start(reasoner)
    assert "The root cause is in Cat. Kitten and Owner merely inherit a fault." in session.greeting.say
    first, second = session.prompt.details[:2]
    assert "Cat cannot have members" in first.text
    assert [line.formal.split(" (")[0] for line in first.lines][-1] == "3. Animal DisjointWith Plant"
    assert "Every cat is a plant." in first.plain()
    assert second.text == "Kitten and Owner merely inherit the fault."
    assert session.panel().sections[0].total == 1


def test_the_last_question_and_the_closing_show_what_goes_and_what_is_lost(reasoner):
    session = start(reasoner)
    accepted(session, "accept Cat SubClassOf Animal")
    preview = details(session)
    assert "`yes` would keep it, and remove 1 axiom, which finishes the repair:" in preview
    assert "`no` would remove it, which finishes the repair." in preview
    reply = accepted(session, RepairExpert(FALSE).answer(session.prompt))
    assert reply.done
    for text in (preview, reply.say):
        assert "Every cat is green." in text or "Every cat is a green." in text
        assert "Every kitten is a plant." in text
    assert accepted(session, "status").state["remove"] == [str(*FALSE)]


def test_lost_subsumptions_include_inferred_ones_of_healthy_classes(reasoner):
    definition = theory("EquivalentClasses(:Parent ObjectSomeValuesFrom(:has :Child))")
    axioms = definition | theory(
        "SubClassOf(:Mother ObjectSomeValuesFrom(:has :Child)) SubClassOf(:Parent :Adult) SubClassOf(:Mother :Adult)"
        "SubClassOf(:Monk ObjectSomeValuesFrom(:has :Child)) DisjointClasses(:Monk :Parent)"
    )
    lost = start(reasoner, axioms).position.losses.lost(definition, frozenset(), True)
    assert set(lost) == theory("SubClassOf(:Mother :Parent)")


def test_export_removes_the_repair_and_nothing_else(reasoner, tmp_path):
    session = start(reasoner, PETS + 'AnnotationAssertion(rdfs:label :Cat "cat")')
    RepairExpert(FALSE).finish(session)
    accepted(session, f"export {tmp_path / 'out.ofn'}")
    written = loading.load(loading.gather([str(tmp_path / "out.ofn")]))
    assert {s.axiom for s in session.setting.ontology.statements} ^ {s.axiom for s in written.statements} == FALSE


def test_why_explains_empty_classes_before_and_after_and_automatic_removals(reasoner):
    session = start(reasoner)
    assert "Kitten cannot have members, because:\n  Every kitten is a cat." in accepted(session, "why Kitten").say
    assert "Of the 3 possible repairs, 1 would remove" in accepted(session, "why").say
    accepted(session, "accept Cat SubClassOf Animal")
    accepted(session, "accept Animal DisjointWith Plant")
    assert "In the original ontology Kitten could not have members" in accepted(session, "why Kitten").say
    reason = accepted(session, "why Cat SubClassOf Plant").say
    assert all(part in reason for part in ("is removed", "(from answer 1)", "(from answer 2)"))
    assert "does not follow" in accepted(session, "why Green").say


def test_a_correction_that_confirms_a_whole_conflict_sets_another_answer_aside(reasoner):
    session = start(reasoner, OVERLAPPING)
    RepairExpert(theory("SubClassOf(:A :B) SubClassOf(:D :B) SubClassOf(:E :B)")).finish(session)
    restart(session)
    while session.prompt:
        accepted(session, "unknown")
    numbers = [answer.number for answer in session.ledger.state.answers]
    replies = [accepted(session, f"change {number} to yes") for number in numbers]
    assert any("set aside" in reply.say for reply in replies)
    assert not reasoner.unsatisfiable(frozenset(session.position.stance.confirmed), session.setting.ontology.classes)


def test_a_yes_that_completes_an_unseen_conflict_is_refused(reasoner):
    session = start(reasoner)
    accepted(session, "yes")
    accepted(session, "skip")
    last = session.position.moved(session.ledger.state)
    accepted(session, "yes")
    first, skipped, third = session.ledger.state.answers
    grounds = last.contradiction([first, third], type(first)(4, skipped.question, first.response))
    assert grounds.headline == "Keeping this axiom leaves Cat no members"


def test_a_skipped_question_returns_last_and_unknown_removes_nothing(reasoner):
    session = start(reasoner)
    asked = []
    for _ in range(4):
        asked.append(session.prompt.question)
        accepted(session, "skip")
    assert len(set(asked)) == 3
    assert asked[3] == asked[0]
    assert "You skipped this" in details(session)
    for _ in range(3):
        reply = accepted(session, "unknown")
    assert reply.done
    assert "not finished" in reply.say
    assert "3 classes still cannot have members" in reply.say
    outcome = session.position.outcome()
    assert (outcome.removed, len(outcome.open)) == ({}, 3)


def test_an_unknown_axiom_that_the_other_answers_condemn_is_removed_openly(reasoner):
    session = start(reasoner)
    doubted = session.prompt.question.axiom
    accepted(session, "unknown")
    accepted(session, "yes")
    assert [decision.axiom for decision in accepted(session, "yes").decided] == [doubted]


def test_a_coherent_ontology_is_done_at_once(reasoner):
    session = start(reasoner, "SubClassOf(:A :B)")
    assert session.greeting.done
    assert "nothing to repair" in session.greeting.say
    assert accepted(session, "status").state["remove"] == []


def test_an_inconsistent_ontology_ends_consistent_with_every_class_satisfiable(reasoner, hermit):
    session = start(reasoner, PETS + "ClassAssertion(:Dog :rex) ClassAssertion(ObjectComplementOf(:Dog) :rex)")
    assert "is inconsistent" in session.greeting.say
    assert "The ontology is inconsistent, because" in accepted(session, "why inconsistent").say
    RepairExpert(FALSE | theory("ClassAssertion(:Dog :rex)")).finish(session)
    assert len(session.position.removed) == 2
    assert not hermit.unsatisfiable(session.position.theory, session.setting.ontology.classes)


def test_one_class_is_repaired_alone_and_its_root_is_named(reasoner):
    session = start(reasoner, PETS + OVERLAPPING, target="Kitten")
    assert "Kitten inherits its fault from Cat" in details(session)
    RepairExpert(theory("SubClassOf(:Kitten :Cat)")).finish(session)
    assert session.position.removed == theory("SubClassOf(:Kitten :Cat)")


def test_protected_axioms_are_shown_but_never_asked_about(reasoner):
    session = start(reasoner, protect="Animal DisjointWith Plant")
    assert "(protected)" in details(session)
    assert RepairExpert(FALSE).finish(session) == 1
    settled = start(reasoner, protect="Animal DisjointWith Plant\nCat SubClassOf Animal").greeting
    assert settled.done
    assert settled.decided[0].because == "Together with the protected axioms, it leaves Cat no members."
    with pytest.raises(InputError, match="No repair is possible"):
        start(reasoner, protect="Animal DisjointWith Plant\nCat SubClassOf Animal\nCat SubClassOf Plant")


def test_a_time_out_is_reported_and_never_taken_for_success(reasoner, monkeypatch):
    monkeypatch.setattr(repair_position, "Budget", lambda: Budget(0, 0, 0))
    session = start(reasoner, OVERLAPPING)

    def give_up(*arguments):
        raise Undetermined("No answer in time.")

    monkeypatch.setattr(reasoner, "unsatisfiable", give_up)
    while session.prompt:
        reply = accepted(session, "yes")
    assert "I could not check that nothing else is wrong" in reply.say
    assert "Done" not in reply.say
    assert not accepted(session, "status").state["complete"]


@pytest.mark.parametrize("budget", [Budget(), Budget(0, 0, 0)])
def test_a_simulated_expert_ends_on_every_repair_that_can_be_planted(reasoner, monkeypatch, budget):
    monkeypatch.setattr(repair_position, "Budget", lambda: budget)
    for seed in range(4):
        axioms = brute.broken_terminology(1000 + seed, least_repairs=6)
        session, asked = start(reasoner, axioms), []
        for repair in brute.repairs(axioms, brute.EVERYTHING):
            asked.append(RepairExpert(repair).finish(session))
            assert session.position.removed == repair
            restart(session)
        assert not budget.tableau or sum(asked) / len(asked) <= math.log2(len(asked)) + 2


@needs_data
@pytest.mark.parametrize("path", [p for p in EXPECTED if p.startswith("incoherent/") and "tambis" not in p])
def test_planted_repairs_of_real_ontologies_are_found_in_few_questions(reasoner, path):
    session = begin(reasoner, "repair", loading.gather([str(DATA / path)]))
    faults, total, asked = session.position.task.faults, session.position.diagnosis.tally.total, []
    assert total == EXPECTED[path].get("repairs", total) > EXPECTED[path].get("repairs_more_than", 0)
    for seed in range(8 if total < 100 else 1):
        restart(session)
        expert = RepairExpert(plant(faults, seed))
        asked.append(expert.finish(session))
        assert session.position.removed == expert.false
    assert not reasoner.unsatisfiable(session.position.theory, session.setting.ontology.classes)
    assert total > 100 or sum(asked) / len(asked) <= math.log2(total) + 2


def test_among_a_vast_number_of_repairs_one_wrong_axiom_takes_few_questions(reasoner):
    false = "DisjointClasses(:Fruit :Food)"
    session = start(reasoner, false + "".join(f"SubClassOf(:F{n} :Fruit) SubClassOf(:F{n} :Food)" for n in range(30)))
    assert session.position.diagnosis.tally.total == 2**30 + 1
    assert RepairExpert(theory(false)).finish(session) <= 5
    assert session.position.removed == theory(false)


def test_classes_that_share_one_conflict_are_both_root_causes(reasoner):
    session = start(reasoner, "EquivalentClasses(:A :B) DisjointClasses(:A :B) SubClassOf(:C :B)")
    assert "The root causes are in A and B. C merely inherits a fault." in session.greeting.say


def test_many_heirs_beyond_alc_do_not_use_up_the_budget(reasoner):
    root = "SubClassOf(:A ObjectMinCardinality(2 :r)) FunctionalObjectProperty(:r)"
    state = accepted(start(reasoner, root + "".join(f"SubClassOf(:H{n} :A)" for n in range(600))), "status").state
    assert (state["repairs"], state["complete"], state["method"]) == (2, True, "blackbox")
