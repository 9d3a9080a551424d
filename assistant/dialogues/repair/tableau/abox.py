"""Labelled assertions, insertability and clashes.

A label is a monotone formula in disjunctive normal form: a sequence of terms, each a set of axioms as bits.
Above the axioms' bits a term notes the choices of the ⊔-rule that it came from. Those only serve to skip
branches, and play no part in whether one label implies another.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from assistant.dialogues.repair.tableau.terminology import BOTTOM, Concept, Terminology

Label = Sequence[int]
TRUE: Label = (0,)
PULSE_STEPS = 2_000


class OverBudget(Exception):
    pass


class Steps:
    """A budget of work. It does not depend on the machine, so neither does the result."""

    def __init__(self, budget: int, pulse: Callable[[], None] = lambda: None) -> None:
        self.taken = 0
        self._budget = budget
        self._pulse = pulse
        self._next_check = 0

    def take(self, amount: int) -> None:
        self.taken += amount
        if self.taken > self._next_check:
            self._pulse()
            if self.taken > self._budget:
                raise OverBudget
            self._next_check = min(self._budget, self.taken + PULSE_STEPS)


@dataclass(slots=True)
class Individual:
    path: tuple[Concept, ...] = ()
    """The existential restrictions that lead to it from the first individual."""
    concepts: dict[Concept, Label] = field(default_factory=dict)
    news: deque[tuple[Concept, Label]] = field(default_factory=deque)
    """What its labels have gained that no rule has seen yet."""
    disjunctions: deque[Concept] = field(default_factory=deque)
    """Those that the ⊔-rule has yet to look at."""

    def copy(self) -> Individual:
        return Individual(self.path, dict(self.concepts), deque(self.news), deque(self.disjunctions))


@dataclass(slots=True)
class ABox:
    """One branch. Individuals are completed one at a time, oldest first, and branches share all but the current one."""

    terminology: Terminology
    steps: Steps
    clashes: list[int]
    """The terms of the disjunction of this branch's clashes. It only grows."""
    complete: list[Individual] = field(default_factory=list)
    current: Individual | None = None
    waiting: deque[Individual] = field(default_factory=deque)

    def copy(self) -> ABox:
        assert self.current
        self.steps.take(1 + (len(self.complete) + len(self.waiting) + len(self.current.concepts)) // 32)
        complete, waiting = list(self.complete), deque(self.waiting)
        return ABox(self.terminology, self.steps, list(self.clashes), complete, self.current.copy(), waiting)

    def beyond(self, label: Iterable[int], other: Label) -> list[int]:
        """The terms of a label that do not imply the other label."""
        choices = -1 << self.terminology.width
        left = []
        for term in label:
            self.steps.take(1 + len(other) // 16)
            absent = ~(term | choices)
            for known in other:
                if not known & absent:
                    break
            else:
                left.append(term)
        return left

    def insertable(self, individual: Individual, concept: Concept, label: Label) -> list[int]:
        """The part of the label that the assertion does not have yet. Empty if it is not insertable.

        A term that implies a clash is left out too, since whatever followed from it would imply that clash.
        """
        return self.beyond(self.beyond(label, individual.concepts.get(concept, ())), self.clashes)

    def insert(self, individual: Individual, concept: Concept, label: Label) -> None:
        """The paper's ⊕: add the assertion, or widen its label."""
        new = self.insertable(individual, concept, label)
        if not new:
            return
        if concept is BOTTOM:
            self.clashes += self.simplified(new)
            return
        new = self.simplified(new)
        individual.concepts[concept] = (*self.beyond(individual.concepts.get(concept, ()), new), *new)
        individual.news.append((concept, new))
        if concept.kind == "or":
            individual.disjunctions.append(concept)
        elif (opposite := self.terminology.opposite.get(concept)) in individual.concepts:
            self.insert(individual, BOTTOM, self.both(new, individual.concepts[opposite]))

    def both(self, first: Label, second: Label) -> list[int]:
        """The conjunction of two labels."""
        self.steps.take(len(first) * len(second))
        return [a | b for a in first for b in second]

    def simplified(self, label: list[int]) -> list[int]:
        """Without the terms that imply another one."""
        if len(label) < 2:
            return label
        axioms = (1 << self.terminology.width) - 1
        kept: list[int] = []
        for term in sorted(set(label), key=lambda term: ((term & axioms).bit_count(), term)):
            kept += self.beyond([term], kept)
        return kept
