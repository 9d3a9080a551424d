"""What the live answers say of each candidate, before any logic."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from assistant.conversation.answers import Answer, Yes
from assistant.dialogues.revision.answers import Replacement, Sample
from assistant.owl import model as m


@dataclass
class Given:
    by: dict[m.LogicalAxiom, Answer] = field(default_factory=dict)
    """The answer that decides each, which may be a group."""
    seen: dict[m.LogicalAxiom, bool] = field(default_factory=dict)
    """Whether it is approved, for those that the expert looked at. The oldest first."""
    unseen: dict[m.LogicalAxiom, bool] = field(default_factory=dict)
    sample: Sample | None = None
    """That of the latest spot check."""
    put_off: set[m.LogicalAxiom] = field(default_factory=set)
    """What has been skipped or called unknown since it was drawn."""
    abandoned: bool = False
    """Whether a group has been adopted since."""
    _seen_before: int = 0

    @classmethod
    def of(cls, answers: Sequence[Answer]) -> Given:
        return cls().extended(answers)

    def extended(self, answers: Sequence[Answer]) -> Given:
        given = Given(
            dict(self.by),
            dict(self.seen),
            dict(self.unseen),
            self.sample,
            set(self.put_off),
            self.abandoned,
            self._seen_before,
        )
        for answer in answers:
            given._take(answer)
        return given

    def _take(self, answer: Answer) -> None:
        if isinstance(answer.question, Sample):
            self.sample, self.put_off, self.abandoned = answer.question, set(), False
            self._seen_before = len(self.seen)
        elif not answer.definite:
            self.put_off.add(answer.question.axiom)
        else:
            self.abandoned |= answer.response.unseen
            verdicts = self.unseen if answer.response.unseen else self.seen
            for part in answer.parts:
                if not isinstance(part.question, Replacement):
                    self.by[part.question.axiom] = answer
                    verdicts[part.question.axiom] = isinstance(part.response, Yes)

    def approved(self, axiom: m.LogicalAxiom) -> bool | None:
        return self.seen.get(axiom, self.unseen.get(axiom))

    @property
    def pending(self) -> list[m.LogicalAxiom]:
        """What the spot check has yet to ask, unless logic settles it."""
        drawn = self.sample.drawn if self.sample and not self.abandoned else ()
        return [axiom for axiom in drawn if axiom not in self.seen and axiom not in self.put_off]

    @property
    def lessons(self) -> list[tuple[m.LogicalAxiom, bool]]:
        """What the guesses learn from. A spot check's answers wait for the next other one: its bound is for the
        guesses that it tested, and those must be the ones on offer."""
        seen = list(self.seen.items())
        drawn = set(self.sample.drawn) if self.sample else set()
        tested = drawn and all(axiom in drawn for axiom, _ in seen[self._seen_before :])
        return seen[: self._seen_before] if tested else seen
