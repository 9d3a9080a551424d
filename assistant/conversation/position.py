"""The logic that each dialogue implements. Its `Narrator` puts it into words.

A position is what follows from a session's inputs and one set of live answers, and never changes once it is made.
Taking an answer and withdrawing one are the same operation, `moved`, which returns a new position. So the session can
try an answer, prepare one ahead, or fail to save one, with nothing to put back.

The invariant: the next question, the status and the `outcome` depend on the inputs and `state` alone. What a position
inherits from the one that it was moved from may only make them sooner.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from assistant.conversation.answers import Answer, Question, State
from assistant.conversation.rendering import Renderer
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.names import Names
from assistant.reasoning.theory import Theory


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
    names: Names | None = None
    """Where `supposed` speaks of things that the position has no names for."""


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
    descriptions: tuple[Statement, ...] = ()
    """What the file that brought in new terms says of them: labels, definitions, synonyms and the like."""

    def without_examples(self) -> Outcome:
        """Without the individuals that answers made up, and all that is said of them."""
        made_up = {entity for entity in self.labels if isinstance(entity, m.NamedIndividual)}
        added = {axiom: answer for axiom, answer in self.added.items() if made_up.isdisjoint(axiom.signature)}
        return replace(self, added=added, labels={e: text for e, text in self.labels.items() if e not in made_up})


@dataclass(frozen=True, eq=False)
class Position(ABC):
    setting: Setting
    state: State

    @abstractmethod
    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Position:
        """The position for other answers, which do not contradict each other.

        Those of `self.decisions` and of `recheck` that still follow are among its decisions.
        """

    @property
    @abstractmethod
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        """What logic has settled on the way to the next question."""

    @abstractmethod
    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        """Why the new answer cannot stand with the others, which can stand with each other."""

    @abstractmethod
    def outcome(self) -> Outcome: ...

    @property
    def names(self) -> Names:
        return self.setting.names

    @property
    def renderer(self) -> Renderer:
        return Renderer(self.names)

    @cached_property
    def theory(self) -> Theory:
        """The ontology as it stands."""
        return self.setting.theory.union(*(answer.axioms for answer in self.state.answers))

    @property
    def class_examples(self) -> Sequence[m.Class]:
        """The classes that count as examples, besides the individuals."""
        return ()

    def admit(self, question: Question) -> None:  # noqa: B027 - most dialogues can take any question again
        """Raise Refused if a question that is not the waiting one cannot be answered here."""

    def vet(self, answer: Answer) -> None:  # noqa: B027 - most dialogues take any answer that contradicts nothing
        """Raise Refused if this position's newest answer is no answer to its question."""

    def make_ready(self) -> None:  # noqa: B027 - most dialogues have nothing to do
        """Bring the reasoner back to this position after looking ahead, for an answer that could not be foreseen."""

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Position:
        """This position again, with those of the axioms among its decisions that were settled unnoticed."""
        return self

    def left_open(self, question: Question) -> list[m.LogicalAxiom]:
        """What neither an answer nor logic settles of a question that was once asked."""
        answered = {axiom for answer in self.state.answers if answer.definite for axiom in answer.question.axioms}
        return [axiom for axiom in question.axioms if axiom not in self.decisions and axiom not in answered]

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        """Why the axiom holds or was decided. None if it is neither."""
        if not self.setting.reasoner.entails(self.theory, axiom):
            return None
        return Grounds(self.renderer.sentence(axiom), axiom, self.setting.theory & self.theory, self.state.answers)
