"""The decisions as SSSOM/TSV. A mapping set that was the input comes back whole, with the decisions in its rows."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import Any

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Candidates, Correspondence, Verdict, read_confidence
from assistant.owl.candidates.mapping_set import MappingSet, Record
from assistant.owl.candidates.mappings import SSSOM, correspondence_of, replacement
from assistant.owl.candidates.sssom import attribution, header
from assistant.owl.candidates.sssom.curies import Compressor
from assistant.owl.candidates.sssom.schema import BUILT_IN, REFERENCE, TRIPLE
from assistant.owl.formats.cells import safe_cell, tab_separated
from assistant.owl.names import Names

_COLUMNS = (
    *("subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label"),
    *("mapping_justification", "reviewer_label", "confidence", "comment"),
)
_ABOUT_THE_TERMS = re.compile(r"(?:subject|object)_(?:id|label|category|type|source|source_version)|license")
_NO_PROSE = re.compile(rf"{REFERENCE.pattern}|confidence|similarity_score|reviewer_agreement|\w+_(?:date|type)")
_OMISSIONS = re.compile(r" ?(?:Candidates left out|Rows kept as they came): .*?\. An export as \.csv lists [a-z ]+\.")

Cells = dict[str, str]


def omissions(rows: Sequence[Verdict], candidates: Candidates) -> str:
    waiting = sum(row.verdict == "open" for row in rows)
    if candidates.mapping_set:
        lead, end = "Rows kept as they came", "every verdict"
        other, why = sum(not record.axiom for record in candidates.mapping_set.records), "that could not be reviewed"
        still_open = {row.candidate.axiom for row in rows if row.verdict == "open"}
        waiting = sum(record.axiom in still_open for record in candidates.mapping_set.records)
    else:
        lead, end, why = "Candidates left out", "them all", "that SSSOM cannot state"
        other = sum(row.verdict != "open" and correspondence_of(row.candidate) is None for row in rows)
    counts = [f"{waiting:,} still open"] * bool(waiting) + [f"{other:,} {why}"] * bool(other)
    return f"{lead}: {' and '.join(counts)}. An export as .csv lists {end}." if counts else ""


def write(rows: Sequence[Verdict], filename: str, candidates: Candidates, names: Names) -> str:
    table = _Table(candidates, names)
    lines = list(table.revised(rows) if candidates.mapping_set else table.listed(rows))
    if not lines and any(row.verdict != "open" for row in rows):
        raise InputError(f"{filename}: SSSOM holds mappings, and none of the decided axioms is one. Export as .csv.")
    columns = table.columns(lines)
    body = "".join(tab_separated(cells) for cells in (columns, *([c.get(n, "") for n in columns] for c in lines)))
    return header.write(table.source.header, table.metadata(body, omissions(rows, candidates))) + body


class _Table:
    def __init__(self, candidates: Candidates, names: Names) -> None:
        self.candidates, self.names = candidates, names
        self.source = candidates.mapping_set or MappingSet()
        self.curies = Compressor(candidates.prefixes)
        self.date = self.source.header.text("mapping_date")
        self.slots = {*self.source.columns, *["mapping_date"] * bool(self.date)}
        """The slots that the set uses, and that a decision therefore fills in."""
        self.slots |= {"author_label"} if "author_id" in self.slots else set()

    def revised(self, rows: Sequence[Verdict]) -> Iterator[Cells]:
        verdicts = {row.candidate.axiom: row for row in rows}
        last = {record.axiom: record for record in self.source.records}
        for record in self.source.records:
            cells = self._standard(record)
            row = verdicts.get(record.axiom) if record.axiom else None
            if row is None or row.verdict == "open":
                yield cells
                continue
            yield attribution.decided(cells, row, self.slots)
            if row.relation and last[record.axiom] is record:
                yield self._replacement(row, cells, record.iris["subject_id"])

    def listed(self, rows: Sequence[Verdict]) -> Iterator[Cells]:
        for row in rows:
            if row.verdict != "open" and (mapping := correspondence_of(row.candidate)):
                cells = self._fresh(row.candidate, mapping)
                yield attribution.decided(cells, row, self.slots)
                if row.relation:
                    yield self._replacement(row, cells, mapping.subject)

    def _standard(self, record: Record) -> Cells:
        """The row's own cells. Only what other tools would refuse is respelled."""
        cells = {slot: cell.strip() if _NO_PROSE.fullmatch(slot) else cell for slot, cell in record.cells.items()}
        for slot, iri in record.iris.items():
            cells[slot] = self.curies.curie(iri, record[slot])
        for slot in filter(REFERENCE.fullmatch, cells):
            self.curies.keep(cells[slot])
        if record["predicate_modifier"].casefold() == "not":
            cells["predicate_modifier"] = "Not"
        stated = record["confidence"]
        if stated and not re.fullmatch(r"[0-9.eE+-]+", stated) and (value := read_confidence(stated)) is not None:
            cells["confidence"] = str(value)
        cells["mapping_justification"] = record["mapping_justification"] or attribution.UNSPECIFIED
        for side in ("subject", "object") if record.axiom else ():
            if f"{side}_label" not in self.source.columns:
                label = self._label(record.iris[f"{side}_id"], record.axiom)
                cells[f"{side}_label"] = "" if label == record[f"{side}_id"] else label
        return cells

    def _fresh(self, candidate: Candidate, mapping: Correspondence) -> Cells:
        iris = (mapping.subject, mapping.predicate, mapping.object)
        return {
            **{slot: self.curies.curie(iri) for slot, iri in zip(TRIPLE, iris, strict=True)},
            "subject_label": self._label(mapping.subject, candidate.axiom),
            "object_label": self._label(mapping.object, candidate.axiom),
            "predicate_modifier": "Not" if candidate.negated else "",
            "mapping_justification": attribution.UNSPECIFIED,
            "confidence": "" if candidate.confidence is None else str(candidate.confidence),
        }

    def _replacement(self, row: Verdict, proposed: Cells, subject: str) -> Cells:
        """The mapping that the expert gave, the same way round as the row that it follows."""
        mapping = replacement(row).candidate.correspondence
        assert mapping
        mirrored = mapping.subject != subject and mapping.object == subject
        converse = {m.SKOS + "broadMatch": m.SKOS + "narrowMatch", m.SKOS + "narrowMatch": m.SKOS + "broadMatch"}
        predicate = converse.get(mapping.predicate, mapping.predicate) if mirrored else mapping.predicate
        cells = {slot: cell for slot, cell in proposed.items() if _ABOUT_THE_TERMS.fullmatch(slot)}
        if proposed.get("record_id"):
            cells["record_id"] = f"{proposed['record_id']}-{row.relation}"
        return cells | {"predicate_id": self.curies.curie(predicate)} | attribution.asserted(row, self.slots)

    def _label(self, iri: str, axiom: m.LogicalAxiom | None) -> str:
        named = (entity for entity in sorted(axiom.signature if axiom else ()) if entity.iri == iri)
        return next((safe_cell(self.names.plain(entity)) for entity in named), "")

    def columns(self, lines: list[Cells]) -> list[str]:
        """The input's columns in their order, with the usual ones put in where they are missing."""
        columns = list(self.source.columns)
        for place, slot in enumerate(_COLUMNS):
            if slot not in columns:
                columns.insert(
                    len(columns) if slot == "comment" or not place else columns.index(_COLUMNS[place - 1]) + 1, slot
                )
        added = sorted({slot for cells in lines for slot, cell in cells.items() if cell} - set(columns))
        # The set's date stands for that of its rows only while no row has one of its own.
        if self.date and not any(record["mapping_date"] for record in self.source.records):
            dated = any(cells.get("mapping_date") for cells in lines)
            for cells in lines if dated else ():
                cells["mapping_date"] = cells.get("mapping_date") or self.date
        return columns + added

    def metadata(self, body: str, remark: str) -> dict[str, Any]:
        given = self.source.header
        values: dict[str, Any] = {"curie_map": {}, **given.values}
        digest = hashlib.sha256(body.encode(errors="replace")).hexdigest()
        for slot, default in (("mapping_set_id", f"mappings/{digest[:32]}"), ("license", "license/unspecified")):
            values[slot] = values.get(slot) or SSSOM + default
        for slot, iri in self.candidates.metadata.items():
            if slot not in self.source.columns and (slot not in values or "://" in given.text(slot)):
                values[slot] = self.curies.curie(iri)
        for slot in filter(REFERENCE.fullmatch, values):
            for value in values[slot] if isinstance(values[slot], list) else [values[slot]]:
                self.curies.keep(value if isinstance(value, str) else "")
        needed = self.curies.curie_map | {"semapv": BUILT_IN["semapv"]}
        # The built-in prefixes need no declaration, so a curie_map that has all the others stays as it is.
        if not given.prefixes or needed.keys() - given.prefixes.keys() - BUILT_IN.keys():
            values["curie_map"] = given.prefixes | {k: v for k, v in sorted(needed.items()) if k not in given.prefixes}
        comment = f"{_OMISSIONS.sub('', given.text('comment'))} {remark}".strip()
        if comment != given.text("comment").strip():
            values["comment"] = comment
        return {slot: value for slot, value in values.items() if value or (slot in given.lines and slot != "comment")}
