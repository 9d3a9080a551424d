"""Verb phrases and noun phrases, and how they combine without losing the scope of `and`, `or` and `that`.

A phrase is open when it ends in a list or a relative clause, which would swallow whatever came next. Open phrases go
last in a list, and any that cannot are put in brackets.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.owl.english import forms, lexicon, words


@dataclass(frozen=True)
class NounPhrase:
    text: str
    open: bool = False
    compound: bool = False
    """Whether it ends in several clauses. Even at the end of a sentence, the last could be taken for the subject's."""

    @property
    def shut(self) -> str:
        return f"({self.text})" if self.open else self.text


@dataclass(frozen=True)
class VerbPhrase:
    verb: str
    """The base form: `be`, `have`, `live`, or a modal such as `can`."""
    rest: str = ""
    negated: bool = False
    shut: str = ""
    """If the phrase is open, `rest` with brackets that close it."""
    adverb: str = ""
    simple: bool = False
    """Whether `rest` is a bare name, so that several can share one verb: `is a bird and a pet`."""
    counted: bool = False
    """Whether it states a number, which after a plural subject holds for each and not for all together."""

    @property
    def auxiliary(self) -> str:
        """The verb that goes to the front of a question."""
        if self.verb == "have" and self.rest.startswith("been "):
            return "has"
        return "is" if self.verb == "be" else self.verb if self.verb in lexicon.MODALS else "does"

    @property
    def remainder(self) -> str:
        """What follows the auxiliary."""
        return spaced(self.adverb, self.verb if self.auxiliary == "does" else "", self.rest)

    def finite(self, plural: bool = False) -> str:
        auxiliary = self.auxiliary
        if plural:
            auxiliary = {"is": "are", "does": "do", "has": "have"}.get(auxiliary, auxiliary)
        one = self.verb == "be" and not self.negated and self.rest.startswith(("a ", "an ", "the "))
        each = "each" if plural and (self.counted or one) else ""
        if self.negated:
            return spaced(each, "cannot" if auxiliary == "can" else f"{auxiliary} not", self.remainder)
        if self.auxiliary != "does":
            return spaced(auxiliary, each, self.remainder)
        return spaced(each, self.adverb, self.verb if plural else forms.third_person(self.verb), self.rest)

    def opposite(self) -> VerbPhrase:
        return replace(self, negated=not self.negated)

    def closed(self) -> VerbPhrase:
        return replace(self, rest=self.shut, shut="") if self.shut else self


@dataclass(frozen=True)
class Coordination:
    word: str
    items: tuple[Predicate, ...]

    def finite(self, plural: bool = False) -> str:
        *first, last = self.items
        texts = [
            item.closed().finite(plural) if isinstance(item, VerbPhrase) else _bracketed(item, plural) for item in first
        ]
        if isinstance(last, VerbPhrase):
            texts.append(last.finite(plural))
        else:
            texts.append(last.finite(plural) if last.word == "or" else _bracketed(last, plural))
        return ("either " if self.word == "or" else "") + words.join(texts, self.word)


Predicate = VerbPhrase | Coordination


def _bracketed(predicate: Predicate, plural: bool) -> str:
    return f"({predicate.finite(plural)})"


def spaced(*parts: str) -> str:
    return " ".join(part for part in parts if part)


def taking(verb: VerbPhrase, phrase: NounPhrase, after: str = "") -> VerbPhrase:
    """The verb with an object, and any words that follow the object."""
    shut = spaced(verb.rest, phrase.shut, after)
    if after or phrase.compound or not phrase.open:
        return replace(verb, rest=shut)
    return replace(verb, rest=spaced(verb.rest, phrase.text), shut=shut)


def alternatives(phrases: Sequence[NounPhrase], lead: str = "") -> NounPhrase:
    if len(phrases) == 1:
        return phrases[0]
    return NounPhrase(spaced(lead, words.join([phrase.shut for phrase in phrases], "or")), open=True)


def coordinate(word: str, items: Sequence[Predicate]) -> Predicate:
    flat = [
        part
        for item in items
        for part in (item.items if isinstance(item, Coordination) and item.word == word else (item,))
    ]
    if len(flat) == 1:
        return flat[0]
    names = [item for item in flat if isinstance(item, VerbPhrase) and item.simple]
    if len(names) == len(flat) and len({item.negated for item in names}) == 1:
        rests, negated = [item.rest for item in names], names[0].negated
        if negated:
            text = "neither " + " nor ".join(rests) if word == "and" else ""
        else:
            text = ("either " if word == "or" else "both " if len(rests) == 2 else "") + words.join(rests, word)
        if text:
            return VerbPhrase("be", text, shut=f"({text})")
    return Coordination(word, tuple(sorted(flat, key=_weight)))


def _weight(item: Predicate) -> tuple[int, bool]:
    if isinstance(item, Coordination):
        return 3, False
    return 2 if item.shut else 0 if item.simple and not item.negated else 1, item.negated


def modified(noun: str, clause: Predicate | None, plural: bool) -> NounPhrase:
    """The noun with a relative clause."""
    if clause is None:
        return NounPhrase(noun)
    return NounPhrase(f"{noun} that {clause.finite(plural)}", open=True, compound=isinstance(clause, Coordination))
