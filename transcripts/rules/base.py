"""The three questions that a replay puts to the rules of a dialogue."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence

from assistant.conversation import answers as a
from assistant.conversation.setting import Setting
from assistant.owl.formats import manchester
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.theory import Theory

Answers = Sequence[a.Answer]

Support = frozenset[int] | None
"""The numbers of answers that are enough for a decision. None for one that even a further answer may upset."""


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
    def derive(self, claims: Mapping[LogicalAxiom, str], answers: Answers) -> dict[LogicalAxiom, Support]:
        """Those of the axioms whose claimed verdict follows from the answers."""

    def quoted(self, axiom: LogicalAxiom) -> str:
        return f"“{manchester.render(axiom, self.setting.names)}”"

    def support(self, theory: Theory, goal: LogicalAxiom, given: Mapping[LogicalAxiom, int]) -> frozenset[int]:
        """The answers in the goal's module, which entails the goal if the theory does."""
        return frozenset(given[axiom] for axiom in self.reasoner.module(theory, [goal]) if axiom in given)


def confirmed(answers: Answers) -> dict[LogicalAxiom, int]:
    """What the experts declared true, each with the number of an answer that did."""
    return {axiom: answer.number for answer in answers for axiom in answer.axioms}


def denied(answers: Answers) -> dict[LogicalAxiom, int]:
    return {answer.question.axiom: answer.number for answer in answers if isinstance(answer.response, a.No)}


def is_about(answer: a.Answer, axioms: Collection[LogicalAxiom]) -> bool:
    """Whether it is a plain answer to a question about one of the axioms."""
    plain = isinstance(answer.response, a.Yes | a.No | a.Skip | a.Unknown)
    return plain and isinstance(answer.question, a.AxiomQuestion) and answer.question.axiom in axioms
