"""Where sessions are kept, and which ones this user has worked on."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import re
import secrets
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from platformdirs import user_data_path

from assistant.errors import InputError
from storage import reading

EXTENSION = ".ontotalk"


@dataclass(frozen=True)
class Summary:
    path: Path
    kind: str
    inputs: tuple[str, ...]
    answers: int
    """All that were ever given, corrected ones included."""
    done: bool
    expert: str
    time: str
    """Of the last event."""


def folder() -> Path:
    return Path(os.environ.get("ONTOTALK_HOME") or user_data_path("ontotalk", appauthor=False))


def new_path(kind: str, input_name: str) -> Path:
    try:
        folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder()} cannot be created: {error.strerror}. Name a file with --session.") from error
    stem = re.sub(r"[^\w-]+", "-", input_name.partition(".")[0])[:40]
    return folder() / f"{stem}-{kind}-{datetime.now():%Y%m%d-%H%M%S}-{secrets.token_hex(2)}{EXTENSION}"


def remember(path: Path) -> None:
    """Make a session that is kept elsewhere show in the list. A file for each, so programs need not take turns."""
    location = os.fsencode(path.resolve())
    with contextlib.suppress(OSError):
        (folder() / "elsewhere").mkdir(parents=True, exist_ok=True)
        (folder() / "elsewhere" / hashlib.sha256(location).hexdigest()[:16]).write_bytes(location)


def sessions() -> list[Summary]:
    """The latest first. Files that are gone or unreadable are left out."""
    paths = set()
    with contextlib.suppress(OSError):
        paths = {path.resolve() for path in folder().glob(f"*{EXTENSION}")}
        paths |= {Path(os.fsdecode(note.read_bytes())) for note in folder().glob("elsewhere/*")}
    found = []
    for path in paths:
        with contextlib.suppress(InputError, LookupError):
            found.append(_summary(path))
    return sorted(found, key=lambda summary: (summary.time, summary.path), reverse=True)


def locate(name: str | None) -> Path:
    """A session by its path or by its name in the list. The latest by default."""
    if name and os.path.exists(name):
        return Path(name)
    known = [s.path for s in sessions() if not name or name in (s.path.name, s.path.stem)]
    if not known and not name:
        raise InputError("There is no session to resume. Start one with `ontotalk demo` or `ontotalk explore FILE`.")
    return known[0] if known else Path(name or "")


def _summary(path: Path) -> Summary:
    with reading.inspect(path) as db:
        (start,) = db.execute("select data from events where seq = 1").fetchone()
        expert, time, last = db.execute("select expert, time, data from events order by seq desc limit 1").fetchone()
        (answers,) = db.execute("select count(*) from events where kind in ('answer', 'change')").fetchone()
        first = json.loads(start)
        inputs = tuple(str(source["name"]) for source in first["inputs"] if source["role"] == "input")
        kind, done = str(first["options"]["kind"]), bool(json.loads(last)["reply"]["done"])
        return Summary(path, kind, inputs, answers, done, str(expert), str(time))
