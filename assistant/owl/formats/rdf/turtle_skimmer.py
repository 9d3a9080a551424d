"""The outline of a large Turtle or N-Triples file, from its plain annotations and named subclasses.

What is not plain stays in the graph, and so does the first use of each property.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any

import pyoxigraph as ox

from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.formats.rdf import turtle_reader
from assistant.owl.formats.rdf.graph import Node, Nodes, collect
from assistant.owl.formats.rdf.skimmed import SkimmedGraph, may_annotate
from assistant.owl.formats.rdf.vocabulary import owl, rdf, rdfs
from assistant.owl.outline import NODE, Notes, Skimmed, Unusual

_PARTS = [rdf.type, owl.annotatedSource, owl.annotatedProperty, owl.annotatedTarget]
_AXIOM = ox.NamedNode(owl.Axiom)
_PLAIN_LITERAL = ox.NamedNode(rdf.PlainLiteral)


def skim(text: str, name: str, base: str, kept: frozenset[Node] = frozenset()) -> SkimmedGraph:
    """`kept` are owl:Axiom nodes to leave in the graph, because a first try showed that other triples mention them."""
    nodes, parser = Nodes(text), turtle_reader.quads(text, base)
    skimmer = _Skimmer(nodes, kept)
    try:
        triples = collect(skimmer.rest(progress.counted(parser, f"Reading {name}", "triples")), nodes)
    except SyntaxError:
        raise Unusual from None
    if mentioned := skimmer.taken.intersection(node for triple in triples for node in triple):
        if kept:
            raise Unusual
        return skim(text, name, base, frozenset(mentioned))
    return SkimmedGraph(turtle_reader.graph_of(parser, triples, base), skimmer.found, skimmer.subjects)


class _Skimmer:
    def __init__(self, nodes: Nodes, kept: frozenset[Node]) -> None:
        self.found = Skimmed()
        self.subjects: set[str] = set()
        self.taken: set[Node] = set()
        """The owl:Axiom nodes, which nothing else may mention."""
        self._nodes, self._kept = nodes, kept
        self._declared: set[str] = set()
        self._headers: set[str] = set()
        self._notes: dict[str, Notes | None] = {}
        self._recent: set[tuple[str, str, str, str]] = set()
        """The notes of the last subject, which its owl:Axiom nodes repeat."""

    def rest(self, quads: Iterable[ox.Quad]) -> Iterator[ox.Quad]:
        for subject, run in groupby(quads, attrgetter("subject")):
            if type(subject) is ox.NamedNode:
                iri = subject.value
                self._recent.clear()
                yield from [quad for quad in run if not self._takes(iri, quad.predicate.value, quad.object)]
            elif (node := self._nodes[subject]) in self.taken or node in self._kept:
                yield from run
            elif self._annotated(about := list(run)):
                self.taken.add(node)
            else:
                yield from about

    def _takes(self, subject: str, predicate: str, node: Any) -> bool:
        found = self.found
        if subject in self._headers:
            return False
        if predicate in self._notes:
            if not _is_plain(node):
                return False
            found.keys.add(predicate)
            if (notes := self._notes[predicate]) is not None:
                notes += (note := (subject, node.value, _tag(node)))
                self._recent.add((predicate, *note))
        elif type(node) is ox.NamedNode and predicate == rdfs.subClassOf:
            found.axioms.append(m.SubClassOf(found.classes[subject], found.classes[node.value]))
        elif type(node) is ox.NamedNode and predicate == rdf.type:
            if node.value == owl.AnnotationProperty:
                self._declared.add(subject)
            elif node.value == owl.Class:
                found.declared.add(found.classes[subject])
                self.subjects.add(subject)
                return True
            elif node.value == owl.Ontology:
                self._headers.add(subject)
            return False
        else:
            if _is_plain(node) and may_annotate(predicate, predicate in self._declared):
                self._notes[predicate] = found.notes.get(predicate)
            return False
        self.subjects.add(subject)
        return True

    def _annotated(self, about: list[ox.Quad]) -> bool:
        if len(about) < 4 or about[0].object != _AXIOM:
            return False
        predicates = [quad.predicate.value for quad in about]
        nodes: list[Any] = [quad.object for quad in about[1:]]
        source, word, target = nodes[:3]
        if predicates[:4] != _PARTS or not type(source) is type(word) is ox.NamedNode or word.value not in self._notes:
            return False
        if not all(map(_is_plain, nodes[2:])) or not all(may_annotate(key, True) for key in predicates[4:]):
            return False
        repeated = (word.value, source.value, target.value, _tag(target)) in self._recent
        return repeated or self._takes(source.value, word.value, target)


def _is_plain(node: Any) -> bool:
    if type(node) is not ox.Literal:
        return type(node) is ox.NamedNode
    return node.datatype != _PLAIN_LITERAL


def _tag(node: Any) -> str:
    return NODE if type(node) is ox.NamedNode else node.language or ""
