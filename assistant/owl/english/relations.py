"""The name of a property as a verb that lacks its object.

A name is a verb, or what follows `is` or `has`, and then noun phrases between prepositions. The articles that names
leave out are put back. A name that does not parse so is quoted whole.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from assistant.owl.english import dictionary, forms, lexicon, word_classes, words
from assistant.owl.english.grammar import VerbPhrase, spaced
from assistant.owl.english.readings import Noun, common_words, counted

_ARTICLES = ("a", "an", "the")
_UNIQUE = ("first", "last", "main", "next", "same")
_ORDINALS = ("second", "third", "fourth", "fifth")
_MOST_PREPOSITIONS = 2
"""With more, as in `basis in loss of function mutation in`, it is unclear where a noun phrase ends."""


@dataclass(frozen=True)
class Relation:
    """A property as a verb that lacks its object, with any noun for that object: `takes` and `course`."""

    verb: VerbPhrase
    noun: Noun | None = None
    tail: str = ""
    """What follows the object: `via a hinge`."""

    @property
    def possessive(self) -> bool:
        return self.noun is not None and self.verb.verb == "have" and not self.verb.rest


def property_words(name: str) -> list[str]:
    if re.fullmatch(r"[A-Z]+(_[A-Z]+)+", name) or re.fullmatch(r"[a-z]+(-[a-z]+)+", name):
        return re.split(r"[_-]", name.lower()) if not name.startswith("co-") else [name]
    return common_words(name)


@lru_cache(maxsize=50_000)
def read_object_property(name: str) -> Relation:
    parts = property_words(name)
    relation = _relation(parts) if _is_plain(parts) else None
    return relation or quoted_relation(name)


def quoted_relation(name: str) -> Relation:
    """The frame that suits any name at all."""
    return Relation(VerbPhrase("be", f"related by {words.quoted(' '.join(property_words(name)))} to"))


@lru_cache(maxsize=50_000)
def read_data_property(name: str) -> Relation:
    """A data property always reads as something that a thing has."""
    parts = property_words(name)
    relation = read_object_property(name)
    if not relation.possessive and _is_plain(parts) and "of" in parts[1:-1]:
        relation = _possession(parts) or relation
    if relation.possessive and not forms.is_plural(parts[-1]):
        return relation
    text = words.quoted(" ".join(parts))
    return Relation(VerbPhrase("have"), Noun(f"{text} value", f"{text} values"))


def reversed_relation(relation: Relation) -> Relation | None:
    """The relation from its object to its subject, where English has a short way to say that."""
    verb = relation.verb
    if relation.noun and relation.possessive and not verb.adverb:
        return Relation(VerbPhrase("be", f"{relation.noun.indefinite} of"))
    if relation.noun or relation.tail:
        return None
    if verb.verb == "be" and (owned := re.fullmatch(r"an? (\w[\w -]*) of|(part) of", verb.rest)):
        noun = _object_noun((owned[1] or owned[2]).split())
        return Relation(VerbPhrase("have"), noun) if noun else None
    if not verb.rest and (passive := forms.participle(verb.verb)):
        return Relation(VerbPhrase("be", spaced(verb.adverb, passive, "by")))
    return None


def _is_plain(parts: list[str]) -> bool:
    """Whether the words can be negated and counted as one verb. `of or within` can; `causes or prevents` cannot."""
    if parts[-2:-1] == ["or"] and len(parts) > 3 and {parts[-3], parts[-1]} <= lexicon.PREPOSITIONS:
        parts = parts[:-2]
    barred = lexicon.CONNECTIVES | lexicon.NEGATIONS | {"only", "between", "obsolete"}
    return not barred.intersection(parts) and all(re.fullmatch(r"[A-Za-z]+(-[A-Za-z]+)*", part) for part in parts)


def _adverbs(parts: list[str]) -> tuple[list[str], list[str]]:
    """The leading adverbs, and the words after them."""
    cut = next((i for i, part in enumerate(parts) if not word_classes.is_adverb(part)), len(parts))
    return parts[:cut], parts[cut:]


def _relation(parts: list[str]) -> Relation | None:
    adverbs, core = _adverbs(parts)
    if not core:
        return None
    first, *rest = core
    if first in ("has", "have") and rest:
        return None if adverbs else _possession(rest[1:] if rest[0] == "as" and rest[1:] else rest)
    if first in ("is", "are") and rest:
        return _state([*adverbs, *rest], stated=True)
    if first == "was" and rest and forms.is_participle(rest[0]):
        return _complement(VerbPhrase("have", spaced("been", *adverbs, rest[0])), rest[1:])
    if verb := _verb(first, rest):
        return _complement(VerbPhrase(verb, adverb=" ".join(adverbs)), rest)
    # A verb further on means that the name starts with its subject, as `cell expresses` does.
    if any(forms.base_form(part) and not word_classes.is_noun(forms.base_form(part)) for part in parts):
        return None
    if lexicon.PREPOSITIONS.intersection(parts):
        return None if any(map(forms.base_form, parts[1:])) else _state(parts, stated=False)
    sure = not any(forms.is_plural(part) for part in parts) and not word_classes.is_adjective(parts[-1])
    acting = word_classes.is_gerund(parts[-1]) and dictionary.plurals(parts[-1])[:1] in ([], parts[-1:])
    return _possession(parts) if sure and not acting else None


def _verb(word: str, rest: list[str]) -> str:
    """The base form, if the first word of a name is a verb."""
    if word in lexicon.FUNCTION_WORDS or word in lexicon.MODALS:
        return ""
    linked = bool(rest) and rest[0] in lexicon.PREPOSITIONS
    if base := forms.base_form(word):
        if word_classes.is_only_verb(word):
            return base
        if rest[:1] == ["of"] or (len(rest) > 1 and forms.is_participle(rest[0]) and rest[1] in lexicon.PREPOSITIONS):
            return ""
        listed = word_classes.is_mostly_verb(word) or base in lexicon.NOUN_VERBS or not dictionary.knows(word)
        return base if listed or (rest and rest[-1] in lexicon.PREPOSITIONS) else ""
    if not forms.is_verb(word) or rest[:1] == ["of"]:
        return ""
    if linked and (forms.is_participle(word) or word_classes.can_be_adjective(word)):
        return ""
    if word_classes.is_mostly_verb(word) and not word_classes.can_be_adjective(word) and word not in _ORDINALS:
        return word
    return word if linked and word in ("study", "work", "deal", "start", "end") else ""


def _possession(parts: list[str]) -> Relation | None:
    """What follows `has`: `topping`, `country of origin`, `basis in`, `been assigned`."""
    if parts[0] == "been":
        sure = parts[1:] and forms.is_participle(parts[1])
        return _complement(VerbPhrase("have", " ".join(parts[:2])), parts[2:]) if sure else None
    if parts[-1] in lexicon.PREPOSITIONS or _ends_in_verb(parts):
        return _complement(VerbPhrase("have"), parts) if parts[0] not in lexicon.PREPOSITIONS else None
    noun = _object_noun(parts)
    return Relation(VerbPhrase("have"), noun) if noun else None


def _state(parts: list[str], stated: bool) -> Relation | None:
    """What follows `is`, which the name may have left out: `located in`, `adjacent to`, `member of`."""
    adverbs, core = _adverbs(parts)
    if not core:
        return None
    first, *rest = core
    more, after = _adverbs(rest)
    if first in lexicon.PREPOSITIONS:
        return None if first == "of" else _complement(VerbPhrase("be", " ".join(adverbs)), core)
    if stated and not rest and word_classes.is_gerund(first):
        return Relation(VerbPhrase("be", " ".join(parts)))
    if after and after[0] in lexicon.PREPOSITIONS and _describes(first, after[0]):
        return _complement(VerbPhrase("be", spaced(*adverbs, first, *more)), after)
    cut = next((i for i, part in enumerate(core) if part in lexicon.PREPOSITIONS), 0)
    if not cut:
        return None
    # `member of committee` says what the subject is, and `country of origin` what the object is.
    role = core[cut] == "of" and re.fullmatch(r"part|[a-z]{3,}[eo]r", core[cut - 1]) and core[cut - 1] != "number"
    if stated or role or core[-1] in lexicon.PREPOSITIONS:
        return _complement(VerbPhrase("be", " ".join(adverbs)), core)
    return None


def _describes(word: str, preposition: str) -> bool:
    if word_classes.is_noun(word) and preposition == "of":
        return False
    comparing = preposition in ("to", "than", "with", "from") and word_classes.can_be_adjective(word)
    return comparing or forms.is_participle(word) or word_classes.is_adjective(word) or word_classes.is_gerund(word)


def _ends_in_verb(parts: list[str]) -> bool:
    """As `capable of regulating` and `potential to induce` do."""
    linking = [part for part in parts[:-1] if not word_classes.is_adverb(part)][-1:]
    if linking == ["to"]:
        return forms.is_verb(parts[-1]) and word_classes.is_only_verb(parts[-1])
    return bool(lexicon.PREPOSITIONS.intersection(linking)) and word_classes.is_gerund(parts[-1])


def _complement(verb: VerbPhrase, parts: list[str]) -> Relation | None:
    """The verb with the words that follow it. Those after the last preposition name the object."""
    if parts[-2:-1] == ["or"]:
        relation = _complement(verb, parts[:-2])
        return relation and Relation(_followed(relation.verb, *parts[-2:]))
    cuts = [i for i, part in enumerate(parts) if part in lexicon.PREPOSITIONS]
    if len(cuts) > _MOST_PREPOSITIONS or (verb.auxiliary == "does" and parts[:1] == ["by"] and parts[1:]):
        return None
    start = 0
    for cut in cuts:
        between, preposition, rest = parts[start:cut], parts[cut], parts[cut + 1 :]
        doubled = start > 0 and not between
        if rest and (rest[0] == "another" or (doubled and preposition in ("via", "in", "through"))):
            tail = " ".join(rest) if rest[0] == "another" else _with_article(rest, "a")
            return Relation(verb, tail=f"{preposition} {tail}") if tail and cut == cuts[-1] and not between else None
        if doubled and not (preposition == "by" and cut == 1 and verb.verb == "be" and verb.rest):
            return None
        said = _between(verb, parts[start - 1] if start else "", between, preposition) if between else ""
        if between and not said:
            return None
        verb, start = _followed(verb, said, preposition), cut + 1
    last = parts[start:]
    if not last or (cuts and _ends_in_verb(parts)):
        return Relation(_followed(verb, *last))
    if not _adverbs(last)[1]:
        return None if verb.adverb or verb.auxiliary != "does" else Relation(replace(verb, adverb=" ".join(last)))
    noun = _object_noun(last)
    return Relation(verb, noun) if noun else None


def _followed(verb: VerbPhrase, *parts: str) -> VerbPhrase:
    return replace(verb, rest=spaced(verb.rest, *parts))


def _between(verb: VerbPhrase, before: str, parts: list[str], after: str) -> str:
    """The words between the verb or a preposition and the next preposition. Empty if they do not parse."""
    text, last = " ".join(parts), parts[-1]
    if text == "part" and after == "of":
        return text
    if before == "to" and _ends_in_verb([before, *parts]):
        return text
    linking = not before and verb.verb in ("be", "have")
    adverbial = word_classes.is_adverb(last) or (word_classes.is_adjective(last) and not word_classes.is_noun(last))
    # `acts upstream of`, `differs greatly from`
    if adverbial and not before and not linking and len(_adverbs(parts)[1]) <= 1:
        return text
    if before and len(parts) > 1 and after in ("to", "than") and word_classes.can_be_adjective(last):
        return ""
    if parts[0] in _UNIQUE or (after == "of" and not linking):
        return _with_article(parts, "the")
    idiom = before in ("in", "by", "via") and len(parts) == 1
    bare = idiom or (not linking and len(parts) == 1 and word_classes.is_uncounted(last))
    return _with_article(parts, "" if bare else "a")


def _with_article(parts: list[str], article: str) -> str:
    """A noun phrase with the article if it needs one. Empty if the words are no noun phrase."""
    given = parts[0] in _ARTICLES
    core = parts[given:]
    if not _is_noun_phrase(core):
        return ""
    text = " ".join(core)
    article = {"an": "a"}.get(parts[0], parts[0]) if given else article
    if article == "a":
        return text if forms.is_plural(core[-1]) or core[-1] in lexicon.UNCOUNTED else words.with_article(text)
    return spaced(article, text)


def _is_noun_phrase(parts: list[str]) -> bool:
    if not parts or lexicon.FUNCTION_WORDS.intersection(parts) or not word_classes.is_noun(parts[-1]):
        return False
    if any(forms.base_form(part) and word_classes.is_only_verb(part) for part in parts):
        return False
    # `potential involving` goes on to an object.
    return not (len(parts) > 1 and word_classes.is_gerund(parts[-1]) and not dictionary.lemmas(parts[-1], "noun"))


def _object_noun(parts: list[str]) -> Noun | None:
    parts = parts[1:] if len(parts) > 1 and parts[0] in _ARTICLES else list(parts)
    # After any other preposition it is unclear which noun names the object, as in `terminal in region`.
    cut = parts.index("of") if "of" in parts else len(parts)
    if not _is_noun_phrase(parts[:cut]) or (parts[cut:] and not _is_noun_phrase(parts[cut + 1 :])):
        return None
    parts[cut - 1] = forms.singular(parts[cut - 1])
    return counted(" ".join(parts))
