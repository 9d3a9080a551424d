"""The sign that the assistant is at work."""

from __future__ import annotations

import time

from textual.content import Content
from textual.widgets import Static

from tui.screen.opening import Opening
from tui.screen.prose import KEY, QUIET, one_line

SPINNER = "◐◓◑◒"
TICK_SECONDS = 0.15
"""Work that is over sooner shows no sign."""


class Activity(Static):
    """One line: the progress of the work in hand, or else a hint."""

    def __init__(self, opening: Opening) -> None:
        super().__init__()
        self._opening = opening
        self._since: float | None = None
        self._hint = Content()

    def on_mount(self) -> None:
        self._timer = self.set_interval(TICK_SECONDS, self._tick, pause=self._since is None)

    def start(self) -> None:
        self._since = time.monotonic()
        if self.is_mounted:
            self._timer.reset()

    def stop(self) -> None:
        self._since, self._opening.progress = None, ""
        self._timer.pause()
        self.update(self._hint, layout=False)

    def hint(self, hint: Content) -> None:
        self._hint = hint
        if self._since is None or time.monotonic() - self._since < TICK_SECONDS:
            self.update(hint, layout=False)

    def _tick(self) -> None:
        if self._since is None or (seconds := time.monotonic() - self._since) < TICK_SECONDS:
            return
        frame = SPINNER[int(seconds / TICK_SECONDS) % len(SPINNER)]
        tail = Content.assemble((f"  {seconds:.0f} s" if seconds >= 2 else "", QUIET), "  ", ("esc", KEY), " cancels")
        room = max(10, self.size.width - tail.cell_length - 2)
        doing = one_line(f"{self._opening.progress or 'Working'}…").truncate(room, ellipsis=True)
        self.update(Content.assemble((f"{frame} ", KEY), doing, tail), layout=False)
