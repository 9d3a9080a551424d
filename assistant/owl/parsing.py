"""One file's bytes, parsed as far as they can be without the files that it imports."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from urllib.parse import quote
from weakref import WeakKeyDictionary

from assistant.errors import InputError
from assistant.owl import formats
from assistant.owl.decoding import decode_with_guess, encoding_warning
from assistant.owl.document import Document, Source
from assistant.owl.formats.rdf.from_graph import Header, header, to_document
from assistant.owl.formats.rdf.graph import Graph, from_lines, to_line
from assistant.owl.formats.rdf.kinds import Kinds, declared
from assistant.owl.model import Entity

_PARSED: WeakKeyDictionary[Source, Parsed] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Parsed:
    name: str
    syntax: str
    content: Graph | Document
    """Triples wait here, because which axioms they form depends on what other files declare."""
    warnings: tuple[str, ...]

    @cached_property
    def header(self) -> Header:
        if isinstance(self.content, Graph):
            return header(self.content)
        return Header("", self.content.iri, self.content.version_iri, self.content.imports)

    def entities(self) -> Iterable[Entity]:
        """The entities whose kind this file states outright."""
        if isinstance(self.content, Graph):
            return declared(self.content)
        return (entity for statement in self.content.statements for entity in statement.axiom.signature)

    def document(self, elsewhere: Iterable[Entity] = (), informal: bool = False) -> Document:
        """`elsewhere` are the entities of other files, which type the names that this one does not declare."""
        if isinstance(self.content, Document):
            return replace(self.content, name=self.name, syntax=self.syntax)
        document = to_document(self.content, self.name, self.syntax, Kinds(self.content, elsewhere, informal))
        if not document.statements and not self.header.node:
            raise InputError(
                f"{self.name} is {self.syntax}, but holds no ontology: it has neither a header nor any axiom. "
                "Check that it is the right file, and that it was downloaded whole."
            )
        return document


def parse(source: Source, keep: bool = False) -> Parsed:
    """With `keep`, the result is remembered for the next call, so that finding imports and loading share one parse."""
    parsed = _PARSED.pop(source, None) or _parse(source)
    if keep:
        _PARSED[source] = parsed
    return parsed


def _parse(source: Source) -> Parsed:
    text, guess = decode_with_guess(source)
    syntax = formats.detect(text)
    if syntax is None:
        raise InputError(_not_an_ontology(text, source.name))
    entry = formats.FORMATS[syntax]
    reader = entry.module(entry.reader)
    warnings = (encoding_warning(source.name, guess),) if guess else ()
    if not entry.is_rdf:
        document = reader.read(text, source.name)
        return Parsed(source.name, syntax, replace(document, leftovers=_triples_among(document.leftovers)), warnings)
    graph = reader.parse(text, source.name, _base(source))
    return Parsed(source.name, syntax, graph, warnings + graph.warnings)


def _triples_among(comments: Iterable[str]) -> tuple[str, ...]:
    """Outside RDF, leftover triples are kept in comments, which anyone may have edited into something else."""
    lines: set[str] = set()
    for comment in comments:
        with suppress(SyntaxError):
            lines.update(map(to_line, from_lines([comment])))
    return tuple(sorted(lines))


def _base(source: Source) -> str:
    """What relative IRIs resolve against if the file gives no base. It never depends on the file's folder."""
    if re.fullmatch(r"(https?|file)://[\w.-]*(:\d+)?/[\w/.~-]*", source.iri, re.ASCII):
        return source.iri
    return "file:///" + quote(source.name.removesuffix(".gz"), errors="replace")


def _not_an_ontology(text: str, name: str) -> str:
    if not text.strip():
        return f"{name} is empty. If it is a download, fetch it again."
    if formats.is_html(text):
        title = re.search(r"<title[^>]*>([^<]{1,100})</title>", text[:100_000], re.I)
        titled = f" titled “{' '.join(title[1].split())}”" if title else ""
        return (
            f"{name}, line 1: this is an HTML page{titled}, not an ontology. A download may have saved an error or "
            "preview page: fetch the raw file instead."
        )
    if text.startswith("version https://git-lfs"):
        return f"{name}, line 1: this is a Git LFS pointer, not the ontology itself. Run `git lfs pull` to get it."
    line = text.count("\n", 0, len(text) - len(text.lstrip())) + 1
    opening = " ".join(text.lstrip()[:200].split())[:60]
    return (
        f"{name}, line {line}: {opening!r} is not the start of an ontology. "
        f"Save it in one of these syntaxes: {', '.join(formats.FORMATS)}."
    )
