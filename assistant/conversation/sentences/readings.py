"""What a sentence comes to."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from assistant.conversation.quoting import QUOTED

_JOINT = re.compile(rf"{QUOTED}|<[^\s<>]*>|(?P<joint>;\s+(?=no\s|note\s))")


@dataclass(frozen=True)
class Half:
    """Half an answer, which the next line may complete."""

    names: tuple[str, ...] = ()
    """The things that it is about, in standard words."""
    facts: str = ""
    """What is said of them, likewise."""
    invitation: str = ""
    """What to ask for. If empty, the word that was incomplete says so itself."""
    note: str = ""
    correcting: int | None = None
    """The number of the answer that it is to replace."""


@dataclass(frozen=True)
class Reading:
    words: str = ""
    """Standard words. Without any, nothing is done and `remark` says why."""
    certain: bool = True
    note: str = ""
    remark: str = ""
    introduces: tuple[str, ...] = ()
    """The names in it that are new."""
    obvious: bool = False
    """Whether it goes without saying how the line was read."""
    half: Half | None = None
    """What to go on from, should the words turn out to be only half an answer."""

    @property
    def line(self) -> str:
        """All of it, as it could be typed."""
        return f"{self.words}; note {self.note}" if self.note else self.words

    def doubted(self, doubt: bool = True) -> Reading:
        return replace(self, certain=False) if doubt else self


def chained(line: str) -> tuple[list[str], str]:
    """The answers and the note of `no A; no B; note TEXT`."""
    answers, start = [], 0
    for found in _JOINT.finditer(line):
        if found["joint"]:
            answers.append(line[start : found.start()])
            start = found.end()
            if line.startswith("note", start):
                return answers, line[start + len("note") :].strip()
    return [*answers, line[start:]], ""
