"""What Windows and macOS need of SQLite, as far as another system can show it."""

import contextlib
import sqlite3
import sys
from pathlib import PureWindowsPath

import pytest

import storage
from assistant.conversation.events import describe, next_event
from assistant.owl.document import Source
from assistant.owl.writing import write_atomically
from storage import reading


@pytest.mark.skipif(sys.platform == "win32", reason="only elsewhere is //a/b a local path")
def test_sqlite_takes_the_address_of_a_file_on_a_share(tmp_path):
    path = tmp_path / "my #1 100%.ontotalk"
    shared = PureWindowsPath(f"/{path}")
    assert shared.drive.startswith("\\\\")
    with contextlib.closing(sqlite3.connect(reading.address(shared), uri=True)) as db:
        db.execute("create table t (x)")
    assert path.stat().st_size


def test_every_write_asks_for_a_full_flush(tmp_path, monkeypatch):
    flushes = []

    class Watched(sqlite3.Connection):
        def close(self):
            flushes.append(self.execute("pragma fullfsync").fetchone()[0])
            super().close()

    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *args, **kwargs: connect(*args, **kwargs, factory=Watched))
    sources = [Source("t.csv", b",a")]
    with contextlib.closing(storage.create(tmp_path / "s")) as journal:
        journal.begin(sources, next_event((), "start", "", {"inputs": describe(sources)}))
        journal.append(next_event(journal.events, "undo", "", {}))
    assert flushes == [1, 1]


def test_an_export_on_macos_asks_for_a_full_flush_of_the_file_and_its_folder(tmp_path, monkeypatch):
    fcntl, requests = pytest.importorskip("fcntl"), []
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", lambda _, request: requests.append(request))
    write_atomically(tmp_path / "out", b"x")
    assert requests == [51, 51]
