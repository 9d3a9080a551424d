"""The session file's schema, as the ordered steps that build it. Step N makes format version N.

A released step never changes: a new format is a new step, with a fixture of the old one in tests/fixtures.
"""

from __future__ import annotations

from collections.abc import Callable

from sqlite_utils import Database

APPLICATION_ID = 0x4F6E746F
"""Marks the file as a session. It spells "Onto"."""


def inputs_and_events(db: Database) -> None:
    inputs = {"id": int, "name": str, "role": str, "iri": str, "path": str, "sha256": str, "data": bytes}
    events = {"seq": int, "kind": str, "expert": str, "time": str, "data": str, "previous": str, "hash": str}
    db.create_table("inputs", inputs, pk="id", not_null=set(inputs) - {"id"})
    db.create_table("events", events, pk="seq", not_null=set(events) - {"seq"})
    db.create_view(
        "conversation",
        """select seq, time, expert, kind, json_extract(data, '$.number') as answer,
            json_extract(data, '$.asked') as question, json_extract(data, '$.line') as typed,
            json_array_length(data, '$.reply.decided') as settled
        from events order by seq""",
    )


def readings(db: Database) -> None:
    """Format 2 has more kinds of answer, in the same tables. The view shows how each line was read."""
    db.create_view(
        "conversation",
        """select seq, time, expert, kind, json_extract(data, '$.number') as answer,
            json_extract(data, '$.asked') as question, json_extract(data, '$.line') as typed,
            json_array_length(data, '$.reply.decided') as settled,
            coalesce(json_extract(data, '$.read'), json_extract(data, '$.said')) as read_as
        from events order by seq""",
        replace=True,
    )


MIGRATIONS: list[Callable[[Database], None]] = [inputs_and_events, readings]


def migrate(db: Database) -> None:
    """Bring the file up to date. Each step happens whole or not at all."""
    version = db.execute("pragma user_version").fetchone()[0]
    for number, step in enumerate(MIGRATIONS[version:], version + 1):
        with db.atomic():
            step(db)
            db.execute(f"pragma application_id = {APPLICATION_ID}")
            db.execute(f"pragma user_version = {number}")
