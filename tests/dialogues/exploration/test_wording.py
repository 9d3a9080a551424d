"""Questions and remarks that a person can read in one way only."""

from tests.dialogues.exploration.test_classes import below
from tests.sessions import accepted, begin, source

FEATHER = "hasPart some Feather"
ZOO = " ".join(
    [
        below("Animal", "Bird", "Fish", "Flier"),
        below("Bird", "Robin", "Owl", "Crow", "Swift", "Gull", "Wren", "Emu"),
        below("Flier", "Robin", "Owl", "Crow", "Swift", "Gull"),
        *(
            f"SubClassOf(:{bird} ObjectSomeValuesFrom(:hasPart :Feather))"
            for bird in ("Robin", "Owl", "Crow", "Swift", "Gull", "Emu")
        ),
        below("Fish", "Cod"),
        "Declaration(Class(:Rock))",
    ]
)


def birds(reasoner):
    return begin(reasoner, "explore", [source(ZOO)], ["Bird", "Flier", FEATHER, "Fish"])


def test_a_correction_is_not_said_to_empty_classes_on_account_of_the_example_that_it_withdraws(reasoner):
    session = birds(reasoner)
    accepted(session, "no Wren")
    while session.prompt.to_json()["premise"] != [FEATHER]:
        accepted(session, "unknown")
    number = accepted(session, "no tweety: none").answer
    said = accepted(session, f"change {number} to impossible").say
    assert "Crow, Emu, Gull, Owl, Robin and Swift can now have no members" in said


def test_a_class_from_outside_the_scope_is_said_to_be_taken_into_it(reasoner):
    session = begin(reasoner, "explore", [source(ZOO)], ["Flier", FEATHER], within="Bird")
    assert "some Rock is a bird" in accepted(session, "no Rock").say
    accepted(session, "undo")
    assert "some Wren has no part" in accepted(session, "no Wren").say


def test_a_premise_with_a_clause_has_a_sentence_of_its_own(reasoner):
    session = birds(reasoner)
    accepted(session, "no Wren")
    asked = []
    while session.prompt:
        asked.append(session.prompt.text)
        accepted(session, "unknown")
    assert any(text.startswith("6 kinds of animal have some part that is a feather. ") for text in asked)
    assert not any("kinds of animal that" in text for text in asked)


def test_a_premise_that_nothing_has_is_asked_about_as_such_when_part_of_the_rule_was_put_off(reasoner):
    session, asked = birds(reasoner), []
    accepted(session, "accept Bird DisjointWith Fish")
    while session.prompt:
        if "Fish" in (premise := session.prompt.to_json()["premise"]) and len(premise) > 1:
            asked.append(session.prompt.text)
        accepted(session, "unknown")
    assert asked and all(text.startswith("I know of nothing that") for text in asked)
    left = [line.text for line in session.narrator.closing()[0].lines if "fish" in line.text]
    assert len(left) == len(asked) and all(text.startswith(("There is no ", "No ")) for text in left)


def test_the_opening_counts_the_classes_once(reasoner):
    said = " ".join(paragraph.text for paragraph in birds(reasoner).narrator.opening())
    assert "8 classes below the attributes" in said and "known example" not in said
