"""The command on files and paths as other systems have them. A Windows pipe is imitated by PYTHONIOENCODING."""

import io
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tui import cli

ROOT = Path(__file__).parents[2]
MAPPINGS = (
    "subject_id\tsubject_label\tpredicate_id\tobject_id\tobject_label\na:1\trash\tskos:exactMatch\tb:1\teruption\n"
)


@pytest.fixture
def run(tmp_path):
    def ontotalk(*arguments, lines="", code=0):
        environment = {"PYTHONIOENCODING": "cp1252", "ONTOTALK_HOME": "Application Support", "PYTHONPATH": str(ROOT)}
        done = subprocess.run(
            [sys.executable, "-m", "tui", *arguments],
            input=lines.encode(),
            capture_output=True,
            cwd=tmp_path,
            env=os.environ | environment,
            timeout=120,
        )
        assert done.returncode == code, done.stderr
        return (done.stderr if code else done.stdout).decode()

    return ontotalk


@pytest.mark.skipif(sys.platform == "win32", reason="there the path is that of a real share")
def test_pipes_are_utf8_and_paths_keep_their_spaces_and_backslashes(run, tmp_path):
    (tmp_path / "t.csv").write_text("name,β,flies\nfrog,x,x\n", "utf-8")
    share = r"\\server\my share\out.csv"
    said = run("explore", "t.csv", lines=f'\ufeffno Möwe: not β\nexport "{share}"\nquit\n')
    assert "Möwe" in (tmp_path / share).read_text("utf-8")
    hint = said.partition("`ontotalk resume")[2].partition("`")[0]
    assert "β" in run("resume", *shlex.split(hint))


def test_csv_has_no_doubled_carriage_returns_in_a_windows_pipe(monkeypatch):
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n")
    for name, stream in (("stdin", io.StringIO()), ("stdout", pipe), ("stderr", io.StringIO())):
        monkeypatch.setattr(sys, name, stream)
    assert cli.main(["--no-such-flag"]) == 2
    print("β\r\n", end="", flush=True)
    assert pipe.buffer.getvalue() == "β\r\n".encode()


@pytest.mark.parametrize(
    ("word", "encoding", "flags"), [("łąka", "cp1250", ["--encoding", "cp1250"]), ("плавает", "cp1251", [])]
)
def test_a_session_and_its_log_keep_the_encoding(run, tmp_path, word, encoding, flags):
    (tmp_path / "t.csv").write_text(f"name;{word};b\nfrog;x;x\ngull;;\n", encoding)
    said = run("explore", "t.csv", "--session", "s", *flags, lines="yes\ntranscript log.jsonl\n")
    assert ("--encoding" in said) == (not flags)
    (tmp_path / "t.csv").unlink()
    assert word in run("resume", "s")
    assert json.loads(run("verify", "log.jsonl", "--json"))["ok"]


def test_mappings_are_reviewed_with_no_ontology_and_their_metadata_is_kept(run, tmp_path):
    (tmp_path / "m.sssom.tsv").write_text(MAPPINGS)
    (tmp_path / "m.sssom.yml").write_text("curie_map:\n  a: http://a/\n  b: http://b/\nmapping_set_title: Skin\n")
    said = run("revise", "--candidates", "m.sssom.tsv", "--session", "s", lines="yes\n")
    assert all(word in said for word in ("rash", "eruption"))
    assert said.count("Warning") == 1
    (tmp_path / "m.sssom.yml").unlink()
    run("export", "s", "-o", "out.sssom.tsv")
    assert "#mapping_set_title: Skin\n" in (tmp_path / "out.sssom.tsv").read_text()
    assert json.loads(run("verify", "s", "--json"))["ok"]
