"""Names and lists: splitting, letter case, articles and the plural of a phrase."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from assistant.owl.english import dictionary, forms, lexicon, word_classes

_IDENTIFIER = re.compile(r"(?:[A-Za-z]+[_:][A-Z]?|[A-Z]+)\d{3,}")
_HUMP = re.compile(
    r"""(?<=[^\W\dA-Z_]{2})(?=[A-Z])    # cheeseTopping, but not mRNA or pH
      | (?<=[A-Z])(?=[A-Z][a-z]{2})     # EUMember, but not URLs
      | (?<=[A-Z][a-z])(?=[A-Z][a-z]|[A-Z]{2}(?![a-z])|A)  # PartOfWing, but not PhD
      | (?<=\d)(?=[A-Z][a-z]{2})
      | (?<=[a-z]{3})(?=\d)""",
    re.VERBOSE,
)
_CLEAR_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=^has)(?=[A-Z])|(?<=^is)(?=[A-Z])")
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
    if len(pieces) > 1:
        # The underscores mark the words, so the capitals of `snoRNA_gene` do not.
        return [word for piece in pieces for word in _CLEAR_HUMP.sub(" ", piece).split()]
    return _HUMP.sub(" ", _AFTER_ACRONYM.sub(" ", "".join(pieces))).split() or [name]


def lowered(words: Sequence[str]) -> list[str]:
    """The words as they stand inside a sentence. Acronyms and proper names keep their capitals."""
    if len(words) > 1 and all(word.isupper() and word.isalpha() for word in words) and max(map(len, words)) > 4:
        return [word.lower() for word in words]
    return ["-".join(map(_lower, word.split("-"))) for word in words]


def _lower(word: str) -> str:
    ordinary = word.isalpha() and word.istitle() and len(word) > 1 and word.lower() not in lexicon.PROPER
    if not ordinary:
        return word
    lower = word.lower()
    if lower in lexicon.FUNCTION_WORDS or dictionary.knows(lower):
        return lower
    # A proper name, or a numeral such as that of `type Ib`.
    return word if dictionary.knows(word) or re.fullmatch("[IVX][a-z]", word) else lower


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
    """Where the main noun stands: `country` in `country of origin`, `gene` in `gene expressed in liver`."""
    for position, word in enumerate(words[1:], 1):
        if word.startswith("(") and words[-1].endswith(")"):
            return position - 1
        if word in lexicon.PREPOSITIONS and position < len(words) - 1 and not _modifies(words, position):
            return position - 1 - (position > 1 and _starts_clause(*words[position - 2 : position + 1]))
    return len(words) - 1


def _modifies(words: Sequence[str], position: int) -> bool:
    """Whether the preposition stands before the noun, as in `in vitro assay` and `dorsal to ventral gradient`."""
    if position + 2 >= len(words):
        return False
    before, preposition, after = words[position - 1 : position + 2]
    if preposition == "to":
        return word_classes.can_be_adjective(before) and word_classes.can_be_adjective(after) and position < 3
    return preposition == "in" and after in ("vitro", "vivo", "situ", "utero", "silico")


def _starts_clause(before: str, word: str, preposition: str) -> bool:
    if preposition == "of":
        return word in ("upstream", "downstream") or (word.endswith("ed") and forms.is_participle(word))
    if word.endswith("ing"):
        return not dictionary.lemmas(word, "noun") and word_classes.is_noun(before)
    return forms.is_participle(word) or word_classes.is_adjective(word)


def plural(noun: str) -> str:
    """`limb bones` for `limb bone`, `units of work` for `unit of work`."""
    words = noun.split(" ")
    position = head(words)
    words[position] = forms.plural(words[position])
    return " ".join(words)
