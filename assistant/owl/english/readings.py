"""What part of speech a name is: a class as a noun, an adjective or a verb phrase, and a property as a verb."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from assistant.owl.english import lexicon, words
from assistant.owl.english.grammar import VerbPhrase, spaced

_NEGATIVE = {"cannot": "can", "can't": "can", "doesn't": "does", "isn't": "is"}
_NO_ARTICLE = ("part", "proper part", "kind", "capable")


@dataclass(frozen=True)
class Noun:
    one: str
    many: str

    @property
    def indefinite(self) -> str:
        return self.one if self.one.startswith("one of the ") else words.with_article(self.one)

    def marked(self, mark: str) -> Noun:
        return Noun(spaced(self.one, mark), spaced(self.many, mark))

    def after(self, determiner: str) -> str:
        """The singular after `a`, `every`, `no`, `any`, `at most one` and so on."""
        if determiner == "a":
            return self.indefinite
        if self.one.startswith("one of the ") and determiner.endswith(("no", "one")):
            return f"{'none' if determiner == 'no' else determiner} {self.one.removeprefix('one ')}"
        return f"{determiner} {self.one}"


@dataclass(frozen=True)
class Heading:
    """A name whose part of speech is unclear."""

    text: str


@dataclass(frozen=True)
class Relation:
    """A property as a verb that lacks its object, with any noun for that object: `takes` and `course`."""

    verb: VerbPhrase
    noun: Noun | None = None

    @property
    def possessive(self) -> bool:
        return self.noun is not None and self.verb.verb == "have" and not self.verb.rest


def common_words(name: str, capitals_matter: bool = False) -> list[str]:
    parts = words.split(name)
    title_case = len(parts) > 1 and all(part[0].isupper() for part in parts)
    return parts if capitals_matter and (" " in name or len(parts) == 1) and not title_case else words.lowered(parts)


def _noun(parts: list[str]) -> Noun:
    text = " ".join(parts)
    main = parts[words.head(parts)]
    if lexicon.CONNECTIVES.intersection(parts) or "," in text or parts[-1] in lexicon.PREPOSITIONS:
        return Noun(words.quoted(text), f"{words.quoted(text)} things")
    if not re.search(r"[A-Za-z]{2}$", main):
        # No ending suits `vitamin B12` or `CD4+`.
        return Noun(text, f"{words.quoted(text)} things")
    return Noun(f"one of the {text}" if words.is_plural(main) else text, words.plural(text))


# Classes


@lru_cache(maxsize=50_000)
def read_class(name: str, capitals_matter: bool, heading: bool) -> Noun | VerbPhrase | Heading:
    """In an ontology a name is a noun unless it is plainly something else. In a table nothing is assumed."""
    parts = common_words(name, capitals_matter and not (heading and name[1:].islower()))
    plain = not lexicon.CONNECTIVES.intersection(parts[1:]) - {"not"} and not re.search(r"[,;?:=]", name)
    if verb := _verb_phrase(parts, heading):
        # `does not need no water` would be read as the opposite of what it says.
        negative = {"not", "no", "never", "nothing", "neither"}.intersection(verb.rest.split())
        return verb if plain and not negative else Heading(name)
    plain = plain and "not" not in parts
    if plain and _describes(parts, heading):
        return VerbPhrase("be", " ".join(parts), simple=len(parts) == 1)
    if plain and _amount(parts, heading):
        return VerbPhrase("have", " ".join(parts))
    if len(parts) > 1 and parts[0] in ("a", "an") and plain:
        return _noun(parts[1:])
    if heading and not (len(parts) == 1 and parts[0] in lexicon.KINDS):
        return Heading(name)
    return _noun(parts)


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
        known = rest[0] in lexicon.VERBS | lexicon.NOUN_VERBS | {"be", "have"}
        # The opposite of `must` or `may` is not `must not` or `may not`.
        return VerbPhrase(first, " ".join(rest), negated) if first == "can" and (known or heading) else None
    verb = words.base_form(first)
    if not verb or (rest[:1] == ["of"] and verb != "consist"):
        return None
    if verb in ("be", "have"):
        if verb == "have" and rest[:1] == ["no"] and rest[1:]:
            return VerbPhrase(verb, " ".join(["any", *rest[1:]]), negated=True)
        if verb == "be" and len(rest) == 1 and rest[0] in lexicon.KINDS:
            rest = [words.with_article(rest[0])]
        return VerbPhrase(verb, " ".join(rest), negated) if rest else None
    if not rest:
        sure = heading and verb in lexicon.INTRANSITIVE
    elif verb in lexicon.NOUN_VERBS:
        sure = heading and rest[0] in {"a", "an", "the", "its", *lexicon.PREPOSITIONS}
    else:
        linked = lexicon.PREPOSITIONS.intersection(rest) - {"of"}
        sure = heading or verb not in lexicon.PLURAL_NOUN_VERBS or bool(linked)
    return VerbPhrase(verb, " ".join(rest)) if sure else None


def _describes(parts: list[str], heading: bool) -> bool:
    """Whether the words can follow `is` as they stand."""
    core = [part for part in parts if not words.is_adverb(part) or part in lexicon.ADJECTIVES]
    if len(core) == 1 and words.is_adjective(core[0]):
        return heading or core[0] not in lexicon.NOUN_ADJECTIVES
    if not heading or not core:
        return False
    if len(core) == 1:
        return words.is_participle(core[0]) and core[0].endswith("ed")
    return (words.is_participle(core[0]) or words.is_adjective(core[0])) and core[1] in lexicon.PREPOSITIONS


def _amount(parts: list[str], heading: bool) -> bool:
    """Whether the words count something that a thing has, as `two seed leaves` does."""
    if len(parts) < 2 or lexicon.PREPOSITIONS.intersection(parts):
        return False
    if parts[0] == "one":
        return heading and not words.is_adjective(parts[-1])
    return (parts[0] in lexicon.NUMBERS or (heading and parts[0].isdigit())) and words.is_plural(parts[-1])


# Properties


def property_words(name: str) -> list[str]:
    if re.fullmatch(r"[A-Z]+(_[A-Z]+)+", name) or re.fullmatch(r"[a-z]+(-[a-z]+)+", name):
        return re.split(r"[_-]", name.lower()) if not name.startswith("co-") else [name]
    return common_words(name)


@lru_cache(maxsize=50_000)
def read_object_property(name: str) -> Relation:
    parts = property_words(name)
    plain = not lexicon.CONNECTIVES.intersection(parts) and all(re.fullmatch(r"[A-Za-z-]+", part) for part in parts)
    relation = _relation(parts) if plain and not {"no", "never", "only"}.intersection(parts) else None
    return relation or Relation(VerbPhrase("be", f"related by {words.quoted(' '.join(parts))} to"))


def _relation(parts: list[str]) -> Relation | None:
    adverb = parts[0] if len(parts) > 1 and words.is_adverb(parts[0]) else ""
    first, *rest = parts[1:] if adverb else parts
    verb = words.base_form(first)
    if verb == "have" and rest:
        rest = rest[1:] if rest[0] == "as" and rest[1:] else rest
        if rest[0] == "been":
            return Relation(VerbPhrase("have", " ".join(rest)))
        if rest[-1] not in lexicon.PREPOSITIONS:
            return Relation(VerbPhrase("have", adverb=adverb), _object_noun(rest))
        return Relation(VerbPhrase("have", _with_determiner(rest), adverb=adverb))
    if first in ("is", "are") and len(rest) == 1 and rest[0].endswith("ing"):
        return Relation(VerbPhrase("be", rest[0]))
    if first in ("is", "are") and rest:
        return _state(rest) or (
            Relation(VerbPhrase("be", " ".join(rest))) if rest[-1] in lexicon.PREPOSITIONS else None
        )
    if first == "was" and rest and words.is_participle(rest[0]):
        return Relation(VerbPhrase("have", " ".join(["been", *rest])))
    if state := _state(parts):
        return state
    if not verb and first.rpartition("-")[2] in lexicon.VERBS:
        verb = first
    if (
        not verb
        and first in ("study", "work", "deal", "start", "end")
        and len(rest) == 1
        and rest[0] in lexicon.PREPOSITIONS
    ):
        verb = first
    if verb and verb not in ("be", "have"):
        return _with_object(VerbPhrase(verb, adverb=adverb), rest)
    main = parts[words.head(parts)]
    verbal = any(words.base_form(part) in lexicon.VERBS for part in parts) or words.is_participle(main)
    if verbal or words.is_adjective(main) or lexicon.PREPOSITIONS.intersection(parts) - {"of"} or parts[-1] == "of":
        return None
    if len(parts) == 1 and first.endswith("s") and first not in lexicon.UNCHANGING and not first.endswith(("ss", "us")):
        return None
    return Relation(VerbPhrase("have"), _object_noun(parts))


def _state(parts: list[str]) -> Relation | None:
    """What follows `is`: `located in`, `adjacent to`, `a member of`."""
    core = parts[1:] if len(parts) > 1 and words.is_adverb(parts[0]) else parts
    linked = len(core) > 1 and core[1] in lexicon.PREPOSITIONS
    if linked and (words.is_participle(core[0]) or words.is_adjective(core[0])):
        return _with_object(VerbPhrase("be"), parts)
    if len(core) == 3 and words.is_participle(core[0]) and words.is_adverb(core[1]) and core[2] in lexicon.PREPOSITIONS:
        return Relation(VerbPhrase("be", " ".join(parts)))
    if parts[0] in lexicon.PREPOSITIONS and parts[0] != "of" and parts[-1] in lexicon.PREPOSITIONS:
        return Relation(VerbPhrase("be", " ".join(parts)))
    if len(parts) > 1 and parts[-1] == "of" and not any(words.base_form(part) in lexicon.VERBS for part in parts):
        return Relation(VerbPhrase("be", _with_determiner(parts)))
    if len(parts) > 2 and parts[1] == "of" and parts[0] in ("member", "part", "author", "reviewer", "review"):
        return _with_object(VerbPhrase("be", _with_determiner(parts[:2])), parts[2:])
    return None


def _with_object(verb: VerbPhrase, rest: list[str]) -> Relation | None:
    """The words up to the last preposition belong to the verb, and any after it name the object."""
    cut = max((i + 1 for i, part in enumerate(rest) if part in lexicon.PREPOSITIONS), default=0)
    if len(rest) == cut + 1 and words.is_adverb(rest[-1]) and not verb.adverb:
        return Relation(replace(verb, rest=spaced(verb.rest, *rest[:cut]), adverb=rest[-1]))
    noun = _object_noun(rest[cut:]) if rest[cut:] else None
    return Relation(replace(verb, rest=spaced(verb.rest, *rest[:cut])), noun)


def _with_determiner(parts: list[str]) -> str:
    text = " ".join(parts)
    bare = " ".join(parts[:-1]) in _NO_ARTICLE or parts[0] in ("a", "an", "the") or words.is_plural(parts[-2:][0])
    return text if bare else words.with_article(text)


def _object_noun(parts: list[str]) -> Noun:
    parts = parts[1:] if len(parts) > 1 and parts[0] in ("a", "an", "the") else list(parts)
    position = words.head(parts)
    parts[position] = words.singular(parts[position])
    return Noun(" ".join(parts), words.plural(" ".join(parts)))


@lru_cache(maxsize=50_000)
def read_data_property(name: str) -> Relation:
    """A data property always reads as something that a thing has."""
    relation, parts = read_object_property(name), property_words(name)
    if relation.possessive and not words.is_plural(parts[-1]):
        return relation
    text = words.quoted(" ".join(parts))
    return Relation(VerbPhrase("have"), Noun(f"{text} value", f"{text} values"))


def reversed_relation(relation: Relation) -> Relation | None:
    """The relation from its object to its subject, where English has a short way to say that."""
    verb = relation.verb
    if relation.noun and relation.possessive and not verb.adverb:
        return Relation(VerbPhrase("be", f"{relation.noun.indefinite} of"))
    if relation.noun:
        return None
    if verb.verb == "be" and (owned := re.fullmatch(r"an? (\w[\w -]*) of|(part) of", verb.rest)):
        return Relation(VerbPhrase("have"), _object_noun((owned[1] or owned[2]).split()))
    if not verb.rest and (passive := words.participle(verb.verb)):
        return Relation(VerbPhrase("be", spaced(verb.adverb, passive, "by")))
    return None
