"""Sessions in real processes: shared, starved of disk, damaged and mailed."""

import json
import os
import shutil
import sqlite3
import subprocess
from pathlib import Path

import psutil
import pytest

from storage import reading
from tests.sessions import PROGRAM, replies, run
from tests.storage.processes import Program, table, typed_lines
from transcripts.verification import verify

WITHOUT_PRIVILEGE = ["setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all"]


def works(command):
    return bool(shutil.which(command[0])) and subprocess.run(command, capture_output=True).returncode == 0


@pytest.fixture
def session(tmp_path):
    path = tmp_path / "work" / "s.ontotalk"
    path.parent.mkdir()
    replies(run("explore", table(tmp_path), "--session", path, "--expert", "expert-a", "--json", lines=["yes", "yes"]))
    return path


@pytest.fixture
def unprivileged():
    """What to put before the command, for file permissions to hold."""
    if not hasattr(os, "geteuid"):
        pytest.skip("needs POSIX permissions")
    if os.geteuid() == 0 and not works([*WITHOUT_PRIVILEGE, "true"]):
        pytest.skip("root may write any file, and setpriv cannot take that away here")
    return WITHOUT_PRIVILEGE if os.geteuid() == 0 else []


def assert_not_saved(program, path):
    before, stored = program.accepted("status"), typed_lines(path)
    for line in ("yes", "undo", "retract 1", "note lost"):
        reply = program.send(line)
        assert (reply["ok"], reply["answer"], reply["question"]) == (False, None, before["question"])
        assert reply["say"].startswith("Not saved") and "s.ontotalk" in reply["say"]
    assert program.accepted("status")["state"] == before["state"]
    assert typed_lines(path) == stored


def test_a_second_program_is_told_and_can_still_export(session, tmp_path):
    link = tmp_path / "link.ontotalk"
    link.symlink_to(session)
    with Program("resume", session) as first:
        first.accepted("yes")
        second = run("resume", link, "--json", lines=["yes"])
        assert (second.returncode, second.stdout) == (2, "")
        assert "in use" in second.stderr
        assert run("export", session, "-o", tmp_path / "out.ofn").returncode == 0
        assert run("transcript", session, "-o", tmp_path / "out.md").returncode == 0
        assert first.accepted("yes")["answer"] == 4
    assert "answer 3" in (tmp_path / "out.md").read_text()
    # The first was killed, and has left no lock in the way.
    assert replies(run("resume", session, "--json"))[0]["stats"]["answers"] == 4
    assert os.listdir(session.parent) == [session.name]


@pytest.mark.parametrize("target", ["file", "folder"])
def test_a_read_only_session_reports_answers_as_not_saved(session, unprivileged, target):
    locked = session if target == "file" else session.parent
    mode, content = locked.stat().st_mode, session.read_bytes()
    locked.chmod(mode & ~0o222)
    try:
        with Program("resume", session, wrapper=unprivileged) as program:
            assert_not_saved(program, session)
            assert session.read_bytes() == content
            locked.chmod(mode)
            assert program.accepted("yes")["answer"] == 3
    finally:
        locked.chmod(mode)
    assert verify(session).ok


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="cannot limit another process here")
def test_a_file_that_cannot_grow_keeps_what_was_acknowledged(session):
    with Program("resume", session) as program:
        process, size = psutil.Process(program.process.pid), session.stat().st_size
        unlimited = process.rlimit(psutil.RLIMIT_FSIZE)
        # Each limit stops the commit at another point: in the rollback journal, or in the file itself.
        for limit in range(0, size + 9000, 3000):
            process.rlimit(psutil.RLIMIT_FSIZE, (limit, unlimited[1]))
            reply = program.send("note " + "long " * 9000)
            assert not reply["ok"] and reply["say"].startswith("Not saved")
        process.rlimit(psutil.RLIMIT_FSIZE, (100, unlimited[1]))
        assert_not_saved(program, session)
        process.rlimit(psutil.RLIMIT_FSIZE, unlimited)
        assert program.accepted("yes")["answer"] == 3
        program.finish()
    assert typed_lines(session) == ["yes"] * 3
    assert verify(session).ok


