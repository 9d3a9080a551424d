"""Cuts and insertions at places in a text, made all at once."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container, Iterable, Sequence
from operator import itemgetter
from typing import Any, Generic, Protocol, TypeVar

from assistant.owl.editing.file import NotInPlace

_REST_OF_LINE = re.compile(r"[ \t\r]*(?:\n|\Z)")
_COMMENT_TO_END = re.compile(r"[ \t\r]*(?:#.*)?(?=\n|\Z)")
_BLANKS = re.compile(r"[ \t]*")
_EMPTY_LINES = re.compile(r"(?:[ \t\r]*\n)*")


class Span(Protocol):
    @property
    def start(self) -> int: ...

    @property
    def end(self) -> int: ...


S = TypeVar("S", bound=Span)
T = TypeVar("T")


def end_of(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at


def mentioning(text: str, pieces: Sequence[Span], word: str) -> set[int]:
    """The numbers of the pieces, which are in order, that contain the word."""
    found, at = set(), text.find(word)
    while at >= 0:
        number = bisect_right(pieces, at, key=lambda piece: piece.start) - 1
        inside = number >= 0 and at < pieces[number].end
        if inside:
            found.add(number)
        at = text.find(word, pieces[number].end if inside else at + 1)
    return found


def suspects(text: str, pieces: Sequence[Span], words: Iterable[str]) -> set[int]:
    """The numbers of the pieces that contain all the words."""
    rarest, *rest = sorted(words, key=len, reverse=True) or [""]
    numbers = mentioning(text, pieces, rarest) if rarest else range(len(pieces))
    return {n for n in numbers if all(text.find(word, pieces[n].start, pieces[n].end) >= 0 for word in rest)}


class Ranking(Generic[T]):
    """Things with sort keys, which need not be in order in their file."""

    def __init__(self, ranked: Iterable[tuple[Any, T]]) -> None:
        given = list(ranked)
        self.first = given[0][1] if given else None
        self._sorted = sorted(given, key=itemgetter(0))

    def predecessor(self, key: Any) -> T | None:
        """What something with this key comes after: the last of those whose key is nearest below it."""
        place = bisect_right(self._sorted, key, key=itemgetter(0))
        return self._sorted[place - 1][1] if place else None


class Splices:
    def __init__(self, text: str) -> None:
        self.text = text
        self._edits: list[tuple[int, int, str]] = []

    def replace(self, start: int, end: int, new: str) -> None:
        self._edits.append((start, end, new))

    def insert(self, at: int, new: str) -> None:
        self.replace(at, at, new)

    def line_start(self, at: int) -> int:
        return self.text.rfind("\n", 0, at) + 1

    def starts_line(self, at: int) -> bool:
        return end_of(_BLANKS, self.text, self.line_start(at)) >= at

    def indent(self, at: int) -> str:
        """That of the line with this place in it."""
        start = self.line_start(at)
        return self.text[start : end_of(_BLANKS, self.text, start)]

    def column(self, at: int) -> str:
        """The blanks that bring a new line to this place."""
        return re.sub(r"[^\t]", " ", self.text[self.line_start(at) : at])

    def cut(self, start: int, end: int, *, block: bool = False) -> None:
        """With its line, if it is alone there. A `block` between empty lines takes those that follow it along."""
        rest = _REST_OF_LINE.match(self.text, end)
        if rest and self.starts_line(start):
            start, end = self.line_start(start), rest.end()
            if block and start and not self.text[self.line_start(start - 1) : start].strip():
                end = end_of(_EMPTY_LINES, self.text, end)
        elif rest:
            start = len(self.text[self.line_start(start) : start].rstrip()) + self.line_start(start)
        else:
            end = end_of(_BLANKS, self.text, end)
        self.replace(start, end, "")

    def cut_from_list(self, items: Sequence[Span], gone: Container[int]) -> None:
        """Cut some but not all items, each with a separator. Comments between them stay."""
        last_kept = max(number for number in range(len(items)) if number not in gone)
        for number, item in enumerate(items):
            if number in gone and number < last_kept:
                following = items[number + 1].start
                self.replace(item.start, following, self._comments(item.end, following).lstrip())
            elif number in gone:
                previous = items[number - 1].end
                self.replace(previous, item.end, self._comments(previous, item.start))

    def _comments(self, start: int, end: int) -> str:
        gap = self.text[start:end]
        return re.sub(r"(#.*)|[,;]", r"\1", gap) if "#" in gap else ""

    def after(self, at: int, new: str, *, comments: bool = True) -> None:
        """Put text that starts with a line break after a piece, and after any `#` comment on the piece's line."""
        self.insert(end_of(_COMMENT_TO_END, self.text, at) if comments else at, new)

    def before(self, at: int, lines: str) -> None:
        """Put whole lines before a piece."""
        alone = self.starts_line(at)
        self.insert(self.line_start(at) if alone else at, "\n" * (not alone) + lines)

    def result(self) -> str:
        parts: list[str] = []
        reached = 0
        for start, end, new in sorted(self._edits, key=lambda edit: edit[:2]):
            if start < reached and new:
                raise NotInPlace("two of the changes touch the same text")
            parts += (self.text[reached:start], new)
            reached = max(reached, end)
        return "".join((*parts, self.text[reached:]))
