"""Algorithms 1 and 2: walk the closed sets in lectic order, up to the first that leaves something undecided.

One difference from the paper: a premise from which the ontology draws more is passed over, and its
closure is asked about in its turn. So no question has a conclusion that is entailed, and the expert
confirms as few implications as can be, given the ontology.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from assistant.bitsets import members
from assistant.conversation.answers import Answer, Question
from assistant.dialogues.exploration.answers import Challenge, ImplicationQuestion
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.errors import Undetermined

Found = tuple[Implication | None, Undetermined | None]
"""A question, and why the reasoner could not tell whether it needs asking."""


class Walk:
    """Every closed set before `premise` is decided, or held back by a provisional counterexample."""

    def __init__(self, knowledge: Knowledge, start: int, provisional: Sequence[Implication]) -> None:
        self.knowledge = knowledge
        self.premise = start | knowledge.scope.always
        self.provisional = provisional
        self.entailed: list[Implication] = []
        """What was not asked because it follows."""
        self._table = knowledge.table

    def first_of(self, leads: Iterable[Implication]) -> Found:
        """The first of these rules that leaves something undecided. Their premises need not be closed."""
        knowledge, everything = self.knowledge, self.knowledge.scope.everything
        for premise, conclusion in leads:
            if conclusion := self._unsettled(knowledge.rules.closure(premise) & everything, conclusion):
                knowledge.reasoner.pulse()
                try:
                    closed = knowledge.follows(premise, everything) & everything
                    conclusion = self._unsettled(closed, conclusion)
                    if conclusion := knowledge.harmless(premise, conclusion & ~knowledge.refuted(closed, conclusion)):
                        return (premise, conclusion), None
                except Undetermined as error:
                    return (premise, conclusion), error
        return None, None

    def next_undecided(self) -> Found:
        knowledge, rules, always = self.knowledge, self.knowledge.rules, self.knowledge.scope.always
        presuming = None if knowledge.challenges_all else self._table
        if rules.closure(self.premise) != self.premise:
            self.premise = rules.next_closed(self.premise, always)
        steps = 0
        while (premise := self.premise) != rules.everything:
            steps += 1
            knowledge.reasoner.pulse(None if steps % 500 else f"Looking for the next question ({steps:,} are settled)")
            unanimous = presuming.shared(presuming.examples(premise)) if presuming else rules.everything
            if conclusion := self._unsettled(premise, unanimous):
                try:
                    if (
                        entailed := knowledge.follows(premise, rules.everything if self._table else conclusion)
                        & ~premise
                    ):
                        self.entailed.append((premise, entailed))
                    elif conclusion := knowledge.harmless(
                        premise, conclusion & ~knowledge.refuted(premise, conclusion)
                    ):
                        return (premise, conclusion), None
                except Undetermined as error:
                    return (premise, conclusion), error
            self.premise = rules.next_closed(premise, always)
        return None, None

    def _unsettled(self, premise: int, conclusion: int) -> int:
        """What is left of the conclusion after the checks that need no reasoner."""
        conclusion &= ~premise & ~held_back(self.provisional, premise)
        if conclusion and (table := self._table):
            # A rule that would follow from one that was put off, and has the same classes against it, waits with it.
            for has, lacks in self.provisional:
                for bit in (1 << attribute for attribute in members(0 if has & ~premise else lacks & conclusion)):
                    conclusion &= ~bit if table.exceptions(has, bit) == table.exceptions(premise, bit) else -1
        conclusion &= ~self.knowledge.context.refuted(premise, conclusion)
        return conclusion and conclusion & ~self.knowledge.excluded(premise, conclusion)


def held_back(provisional: Sequence[Implication], premise: int) -> int:
    conclusions = 0
    for has, lacks in provisional:
        if premise & ~has == 0:
            conclusions |= lacks
    return conclusions


def remainder(knowledge: Knowledge, question: Question) -> Implication:
    """An earlier question as it would be put now: its premise closed, and what is left of its conclusion."""
    assert isinstance(question, ImplicationQuestion)
    scope = knowledge.scope
    premise = scope.bits(question.premise) | scope.always
    try:
        premise = knowledge.follows(premise, scope.everything) & scope.everything
        conclusion = scope.bits(question.conclusion) & ~premise
        return premise, conclusion & ~knowledge.refuted(premise, conclusion) & ~knowledge.excluded(premise, conclusion)
    except Undetermined:
        premise = knowledge.rules.closure(premise) & scope.everything
        conclusion = scope.bits(question.conclusion) & ~premise
        return premise, conclusion & ~knowledge.context.refuted(premise, conclusion)


def still_open(knowledge: Knowledge, deferred: Sequence[Answer]) -> list[Implication]:
    """What is left of deferred questions, longest waiting first.

    Each also serves as provisional counterexamples: things with its premise that lack its conclusions.
    """
    left = [remainder(knowledge, answer.question) for answer in deferred if _is_put_off(answer)]
    return [implication for implication in reversed(dict.fromkeys(reversed(left))) if implication[1]]


def _is_put_off(answer: Answer) -> bool:
    return isinstance(answer.question, ImplicationQuestion) and not isinstance(answer.response, Challenge)


def covers(knowledge: Knowledge, now: Sequence[Implication], before: Sequence[Implication]) -> bool:
    """Whether all that the earlier provisional counterexamples held back is still held back or refuted."""
    return all(
        lacks & ~held_back(now, has) & ~knowledge.context.refuted(has, lacks) == 0
        for has, lacks in set(before).difference(now)
    )
