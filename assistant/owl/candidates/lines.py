"""Axioms that are written out one at a time: a line each in a text file, or a row each under the heading `axiom`."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Collector, NoAxiom
from assistant.owl.candidates.mappings import Signature, functional_axiom, reviewable
from assistant.owl.candidates.sssom.table import headings
from assistant.owl.document import Ontology
from assistant.owl.formats import manchester
from assistant.owl.formats.grammar import KEYWORDS
from assistant.owl.formats.rows import Sheet
from assistant.owl.formats.sheets import FENCE
from assistant.owl.names import Names

_PREFIX = re.compile(r"Prefix\s*(?:\(|:)\s*([\w.-]*):\s*=?\s*<([^<>]*)>\s*\)?")
_CURIE = re.compile(r"""<[^<>\s]*>|"(?:[^"\\]|\\.)*+"|'[^']*'|(?<![\w.:-])([\w.-]*):(\w[\w.-]*)""")
_BULLET = re.compile(r"^(?:[-*•]|\d+[.)]) +")
_CONFIDENCE = re.compile(r"\t([01]?[.,]\d+)$")


class AxiomReader:
    def __init__(self, found: Collector, ontology: Ontology, names: Names, format_1: bool) -> None:
        self.found, self.ontology, self.names, self.format_1 = found, ontology, names, format_1
        self.declared: dict[str, str] = {}

    def lines(self, text: str) -> None:
        for number, line in enumerate(map(str.strip, re.split(r"\r\n?|\n", text)), 1):
            if prefix := _PREFIX.fullmatch(line):
                self.declared[prefix[1]] = self.found.prefixes[prefix[1]] = prefix[2]
            elif line and not line.startswith("#") and not FENCE.match(line):
                stated = _CONFIDENCE.search(line)
                written = line[: stated.start()].rstrip() if stated else line
                self.add(_BULLET.sub("", written), f"line {number}", stated[1] if stated else "")

    def rows(self, sheet: Sheet, header: int, signature: Signature) -> None:
        names = headings(sheet.rows[header])
        for row in sheet.rows[header + 1 :]:
            cells = dict(zip(names, row.exact, strict=False))
            declined = cells.get("verdict", "").strip().casefold() == "declined"
            confidence = "" if declined else cells.get("confidence", "")
            decided = signature if "verdict" in cells else None
            self.add(cells.get("axiom", "").strip(), f"row {row.number}", confidence, declined, decided)

    def add(self, text: str, place: str, stated: str, negated: bool = False, decided: Signature | None = None) -> None:
        row = f"{place}: {text}"
        try:
            axiom = self.parse(text)
        except (NoAxiom, InputError) as reason:
            self.found.reject(row, str(reason).removesuffix("."))
        else:
            candidate = decided.stated(axiom) if decided else Candidate(axiom)
            self.found.add(replace(candidate, confidence=self.found.confidence(stated, place), negated=negated), row)

    def parse(self, text: str) -> m.LogicalAxiom:
        keyword, bracket, _ = text.partition("(")
        if bracket and keyword.rstrip() in KEYWORDS:
            return functional_axiom(text, self.found.prefixes)
        if self.declared:
            text = _CURIE.sub(lambda c: f"<{self.declared[c[1]]}{c[2]}>" if c[1] in self.declared else c[0], text)
        try:
            return reviewable(manchester.parse_axiom(text, self.names))
        except InputError:
            # An unknown class or property is far more often a slip than meant, unless its IRI is spelled out.
            with suppress(InputError):
                axiom = manchester.parse_axiom(text, self.names, allow_new=True)
                new = axiom.signature - self.ontology.entities
                if new and text.count("\t") > 2 and not self.format_1:
                    raise NoAxiom(
                        "it is a row of a table, but none of SSSOM, of axioms or of a ROBOT template"
                    ) from None
                if all(_may_be_new(entity, text) for entity in new):
                    return reviewable(axiom)
            raise


def _may_be_new(entity: m.Entity, text: str) -> bool:
    built_in = entity.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD))
    return built_in or isinstance(entity, m.NamedIndividual) or str(entity) in text


def header_of(sheet: Sheet) -> int | None:
    return next((index for index, row in enumerate(sheet.rows[:20]) if "axiom" in headings(row)), None)
