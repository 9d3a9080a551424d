"""The installed contract: commands, exit codes and the JSON protocol, with real processes."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from assistant.examples import FOLDER
from tests.data import DATA, needs_data
from tests.sessions import ontology_text, replies, run

TABLE = "name,wings,flies\nsparrow,x,x\nstone,,\nkiwi,x,?\n"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "t.csv").write_text(TABLE)
    return tmp_path / "t.csv"


def test_json_gives_one_object_for_each_line_with_the_contracts_keys(table):
    lines = ["", "nonsense", "no kiwi", "status", "undo", "help"]
    objects = replies(run("explore", table, "--json", lines=lines))
    assert len(objects) == len(lines) + 1
    for reply in objects:
        assert {"ok", "say", "answer", "done", "question", "decided", "reopened", "stats"} <= set(reply)
        assert set(reply["stats"]) == {"answers", "automatic", "reasoner_calls"}
    assert [reply["ok"] for reply in objects] == [True, True, False, True, True, True, True]
    assert [reply["answer"] for reply in objects] == [None, None, None, 1, None, None, None]
    assert objects[4]["state"]["objects"]["kiwi"] == {"has": ["wings"], "lacks": ["flies"]}
    assert objects[5]["question"] == objects[0]["question"]


def test_a_session_resumes_and_exports_after_its_input_has_gone(table, tmp_path):
    first = replies(run("explore", table, "--json", "--session", tmp_path / "s.db", "--expert", "A", lines=["no kiwi"]))
    table.unlink()
    assert "s.db" in run("sessions").stdout
    resumed = replies(run("resume", "--json", "--expert", "B", lines=["yes", "history"]))
    assert resumed[0]["question"] == first[-1]["question"]
    assert resumed[1]["done"] and "(A)" in resumed[2]["say"] and "(B)" in resumed[2]["say"]
    assert run("export", tmp_path / "s.db", "-o", tmp_path / "out.csv").returncode == 0
    assert (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()[-1].lower() == "kiwi,x,"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.csv", "s.db"]


def test_a_repair_feeds_an_exploration(tmp_path):
    fixed = tmp_path / "fixed.ontotalk"
    assert run("check", FOLDER / "vehicles.ofn").returncode == 1
    assert replies(run("demo", "repair", "--json", "--session", fixed, lines=["no"] * 6))[-1]["done"]
    assert run("check", fixed).returncode == 0
    assert "unsatisfiable" not in replies(run("explore", fixed, "--json"))[0]["say"]


def test_a_repaired_import_stays_repaired_down_a_chain_of_sessions(tmp_path):
    (tmp_path / "upper.ofn").write_text("Ontology(<http://e/upper> SubClassOf(<http://e/A> <http://e/B>))")
    (tmp_path / "main.ofn").write_text(ontology_text("Import(<http://e/upper>) DisjointClasses(:A :B)"))
    (tmp_path / "keep.txt").write_text("A DisjointWith B\n")
    replies(run("repair", "main.ofn", "--protect", "keep.txt", "--json", "--session", "1.db", cwd=tmp_path))
    lines = ["no q", "export out.ofn", "export main.ofn", "export upper.ofn"]
    second = replies(run("explore", "1.db", "-a", "A", "--json", "--session", "2.db", lines=lines, cwd=tmp_path))
    assert [reply["ok"] for reply in second] == [True, True, True, False, False]
    assert run("check", "out.ofn", cwd=tmp_path).returncode == run("verify", "2.db", cwd=tmp_path).returncode == 0


def test_a_tables_headings_survive_a_clash_and_a_session(tmp_path):
    (tmp_path / "t.csv").write_text(',fish,"a, b"\nfish,x,\nno,,x\n')
    first = replies(run("explore", "t.csv", "--json", "--session", "s.db", lines=["status"], cwd=tmp_path))[-1]
    assert first["state"]["objects"] == {
        "fish": {"has": ["fish"], "lacks": ["a, b"]},
        "no": {"has": ["a, b"], "lacks": ["fish"]},
    }
    assert replies(run("explore", "s.db", "--json", lines=["status"], cwd=tmp_path))[-1]["state"] == first["state"]


def test_bare_lines_show_escape_codes_as_text(tmp_path):
    (tmp_path / "o.ofn").write_text(ontology_text('SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A "\x1b[2Jred")'))
    result = run("explore", tmp_path / "o.ofn", "-a", "A", lines=["no x", "note \x1b[2J", "history"])
    assert result.returncode == 0 and "Question: " in result.stdout
    assert "\x1b" not in result.stdout and "\\x1b[2" in result.stdout


def test_questions_do_not_depend_on_the_hash_seed():
    def questions(seed):
        result = run("demo", "revise", "--json", lines=["yes", "no"] * 4, env=os.environ | {"PYTHONHASHSEED": seed})
        return [(reply["question"], reply["say"]) for reply in replies(result)]

    assert questions("1") == questions("2")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["explore", "absent.owl"], "absent.owl"),
        (["explore", "t.csv", "-a", "wigns"], "Did you mean"),
        (["explore", "t.csv", "--session", "t.csv"], "ontotalk resume t.csv"),
        (["explore", "t.csv", "--session", "no/such/folder.db"], "does not exist"),
        (["revise", "t.csv"], "--candidates"),
        (["resume"], "no session"),
        (["resume", "t.csv"], "not an ontotalk session"),
        (["frobnicate"], "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_one_message_and_leaves_nothing(table, arguments, cause):
    result = run(*arguments, cwd=table.parent)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr and result.stderr.count("\n") == 1
    assert list(table.parent.iterdir()) == [table] and table.read_text() == TABLE


def test_an_input_is_never_overwritten(tmp_path):
    original = shutil.copy(FOLDER / "animals.ofn", tmp_path)
    (tmp_path / "link.ofn").symlink_to(original)
    reply = replies(run("explore", original, "--json", "--session", tmp_path / "s.db", lines=[f"export {original}"]))[
        -1
    ]
    assert not reply["ok"]
    for target in (original, tmp_path / "link.ofn", tmp_path / "s.db"):
        assert run("export", tmp_path / "s.db", "-o", target).returncode == 2
    assert (tmp_path / "animals.ofn").read_bytes() == (FOLDER / "animals.ofn").read_bytes()


@needs_data
def test_check_names_the_axioms_outside_owl_2_dl():
    result = run("check", DATA / "incoherent/tambis.owl", "--json")
    report = json.loads(result.stdout)
    assert (result.returncode, report["logical_axioms"], report["owl2_dl"]) == (1, 596, False)
    assert report["outside_dl"]
    assert "--skip-non-dl" in run("explore", DATA / "incoherent/tambis.owl").stderr


def test_help_imports_nothing_slow():
    code = "import sys, tui.cli, tui.arguments; tui.arguments.parser(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"textual", "jpype", "rdflib", "owlready2", "sqlite_utils", "assistant.owl.model"} & set(loaded)
