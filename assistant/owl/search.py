"""Finding entities by a few words of their label, synonym or ID.

The names are lines of one long text, shortest first. `str.find` runs through that in milliseconds, and meets the
hits in the order in which they are wanted, so a search stops as soon as it has enough.
"""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from assistant.owl.model import Entity

Field = Literal["id", "label", "synonym"]
Named = tuple[str, Entity]

# A sign, as in CD4+, is part of a name.
_SPACED = str.maketrans(dict.fromkeys("!\"#$%&'()*,-./:;<=>?@[\\]^_`{|}~\t\r\n", " "))
_ACCENTS = re.compile("[\u0300-\u036f]")
_TYPOGRAPHY = re.compile("[\u2010-\u201f]")


class Hit(NamedTuple):
    entity: Entity
    text: str
    """The name that has the words."""
    field: Field
    exact: bool
    """Whether the name has no others, letter case, accents and punctuation aside."""


def _words(text: str) -> str:
    if not text.isascii():
        text = _TYPOGRAPHY.sub(" ", _ACCENTS.sub("", unicodedata.normalize("NFKD", text)))
    return " ".join(text.casefold().translate(_SPACED).split())


class _Lines:
    def __init__(self, field: Field, names: Iterable[Named]) -> None:
        self._field = field
        self._names = sorted(names, key=lambda name: (len(name[0]), name[0], name[1].iri, type(name[1]).__name__))
        lines = [f"\n {_words(text)} " for text, _ in self._names]
        self._starts = [0, *accumulate(map(len, lines))]
        self._text = "".join(lines) + "\n"

    def having(self, pieces: Sequence[str], exact: bool = False) -> Iterator[Hit]:
        text, starts = self._text, self._starts
        rarest = min(pieces, key=text.count) if len(pieces) > 1 else pieces[0]
        place = text.find(rarest)
        while place >= 0:
            number = bisect_right(starts, place) - 1
            line = text[starts[number] : starts[number + 1] + 1]
            if all(piece in line for piece in pieces):
                yield Hit(self._names[number][1], self._names[number][0], self._field, exact)
            place = text.find(rarest, starts[number + 1])


class Index:
    def __init__(
        self, labels: Sequence[Named], synonyms: Sequence[Named], ids: Sequence[Named], obsolete: Container[str]
    ) -> None:
        fields: dict[Field, Sequence[Named]] = {"label": labels, "synonym": synonyms, "id": ids}
        self._current, self._obsolete = (
            [_Lines(field, (n for n in names if (n[1].iri in obsolete) == old)) for field, names in fields.items()]
            for old in (False, True)
        )

    def search(self, text: str) -> Iterator[Hit]:
        """Whole names; then those with the words, with words that start so, with the letters. Obsolete terms last."""
        if not (phrase := _words(text)):
            return
        words = list(dict.fromkeys(phrase.split()))
        for lines in (*self._current, *self._obsolete):
            yield from lines.having([f"\n {phrase} \n"], exact=True)
        for labels, synonyms, ids in (self._current, self._obsolete):
            for lines in (labels, synonyms):
                yield from lines.having([f" {phrase} "])
                yield from lines.having([f"\n {phrase}"])
                yield from lines.having([f" {word}" for word in words])
            yield from ids.having([f" {phrase}"])
            for lines in (labels, synonyms, ids):
                yield from lines.having(words)
