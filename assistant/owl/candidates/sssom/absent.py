"""Stand-ins for the terms of an ontology that is mapped but not at hand."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from assistant.owl import model as m
from assistant.owl.candidates.mapping_set import Header, Record
from assistant.owl.candidates.mappings import CONCEPT, Signature, kind_mapped_by
from assistant.owl.candidates.sssom.schema import ENTITY_TYPES, NO_TERM
from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.vocabulary import split_iri

_SIDES = {"subject": "object", "object": "subject"}


def namespace(iri: str) -> str:
    """With the ID space of an OBO-style name such as UBERON_0000948, since many ontologies share one folder."""
    start, rest = split_iri(iri)
    space = re.match(r"[A-Za-z]+_(?=[A-Za-z]{0,2}\d)", rest)
    return start + space[0] if space else start


def stand_ins(records: Sequence[Record], header: Header, ontology: Ontology, signature: Signature) -> Document:
    """A declaration of each such term, with the label that the rows give it. The signature learns of them too."""
    absent = _absent_terms(records, ontology, signature)
    kinds: dict[str, type[m.Entity]] = {}
    labels: dict[str, str] = {}
    numbered: dict[str, str] = {}
    for record, side, iri in _ends(records):
        if iri in absent:
            stated = (record[f"{side}_type"] or header.text(f"{side}_type")).casefold()
            if stated == "skos concept":
                signature.concepts.add(iri)
            if stated in ENTITY_TYPES:
                kinds[iri] = ENTITY_TYPES[stated][1]
            elif iri not in kinds:
                other = signature.known(record.iris.get(f"{_SIDES[side]}_id", "")) or ""
                kinds[iri] = kind_mapped_by(record.iris.get("predicate_id", ""), side, signature.kind(other))
            if label := record[f"{side}_label"]:
                labels.setdefault(iri, label)
            elif split_iri(iri)[1].isdigit():
                numbered[iri] = record[f"{side}_id"]  # A number alone would not read as a name.
    labels = numbered | labels
    for iri, kind in kinds.items():
        signature.kinds[iri].add(kind)
    axioms = [
        *(m.Declaration(kind(iri)) for iri, kind in kinds.items()),
        *(m.AnnotationAssertion(m.LABEL, m.IRI(iri), m.Literal(label)) for iri, label in labels.items()),
    ]
    return Document(tuple(map(Statement, axioms)), prefixes=header.prefixes)


def _ends(records: Sequence[Record]) -> Iterator[tuple[Record, str, str]]:
    for record in records:
        if len(record.iris) == 3 and NO_TERM not in record.iris.values():
            yield from ((record, side, record.iris[f"{side}_id"]) for side in _SIDES)


def _absent_terms(records: Sequence[Record], ontology: Ontology, signature: Signature) -> set[str]:
    """A term that an ontology at hand lacks is a slip, or has been deleted. It gets no stand-in."""
    spaces: dict[str, set[str]] = defaultdict(set)
    for _, _, iri in _ends(records):
        spaces[namespace(iri)].add(iri)
    unknown = {space: {iri for iri in iris if not signature.known(iri)} for space, iris in spaces.items()}
    # An ontology borrows a few terms from others, which does not put those others at hand.
    doubtful = {space for space, iris in unknown.items() if 2 * len(iris) > len(spaces[space])}
    for document in ontology.documents if doubtful else ():
        own = Ontology((document,)).entities - {CONCEPT}
        sizes = Counter(namespace(entity.iri) for entity in own if not isinstance(entity, m.AnnotationProperty))
        doubtful -= {space for space, size in sizes.items() if size == max(sizes.values())}
    return {iri for space in doubtful for iri in unknown[space]}
