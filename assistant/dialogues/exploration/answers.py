"""An exploration's own kinds of question and response."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from assistant.conversation.answers import (
    Answer,
    Attribute,
    AxiomQuestion,
    Json,
    Question,
    Response,
    Skip,
    Spelling,
    Yes,
    all_of,
    decode_axiom,
    spelled,
)
from assistant.conversation.quoting import quote
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions


def named(names: Iterable[str], attributes: Mapping[str, Attribute]) -> tuple[Attribute, ...]:
    return tuple(attributes[name] for name in names)


def _rule(question: Question) -> ImplicationQuestion:
    if not isinstance(question, ImplicationQuestion):
        raise ValueError("only a question about a rule takes this answer")
    return question


@dataclass(frozen=True)
class ImplicationQuestion(Question):
    key = "implication"
    shape: ClassVar = {"premise": [str], "conclusion": [str], "within?": str}

    premise: tuple[Attribute, ...]
    conclusion: tuple[Attribute, ...]
    within: m.Class = m.THING
    """The scope, unless the premise implies it. It is kept here, as more attributes can widen an exploration's."""

    @property
    def conditions(self) -> list[m.ClassExpression]:
        return [self.within] * (self.within != m.THING) + [attribute.expression for attribute in self.premise]

    @cached_property
    def subject(self) -> m.ClassExpression:
        return m.conjunction(self.conditions)

    @cached_property
    def axiom(self) -> m.LogicalAxiom:
        return m.SubClassOf(self.subject, all_of(self.conclusion))

    def fields(self) -> Json:
        scope = {} if self.within == m.THING else {"within": self.within.iri}
        return {"premise": spelled(self.premise), "conclusion": spelled(self.conclusion), **scope}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        within = m.Class(fields.get("within", m.THING.iri))
        return cls(named(fields["premise"], attributes), named(fields["conclusion"], attributes), within)


@dataclass(frozen=True)
class Stated(AxiomQuestion):
    """An axiom that the expert brought up."""

    shape: ClassVar = {"axiom": str, "newcomer?": str}

    newcomer: str = ""
    """The name of the individual that it asserts something of, if the ontology does not have it."""

    def fields(self) -> Json:
        return super().fields() | ({"newcomer": self.newcomer} if self.newcomer else {})

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(decode_axiom(fields["axiom"]), fields.get("newcomer", ""))


@dataclass(frozen=True)
class Presumptions(Question):
    """All the rules that are presumed false, now or later. Only a `Challenge` answers it."""

    key = "presumptions"

    @property
    def axiom(self) -> m.LogicalAxiom:
        return m.SubClassOf(m.THING, m.THING)

    @property
    def axioms(self) -> tuple[m.LogicalAxiom, ...]:
        return ()


@dataclass(frozen=True)
class Challenge(Skip):
    """Asks to be asked. Like a `skip`, it says nothing of what is true."""

    key, verdict = "challenge", "challenged"


@dataclass(frozen=True)
class YesOnly(Response):
    key, verdict = "yes only", "partly approved"
    shape: ClassVar = {"attributes": [str]}

    attributes: tuple[Attribute, ...]

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        return (m.SubClassOf(_rule(question).subject, all_of(self.attributes)),)

    def words(self, spell: Spelling = spelled) -> str:
        return "yes only " + ", ".join(map(quote, spell(self.attributes)))

    def fields(self) -> Json:
        return {"attributes": spelled(self.attributes)}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(named(fields["attributes"], attributes))


@dataclass(frozen=True)
class Impossible(Response):
    key, verdict = "impossible", "approved"

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        return (m.SubClassOf(_rule(question).subject, m.NOTHING),)


