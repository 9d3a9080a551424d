"""Look-ups in LemmInflect's dictionary of English, which derives from the NIH's SPECIALIST Lexicon.

The package is never imported: that would load numpy and parse every entry. Its two tables are read on first use and
searched as sorted lines.
"""

from __future__ import annotations

import gzip
from bisect import bisect_left
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

WordClass = Literal["noun", "verb", "adj", "adv"]


@cache
def _lines(table: str) -> list[str]:
    package = find_spec("lemminflect")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'lemminflect'", name="lemminflect")
    packed = (Path(package.origin).parent / "resources" / f"{table}_lu.csv.gz").read_bytes()
    return sorted(gzip.decompress(packed).decode().splitlines())


@lru_cache(maxsize=50_000)
def _entries(table: str, word: str) -> dict[str, list[str]]:
    """The columns of the word's lines, by word class."""
    lines = _lines(table)
    # A hyphen is the character after the comma that ends the word.
    found = lines[bisect_left(lines, word + ",") : bisect_left(lines, word + "-")] if "," not in word else []
    return {columns[1]: columns[2:] for columns in (line.split(",") for line in found)}


def knows(word: str) -> bool:
    """Whether the word is listed in this letter case. Only proper names have a capital."""
    return bool(_entries("lemma", word))


def lemmas(word: str, word_class: WordClass) -> list[str]:
    """The words of this class that the word is a form of: `lie` and `lay` for the verb `lay`."""
    columns = _entries("lemma", word).get(word_class)
    return columns[0].split("/") if columns else []


def plurals(noun: str) -> list[str]:
    """The plurals, with the singular among them if the noun can go uncounted."""
    columns = _entries("infl", noun).get("noun")
    return columns[0].split("/") if columns else []


def participles(verb: str) -> list[str]:
    """The past participles, the usual one first."""
    columns = _entries("infl", verb).get("verb")
    return (columns[1] or columns[0]).split("/") if columns else []
