"""What may be answered and what follows, for each dialogue, straight from the definitions.

Nothing here uses the dialogues' own bookkeeping or their order of questions, which is what is being checked.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence

from assistant.dialogue import answers as a
from assistant.dialogue.setting import Setting
from assistant.owl import model as m
from assistant.reasoning.backend import Theory

Answers = Sequence[a.Answer]

Support = frozenset[int] | None
"""The numbers of answers that are enough for a decision. None for one that any withdrawal may upset."""


class Rules(ABC):
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.reasoner = setting.reasoner

    @abstractmethod
    def objection(self, answer: a.Answer, answers: Answers) -> str:
        """Why this one of the answers is no answer to a question of this dialogue. Empty if it is one."""

    @abstractmethod
    def conflict(self, answers: Answers, sound: Answers) -> str:
        """Why the answers cannot stand together. Empty if they can. Those in `sound` are known to."""

    @abstractmethod
    def derive(self, claims: Mapping[m.LogicalAxiom, str], answers: Answers) -> dict[m.LogicalAxiom, Support]:
        """Those of the axioms whose claimed verdict follows from the answers."""

    def _support(self, theory: Theory, goal: m.LogicalAxiom, answers: Answers) -> frozenset[int]:
        module = self.reasoner.module(theory, [goal])
        return frozenset(answer.number for answer in answers if not module.isdisjoint(answer.axioms))

    def _entailed(
        self, theory: Theory, axioms: Iterable[m.LogicalAxiom], answers: Answers
    ) -> dict[m.LogicalAxiom, Support]:
        return {axiom: self._support(theory, axiom, answers) for axiom in self.reasoner.entailed(theory, axioms)}


def confirmed(base: Theory, answers: Answers) -> Theory:
    return base.union(*(answer.axioms for answer in answers))


class ExplorationRules(Rules):
    def objection(self, answer: a.Answer, answers: Answers) -> str:
        question, response = answer.question, answer.response
        if not isinstance(question, a.ImplicationQuestion) or isinstance(response, a.No):
            return "is not one that an exploration takes"
        if isinstance(response, a.YesOnly) and not set(response.attributes) <= set(question.conclusion):
            return "confirms what was not asked"
        if isinstance(response, a.Counterexample) and set(response.lacks).isdisjoint(question.conclusion):
            lacking = m.ClassAssertion(m.negation(a.all_of(question.conclusion)), response.individual)
            if not self.reasoner.entails(confirmed(self.setting.theory, answers), lacking):
                return f"gives the counterexample {response.name}, which refutes nothing"
        return ""

    def conflict(self, answers: Answers, sound: Answers) -> str:
        consistent = self.reasoner.consistent(confirmed(self.setting.theory, answers))
        return "" if consistent else "the ontology is inconsistent"

    def derive(self, claims: Mapping[m.LogicalAxiom, str], answers: Answers) -> dict[m.LogicalAxiom, Support]:
        approved = [axiom for axiom, verdict in claims.items() if verdict == "approved"]
        return self._entailed(confirmed(self.setting.theory, answers), approved, answers)


def rules_for(setting: Setting) -> Rules:
    return ExplorationRules(setting)
