"""The program's end of the pipe to the HermiT worker: it starts, restarts, interrupts and stops it."""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any, TypeVar

from assistant.errors import Cancelled, OutsideDL, Undetermined
from assistant.owl.model import Class, HasKey, Individual, LogicalAxiom
from assistant.processes import DETACHED
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.refutation import against_key
from assistant.reasoning.theory import Theory

T = TypeVar("T")

BATCH = 400
"""The most tests in one request, which bounds what is sent again after an interruption."""
GRACE_SECONDS = 1.5
"""How long an interrupted worker may take to stop before it is killed."""
START_SECONDS = 60
"""Allowed on top of the time-out, so that a short one does not run out while the JVM comes up."""

Replies = queue.SimpleQueue[tuple[int, str, Any]]


class Crashed(Exception):
    pass


class Hermit:
    """The time-out is for each single test, and for loading a theory."""

    name = "HermiT 1.3.8"

    def __init__(self, stop: threading.Event, timeout: float, memory: int) -> None:
        self.stop = stop
        self.timeout = timeout
        self.memory = memory
        self.process: subprocess.Popen[bytes] | None = None
        self._replies: Replies = queue.SimpleQueue()
        self._keys: dict[LogicalAxiom, int] = {}
        self._last: tuple[Theory | None, tuple[int, ...]] = None, ()
        self._number = 0
        self._owed = 0
        """How many results of the last request are yet to be read."""
        self._ready = False

    def start(self) -> None:
        """Returns at once: the JVM comes up while the caller does something else."""
        if self.process:
            return
        # Not multiprocessing, which fails inside Textual. -P keeps the user's folder off the import path.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "assistant.reasoning.backends.hermit.worker", str(self.memory)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(_import_path())},
            **DETACHED,
        )
        self._kill = weakref.finalize(self, _kill, self.process)
        self._replies = queue.SimpleQueue()
        self._keys, self._last, self._owed, self._ready = {}, (None, ()), 0, False
        threading.Thread(target=_read, args=(self.process.stdout, self._replies), daemon=True).start()

    def close(self) -> None:
        if self.process:
            self._kill()
            self.process, self._owed = None, 0
            self._number += 1

    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> Iterator[bool]:
        return self._results("satisfiable", theory, tests)

    def memberships(
        self, theory: Theory, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> list[Membership]:
        return list(self._results("memberships", theory, classes, list(individuals), negative))

    def subsumers(self, theory: Theory, classes: Sequence[Class]) -> Iterator[frozenset[Class]]:
        return (frozenset(map(Class, iris)) for iris in self._results("subsumers", theory, classes))

    def entails_key(self, theory: Theory, key: HasKey) -> bool:
        """The one kind of axiom that takes new named individuals to refute. The theory is consistent."""
        return not next(self.satisfiable(theory | against_key(key), [()]))

    def _results(self, operation: str, theory: Theory, items: Sequence[object], *arguments: object) -> Iterator[Any]:
        """One result for each item, from an operation of `worker.tableau.Tableau`.

        The caller may stop at any time, or ask something else and come back. If the worker dies, a new one goes on.
        """
        done, crashed = 0, False
        while done < len(items):
            number = None
            try:
                number = self._request(operation, theory, list(items[done : done + BATCH]), arguments)
                while number == self._number and self._owed:
                    result = self._next()
                    done += 1
                    yield result
            except Crashed:
                self.close()
                if crashed:
                    raise Undetermined(
                        f"The reasoner stopped twice, probably for lack of memory ({self.memory} MB). "
                        "--memory gives it more."
                    ) from None
                crashed = True
            finally:
                if number == self._number:
                    self._cancel()

    def _request(self, operation: str, theory: Theory, items: list[object], arguments: tuple[object, ...]) -> int:
        self._settle()
        if self.stop.is_set():
            raise Cancelled("Cancelled.")
        self.start()
        new = {}
        if theory is not self._last[0]:
            new = dict(enumerate((axiom for axiom in theory if axiom not in self._keys), len(self._keys)))
            self._keys.update((axiom, key) for key, axiom in new.items())
            self._last = theory, tuple(sorted(map(self._keys.__getitem__, theory)))
        self._number += 1
        self._owed = len(items)
        self._send(operation, (new, self._last[1], items, *arguments))
        return self._number

    def _next(self) -> Any:
        while reply := self._wait(self.timeout + (0 if self._ready else START_SECONDS), self.stop.is_set):
            match reply:
                case ("result", value):
                    return value
                case ("refused", message):
                    raise OutsideDL(message)
                case ("undetermined", message):
                    raise Undetermined(message)
        self._settle()
        if self.stop.is_set():
            raise Cancelled("Cancelled.")
        raise Undetermined(
            f"The reasoner found no answer within {self.timeout:g} s. --timeout gives it longer, and "
            "--reasoner el is always quick, but can miss things."
        )

    def _cancel(self) -> None:
        if self._owed:
            with contextlib.suppress(Crashed):
                self._send("cancel", ())

    def _settle(self) -> None:
        """End the last request, by force if need be."""
        self._cancel()
        deadline = time.monotonic() + GRACE_SECONDS
        with contextlib.suppress(Crashed):
            while self._owed and self._wait(deadline - time.monotonic(), lambda: False):
                pass
        if self._owed:
            self.close()

    def _send(self, operation: str, arguments: tuple[object, ...]) -> None:
        assert self.process and self.process.stdin
        try:
            self.process.stdin.write(pickle.dumps((self._number, operation, arguments)))
            self.process.stdin.flush()
        except OSError as error:
            raise Crashed from error

    def _wait(self, seconds: float, stopped: Callable[[], bool]) -> tuple[str, Any] | None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and not stopped():
            try:
                number, status, value = self._replies.get(timeout=0.005)
            except queue.Empty:
                continue
            if status == "ready":
                self._ready, deadline = True, time.monotonic() + min(seconds, self.timeout)
            if status == "gone":
                raise Crashed
            if status == "broken":
                self.close()
                raise Undetermined(f"The reasoner could not run ({value}). Reinstalling ontotalk may help.")
            if number == self._number:
                self._owed -= {"result": 1, "working": 0}.get(status, self._owed)
                return status, value
        return None


def _import_path() -> list[str]:
    return [*filter(None, [os.environ.get("PYTHONPATH")]), str(Path(__file__).parents[4])]


def _read(pipe: IO[bytes], replies: Replies) -> None:
    with pipe, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            replies.put(pickle.load(pipe))
    replies.put((0, "gone", None))


def _kill(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    with contextlib.suppress(OSError):
        assert process.stdin
        process.stdin.close()
