"""The reasoner dies, starves or takes too long, and the user interrupts: the dialogue goes on."""

import os
import signal
import time

import psutil
import pytest

from tests.sessions import ontology_text
from tests.storage.processes import Program, typed_lines
from transcripts.verification import verify

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")

# Counting arguments take a tableau exponential time, and nested successors take it all its memory.
SLOW = (
    "ObjectIntersectionOf(ObjectMinCardinality(41 :r ObjectUnionOf(:C :D)) "
    "ObjectMaxCardinality(20 :r :C) ObjectMaxCardinality(20 :r :D))"
)
GREEDY = "ObjectMinCardinality(3000 :r ObjectMinCardinality(3000 :r ObjectMaxCardinality(5000 :r :C)))"


def revise(folder, expression, *options):
    """Of two candidates, only the one with the expression is hard."""
    (folder / "o.ofn").write_text(ontology_text("SubClassOf(:P ObjectSomeValuesFrom(:r :Q))"))
    proposed = ["SubClassOf(:P :R)", f"SubClassOf(:A {expression})"]
    (folder / "c.ofn").write_text(ontology_text(proposed))
    return Program(
        "revise", "o.ofn", "--candidates", "c.ofn", "--session", "s", "--reasoner", "hermit", *options, cwd=folder
    )


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def keep_busy(program):
    """Ask something that would take for ever, and return once the worker is deep in it."""
    program.accepted("why Bird SubClassOf inverse r some Bird")
    (worker,) = program.workers()
    before = worker.cpu_times().user
    program.write("why Bird SubClassOf not (r min 41 (Bird or Fish) and r max 20 Bird and r max 20 Fish)")
    eventually(lambda: worker.cpu_times().user > before + 0.5)
    return worker


@pytest.fixture
def program(tmp_path):
    axioms = "SubClassOf(:Bird ObjectSomeValuesFrom(:r :Fish)) ClassAssertion(:Bird :x) Declaration(Class(:Cat))"
    (tmp_path / "o.ofn").write_text(ontology_text(axioms))
    with Program(
        "explore", "o.ofn", "--all-classes", "--reasoner", "hermit", "--session", "s", cwd=tmp_path
    ) as program:
        yield program


@pytest.mark.parametrize(
    ("expression", "options", "cause"),
    [(SLOW, ["--timeout", "1"], "--timeout"), (GREEDY, ["--memory", "16"], "--memory")],
    ids=["time", "memory"],
)
def test_a_question_that_is_too_hard_goes_to_the_expert_as_undetermined(tmp_path, expression, options, cause):
    with revise(tmp_path, expression, *options) as program:
        doubts = []
        while question := program.last["question"]:
            doubts += [question["undetermined"]] if "Cardinality" in question["axiom"] else []
            program.accepted("no")
        assert len(doubts) == 1 and cause in doubts[0]
        program.accepted("transcript log.md")
        program.finish()
    assert cause in (tmp_path / "log.md").read_text().split("Left undetermined")[1].split("## Conversation")[0]


def test_a_killed_reasoner_is_replaced(program, tmp_path):
    (first := keep_busy(program)).kill()
    # The question is put once more, to a new worker. When that dies too, it is given up.
    eventually(lambda: program.workers() not in ([], [first]))
    program.workers()[0].kill()
    reply = program.read()
    assert not reply["ok"] and "reasoner stopped" in reply["say"]
    program.accepted("no thing: not Bird, not Fish, not Cat")
    program.accepted("why Bird SubClassOf inverse r some Fish")
    program.workers()[0].kill()
    program.accepted("unknown")
    program.finish()
    assert verify(tmp_path / "s").answers == 2


def test_ctrl_c_cancels_the_work_and_nothing_else(program, tmp_path):
    question = program.last["question"]
    keep_busy(program)
    program.process.send_signal(signal.SIGINT)
    reply = program.read()
    assert (reply["ok"], reply["question"]) == (False, question) and reply["say"].startswith("Cancelled")
    program.accepted("unknown")
    workers = program.workers()
    program.finish()
    assert all(map(is_gone, workers))
    assert typed_lines(tmp_path / "s") == ["unknown"]


@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL", "SIGHUP"])
def test_no_worker_outlives_the_program(program, name):
    worker = keep_busy(program)
    program.process.send_signal(getattr(signal, name))
    program.process.wait(60)
    eventually(lambda: is_gone(worker))
    assert "Traceback" not in program.process.stderr.read()
