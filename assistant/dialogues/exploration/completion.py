"""Algorithms 1 and 2: walk the closed sets in lectic order, up to the first that leaves something undecided.

One difference from the paper: a premise from which the ontology draws more is passed over, and its
closure is asked about in its turn. So no question has a conclusion that is entailed, and the expert
confirms as few implications as can be, given the ontology.
"""

from __future__ import annotations

from collections.abc import Sequence

from assistant.conversation.answers import Answer, Question
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.errors import Undetermined


class Walk:
    """Every closed set before `premise` is decided, or held back by a provisional counterexample."""

    def __init__(self, knowledge: Knowledge, start: int, provisional: Sequence[Implication]) -> None:
        self.knowledge = knowledge
        self.premise = start
        self.provisional = provisional
        self.entailed: list[Implication] = []
        """What was not asked because it follows."""

    def next_undecided(self) -> tuple[Implication | None, Undetermined | None]:
        knowledge, rules = self.knowledge, self.knowledge.rules
        if rules.closure(self.premise) != self.premise:
            self.premise = rules.next_closed(self.premise)
        steps = 0
        while (premise := self.premise) != rules.everything:
            steps += 1
            knowledge.reasoner.pulse(None if steps % 500 else f"Looking for the next question ({steps:,} are settled)")
            conclusion = rules.everything & ~premise & ~held_back(self.provisional, premise)
            conclusion &= ~knowledge.context.refuted(premise, conclusion)
            if conclusion:
                try:
                    if entailed := knowledge.follows(premise, conclusion):
                        self.entailed.append((premise, entailed))
                    elif conclusion := conclusion & ~knowledge.refuted(premise, conclusion):
                        return (premise, conclusion), None
                except Undetermined as error:
                    return (premise, conclusion), error
            self.premise = rules.next_closed(premise)
        return None, None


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
    premise = scope.bits(question.premise)
    try:
        premise = knowledge.follows(premise, scope.everything) & scope.everything
        conclusion = scope.bits(question.conclusion) & ~premise
        return premise, conclusion & ~knowledge.refuted(premise, conclusion)
    except Undetermined:
        premise = knowledge.rules.closure(premise) & scope.everything
        conclusion = scope.bits(question.conclusion) & ~premise
        return premise, conclusion & ~knowledge.context.refuted(premise, conclusion)


def still_open(knowledge: Knowledge, deferred: Sequence[Answer]) -> list[Implication]:
    """What is left of deferred questions, longest waiting first.

    Each also serves as provisional counterexamples: things with its premise that lack its conclusions.
    """
    left = [remainder(knowledge, answer.question) for answer in deferred]
    return [implication for implication in reversed(dict.fromkeys(reversed(left))) if implication[1]]


def covers(knowledge: Knowledge, now: Sequence[Implication], before: Sequence[Implication]) -> bool:
    """Whether all that the earlier provisional counterexamples held back is still held back or refuted."""
    return all(
        lacks & ~held_back(now, has) & ~knowledge.context.refuted(has, lacks) == 0
        for has, lacks in set(before).difference(now)
    )
