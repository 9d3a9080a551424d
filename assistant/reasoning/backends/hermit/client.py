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
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any, cast

from assistant.errors import Cancelled, OutsideDL, Undetermined
from assistant.owl.model import THING, Class, HasKey, Individual, LogicalAxiom
from assistant.reasoning.backend import Fact, Membership, Theory

BATCH = 400
GRACE_SECONDS = 1.5
"""How long an interrupted worker may take to stop before it is killed."""
START_SECONDS = 60
"""Allowed on top of the time-out, so that a short one does not run out while the JVM comes up."""

Replies = queue.SimpleQueue[tuple[int, str, Any]]


class Crashed(Exception):
    pass


class Hermit:
    name = "HermiT 1.3.8"

    def __init__(self, stop: threading.Event, timeout: float, memory: int) -> None:
        self.stop = stop
        self.timeout = timeout
        self.memory = memory
        self.process: subprocess.Popen[bytes] | None = None
        self._replies: Replies = queue.SimpleQueue()
        self._keys: dict[LogicalAxiom, int] = {}
        self._number = 0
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
            start_new_session=True,  # Ctrl-C is for the program to handle.
        )
        self._kill = weakref.finalize(self, _kill, self.process)
        self._replies = queue.SimpleQueue()
        self._keys = {}
        self._ready = False
        threading.Thread(target=_read, args=(self.process.stdout, self._replies), daemon=True).start()

    def close(self) -> None:
        if self.process:
            self._kill()
            self.process = None

    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> Iterator[bool]:
        # The time-out is there for hard questions, not for many.
        for start in range(0, len(tests), BATCH):
            yield from self.call("satisfiable", theory, tests[start : start + BATCH])

    def memberships(
        self, theory: Theory, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> list[Membership]:
        return cast(list[Membership], self.call("memberships", theory, classes, individuals, negative))

    def subsumers(self, theory: Theory, classes: Sequence[Class]) -> Iterator[frozenset[Class]]:
        for cls, iris in zip(classes, self.call("subsumers", theory, classes), strict=True):
            yield frozenset(map(Class, iris)) - {cls, THING}

    def entails_key(self, theory: Theory, key: HasKey) -> bool:
        """The one kind of axiom that facts about classes cannot refute. The theory is consistent."""
        return bool(self.call("entails", theory, key))

    def call(self, operation: str, theory: Theory, *arguments: object) -> Any:
        """Run one of `worker.service.Service`'s operations, once more on a new worker if this one dies."""
        for _ in range(2):
            try:
                return self._call(operation, theory, arguments)
            except Crashed:
                self.close()
        raise Undetermined(
            f"The reasoner stopped twice, probably for lack of memory ({self.memory} MB). --memory gives it more."
        )

    def _call(self, operation: str, theory: Theory, arguments: tuple[object, ...]) -> Any:
        self.start()
        new = dict(enumerate(sorted(theory.difference(self._keys), key=str), len(self._keys)))
        self._keys.update((axiom, key) for key, axiom in new.items())
        self._number += 1
        self._send(operation, (new, tuple(sorted(map(self._keys.__getitem__, theory))), *arguments))
        reply = self._wait(self.timeout + (0 if self._ready else START_SECONDS), self.stop)
        if reply is None:
            with contextlib.suppress(Crashed):
                self._send("cancel", ())
                reply = self._wait(GRACE_SECONDS, threading.Event())
            if reply is None:
                self.close()
        match reply:
            case ("ok", value):
                return value
            case ("refused", message):
                raise OutsideDL(message)
            case ("failed", message):
                raise Undetermined(f"The reasoner failed ({message}).")
        if self.stop.is_set():
            raise Cancelled("Cancelled.")
        raise Undetermined(f"The reasoner found no answer within {self.timeout:g} s. --timeout gives it longer.")

    def _send(self, operation: str, arguments: tuple[object, ...]) -> None:
        assert self.process and self.process.stdin
        try:
            self.process.stdin.write(pickle.dumps((self._number, operation, arguments)))
            self.process.stdin.flush()
        except OSError as error:
            raise Crashed from error

    def _wait(self, seconds: float, stop: threading.Event) -> tuple[str, Any] | None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and not stop.is_set():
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
