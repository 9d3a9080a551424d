"""Turtle whose short names have characters that the standard does not allow, such as `:Crohn’s` or `:°C`.

Some editors write those. rdflib reads them, but is slow to import and to run, so this is only ever a second try.
"""

from __future__ import annotations

from typing import Any

import rdflib
from rdflib.plugins.parsers.notation3 import RDFSink, SinkParser

from assistant.owl.formats.rdf.graph import Graph, Node, Triple, legal_iri
from assistant.owl.formats.rdf.vocabulary import xsd
from assistant.owl.model import Literal


def parse(text: str, base: str) -> Graph | None:
    """None if rdflib cannot read it either."""
    store = _Store()
    parser = SinkParser(_Sink(store), baseURI=base, turtle=True)
    try:
        parser.loadBuf(text)
    except Exception:  # On bad input rdflib raises anything from AssertionError to RecursionError.
        return None
    return Graph(tuple(store.found), {p: legal_iri(iri) for p, iri in sorted(parser._bindings.items())}, base)


class _Sink(RDFSink):
    def newSymbol(self, *args: str) -> rdflib.URIRef:
        return rdflib.URIRef(legal_iri(args[0]))

    def newLiteral(self, s: str, dt: rdflib.URIRef | None, lang: str | None) -> rdflib.Literal:
        # The datatype is set afterwards, or rdflib would respell the value and log those that it cannot parse.
        literal = rdflib.Literal(s, lang=lang)
        literal._datatype = dt
        return literal


class _Store(rdflib.Graph):
    """Keeps triples in the order of the file, and numbers blank nodes in that order."""

    def __init__(self) -> None:
        super().__init__()
        self.found: dict[Triple, None] = {}
        self._labels: dict[rdflib.BNode, str] = {}

    def add(self, triple: Any) -> _Store:
        subject, predicate, value = map(self._node, triple)
        if isinstance(subject, Literal) or isinstance(predicate, Literal) or predicate.startswith("_:"):
            raise ValueError(triple)
        self.found[subject, predicate, value] = None
        return self

    def _node(self, term: Any) -> Node:
        if isinstance(term, rdflib.Literal):
            return Literal(str(term), str(term.datatype or xsd.string), term.language or "")
        if isinstance(term, rdflib.BNode):
            return self._labels.setdefault(term, f"_:genid{len(self._labels) + 1}")
        return str(term)
