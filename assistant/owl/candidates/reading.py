"""Tells the kinds of candidate file apart by their content, and reads each."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from assistant.errors import InputError
from assistant.owl import decoding, formats, loading
from assistant.owl import model as m
from assistant.owl.candidates import alignment, lines, templates
from assistant.owl.candidates.items import Candidate, Candidates, Collector, Correspondence, NoAxiom
from assistant.owl.candidates.mapping_set import MappingSet
from assistant.owl.candidates.mappings import RELATIONS, SKOS_MATCHES, SSSOM, Signature, reviewable
from assistant.owl.candidates.sssom import json_form, rdf_form, rows, table
from assistant.owl.document import Document, Ontology, Source
from assistant.owl.formats import sheets
from assistant.owl.names import Names
from assistant.owl.parsing import parse
from assistant.owl.vocabulary import local_name

_HEADINGS = re.compile(
    r"""^(?:(?!"?#)(?:[^\n<]{0,2000}[\t,;|])?[ "]{0,9}(?:subject|predicate|object)[ _-]id|[ "]{0,9}axiom)"""
    r"""[ "]*+(?:[\t,;|]|\r?$)""",
    re.IGNORECASE | re.MULTILINE,
)
_HEADER_OR_FRAME = re.compile(
    r"^[ \t]*+(?:Ontology\s*+[(:]|(?:Class|Individual|Datatype|(?:Object|Data|Annotation)Property):\s"
    r"|@prefix|PREFIX\s|\[(?:Term|Typedef|Instance)\])",
    re.MULTILINE,
)
_AFTER_PREFIXES = re.compile(r"^[ \t]*+(?:Prefix\s*+[(:][^<>\n]*+<[^<>\n]*+>[ \t)]*+)++Ontology\s*+[(:]", re.MULTILINE)
_MARKUP = re.compile(r"\s*<(?:[?!]|html)", re.IGNORECASE)


def read_candidates(
    source: Source, ontology: Ontology, names: Names, metadata: Source | None = None, *, format_1: bool = False
) -> Candidates:
    """What a file proposes. Mappings take the kinds of their entities from the ontology.

    `metadata` is the separate YAML file of an SSSOM table. With `format_1` the candidates are those that a session of
    that format had, since its answers are about them: there are no stand-ins and no candidates without logic, and
    templates and SSSOM's other forms are not recognised.
    """
    reader = _Reader(source, ontology, names, metadata, format_1)
    reader.read()
    found = reader.found
    if not found.items and found.rejected:
        row, reason = found.rejected[0]
        raise InputError(
            f"{source.name}, {row}: {reason}. Nothing else in the file can be an axiom either. "
            "Give every ontology that it is about, and check that it holds axioms, an Alignment or SSSOM."
        )
    if not found.items and source.role not in ("unwanted", "protect"):
        raise InputError(f"{source.name} holds no logical axioms or mappings. Give a file that proposes some.")
    found.warnings += sheets.encoding_warnings(source)
    result = found.result()
    if source.role == "candidates":
        return result
    # What has no logic can be neither a consequence nor removed.
    return replace(result, items=tuple(item for item in result.items if item.logical))


class _Reader:
    def __init__(self, source: Source, ontology: Ontology, names: Names, metadata: Source | None, old: bool) -> None:
        self.source, self.ontology, self.names, self.metadata, self.format_1 = source, ontology, names, metadata, old
        self.found = Collector(source.name)
        for document in reversed((*ontology.documents, *ontology.imported)):
            self.found.prefixes.update(document.prefixes)
        self.lines = lines.AxiomReader(self.found, ontology, names, old)

    @cached_property
    def signature(self) -> Signature:
        return Signature(self.ontology, strict=self.format_1 or self.source.role == "protect")

    def read(self) -> None:
        if sheets.is_workbook(self.source):
            return self._sheet("")
        name, text = self.source.name, decoding.decode(self.source)
        if not text.strip():
            raise InputError(f"{name} is empty. Check that the program that wrote it ran to its end.")
        if alignment.is_alignment(text):
            return alignment.read(text, self.found, self.signature)
        if not self.format_1 and json_form.is_json(text):
            return self._mappings(json_form.read(text, name))
        if not self.format_1 and _AFTER_PREFIXES.search(text):
            return self._ontology(text)
        if _is_sheet(text, name) or (not self.format_1 and _is_template(text, name)):
            return self._sheet(text)
        if not _is_whole_ontology(text) and formats.detect(text) in (None, "functional", "Manchester"):
            return self.lines.lines(text)
        try:
            return self._ontology(text)
        except InputError:
            # A list that starts with an <IRI> or a CURIE looks like the start of Turtle.
            if _is_whole_ontology(text) or self.found.items:
                raise
            self.lines.lines(text)
            if not self.found.items:
                raise

    def _mappings(self, mappings: MappingSet) -> None:
        rows.propose(mappings, self.found, self.ontology, self.signature)

    def _sheet(self, text: str) -> None:
        kinds = [table.header_of, lines.header_of, *[templates.header_of] * (not self.format_1)]
        sheet = sheets.read_sheet(self.source, lambda sheet: any(kind(sheet) is not None for kind in kinds))
        if not self.format_1 and (header := templates.header_of(sheet)) is not None:
            templates.TemplateReader(sheet, header, self.found, self.ontology, self.names).read()
        elif (header := table.header_of(sheet)) is not None:
            self._mappings(table.read(sheet, header, self.source.name, text, self.metadata))
        elif (header := lines.header_of(sheet)) is not None:
            self.lines.rows(sheet, header, self.signature)
        else:
            raise InputError(
                f"{self.source.name} has no row of headings. Add subject_id, predicate_id and object_id for mappings, "
                "or axiom for a column of axioms."
            )

    def _ontology(self, text: str) -> None:
        slotted = not self.format_1 and SSSOM.rstrip("/") in text
        if slotted and (mappings := rdf_form.read(parse(self.source, keep=True).content)):
            self._mappings(mappings)
        else:
            self._document(loading.read_document(self.source, self.ontology))

    def _document(self, document: Document) -> None:
        found = self.found
        found.document = document
        found.prefixes.update(document.prefixes)
        logical = [statement for statement in document.statements if isinstance(statement.axiom, m.LogicalAxiom)]
        matches = () if logical else {*RELATIONS, *(() if self.format_1 else SKOS_MATCHES)}
        for number, statement in enumerate(logical or document.statements, 1):
            row = f"axiom {number}: {statement.axiom}"
            try:
                match statement.axiom:
                    case m.LogicalAxiom():
                        candidate = Candidate(reviewable(statement.axiom))
                    case m.AnnotationAssertion(m.AnnotationProperty(key), m.IRI(left), m.IRI(right)) if key in matches:
                        candidate = self.signature.candidate(Correspondence(left, RELATIONS.get(key, ""), right, key))
                    case _:
                        continue
            except NoAxiom as reason:
                found.reject(row, str(reason))
                continue
            notes = statement.annotations
            stated = [a.value for a in notes if local_name(a.property.iri) in ("confidence", "measure")]
            text = stated[0].value if stated and isinstance(stated[0], m.Literal) else ""
            confidence = found.confidence(text, f"axiom {number}")
            negated = not self.format_1 and any(a.property.iri == rdf_form.MODIFIER for a in notes)
            found.add(replace(candidate, confidence=confidence, negated=negated, annotations=notes), row)
        for triple in document.leftovers:
            found.reject(f"triple {triple}", "it forms no OWL axiom")


def _is_whole_ontology(text: str) -> bool:
    return bool(_MARKUP.match(text) or _HEADER_OR_FRAME.search(text))


def _is_sheet(text: str, name: str) -> bool:
    if _is_whole_ontology(text):
        return False
    named = name.lower().removesuffix(".gz").endswith((".csv", ".tsv"))
    return bool(_HEADINGS.search(text[:500_000]) or (named and lines.header_of(sheets.split(text, name)) is not None))


def _is_template(text: str, name: str) -> bool:
    if templates.OPENING.search(text[:20_000]) and not _MARKUP.match(text):
        with suppress(InputError):
            return templates.header_of(sheets.split("\n".join(text.split("\n", 20)[:20]), name)) is not None
        return templates.header_of(sheets.split(text, name)) is not None
    return False
