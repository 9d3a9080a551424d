"""An exploration's own kinds of question and response."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from assistant.conversation.answers import Attribute, Json, Question, Response, Spelling, all_of, spelled
from assistant.conversation.quoting import quote
from assistant.owl import model as m


def _named(names: Iterable[str], attributes: Mapping[str, Attribute]) -> tuple[Attribute, ...]:
    return tuple(attributes[name] for name in names)


def _premise(question: Question) -> tuple[Attribute, ...]:
    if not isinstance(question, ImplicationQuestion):
        raise ValueError("only a question about a rule takes this answer")
    return question.premise


@dataclass(frozen=True)
class ImplicationQuestion(Question):
    key = "implication"
    shape: ClassVar = {"premise": [str], "conclusion": [str]}

    premise: tuple[Attribute, ...]
    conclusion: tuple[Attribute, ...]

    @cached_property
    def axiom(self) -> m.LogicalAxiom:
        return m.SubClassOf(all_of(self.premise), all_of(self.conclusion))

    def fields(self) -> Json:
        return {"premise": spelled(self.premise), "conclusion": spelled(self.conclusion)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_named(fields["premise"], attributes), _named(fields["conclusion"], attributes))


@dataclass(frozen=True)
class YesOnly(Response):
    key, verdict = "yes only", "partly approved"
    shape: ClassVar = {"attributes": [str]}

    attributes: tuple[Attribute, ...]

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        return (m.SubClassOf(all_of(_premise(question)), all_of(self.attributes)),)

    def words(self, spell: Spelling = spelled) -> str:
        return "yes only " + ", ".join(map(quote, spell(self.attributes)))

    def fields(self) -> Json:
        return {"attributes": spelled(self.attributes)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(_named(fields["attributes"], attributes))


@dataclass(frozen=True)
class Impossible(Response):
    key, verdict = "impossible", "approved"

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        return (m.SubClassOf(all_of(_premise(question)), m.NOTHING),)


@dataclass(frozen=True)
class Counterexample(Response):
    """It also has the question's premise."""

    key, verdict = "counterexample", "declined"
    shape: ClassVar = {"individual": str, "name": str, "has": [str], "lacks": [str]}

    individual: m.NamedIndividual
    name: str
    has: tuple[Attribute, ...]
    lacks: tuple[Attribute, ...]

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        classes = [a.expression for a in (*_premise(question), *self.has)]
        classes += [m.negation(a.expression) for a in self.lacks]
        return tuple(m.ClassAssertion(cls, self.individual) for cls in dict.fromkeys(classes))

    def words(self, spell: Spelling = spelled) -> str:
        facts = [*map(quote, spell(self.has)), *(f"not {quote(lacked)}" for lacked in spell(self.lacks))]
        return f"no {quote(self.name)}" + (f": {', '.join(facts)}" if facts else "")

    def fields(self) -> Json:
        facts = {"has": spelled(self.has), "lacks": spelled(self.lacks)}
        return {"individual": self.individual.iri, "name": self.name, **facts}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        has, lacks = _named(fields["has"], attributes), _named(fields["lacks"], attributes)
        return cls(m.NamedIndividual(fields["individual"]), fields["name"], has, lacks)
