"""Finding entities by a few words of their label, synonym or ID.

The names are lines of one long text, shortest first. `find` runs through that in milliseconds, and meets the
hits in the order in which they are wanted, so a search stops as soon as it has enough.
"""

from __future__ import annotations

import re
import unicodedata
from array import array
from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import accumulate, chain
from operator import itemgetter
from typing import Literal, NamedTuple

from assistant.owl.model import Entity

Field = Literal["id", "label", "synonym"]
Named = tuple[str, Entity]

# A sign, as in CD4+, is part of a name.
_PUNCTUATION = b"!\"#$%&'()*,-./:;<=>?@[\\]^_`{|}~"
_SPACED = bytes.maketrans(_PUNCTUATION, b" " * len(_PUNCTUATION))
_ACCENTS = re.compile("[\u0300-\u036f]")
_TYPOGRAPHY = re.compile("[\u2010-\u201f]")


class Hit(NamedTuple):
    entity: Entity
    text: str
    """The name that has the words."""
    field: Field
    exact: bool
    """Whether the name has no others, letter case, accents and punctuation aside."""


def _words(text: str) -> bytes:
    if not text.isascii():
        text = _TYPOGRAPHY.sub(" ", _ACCENTS.sub("", unicodedata.normalize("NFKD", text)))
    return b" ".join(text.casefold().encode(errors="replace").translate(_SPACED).split())


class _Lines:
    def __init__(self, field: Field, names: Iterable[Named]) -> None:
        self._field = field
        self._names = sorted(names, key=itemgetter(0))
        self._names.sort(key=lambda name: len(name[0]))
        lines = [b"\n %b " % _words(text) for text, _ in self._names]
        self._starts = array("q", accumulate(map(len, lines), initial=0))
        self.text = b"".join([*lines, b"\n"])

    def having(self, pieces: Sequence[bytes], exact: bool = False) -> Iterator[Hit]:
        """The names with all these pieces, of which the first should be the rarest."""
        text, starts = self.text, self._starts
        place = text.find(pieces[0])
        while place >= 0:
            number = bisect_right(starts, place) - 1
            if all(map(text[starts[number] : starts[number + 1] + 1].__contains__, pieces)):
                yield Hit(self._names[number][1], self._names[number][0], self._field, exact)
            place = text.find(pieces[0], starts[number + 1])


class Index:
    def __init__(
        self, labels: Sequence[Named], synonyms: Sequence[Named], ids: Sequence[Named], obsolete: Container[str]
    ) -> None:
        """Entities that share a name keep the order in which they come."""
        fields: dict[Field, Sequence[Named]] = {"label": labels, "synonym": synonyms, "id": ids}
        self._current, self._obsolete = (
            [_Lines(field, (n for n in names if (n[1].iri in obsolete) == old)) for field, names in fields.items()]
            for old in (False, True)
        )

    def search(self, text: str) -> Iterator[Hit]:
        """Whole names; then those with the words, with words that start so, with the letters. Obsolete terms last."""
        if not (phrase := _words(text)):
            return
        sample = self._current[0].text
        sample = sample[len(sample) // 2 :][:200_000]
        words = sorted(dict.fromkeys(phrase.split()), key=lambda word: (sample.count(word), -len(word)))
        groups = [[lines for lines in group if words[0] in lines.text] for group in (self._current, self._obsolete)]
        for lines in chain(*groups):
            yield from lines.having([b"\n %b \n" % phrase], exact=True)
        for group in groups:
            for lines in group:
                yield from lines.having([b" %b " % phrase])
                yield from lines.having([b"\n " + phrase])
                yield from lines.having([b" " + word for word in words])
            for lines in group:
                yield from lines.having(words)
