"""Opening a session file, which may be damaged, newer than this program, or anything else at all."""

from __future__ import annotations

import contextlib
import json
import sqlite3
from collections.abc import Iterator
from pathlib import Path

from sqlite_utils import Database

from assistant.dialogue.events import Event, MemoryJournal
from assistant.errors import InputError
from assistant.owl.document import Source
from storage.migrations import APPLICATION_ID, MIGRATIONS, migrate

SQLITE_HEADER = b"SQLite format 3\0"


def is_database(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(len(SQLITE_HEADER)) == SQLITE_HEADER
    except OSError:
        return False


def connect(path: Path) -> Database:
    # Read and write even for a reader, so that SQLite can roll back what a crash left half done.
    connection = sqlite3.connect(f"{path.absolute().as_uri()}?mode=rw", uri=True, timeout=10, check_same_thread=False)
    connection.execute("pragma trusted_schema = off")
    return Database(connection, execute_plugins=False)


@contextlib.contextmanager
def inspect(path: Path) -> Iterator[Database]:
    """The session in today's format, for reading. The file is left as it is."""
    if not path.exists():
        raise InputError(f"There is no session {path}. `ontotalk sessions` lists those that you have.")
    not_a_session = InputError(
        f"{path} is not an ontotalk session, or cannot be read. `ontotalk sessions` lists those that you have, "
        "and `ontotalk explore FILE` starts one."
    )
    if not is_database(path):
        raise not_a_session
    try:
        with contextlib.closing(connect(path)) as db:
            if db.execute("pragma application_id").fetchone()[0] != APPLICATION_ID:
                raise not_a_session
            version = db.execute("pragma user_version").fetchone()[0]
            if version > len(MIGRATIONS):
                raise InputError(
                    f"{path} was written by a newer ontotalk (format {version}; this one reads up to "
                    f"{len(MIGRATIONS)}). Upgrade ontotalk to open it. The file is untouched."
                )
            _require_plain_tables(db)
            if version == len(MIGRATIONS):
                yield db
                return
            with contextlib.closing(Database(memory=True, execute_plugins=False)) as copy:
                db.conn.backup(copy.conn)
                migrate(copy)
                yield copy
    except (sqlite3.Error, ValueError, TypeError, RecursionError) as error:
        raise InputError(
            f"{path} is damaged ({error}), and is untouched. Go back to a copy of it, "
            "or rebuild it from a JSON Lines transcript with `ontotalk resume LOG.jsonl`."
        ) from error


def _require_plain_tables(db: Database) -> None:
    """Someone else's file must not get its own SQL run, as a trigger or as a view in a table's place."""
    schema = db.execute("select type, name, sql from sqlite_master").fetchall()
    tables = {name for kind, name, sql in schema if kind == "table" and sql.upper().startswith("CREATE TABLE")}
    if not {"inputs", "events"} <= tables or any(kind == "trigger" for kind, _, _ in schema):
        raise ValueError("its tables are not those of a session")


def read(path: Path) -> MemoryJournal:
    """A copy of the session as it is now, even while it is in use. Its hash chain is not checked."""
    with inspect(path) as db:
        inputs = db.execute("select name, data, role, iri, path from inputs order by id").fetchall()
        rows = db.execute("select seq, kind, expert, time, data, previous, hash from events order by seq").fetchall()
        sources = [Source(str(name), _bytes(data), *map(str, rest)) for name, data, *rest in inputs]
        return MemoryJournal(sources, [_event(*row) for row in rows], path)


def _bytes(data: object) -> bytes:
    return data if isinstance(data, bytes) else str(data).encode()


def _event(seq: int, kind: str, expert: str, time: str, data: str, previous: str, digest: str) -> Event:
    try:
        content = json.loads(data)
    except ValueError:
        content = None
    # Content that is no JSON object then fails its hash, which names the event.
    return Event(
        seq, str(kind), str(expert), str(time), content if isinstance(content, dict) else {}, str(previous), digest
    )
