"""The real program in a pseudo-terminal."""

import contextlib
import io
import os

import pexpect

from storage import catalogue, reading
from tests.sessions import PROGRAM

CTRL_C, CTRL_D, CTRL_Q, UP = "\x03", "\x04", "\x11", "\x1b[A"
PETS = ",feathered,flies,swims,furry\nrobin,x,x,,\ntrout,,,x,\notter,,,x,x\n"


class Terminal(pexpect.spawn):
    @property
    def output(self):
        return self.logfile_read.getvalue()

    def recall(self, key, text):
        """History loads in the background, so the key may have to be pressed again."""
        for _ in range(30):
            self.send(key)
            if self.expect_exact([text, pexpect.TIMEOUT], timeout=1) == 0:
                return
        raise AssertionError(f"{text} was not recalled")

    def finish(self):
        self.expect(pexpect.EOF)
        return self.wait()


@contextlib.contextmanager
def terminal(*arguments, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS", "LINES")}
    environment |= {"TERM": "xterm-256color", **variables}
    command = [*PROGRAM[1:], *map(str, arguments)]
    child = Terminal(PROGRAM[0], command, env=environment, encoding="utf-8", timeout=90, dimensions=(30, 120))
    child.logfile_read = io.StringIO()
    try:
        yield child
    finally:
        child.close(force=True)


def answers():
    """Those of the latest session, as they are on disk."""
    return [event.data["said"] for event in reading.read(catalogue.locate(None)).events if "said" in event.data]
