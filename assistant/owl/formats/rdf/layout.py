"""Triples arranged for people, as Protégé arranges them: in sections, by subject, with expressions nested."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from assistant.owl import progress
from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import Graph, Node, is_blank, legal_iri
from assistant.owl.formats.rdf.to_graph import Triples
from assistant.owl.formats.rdf.vocabulary import owl, rdf, rdfs
from assistant.owl.well_known import STANDARD_PREFIXES

_SECTIONS = {
    owl.AnnotationProperty: "Annotation properties",
    rdfs.Datatype: "Datatypes",
    owl.ObjectProperty: "Object properties",
    owl.DatatypeProperty: "Data properties",
    owl.Class: "Classes",
    owl.NamedIndividual: "Individuals",
}
_OTHER_NAMES, _GENERAL = "Other names", "General axioms"
_PREFIX = re.compile(r"(?:[A-Za-zÀ-ÖØ-öø-ÿ](?:[A-Za-zÀ-ÖØ-öø-ÿ0-9_.-]*[A-Za-zÀ-ÖØ-öø-ÿ0-9_-])?)?")


@dataclass(frozen=True)
class Description:
    subject: str
    """Empty for a blank node that needs no label."""
    properties: Mapping[str, list[Value]]


Value = Node | Description | tuple["Value", ...]


class Layout:
    def __init__(self, document: Document, *, whole: bool = True) -> None:
        self._triples = Triples(document, whole=whole)
        self.graph = Graph(tuple(self._triples.triples))
        self._references = Counter(value for _, _, value in self.graph.triples if is_blank(value))
        self.prefixes = _prefixes(document.prefixes)

    def sections(self) -> Iterator[tuple[str, Iterator[Description]]]:
        """Each heading with what stands under it. The first, the ontology's header, has an empty heading."""
        companions = {node for nodes in self._triples.companions.values() for node in nodes}
        sections: dict[str, list[str]] = {name: [] for name in ("", *_SECTIONS.values(), _OTHER_NAMES, _GENERAL)}
        for subject, about in self.graph.subjects.items():
            if subject == self._triples.ontology:
                sections[""].append(subject)
            elif not is_blank(subject):
                types = about.get(rdf.type, ())
                sections[next((name for t, name in _SECTIONS.items() if t in types), _OTHER_NAMES)].append(subject)
        for subjects in sections.values():
            subjects.sort()
        sections[_GENERAL] = [
            node
            for node in self.graph.subjects
            if is_blank(node) and node not in companions and node != self._triples.ontology and not self._nests(node)
        ]
        for heading, subjects in sections.items():
            nodes = (node for s in subjects for node in (s, *self._triples.companions.get(s, ())))
            if subjects:
                yield heading, map(self._describe, progress.counted(dict.fromkeys(nodes), "Writing", "descriptions"))

    def _nests(self, node: Node) -> bool:
        return isinstance(node, str) and node in self._triples.nestable and self._references[node] == 1

    def _describe(self, node: str) -> Description:
        unlabelled = self._nests(node) or (node in self._triples.made and not self._references[node])
        about = sorted(self.graph.about(node).items(), key=lambda item: item[0] != rdf.type)
        return Description("" if unlabelled else node, {p: [self._value(v) for v in values] for p, values in about})

    def _value(self, node: Node) -> Value:
        if not isinstance(node, str) or not self._nests(node):
            return node
        if self.graph.about(node).keys() != {rdf.first, rdf.rest}:
            return self._describe(node)
        items: list[Value] = []
        cell: Node = node
        while cell != rdf.nil:
            items.append(self._value(self.graph.values(cell, rdf.first)[0]))
            cell = self.graph.values(cell, rdf.rest)[0]
        return tuple(items)


def free_prefix(wanted: str, prefixes: Mapping[str, str]) -> str:
    return next(p for p in (wanted, *(f"{wanted}{n + 2}" for n in range(len(prefixes)))) if p not in prefixes)


def _prefixes(given: Mapping[str, str]) -> dict[str, str]:
    prefixes = {
        prefix: legal_iri(iri)
        for prefix, iri in given.items()
        if _PREFIX.fullmatch(prefix) and re.match(r"[A-Za-z][A-Za-z0-9+.-]*:", iri)
    }
    for prefix, iri in STANDARD_PREFIXES.items():
        if prefix not in prefixes or iri not in prefixes.values():
            prefixes[free_prefix(prefix, prefixes)] = iri
    return dict(sorted(prefixes.items()))


class ShortNames(dict[str, str]):
    """Each IRI as `prefix:local` where a namespace and a plain local name fit, and otherwise in the given frame."""

    def __init__(self, prefixes: Mapping[str, str], frame: str) -> None:
        self._prefixes = sorted(prefixes.items(), key=lambda item: (-len(item[1]), item[0] not in STANDARD_PREFIXES))
        self._frame = frame

    def __missing__(self, iri: str) -> str:
        short = (
            f"{prefix}:{iri[len(namespace) :]}"
            for prefix, namespace in self._prefixes
            if iri.startswith(namespace) and re.fullmatch(r"\w[\w-]*", iri[len(namespace) :], re.ASCII)
        )
        self[iri] = iri if is_blank(iri) else next(short, self._frame.format(iri))
        return self[iri]
