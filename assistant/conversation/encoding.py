"""Answers and replies as the JSON inside events. These keys are part of the session format."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from assistant.conversation import answers as a
from assistant.conversation.replies import Line, Paragraph, spelled
from assistant.owl import model as m
from assistant.owl.formats import functional

Json = dict[str, Any]

PLAIN_RESPONSES: dict[str, a.Response] = {
    "yes": a.Yes(),
    "no": a.No(),
    "impossible": a.Impossible(),
    "skip": a.Skip(),
    "unknown": a.Unknown(),
}


@lru_cache(maxsize=20_000)
def decode_axiom(text: str) -> m.LogicalAxiom:
    axiom = functional.parse_axiom(text)
    if not isinstance(axiom, m.LogicalAxiom):
        raise ValueError(f"{text} is not a logical axiom")
    return axiom


def encode_attributes(attributes: Iterable[a.Attribute]) -> list[Json]:
    return [{"name": attribute.name, "expression": str(attribute.expression)} for attribute in attributes]


def decode_attributes(data: Iterable[Json]) -> tuple[a.Attribute, ...]:
    return tuple(a.Attribute(item["name"], functional.parse_class(item["expression"])) for item in data)


def encode_answer(answer: a.Answer) -> Json:
    """Attributes go by name: the start and add events say what each name stands for."""
    question: Json = {"kind": "axiom", "axiom": str(answer.question.axiom)}
    if isinstance(asked := answer.question, a.ImplicationQuestion):
        question = {"kind": "implication", "premise": spelled(asked.premise), "conclusion": spelled(asked.conclusion)}
    response: Json
    match answer.response:
        case a.YesOnly(attributes):
            response = {"kind": "yes only", "attributes": spelled(attributes)}
        case a.Counterexample(individual, name, has, lacks):
            response = {"kind": "counterexample", "individual": individual.iri, "name": name}
            response |= {"has": spelled(has), "lacks": spelled(lacks)}
        case plain:
            response = {"kind": type(plain).__name__.lower()}
    return {"number": answer.number, "question": question, "response": response}


def decode_answer(data: Json, attributes: Iterable[a.Attribute]) -> a.Answer:
    known = {attribute.name: attribute for attribute in attributes}

    def named(names: list[str]) -> tuple[a.Attribute, ...]:
        return tuple(known[name] for name in names)

    asked, said = data["question"], data["response"]
    question: a.Question
    if asked["kind"] == "implication":
        question = a.ImplicationQuestion(named(asked["premise"]), named(asked["conclusion"]))
    else:
        question = a.AxiomQuestion(decode_axiom(asked["axiom"]))
    response: a.Response
    if said["kind"] == "yes only":
        response = a.YesOnly(named(said["attributes"]))
    elif said["kind"] == "counterexample":
        individual = m.NamedIndividual(said["individual"])
        response = a.Counterexample(individual, said["name"], named(said["has"]), named(said["lacks"]))
    else:
        response = PLAIN_RESPONSES[said["kind"]]
    return a.Answer(data["number"], question, response)


def encode_paragraphs(paragraphs: Iterable[Paragraph]) -> list[Json]:
    return [
        {"text": p.text, "lines": [[line.text, line.formal] for line in p.lines], "tone": p.tone, "fold": p.fold}
        for p in paragraphs
    ]


def decode_paragraphs(data: Iterable[Json]) -> tuple[Paragraph, ...]:
    return tuple(Paragraph(p["text"], tuple(Line(*line) for line in p["lines"]), p["tone"], p["fold"]) for p in data)
