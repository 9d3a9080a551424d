"""One writer for each session. The system holds the lock, so a crash releases it."""

from __future__ import annotations

import contextlib
from pathlib import Path

from filelock import FileLock, Timeout

from assistant.errors import InputError


class Lock:
    def __init__(self, session: Path) -> None:
        self._session = session
        real = session.resolve()
        self._path = real.with_name(f".{real.name}.lock")
        self._lock = FileLock(self._path, thread_local=False)

    def acquire(self) -> None:
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            raise InputError(
                f"{self._session} is in use by another ontotalk. Quit that one to go on here. "
                "`ontotalk export` and `ontotalk transcript` work meanwhile."
            ) from None
        except OSError:
            pass  # Where the folder cannot be written, neither can the session: that is said at the first answer.

    def release(self) -> None:
        if self._lock.is_locked:
            # Removed while it is still held, where the system allows, so that nobody locks a file about to go.
            with contextlib.suppress(OSError):
                self._path.unlink()
            self._lock.release(force=True)
