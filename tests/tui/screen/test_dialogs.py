import asyncio

import pytest

from tests.tui.screen.driving import on_file, running

TWO_CONCLUSIONS = ",a,b,c\nx,x,x,x\ny,,,\nz,,x,\nw,,,x\n"
ZOO = """SubClassOf(:Bird :Animal) SubClassOf(:Fish :Animal) SubClassOf(:Owl :Bird) SubClassOf(:Oak :Plant)
AnnotationAssertion(rdfs:label :Owl "night bird")"""


def row(user, name):
    return next(line for line in user.text.splitlines() if line.startswith(f"│ {name}  "))


async def test_the_form_locks_what_follows_and_unlocks_it_again(pets):
    async with running(pets) as user:
        await user.say("yes", "yes", "impossible", "no")
        assert "■ has" in row(user, "furry")
        assert "■ lacks" in row(user, "swims")
        await user.click("○ has")
        assert "● has" in row(user, "flies")
        await user.press("up", "l")
        assert "■ has" in row(user, "feathered")
        assert "locked: follows" in row(user, "feathered")
        await user.press("down", "u")
        assert "● unknown" in row(user, "feathered")


async def test_the_form_tells_whether_it_refutes_and_records_only_then(tmp_path):
    async with running(on_file(tmp_path / "t.csv", TWO_CONCLUSIONS)) as user:
        await user.say("no", "frog, green")
        assert "refutes nothing yet" in user.text
        assert user.answers == []
        await user.press("h", "down", "h")
        assert "✗ It refutes nothing" in user.text
        await user.press("right")
        assert "✓ frog, green refutes" in user.text
        await user.press("enter")
        assert user.answers == [('no "frog, green": b, not c', "live")]


async def test_a_known_name_brings_what_is_known_of_it(pets):
    async with running(pets) as user:
        await user.say("no")
        await user.type("rob")
        await user.press("tab")
        assert "✗ That contradicts what is known" in user.text
        await user.press("enter")
        assert "Not recorded" in user.text


async def test_leaving_the_form_does_not_make_the_next_slip_a_counterexample(pets):
    async with running(pets) as user:
        await user.say("no")
        await user.press("escape")
        await user.say("qwerty")
        assert user.answers == []


async def test_part_of_a_conclusion_is_ticked(tmp_path):
    async with running(on_file(tmp_path / "t.csv", TWO_CONCLUSIONS)) as user:
        await user.say("o")
        await user.press("down", "space", "enter")
        assert user.answers == [("yes only c", "live")]


async def test_the_history_is_searched_and_previews_a_retraction(pets):
    async with running(pets) as user:
        await user.say("yes", "note from a field guide", "yes", "impossible")
        await user.press("f2")
        await user.type("guide")
        assert "1 of 3 answers" in user.text
        assert "would reopen" in user.text
        assert {standing for _, standing in user.answers} == {"live"}
        await user.press("enter", "enter")
        assert [standing for _, standing in user.answers] == ["retracted", "live", "live"]


async def test_correcting_a_counterexample_starts_from_what_was_said(pets):
    async with running(pets) as user:
        await user.say("no emu: swims")
        await user.press("f2", "enter", "down", "enter")
        assert "● has" in row(user, "swims")
        await user.press("down", "l", "enter", "enter")
        assert user.answers[1] == ("no emu: not flies, not swims", "live")


async def test_attributes_are_chosen_from_the_tree_and_by_search(tmp_path, one_jvm):
    async with running(on_file(tmp_path / "zoo.ofn", ZOO)) as user:
        await user.press("enter", "ctrl+k")
        await user.say("night")
        assert "3 ticked: Bird, Fish, night bird" in user.text
        await user.press("ctrl+s")
        assert [attribute.name for attribute in user.session.position.state.attributes] == ["Bird", "Fish", "Owl"]
        await user.say("add")
        assert "[x] Bird  already explored" in user.text


async def test_the_lattice_is_walked_both_ways_and_follows_the_answers(pets):
    async with running(pets) as user:
        await user.say("lattice")
        assert "3 objects, 0 attributes" in user.text
        await user.press("enter")
        assert "Attributes  swims" in user.text
        await user.press("enter")
        assert "Objects     otter" in user.text
        await user.press("up", "enter")
        assert "2 objects, 1 attribute" in user.text
        await user.press("b")
        assert "0 objects, 4 attributes" in user.text
        await user.press("backspace")
        assert "2 objects, 1 attribute" in user.text
        await user.press("escape")
        await user.say("no emu")
        await user.press("f5")
        assert "4 objects" in user.text


async def test_help_is_searched_and_puts_an_example_on_the_line(pets):
    async with running(pets) as user:
        await user.press("f1")
        await user.say("withdraw")
        assert user.chat.line.value == "retract 3"


async def test_the_export_form_warns_before_replacing_a_file(pets, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with running(pets) as user:
        await user.press("f6", "ctrl+u")
        await user.type("my pets.owl")
        await user.press("down", "enter")
        assert (tmp_path / "my pets.ttl").exists()
        await user.press("f6", "ctrl+u")
        await user.type("my pets.ttl")
        assert "such a file already" in user.text


@pytest.mark.parametrize("pause", [0, 0.0001, 0.002, 0.02])
async def test_a_name_typed_straight_after_no_arrives_whole(pets, pause):
    async with running(pets) as user:
        for character in "n\nostrich\n":
            user.burst(character)
            await asyncio.sleep(pause)
        await user.rest()
        if user.chat.line.value == "no ostrich":  # It went past the form, and so is proposed.
            await user.press("enter")
        assert user.answers == [("no ostrich: not flies", "live")]


async def test_classes_with_opaque_identifiers_go_by_their_labels(tmp_path, one_jvm):
    labels = {"X_0001": "heart", "X_0002": "organ", "X_0003": "vein"}
    axioms = " ".join(f'Declaration(Class(:{i})) AnnotationAssertion(rdfs:label :{i} "{t}")' for i, t in labels.items())
    async with running(on_file(tmp_path / "x.ofn", axioms, attributes=("X_0001", "X_0002"))) as user:
        await user.say("add", "vein")
        await user.press("ctrl+s", "f4")
        assert "Added vein" in user.text
        await user.say("no")
        assert all(row(user, label) for label in labels.values())
