"""A session in one SQLite file: a snapshot of the inputs, and events that are only ever appended."""

from __future__ import annotations

import contextlib
import os
import re
import sqlite3
from collections.abc import Sequence
from pathlib import Path

from sqlite_utils import Database

from assistant import shell
from assistant.conversation.events import Event, canonical, require_intact
from assistant.errors import InputError, NotSaved
from assistant.owl.document import Source
from assistant.owl.writing import sync_folder
from storage import reading
from storage.locking import Lock
from storage.migrations import migrate

APPEND = """insert into events select :seq, :kind, :expert, :time, :data, :previous, :hash
    where :previous = (select hash from events order by seq desc limit 1)"""
"""Inserts nothing unless the file ends where this program believes that it does."""

SURROGATE = re.compile("[\ud800-\udfff]")
RESCUE = "`transcript rescue.jsonl` keeps all that was said here, and `ontotalk resume rescue.jsonl` goes on from it."


class SqliteJournal:
    """The one writer of a session file. Use `create` or `open`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.sources: tuple[Source, ...] = ()
        self.events: list[Event] = []
        self._lock = Lock(path)
        self._db: Database | None = None

    @classmethod
    def create(cls, path: str | Path) -> SqliteJournal:
        """The file appears at `begin`."""
        path = Path(path)
        if os.path.lexists(path):
            raise _exists(path)
        if not os.path.isdir(path.parent):
            raise InputError(f"The folder {path.parent} does not exist. Create it, or choose another --session.")
        return cls(path)

    @classmethod
    def open(cls, path: str | Path) -> SqliteJournal:
        journal = cls(Path(path))
        with reading.inspect(journal.path):
            journal._lock.acquire()
        try:
            stored = reading.read(journal.path)
            require_intact(stored)
        except BaseException:
            journal.close()
            raise
        journal.sources, journal.events = stored.sources, stored.events
        return journal

    def begin(self, sources: Sequence[Source], event: Event) -> None:
        self.restore(sources, [event])

    def restore(self, sources: Sequence[Source], events: Sequence[Event]) -> None:
        """Write the new file under another name first, so that no crash leaves half a session."""
        self._lock.acquire()
        draft = self.path.with_name(f".{self.path.name}.new")
        try:
            draft.unlink(missing_ok=True)
            with contextlib.closing(Database(draft, execute_plugins=False)) as db:
                db.execute("pragma journal_mode = memory")
                db.execute(reading.FULL_SYNC)
                migrate(db)
                db.table("inputs").insert_all(_input_row(place, source) for place, source in enumerate(sources, 1))
                db.table("events").insert_all(map(_event_row, events))
            if os.path.lexists(self.path):
                raise _exists(self.path)
            draft.rename(self.path)
            sync_folder(self.path.parent)
        except (sqlite3.Error, OSError) as error:
            raise NotSaved(
                f"The session {self.path} could not be created: {error}. Choose another --session."
            ) from error
        finally:
            with contextlib.suppress(OSError):
                draft.unlink(missing_ok=True)
        self.sources, self.events = tuple(sources), list(events)

    def append(self, event: Event) -> None:
        try:
            db = self._db = self._db or self._connect()
            with db.atomic():
                written = db.execute(APPEND, _event_row(event)).rowcount
        except (sqlite3.Error, OSError) as error:
            self._disconnect()
            # A commit can fail in its last flush, when the event is in the file after all.
            if not self._holds(event):
                raise self._not_saved(error) from error
        else:
            if not written:
                raise NotSaved(f"{self.path} was changed or replaced by another program. {RESCUE}")
        self.events.append(event)

    def close(self) -> None:
        self._disconnect()
        self._lock.release()

    def _not_saved(self, error: Exception) -> NotSaved:
        if not os.path.exists(self.path):
            return NotSaved(f"{self.path} was moved or deleted. Put it back and give the answer again. {RESCUE}")
        cure = "Close it in the other program" if reading.is_busy(error) else "Free some space or make it writable"
        return NotSaved(f"{self.path} could not be written: {error}. {cure}, then give the answer again.")

    def _connect(self) -> Database:
        db = reading.connect(self.path)
        # A rollback journal rather than WAL: between two answers the one file is the whole session.
        db.execute("pragma journal_mode = delete")
        db.execute("pragma synchronous = extra")
        migrate(db)
        return db

    def _disconnect(self) -> None:
        if self._db is not None:
            with contextlib.suppress(sqlite3.Error):
                self._db.close()
            self._db = None

    def _holds(self, event: Event) -> bool:
        with contextlib.suppress(InputError), reading.inspect(self.path) as db:
            return db.execute("select 1 from events where hash = ?", [event.hash]).fetchone() is not None
        return False


def _exists(path: Path) -> InputError:
    resume = shell.command("resume", path)
    return InputError(f"{path} already exists. Go on with it by `{resume}`, or choose another --session.")


def _input_row(place: int, source: Source) -> dict[str, object]:
    described = {"name": source.name, "role": source.role, "iri": source.iri, "sha256": source.sha256}
    return _storable(described | {"id": place, "path": source.path, "data": source.data})


def _event_row(event: Event) -> dict[str, object]:
    return _storable(vars(event) | {"data": canonical(event.data)})


def _storable(row: dict[str, object]) -> dict[str, object]:
    """SQLite takes only valid Unicode as text, which a file's name need not be."""
    broken = {key: value for key, value in row.items() if isinstance(value, str) and SURROGATE.search(value)}
    return row | {key: value.encode("utf-8", "surrogatepass") for key, value in broken.items()}
