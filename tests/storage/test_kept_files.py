"""Files of every format must open for ever. expected.json says what they held when written: never remake them."""

import json
import shutil
from pathlib import Path

import pytest

import storage
import transcripts
from assistant.dialogues import table
from assistant.session import starting
from storage import reading
from tests.sessions import accepted
from transcripts import jsonl
from transcripts.verification import verify

FIXTURES = Path(__file__).parents[1] / "fixtures"
KEPT = [f"{path.parent.name}/{path.stem}" for path in sorted(FIXTURES.glob("format*/*.ontotalk"))]
STATE_KEYS = {
    "explore": ("implications", "objects"),
    "revise": ("approved", "declined", "open"),
    "repair": ("remove",),
}


def content(session):
    """All that a session knows, without its wording or the order of its questions."""
    state = accepted(session, "status").state
    answers = [
        {
            "standing": record.standing,
            "expert": record.event.expert,
            "question": str(record.answer.question.axiom),
            "asserts": list(map(str, record.answer.axioms)),
            "response": type(record.answer.response).__name__,
            "notes": [note.data["text"] for note in record.notes],
        }
        for record in session.ledger.records.values()
    ]
    known = {key: state[key] for key in STATE_KEYS[session.setting.options.kind]}
    known = {key: sorted(value, key=str) if isinstance(value, list) else value for key, value in known.items()}
    return {"head": session.journal.events[-1].hash, "answers": answers, "state": known}


@pytest.mark.parametrize("extension", [".ontotalk", ".jsonl"])
@pytest.mark.parametrize("name", KEPT)
def test_a_kept_file_opens_with_all_its_content_and_goes_on(name, extension, reasoner, tmp_path):
    expected = json.loads((FIXTURES / name).with_name("expected.json").read_text())[Path(name).name]
    path = Path(shutil.copy(FIXTURES / f"{name}{extension}", tmp_path))
    assert verify(path, expected["head"], reasoner).problem == ""
    journal = transcripts.read_log(path) if transcripts.is_log(path) else storage.open(path)
    with starting.resume(journal, reasoner, "expert-c") as session:
        assert content(session) == expected
        for line in ("undo", "redo"):
            accepted(session, line)
        assert content(session) | {"head": expected["head"]} == expected
        transcripts.write(session, tmp_path / "log.md")
    assert "expert-b" in (tmp_path / "log.md").read_text(encoding="utf-8")
    assert verify(path, reasoner=reasoner).ok


@pytest.mark.parametrize("name", KEPT)
def test_the_kept_session_and_the_kept_log_are_one(name, tmp_path):
    path = Path(shutil.copy(FIXTURES / f"{name}.ontotalk", tmp_path))
    assert jsonl.render(reading.read(path)).splitlines() == (FIXTURES / f"{name}.jsonl").read_bytes().splitlines()


def test_a_kept_review_of_mappings_has_the_candidates_that_it_had(reasoner):
    """Today its closeMatch and its row about an absent ontology would be asked, and its SKOS match have no logic."""
    path = FIXTURES / "format1/mappings.jsonl"
    assert verify(path, reasoner=reasoner).ok
    with starting.resume(transcripts.read_log(path), reasoner) as session:
        state = accepted(session, "status").state
    assert ([text.partition("(")[0] for text in state["approved"]], state["open"]) == (["SameIndividual"], [])


@pytest.mark.parametrize("kind", table.DIALOGUES)
def test_every_kind_of_question_and_response_is_in_a_kept_file(kind):
    logs = [transcripts.read_log(FIXTURES / f"{name}.jsonl").events for name in KEPT]
    answers = [
        e.data for events in logs if events[0].data["options"]["kind"] == kind for e in events if "said" in e.data
    ]
    engine = table.engine(kind)
    assert {data["question"]["kind"] for data in answers} == {question.key for question in engine.questions}
    old = {"yes", "no", "skip", "unknown", "impossible", "yes only"}
    assert {data["response"]["kind"] for data in answers} | old == {response.key for response in engine.responses} | old
