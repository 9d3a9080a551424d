"""The answers that only a repair takes, and what a list of answers says of each axiom."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Self

from assistant.conversation.answers import (
    Answer,
    Attribute,
    Json,
    No,
    Question,
    Response,
    Spelling,
    decode_axiom,
    spelled,
)
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.theory import Theory


@dataclass(frozen=True)
class Wrong(Response):
    """The axiom must not follow, whether or not it is stated."""

    key, verdict = "wrong", "declined"


@dataclass(frozen=True)
class Replace(Response):
    """The axiom goes, and these come in its place."""

    key, verdict = "replace", "rewritten"
    shape: ClassVar = {"axioms": [str], "text": str}

    axioms: tuple[LogicalAxiom, ...]
    text: str = field(default="", compare=False)
    """The axioms as they were shown."""

    def asserted(self, question: Question) -> tuple[LogicalAxiom, ...]:
        return self.axioms

    def words(self, spell: Spelling = spelled) -> str:
        return f"replace with {self.text}"

    def fields(self) -> Json:
        return {"axioms": list(map(str, self.axioms)), "text": self.text}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_decoded(fields), fields["text"])


@dataclass(frozen=True)
class LossesQuestion(Question):
    """Whether to keep several things that would no longer follow."""

    key = "losses"
    shape: ClassVar = {"axioms": [str]}

    lost: tuple[LogicalAxiom, ...]

    @property
    def axiom(self) -> LogicalAxiom:
        return self.lost[0]

    @property
    def axioms(self) -> tuple[LogicalAxiom, ...]:
        return self.lost

    def fields(self) -> Json:
        return {"axioms": list(map(str, self.lost))}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_decoded(fields))


def _decoded(fields: Json) -> tuple[LogicalAxiom, ...]:
    if not fields["axioms"]:
        raise ValueError("it lists no axiom")
    return tuple(map(decode_axiom, fields["axioms"]))


class Stance:
    """Each axiom with the latest answer that says so of it."""

    def __init__(self, theory: Theory, answers: Iterable[Answer]) -> None:
        self.true: dict[LogicalAxiom, Answer] = {}
        self.false: dict[LogicalAxiom, Answer] = {}
        self.unwanted: dict[LogicalAxiom, Answer] = {}
        """Those that must not follow. A stated axiom that merely gets a `no` only has to go."""
        self.replaced: dict[LogicalAxiom, Answer] = {}
        for answer in answers:
            response = answer.response
            self.true.update(dict.fromkeys(answer.axioms, answer))
            for axiom in answer.question.axioms if isinstance(response, No | Wrong | Replace) else ():
                self.false[axiom] = answer
                if isinstance(response, Replace):
                    self.replaced[axiom] = answer
                elif isinstance(response, Wrong) or axiom not in theory:
                    self.unwanted[axiom] = answer
        self.confirmed = {axiom: answer for axiom, answer in self.true.items() if axiom in theory}
        self.added = {axiom: answer for axiom, answer in self.true.items() if axiom not in theory}
        self.denied = {axiom: answer for axiom, answer in self.false.items() if axiom in theory}

    def against(self, other: Stance) -> Answer | None:
        """An answer of this stance that says the opposite of the other, in so many words."""
        opposed = [
            *(self.false[axiom] for axiom in other.true if axiom in self.false),
            *(self.true[axiom] for axiom in other.false if axiom in self.true),
            *(self.replaced[axiom] for axiom in other.replaced if axiom in self.replaced),
        ]
        return opposed[0] if opposed else None
