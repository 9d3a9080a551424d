"""Which candidate to ask next (Definition 3, and the `auto` strategy).

The order depends on the parts' states alone, and so not on what the reasoner has found along the way.
"""

from __future__ import annotations

import hashlib
import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from statistics import fmean
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from assistant.bitsets import members
from assistant.conversation.answers import Yes
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.given import Given
from assistant.dialogues.revision.lookahead import HYPOTHESES, MOST_CANDIDATES, Lookahead, endings
from assistant.dialogues.revision.space import DecisionSpace
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m
from assistant.owl.candidates import EQUIVALENCES

if TYPE_CHECKING:
    from assistant.dialogues.revision.guessing.model import Guesses, Model

IMPACTS = {
    "approval": DecisionSpace.approval_impact,
    "guaranteed": DecisionSpace.guaranteed_impact,
    "decline": DecisionSpace.decline_impact,
}

TAKEN = 0.05
"""The odds of a mapping fall by this factor once one of its ends has an approved mapping."""
POSITION = 0.6
"""How much more likely a candidate is for being entailed by many and entailing few, as an exponent."""
UNSEEN = 5.0
"""Approvals also settle candidates that only the reasoner connects. They count for this much more."""
MUCH = 0.2
"""Logic settles much if it is expected to save this share of the questions."""


