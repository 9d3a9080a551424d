"""The telling of a position: its question, and what to say before, between and after the questions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Position
from assistant.conversation.replies import Panel, Paragraph, Prompt

P = TypeVar("P", bound=Position)


@dataclass(frozen=True)
class File:
    """An export that is no ontology."""

    what: str
    """As in "Wrote the cross table to ..."."""
    data: bytes
    warnings: Sequence[str] = ()
    without_examples: bytes = b""
    """The same without the individuals that answers made up, if it has any."""


class Narrator(ABC, Generic[P]):
    def __init__(self, position: P) -> None:
        self.position = position

    @property
    @abstractmethod
    def prompt(self) -> Prompt | None:
        """The next question, or None when there is none. Computed once."""

    @abstractmethod
    def opening(self) -> list[Paragraph]:
        """What this dialogue is about."""

    @abstractmethod
    def closing(self) -> list[Paragraph]:
        """The result, once there is no question left."""

    @abstractmethod
    def why_asked(self) -> list[Paragraph]:
        """Why logic cannot settle the waiting question, and why it comes now."""

    @abstractmethod
    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        """All that is known, in words and as the JSON `state`."""

    @abstractmethod
    def panel(self) -> Panel: ...

    def remarks(self, before: P) -> list[Paragraph]:
        """What else has changed since the other position, besides the decisions."""
        return []

    def headway(self) -> str:
        """A sentence to follow each answer, if there is a measure of progress worth one."""
        return ""

    def file(self, filename: str, ledger: Ledger) -> File | None:
        """The export, where the name asks for something other than an ontology."""
        return None
