"""The real program in a process of its own, spoken to in JSON lines."""

import contextlib
import json
import subprocess

import psutil

from storage import reading
from tests.sessions import PROGRAM


class Program:
    def __init__(self, *arguments, wrapper=(), cwd=None):
        command = [*wrapper, *PROGRAM, *map(str, arguments), "--json"]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True, cwd=cwd)
        self.last = None

    def __enter__(self):
        assert self.read(), self.process.stderr.read()
        return self

    def __exit__(self, *exception):
        self.process.kill()
        with contextlib.suppress(BrokenPipeError):
            self.process.__exit__(None, None, None)
        self.process.wait()

    def read(self):
        """The next reply, or None if the program has gone."""
        line = self.process.stdout.readline()
        if not line.endswith("\n"):
            return None
        self.last = json.loads(line)
        return self.last

    def write(self, line):
        with contextlib.suppress(BrokenPipeError):
            self.process.stdin.write(line + "\n")
            self.process.stdin.flush()

    def send(self, line):
        self.write(line)
        return self.read()

    def accepted(self, line):
        reply = self.send(line)
        assert reply, self.process.stderr.read()
        assert reply["ok"], reply["say"]
        return reply

    def finish(self):
        self.process.stdin.close()
        assert self.process.wait(60) == 0
        assert self.process.stderr.read() == ""

    def workers(self):
        return psutil.Process(self.process.pid).children(recursive=True)


def table(folder, columns=12):
    """A cross table that needs no reasoner, and on which `yes` is possible many times over."""
    rows = [["", *(f"a{c}" for c in range(columns))]]
    rows += [[f"o{r}", *("x" if (r * 7 + c * c * 3 + r * c) % 5 < 2 else "" for c in range(columns))] for r in range(9)]
    path = folder / "things.csv"
    path.write_text("".join(",".join(row) + "\n" for row in rows))
    return path


def typed_lines(session):
    return [event.data["line"] for event in reading.read(session).events[1:]]
