"""A review's own kinds of answer: groups, other relations and spot checks. Each stores axioms, not what chose them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

from assistant.conversation.answers import (
    Answer,
    Attribute,
    AxiomQuestion,
    Json,
    No,
    Question,
    Response,
    Spelling,
    Yes,
    decode_axiom,
    spelled,
)
from assistant.owl import model as m
from assistant.owl.candidates import Relation

Axioms = tuple[m.LogicalAxiom, ...]
RELATIONS: tuple[Relation, ...] = ("narrower", "broader", "close")


def _encoded(axioms: Axioms) -> list[str]:
    return list(map(str, axioms))


def _decoded(texts: Iterable[str]) -> Axioms:
    return tuple(map(decode_axiom, texts))


@dataclass(frozen=True)
class Group(Question):
    """Shall these be approved, and those declined? It is never asked: the expert brings it up."""

    key = "group"
    shape: ClassVar = {"approve": [str], "decline": [str]}

    approve: Axioms
    decline: Axioms

    def __post_init__(self) -> None:
        if not self.axioms or len(set(self.axioms)) < len(self.axioms):
            raise ValueError("a group has one member or more, each of them once")

    @property
    def axiom(self) -> m.LogicalAxiom:
        return self.axioms[0]

    @property
    def axioms(self) -> Axioms:
        return self.approve + self.decline

    def without(self, axioms: Collection[m.LogicalAxiom]) -> Group | None:
        approve, decline = (tuple(a for a in side if a not in axioms) for side in (self.approve, self.decline))
        return Group(approve, decline) if approve or decline else None

    def fields(self) -> Json:
        return {"approve": _encoded(self.approve), "decline": _encoded(self.decline)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_decoded(fields["approve"]), _decoded(fields["decline"]))


@dataclass(frozen=True)
class Confirmed(Response):
    """Yes to a group whose members the expert had in front of them."""

    key, verdict = "confirm", "confirmed"
    shape: ClassVar = {"gave_way": [str]}

    gave_way: Axioms = ()
    """What was left out of the group, as it conflicts with likelier members. A record, never a premise."""

    def asserted(self, question: Question) -> Axioms:
        return question.approve if isinstance(question, Group) else ()

    def parts(self, answer: Answer) -> tuple[Answer, ...]:
        if not isinstance(group := answer.question, Group):
            return ()
        sides = ((group.approve, Yes()), (group.decline, No()))
        return tuple(Answer(answer.number, AxiomQuestion(a), response) for side, response in sides for a in side)

    def fields(self) -> Json:
        return {"gave_way": _encoded(self.gave_way)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_decoded(fields["gave_way"]))


@dataclass(frozen=True)
class Adopted(Confirmed):
    """Yes to a group that a guess or a filter chose."""

    key, verdict, unseen = "adopt", "adopted", True

    def words(self, spell: Spelling = spelled) -> str:
        return "adopt unseen"


@dataclass(frozen=True)
class Replacement(AxiomQuestion):
    """The axiom that the expert gave in place of a mapping. It occurs only among the parts of that answer."""

    mapping: m.LogicalAxiom


@dataclass(frozen=True)
class Related(Response):
    """The mapping does not hold as proposed, but its subject is narrower than its object, broader, or close to it."""

    key, verdict = "related", "declined"
    shape: ClassVar = {"relation": set(RELATIONS), "axiom?": str}

    relation: Relation
    axiom: m.LogicalAxiom | None
    """None where the new mapping is no axiom."""

    def asserted(self, question: Question) -> Axioms:
        return (self.axiom,) if self.axiom else ()

    def parts(self, answer: Answer) -> tuple[Answer, ...]:
        number, mapping = answer.number, answer.question
        instead = (Answer(number, Replacement(axiom, mapping.axiom), Yes()) for axiom in answer.axioms)
        return (Answer(number, mapping, No()), *instead)

    def words(self, spell: Spelling = spelled) -> str:
        return self.relation

    def fields(self) -> Json:
        return {"relation": self.relation} | ({"axiom": str(self.axiom)} if self.axiom else {})

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(fields["relation"], decode_axiom(fields["axiom"]) if "axiom" in fields else None)


@dataclass(frozen=True)
class Sample(Question):
    """Shall these be asked next? They were drawn at random, and each comes with the guess that is under test."""

    key = "sample"
    shape: ClassVar = {"drawn": [str], "guessed": [bool], "among": int}

    drawn: Axioms
    guessed: tuple[bool, ...]
    among: int
    """How many candidates they were drawn from."""

    def __post_init__(self) -> None:
        if not 0 < len(set(self.drawn)) == len(self.drawn) == len(self.guessed) <= self.among:
            raise ValueError("a sample has one candidate or more, each of them once and with its guess")

    @property
    def axiom(self) -> m.LogicalAxiom:
        return self.drawn[0]

    @property
    def axioms(self) -> Axioms:
        return ()

    def fields(self) -> Json:
        return {"drawn": _encoded(self.drawn), "guessed": list(self.guessed), "among": self.among}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_decoded(fields["drawn"]), tuple(fields["guessed"]), fields["among"])


@dataclass(frozen=True)
class Drawn(Response):
    """Yes to a sample. It decides nothing."""

    key, verdict = "draw", "drawn"

    def parts(self, answer: Answer) -> tuple[Answer, ...]:
        return ()

    def words(self, spell: Spelling = spelled) -> str:
        return "spot check"
