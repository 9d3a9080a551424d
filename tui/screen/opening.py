"""A session on its way from launch to close. Nothing here needs Textual, so it can start first."""

from __future__ import annotations

from concurrent.futures import Future, wait

from assistant.conversation.options import Launch
from tui import launching
from tui.screen.threads import in_background

PATIENCE_SECONDS = 2.0


class Opening:
    def __init__(self, launch: Launch) -> None:
        self.launch = launch
        self.progress = ""
        """What the reasoner last reported."""
        self.reasoner = launch.reasoner()
        self.reasoner.on_progress = self._report
        self.session = in_background(lambda: launching.open_session(launch, self.reasoner))
        self._closing: Future[None] | None = None

    def _report(self, message: str) -> None:
        self.progress = message

    def abandon(self) -> Future[None]:
        """Stop the work, and close the session as soon as there is one. Returns at once."""
        if self._closing is None:
            self.reasoner.cancel()
            self._closing = in_background(self._close_session)
        return self._closing

    def close(self) -> None:
        """Leave no worker behind, even if the work in hand cannot be interrupted."""
        wait([self.abandon()], PATIENCE_SECONDS)
        self.reasoner.close()

    def _close_session(self) -> None:
        if self.session.exception() is None:
            self.session.result().close()
