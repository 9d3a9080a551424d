"""Questions and what the expert said to them. Both hold content only, never a position in some order."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from assistant.owl import model as m


@dataclass(frozen=True)
class Attribute:
    name: str
    """As it was given: the -a text, the column's heading or the class's short name."""
    expression: m.ClassExpression


def all_of(attributes: tuple[Attribute, ...]) -> m.ClassExpression:
    return m.conjunction(attribute.expression for attribute in attributes)


@dataclass(frozen=True)
class ImplicationQuestion:
    premise: tuple[Attribute, ...]
    conclusion: tuple[Attribute, ...]

    @cached_property
    def axiom(self) -> m.LogicalAxiom:
        return m.SubClassOf(all_of(self.premise), all_of(self.conclusion))


@dataclass(frozen=True)
class AxiomQuestion:
    axiom: m.LogicalAxiom


Question = ImplicationQuestion | AxiomQuestion


@dataclass(frozen=True)
class Yes:
    pass


@dataclass(frozen=True)
class No:
    pass


@dataclass(frozen=True)
class YesOnly:
    attributes: tuple[Attribute, ...]


@dataclass(frozen=True)
class Impossible:
    pass


@dataclass(frozen=True)
class Counterexample:
    """It also has the question's premise."""

    individual: m.NamedIndividual
    name: str
    has: tuple[Attribute, ...]
    lacks: tuple[Attribute, ...]


@dataclass(frozen=True)
class Skip:
    pass


@dataclass(frozen=True)
class Unknown:
    pass


Deferral = Skip | Unknown
Response = Yes | No | YesOnly | Impossible | Counterexample | Deferral


@dataclass(frozen=True)
class Answer:
    number: int
    question: Question = field(hash=False)
    response: Response = field(hash=False)

    @property
    def definite(self) -> bool:
        """Whether it is more than a `skip` or an `unknown`."""
        return not isinstance(self.response, Deferral)

    @cached_property
    def axioms(self) -> tuple[m.LogicalAxiom, ...]:
        """What the expert has declared true."""
        match self.question, self.response:
            case question, Yes():
                return (question.axiom,)
            case ImplicationQuestion(premise), YesOnly(attributes):
                return (m.SubClassOf(all_of(premise), all_of(attributes)),)
            case ImplicationQuestion(premise), Impossible():
                return (m.SubClassOf(all_of(premise), m.NOTHING),)
            case ImplicationQuestion(premise), Counterexample(individual, _, has, lacks):
                classes = [a.expression for a in (*premise, *has)] + [m.negation(a.expression) for a in lacks]
                return tuple(m.ClassAssertion(cls, individual) for cls in dict.fromkeys(classes))
        return ()


@dataclass(frozen=True)
class State:
    """All that a session's knowledge may depend on, besides its inputs."""

    answers: tuple[Answer, ...] = ()
    """The live answers, oldest first."""
    attributes: tuple[Attribute, ...] = ()

    def __hash__(self) -> int:
        return hash((len(self.answers), self.answers[-1:]))  # Hashing every answer would slow each turn.

    def since(self, earlier: State) -> tuple[Answer, ...] | None:
        """The answers added to the earlier state, or None if anything else has changed."""
        kept = len(earlier.answers)
        if self.attributes == earlier.attributes and self.answers[:kept] == earlier.answers:
            return self.answers[kept:]
        return None

    def deferred(self) -> tuple[list[Answer], list[Answer]]:
        """The skipped questions, longest waiting first, and the unknown ones: each by the last word on it."""
        last: dict[Question, Answer] = {}
        for answer in self.answers:
            if isinstance(answer.response, Deferral):
                last.pop(answer.question, None)
                last[answer.question] = answer
        skipped = [answer for answer in last.values() if isinstance(answer.response, Skip)]
        return skipped, [answer for answer in last.values() if isinstance(answer.response, Unknown)]
