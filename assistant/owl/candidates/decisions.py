"""Writes what was decided about each candidate, as CSV, SSSOM or an Alignment."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.errors import InputError
from assistant.owl.candidates import alignment
from assistant.owl.candidates.items import Candidates, Verdict
from assistant.owl.candidates.mappings import correspondence_of, replacement
from assistant.owl.candidates.sssom import writing as sssom
from assistant.owl.formats import manchester
from assistant.owl.formats.cells import safe_row, spreadsheet_bytes
from assistant.owl.names import Names

_FORMATS = {"csv": "csv", "tsv": "sssom", "sssom": "sssom", **dict.fromkeys(("rdf", "alignment", "align"), "alignment")}
_COLUMNS = "axiom verdict text subject predicate object confidence decided_by answer expert time because"


def _format(filename: str) -> str | None:
    _, dot, extension = filename.lower().rpartition(".")
    return _FORMATS.get(extension) if dot else None


def is_decision_file(filename: str) -> bool:
    return _format(filename) is not None


def write_decisions(rows: Sequence[Verdict], filename: str, candidates: Candidates, names: Names) -> bytes:
    match _format(filename):
        case "csv":
            rows = [each for row in rows for each in ((row, replacement(row)) if row.relation else (row,))]
            text = safe_row(_COLUMNS.split()) + "".join(safe_row(_cells(row, names)) for row in rows)
            return spreadsheet_bytes(text)
        case "sssom":
            return sssom.write(rows, filename, candidates, names).encode(errors="replace")
        case "alignment":
            return alignment.write(rows, candidates).encode()
    raise InputError(f"{filename}: decisions are written as .csv, .sssom.tsv or .rdf. Choose one of those extensions.")


def left_out(rows: Sequence[Verdict], filename: str, candidates: Candidates) -> str:
    """What to tell the user about the rows that this format leaves out or undecided. Empty if there are none."""
    return sssom.omissions(rows, candidates) if _format(filename) == "sssom" else ""


def _cells(row: Verdict, names: Names) -> list[str]:
    candidate = row.candidate
    mapping = correspondence_of(candidate)
    return [
        str(candidate.axiom),
        row.verdict,
        manchester.render(candidate.axiom, names),
        *((mapping.subject, mapping.predicate, mapping.object) if mapping else ("", "", "")),
        "" if candidate.confidence is None or candidate.negated else str(candidate.confidence),
        row.decided_by,
        str(row.answer or ""),
        row.expert,
        row.time,
        row.because,
    ]
