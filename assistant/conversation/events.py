"""The journal's entries, each chained to the one before by a hash. docs/audit.md describes the format."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Protocol

from assistant.errors import InputError
from assistant.owl.document import Source

FORMAT_VERSION = 2
NO_HASH = "0" * 64
SQLITE_HEADER = b"SQLite format 3\0"
"""How a session file begins."""


@dataclass(frozen=True)
class Event:
    seq: int
    """Counts from 1."""
    kind: str
    """start, answer, change, retract, add, undo, redo or note."""
    expert: str
    time: str
    data: dict[str, Any]
    previous: str
    hash: str

    @property
    def format(self) -> int:
        """That of the release which wrote it. In format 1 only the start event says so."""
        stated = self.data.get("format")
        return stated if type(stated) is int else 1

    @property
    def typed(self) -> str:
        """The expert's line, after any that led up to it as half an answer or as the source of a proposal."""
        return " / ".join([*self.data.get("earlier", ()), self.data.get("line", "")])

    def digest(self) -> str:
        """What `hash` has to be."""
        content = {key: value for key, value in vars(self).items() if key != "hash"}
        return hashlib.sha256(canonical(content).encode()).hexdigest()


def canonical(value: object) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def next_event(events: Sequence[Event], kind: str, expert: str, data: dict[str, Any]) -> Event:
    time = datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
    event = Event(len(events) + 1, kind, expert, time, data, events[-1].hash if events else NO_HASH, "")
    return replace(event, hash=event.digest())


def broken_link(events: Sequence[Event], sources: Sequence[Source]) -> tuple[int, str] | None:
    """The first place at which the chain, or the inputs that it vouches for, is not as it was written."""
    previous = NO_HASH
    for place, event in enumerate(events, 1):
        if event.hash != event.digest():
            return place, f"event {place} was edited: its content does not match its hash"
        if event in events[place - 2 : place - 1]:
            return place, f"event {event.seq} is repeated where event {place} belongs"
        if event.seq != place:
            moved = any(other.seq == place for other in events[place:])
            what = "is out of order" if moved else "was dropped"
            return place, f"event {place} {what}: event {event.seq} stands in its place"
        if event.previous != previous:
            return place, f"event {place} does not link to the one before: one of the two was rewritten"
        if place == 1 and event.kind == "start" and event.data.get("inputs") != describe(sources):
            return 1, "the stored inputs are not those that event 1 names"
        previous = event.hash
    if not events or events[0].kind != "start":
        return 1, "event 1, the start, is missing"
    return None


def require_intact(journal: Journal) -> None:
    if problem := broken_link(journal.events, journal.sources):
        raise InputError(
            f"{journal.path} is not as it was written: {problem[1]}. It is untouched. Go back to a copy that passes "
            "`ontotalk verify`."
        )


def describe(sources: Sequence[Source]) -> list[dict[str, str]]:
    described = [{"name": s.name, "role": s.role, "iri": s.iri, "sha256": s.sha256} for s in sources]
    return [
        entry | ({"encoding": s.encoding} if s.encoding else {}) for entry, s in zip(described, sources, strict=True)
    ]


class Journal(Protocol):
    """Where a session keeps its inputs and events."""

    @property
    def path(self) -> Path | None: ...

    @property
    def sources(self) -> Sequence[Source]: ...

    @property
    def events(self) -> Sequence[Event]: ...

    def begin(self, sources: Sequence[Source], event: Event) -> None:
        """Store the inputs and the start event, all or nothing."""

    def append(self, event: Event) -> None:
        """Return once the event is safe, or raise NotSaved with nothing changed."""

    def close(self) -> None: ...


class MemoryJournal:
    """A journal that lasts as long as the program."""

    def __init__(self, sources: Sequence[Source] = (), events: Sequence[Event] = (), path: Path | None = None) -> None:
        self.sources = tuple(sources)
        self.events = list(events)
        self.path = path

    def begin(self, sources: Sequence[Source], event: Event) -> None:
        self.sources = tuple(sources)
        self.append(event)

    def append(self, event: Event) -> None:
        self.events.append(event)

    def close(self) -> None:
        pass
