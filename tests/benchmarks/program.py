"""The installed program, driven through its JSON protocol and timed from outside."""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

import psutil

ONTOTALK = Path(sys.executable).with_name("ontotalk")


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


class Program:
    def __init__(self, *arguments):
        started = time.perf_counter()
        command = [ONTOTALK, *map(str, arguments), "--json"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.reply = json.loads(self.process.stdout.readline())
        self.startup = time.perf_counter() - started
        self.session = self.reply["session"]
        self.waits = []
        """In milliseconds."""
        self.memory = [self._megabytes()]

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.communicate()

    def send(self, line, thought=0.0):
        """Returns the wait in milliseconds."""
        time.sleep(thought)
        started = time.perf_counter()
        print(line, file=self.process.stdin, flush=True)
        text = self.process.stdout.readline()
        wait = 1000 * (time.perf_counter() - started)
        self.reply = json.loads(text)
        return wait

    def converse(self, expert, thought=0.0, most=sys.maxsize):
        while not self.reply["done"] and len(self.waits) < most:
            line = expert(self.reply["question"])
            self.waits.append(self.send(line, thought))
            assert self.reply["ok"], f"{line}: {self.reply['say']}"
            if len(self.waits) % 10 == 0 or self.reply["done"]:
                self.memory.append(self._megabytes())
        return self

    def state(self):
        self.send("status")
        return self.reply["state"]

    @property
    def total(self):
        """Seconds from the command to the last reply, without the expert's share."""
        return self.startup + sum(self.waits) / 1000

    def figures(self):
        waits = (statistics.median(self.waits), percentile(self.waits, 0.95), max(self.waits))
        calls = self.reply["stats"]["reasoner_calls"]
        return [len(self.waits), calls, f"{self.startup:.1f}", *(f"{w:.1f}" for w in waits), f"{max(self.memory):.0f}"]

    def peak_megabytes(self):
        """The most that the program has held so far, and what its worker holds now."""
        status = Path(f"/proc/{self.process.pid}/status")
        fields = dict(line.split(":", 1) for line in status.read_text().splitlines()) if status.exists() else {}
        shed = int(fields["VmHWM"].split()[0]) - int(fields["VmRSS"].split()[0]) if fields else 0
        return max(*self.memory, self._megabytes() + shed * 1024 / 1e6)

    def _megabytes(self):
        """Resident memory of the program and its worker."""
        program = psutil.Process(self.process.pid)
        return sum(process.memory_info().rss for process in (program, *program.children(recursive=True))) / 1e6
