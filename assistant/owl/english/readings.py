"""What part of speech the name of a class is: a noun, an adjective or a verb phrase."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from assistant.owl.english import dictionary, forms, lexicon, word_classes, words
from assistant.owl.english.grammar import VerbPhrase, spaced

_NEGATIVE = {"cannot": "can", "can't": "can", "doesn't": "does", "isn't": "is"}


@dataclass(frozen=True)
class Noun:
    one: str
    many: str

    @property
    def indefinite(self) -> str:
        return self.one if self.one.startswith("one of the ") else words.with_article(self.one)

    @property
    def bare(self) -> str:
        """As it stands after `kinds of`."""
        return re.sub(r"^(?:one of the |piece of |instance of (?=“))", "", self.one)

    def marked(self, mark: str) -> Noun:
        return Noun(spaced(self.one, mark), spaced(self.many, mark))

    def after(self, determiner: str) -> str:
        """The singular after `a`, `every`, `no`, `any`, `at most one` and so on."""
        if determiner == "a" or (determiner == "some" and self.one.startswith("one of the ")):
            return self.indefinite
        if self.one.startswith("one of the ") and determiner.endswith(("no", "one")):
            return f"{'none' if determiner == 'no' else determiner} {self.one.removeprefix('one ')}"
        return f"{determiner} {self.one}"


@dataclass(frozen=True)
class Heading:
    """A name whose part of speech is unclear."""

    text: str


def common_words(name: str, capitals_matter: bool = False) -> list[str]:
    parts = words.split(name)
    title_case = len(parts) > 1 and all(part[0].isupper() or part in lexicon.FUNCTION_WORDS for part in parts)
    if title_case or (" " not in name and len(parts) > 1):
        return words.lowered(parts)
    # In `Absent Achilles reflex` only the first capital is there for the sake of the label.
    return parts if capitals_matter else [*words.lowered(parts[:1]), *parts[1:]]


def counted(text: str) -> Noun:
    """A singular noun phrase, in forms that can follow `a` and a number."""
    parts = text.split(" ")
    main = parts[words.head(parts)]
    if main in lexicon.IN_PIECES:
        return Noun(f"piece of {text}", f"pieces of {text}")
    return Noun(text, words.plural(text) if _has_plural(main) else f"instances of {words.quoted(text)}")


def _has_plural(word: str) -> bool:
    """No ending suits `B12` or `CD4+`, and none is sure for `signaling` or the Latin `cava`."""
    last = word.rpartition("-")[2]
    if last in lexicon.PLURALS or last.endswith(("sis", "thelium")) or re.fullmatch(r"[a-z]*[A-Z]{3,}", last):
        return True
    if plurals := dictionary.plurals(last):
        return plurals[0] != last or last in lexicon.UNCHANGING
    return bool(re.fullmatch(r"[A-Za-z]{3,}(?<![aiso])(?<!um|ae)(?<!ing)", last))


def _instance(text: str) -> Noun:
    """The frame that suits any words at all."""
    return Noun(f"instance of {words.quoted(text)}", f"instances of {words.quoted(text)}")


def _noun(parts: list[str]) -> Noun:
    text = " ".join(parts)
    # What follows a comma narrows what precedes it, as in `transport, vesicle-mediated`.
    first = text.partition(", ")[0].split() or parts
    main = first[words.head(first)]
    if len(parts) == 1 and forms.is_plural(main) and word_classes.is_noun(main) and not re.search("[aoy]s$", main):
        return Noun(f"one of the {text}", text)
    if forms.is_plural(main) or _unlike_a_noun(first, main):
        return _instance(text)
    if lexicon.CONNECTIVES.intersection(parts) or "," in text or parts[-1] in lexicon.PREPOSITIONS:
        return Noun(words.quoted(text), _instance(text).many)
    return counted(text)


def _unlike_a_noun(parts: list[str], main: str) -> bool:
    start = parts[0]
    if start in lexicon.FUNCTION_WORDS and not (start == "in" and len(parts) > 2):
        return True
    if len(parts) > 1 and (verb := forms.base_form(start)):
        # Few verbs take a word in -ing, so `prawns topping` is a noun, unlike `stops growing`.
        return not parts[1].endswith("ing") or word_classes.is_mostly_verb(start) or verb in lexicon.NOUN_VERBS
    # A single letter is a name, as in `cyclin a`.
    return main.islower() and len(main) > 1 and not word_classes.is_noun(main)


@lru_cache(maxsize=50_000)
def read_class(name: str, capitals_matter: bool, heading: bool) -> Noun | VerbPhrase | Heading:
    """In an ontology a name is a noun unless it is plainly something else. In a table nothing is assumed."""
    parts = common_words(name, capitals_matter and not (heading and name[1:].islower()))
    plain = not lexicon.CONNECTIVES.intersection(parts[1:]) - {"not"} and not re.search(r"[,;?:=]", name)
    if (verb := _verb_phrase(parts, heading)) and (heading or not _is_eponym(name)):
        if parts[-1] in lexicon.PREPOSITIONS and not heading:
            return _instance(" ".join(parts))
        # `does not need no water` would be read as the opposite of what it says.
        return verb if plain and not lexicon.NEGATIONS.intersection(verb.rest.split()) else Heading(name)
    plain = plain and not lexicon.NEGATIONS.intersection(parts)
    if plain and _describes(parts, heading):
        return VerbPhrase("be", " ".join(parts), simple=len(parts) == 1)
    if plain and heading and _amount(parts):
        return VerbPhrase("have", " ".join(parts))
    if len(parts) > 1 and parts[0] in ("a", "an") and plain:
        return _noun(parts[1:])
    if heading and not (len(parts) == 1 and parts[0] in lexicon.KINDS):
        return Heading(name)
    return _noun(parts)


def _is_eponym(name: str) -> bool:
    """`Peters anomaly` does not peter."""
    first = name.partition(" ")[0]
    return " " in name and first.istitle() and dictionary.knows(first) and first not in ("Is", "Has", "Can", "Does")


def _verb_phrase(parts: list[str], heading: bool) -> VerbPhrase | None:
    first, *rest = parts
    first = first.replace("’", "'")
    negated = first in _NEGATIVE or (rest[:1] == ["not"] and first in {"is", "does", *lexicon.MODALS})
    if negated and first not in _NEGATIVE:
        rest = rest[1:]
    first = _NEGATIVE.get(first, first)
    if first == "does" and negated and rest:
        return VerbPhrase(rest[0], " ".join(rest[1:]), negated=True)
    if first in lexicon.MODALS and rest:
        # The opposite of `must` or `may` is not `must not` or `may not`.
        sure = first == "can" and (heading or forms.is_verb(rest[0]))
        return VerbPhrase(first, " ".join(rest), negated) if sure else None
    if word_classes.is_adverb(first) and first not in lexicon.ADVERBS and rest:
        inner = _verb_phrase(rest, heading)
        return VerbPhrase(inner.verb, inner.rest, adverb=first) if inner and _is_simple(inner) else None
    verb = forms.base_form(first)
    if verb in ("be", "have"):
        if verb == "have" and rest[:1] == ["no"] and rest[1:]:
            return VerbPhrase(verb, " ".join(["any", *rest[1:]]), negated=True)
        if rest and _needs_article(verb, rest):
            rest = [words.with_article(" ".join(rest))]
        return VerbPhrase(verb, " ".join(rest), negated) if rest else None
    return VerbPhrase(verb, " ".join(rest)) if verb and _acts(first, rest, heading) else None


def _is_simple(phrase: VerbPhrase) -> bool:
    return phrase.auxiliary == "does" and not phrase.negated and not phrase.adverb


def _needs_article(verb: str, parts: list[str]) -> bool:
    """Names leave it out, as in `is mammal` and `has long beak`. A noun that can go uncounted stays as it is."""
    counting = parts[0] in lexicon.NUMBERS or parts[0] == "one" or not parts[0].isalpha()
    if counting or lexicon.FUNCTION_WORDS.intersection(parts):
        return False
    if verb == "be" and parts[-1] in lexicon.KINDS:
        return True
    plurals = dictionary.plurals(parts[-1])
    return bool(plurals) and parts[-1] not in plurals and not word_classes.can_be_adjective(parts[-1])


def _acts(word: str, rest: list[str], heading: bool) -> bool:
    """Whether a word in -s that starts a name is a verb, where it might be a plural noun."""
    if not rest:
        return (forms.base_form(word) in lexicon.INTRANSITIVE and heading) or word_classes.is_only_verb(word)
    if word_classes.is_only_verb(word):
        return True
    if rest[0] == "of" or (forms.is_participle(rest[0]) and rest[1:2] and rest[1] in lexicon.PREPOSITIONS):
        return False
    if rest[0] in lexicon.DETERMINERS:
        return True
    takes_plural = forms.is_plural(rest[-1]) and not lexicon.PREPOSITIONS.intersection(rest)
    if word_classes.is_mostly_verb(word):
        return heading or takes_plural or rest[0] in lexicon.PREPOSITIONS
    listed = forms.base_form(word) in lexicon.NOUN_VERBS
    return heading and (takes_plural or listed or word_classes.is_adverb(rest[0]))


def _describes(parts: list[str], heading: bool) -> bool:
    """Whether the words can follow `is` as they stand."""
    core = [part for part in parts if not word_classes.is_adverb(part) or word_classes.is_adjective(part)]
    if not core or core[0] in lexicon.FUNCTION_WORDS:
        return False
    past = forms.is_participle(core[0]) and not word_classes.is_noun(core[0])
    if len(core) == 1:
        return past or (word_classes.is_adjective(core[0]) and (heading or core[0] not in lexicon.NOUN_ADJECTIVES))
    if core[1] not in lexicon.PREPOSITIONS or words.head(core) > 0:
        return False
    comparing = core[1] in ("to", "than") and word_classes.can_be_adjective(core[0])
    return past or (heading and (comparing or forms.is_participle(core[0]) or word_classes.is_adjective(core[0])))


def _amount(parts: list[str]) -> bool:
    """Whether the words count something that a thing has, as `two seed leaves` does."""
    if len(parts) < 2 or lexicon.PREPOSITIONS.intersection(parts):
        return False
    if parts[0] == "one":
        return word_classes.is_noun(parts[-1]) and not word_classes.is_adjective(parts[-1])
    return (parts[0] in lexicon.NUMBERS or parts[0].isdigit()) and forms.is_plural(parts[-1])
