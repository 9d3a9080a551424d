"""The full-screen front end. docs/app.md describes it."""

from __future__ import annotations

import contextlib

from assistant import shell
from assistant.conversation.options import Launch
from tui.screen.opening import Opening
from tui.screen.signals import forgiving_terminal
from tui.text import printable


def run(launch: Launch | None) -> int:
    """Hold the dialogue, or open the start screen if there is none. Returns the exit code."""
    opening = Opening(launch) if launch else None
    try:
        # Imported only now, so that the reasoner starts while Textual loads.
        from tui.screen.app import OntotalkApp

        app = OntotalkApp(opening)
    except BaseException:
        if opening:
            opening.close()
        raise
    try:
        with forgiving_terminal():
            app.run()
    finally:
        app.close()
    if app.saved_in:
        with contextlib.suppress(OSError):  # The terminal may be gone.
            command = shell.command("resume", app.saved_in)
            print(printable(f"Every recorded answer is saved. To go on from here:\n  {command}"), flush=True)
    if app.failure:
        raise app.failure
    return app.return_code or 0
