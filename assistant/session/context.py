"""What the session's own words can see, beyond what a dialogue's words can."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from assistant.conversation.context import Context
from assistant.conversation.events import Journal
from assistant.conversation.explanation import Contradicts
from assistant.conversation.options import Launch
from assistant.conversation.replies import Paragraph
from assistant.conversation.words import Word
from assistant.owl.model import LogicalAxiom
from assistant.session.turn import Planner


@dataclass
class Recent:
    """What the last few replies have left to go on from. Every move starts it afresh."""

    reasons: Iterator[Paragraph] | None = None
    """Those that `more` has yet to show."""
    folded: list[Paragraph] = field(default_factory=list)
    refusal: Contradicts | None = None
    listed: Sequence[LogicalAxiom] = ()
    half_answer: Word[Any] | None = None
    """A word that was given without its rest, which the next line may be."""


@dataclass
class Sitting:
    """What lasts until the program ends, and is not in the journal."""

    expert: str
    write_transcript: Callable[[Path], None] | None = None
    """Set by whoever can render transcripts, which the engine cannot."""
    launch: Launch | None = None
    """How the session was started, if its front end can go on to another."""


@dataclass(frozen=True)
class SessionContext(Context[Any]):
    journal: Journal
    planner: Planner
    recent: Recent
    sitting: Sitting
