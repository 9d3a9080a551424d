"""A whole session as JSON Lines: line N is event N, and the first line also carries the input files."""

from __future__ import annotations

import base64
import codecs
import itertools
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from assistant.conversation.events import Event, Journal, MemoryJournal, broken_link, canonical
from assistant.errors import InputError
from assistant.owl.document import Source
from storage.reading import require_known_format, strict_json, with_encodings

FORMAT = "ontotalk-log"
EVENT_KEYS = {"seq": int, "kind": str, "expert": str, "time": str, "previous": str, "hash": str, "data": dict}
FIRST_LINE_KEYS = {"format": str, "version": int, "files": list}

_TELLTALE = re.compile(rb'\s*\{.*?"(?:format"\s*:\s*"ontotalk-log|previous"\s*:\s*"[0-9a-f]{64})"')


@dataclass(frozen=True)
class Scan:
    """What could be read, up to the first line that is no event."""

    journal: MemoryJournal
    total: int
    """How many events there are meant to be."""
    unreadable: str = ""

    @property
    def problem(self) -> tuple[int, str] | None:
        """The first event that is not as it was written."""
        events = self.journal.events
        if self.unreadable and not events:
            return 1, self.unreadable
        return broken_link(events, self.journal.sources) or (
            (len(events) + 1, self.unreadable) if self.unreadable else None
        )


def render(journal: Journal) -> bytes:
    lines, version = [], max(event.format for event in journal.events)
    for event in journal.events:
        # Through the canonical form, so that the keys are in one order whether or not the event has been stored.
        content = {key: getattr(event, key) for key in EVENT_KEYS} | {"data": json.loads(canonical(event.data))}
        if event.seq == 1:
            files = [_file(source) for source in journal.sources]
            content = {"format": FORMAT, "version": version, **content, "files": files}
        lines.append(json.dumps(content, separators=(",", ":")) + "\n")
    return "".join(lines).encode()


def _file(source: Source) -> dict[str, str]:
    try:
        return {"text": source.data.decode()}
    except UnicodeDecodeError:
        return {"base64": base64.b64encode(source.data).decode()}


def is_log(path: Path) -> bool:
    """A log whose first line is damaged is still known by its second."""
    try:
        return path.is_file() and any(map(_TELLTALE.match, itertools.islice(_lines(path), 2)))
    except (OSError, ValueError):
        return False


def read_log(path: Path) -> MemoryJournal:
    """The session in a log. Its hash chain is checked only to name the first fault of a log that cannot be read."""
    found = scan(path)
    if found.unreadable and (problem := found.problem):
        raise InputError(
            f"{path} is not as it was written: {problem[1]}. It is untouched. Export the log again, "
            "or go back to a copy that passes `ontotalk verify`."
        )
    return found.journal


def scan(path: Path) -> Scan:
    try:
        lines = list(_lines(path))
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path and its permissions.") from None
    journal = MemoryJournal(path=path)
    for place, line in enumerate(lines, 1):
        try:
            content = strict_json(line.decode())
        except (ValueError, RecursionError):
            return Scan(journal, len(lines), f"event {place} was cut short or edited: its line is not valid JSON")
        try:
            if place == 1 and isinstance(content, dict):
                require_known_format(path, content.get("version"))
            event = _event(content)
            if place == event.seq == 1:
                require_known_format(path, event.data.get("format"))
                journal.sources = _sources(content)
        except (ValueError, LookupError, TypeError) as error:
            return Scan(journal, len(lines), f"event {place} was edited: {error}")
        journal.events.append(event)
    return Scan(journal, len(lines))


def _lines(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        if file.read(len(codecs.BOM_UTF8)) != codecs.BOM_UTF8:
            file.seek(0)
        yield from (line for line in file if not line.isspace())


def _event(content: Any) -> Event:
    """A key that the hash does not cover is refused, or anything could be slipped in beside the event."""
    if not isinstance(content, dict):
        raise ValueError("its line is no JSON object")
    keys = EVENT_KEYS | (FIRST_LINE_KEYS if "files" in content else {})
    if content.get("seq") != 1 and keys != EVENT_KEYS:
        raise ValueError("it holds the input files, but is not numbered 1")
    if strange := sorted(content.keys() - keys):
        raise ValueError(f"its line has the unknown key {strange[0]!r}")
    if wrong := [key for key, kind in keys.items() if type(content.get(key)) is not kind]:
        raise ValueError(f"its key {wrong[0]!r} is missing or of the wrong type")
    return Event(**{key: content[key] for key in EVENT_KEYS})


def _sources(content: dict[str, Any]) -> tuple[Source, ...]:
    if content.get("format") != FORMAT or not 1 <= content["data"].get("format") <= content["version"]:
        raise ValueError("its line does not name the log's format and version")
    try:
        pairs = zip(content["data"]["inputs"], content["files"], strict=True)
        sources = [Source(str(told["name"]), _bytes(file), str(told["role"]), str(told["iri"])) for told, file in pairs]
        return with_encodings(sources, content["data"]["inputs"])
    except (ValueError, LookupError, TypeError):
        raise ValueError("the stored inputs are not those that it names") from None


def _bytes(file: object) -> bytes:
    match file:
        case {"text": str(text), **rest} if not rest:
            return text.encode()
        case {"base64": str(text), **rest} if not rest:
            return base64.b64decode(text, validate=True)
    raise ValueError("no file")
