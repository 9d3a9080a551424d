"""Results that can be worked out again, kept in the user's cache folder.

Nothing may depend on what is here: an entry that is missing, damaged or cannot be written is only a miss. An entry
is data, never code. It is written whole or not at all, so that processes need no lock between them.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

from assistant.version import __version__

MAX_BYTES = 500_000_000
MAX_ENTRIES = 2_000

_OURS = re.compile(r"[0-9a-f]{64}(\.\w+\.part)?")
_ABANDONED_SECONDS = 3_600
_IN_USE: ContextVar[bool] = ContextVar("cache in use", default=True)


def folder() -> Path:
    if home := os.environ.get("ONTOTALK_HOME"):
        return Path(home, "cache")
    from platformdirs import user_cache_path  # Only a large file needs it.

    return user_cache_path("ontotalk", appauthor=False)


def key(*parts: str) -> str:
    """The key for a result that these texts and this version of the code determine."""
    return hashlib.sha256(json.dumps([_version(), *parts]).encode()).hexdigest()


def in_use() -> bool:
    return _IN_USE.get()


@contextmanager
def used(wanted: bool) -> Iterator[None]:
    """With False, this thread neither reads nor writes the cache, whatever is asked for further in."""
    token = _IN_USE.set(wanted and in_use())
    try:
        yield
    finally:
        _IN_USE.reset(token)


def get(key: str) -> bytes | None:
    if not in_use():
        return None
    path = folder() / key
    try:
        with path.open("rb", buffering=0) as file:
            if os.fstat(file.fileno()).st_size > MAX_BYTES:
                return None
            seal, data = file.read(12), file.read()
    except OSError:
        return None
    if seal != _seal(key, data):
        return None
    with suppress(OSError):
        os.utime(path)  # The entries that were used longest ago go first.
    return data


def put(key: str, data: bytes) -> None:
    if not in_use() or len(data) > MAX_BYTES // 2:
        return
    with suppress(OSError):
        folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(".part", key + ".", folder())
        try:
            with open(handle, "wb") as file:
                file.writelines((_seal(key, data), data))
            os.replace(draft, folder() / key)
        finally:
            Path(draft).unlink(missing_ok=True)
        _evict(key)


def get_json(key: str) -> Any:
    """None if there is no such entry."""
    data = get(key)
    try:
        return None if data is None else json.loads(data)
    except ValueError:
        return None


def put_json(key: str, value: object) -> None:
    put(key, json.dumps(value, separators=(",", ":")).encode())


def _seal(key: str, data: bytes) -> bytes:
    return len(data).to_bytes(8) + zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(4)


def _evict(newest: str) -> None:
    entries = []
    for path in folder().iterdir():
        with suppress(OSError):  # Another process may be evicting too.
            if ours := _OURS.fullmatch(path.name):
                status = path.stat()
                if not ours[1]:
                    entries.append((path.name == newest, status.st_mtime, status.st_size, path))
                elif status.st_mtime < time.time() - _ABANDONED_SECONDS:
                    path.unlink()
    total = 0
    for count, (_, _, size, path) in enumerate(sorted(entries, reverse=True), 1):
        total += size
        if total > MAX_BYTES or count > MAX_ENTRIES:
            with suppress(OSError):
                path.unlink()


@cache
def _version() -> str:
    """The code itself rather than its number, which an edited checkout does not change."""
    import pyoxigraph

    digest = hashlib.sha256(f"{__version__} {sys.version} {pyoxigraph.__version__}".encode())
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        with suppress(OSError):
            digest.update(path.read_bytes())
    return digest.hexdigest()
