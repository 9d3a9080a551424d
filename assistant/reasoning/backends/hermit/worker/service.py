"""Running the worker's requests, on a few warm HermiT instances."""

from __future__ import annotations

import time
from collections import OrderedDict
from collections.abc import Callable
from typing import Any

from jpype import JClass

from assistant.errors import Cancelled, OutsideDL, Undetermined
from assistant.owl import model as m
from assistant.reasoning.backends.hermit.translation import translated
from assistant.reasoning.backends.hermit.worker.instance import Instance
from assistant.reasoning.backends.hermit.worker.tableau import Tableau

REFUSALS = (OutsideDL, JClass("java.lang.IllegalArgumentException"), ValueError)
WARM_INSTANCES = 6
PULSE_SECONDS = 0.01


class Service:
    def __init__(self, reply: Callable[[int, str, object], None], is_cancelled: Callable[[int], bool]) -> None:
        self._reply = reply
        self._is_cancelled = is_cancelled
        self._axioms: dict[int, m.LogicalAxiom] = {}
        self._instances: OrderedDict[tuple[int, ...], Instance] = OrderedDict()
        self._running: tuple[int, Instance] | None = None
        self._last_reply = 0.0

    def handle(self, number: int, operation: str, arguments: tuple[Any, ...]) -> None:
        new, theory, *rest = arguments
        self._axioms.update(new)
        self._last_reply = time.monotonic()
        try:
            self._pulse(number)
            self._running = number, self._instance(theory)
            for result in getattr(Tableau(self._running[1], lambda: self._pulse(number)), operation)(*rest):
                self._reply(number, "result", result)
                self._last_reply = time.monotonic()
        except Cancelled:
            self._reply(number, "cancelled", None)
        except Exception as error:
            if spoilt := self._instances.pop(theory, None):  # It may have stopped half-way through a change of state.
                spoilt.dispose()
            message = str((error.getMessage() if hasattr(error, "getMessage") else None) or error)
            if self._is_cancelled(number):
                self._reply(number, "cancelled", None)
            elif isinstance(error, REFUSALS):
                self._reply(number, "refused", message)
            else:
                plain = isinstance(error, Undetermined)
                self._reply(number, "undetermined", message if plain else f"The reasoner failed ({message}).")
        finally:
            self._running = None

    def interrupt(self, number: int) -> None:
        running = self._running
        if running and running[0] == number:
            running[1].interrupt()

    def _pulse(self, number: int) -> None:
        """Between two tests: stop if that is wanted, or else let the program start its clock again."""
        if self._is_cancelled(number):
            raise Cancelled
        if time.monotonic() > self._last_reply + PULSE_SECONDS:
            self._reply(number, "working", None)
            self._last_reply = time.monotonic()

    def _instance(self, theory: tuple[int, ...]) -> Instance:
        if theory not in self._instances:
            self._instances[theory] = Instance(translated(map(self._axioms.__getitem__, theory)))
            if len(self._instances) > WARM_INSTANCES:
                self._instances.popitem(last=False)[1].dispose()
        self._instances.move_to_end(theory)
        return self._instances[theory]
