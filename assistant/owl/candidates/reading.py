"""Tells the kinds of candidate file apart by their content, and reads each."""

from __future__ import annotations

import re

from assistant.errors import InputError
from assistant.owl import decoding, formats, loading
from assistant.owl import model as m
from assistant.owl.candidates import alignment, lines, sssom
from assistant.owl.candidates.items import Candidate, Candidates, Collector, Correspondence, NoAxiom
from assistant.owl.candidates.mappings import RELATIONS, Signature, reviewable
from assistant.owl.document import Document, Ontology, Source
from assistant.owl.formats import sheets
from assistant.owl.names import Names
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
_MARKUP = re.compile(r"\s*<(?:[?!]|html)", re.IGNORECASE)


def read_candidates(source: Source, ontology: Ontology, names: Names) -> Candidates:
    """The axioms that a file proposes. Mappings take the kinds of their entities from the ontology."""
    found = _collector(source, ontology)
    document = None
    text = None if sheets.is_workbook(source) else decoding.decode(source)
    if text is not None and not text.strip():
        raise InputError(f"{source.name} is empty. Check that the program that wrote it ran to its end.")
    if text is not None and alignment.is_alignment(text):
        alignment.read(text, found, Signature(ontology))
    elif text is None or _is_sheet(text, source.name):
        _read_sheet(source, found, ontology, names)
    elif not _is_whole_ontology(text) and formats.detect(text) in (None, "functional", "Manchester"):
        lines.AxiomReader(found, ontology, names).lines(text)
    else:
        try:
            document = loading.read_document(source, ontology)
        except InputError:
            # A list that starts with an <IRI> or a CURIE looks like the start of Turtle.
            if _is_whole_ontology(text):
                raise
            lines.AxiomReader(found, ontology, names).lines(text)
            if not found.items:
                raise
        else:
            _read_document(document, found, ontology)
    if not found.items and found.rejected:
        row, reason = found.rejected[0]
        raise InputError(
            f"{source.name}, {row}: {reason}. Nothing else in the file can be an axiom either. "
            "Give every ontology that it is about, and check that it holds axioms, an Alignment or SSSOM."
        )
    if not found.items and source.role not in ("unwanted", "protect"):
        raise InputError(f"{source.name} holds no logical axioms or mappings. Give a file that proposes some.")
    return found.result(document, sheets.encoding_warnings(source))


def _collector(source: Source, ontology: Ontology) -> Collector:
    found = Collector(source.name)
    for document in reversed((*ontology.documents, *ontology.imported)):
        found.prefixes.update(document.prefixes)
    return found


def _is_whole_ontology(text: str) -> bool:
    return bool(_MARKUP.match(text) or _HEADER_OR_FRAME.search(text))


def _is_sheet(text: str, name: str) -> bool:
    if _is_whole_ontology(text):
        return False
    named = name.lower().removesuffix(".gz").endswith((".csv", ".tsv"))
    return bool(_HEADINGS.search(text[:500_000]) or (named and lines.header_of(sheets.split(text, name)) is not None))


def _read_sheet(source: Source, found: Collector, ontology: Ontology, names: Names) -> None:
    sheet = sheets.read_sheet(source, lambda s: (sssom.header_of(s), lines.header_of(s)) != (None, None))
    if (header := sssom.header_of(sheet)) is not None:
        sssom.read(sheet, header, found, Signature(ontology))
    elif (header := lines.header_of(sheet)) is not None:
        lines.AxiomReader(found, ontology, names).rows(sheet, header)
    else:
        raise InputError(
            f"{source.name} has no row of headings. Add subject_id, predicate_id and object_id for mappings, "
            "or axiom for a column of axioms."
        )


def _read_document(document: Document, found: Collector, ontology: Ontology) -> None:
    found.prefixes.update(document.prefixes)
    logical = [statement for statement in document.statements if isinstance(statement.axiom, m.LogicalAxiom)]
    signature = None if logical else Signature(ontology)
    for number, statement in enumerate(logical or document.statements, 1):
        row, mapping = f"axiom {number}: {statement.axiom}", None
        try:
            match statement.axiom:
                case m.LogicalAxiom():
                    axiom = reviewable(statement.axiom)
                case m.AnnotationAssertion(key, m.IRI(left), m.IRI(right)) if signature and key.iri in RELATIONS:
                    mapping = Correspondence(left, RELATIONS[key.iri], right, key.iri)
                    axiom = signature.axiom(mapping)
                case _:
                    continue
        except NoAxiom as reason:
            found.reject(row, str(reason))
            continue
        stated = [a.value for a in statement.annotations if local_name(a.property.iri) in ("confidence", "measure")]
        text = stated[0].value if stated and isinstance(stated[0], m.Literal) else ""
        confidence = found.confidence(text, f"axiom {number}")
        found.add(Candidate(axiom, confidence, False, mapping, statement.annotations), row)
    for triple in document.leftovers:
        found.reject(f"triple {triple}", "it forms no OWL axiom")
