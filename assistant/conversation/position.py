"""What exploration, revision and repair each implement.

A position is what follows from a session's inputs and one set of live answers. Taking an answer and
withdrawing one are the same operation, `moved`, which returns a new position and leaves the old one as
it was. So the session can try an answer, prepare one ahead, or fail to save one, with nothing to put back.

The invariant: `prompt`, `status` and `outcome` depend on the inputs and `state` alone. What a position
inherits from the one that it was moved from may only make them sooner.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from assistant.conversation.answers import Answer, Question, Response, State
from assistant.conversation.encoding import PLAIN_RESPONSES
from assistant.conversation.ledger import Ledger
from assistant.conversation.replies import Decision, Line, Panel, Paragraph, Prompt
from assistant.conversation.setting import Setting
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.reasoning.backend import Theory


@dataclass(frozen=True)
class Grounds:
    """An entailment that explains something: `base`, the answers' axioms and `supposed` entail `goal`."""

    headline: str
    """A sentence without its full stop."""
    goal: m.LogicalAxiom | None
    """None where the headline is the whole reason."""
    base: Theory = frozenset()
    answers: Sequence[Answer] = ()
    supposed: Theory = frozenset()
    denied_by: Answer | None = None
    """The answer that said that the goal is false."""


@dataclass(frozen=True)
class Outcome:
    """What the answers so far change in the ontology, and what they leave."""

    added: Mapping[m.LogicalAxiom, Answer | None] = field(default_factory=dict)
    """Each with the answer that gave it, or None if it followed from others."""
    removed: Mapping[m.LogicalAxiom, Answer | None] = field(default_factory=dict)
    labels: Mapping[m.Entity, str] = field(default_factory=dict)
    """Of the things that the expert named."""
    open: tuple[m.LogicalAxiom, ...] = ()
    """Skipped, unknown or not yet asked."""
    annotations: Mapping[m.LogicalAxiom, tuple[m.Annotation, ...]] = field(default_factory=dict)
    """Those that an added axiom came with."""


class Position(ABC):
    def __init__(self, setting: Setting, state: State) -> None:
        self.setting = setting
        self.state = state

    @abstractmethod
    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Position:
        """The position for other answers, which do not contradict each other.

        Those of `self.decisions` and of `recheck` that still follow are among its decisions.
        """

    @property
    @abstractmethod
    def prompt(self) -> Prompt | None:
        """The next question, or None when there is none. Computed once."""

    @property
    @abstractmethod
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        """What logic has settled on the way to `prompt`. Computed once."""

    @abstractmethod
    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        """Why the new answer cannot stand with the others, which can stand with each other."""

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
    def outcome(self) -> Outcome: ...

    @abstractmethod
    def panel(self) -> Panel: ...

    @property
    def names(self) -> Names:
        return self.setting.names

    @cached_property
    def theory(self) -> Theory:
        """The ontology as it stands."""
        return self.setting.theory.union(*(answer.axioms for answer in self.state.answers))

    def interpret(self, question: Question, verb: str, rest: str) -> Response:
        """The response that the expert's words are to this question."""
        if verb in ("yes only", "impossible") or rest:
            raise Refused(
                "This question takes `yes`, `no`, `skip` or `unknown` alone. Give a reason afterwards with `note TEXT`."
            )
        return PLAIN_RESPONSES[verb]

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Position:
        """This position again, with those of the axioms among its decisions that were settled unnoticed."""
        return self

    def is_open(self, question: Question) -> bool:
        """Whether neither an answer nor logic settles a question that was once asked."""
        answers = (x for x in self.state.answers if x.question == question and x.definite)
        return question.axiom not in self.decisions and not any(answers)

    def remainder(self, question: Question) -> m.LogicalAxiom:
        """What is left to ask of an open question."""
        return question.axiom

    def decision_file(self, filename: str, ledger: Ledger) -> tuple[bytes, Sequence[str]] | None:
        """The export with its warnings, where the name asks for the decisions rather than for an ontology."""
        return None

    def vet(self, answer: Answer) -> None:  # noqa: B027 - most dialogues take any answer that contradicts nothing
        """Raise Refused if this position's newest answer is no answer to its question."""

    def remarks(self, before: Position) -> list[Paragraph]:
        """What else has changed since the other position, besides the decisions."""
        return []

    def headway(self) -> str:
        """A sentence to follow each answer, if there is a measure of progress worth one."""
        return ""

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        """Why the axiom holds or was decided. None if it is neither."""
        if not self.setting.reasoner.entails(self.theory, axiom):
            return None
        return Grounds(self.sentence(axiom), axiom, self.setting.theory & self.theory, self.state.answers)

    def sentence(self, axiom: m.LogicalAxiom) -> str:
        return english.statement(axiom, self.names).removesuffix(".")

    def line(self, axiom: m.LogicalAxiom, remark: str = "") -> Line:
        tail = f" ({remark})" if remark else ""
        return Line(english.statement(axiom, self.names) + tail, manchester.render(axiom, self.names) + tail)
