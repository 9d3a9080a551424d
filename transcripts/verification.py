"""Checking a session or a log: its hash chain, its head, and then the logic of every event."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from assistant import cache
from assistant.conversation.events import Event
from assistant.errors import InputError
from assistant.reasoning.reasoner import Reasoner
from storage import reading
from transcripts import jsonl
from transcripts.replay import Fault, Replay


@dataclass(frozen=True)
class Report:
    events: int
    head: str
    """The hash that the last readable event carries."""
    problem: str = ""
    event: int | None = None
    """The first one at fault, where one can be named."""
    undetermined: bool = False
    """The problem is only that the reasoner gave no answer."""
    answers: int = 0
    decisions: int = 0
    """How many automatic ones were derived again."""

    @property
    def ok(self) -> bool:
        return not self.problem

    def to_json(self) -> dict[str, Any]:
        failure = {"problem": self.problem, "event": self.event, "undetermined": self.undetermined}
        success = {"answers": self.answers, "decisions": self.decisions}
        return {"ok": self.ok, "events": self.events, "head": self.head} | (success if self.ok else failure)


def verify(path: str | Path, head: str | None = None, reasoner: Reasoner | None = None) -> Report:
    """Raises InputError for a file that is no session or log. A reasoner that is given stays open."""
    found = _scan(Path(path))
    events = found.journal.events
    report = Report(found.total, events[-1].hash if events else "")
    if problem := found.problem:
        return replace(report, event=problem[0], problem=problem[1])
    if head is not None and (problem := _wrong_head(events, head.strip().lower())):
        return replace(report, event=problem[0] or None, problem=problem[1])
    with cache.used(False), Reasoner(cache=False) as fresh:
        replay = Replay(found.journal, reasoner or fresh)
        try:
            replay.run()
        except Fault as fault:
            return replace(report, event=fault.seq, problem=str(fault))
    if replay.doubts:
        return replace(report, event=replay.doubts[0].seq, problem=str(replay.doubts[0]), undetermined=True)
    return replace(report, answers=len(replay.ledger.records), decisions=replay.derived)


def _scan(path: Path) -> jsonl.Scan:
    if jsonl.is_log(path):
        return jsonl.scan(path)
    if os.access(path, os.R_OK) and not reading.is_database(path):
        raise InputError(
            f"{path} is neither an ontotalk session nor a JSON Lines log. Give the session's file, or the log that "
            "`ontotalk transcript SESSION -o LOG.jsonl` writes."
        )
    journal = reading.read(path)
    return jsonl.Scan(journal, len(journal.events))


def _wrong_head(events: list[Event], head: str) -> tuple[int, str] | None:
    if events[-1].hash == head:
        return None
    if earlier := next((event.seq for event in events if event.hash == head), None):
        return earlier + 1, f"event {earlier + 1} was added since: the given head is that of event {earlier}"
    if len(head) != len(events[-1].hash):
        return 0, f"the given head has {len(head)} characters, and a hash has 64"
    return 0, f"no event has the given head: the log was cut short after event {len(events)}, or rewritten"
