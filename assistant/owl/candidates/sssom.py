"""SSSOM mapping tables: a header of YAML in comment lines, then a row for each mapping."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Candidates, Collector, Correspondence, NoAxiom, Verdict
from assistant.owl.candidates.mappings import RELATIONS, SSSOM, Signature, correspondence_of
from assistant.owl.formats.cells import safe_row
from assistant.owl.formats.sheets import Row, Sheet, tidy
from assistant.owl.vocabulary import OBO

BUILT_IN = {
    "owl": m.OWL,
    "rdf": m.RDF,
    "rdfs": m.RDFS,
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": m.SKOS,
    "sssom": SSSOM,
    "xsd": m.XSD,
}
_REQUIRED = ("subject_id", "predicate_id", "object_id")
_SLOT = re.compile(
    r"license|comment|other|see_also|issue_tracker\w*|extension_definitions|sssom_version|publication_date"
    r"|(?:mapping|subject|object|predicate|creator|curation|similarity|cardinality)_\w+"
)
_KEY = re.compile(r"""["']?([\w.-]+)["']? ?:(?: |$)(.*)""")
_PREFIX = re.compile(
    r"""(?<![\w.-])["']?([\w.-]+)["']? ?: ["'<]?([A-Za-z][\w+.-]*:[^\s"'<>]*?)(?=["'>]|[,}]*(?:\s|$))"""
)
_CARRIED_OVER = ("license", "subject_source", "subject_source_version", "object_source", "object_source_version")


def headings(row: Row) -> list[str]:
    return [re.sub("[ -]", "_", cell.casefold()) for cell in row.cells]


def header_of(sheet: Sheet) -> int | None:
    """The index of the first row that has any of the three main columns."""
    return next((index for index, row in enumerate(sheet.rows) if set(_REQUIRED) & set(headings(row))), None)


def read(sheet: Sheet, header: int, found: Collector, signature: Signature) -> None:
    top = sheet.rows[header]
    names = headings(top)
    for name in (*_REQUIRED, "predicate_modifier", "confidence"):
        if (times := names.count(name)) > 1 or (not times and name in _REQUIRED):
            raise InputError(f"{found.name}, row {top.number}: SSSOM needs one column {name}, not {times}. Correct it.")
    # A spreadsheet cuts the lines of the header into cells.
    lines = [(sheet.delimiter or " ").join(filter(None, row.cells)).lstrip("# ") for row in sheet.rows[:header]]
    declared = _read_metadata(lines, found.metadata)
    curies = _Expander(BUILT_IN | declared, dict(found.prefixes), signature)
    found.prefixes = declared | {name: iri for name, iri in found.prefixes.items() if name not in declared}
    for row in sheet.rows[header + 1 :]:
        if row[0].startswith("#") or row.cells == top.cells:
            continue
        cells = {name: row[column] for column, name in enumerate(names) if name}
        modifier = cells.get("predicate_modifier", "")
        subject, predicate, target = (cells[name] for name in _REQUIRED)
        described = f"row {row.number}: {' '.join(filter(None, (subject, modifier, predicate, target)))}"
        try:
            _check(row, names, cells)
            predicate = curies.predicate(predicate)
            columns = tuple((name, cell) for name, cell in cells.items() if cell)
            relation = RELATIONS.get(predicate, "")
            mapping = Correspondence(curies.iri(subject), relation, curies.iri(target), predicate, columns)
            axiom = signature.axiom(mapping)
        except NoAxiom as reason:
            found.reject(described, str(reason))
            continue
        stated = cells.get("confidence")
        confidence = found.confidence(stated, f"cell {row.cell(names.index('confidence'))}") if stated else None
        found.add(Candidate(axiom, confidence, bool(modifier), mapping), described)


def _check(row: Row, names: list[str], cells: Mapping[str, str]) -> None:
    for column in range(len(names), len(row.cells)):
        if row[column]:
            raise NoAxiom(f"cell {row.cell(column)} has no heading, so the cells of this row may have slipped")
    for name in _REQUIRED:
        if not cells[name]:
            raise NoAxiom(f"its {name}, cell {row.cell(names.index(name))}, is empty")
        if cells[name] == "sssom:NoTermFound":
            raise NoAxiom("it records that no match was found")
    if (modifier := cells.get("predicate_modifier", "")).casefold() not in ("", "not"):
        cell = row.cell(names.index("predicate_modifier"))
        raise NoAxiom(f"its predicate_modifier, cell {cell}, is “{modifier[:40]}”, and only Not is defined")


def _read_metadata(lines: Iterable[str], metadata: dict[str, str]) -> dict[str, str]:
    """The curie_map. It is told from the rest by SSSOM's own keys, because indentation seldom survives editing."""
    prefixes: dict[str, str] = {}
    inside = False
    for line in lines:
        entry = _KEY.fullmatch(line)
        if entry and entry[1] == "curie_map":
            inside, line = True, entry[2]
        elif entry and _SLOT.fullmatch(entry[1]):
            inside = False
            if (value := entry[2].strip("\"' ")) and value[0] not in "|>[":
                metadata.setdefault(entry[1], value)
        if inside:
            prefixes.update(_PREFIX.findall(line[:100_000]))
    return prefixes


class _Expander:
    def __init__(self, declared: Mapping[str, str], inherited: Mapping[str, str], signature: Signature) -> None:
        self.declared, self.inherited, self.signature = declared, inherited, signature
        self.predicates = {iri.casefold(): iri for iri in RELATIONS}

    def iri(self, curie: str) -> str:
        """By the curie_map. A prefix that it lacks counts only if it leads to something in the ontology."""
        if curie.startswith("<") and curie.endswith(">"):
            return curie[1:-1]
        prefix, _, local = curie.partition(":")
        if local.startswith("//"):
            return curie
        if prefix in self.declared:
            return self.declared[prefix] + local
        guesses = [f"{OBO}{prefix}_{local}", curie]
        if prefix in self.inherited:
            guesses.insert(0, self.inherited[prefix] + local)
        if known := next(filter(None, map(self.signature.known, guesses)), None):
            return known
        if not local:
            raise NoAxiom(f"“{curie[:60]}” is neither a CURIE nor an IRI")
        raise NoAxiom(f"the prefix {prefix[:60]} is not in the curie_map, and the ontology has no {curie[:100]}")

    def predicate(self, curie: str) -> str:
        prefix, _, local = curie.partition(":")
        if prefix not in self.declared and prefix.casefold() in BUILT_IN:
            curie = f"{prefix.casefold()}:{local}"
        try:
            iri = self.iri(curie)
        except NoAxiom:
            raise NoAxiom(f"the predicate {curie[:100]} has no logical meaning that is known here") from None
        return self.predicates.get(iri.casefold(), iri)


class _Compressor:
    """Makes CURIEs, and a prefix where there is none."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        usable = {name: iri for name, iri in prefixes.items() if re.fullmatch(r"[A-Za-z_][\w.-]*", name) and iri}
        self.prefixes = BUILT_IN | {name: iri for name, iri in usable.items() if name not in BUILT_IN}
        self.used: set[str] = set()

    def curie(self, iri: str) -> str:
        obo = re.fullmatch(rf"({re.escape(OBO)}([A-Za-z]+)_)\w+", iri)
        least = len(obo[1]) if obo else 1
        fitting = [name for name, start in self.prefixes.items() if len(start) >= least and iri.startswith(start)]
        if fitting:
            prefix = max(fitting, key=lambda name: len(self.prefixes[name]))
        else:
            namespace = obo[1] if obo else iri[: max(map(iri[:-1].rfind, "#/:")) + 1]
            words = re.findall(r"[A-Za-z][A-Za-z0-9]*", re.sub(r"\.(owl|rdf|ttl|org|com)\b", "", namespace))
            stem = words[-1] if words else "ns"
            choices = (f"{stem}{number if number > 1 else ''}" for number in count(1))
            prefix = next(name for name in choices if name not in self.prefixes)
            self.prefixes[prefix] = namespace
        self.used.add(prefix)
        return f"{prefix}:{iri[len(self.prefixes[prefix]) :]}"

    def keep(self, text: str) -> str:
        """Text from the input, whose CURIEs need their prefixes declared again."""
        self.used.update(prefix for part in text.split("|") if (prefix := part.partition(":")[0]) in self.prefixes)
        return text


def omissions(rows: Sequence[Verdict]) -> str:
    waiting = sum(row.verdict == "open" for row in rows)
    other = sum(row.verdict != "open" and correspondence_of(row.candidate) is None for row in rows)
    counts = [f"{waiting:,} still open"] * bool(waiting) + [f"{other:,} that SSSOM cannot state"] * bool(other)
    return f"Candidates left out: {' and '.join(counts)}. An export as .csv lists them all." if counts else ""


def write(rows: Sequence[Verdict], filename: str, candidates: Candidates, label: Callable[[m.Entity], str]) -> str:
    curies = _Compressor(candidates.prefixes)
    decided = [(row, correspondence_of(row.candidate)) for row in rows if row.verdict != "open"]
    records = [_record(row, mapping, curies, label) for row, mapping in decided if mapping]
    if decided and not records:
        raise InputError(f"{filename}: SSSOM holds mappings, and none of the decided axioms is one. Export as .csv.")
    columns = ["subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label"]
    columns += ["mapping_justification", "reviewer_label", "confidence", "comment"]
    columns += sorted({name for record in records for name in record} - set(columns))
    table = [columns, *([tidy(record.get(name, "")) for name in columns] for record in records)]
    body = "".join(safe_row(cells, "\t", quote_delimiters=False) for cells in table)
    metadata = {
        "mapping_set_id": f"{SSSOM}mappings/{hashlib.sha256(body.encode(errors='replace')).hexdigest()[:32]}",
        "license": SSSOM + "license/unspecified",
        **{key: curies.keep(value) for key in _CARRIED_OVER if (value := candidates.metadata.get(key))},
        "comment": omissions(rows),
    }
    for key in ("subject_source", "object_source"):
        if "://" in metadata.get(key, ""):
            del metadata[key]  # An Alignment gives an IRI, and SSSOM wants a CURIE.

    def scalar(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    def key_of(prefix: str) -> str:
        return scalar(prefix) if re.fullmatch("(?i)y|n|yes|no|on|off|true|false|null", prefix) else prefix

    lines = ["curie_map:", *(f"  {key_of(p)}: {scalar(curies.prefixes[p])}" for p in sorted(curies.used | {"semapv"}))]
    lines += [f"{key}: {scalar(value)}" for key, value in metadata.items() if value]
    return "".join(f"#{line}\n" for line in lines) + body


def _record(
    row: Verdict, mapping: Correspondence, curies: _Compressor, label: Callable[[m.Entity], str]
) -> dict[str, str]:
    candidate, declined = row.candidate, row.verdict == "declined"
    labels = {entity.iri: label(entity) for entity in sorted(candidate.axiom.signature)}
    given = {name: curies.keep(cell) for name, cell in mapping.columns}
    # SSSOM's confidence is in the row as it stands, so it does not survive a change of sign.
    confidence = "" if candidate.confidence is None else str(candidate.confidence)
    reversed_ = declined != candidate.negated
    how = "automatically" if row.automatic else f"in answer {row.answer}" if row.answer else "by the reviewer"
    remarks = [
        given.get("comment", ""),
        f"{row.verdict.capitalize()} {how}{f' at {row.time}' if row.time else ''}.",
        row.because,
        f"The opposite was proposed with confidence {confidence}." if reversed_ and confidence else "",
    ]
    return given | {
        "subject_id": curies.curie(mapping.subject),
        "subject_label": given.get("subject_label") or labels.get(mapping.subject, ""),
        "predicate_id": curies.curie(mapping.predicate),
        "predicate_modifier": "Not" if declined else "",
        "object_id": curies.curie(mapping.object),
        "object_label": given.get("object_label") or labels.get(mapping.object, ""),
        "mapping_justification": "semapv:LogicalReasoning" if row.automatic else "semapv:ManualMappingCuration",
        "reviewer_label": "" if row.automatic else row.expert,
        "confidence": "" if reversed_ else confidence,
        "comment": " ".join(filter(None, remarks)),
    }
