"""What the user has asked for: a dialogue, on some files, with some options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.conversation.events import FORMAT_VERSION
from assistant.errors import InputError
from assistant.reasoning.modes import MODES
from assistant.reasoning.reasoner import DEFAULT_MEMORY, DEFAULT_TIMEOUT, Reasoner

COMMON = ("language", "skip_non_dl", "reasoner", "greeting")


@dataclass(frozen=True)
class Options:
    """The choices that bear on what a session asks or knows. The start event keeps them."""

    kind: str = ""
    """The dialogue, if there is one."""
    language: str = "en"
    skip_non_dl: bool = False
    reasoner: str = "auto"
    greeting: str = ""
    """Said first, in a demo."""
    choices: Mapping[str, Any] = field(default_factory=dict)
    """The dialogue's own, by name. `dialogues.table.options` fills them in."""
    format: int = FORMAT_VERSION
    """That of the start event. A session keeps the meaning that it began with."""

    def __post_init__(self) -> None:
        if self.reasoner not in MODES:
            raise InputError(f"There is no reasoner {self.reasoner!r}. Choose from {', '.join(MODES)}.")

    def __getitem__(self, name: str) -> Any:
        return self.choices[name]


@dataclass(frozen=True)
class Launch:
    options: Options | None = None
    """None to resume the session or log in `files`, or the latest session if there is none."""
    files: tuple[str, ...] = ()
    axiom_files: tuple[tuple[str, str], ...] = ()
    """Each with its role, such as candidates."""
    session: str | None = None
    expert: str = ""
    timeout: float = DEFAULT_TIMEOUT
    memory: int = DEFAULT_MEMORY
    encoding: str = ""
    then: Launch | None = None
    """For a repair: the work that it was started to make way for."""

    def reasoner(self) -> Reasoner:
        return Reasoner(self.timeout, self.memory)
