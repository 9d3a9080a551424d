"""Sessions on disk. `create` and `open` give the journal that `assistant.Dialogue` takes."""

from __future__ import annotations

from pathlib import Path

from storage.journal import SqliteJournal

__all__ = ["create", "open"]


def create(path: str | Path) -> SqliteJournal:
    """The journal of a new session. The file must not exist."""
    return SqliteJournal.create(path)


def open(path: str | Path) -> SqliteJournal:
    """The journal of an existing session, for `Dialogue.resume`."""
    return SqliteJournal.open(path)
