"""Audit logs: render and verify."""

from __future__ import annotations

from pathlib import Path

from assistant.dialogue.events import MemoryJournal
from assistant.dialogue.session import Session


def write(session: Session, path: str | Path) -> None:
    raise NotImplementedError


def is_log(path: Path) -> bool:
    return False


def read_log(path: Path) -> MemoryJournal:
    raise NotImplementedError
