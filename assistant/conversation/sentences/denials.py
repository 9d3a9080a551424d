"""Negations that have no `not` in them. A line that is put so is marked as mended, and is never certain."""

from __future__ import annotations

from assistant.conversation.sentences.phrases import Phrase

_ABILITY = r"(?:the |their |its )?(?:ability|power|capacity|means) (?:to|of|for)"
_IMPLICIT = {
    r"instead of|rather than|as opposed to": ", not",
    rf"too \w+ (?:to|for)(?! (?:say|tell|call|know|me|my|this|that|be true)\b)"
    rf"|(?:have |has )?lost(?: {_ABILITY})?(?= \w)"
    r"|(?:fails?|failed|refuses?|ceased?) to|(?:gave|given) up(?: on)?(?= \w)|no longer(?! sure)": "do not",
    r"(?:(?<=is )|(?<=are ))(?:anything but|far from|hardly|nowhere near|in no (?:way|sense)|by no means)(?= \w)"
    r"|devoid of|(?:(?<=is )|(?<=are ))(?:free of|missing)(?= \w)": "not",
    r"≠|! =": "is not",
}
_ATTITUDES = {
    r"(?:it is (?:not true|false|not the case)|i (?:disagree|dispute|deny|doubt|do not (?:think|believe|agree|accept)))"
    r"(?: that)?(?= \S+ \S)|(?:drop|forget|remove|lose|leave out|strike|minus)(?= the \w)": "not",
    r"(?:it is true|i (?:agree|accept|grant|think))(?: that)?(?= (?:they|all|every) \S)": "",
    r"i (?:can |will |would )?(?:only )?(?:confirm|vouch for|accept|agree (?:to|with)|sign up (?:to|for)"
    r"|grant(?: you)?|give you)(?= the \w)": "only",
}


def spelled_out(words: Phrase) -> Phrase:
    """`too heavy to fly` as `do not fly`."""
    return _rewritten(words, _IMPLICIT)


def without_attitudes(words: Phrase) -> Phrase:
    """`I agree that they swim, but I doubt that they fly` as `they swim, but not they fly`."""
    return _rewritten(words, _ATTITUDES)


def _rewritten(words: Phrase, rules: dict[str, str]) -> Phrase:
    for pattern, plainly in rules.items():
        words = words.replaced(pattern, plainly)
    return words
