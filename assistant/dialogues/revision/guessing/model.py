"""The guesses for some answers, in two rounds: each candidate on its own, and then with its rivals and neighbours."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np

from assistant.bitsets import members
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.guessing import axioms, mappings, regression
from assistant.dialogues.revision.guessing.evidence import Evidence, Feature
from assistant.dialogues.revision.guessing.regression import Floats, Indexes
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m

CONFIDENCE = Feature("the log-odds of its confidence", 4.0)
RANK = Feature("the rank of its confidence", 0.0)
CONFLICTS = Feature("how many candidates it conflicts with", -0.75)
OPPOSED = Feature("a candidate that it conflicts with", -2.25)
IMPLIED = Feature("a candidate that entails it", 1.5)
IMPLYING = Feature("a candidate that it entails", 0.0)
FIRST_STEPS, SECOND_STEPS = 7, 10
LEARNT_SINGLY, BATCH = 500, 10
"""After so many answers one more changes little, and a fit takes longer than the rest of a turn."""
DIGITS = 6
"""Log-odds are rounded so, since the last bits of floating-point sums differ between machines."""


@dataclass(frozen=True)
class Guesses:
    number: dict[m.LogicalAxiom, int]
    odds: Floats
    """The log-odds of each candidate. For one that was learnt from, they go by all the other answers."""

    @cached_property
    def chances(self) -> list[float]:
        chances: list[float] = np.round(regression.sigmoid(self.odds), DIGITS).tolist()
        return chances

    def chance(self, axiom: m.LogicalAxiom) -> float:
        return self.chances[self.number[axiom]]

    @cached_property
    def least_sure(self) -> list[int]:
        """Of equals, the first in the file."""
        order: list[int] = np.argsort(np.abs(self.odds), kind="stable").tolist()
        return order


class Model:
    def __init__(self, workload: Workload, initial: Sequence[PartState]) -> None:
        self._number = workload.number
        evidence = Evidence(len(workload.candidates))
        _add_confidences(workload, evidence)
        _add_logic(workload, initial, evidence)
        mappings.describe(workload, evidence)
        axioms.describe(workload, evidence)
        self._own = np.array(list(evidence.columns.values())).T.copy()
        self._links = [_by_source(links) for links in evidence.links.values()]
        features = [*evidence.columns, *evidence.links]
        self._mean = np.array([feature.mean for feature in features])
        self._precision = np.array([feature.deviation**-2 for feature in features])
        self._tags = _shared(evidence)
        self._places = {a: (state, i) for state in initial for a, i in state.part.index.items()}
        self._is_mapping = np.array([axiom in workload.pairs for axiom in workload.candidates])
        self._implied = cache(self._consequences)
        self._fitted = lru_cache(maxsize=8)(self._fit)

    def guesses(self, lessons: Sequence[tuple[m.LogicalAxiom, bool]]) -> Guesses:
        waiting = len(lessons) % BATCH if len(lessons) > LEARNT_SINGLY else 0
        return self._fitted(tuple(lessons[: len(lessons) - waiting]))

    def _known(self, lessons: Sequence[tuple[m.LogicalAxiom, bool]]) -> list[tuple[int, bool]]:
        """What the answers settle counts too. The questions alone are chosen to be telling, and are no fair sample."""
        number, known = self._number, {}
        lessons = [lesson for lesson in lessons if lesson[0] in number]
        for lesson in lessons:
            known.update(self._implied(lesson))
        known.update((number[axiom], said) for axiom, said in lessons)
        return sorted(known.items())

    def _consequences(self, lesson: tuple[m.LogicalAxiom, bool]) -> dict[int, bool]:
        """Those that showed before any answer."""
        state, index = self._places[lesson[0]]
        space, axioms = state.space, state.part.candidates
        if not space.open >> index & 1:
            return {}
        settled = (
            ((space.up(index), True), (space.against(index), False)) if lesson[1] else ((space.down(index), False),)
        )
        return {self._number[axioms[other]]: verdict for bits, verdict in settled for other in members(bits)}

    def _fit(self, lessons: tuple[tuple[m.LogicalAxiom, bool], ...]) -> Guesses:
        known = self._known(lessons)
        rows = np.array([row for row, _ in known], dtype=np.intp)
        said = np.array([said for _, said in known], dtype=float)
        own = self._own.shape[1]
        prior = self._mean[:own], self._precision[:own]
        chances = regression.sigmoid(regression.fit(self._own, prior, self._tags, rows, said, FIRST_STEPS).moderated)
        guessed = self._linked(chances)
        chances[rows] = said
        linked = self._linked(chances)
        # Axioms are decided a subject at a time. Learning from such decided neighbours would teach nothing of the rest.
        plain = rows[~self._is_mapping[rows]]
        linked[plain] = guessed[plain]
        features, prior = np.hstack([self._own, linked]), (self._mean, self._precision)
        odds = regression.fit(features, prior, self._tags, rows, said, SECOND_STEPS).moderated
        return Guesses(self._number, np.round(odds, DIGITS))

    def _linked(self, chances: Floats) -> Floats:
        linked = np.zeros((len(chances), len(self._links)))
        for column, (sources, starts, targets) in enumerate(self._links):
            linked[sources, column] = np.maximum.reduceat(chances[targets], starts)
        return linked


def _add_confidences(workload: Workload, evidence: Evidence) -> None:
    """Matchers' scales differ, and the rank still tells apart confidences that all lie close together."""
    stated = sorted(c.confidence for c in workload.candidates.values() if c.confidence is not None)
    for number, candidate in enumerate(workload.candidates.values()):
        if (confidence := candidate.confidence) is not None:
            bounded = min(max(confidence, 0.02), 0.98)
            rank = (bisect.bisect_left(stated, confidence) + bisect.bisect_right(stated, confidence)) / len(stated) - 1
            evidence.describe(number, {CONFIDENCE: math.log(bounded / (1 - bounded)) / 4, RANK: rank})


def _add_logic(workload: Workload, initial: Sequence[PartState], evidence: Evidence) -> None:
    for state in initial:
        space, numbers = state.space, [workload.number[axiom] for axiom in state.part.candidates]
        for index in members(space.open):
            number, against = numbers[index], space.against(index)
            evidence.describe(number, {CONFLICTS: math.log1p(against.bit_count()) / 4})
            for feature, related in ((OPPOSED, against), (IMPLIED, space.down(index)), (IMPLYING, space.up(index))):
                if related & ~(1 << index):
                    evidence.link(feature, number, map(numbers.__getitem__, members(related)))


def _by_source(links: list[tuple[int, int]]) -> tuple[Indexes, Indexes, Indexes]:
    """The candidates that have links, where the links of each start, and what they lead to."""
    sources, targets = np.array(links, dtype=np.intp).T
    starts = np.flatnonzero(np.diff(sources, prepend=-1))
    return sources[starts], starts, targets.copy()


def _shared(evidence: Evidence) -> regression.Tags:
    """A tag of one candidate teaches nothing about any other. The tags of a candidate share one unit of variance."""
    shared = [rows for rows in evidence.tags.values() if len(rows) > 1]
    rows = np.array([row for tagged in shared for row in tagged], dtype=np.intp)
    tags = np.repeat(np.arange(len(shared)), np.array(list(map(len, shared)), dtype=np.intp))
    return regression.Tags(rows, tags, 1 / np.sqrt(np.bincount(rows)[rows]), len(shared))
