"""Where in a file each frame, section and axiom is, for editing it in place."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from assistant.owl import model as m


class Value(NamedTuple):
    """One axiom with its annotations. A frame's own annotations are one value, with no axiom."""

    start: int
    end: int
    axiom: m.Axiom | None


class Section(NamedTuple):
    start: int
    end: int
    keyword: str
    """In lower case, with its colon."""
    values: list[Value]


class Frame(NamedTuple):
    """An axiom outside any frame is one without a subject."""

    start: int
    end: int
    subject: m.Term | None
    heading: int
    """Where its subject ends."""
    sections: list[Section]


class Outline(NamedTuple):
    prefixes: Mapping[str, str]
    frames: list[Frame]
    originals: list[Value]
    """The comments that keep an axiom for which there is no syntax."""
    header: int
    """Where the header ends."""
    end: int
    """Where the last frame, or else the header, ends."""
