"""The few things that a readable transcript is made of. None of the text in them is markup."""

from __future__ import annotations

import re
from dataclasses import dataclass

_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def visible(text: str) -> str:
    """With control codes and direction overrides spelled out, so that no text can disguise another."""
    return _INVISIBLE.sub(lambda found: ascii(found[0])[1:-1], text)


def anchor(heading: str) -> str:
    """As GitHub and most Markdown viewers derive it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Link:
    text: str
    heading: str


@dataclass(frozen=True)
class Break:
    pass


Text = list[str | Strong | Code | Link | Break]


@dataclass(frozen=True)
class Prose:
    text: Text
    style: str = ""


@dataclass(frozen=True)
class Bullets:
    items: list[Text]


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[Text]]
    style: str = ""


@dataclass(frozen=True)
class Section:
    heading: str
    blocks: list[Block]
    style: str = ""


Block = Prose | Bullets | Table | Section