@dataclass(frozen=True)
class Counterexample(Response):
    """It also has the question's premise."""

    key, verdict = "counterexample", "declined"
    shape: ClassVar = {"individual": str, "name": str, "has": [str], "lacks": [str], "class?": str, "label?": str}

    individual: m.NamedIndividual
    name: str
    has: tuple[Attribute, ...]
    lacks: tuple[Attribute, ...]
    member_of: m.Class | None = None
    """The class that the name stands for, if it does. The individual is then some member of it, called `label`."""
    label: str = ""

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        classes: list[m.ClassExpression] = [self.member_of] if self.member_of else []
        classes += [*_rule(question).conditions, *(a.expression for a in self.has)]
        classes += [m.negation(a.expression) for a in self.lacks]
        return tuple(m.ClassAssertion(cls, self.individual) for cls in dict.fromkeys(classes))

    def words(self, spell: Spelling = spelled) -> str:
        facts = [*map(quote, spell(self.has)), *(f"not {quote(lacked)}" for lacked in spell(self.lacks))]
        return f"no {quote(self.name)}" + (f": {', '.join(facts)}" if facts else "")

    def fields(self) -> Json:
        facts = {"has": spelled(self.has), "lacks": spelled(self.lacks)}
        member = {"class": self.member_of.iri, "label": self.label} if self.member_of else {}
        return {"individual": self.individual.iri, "name": self.name, **facts, **member}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        has, lacks = named(fields["has"], attributes), named(fields["lacks"], attributes)
        member = (m.Class(fields["class"]), fields["label"]) if "class" in fields else (None, "")
        return cls(m.NamedIndividual(fields["individual"]), fields["name"], has, lacks, *member)


@dataclass(frozen=True)
class Denial(Response):
    """A no to a stated axiom: the opposite of a fact, or some unspecified exception to a rule."""

    key, verdict = "denial", "declined"
    shape: ClassVar = {"individual?": str, "label?": str}

    witness: m.NamedIndividual | None = None
    label: str = ""

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        if self.witness and (broken := exceptions_to(question.axiom)):
            return tuple(m.ClassAssertion(part, self.witness) for part in m.conjuncts(broken) or [m.THING])
        if not self.witness and (opposite := opposite_of(question.axiom)):
            return (opposite,)
        raise ValueError("that axiom cannot be denied so")

    def words(self, spell: Spelling = spelled) -> str:
        return "no"

    def fields(self) -> Json:
        return {"individual": self.witness.iri, "label": self.label} if self.witness else {}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(m.NamedIndividual(fields["individual"]), fields["label"]) if "individual" in fields else cls()


def exceptions_to(axiom: m.LogicalAxiom) -> m.ClassExpression | None:
    """The things that would break an axiom about classes, a domain or a range."""
    match axiom:
        case m.ObjectPropertyDomain(role, cls):
            axiom = m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), cls)
        case m.ObjectPropertyRange(role, cls):
            return m.ObjectSomeValuesFrom(role, m.negation(cls))
    ways = [m.conjunction([p.sub, *[m.negation(p.sup)] * (p.sup != m.NOTHING)]) for p in inclusions(axiom) or ()]
    return None if not ways else ways[0] if len(set(ways)) == 1 else m.ObjectUnionOf(tuple(ways))


def opposite_of(fact: m.LogicalAxiom) -> m.LogicalAxiom | None:
    match fact:
        case m.ClassAssertion(cls, individual):
            return m.ClassAssertion(m.negation(cls), individual)
        case m.ObjectPropertyAssertion(role, subject, value):
            return m.NegativeObjectPropertyAssertion(role, subject, value)
        case m.NegativeObjectPropertyAssertion(role, subject, value):
            return m.ObjectPropertyAssertion(role, subject, value)
        case m.DataPropertyAssertion(data_role, subject, literal):
            return m.NegativeDataPropertyAssertion(data_role, subject, literal)
        case m.NegativeDataPropertyAssertion(data_role, subject, literal):
            return m.DataPropertyAssertion(data_role, subject, literal)
        case m.SameIndividual(pair) if len(pair) == 2:
            return m.DifferentIndividuals(pair)
        case m.DifferentIndividuals(pair) if len(pair) == 2:
            return m.SameIndividual(pair)
    return None


def introduced(answer: Answer) -> dict[m.Entity, str]:
    """The individuals that an answer gives a name, which the ontology may have too."""
    match answer.question, answer.response:
        case _, Counterexample() as example:
            return {example.individual: example.label or example.name}
        case _, Denial(m.NamedIndividual() as witness, label):
            return {witness: label}
        case Stated(m.ClassAssertion(_, m.NamedIndividual() as individual), newcomer), Yes() | Denial() if newcomer:
            return {individual: newcomer}
    return {}
