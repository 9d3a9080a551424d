"""The inflected forms of a single word, and the way back from them."""

from __future__ import annotations

import re
from functools import lru_cache

from assistant.owl.english import dictionary, lexicon

_SINGULARS = {many: one for one, many in lexicon.PLURALS.items() if many != "stomachs"}
_THIRD_PERSONS = {"be": "is", "have": "has", "do": "does", "go": "goes", "undergo": "undergoes"}
_VERB_ENDING = re.compile(r"[a-z]{3,}(?:i[sz]e|yze|ify|ate)")
_VERB_PREFIX = re.compile(r"(?:auto|co|cross|de|dis|down|hyper|inter|mis|over|pre|re|trans|un|under|up)(?=[a-z]{4})")
# The endings of Latin and Greek plurals, for words that the dictionary lacks.
_CLASSICAL = (("ae", "a"), ("thelia", "thelium"), ("omata", "oma"), ("ioses", "iosis"), ("toses", "tosis"))


# Nouns


def plural(word: str) -> str:
    start, hyphen, last = word.rpartition("-")
    if last in lexicon.PLURALS:
        return start + hyphen + lexicon.PLURALS[last]
    if last in lexicon.UNCHANGING or is_plural(last):
        return word
    if word.endswith("thelium"):
        return word[:-2] + "a"
    return word[:-2] + "es" if word.endswith(("sis", "xis")) else _with_s(word)


def _with_s(word: str) -> str:
    if re.search(r"[^aeiouA-Z]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")


def _without_s(word: str) -> str:
    return re.sub(r"(?<=ss|ch|sh|.x)es$|s$", "", re.sub(r"(?<=[a-z]{2})ies$", "y", word))


def is_plural(word: str) -> bool:
    if word in lexicon.UNCHANGING or word in lexicon.SINGULAR_IN_S or word == "media":
        return False
    return word in _SINGULARS or bool(re.fullmatch(r"[a-z-]{2,}(?<![sui])(?<!ic)s", word))


def singular(word: str) -> str:
    if not is_plural(word):
        return word
    return _SINGULARS.get(word) or _regular(word, dictionary.lemmas(word, "noun")) or _without_s(word)


def _regular(word: str, lemmas: list[str]) -> str:
    """Of several lemmas the one that lacks the least: `base` and not `basis` for `bases`."""
    return max(lemmas, key=lambda lemma: (word.startswith(lemma), len(lemma)), default="")


# Verbs


def third_person(verb: str) -> str:
    return _THIRD_PERSONS.get(verb) or _with_s(verb)


def is_verb(word: str) -> bool:
    """Whether the word can be the base form of a verb. One that is not listed is told by its ending or its prefix."""
    last = word.rpartition("-")[2]
    if dictionary.knows(last):
        return _is_listed_verb(last)
    prefix = _VERB_PREFIX.match(last)
    return bool(_VERB_ENDING.fullmatch(last) or (prefix and _is_listed_verb(last[prefix.end() :])))


def _is_listed_verb(word: str) -> bool:
    return word in dictionary.lemmas(word, "verb")


def base_form(word: str) -> str:
    """`live` for `lives`, and empty for anything that cannot be the third person of a verb."""
    if not word.endswith("s"):
        return ""
    start, hyphen, last = word.rpartition("-")
    lemmas = dictionary.lemmas(last, "verb") if dictionary.knows(last) else [_without_s(last)]
    base = _regular(last, [lemma for lemma in lemmas if third_person(lemma) == last and is_verb(lemma)])
    return start + hyphen + base if base else ""


def participle(verb: str) -> str:
    """The past participle of a verb that has a passive. Otherwise empty."""
    start, hyphen, last = verb.rpartition("-")
    if last in lexicon.NO_PASSIVE or not is_verb(last):
        return ""
    if listed := dictionary.participles(last):
        return start + hyphen + listed[0]
    return re.sub(r"y$", "i", verb).removesuffix("e") + "ed" if _VERB_ENDING.fullmatch(last) else ""


def is_participle(word: str) -> bool:
    last = word.rpartition("-")[2]
    if verbs := dictionary.lemmas(last, "verb"):
        return last == "born" or any(last in dictionary.participles(verb) for verb in verbs)
    return bool(re.fullmatch(r"[a-z]{3,}(?<!e)ed", last)) and not dictionary.lemmas(last, "noun")


# Matching


def normal_form(text: str) -> str:
    """A key that is the same for the forms of a word, or of each word of a phrase: `lay egg` for `Laid eggs`.

    A form of two words goes with the likelier: `lives` with `live`, and `leaves` with `leaf`. `base_forms` gives both.
    """
    return " ".join(map(_normal, re.findall(r"[^\W_]+", re.sub(r"(?<=\w)['’]s\b", "", text.casefold()))))


def base_forms(word: str) -> frozenset[str]:
    """All that the word could be a form of, itself included. Two words may be the same if these overlap."""
    word = word.casefold()
    found = {word, _normal(word), *dictionary.lemmas(word, "noun"), *dictionary.lemmas(word, "verb")}
    if word.endswith("es") and not dictionary.knows(word):
        found |= {word[:-1], word[:-2], word[:-2] + "is"}
    return frozenset(found)


@lru_cache(maxsize=50_000)
def _normal(word: str) -> str:
    # Two steps, so that `bindings` ends where `binding` does.
    return _uninflected(_uninflected(word))


def _uninflected(word: str) -> str:
    verbs = dictionary.lemmas(word, "verb")
    if word in verbs and word not in _SINGULARS:
        return word
    if word in _SINGULARS and word != "lives":
        return _SINGULARS[word]
    if word in lexicon.PLURALS or word in lexicon.UNCHANGING or word in lexicon.SINGULAR_IN_S:
        return word
    if dictionary.knows(word):
        return _regular(word, verbs or dictionary.lemmas(word, "noun")) or word
    for many, one in _CLASSICAL:
        if word.endswith(many):
            return word.removesuffix(many) + one
    if re.search(r"[a-z]{2}[^st]is$", word):
        return word[:-1]
    if is_plural(word):
        return re.sub(r"(?<=[^aeo]us)e$", "", _without_s(word))
    stem = re.sub(r"(?:ed|ing)$", "", re.sub(r"ied$", "y", word))
    return next((verb for verb in (stem, stem + "e") if stem != word and is_verb(verb)), word)
