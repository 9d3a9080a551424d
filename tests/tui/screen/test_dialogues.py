"""Whole dialogues of the three kinds, each with a wrong answer that is corrected."""

import pytest

from assistant.conversation.answers import spelled
from assistant.conversation.quoting import quote
from assistant.owl import loading
from tests.tui.screen.driving import WIDE, demo, on_file, running

pytestmark = pytest.mark.usefixtures("one_jvm")

ANIMALS = {
    "sparrow": {"Bird", "can fly", "lays eggs"},
    "penguin": {"Bird", "lays eggs"},
    "dog": {"Mammal"},
    "bat": {"Mammal", "can fly"},
    "salmon": {"Fish", "lays eggs"},
    "shark": {"Fish"},
}
ATTRIBUTES = ("Bird", "Mammal", "Fish", "can fly", "lays eggs")
KINDS_OF = {
    "Lemon": {"CitrusFruit", "Fruit", "PlantProduct", "Food"},
    "Carrot": {"RootVegetable", "Vegetable", "PlantProduct"},
    "Cheddar": {"Cheese", "DairyProduct", "AnimalProduct", "Food"},
    "Banana": {"Fruit", "Food"},
    "Egg": {"AnimalProduct"},
}


def short(entity):
    return entity.iri.rpartition("#")[2]


def zoologist(question):
    premise, conclusion = set(spelled(question.premise)), set(spelled(question.conclusion))
    for name, has in ANIMALS.items():
        if premise <= has and not conclusion <= has:
            return f"no {name}: " + ", ".join("not " * (a not in has) + quote(a) for a in ATTRIBUTES)
    return "y"


def is_true_of_food(axiom):
    sub, sup = str(axiom).removesuffix(">)").split("> <")
    return sup.rpartition("#")[2] in KINDS_OF[sub.rpartition("#")[2]]


def is_true_of_vehicles(axiom):
    return {short(entity) for entity in axiom.signature} not in (
        {"Bicycle", "Boat"},
        {"PedalBoat", "hasPart", "JetEngine"},
    )


async def finish(user, expert):
    while prompt := user.chat.prompt:
        count = len(user.answers)
        await user.say(expert(prompt.question))
        assert len(user.answers) == count + 1, user.text
    assert "Finished" in user.text


async def test_an_exploration_is_corrected_from_the_history_and_exported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with running(demo()) as user:
        assert "every bird" in user.chat.prompt.text
        await user.click("y Yes")
        await user.press("f2", "enter", "down", "enter")
        await user.type("pen")
        await user.press("tab", "down")
        await user.press("l")
        assert "✓ penguin refutes the question" in user.text
        await user.press("enter")
        assert "No longer known" in user.text
        assert user.answers == [("yes", "live")]
        await user.press("enter")
        assert user.answers == [("yes", "replaced"), ('no penguin: not "can fly"', "live")]

        await finish(user, zoologist)
        for rule in user.session.send("status").state["implications"]:
            assert all(set(rule["conclusion"]) <= has for has in ANIMALS.values() if set(rule["premise"]) <= has)
        await user.click("Export the result")
        assert "animals-completed.patch" in user.text
        await user.press("down", "enter")
    exported = loading.load(loading.gather([str(tmp_path / "animals-completed.ofn")]))
    assert "shark" in map(short, exported.individuals)


async def test_a_review_is_corrected_by_clicking_the_wrong_answer():
    async with running(demo("revise"), WIDE) as user:
        right = is_true_of_food(user.chat.prompt.question.axiom)
        await user.say("n" if right else "y")
        await user.click("✓ answer 1")
        await user.click(f"Change to {'yes' if right else 'no'}", times=2)
        assert [standing for _, standing in user.answers] == ["replaced", "live"]
        await finish(user, lambda question: "y" if is_true_of_food(question.axiom) else "n")
        state = user.session.send("status").state
        assert len(state["approved"]) == sum(map(len, KINDS_OF.values()))
        assert all(map(is_true_of_food, state["approved"]))
        assert f"Approved  {len(state['approved'])}" in user.text


async def test_a_repair_is_corrected_with_undo_and_redo():
    async with running(demo("repair")) as user:
        await user.say("n" if is_true_of_vehicles(user.chat.prompt.question.axiom) else "y")
        await user.press("ctrl+z")
        assert user.answers[0][1] == "undone"
        await user.press("ctrl+y")
        assert user.answers[0][1] == "live"
        await user.press("f2", "enter", "enter")
        assert user.answers[0][1] == "retracted"
        await finish(user, lambda question: "y" if is_true_of_vehicles(question.axiom) else "n")
        removed = user.session.position.outcome().removed
        assert len(removed) == 2
        assert not any(map(is_true_of_vehicles, removed))


async def test_an_inconsistent_ontology_is_repaired_first_and_then_explored(tmp_path):
    axioms = "ClassAssertion(:A :x) ClassAssertion(:B :x) DisjointClasses(:A :B)"
    async with running(on_file(tmp_path / "bad.ofn", axioms, attributes=("A", "B"))) as user:
        await user.click("Repair it first")
        await user.say("no")
        await user.click("Go on with the repaired ontology")
        await user.sees("Completing bad.ofn")
        assert user.session.setting.health.consistent


async def test_the_word_repair_leaves_an_exploration_of_empty_classes_for_a_repair(tmp_path):
    axioms = "SubClassOf(:C :A) SubClassOf(:C :B) DisjointClasses(:A :B)"
    async with running(on_file(tmp_path / "empty.ofn", axioms, attributes=("A", "B"))) as user:
        await user.say("repair")
        await user.sees("Repairing empty.ofn")
