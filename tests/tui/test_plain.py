"""--plain in a real pseudo-terminal."""

import pytest

from tests.sessions import ontology_text, run
from tests.tui.terminal import CTRL_C, CTRL_D, PETS, UP, answers, terminal


@pytest.fixture
def pets(tmp_path):
    (tmp_path / "pets.csv").write_text(PETS)
    return tmp_path / "pets.csv"


def say(child, keys, expected):
    child.expect_exact(">")
    child.send(keys)
    child.expect_exact(expected)


def leaves(child, key=CTRL_D):
    say(child, key, "ontotalk resume")
    assert child.finish() == 0


def test_tab_completes_words_names_and_attributes(pets):
    with terminal("explore", pets, "--plain") as child:
        child.expect_exact("Question:")
        for keys, expected in (("hist\t\r", "Nothing is answered yet"), ("ask fea\t\r", "robin")):
            say(child, keys, expected)
        child.expect_exact(">")
        child.send("no emu: not fl")
        child.expect_exact("fl")
        child.send("\t")
        child.expect_exact("ies")
        child.send("\r")
        child.expect_exact("is a new name")
        say(child, "\r", "Recorded as answer 1")
        leaves(child)
    assert answers() == ["no emu: not flies"]


def test_a_proposal_is_in_the_line_and_typing_replaces_it(pets):
    with terminal("explore", pets, "--plain") as child:
        child.expect_exact("Question:")
        say(child, "no, emus\r", "is a new name")
        child.expect_exact("Enter records it")
        child.expect_exact("no emu")
        child.send("skip\r")
        child.expect_exact("Recorded as answer 1")
        leaves(child)
    assert answers() == ["skip"]


def test_the_up_arrow_recalls_lines_also_after_resuming(pets):
    with terminal("explore", pets, "--plain") as child:
        child.expect_exact("Question:")
        say(child, "skip\r", "Recorded as answer 1")
        leaves(child, CTRL_C)
    with terminal("resume", "--plain") as child:
        child.expect_exact("Resuming")
        child.expect_exact(">")
        child.recall(UP, "skip")
        child.send("\r")
        child.expect_exact("Recorded as answer 2")
        leaves(child)
    assert answers() == ["skip", "skip"]


def test_ctrl_c_drops_a_half_typed_line_and_stays(pets):
    with terminal("explore", pets, "--plain") as child:
        child.expect_exact("Question:")
        say(child, "yes", "yes")
        child.send(CTRL_C)
        say(child, "history\r", "Nothing is answered yet")
        leaves(child, CTRL_C)


def test_an_answer_typed_ahead_is_withheld_with_the_note_meant_for_it(pets):
    with terminal("explore", pets, "--plain") as child:
        child.expect_exact("Question:")
        say(child, "yes\ryes\rnote a guess\rhistory\r", "Recorded as answer 1")
        child.expect_exact("Not sent")
        child.expect_exact("Your answers")
        child.expect_exact("Question:")
        assert "a guess" not in child.before
        say(child, "skip\r", "Recorded as answer 2")
        leaves(child)
    assert answers() == ["yes", "skip"]


def test_escape_codes_in_labels_and_names_never_reach_the_terminal(tmp_path):
    (tmp_path / "odd.csv").write_text(",\x1b]0;owned\x07a,\x1b[31mb\nx,x,x\ny,,\n")
    with terminal("explore", tmp_path / "odd.csv", "--plain", "--expert", "\x1b[31mb") as child:
        child.expect_exact("Question:")
        say(child, "table\r", "Examples")
        say(child, "expert\r", "given by")
        leaves(child)
    assert "\\x1b[31mb" in child.output
    assert "\x1b[31m" not in child.output
    assert "\x1b]0;" not in child.output


def test_the_start_menu_opens_a_file_and_later_resumes_it(pets):
    with terminal("--plain") as child:
        child.expect(r"(\d+)\. Open a file: complete")
        number = child.match[1]
        child.expect_exact("Type a number")
        child.send(f"{number}\r")
        child.expect_exact("file:")
        child.send("nothing-here\r")
        child.expect_exact("no such file")
        child.expect_exact("file:")
        child.send(f"{pets}\r")
        child.expect_exact("Question:")
        say(child, "yes\r", "Recorded as answer 1")
        leaves(child)
    with terminal("--plain") as child:
        child.expect(r"(\d+)\. Resume: .* pets\.csv")
        number = child.match[1]
        child.expect_exact("Type a number")
        child.send(f"{number}\r")
        child.expect_exact("with 1 answer")
        leaves(child)


def test_an_inconsistent_ontology_is_repaired_first_and_then_explored(tmp_path):
    axioms = "ClassAssertion(:A :x) ClassAssertion(:B :x) DisjointClasses(:A :B)"
    (tmp_path / "bad.ofn").write_text(ontology_text(axioms))
    with terminal("explore", tmp_path / "bad.ofn", "-a", "A", "-a", "B", "--plain") as child:
        child.expect_exact("Repair it first?")
        child.send("yes\r")
        child.expect_exact("Question:")
        say(child, "no\r", "with the repaired ontology?")
        child.send("yes\r")
        child.expect_exact("Let us complete bad.ofn")
        leaves(child)
    assert run("sessions").stdout.count(".ontotalk") == 2
