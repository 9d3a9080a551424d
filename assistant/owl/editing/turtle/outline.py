"""The statements of a Turtle text, with the places of their predicates and objects."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.editing import rdf
from assistant.owl.editing.file import File, NotInPlace

_STRING = "|".join((r'"""(?:[^"\\]++|\\.|"(?!""))*+"""', r"'''(?:[^'\\]++|\\.|'(?!''))*+'''", r'"(?:[^"\\]++|\\.)*+"'))
_NAME = r"""<[^<>]*+>|(?:[^\s<>"'#;,.()\[\]{}\\]++|\\.|\.++(?=[\w%:\\-]))++"""
_TOKEN = re.compile(
    rf"""\#[^\r\n]*+|(?P<term>(?:{_STRING}|'(?:[^'\\]++|\\.)*+')(?:\s*+@[\w-]++|\s*+\^\^\s*+(?:{_NAME}))?|{_NAME})"""
    r"|(?P<mark>\S)",
    re.S,
)
TYPE = m.RDF + "type"


class Term(NamedTuple):
    """A name, a literal, or all that is between two brackets."""

    start: int
    end: int
    text: str


@dataclass
class Group:
    """A predicate with its objects."""

    verb: Term
    objects: list[Term] = field(default_factory=list)

    @property
    def start(self) -> int:
        return self.verb.start

    @property
    def end(self) -> int:
        return self.objects[-1].end


class Sentence(NamedTuple):
    start: int
    end: int
    subject: Term
    groups: list[Group]


def terms_in(text: str, start: int, end: int) -> Iterator[Term]:
    depth = opened = 0
    for token in _TOKEN.finditer(text, start, end):
        mark = token["mark"]
        if mark in ("[", "("):
            opened, depth = opened if depth else token.start(), depth + 1
        elif mark in ("]", ")"):
            if not (depth := depth - 1):
                yield Term(opened, token.end(), text[opened : token.end()])
        elif mark == "{":
            raise NotInPlace("it has named graphs")
        elif token.lastgroup and not depth:
            yield Term(*token.span(), token[0])


def groups_of(terms: Sequence[Term]) -> list[Group]:
    groups: list[Group] = []
    for previous, term in zip((None, *terms), terms, strict=False):
        if term.text not in (";", ",") and (previous is None or previous.text == ";"):
            groups.append(Group(term))
        elif term.text not in (";", ","):
            groups[-1].objects.append(term)
    return groups


def labels_in(text: str) -> list[str]:
    return [token[0] for token in _TOKEN.finditer(text) if token[0].startswith("_:")] if "_:" in text else []


class Outline:
    def __init__(self, text: str, file: File) -> None:
        self.text, self.file = text, file
        self.sentences: list[Sentence] = []
        self.directives: list[tuple[int, str]] = []
        self.prefixes: dict[str, str] = {}
        self.base = file.base
        self.rebound: set[str] = set()
        """The prefixes that do not hold, or do not mean the same, throughout the statements."""
        terms: list[Term] = []
        for term in terms_in(text, 0, len(text)):
            terms.append(term)
            opening = terms[0].text.lower()
            if term.text == "." or (opening, len(terms)) in (("prefix", 3), ("base", 2)):
                if opening.removeprefix("@") in ("prefix", "base"):
                    self._directive(terms)
                else:
                    self.sentences.append(Sentence(terms[0].start, term.end, terms[0], groups_of(terms[1:-1])))
                terms = []

    def _directive(self, terms: list[Term]) -> None:
        self.directives.append((terms[0].start, self.text[terms[0].start : terms[-1].end] + "\n"))
        if terms[0].text.lower().endswith("base"):
            self.base = self.iri(terms[1].text)
        else:
            self.prefixes[terms[1].text[:-1]] = self.iri(terms[2].text)
            if self.sentences:
                self.rebound.add(terms[1].text[:-1])

    def iri(self, name: str) -> str:
        """Empty for what is no name."""
        if name.startswith("<"):
            return rdf.resolve(self.base, name[1:-1])
        prefix, colon, local = name.partition(":")
        known = colon and prefix in self.prefixes
        return TYPE if name == "a" else self.prefixes[prefix] + local.replace("\\", "") if known else ""


def pieces(text: str, file: File) -> Sequence[Sentence]:
    return Outline(text, file).sentences
