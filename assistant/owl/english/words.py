"""Single words and lists: splitting names, articles, plurals and verb forms."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from assistant.owl.english import lexicon

_SINGULARS = {many: one for one, many in lexicon.PLURALS.items() if many not in ("media", "stomachs")}
_PARTICIPLES = frozenset(lexicon.PARTICIPLES.values()) | {"born"}
_IDENTIFIER = re.compile(r"(?:[A-Za-z]+[_:][A-Z]?|[A-Z]+)\d{3,}")
_HUMP = re.compile(
    r"""(?<=[^\W\dA-Z_]{2})(?=[A-Z])    # cheeseTopping, but not mRNA or pH
      | (?<=[A-Z])(?=[A-Z][a-z]{2})     # EUMember, but not URLs
      | (?<=[A-Z][a-z])(?=[A-Z][a-z]|[A-Z]{2}(?![a-z])|A)  # PartOfWing, but not PhD
      | (?<=\d)(?=[A-Z][a-z]{2})
      | (?<=[a-z]{3})(?=\d)""",
    re.VERBOSE,
)
# Where no capital starts the word after an acronym, as in EUmember, only a few common words can be told.
_AFTER_ACRONYM = re.compile(
    r"(?<=[A-Z][A-Z\d])(?=(?:member|country|state|gene|cell|protein|virus|type|class|file|and|of|or)s?(?![a-z]))"
)
_A = re.compile(r"eu|ew|one\b|once|uk[rou]|u[bcfklrstv][aeiou]|uni(?!m|n|d[^i])|unanim|unary|uv")
_AN = re.compile(r"[aeiou]|hour|heir|hono|honest|x[- ]|8|1[18](\d{3})*(?!\d)")


def join(items: Sequence[str], word: str = "and") -> str:
    """`a`, `a and b`, `a, b and c`."""
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def count(number: int, noun: str) -> str:
    """`1 answer`, `3 answers`."""
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def quoted(text: str) -> str:
    return f"“{text}”"


def split(name: str) -> list[str]:
    """The words of a name in CamelCase, snake_case or plain writing, each in its own letter case."""
    if " " in name or _IDENTIFIER.fullmatch(name):
        return name.split()
    pieces = [piece for piece in re.split(r"_+|(?<=[a-z]{2})\+(?=[a-z]{2})", name) if piece]
    words = [word for piece in pieces for word in _HUMP.sub(" ", _AFTER_ACRONYM.sub(" ", piece)).split()]
    return words or [name]


def lowered(words: Sequence[str]) -> list[str]:
    """The words as they stand inside a sentence. Acronyms and proper names keep their capitals."""
    if len(words) > 1 and all(word.isupper() and word.isalpha() for word in words) and max(map(len, words)) > 4:
        return [word.lower() for word in words]
    return ["-".join(map(_lower, word.split("-"))) for word in words]


def _lower(word: str) -> str:
    ordinary = word.isalpha() and word.istitle() and len(word) > 1 and word.lower() not in lexicon.PROPER
    return word.lower() if ordinary else word


def with_article(text: str) -> str:
    return f"{'an' if _starts_with_vowel(text) else 'a'} {text}"


def _starts_with_vowel(text: str) -> bool:
    bare = unicodedata.normalize("NFD", text).lstrip("“\"'([<")
    first = re.match(r"[A-Za-z]*", bare)
    word = first[0] if first else ""
    # NATO and FOAF are said as words; EU, RNA, mRNA and HTML letter by letter.
    said_whole = len(word) > 3 and re.match(r"[AEIOU][^AEIOU]|(?:[^AEIOU]|S[CHKNPTW]R?|F[LR])[AEIOU]", word)
    spelled = len(word) == 1 or word[1:2].isupper() or not re.search("[aeiouy]", word.lower())
    if word and spelled and not (said_whole and word.isupper()):
        return word[0].upper() in "AEFHILMNORSX"
    return bool(_AN.match(bare.lower())) and not _A.match(bare.lower())


def head(words: Sequence[str]) -> int:
    """Where the main noun stands: `country` in `country of origin`."""
    for position, word in enumerate(words[1:], 1):
        last = position == len(words) - 1
        if word.startswith("(") or (word in lexicon.PREPOSITIONS and not last):
            return position - 1 - (position > 1 and is_participle(words[position - 1]))
    return len(words) - 1


def plural(noun: str) -> str:
    words = noun.split(" ")
    position = head(words)
    words[position] = _plural(words[position])
    return " ".join(words)


def _plural(word: str) -> str:
    start, hyphen, last = word.rpartition("-")
    if last in lexicon.PLURALS:
        return start + hyphen + lexicon.PLURALS[last]
    if last in lexicon.UNCHANGING or is_plural(last):
        return word
    return word[:-2] + "es" if word.endswith(("sis", "xis")) else _with_s(word)


def _with_s(word: str) -> str:
    if re.search(r"[^aeiouA-Z]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")


def is_plural(word: str) -> bool:
    if word in lexicon.UNCHANGING or word in lexicon.SINGULAR_IN_S:
        return False
    return word in _SINGULARS or bool(re.fullmatch(r"[a-z-]{2,}(?<![sui])(?<!ic)s", word))


def singular(word: str) -> str:
    if not is_plural(word):
        return word
    return _SINGULARS.get(word) or re.sub(r"(?<=ss|ch|sh|.x)es$|s$", "", re.sub(r"(?<=[a-z]{2})ies$", "y", word))


def third_person(verb: str) -> str:
    irregular = {"be": "is", "have": "has", "do": "does", "go": "goes", "undergo": "undergoes"}
    return irregular.get(verb) or _with_s(verb)


_BASES = {third_person(verb): verb for verb in lexicon.VERBS | lexicon.NOUN_VERBS | {"be", "have"}}


def base_form(word: str) -> str:
    """`live` for `lives`, and empty for anything but the third person of a known verb."""
    prefix, hyphen, last = word.rpartition("-")
    return prefix + hyphen + _BASES[last] if last in _BASES else ""


def participle(verb: str) -> str:
    """The past participle of a known verb that has a passive. Otherwise empty."""
    if verb in lexicon.NO_PASSIVE or verb not in lexicon.VERBS | lexicon.NOUN_VERBS:
        return ""
    return lexicon.PARTICIPLES.get(verb) or re.sub(r"(?<=[^aeiou])y$", "i", verb).removesuffix("e") + "ed"


def is_participle(word: str) -> bool:
    last = word.rpartition("-")[2]
    return last in _PARTICIPLES or bool(re.fullmatch(r"[a-z]{2,}(?<!e)ed", last) and last not in ("shed", "hundred"))


def is_adverb(word: str) -> bool:
    nouns = ("family", "assembly", "supply", "anomaly", "butterfly", "subfamily", "superfamily", "monopoly", "reply")
    return word in lexicon.ADVERBS or (len(word) > 5 and word.endswith("ly") and word not in nouns)


def is_adjective(word: str) -> bool:
    last = word.rpartition("-")[2]
    nouns = ("table", "cable", "vegetable", "variable", "timetable", "syllable", "mandible", "bible", "deliverable")
    by_ending = re.fullmatch(r"[a-z]{3,}(able|ible|less|ful|(?<!v)orous|vorous|[inm]ous|eous|gous|i[sz]ing)", last)
    return last in lexicon.ADJECTIVES or (bool(by_ending) and last not in nouns)
