"""Which parts of speech a word can be: from the dictionary, or from its ending where the dictionary lacks it."""

from __future__ import annotations

import re

from assistant.owl.english import dictionary, forms, lexicon

_ADJECTIVE = re.compile(r"[a-z]{3,}(?:able|ible|less|ful|ous|ic|al|ive|[ln]ar|[ao]tory|iform|like|i[sz]ing)")
_ADVERB = re.compile(r"[a-z]{2,}(?:al|ous|ive|[ae]nt|ar|ari|ed|ing|ct|ate|ab|ib)ly")
_ABSTRACT = re.compile(r"[a-z]{3,}(?:[st]ion|ment|[ae]nce|ing|ity|sis|ure)")


def _last(word: str) -> str:
    return word.rpartition("-")[2]


def is_adverb(word: str) -> bool:
    last = _last(word)
    if not last.endswith("ly"):
        return word in lexicon.ADVERBS
    if dictionary.knows(last):
        return bool(dictionary.lemmas(last, "adv")) and not dictionary.lemmas(last, "noun")
    return bool(_ADVERB.fullmatch(last))


def can_be_adjective(word: str) -> bool:
    last = _last(word)
    if last in lexicon.ADJECTIVES or dictionary.lemmas(last, "adj"):
        return True
    return not dictionary.knows(last) and bool(_ADJECTIVE.fullmatch(last))


def is_adjective(word: str) -> bool:
    """Whether the word is an adjective, and seldom or never a noun."""
    last = _last(word)
    return last in lexicon.ADJECTIVES or (can_be_adjective(last) and not dictionary.lemmas(last, "noun"))


def is_noun(word: str) -> bool:
    """Whether the word can head a noun phrase. An unknown word can, unless its ending says otherwise."""
    last = _last(word)
    if word in lexicon.FUNCTION_WORDS:
        return False
    if dictionary.knows(last):
        return bool(dictionary.lemmas(last, "noun")) or last.endswith("ing") or _is_bare_verb(last)
    return not (can_be_adjective(last) or is_adverb(last) or forms.is_participle(last))


def _is_bare_verb(word: str) -> bool:
    """Technical English makes nouns of verbs, as in `a precipitate` and `a construct`."""
    return word in dictionary.lemmas(word, "verb") and not dictionary.lemmas(word, "adj")


def is_only_verb(word: str) -> bool:
    """Whether the word is the base form or the third person of a verb, and no form of a noun."""
    verbal = forms.is_verb(word) or bool(forms.base_form(word))
    if not dictionary.knows(_last(word)):
        # One in -ate is as likely a salt.
        return verbal and bool(re.search(r"(?:i[sz]e|yze|ify|ifie)s?$", word))
    return word in ("is", "does") or (verbal and not dictionary.lemmas(_last(word), "noun"))


def is_mostly_verb(word: str) -> bool:
    return is_only_verb(word) or _last(forms.base_form(word) or word) in lexicon.MOSTLY_VERBS


def is_gerund(word: str) -> bool:
    last = _last(word)
    return last.endswith("ing") and not forms.is_verb(last) and forms.is_verb(forms.normal_form(last))


def is_uncounted(word: str) -> bool:
    """Whether the noun can do without an article in the singular."""
    return word in lexicon.UNCOUNTED or bool(_ABSTRACT.fullmatch(word))
