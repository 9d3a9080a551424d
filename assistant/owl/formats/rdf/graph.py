"""Triples as plain values, and their way in from pyoxigraph."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeGuard

import pyoxigraph as ox

from assistant.owl import progress
from assistant.owl.formats.rdf.vocabulary import rdf, xsd
from assistant.owl.model import Literal

Node = str | Literal
"""An IRI, a blank node (`_:` and its label) or a literal."""
Triple = tuple[str, str, Node]

LANGUAGE = re.compile(r"(?:[A-Za-z]+(?:[-_][A-Za-z0-9]+)*)?")

_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`]')
_LABEL = re.compile(r"[A-Za-z_][A-Za-z0-9_-]*")
_RANDOM_LABEL = re.compile(r"[0-9a-f]{20,32}")
_ESCAPES = {code: f"\\u{code:04X}" for code in (*range(32), 0x7F, 0x85, 0x2028, 0x2029)} | str.maketrans(
    {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
)


@dataclass(frozen=True, eq=False)
class Graph:
    """Distinct triples in the order of the file."""

    triples: tuple[Triple, ...]
    prefixes: Mapping[str, str] = field(default_factory=dict)
    base: str = ""
    warnings: tuple[str, ...] = ()

    @cached_property
    def subjects(self) -> dict[str, dict[str, list[Node]]]:
        index: dict[str, dict[str, list[Node]]] = {}
        for subject, predicate, value in self.triples:
            index.setdefault(subject, {}).setdefault(predicate, []).append(value)
        return index

    def about(self, node: Node) -> Mapping[str, list[Node]]:
        return self.subjects.get(node, {}) if isinstance(node, str) else {}

    def values(self, node: Node, predicate: str) -> list[Node]:
        return self.about(node).get(predicate, [])


def is_blank(node: object) -> TypeGuard[str]:
    return isinstance(node, str) and node.startswith("_:")


def is_iri(node: object) -> TypeGuard[str]:
    return isinstance(node, str) and not node.startswith("_:")


def legal_iri(iri: str) -> str:
    """Old files have spaces and the like in their IRIs, which no syntax but RDF/XML could write back."""
    return _NOT_IN_IRI.sub(lambda found: f"%{ord(found[0]):02X}", iri) if _NOT_IN_IRI.search(iri) else iri


def legal_label(label: str) -> str:
    """A blank node's label that every syntax allows."""
    return label if _LABEL.fullmatch(label) else "b" + digest(label)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def quoted(text: str) -> str:
    return f'"{text.translate(_ESCAPES)}"'


def spell(node: Node) -> str:
    """The node in N-Triples."""
    if isinstance(node, str):
        return node if node.startswith("_:") else f"<{node}>"
    if node.language:
        return f"{quoted(node.value)}@{node.language}"
    return quoted(node.value) + ("" if node.datatype == xsd.string else f"^^<{legal_iri(node.datatype)}>")


def to_line(triple: Triple) -> str:
    return " ".join(map(spell, triple)) + " ."


def from_lines(lines: Iterable[str]) -> tuple[Triple, ...]:
    text = "\n".join(lines)
    return collect(ox.parse(text, ox.RdfFormat.N_TRIPLES, lenient=True), text)


def collect(quads: Iterable[ox.Quad], text: str | Nodes, name: str = "") -> tuple[Triple, ...]:
    """The distinct triples of all graphs. Raises SyntaxError, as the parser does."""
    nodes = Nodes(text) if isinstance(text, str) else text
    quads = progress.counted(quads, f"Reading {name}", "triples") if name else quads
    return tuple({(nodes[q.subject], nodes[q.predicate], nodes[q.object]): None for q in quads})  # type: ignore[misc]


class Nodes(dict[object, Node]):
    """Converts each term once, and undoes what pyoxigraph does: random blank nodes, lower-case language tags."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._count = 0

    def __missing__(self, term: object) -> Node:
        node: Node
        if isinstance(term, ox.NamedNode):
            node = legal_iri(term.value)
        elif isinstance(term, ox.Literal):
            node = self._literal(term)
        elif isinstance(term, ox.BlankNode):
            node = "_:" + self._label(term.value)
        else:
            raise SyntaxError("it quotes a triple (RDF-star), which OWL cannot express")
        self[term] = node
        return node

    def _literal(self, term: ox.Literal) -> Literal:
        if language := term.language:
            if not LANGUAGE.fullmatch(language):
                raise SyntaxError(f"{language[:40]!r} is not a language tag, such as en or pt-BR")
            return Literal(term.value, language=self._languages.get(language, language).replace("_", "-"))
        datatype = term.datatype.value
        if datatype == rdf.PlainLiteral:
            value, mark, language = term.value.rpartition("@")
            tagged = mark and LANGUAGE.fullmatch(language)
            return Literal(value, language=language.replace("_", "-")) if tagged else Literal(term.value)
        return Literal(term.value) if datatype == rdf.langString else Literal(term.value, legal_iri(datatype))

    def _label(self, label: str) -> str:
        if not _RANDOM_LABEL.fullmatch(label) or label in self._labels:
            return legal_label(label)
        self.count_blanks(1)
        return f"genid{self._count}"

    def count_blanks(self, count: int) -> None:
        """A skimmer counts the nameless nodes that it takes, so that the others keep their numbers."""
        for _ in range(count):
            self._count += 1
            while self._labels and f"genid{self._count}" in self._labels:
                self._count += 1

    @cached_property
    def _labels(self) -> frozenset[str]:
        return frozenset(re.findall(r'(?:_:|nodeID=")(\w+)', self._text))

    @cached_property
    def _languages(self) -> dict[str, str]:
        tags = re.findall(r"""(?:["']@|xml:lang=")([A-Za-z][\w-]*)""", self._text)
        return {tag.lower(): tag for tag in reversed(tags)}