class Ranking:
    def __init__(self, workload: Workload, initial: Sequence[PartState]) -> None:
        self.workload = workload
        self.strategy = workload.setting.options["strategy"]
        stated = {a: c.confidence for a, c in workload.candidates.items() if c.confidence is not None}
        logits = {axiom: _logit(confidence) for axiom, confidence in stated.items()}
        self._typical = fmean(logits.values()) if logits else 0.0
        self._odds = [
            [math.exp(logits.get(a, self._typical) - self._typical) for a in p.candidates] for p in workload.parts
        ]
        """Of each candidate by its confidence, relative to a typical one."""
        self._topics = [list(_topics(state)) for state in initial]
        self._initial = initial
        self._lookaheads: dict[tuple[int, int], Lookahead | None] = {}
        self._evidence: WeakKeyDictionary[PartState, list[float]] = WeakKeyDictionary()
        self._orders: WeakKeyDictionary[PartState, list[tuple[int, int, int]]] = WeakKeyDictionary()

    def guesses(self, given: Given) -> Guesses:
        return self._model.guesses(given.lessons)

    @cached_property
    def _model(self) -> Model:
        from assistant.dialogues.revision.guessing.model import Model  # Many reviews can start without numpy.

        return Model(self.workload, self._initial)

    @cached_property
    def follows_guesses(self) -> bool:
        """Whether to ask what is least sure. The saving is reckoned for approving all, the most confident first."""
        asked = total = 0
        for state in self._initial if self.strategy == "auto" else ():
            space, left, odds = state.space, state.space.open, self._odds[state.part.place]
            total += left.bit_count()
            for index in sorted(members(left), key=lambda i: (-round(odds[i], 9), -space.approval_impact(i))):
                if left >> index & 1:
                    asked += 1
                    left &= ~(space.up(index) | space.against(index))
        return asked > (1 - MUCH) * total

    @cached_property
    def _places(self) -> list[tuple[int, int]]:
        part_of = self.workload.part_of
        return [(part_of[axiom].place, part_of[axiom].index[axiom]) for axiom in self.workload.candidates]

    def order(
        self, states: Sequence[PartState], given: Given, decided: Container[m.LogicalAxiom]
    ) -> Iterator[tuple[PartState, int]]:
        """The open candidates, the best first. Parts in which the reasoner has `decided` them all may be left out."""
        if self.follows_guesses:
            for place, index in map(self._places.__getitem__, self.guesses(given).least_sure):
                if states[place].space.open >> index & 1:
                    yield states[place], index
            return
        unfinished = [state for state in states if state.space.open]
        if self.strategy != "auto":
            for _, place, index in heapq.merge(*map(self._fixed_order, unfinished)):
                yield states[place], index
            return
        # One part and one topic after another, which also lets the expert stay with a subject.
        belief = cache(partial(self._belief, states))
        for state in sorted(unfinished, key=lambda state: not state.answers):
            rest = state.space.open
            if all(state.part.candidates[index] in decided for index in members(rest)):
                continue
            for topic in self._topics[state.part.place]:
                if topic & rest and (lookahead := self._lookahead(state.part.place, topic)):
                    space = replace(state.space, open=topic & rest)
                    ranked = lookahead.ranking(space, state.approved, state.declined, belief())
                    yield from ((state, index) for index in ranked)
                    rest &= ~topic
            if rest:
                yield from ((state, index) for index in self._by_expected_impact(state, rest, states))

    def _fixed_order(self, state: PartState) -> list[tuple[int, int, int]]:
        def key(index: int) -> int:
            if self.strategy in IMPACTS:
                return -IMPACTS[self.strategy](state.space, index)
            # Random, yet the same on every run.
            return int.from_bytes(hashlib.sha256(ascii(state.part.candidates[index].text).encode()).digest()[:8])

        if state not in self._orders:
            self._orders[state] = sorted((key(i), state.part.place, i) for i in members(state.space.open))
        return self._orders[state]

    def _lookahead(self, place: int, topic: int) -> Lookahead | None:
        def rivals(first: int, second: int) -> bool:
            axioms = self.workload.parts[place].candidates
            return self._rivals(axioms[first], axioms[second])

        if (place, topic) not in self._lookaheads:
            space = replace(self._initial[place].space, open=topic)
            possible = endings(space)
            self._lookaheads[place, topic] = Lookahead(space, possible, rivals, self._odds[place]) if possible else None
        return self._lookaheads[place, topic]

    def _rivals(self, first: m.LogicalAxiom, second: m.LogicalAxiom) -> bool:
        """Whether the two, though they do not conflict, are unlikely to be true together."""
        match first, second:
            case (m.ClassAssertion(m.Class() as a, x), m.ClassAssertion(m.Class() as b, y)) if x == y:
                return not self.workload.hierarchy.meet(a, b)
            case (m.SubClassOf(c, m.Class() as a), m.SubClassOf(d, m.Class() as b)) if c == d:
                return not self.workload.hierarchy.meet(a, b)
        return (
            isinstance(first, EQUIVALENCES)
            and isinstance(second, EQUIVALENCES)
            and bool(first.signature & second.signature)
        )

    def _belief(self, states: Sequence[PartState]) -> list[float]:
        """How likely each hypothesis about the share of valid candidates is, by the topics seen so far."""
        for state in states:
            if state.answers and state not in self._evidence:
                place = state.part.place
                begun = (topic for topic in self._topics[place] if topic & ~state.space.open)
                lookaheads = filter(None, (self._lookahead(place, topic) for topic in begun))
                self._evidence[state] = _sum(
                    lookahead.evidence(state.approved, state.declined) for lookahead in lookaheads
                )
        logs = _sum(self._evidence[state] for state in states if state.answers)
        # No hypothesis is ever written off, in case the candidates change character.
        return [math.exp(max(value - max(logs), -12)) for value in logs]

    def _by_expected_impact(self, state: PartState, among: int, states: Sequence[PartState]) -> list[int]:
        space, odds, axioms = state.space, self._odds[state.part.place], state.part.candidates
        base = self._base_odds(states)
        taken = {end for axiom in state.confirmed if isinstance(axiom, EQUIVALENCES) for end in axiom.signature}
        unseen = 1.0 if state.part.taxonomic or state.part.exact else UNSEEN
        scores = {}
        for index in members(among):
            up, down = space.up(index).bit_count(), space.down(index).bit_count()
            likely = base * odds[index] * (down / up) ** POSITION
            if taken and isinstance(axioms[index], EQUIVALENCES) and not taken.isdisjoint(axioms[index].signature):
                likely *= TAKEN
            on_yes = (up + space.against(index).bit_count()) * unseen
            scores[index] = (-round((likely * on_yes + down) / (likely + 1), 9), -odds[index])
        return sorted(scores, key=scores.__getitem__)

    def _base_odds(self, states: Sequence[PartState]) -> float:
        """The odds of a typical candidate at which the expected number of yes answers is the actual one."""
        asked: Counter[float] = Counter({1.0: 2})
        yeses = 2 / (1 + math.exp(-self._typical))  # Before any answer, trust the confidences.
        for state in states:
            odds, index = self._odds[state.part.place], state.part.index
            asked.update(round(odds[index[answer.question.axiom]], 2) for answer in state.direct)
            yeses += sum(isinstance(answer.response, Yes) for answer in state.direct)
        low, high = -12.0, 12.0
        for _ in range(12):
            base = math.exp(middle := (low + high) / 2)
            expected = sum(count * base * odds / (1 + base * odds) for odds, count in asked.items())
            low, high = (middle, high) if expected < yeses else (low, middle)
        return math.exp(low)


def _topics(state: PartState) -> Iterator[int]:
    """A small part as a whole. In a larger one, the candidates about one subject, if they bear on no others."""
    space = state.space
    if space.open.bit_count() <= MOST_CANDIDATES:
        yield space.open
        return
    by_subject: dict[m.Term, int] = defaultdict(int)
    for index in members(space.open):
        match state.part.candidates[index]:
            case m.SubClassOf(subject, _):
                by_subject[subject] |= 1 << index
            case m.ClassAssertion(_, individual):
                by_subject[individual] |= 1 << index
    for topic in sorted(by_subject.values(), key=int.bit_count):
        if not any((space.up(a) | space.down(a) | space.against(a)) & ~topic for a in members(topic)):
            yield topic


def _sum(vectors: Iterable[list[float]]) -> list[float]:
    return list(map(sum, zip([0.0] * len(HYPOTHESES), *vectors, strict=True)))


def _logit(confidence: float) -> float:
    bounded = min(max(confidence, 0.02), 0.98)
    return math.log(bounded / (1 - bounded))
