"""Audit logs: `write` one, `read_log` one back, and check one with `transcripts.verification.verify`."""

from __future__ import annotations

import importlib
from pathlib import Path

from assistant.errors import InputError
from assistant.owl import writing
from assistant.session.exporting import require_harmless
from assistant.session.session import Session
from transcripts import jsonl
from transcripts.jsonl import is_log, read_log

__all__ = ["format_for", "is_log", "read_log", "write"]

FORMATS = {
    ".md": "markdown",
    ".markdown": "markdown",
    ".html": "webpage",
    ".htm": "webpage",
    ".csv": "spreadsheet",
    ".jsonl": "jsonl",
    ".ttl": "provenance",
}
"""Each extension with the module that renders it."""


def format_for(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        raise InputError(
            f"{path}: the extension picks the transcript's format, and this is none of them. "
            "Use .html, .md, .csv, .jsonl or .ttl."
        )
    return FORMATS[path.suffix.lower()]


def write(session: Session, path: str | Path) -> None:
    """Write the audit log in the format that the extension names. The same session always gives the same bytes."""
    path = Path(path)
    name = format_for(path)
    require_harmless(path, session.journal.sources)
    with session.attention() as position:
        if name == "jsonl":
            data = jsonl.render(session.journal)
        else:
            # Every dialogue imports this package at start-up, and few write a transcript.
            from transcripts.account import Account

            data = importlib.import_module(f"transcripts.{name}").render(Account(session.journal, position))
    writing.write_atomically(path, data)
