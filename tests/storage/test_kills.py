"""SIGKILL at seeded random moments. ONTOTALK_KILLS says how many."""

import os
import random
import subprocess
import sys
import threading
from collections import Counter

import pytest

from assistant.owl import loading
from storage import reading
from tests.storage.processes import Program, table, typed_lines
from transcripts.verification import verify

KILLS = int(os.environ.get("ONTOTALK_KILLS", "8"))
KILLS_PER_SESSION = 4
EXPORTS = {
    "export": ["result.ofn", "result.owl", "result.cxt"],
    "transcript": ["log.jsonl", "log.html", "log.md", "log.csv", "log.ttl"],
}


def starts(folder):
    explore = ["explore", table(folder)]
    return [explore, ["demo", "revise"], explore, ["demo", "explore"], explore, ["demo", "repair"]]


def next_line(generator, question, answers):
    number = generator.randint(1, answers + 1)
    no = "no"
    if question and question["kind"] == "implication":
        no = f'no thing{generator.randrange(10**6)}: not "{question["conclusion"][0]}"'
    command = generator.choice(list(EXPORTS))
    export = f"{command} {generator.choice(EXPORTS[command])}"
    corrections = [f"change {number} to {generator.choice(['yes', 'no', 'unknown'])}", f"retract {number}", "undo"]
    return generator.choice(["yes", "yes", no, no, *corrections, "redo", f"note {generator.random()}", export, export])


def talk_until_killed(program, generator, acknowledged):
    """Returns the line that got no reply."""
    # The clock starts with one of the lines, so that kills fall on every stage of the work on it.
    fuse, delay = generator.randint(1, 10), generator.expovariate(1 / 0.004)
    killer = threading.Timer(delay, program.process.kill)
    while True:
        line = next_line(generator, program.last["question"], len(acknowledged) // 2)
        if (fuse := fuse - 1) == 0:
            killer.start()
        if (reply := program.send(line)) is None:
            assert program.process.wait() == -9, program.process.stderr.read()
            return line
        if reply["ok"] and line.split()[0] not in EXPORTS:
            acknowledged.append(line)


def assert_whole(path):
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".jsonl":
        assert text.endswith("\n")
        assert verify(path).ok
    elif path.stem == "result":
        assert loading.load(loading.gather([path])).axioms
    else:
        endings = {".html": "</html>\n", ".ttl": " .\n", ".md": "\n", ".csv": "\n"}
        assert text.endswith(endings[path.suffix])


@pytest.mark.skipif(not hasattr(os, "O_TMPFILE"), reason="only Linux has files without a name")
def test_a_kill_in_mid_export_leaves_no_file_behind(tmp_path):
    script = """
import os, pathlib, sys
from assistant.owl.writing import write_atomically
write_atomically(pathlib.Path(sys.argv[1]), b"earlier")
os.fsync = lambda descriptor: os.kill(os.getpid(), 9)
write_atomically(pathlib.Path(sys.argv[1]), b"later")
"""
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "out"]).returncode == -9
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("out", b"earlier")]


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
@pytest.mark.parametrize("seed", range(-(-KILLS // KILLS_PER_SESSION)))
def test_no_acknowledged_answer_is_lost(tmp_path, seed, record_property):
    generator, session, acknowledged = random.Random(seed), tmp_path / "s.ontotalk", []
    choices = starts(tmp_path)
    arguments, struck = [*choices[seed % len(choices)], "--session", session], Counter()
    for _ in range(KILLS_PER_SESSION):
        with Program(*arguments, cwd=tmp_path) as program:
            unanswered = talk_until_killed(program, generator, acknowledged)
        struck[unanswered.split()[0]] += 1
        struck["in mid-commit"] += session.with_name("s.ontotalk-journal").exists()
        # The next program, rather than this one, has to meet whatever the crash left.
        copy = tmp_path / "copy"
        copy.mkdir(exist_ok=True)
        for name in ("s.ontotalk", "s.ontotalk-journal"):
            (copy / name).unlink(missing_ok=True)
            if (tmp_path / name).exists():
                (copy / name).write_bytes((tmp_path / name).read_bytes())
        stored = typed_lines(copy / "s.ontotalk")
        assert stored in (acknowledged, [*acknowledged, unanswered])
        acknowledged = stored
        for name in (name for names in EXPORTS.values() for name in names if (tmp_path / name).exists()):
            assert_whole(tmp_path / name)
        arguments = ["resume", session]
    with Program(*arguments) as program:
        program.finish()
    assert typed_lines(session) == acknowledged
    assert verify(session).problem == ""
    assert len(reading.read(session).events) == len(acknowledged) + 1
    record_property("struck", dict(struck))
