"""One file's bytes, parsed as far as they can be without the files that it imports.

A small file is read whole. A large one is skimmed for its outline, which is cached, and is read whole only if its
statements are wanted.
"""

from __future__ import annotations

import copy
import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cached_property, partial
from urllib.parse import quote
from weakref import WeakKeyDictionary

from assistant import cache
from assistant.errors import InputError
from assistant.owl import formats, packing
from assistant.owl import model as m
from assistant.owl.decoding import decode_with_guess, encoding_warning
from assistant.owl.document import Deferred, Document, Source, Statement
from assistant.owl.formats.rdf.from_graph import Header, header, to_document
from assistant.owl.formats.rdf.graph import Graph, from_lines, to_line
from assistant.owl.formats.rdf.kinds import Kinds, declared
from assistant.owl.formats.rdf.skimmed import SkimmedGraph
from assistant.owl.interning import uncollected
from assistant.owl.misdeclared import as_annotations, misdeclares
from assistant.owl.outline import Outline, Unusual

LARGE_BYTES = 100_000

Content = Graph | SkimmedGraph | Document
_PARSED: WeakKeyDictionary[Source, Parsed] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Parsed:
    source: Source
    syntax: str
    header: Header
    warnings: tuple[str, ...]
    found: Content | None
    """None if the rest came from the cache. Triples wait here: which axioms they form depends on other files."""
    key: str = ""
    """For the cache, if the file is large."""

    @property
    def name(self) -> str:
        return self.source.name

    @cached_property
    def content(self) -> Graph | Document:
        """All that the file says."""
        return self.found if isinstance(self.found, Graph | Document) else _read(self.source, whole=True).content

    def entities(self) -> Iterable[m.Entity]:
        """The entities whose kind this file states outright."""
        if not formats.FORMATS[self.syntax].is_rdf:
            return self._alone.outline.entities
        key = self.key and cache.key(self.key, "declared")
        if key and (stored := cache.get_json(key)) is not None:
            return [m.KINDS[kind](iri) for kind, iri in stored]  # type: ignore[call-arg, misc]
        found = self._found
        assert not isinstance(found, Document)
        entities = list(declared(found) if isinstance(found, Graph) else found.declared())
        if key:
            cache.put_json(key, [(type(entity).__name__, entity.iri) for entity in entities])
        return entities

    def document(self, elsewhere: Iterable[m.Entity] = (), informal: bool = False) -> Document:
        """`elsewhere` are the entities of other files, which type the names that this one does not declare."""
        if formats.FORMATS[self.syntax].is_rdf:
            return self._cached(frozenset(elsewhere), informal)
        return self._alone

    @cached_property
    def _alone(self) -> Document:
        return self._cached(frozenset(), False)

    @cached_property
    def _found(self) -> Content:
        return self.found or _read(self.source, whole=False)._found

    def _cached(self, elsewhere: frozenset[m.Entity], informal: bool) -> Document:
        if not self.key or not cache.in_use():
            return self._document(self._found, elsewhere, informal)
        others = "\n".join(sorted([f"{type(entity).__name__} {entity.iri}" for entity in elsewhere]))
        key = cache.key(self.key, hashlib.sha256(others.encode(errors="surrogatepass")).hexdigest(), str(informal))
        if stored := cache.get(key):
            return packing.unpack(stored, partial(_statements, self.source, elsewhere, informal))
        document = self._document(self._found, elsewhere, informal)
        cache.put(key, packing.pack(document))
        return document

    def _document(self, found: Content, elsewhere: frozenset[m.Entity], informal: bool) -> Document:
        if isinstance(found, Document):
            return found
        if isinstance(found, Graph):
            document = to_document(found, self.name, self.syntax, Kinds(found, elsewhere, informal))
        else:
            try:
                rest, outline = found.read(self.name, self.syntax, elsewhere, informal)
            except (Unusual, InputError):
                return self._document(self.content, elsewhere, informal)
            document = rest.but(statements=Deferred(outline, partial(_statements, self.source, elsewhere, informal)))
        if not (self.header.node or document.outline.entities or document.outline.axioms):
            raise InputError(
                f"{self.name} is {self.syntax}, but holds no ontology: it has neither a header nor any axiom. "
                "Check that it is the right file, and that it was downloaded whole."
            )
        return document


def parse(source: Source, keep: bool = False, *, whole: bool = False) -> Parsed:
    """With `keep`, the result is remembered for the next call, so that finding imports and loading share one parse.

    `whole` is for a caller that will want every statement, and so would gain nothing from skimming or the cache.
    """
    parsed = _PARSED.pop(source, None)
    if parsed is None or (parsed.found is None and not cache.in_use()):
        # A copy, since `_PARSED` would never let go of a source that its own value refers to.
        parsed = _read(source, whole=True) if whole and not keep else _parse(copy.copy(source))
    if keep:
        _PARSED[source] = parsed
    return parsed


def _parse(source: Source) -> Parsed:
    if len(source.data) < LARGE_BYTES:
        return _read(source, whole=True)
    if not cache.in_use():
        return _read(source, whole=False)
    settings = (repr(getattr(source, f.name)) for f in fields(source) if f.name not in ("data", "path", "role"))
    key = cache.key("file", source.sha256, *settings)
    if stored := cache.get_json(key):
        syntax, (node, iri, version_iri, imports), warnings = stored
        return Parsed(source, syntax, Header(node, iri, version_iri, tuple(imports)), tuple(warnings), None, key)
    parsed = _read(source, whole=False, key=key)
    cache.put_json(key, (parsed.syntax, parsed.header, parsed.warnings))
    return parsed


def _read(source: Source, *, whole: bool, key: str = "") -> Parsed:
    text, guess = decode_with_guess(source)
    syntax = formats.detect(text)
    if syntax is None:
        raise InputError(_not_an_ontology(text, source.name))
    entry = formats.FORMATS[syntax]
    found = None
    if not whole and entry.skimmer:
        # The reader alone says what is wrong with a file, and where.
        with suppress(Unusual, InputError):
            found = _skimmed(source, entry, text)
    found = found or _whole(source, entry, text)
    warnings = (encoding_warning(source.name, guess),) if guess else ()
    if isinstance(found, Document):
        found = found.but(name=source.name, syntax=syntax, leftovers=_triples_among(found.leftovers))
        return Parsed(source, syntax, Header("", found.iri, found.version_iri, found.imports), warnings, found, key)
    graph = found if isinstance(found, Graph) else found.rest
    return Parsed(source, syntax, header(graph), warnings + graph.warnings, found, key)


def _whole(source: Source, entry: formats.Format, text: str) -> Content:
    reader = entry.module(entry.reader)
    if entry.is_rdf:
        graph: Graph = reader.parse(text, source.name, _base(source))
        return graph
    document: Document = reader.read(text, source.name)
    return as_annotations(document)


def _skimmed(source: Source, entry: formats.Format, text: str) -> Content:
    skimmer = entry.module(entry.skimmer)
    if entry.is_rdf:
        graph: SkimmedGraph = skimmer.skim(text, source.name, _base(source))
        return graph
    skimmed: tuple[Document, Outline] = skimmer.skim(text, source.name)
    rest, outline = skimmed
    if misdeclares(outline):
        raise Unusual
    return rest.but(statements=Deferred(outline, partial(_statements, source, frozenset(), False)))


def _statements(source: Source, elsewhere: frozenset[m.Entity], informal: bool) -> tuple[Statement, ...]:
    with uncollected():
        return _read(source, whole=True).document(elsewhere, informal).statements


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
