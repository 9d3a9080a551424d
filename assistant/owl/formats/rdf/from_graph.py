"""From a graph to a document: its header, its axioms with their annotations, and the triples that formed none."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from assistant.owl import limits, progress
from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats.rdf.axioms import AXIOM_NODES, Axioms
from assistant.owl.formats.rdf.expressions import Expressions, Malformed
from assistant.owl.formats.rdf.graph import Graph, Node, Triple, is_blank, is_iri, to_line
from assistant.owl.formats.rdf.kinds import Kinds
from assistant.owl.formats.rdf.vocabulary import owl, rdf

_PARTS = (owl.annotatedSource, owl.annotatedProperty, owl.annotatedTarget)
MACHINERY = AXIOM_NODES | {owl.Axiom, owl.Annotation}


class Header(NamedTuple):
    node: str = ""
    iri: str = ""
    version_iri: str = ""
    imports: tuple[str, ...] = ()


def header(graph: Graph) -> Header:
    """Old files also type what they import or replace as an ontology, so the file's own has to be picked out."""
    ontologies = [s for s, p, value in graph.triples if p == rdf.type and value == owl.Ontology]
    importing = [(s, value) for s, p, value in graph.triples if p == owl.imports and is_iri(value)]
    ontologies = ontologies or [subject for subject, _ in importing]
    mentioned = {v for node in ontologies for values in graph.about(node).values() for v in values if v != node}
    if not ontologies:
        return Header()
    node = min(ontologies, key=lambda n: (n in mentioned, n.rstrip("#") != graph.base.rstrip("#")))
    version = next(filter(is_iri, graph.values(node, owl.versionIRI)), "")
    imports = tuple(dict.fromkeys(str(value) for _, value in importing))
    return Header(node, node if is_iri(node) else "", version, imports)


def to_document(graph: Graph, name: str, syntax: str, kinds: Kinds) -> Document:
    return _Reading(graph, name, kinds).document(syntax)


class _Reading:
    def __init__(self, graph: Graph, name: str, kinds: Kinds) -> None:
        self._graph = graph
        self._name = name
        self._read = Expressions(graph, kinds, name)
        self._axioms = Axioms(graph, kinds, self._read)
        self._used: set[Triple] = set()
        self._machinery = {s: kind for s, p, kind in graph.triples if p == rdf.type and kind in MACHINERY}
        self._remarks: dict[tuple[Node, ...], list[str]] = defaultdict(list)
        """For an annotation's triple, the nodes that annotate it in turn."""
        for node, about in graph.subjects.items():
            if all(len(about.get(part, ())) == 1 for part in _PARTS):
                self._machinery.setdefault(node, owl.Axiom)
                self._remarks[tuple(about[part][0] for part in _PARTS)].append(node)

    def document(self, syntax: str) -> Document:
        head = header(self._graph)
        annotations = self._header_annotations(head)
        statements = self._from_nodes()
        annotated = {statement.axiom for statement in statements}
        plain = (Statement(axiom) for axiom in self._from_triples() if axiom not in annotated)
        return Document(
            tuple(dict.fromkeys((*plain, *statements))),
            head.iri,
            head.version_iri,
            head.imports,
            annotations,
            self._graph.prefixes,
            self._leftovers(),
            self._name,
            syntax,
        )

    def _header_annotations(self, head: Header) -> tuple[m.Annotation, ...]:
        annotations = self._annotations(head.node)
        self._used.update(self._read.used)
        self._used.update([(head.node, rdf.type, owl.Ontology), (head.node, owl.versionIRI, head.version_iri)])
        self._used.update(t for t in self._graph.triples if t[1] == owl.imports and is_iri(t[2]))
        return annotations

    def _from_nodes(self) -> list[Statement]:
        """The axioms that have a node of their own: the annotated ones, and those with many operands."""
        statements = []
        for node, kind in progress.counted(self._machinery.items(), f"Reading {self._name}", "annotated axioms", 5_000):
            source = next(iter(self._graph.values(node, owl.annotatedSource)), None)
            if (node, rdf.type, kind) in self._used or source in self._machinery:
                continue
            self._read.used = [(node, rdf.type, kind)]
            try:
                axiom = self._axioms.of_node(node, kind) if kind in AXIOM_NODES else self._reified(node)
            except Malformed:
                continue
            statements.append(Statement(axiom, self._annotations(node)))
            self._used.update(self._read.used)
        return statements

    def _reified(self, node: str) -> m.Axiom:
        subject, predicate, value = (self._read.take(node, part) for part in _PARTS)
        if not isinstance(subject, str) or not is_iri(predicate):
            raise Malformed
        return self._axioms.of_triple(subject, predicate, value)

    def _from_triples(self) -> list[m.Axiom]:
        axioms = []
        for triple in progress.counted(self._graph.triples, f"Reading {self._name}", "triples"):
            if triple in self._used or triple[0] in self._machinery:
                continue
            self._read.used = [triple]
            try:
                axioms.append(self._axioms.of_triple(*triple))
            except Malformed:
                continue
            self._used.update(self._read.used)
        return axioms

    def _annotations(self, node: str, depth: int = 0) -> tuple[m.Annotation, ...]:
        read, annotations = self._read, set()
        for predicate, values in self._graph.about(node).items():
            if self._axioms.is_syntax(predicate) or depth > limits.MAX_NESTING:
                continue
            for value in values:
                if read.is_structure(value):
                    continue
                read.used.append((node, predicate, value))
                inner: list[m.Annotation] = []
                for remark in self._remarks.get((node, predicate, value), ()):
                    read.used += [(remark, rdf.type, owl.Annotation), (remark, rdf.type, owl.Axiom)]
                    for part in _PARTS:
                        read.take(remark, part)
                    inner += self._annotations(remark, depth + 1)
                prop = read.named(m.AnnotationProperty, predicate)
                annotations.add(m.Annotation(prop, read.annotation_value(value), tuple(inner)))
        return tuple(sorted(annotations))

    def _leftovers(self) -> tuple[str, ...]:
        """What was not used, and with it any expression that it mentions, which would otherwise lose its meaning."""
        left = [triple for triple in self._graph.triples if triple not in self._used]
        seen: set[Node] = set()
        for triple in left:
            for node in (triple[0], triple[2]):
                if is_blank(node) and node not in seen and self._read.is_structure(node):
                    seen.add(node)
                    left += self._definition(node)
        return tuple(sorted({to_line(triple) for triple in left}))

    def _definition(self, node: str) -> list[Triple]:
        stating = (owl.equivalentClass, owl.disjointWith, owl.hasKey, m.RDFS + "subClassOf")
        return [(node, p, v) for p, values in self._graph.about(node).items() if p not in stating for v in values]
