"""Answers and replies as the JSON inside events. These keys are part of the session format."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

from assistant.conversation.answers import Answer, Attribute, Json, Stored
from assistant.conversation.replies import Line, Paragraph
from assistant.owl.formats import functional

S = TypeVar("S", bound=Stored)


def encode_attributes(attributes: Iterable[Attribute]) -> list[Json]:
    return [
        {"name": a.name, "expression": str(a.expression)} | ({"scope": True} if a.is_scope else {}) for a in attributes
    ]


def decode_attributes(data: Iterable[Json]) -> tuple[Attribute, ...]:
    return tuple(Attribute(item["name"], functional.parse_class(item["expression"]), "scope" in item) for item in data)


def encode_answer(answer: Answer) -> Json:
    return {"number": answer.number, "question": answer.question.encode(), "response": answer.response.encode()}


def decode(data: Json, kinds: Sequence[type[S]], attributes: Iterable[Attribute]) -> S:
    for kind in kinds:
        if kind.key == data["kind"]:
            return kind.decode(data, {attribute.name: attribute for attribute in attributes})
    raise ValueError(f"this dialogue takes no {data['kind']!r}")


def encode_paragraphs(paragraphs: Iterable[Paragraph]) -> list[Json]:
    return [
        {"text": p.text, "lines": [[line.text, line.formal] for line in p.lines], "tone": p.tone, "fold": p.fold}
        for p in paragraphs
    ]


def decode_paragraphs(data: Iterable[Json]) -> tuple[Paragraph, ...]:
    return tuple(Paragraph(p["text"], tuple(Line(*line) for line in p["lines"]), p["tone"], p["fold"]) for p in data)
