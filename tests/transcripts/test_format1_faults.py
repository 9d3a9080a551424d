"""Logs that release 1.0.0 wrote on ontologies that its reasoner got wrong. They open, and verify names the fault."""

import re
from pathlib import Path

import pytest

import transcripts
from assistant.session import starting
from tests.sessions import accepted
from transcripts.verification import verify

FOLDER = Path(__file__).parents[1] / "fixtures" / "format1" / "faults"


@pytest.mark.parametrize(
    ("name", "problem", "counts", "warning"),
    [
        ("approved", "Transitive.*” approved", [0, 1, 0], ""),
        ("declined", "QQ==.*” declined", [0, 0, 1], ""),
        ("answer", "after answer 1 .*pea.* yes.*inconsistent", [1, 0, 0], "`change` it"),
        ("inconsistent", "before any answer.*inconsistent", [1, 0, 1], "`ontotalk repair`"),
        ("literal", "after answer 1 .*300.*outside OWL 2 DL", [2, 0, 1], ""),
        ("irregular", "^$", [1, 0, 0], "depends on itself"),
    ],
)
def test_a_log_with_a_wrong_decision_opens_and_fails_its_check(reasoner, tmp_path, name, problem, counts, warning):
    log = FOLDER / f"{name}.jsonl"
    assert re.search(problem, verify(log, reasoner=reasoner).problem)
    session = starting.resume(transcripts.read_log(log), reasoner)
    assert warning in " ".join(session.setting.health.warnings)
    state = accepted(session, "status").state
    assert [len(state[key]) for key in ("approved", "declined", "open")] == counts
    transcripts.write(session, tmp_path / "log.jsonl")
    assert (tmp_path / "log.jsonl").read_bytes() == log.read_bytes()
