"""Names as sets of words, whatever their order, case, number and spelling of numerals."""

from __future__ import annotations

import re
from functools import lru_cache

Words = tuple[str, ...]

_WORD = re.compile(r"[^\W\d_]+|\d+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_FILLERS = frozenset(("of", "the", "and", "s"))
_NUMERALS = {
    word: str(number)
    for words in (
        "i ii iii iv v vi vii viii ix x xi xii",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    )
    for number, word in enumerate(words.split(), 1)
}
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b")


def words(name: str) -> Words:
    """In their order, each once."""
    found = _WORD.findall(_ORDINAL.sub("", _HUMP.sub(" ", name).casefold()))
    return tuple(dict.fromkeys([_stem(word) for word in found if word not in _FILLERS] or found))


@lru_cache(maxsize=100_000)
def _stem(word: str) -> str:
    if len(word) > 3:
        word = re.sub(r"ies$", "y", word)
        word = re.sub(r"(?<=ch|sh|ss)es$|(?<![siu])s$", "", word)
    return _NUMERALS.get(word) or re.sub(r"[ao]e(?=..)", "e", word)


def same(first: Words, second: Words) -> bool:
    return bool(first) and (set(first) == set(second) or "".join(first) == "".join(second))


def trigrams(name: Words) -> frozenset[str]:
    return frozenset().union(*map(_trigrams, name))


@lru_cache(maxsize=100_000)
def _trigrams(word: str) -> frozenset[str]:
    padded = f" {word} "
    return frozenset(padded[start : start + 3] for start in range(len(word)))


def dice(first: frozenset[str], second: frozenset[str]) -> float:
    return 2 * len(first & second) / (len(first) + len(second)) if first and second else 0.0
