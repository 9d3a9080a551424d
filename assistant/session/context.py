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
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.readings import Half, Reading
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
    half: Half | None = None
    proposal: Reading | None = None
    """The uncertain reading of the last line."""
    warned: bool = False
    """Whether a `yes` has been held back once, as it might have been meant to confirm the proposal."""
    typed: tuple[str, ...] = ()
    """The lines that led to the half answer or the proposal."""


@dataclass
class Sitting:
    """What lasts until the program ends, and is not in the journal."""

    expert: str
    write_transcript: Callable[[Path], None] | None = None
    """Set by whoever can render transcripts, which the engine cannot."""
    launch: Launch | None = None
    """How the session was started, if its front end can go on to another."""
    in_person: bool = False
    """Whether a person is typing, for whom a proposal goes into the input line."""


@dataclass(frozen=True)
class SessionContext(Context[Any]):
    journal: Journal
    planner: Planner
    recent: Recent
    sitting: Sitting
    dialect: Dialect
