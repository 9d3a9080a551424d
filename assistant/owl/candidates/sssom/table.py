"""SSSOM as a table: TSV, or whatever a spreadsheet has made of it."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import zip_longest

from assistant.errors import InputError
from assistant.owl import decoding
from assistant.owl.candidates.mapping_set import Header, MappingSet, Record
from assistant.owl.candidates.sssom import header as headers
from assistant.owl.candidates.sssom.schema import ROW_SLOT, TRIPLE
from assistant.owl.document import Source
from assistant.owl.formats.rows import Row, Sheet


def headings(row: Row) -> list[str]:
    return [re.sub("[ -]", "_", cell.casefold()) for cell in row.cells]


def header_of(sheet: Sheet) -> int | None:
    """The index of the first row that has any of the three main columns."""
    return next((index for index, row in enumerate(sheet.rows) if set(TRIPLE) & set(headings(row))), None)


def read(sheet: Sheet, start: int, name: str, text: str, metadata: Source | None) -> MappingSet:
    """`start` is the row of headings, and `text` the file itself unless it is a workbook."""
    top = sheet.rows[start]
    slots = headings(top)
    for slot in (*TRIPLE, "predicate_modifier", "confidence"):
        if (times := slots.count(slot)) > 1 or (not times and slot in TRIPLE):
            raise InputError(f"{name}, row {top.number}: SSSOM needs one column {slot}, not {times}. Correct it.")
    rows = [row for row in sheet.rows[start + 1 :] if not row[0].startswith("#") and row.cells != top.cells]
    used = (column + 1 for row in (top, *rows) for column, cell in enumerate(row.cells) if cell)
    columns: list[str] = []
    for column in range(max(used)):
        heading = slots[column] if top[column] and ROW_SLOT.fullmatch(slots[column]) else top[column]
        columns.append(heading if heading and heading not in columns else f"{heading or 'column'}_{column + 1}")
    records = (Record(row.number, dict(zip_longest(columns, row.exact[: len(columns)], fillvalue=""))) for row in rows)
    header = _embedded(sheet, start, text)
    if metadata:
        header = _joined(_external(metadata), header)
    return MappingSet(tuple(columns), tuple(records), header, True, tuple(columns[len(slots) :]))


def _embedded(sheet: Sheet, start: int, text: str) -> Header:
    # A spreadsheet cuts the lines of the header into cells, and people who edit there lose the indentation.
    glue, above = sheet.delimiter or " ", sheet.rows[:start]
    salvaged = headers.salvage(glue.join(filter(None, row.cells)).lstrip("# ") for row in above)
    own = re.match(r"(?:#.*\n|\s*?\n)*", text.replace("\r\n", "\n"))
    for lines in (own[0].split("\n") if own else [], [glue.join(row.exact) for row in above]):
        parsed = headers.parse([line[1:].rstrip(glue) for line in lines if line.startswith("#")])
        if (
            parsed
            and salvaged.values.keys() <= parsed.values.keys()
            and salvaged.prefixes.keys() <= parsed.prefixes.keys()
        ):
            prefixes = parsed.prefixes | salvaged.prefixes
            if prefixes == parsed.prefixes:
                return parsed
            lines_kept = {slot: block for slot, block in parsed.lines.items() if slot != "curie_map"}
            return replace(parsed, values={**parsed.values, "curie_map": prefixes}, lines=lines_kept)
    return salvaged


def _external(source: Source) -> Header:
    lines = decoding.decode(source).replace("\r\n", "\n").rstrip("\n").split("\n")
    if header := headers.parse(lines):
        return header
    if any(line.strip() and not line.startswith("#") for line in lines):
        raise InputError(
            f"{source.name} should hold the metadata of {source.iri}, but is not well-formed YAML with keys such as "
            "curie_map. Correct it, or move it away."
        )
    return headers.parse([line[1:] for line in lines]) or Header()


def _joined(external: Header, embedded: Header) -> Header:
    """Where both say something, the table itself is believed."""
    values, lines = {**external.values, **embedded.values}, dict(external.lines)
    for slot in embedded.values:
        lines[slot] = embedded.lines.get(slot, ())
    if external.prefixes and embedded.prefixes:
        values["curie_map"], lines["curie_map"] = external.prefixes | embedded.prefixes, ()
    return Header(values, lines, embedded.marker)
