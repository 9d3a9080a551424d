"""Opening a session file, which may be damaged, newer than this program, or anything else at all."""

from __future__ import annotations

import contextlib
import json
import os
import re
import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from sqlite_utils import Database

from assistant.conversation.events import FORMAT_VERSION, SQLITE_HEADER, Event, MemoryJournal
from assistant.errors import InputError
from assistant.owl.document import Source
from storage.migrations import APPLICATION_ID, MIGRATIONS, migrate

WAIT_SECONDS = 10.0
"""For another program to finish its transaction."""
FULL_SYNC = "pragma fullfsync = on"
"""On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this."""


def is_database(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(len(SQLITE_HEADER)) == SQLITE_HEADER
    except OSError:
        return False


def address(path: PurePath) -> str:
    """The URI of an absolute path. SQLite allows no host in one, so a Windows share's server goes into the path."""
    uri = path.as_uri()
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


def connect(path: Path) -> Database:
    # Read and write even for a reader, so that SQLite can roll back what a crash left half done.
    connection = sqlite3.connect(
        f"{address(path.absolute())}?mode=rw", uri=True, timeout=WAIT_SECONDS, check_same_thread=False
    )
    connection.execute("pragma trusted_schema = off")
    connection.execute(FULL_SYNC)
    return Database(connection, execute_plugins=False)


@contextlib.contextmanager
def inspect(path: Path) -> Iterator[Database]:
    """The session in today's format, for reading. The file is left as it is."""
    if not os.path.exists(path):
        raise InputError(f"There is no session {path}. `ontotalk sessions` lists those that you have.")
    if not os.access(path, os.R_OK):
        raise InputError(f"{path} cannot be read: permission denied. Ask its owner for access, or for a copy.")
    not_a_session = InputError(
        f"{path} is not an ontotalk session. `ontotalk sessions` lists those that you have, "
        "and `ontotalk explore FILE` starts one."
    )
    if not is_database(path):
        raise not_a_session
    try:
        with contextlib.closing(connect(path)) as db:
            if db.execute("pragma application_id").fetchone()[0] != APPLICATION_ID:
                raise not_a_session
            version = db.execute("pragma user_version").fetchone()[0]
            require_known_format(path, version, len(MIGRATIONS))
            _require_plain_tables(db)
            if version == len(MIGRATIONS):
                yield db
                return
            with contextlib.closing(Database(memory=True, execute_plugins=False)) as copy:
                db.conn.backup(copy.conn)
                migrate(copy)
                yield copy
    except (sqlite3.Error, ValueError, TypeError, RecursionError) as error:
        if is_busy(error):
            raise InputError(f"{path} is locked by another program. Close it there, and try again.") from error
        if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CANTOPEN", "SQLITE_IOERR")):
            raise InputError(
                f"{path} cannot be opened ({error}), and is untouched. If it is on a network share or a removable "
                "disk, check the connection or copy it to this computer."
            ) from error
        if getattr(error, "sqlite_errorname", "") == "SQLITE_READONLY_ROLLBACK":
            raise InputError(
                f"{path} has to be recovered from a crash, but cannot be written. Make it writable, or copy it "
                f"together with {path.name}-journal and open the copy."
            ) from error
        raise InputError(
            f"{path} is damaged ({error}), and is untouched. Go back to a copy of it, "
            "or rebuild it from a JSON Lines transcript with `ontotalk resume LOG.jsonl`."
        ) from error


def is_busy(error: Exception) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))


def require_known_format(path: Path, version: object, latest: int = FORMAT_VERSION) -> None:
    if isinstance(version, int) and version > latest:
        raise InputError(
            f"{path} was written by a newer ontotalk (format {version}; this one reads up to {latest}). "
            "Upgrade ontotalk to open it. The file is untouched."
        )


def strict_json(text: str) -> Any:
    """A key given twice is refused: other readers may take the value that the hash does not cover."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(content := dict(pairs)) < len(pairs):
            raise ValueError("a key is given twice")
        return content

    return json.loads(text, object_pairs_hook=unique)


def _require_plain_tables(db: Database) -> None:
    """Someone else's file must not get its own SQL run: a trigger, a view in a table's place, or an expression."""
    query = "select type, sql from sqlite_master where lower(tbl_name) in ('inputs', 'events') and sql is not null"
    schema = db.execute(query).fetchall()
    # A check, a generated column and a function call all need brackets beyond those round the columns.
    plain = [kind for kind, sql in schema if re.fullmatch(r"(?i)create (table|index) [^(]*\([^(]*", str(sql))]
    if len(plain) < len(schema) or plain.count("table") != 2:
        raise ValueError("its tables are not those of a session")


def read(path: Path) -> MemoryJournal:
    """A copy of the session as it is now, even while it is in use. Its hash chain is not checked."""
    with inspect(path) as db:
        db.conn.text_factory = _text
        inputs = db.execute("select data, name, role, iri, path from inputs order by id").fetchall()
        rows = db.execute("select seq, kind, expert, time, data, previous, hash from events order by seq").fetchall()
        journal = MemoryJournal([_source(*row) for row in inputs], [_event(*row) for row in rows], path)
    for start in journal.events[:1]:
        require_known_format(path, start.data.get("format"))
        journal.sources = with_encodings(journal.sources, start.data.get("inputs"))
    return journal


def with_encodings(sources: Sequence[Source], described: object) -> tuple[Source, ...]:
    """An input's encoding is kept only in the start event, where the hash covers it."""
    entries = enumerate(described if isinstance(described, list) else ())
    named = {place: str(entry.get("encoding", "")) for place, entry in entries if isinstance(entry, dict)}
    return tuple(replace(source, encoding=named.get(place, "")) for place, source in enumerate(sources))


def _text(value: object) -> str:
    """Text that is not valid Unicode, such as some file names, is stored as a blob."""
    if not isinstance(value, bytes):
        return str(value)
    try:
        return value.decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        return value.decode("utf-8", "replace")


def _source(data: object, *described: object) -> Source:
    name, role, iri, path = map(_text, described)
    return Source(name, data if isinstance(data, bytes) else str(data).encode("utf-8", "replace"), role, iri, path)


def _event(seq: int, *columns: object) -> Event:
    kind, expert, time, data, previous, digest = map(_text, columns)
    try:
        content = strict_json(data)
    except (ValueError, RecursionError):
        content = None
    # Content that is no JSON object then fails its hash, which names the event.
    return Event(seq, kind, expert, time, content if isinstance(content, dict) else {}, previous, digest)
