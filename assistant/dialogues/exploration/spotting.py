"""An exception in a sentence that does not parse: `I have never seen an ostrich fly`."""

from __future__ import annotations

from dataclasses import replace

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import Phrase
from assistant.dialogues.exploration.hearing import Example, Hearing
from assistant.owl.english import forms

_CHALLENGE = r"(?:try|good luck) \w+ing|show me|ever (?:seen|heard|watched)|since when|tell that to"
_UNSETTLED = r"if|whether|said|says|told|thought|maybe|wonder|even|sure"


def exception(hearing: Hearing, words: Phrase) -> Example | None:
    """The one thing that the words name, with the one part of the conclusion that they deny."""
    denies = sum(word in closed.NEGATIONS for word in words.words) + words.says(_CHALLENGE) == 1
    if not denies or words.says(_UNSETTLED):
        return None
    lacked = hearing.alluded(words)
    named = {example.name: example for example in _named(hearing, words)}
    if len(lacked) != 1 or len(named) != 1:
        return None
    return replace(next(iter(named.values())), facts=dict.fromkeys(lacked, False))


def _named(hearing: Hearing, words: Phrase) -> list[Example]:
    """The known examples in it, or else the plurals and the nouns after `a`."""
    free = [
        n
        for n, word in enumerate(words.words)
        if word not in closed.GRAMMATICAL and not hearing.properties.fact(words[n : n + 1])
    ]
    known = [example for n in free if (example := hearing.known(words[n : n + 1])) and not example.is_attribute]
    nouns = [n for n in free if forms.is_plural(words.words[n]) or (n and words.words[n - 1] in ("a", "an"))]
    alone = [n for n in nouns if n - 1 not in free or not forms.is_plural(words.words[n])]
    return known or [example for n in alone if (example := hearing.example(words[n : n + 1]))]
