"""Questions and what the expert said to them. Both hold content only, never a position in some order.

A dialogue can add kinds of its own. Each kind says how it is stored, and those keys are part of the session format.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Self

from assistant.owl import model as m
from assistant.owl.formats import functional

Json = dict[str, Any]


@lru_cache(maxsize=20_000)
def decode_axiom(text: str) -> m.LogicalAxiom:
    axiom = functional.parse_axiom(text)
    if not isinstance(axiom, m.LogicalAxiom):
        raise ValueError(f"{text} is not a logical axiom")
    return axiom


@dataclass(frozen=True)
class Attribute:
    name: str
    """As it was given: the -a text, the column's heading or the class's short name."""
    expression: m.ClassExpression
    is_scope: bool = False
    """Whether it is a class that the questions are to stay within."""


Spelling = Callable[[Iterable[Attribute]], list[str]]


def spelled(attributes: Iterable[Attribute]) -> list[str]:
    return [attribute.name for attribute in attributes]


def all_of(attributes: tuple[Attribute, ...]) -> m.ClassExpression:
    return m.conjunction(attribute.expression for attribute in attributes)


class Stored:
    """Something that an event holds as {"kind": key, **fields}."""

    key: ClassVar[str]
    shape: ClassVar[Mapping[str, object]] = {}
    """Of the fields, in the notation of `transcripts.schema`."""

    def fields(self) -> Json:
        """Attributes go by name: the start and add events say what each name stands for."""
        return {}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls()

    def encode(self) -> Json:
        return {"kind": self.key, **self.fields()}


class Question(Stored, ABC):
    @property
    @abstractmethod
    def axiom(self) -> m.LogicalAxiom:
        """What a yes would assert."""

    @property
    def axioms(self) -> tuple[m.LogicalAxiom, ...]:
        """All that an answer is the expert's own word on."""
        return (self.axiom,)

    def without(self, axioms: Collection[m.LogicalAxiom]) -> Question | None:
        """What is left of a question about many axioms when some are taken out. None if it does not come apart."""
        return None


@dataclass(frozen=True)
class AxiomQuestion(Question):
    key = "axiom"
    shape: ClassVar = {"axiom": str}

    asked: m.LogicalAxiom

    @property
    def axiom(self) -> m.LogicalAxiom:
        return self.asked

    def fields(self) -> Json:
        return {"axiom": str(self.asked)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(decode_axiom(fields["axiom"]))


class Response(Stored):
    verdict: ClassVar[str]
    """What the audit log calls it."""
    unseen: ClassVar[bool] = False
    """Whether the expert gives it without having looked at what it decides."""

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        """What the expert declares true by it."""
        return ()

    def parts(self, answer: Answer) -> tuple[Answer, ...]:
        """The answer as simpler ones that say the same together. They all have its number."""
        return (answer,)

    def words(self, spell: Spelling = spelled) -> str:
        """As it could be typed."""
        return self.key


@dataclass(frozen=True)
class Yes(Response):
    key, verdict = "yes", "approved"

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        return question.axioms


@dataclass(frozen=True)
class No(Response):
    key, verdict = "no", "declined"


@dataclass(frozen=True)
class Skip(Response):
    key, verdict = "skip", "skipped"


@dataclass(frozen=True)
class Unknown(Response):
    key, verdict = "unknown", "unknown"


Deferral = Skip | Unknown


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
        return self.response.asserted(self.question)

    @cached_property
    def parts(self) -> tuple[Answer, ...]:
        return self.response.parts(self)


def itemised(answers: Iterable[Answer]) -> list[Answer]:
    """With each group answer as an answer for each of its members."""
    return [part for answer in answers for part in answer.parts]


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
