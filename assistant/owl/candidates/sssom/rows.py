"""From the rows of a mapping set to candidates."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from assistant.owl import model as m
from assistant.owl.candidates.items import Collector, Correspondence, NoAxiom
from assistant.owl.candidates.mapping_set import MappingSet, Record
from assistant.owl.candidates.mappings import RELATIONS, Signature
from assistant.owl.candidates.sssom import absent
from assistant.owl.candidates.sssom.curies import Compressor, Expander
from assistant.owl.candidates.sssom.schema import NO_TERM, TRIPLE
from assistant.owl.document import Document, Ontology

_MOST_NAMED = 4


def propose(mappings: MappingSet, found: Collector, ontology: Ontology, signature: Signature) -> None:
    declared = mappings.header.prefixes
    curies = Expander(declared, dict(found.prefixes), signature)
    found.prefixes = declared | {name: iri for name, iri in found.prefixes.items() if name not in declared}
    for slot in ("subject_source", "object_source"):
        stated = {record[slot] for record in mappings.records} - {""} or {mappings.header.text(slot)}
        with suppress(NoAxiom, ValueError):
            (source,) = stated
            found.metadata[slot] = curies.iri(source)
    records = [replace(record, iris=_iris(record, curies)) for record in mappings.records]
    if (
        not signature.strict
        and (stand_ins := absent.stand_ins(records, mappings.header, ontology, signature)).statements
    ):
        found.document = stand_ins
        found.warnings.append(_about_absent(stand_ins, found))
    records = [replace(record, axiom=_propose(record, mappings, curies, found)) for record in records]
    found.mapping_set = replace(mappings, records=tuple(records))


def _iris(record: Record, curies: Expander) -> dict[str, str]:
    iris = {}
    for slot in TRIPLE:
        with suppress(NoAxiom):
            iris[slot] = _expand(record, slot, curies)
    return iris


def _expand(record: Record, slot: str, curies: Expander) -> str:
    return curies.predicate(record[slot]) if slot == "predicate_id" else curies.iri(record[slot])


def _propose(record: Record, mappings: MappingSet, curies: Expander, found: Collector) -> m.LogicalAxiom | None:
    said = (record[slot] for slot in ("subject_id", "predicate_modifier", "predicate_id", "object_id"))
    described = f"{mappings.row(record)}: {' '.join(filter(None, said))}"
    try:
        _check(record, mappings)
        subject, predicate, target = (record.iris.get(slot) or _expand(record, slot, curies) for slot in TRIPLE)
        candidate = curies.signature.candidate(Correspondence(subject, RELATIONS.get(predicate, ""), target, predicate))
    except NoAxiom as reason:
        found.reject(described, str(reason))
        return None
    stated = record["confidence"]
    confidence = found.confidence(stated, mappings.cell(record, "confidence")) if stated else None
    found.add(replace(candidate, confidence=confidence, negated=bool(record["predicate_modifier"])), described)
    return candidate.axiom


def _check(record: Record, mappings: MappingSet) -> None:
    for column in mappings.unheaded:
        if record[column]:
            raise NoAxiom(f"{mappings.cell(record, column)} has no heading, so the cells of this row may have slipped")
    for slot in TRIPLE:
        if not record[slot]:
            raise NoAxiom(f"its {slot}, {mappings.cell(record, slot)}, is empty")
        if record.iris.get(slot) == NO_TERM:
            raise NoAxiom("it records that no match was found")
    if (modifier := record["predicate_modifier"]).casefold() not in ("", "not"):
        cell = mappings.cell(record, "predicate_modifier")
        raise NoAxiom(f"its predicate_modifier, {cell}, is “{modifier[:40]}”, and only Not is defined")


def _about_absent(stand_ins: Document, found: Collector) -> str:
    iris = [s.axiom.entity.iri for s in stand_ins.statements if isinstance(s.axiom, m.Declaration)]
    curies = Compressor(found.prefixes)
    examples = [curies.curie(iri) for iri in {absent.namespace(iri): iri for iri in reversed(iris)}.values()]
    return (
        f"{found.name} maps terms of an ontology that was not given: {len(iris):,}, such as "
        f"{', '.join(sorted(examples)[:_MOST_NAMED])}. They are taken as bare terms with the file's labels, so logic "
        "settles less and can miss conflicts. If you have that ontology, give it too."
    )
