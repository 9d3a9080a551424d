"""SSSOM as RDF or as OWL: each mapping is a reified triple, or an annotated axiom, with its slots as properties."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate
from assistant.owl.candidates.mapping_set import Header, MappingSet, Record
from assistant.owl.candidates.mappings import RELATIONS, SKOS_MATCHES, SSSOM, correspondence_of
from assistant.owl.candidates.sssom.curies import Compressor
from assistant.owl.candidates.sssom.schema import ENTITY_TYPES, LIST, REFERENCE, TRIPLE
from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import Graph, Node, Triple, is_blank, is_iri
from assistant.owl.vocabulary import local_name

MODIFIER = SSSOM + "predicate_modifier"

_TYPE = m.RDF + "type"
_TERMS = "http://purl.org/dc/terms/"
_REIFYING = (m.OWL + "annotatedSource", m.OWL + "annotatedProperty", m.OWL + "annotatedTarget")
_SLOTS = {
    **dict(zip(_REIFYING, TRIPLE, strict=True)),
    _TERMS + "creator": "creator_id",
    _TERMS + "created": "mapping_date",
    _TERMS + "issued": "publication_date",
    "http://purl.org/pav/authoredBy": "author_id",
    "http://purl.org/pav/authoredOn": "mapping_date",
    m.RDFS + "seeAlso": "see_also",
}
_SET_SLOTS = _SLOTS | {
    _TERMS + "title": "mapping_set_title",
    _TERMS + "description": "mapping_set_description",
    m.OWL + "versionInfo": "mapping_set_version",
    "http://www.w3.org/ns/prov#wasDerivedFrom": "mapping_set_source",
}
_WORDS = {iri: word for word, (iri, _) in ENTITY_TYPES.items()} | {
    SSSOM + "NegatedPredicate": "Not",
    m.RDFS + "Literal": "rdfs literal",
    m.RDFS + "Resource": "rdfs resource",
    SSSOM + "ComposedEntityExpression": "composed entity expression",
    SSSOM + "version1.0": "1.0",
    SSSOM + "version1.1": "1.1",
}
_MAPPING_PREDICATES = {*RELATIONS, *SKOS_MATCHES} - {_TYPE}
_LOGICAL_PREDICATES = {m.RDFS + "domain", m.RDFS + "range", m.RDF + "first", m.OWL + "onProperty"}

About = Mapping[str, list[Node]]


def read(content: Graph | Document) -> MappingSet | None:
    """None if the file is no mapping set, or is an ontology that holds other axioms too."""
    graph = content if isinstance(content, Graph) else _reified(content)
    if graph is None:
        return None
    sets = [node for node, about in graph.subjects.items() if SSSOM + "mappings" in about]
    listed = {node for owner in sets for node in graph.values(owner, SSSOM + "mappings")}
    mappings = [(node, about) for node, about in graph.subjects.items() if node in listed or _REIFYING[1] in about]
    if not sets:
        slotted = any(key.startswith(SSSOM) for _, about in mappings for key in about)
        if not slotted or any(predicate in _LOGICAL_PREDICATES for _, predicate, _ in graph.triples):
            return None
        sets = [node for node in graph.subjects if m.OWL + "Ontology" in graph.values(node, _TYPE)]
    stated = {tuple(about.get(key, [""])[0] for key in _REIFYING) for _, about in mappings}
    mappings += [
        ("_:", {key: [node] for key, node in zip(_REIFYING, triple, strict=True)})
        for triple in graph.triples
        if triple[1] in _MAPPING_PREDICATES and triple not in stated
    ]
    curies = Compressor(graph.prefixes)
    records = [Record(n, _cells(node, about, graph, curies)) for n, (node, about) in enumerate(mappings, 1)]
    values = _metadata(sets[0], graph, curies) if sets else {}
    columns = dict.fromkeys((*TRIPLE, *(slot for record in records for slot in record.cells)))
    return MappingSet(tuple(columns), tuple(records), Header({"curie_map": curies.curie_map, **values}))


def _slots(about: About, named: Mapping[str, str], curies: Compressor) -> Iterator[tuple[str, list[str]]]:
    for key, nodes in about.items():
        slot = named.get(key) or local_name(key)
        if key != _TYPE and (texts := [_text(slot, node, curies) for node in nodes if not is_blank(node)]):
            yield slot, texts


def _text(slot: str, node: Node, curies: Compressor) -> str:
    if isinstance(node, m.Literal):
        return node.value
    return curies.curie(node) if REFERENCE.fullmatch(slot) or slot == "property" else _WORDS.get(node, node)


def _cells(node: str, about: About, graph: Graph, curies: Compressor) -> dict[str, str]:
    cells = {slot: "|".join(texts) for slot, texts in _slots(about, _SLOTS, curies)}
    for side, key in (("subject", _REIFYING[0]), ("object", _REIFYING[2])):
        for end in about.get(key, ()):
            for label in graph.values(end, m.RDFS + "label"):
                cells.setdefault(f"{side}_label", _text("", label, curies))
    return cells | ({"record_id": curies.curie(node)} if is_iri(node) else {})


def _metadata(node: str, graph: Graph, curies: Compressor) -> dict[str, Any]:
    values: dict[str, Any] = {"mapping_set_id": node} if is_iri(node) else {}
    nested = (SSSOM + "mappings", SSSOM + "extension_definitions")
    about = {key: nodes for key, nodes in graph.about(node).items() if key not in nested}
    for slot, texts in _slots(about, _SET_SLOTS, curies):
        values[slot] = texts if LIST.fullmatch(slot) else " ".join(texts)
    for definition in graph.values(node, nested[1]):
        found = {slot: texts[0] for slot, texts in _slots(graph.about(definition), {}, curies)}
        values.setdefault("extension_definitions", []).append(found)
    return values


def _reified(document: Document) -> Graph | None:
    """The mappings of a file in another syntax, as triples. None if it has an axiom that is no mapping."""
    owner = document.iri or "_:set"
    triples: list[Triple] = [(owner, _TYPE, m.OWL + "Ontology"), *_annotating(owner, document.annotations)]
    for number, statement in enumerate(document.statements):
        match statement.axiom:
            case m.AnnotationAssertion(key, m.IRI(left), m.IRI(right)):
                triple = (left, key.iri, right)
            case m.AnnotationAssertion(key, subject, value):
                triples.append((str(_node(subject)), key.iri, _node(value)))
                continue
            case m.ClassAssertion(m.Class(kind), _) if kind.startswith(SSSOM):
                continue
            case m.LogicalAxiom() as axiom:
                if (mapping := correspondence_of(Candidate(axiom))) is None:
                    return None
                triple = (mapping.subject, mapping.predicate, mapping.object)
            case _:
                continue
        if statement.annotations or isinstance(statement.axiom, m.LogicalAxiom):
            triples += [(f"_:m{number}", *pair) for pair in zip(_REIFYING, triple, strict=True)]
            triples += _annotating(f"_:m{number}", statement.annotations)
        else:
            triples.append(triple)
    return Graph(tuple(triples), document.prefixes)


def _annotating(node: str, annotations: tuple[m.Annotation, ...]) -> Iterator[Triple]:
    return ((node, annotation.property.iri, _node(annotation.value)) for annotation in annotations)


def _node(term: m.Term) -> Node:
    return term if isinstance(term, m.Literal) else term.iri if isinstance(term, m.IRI) else str(term)