def test_a_full_disk_loses_neither_an_answer_nor_an_earlier_export(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    script = 'mount -t tmpfs -o size=256k tmpfs "$0" && exec "$@"'
    small_disk = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, str(disk)]
    if not works([*small_disk, "true"]):
        pytest.skip("cannot mount a small private file system here")
    with Program("explore", table(tmp_path), "--session", disk / "s.ontotalk", wrapper=small_disk) as program:
        inside = Path(f"/proc/{program.process.pid}/root{disk}")
        program.accepted("yes")
        program.accepted(f"transcript {disk}/log.md")
        earlier, content = (inside / "log.md").read_bytes(), (inside / "s.ontotalk").read_bytes()
        with pytest.raises(OSError, match="No space"):
            (inside / "filler").write_bytes(bytes(300_000))
        state = program.accepted("status")["state"]
        assert "disk is full" in program.send("yes")["say"]
        assert "No space" in program.send(f"transcript {disk}/log.md")["say"]
        assert program.accepted("status")["state"] == state
        assert ((inside / "log.md").read_bytes(), (inside / "s.ontotalk").read_bytes()) == (earlier, content)
        (inside / "filler").unlink()
        assert program.accepted("yes")["answer"] == 2
        assert [name for name in sorted(os.listdir(inside)) if "lock" not in name] == ["log.md", "s.ontotalk"]
        shutil.copy(inside / "s.ontotalk", tmp_path)
    assert verify(tmp_path / "s.ontotalk").answers == 2


def execute(path, sql):
    with sqlite3.connect(path) as connection:
        connection.executescript(sql)
    connection.close()


DAMAGE = {
    "is damaged": lambda path: path.write_bytes(path.read_bytes()[:6000]),
    "not an ontotalk session": lambda path: path.write_text("Dear colleague,\n"),
    "newer ontotalk": lambda path: execute(path, "pragma user_version = 3"),
    "event 2 was edited": lambda path: execute(path, "update events set expert = 'another' where seq = 2"),
}


@pytest.mark.parametrize("message", DAMAGE)
def test_a_bad_file_gets_one_message_and_is_untouched(session, message):
    DAMAGE[message](session)
    content = session.read_bytes()
    for command in (["resume", session], ["transcript", session, "-o", session.with_name("log.jsonl")]):
        result = run(*command, "--json", lines=["yes"])
        assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
        assert message in result.stderr and str(session) in result.stderr
    assert session.read_bytes() == content
    assert os.listdir(session.parent) == [session.name]


WATCHED = """
import runpy, sys
def watch(event, arguments):
    if event in ("open", "os.listdir", "os.scandir", "sqlite3.connect") or event.startswith("socket."):
        print("WATCHED", event, arguments[0], file=sys.stderr)
sys.addaudithook(watch)
sys.argv = ["ontotalk", *sys.argv[4:]]
runpy.run_module("tui", run_name="__main__")
"""


def test_a_mailed_session_needs_and_reads_no_other_file(tmp_path):
    home, away = tmp_path / "sender", tmp_path / "receiver"
    home.mkdir(), away.mkdir()
    prefix = "Prefix(:=<http://e/>) Ontology"
    (home / "base.ofn").write_text(f"{prefix}(<http://e/base> SubClassOf(:A :B))")
    imports = f"Import(<http://e/base>) Import(<{(home / 'later.ofn').as_uri()}>)"
    (home / "main.ofn").write_text(f"{prefix}(<http://e/main> {imports} Declaration(Class(:C)) ClassAssertion(:A :x))")
    lines = ["unknown", "status"]
    sent = replies(
        run("explore", "main.ofn", "--all-classes", "--session", "s.ontotalk", "--json", lines=lines, cwd=home)
    )
    assert sorted(os.listdir(home)) == ["base.ofn", "main.ofn", "s.ontotalk"]
    shutil.move(home / "s.ontotalk", away)
    for name in ("base.ofn", "later.ofn"):
        (home / name).write_text(f"{prefix}(<http://e/base> SubClassOf(:A :C))")
    command = [PROGRAM[0], "-c", WATCHED, *PROGRAM, "resume", str(away / "s.ontotalk"), "--json"]
    result = subprocess.run(command, input="status\n", capture_output=True, text=True)
    assert json.loads(result.stdout.splitlines()[-1])["state"] == sent[-1]["state"]
    assert str(away) in result.stderr
    assert str(home) not in result.stderr and "WATCHED socket" not in result.stderr


def test_experts_take_turns_and_each_answer_keeps_its_author(session):
    lines = ["yes", "change 1 to unknown", "expert expert-c", "yes", "undo", "redo"]
    assert all(reply["ok"] for reply in replies(run("resume", session, "--expert", "expert-b", "--json", lines=lines)))
    history = replies(run("resume", session, "--expert", "expert-a", "--json", lines=["history"]))[-1]["say"]
    assert [line.partition("(expert-")[2][0] for line in history.splitlines()[1:]] == list("aabbc")
    assert [event.expert[-1] for event in reading.read(session).events] == list("aaabbccc")
