"""Which of some given properties a predicate is, in any inflection or in part, and whether it is denied."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import Phrase, is_word, near_words
from assistant.owl import english

T = TypeVar("T")

_HAVING = frozenset({"has", "have"})
_BESIDE = closed.PARTIALS | closed.HEDGES | {"only"}
_VERBS_OF_NOUNS = {"flight": "fly", "flier": "fly", "flyer": "fly", "life": "live", "breath": "breathe"}


@dataclass(frozen=True)
class Fact(Generic[T]):
    property: T
    holds: bool
    exact: bool
    partial: bool = False
    """Whether it is said to be so only mostly, or sometimes."""


class Properties(Generic[T]):
    """The things that can be said of a subject, each with its wordings, the likeliest first."""

    def __init__(self, wordings: Mapping[T, Sequence[Phrase]], asked: Collection[T] = ()) -> None:
        """A few words that would fit several are taken for one that is `asked` about."""
        self._asked = asked
        self._wordings = [(item, words) for item, ways in wordings.items() for words in ways]
        self._vocabulary = {word for _, words in self._wordings for word in words.key}

    def fact(self, words: Phrase) -> Fact[T] | None:
        spelled = [(item, own) for item, own in self._wordings if own.unquoted == words.unquoted]
        same = spelled or [(item, own) for item, own in self._wordings if own.key and own.key == words.key]
        if same:
            item, own = min(same, key=lambda pair: pair[1].negative != words.negative)
            alone = len({other for other, way in same if way.negative == own.negative}) == 1
            exact = (
                alone
                and not words.colours(own)
                and not words.has(closed.HEDGES)
                and not words.says("not (?:always|necessarily|all)")
            )
            exact &= own.has(_HAVING) or not words.has(_HAVING)  # To have flies is not to fly.
            partial = words.has(closed.PARTIALS - set(own.unquoted))
            return Fact(item, own.negative == words.negative, exact and not partial, partial)
        return self._loosely(words)

    def cover(self, words: Phrase) -> bool:
        """Whether the words have nothing in them but some of the wordings'."""
        stems = {self._stem(word)[0] for word in words.key}
        return stems <= self._vocabulary and not words.has(closed.PARTIALS)

    def abridge(self, words: Phrase) -> bool:
        """Whether the words are some of one wording's, as `the seed leaf` is of `has one seed leaf`."""
        return len(words.key) > 1 and any(set(words.key) < set(own.key) for _, own in self._wordings)

    def starts(self, words: Phrase) -> bool:
        """Whether some wording starts with these very words: `needs water`."""
        return len(words) > 1 and any(own.words[: len(words)] == words.words for _, own in self._wordings)

    def _loosely(self, words: Phrase) -> Fact[T] | None:
        stems = [self._stem(word) for word in words.key if word not in closed.PREPOSITIONS | _BESIDE]
        partial = words.has(closed.PARTIALS)
        denied = words.negative ^ bool(sum(negated for _, negated in stems) % 2)
        key = {stem for stem, _ in stems if stem}
        ranked = []
        for place, (item, own) in enumerate(self._wordings):
            theirs = set(own.key) - closed.PREPOSITIONS
            if key and theirs and (key <= theirs or theirs <= key):
                rank = (key < theirs and item not in self._asked, len(key ^ theirs), place)
                ranked.append((rank, Fact(item, denied == own.negative, False, partial)))
        return min(ranked, key=lambda entry: entry[0])[1] if ranked else None

    def _stem(self, word: str) -> tuple[str, bool]:
        """The word of some wording that this one derives from, and whether it denies it, as `wingless` does."""
        if word in self._vocabulary:
            return word, False
        if word == "non":
            return "", True
        for pattern, negated in ((r"(.+)", False), (r"(.{3,})less", True), (r"(?:non|un|in)(.{4,})", True)):
            if found := re.fullmatch(pattern, word):
                base = english.normal_form(found[1])
                kin = [own for own in sorted(self._vocabulary) if _root(own) == _root(base)]
                if kin := kin or ([] if is_word(base) or len(base) < 3 else near_words(base, self._vocabulary)):
                    return kin[0], negated
        return word, False


def _root(word: str) -> str:
    word = _VERBS_OF_NOUNS.get(word, word)
    return re.sub(r"(.)\1$", r"\1", re.sub(r"(?<=.{3})(?:er|ed|ing|ous|ic|y|e)$", "", word))
