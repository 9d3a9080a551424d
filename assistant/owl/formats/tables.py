"""Cross tables: a row for each object, a column for each attribute. Reads and writes them, and states them in OWL."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from assistant.errors import InputError
from assistant.owl import decoding, formats
from assistant.owl import model as m
from assistant.owl.document import Document, E, Ontology, Source, Statement, Table
from assistant.owl.formats import cxt, sheets
from assistant.owl.formats.cells import safe_row, spreadsheet_bytes
from assistant.owl.formats.marks import BALLOT_CROSS, CORNERS, mark, names_and_remarks
from assistant.owl.formats.rows import Row, Sheet
from assistant.owl.limits import MAX_COLUMNS
from assistant.owl.minting import mint, slug

WRITTEN_EXTENSIONS = (".cxt", ".csv", ".tsv")

_EXTENSION = re.compile(r"\.(cxt|csv|tsv|tab|xlsx|xlsm)(\.gz)?$", re.IGNORECASE)
_LONGEST_TITLE = 20


def _marked(row: Row) -> bool:
    return any(cell and mark(cell) for cell in row.cells[1:])


def _header(sheet: Sheet) -> int | None:
    """The index of the row of headings: the first with more than a title, unless a fuller one comes before any mark."""
    found, most = None, 0
    for index, row in enumerate(sheet.rows[:_LONGEST_TITLE]):
        headings = set(row.cells[1:]) - {""}
        if row[0].startswith("# ") or not headings:
            continue
        if found is not None and _marked(row):
            break
        if len(headings) > most:
            found, most = index, len(headings)
    return found


def _mostly_marks(sheet: Sheet) -> bool:
    header = _header(sheet)
    rows = sheet.rows[header + 1 : header + 200] if header is not None else ()
    cells = [cell for row in rows for cell in [cell for cell in row.cells if cell][1:]]
    if 2 * sum(mark(cell) is not None for cell in cells) > len(cells):
        return True
    # Columns of remarks can outweigh sparse marks.
    width = len(sheet.rows[header].cells) if header is not None else 0
    if not rows or any(len(row.cells) != width for row in rows):
        return False
    columns = [set(column) - {""} for column in zip(*(row.cells for row in rows), strict=True)]
    return 2 * sum(bool(column) and all(map(mark, column)) for column in columns) >= width


def is_table(source: Source) -> bool:
    """Decided by the content. The extension counts only for a file that is neither clearly a table nor an ontology."""
    try:
        if sheets.is_workbook(source):
            return True
        text = decoding.decode(source)
        if cxt.is_cxt(text):
            return True
        if formats.is_html(text):
            return False
        # A title such as "Animals (2024)" or "date: today" starts as an ontology does, so the cells decide first.
        named = _EXTENSION.search(source.name)
        syntax = formats.detect(text)
        if syntax and not named:
            return False
        head = text if len(text) < 200_000 else text[: text.rfind("\n", 0, 200_000) + 1]
        with suppress(InputError):
            if _mostly_marks(sheets.split(head, source.name)):
                return True
        if syntax:
            return False
    except InputError:
        pass  # Whichever reader is chosen will report it.
    return _EXTENSION.search(source.name) is not None


def load(source: Source) -> Ontology:
    table, warnings = _read(source)
    return table_ontology(table, source.name, (*sheets.encoding_warnings(source), *warnings))


def read_table(source: Source) -> Table:
    return _read(source)[0]


def _read(source: Source) -> tuple[Table, list[str]]:
    if not sheets.is_workbook(source) and cxt.is_cxt(text := decoding.decode(source)):
        return cxt.read(text, source.name), []
    sheet = sheets.read_sheet(source, _mostly_marks)
    if not sheet.rows:
        raise InputError(f"{source.name} is empty. A table needs a row of attribute names.")
    header = _header(sheet)
    if header is None:
        raise InputError(
            f"{source.name}, row {sheet.rows[0].number}: no row of attribute names was found. A table has them "
            "from its second column on, separated by commas, semicolons or tabs; a .cxt file starts with the line B."
        )
    place = f"{source.name}, sheet “{sheet.title}”" if sheet.title else source.name
    layout = _Layout(place, sheet.rows[header], sheet.rows[header + 1 :])
    return layout.table(), layout.warnings()


class _Layout:
    """A row of headings and the rows under it."""

    def __init__(self, place: str, header: Row, rows: Sequence[Row]) -> None:
        self.place = place
        self.rows = [row for row in rows if _marked(row) or not row[0].startswith("# ")]
        # R leaves out the cell in the corner.
        shifted = all(len(row.cells) == len(header.cells) + 1 for row in self.rows)
        if header[0] and shifted and any(row.cells[-1] for row in self.rows):
            header = Row(header.number, ("", *header.exact))
        self.header = header
        firsts = (next(column for column, cell in enumerate(row.cells) if cell) for row in (header, *self.rows))
        self.names, self.remarks = names_and_remarks(header, self.rows, min(firsts) if self.rows else 0)
        """The column with the objects' names, and those that are left out."""
        self.unread = {self.names, *self.remarks}

    def warnings(self) -> list[str]:
        headed = (f"{self.header.cell(c).rstrip('0123456789')} “{self.header[c][:60]}”" for c in self.remarks)
        columns = ", ".join(text.removesuffix(" “”") for text in headed)
        said = (
            f"columns {columns} hold text rather than marks, and are"
            if self.remarks[1:]
            else f"column {columns} holds text rather than marks, and is"
        )
        return [f"{self.place}: {said} left out."] if self.remarks else []

    def fail(self, row: Row, column: int, cause: str) -> NoReturn:
        raise InputError(f"{self.place}, cell {row.cell(column)}: {cause}")

    def table(self) -> Table:
        columns = self.columns()
        self.refuse_a_footnote()
        found: dict[str, tuple[Row, str]] = {}
        for row in self.rows:
            if row.cells == self.header.cells and not all(mark(row[column]) for column in columns.values()):
                continue  # The headings again, at the top of a new page.
            marks = self.marks(row, columns)
            if not (name := row[self.names]):
                self.fail(row, self.names, "this row has marks but no name. Name its object.")
            earlier, earlier_marks = found.setdefault(name, (row, marks))
            if earlier_marks != marks:
                self.fail(row, self.names, f"“{name}” is also in row {earlier.number}, with other marks. Rename one.")
        rows = [marks for _, marks in found.values()]
        if not any("+" in marks for marks in rows):
            for row, marks in found.values():
                if BALLOT_CROSS in marks:
                    column = list(columns.values())[marks.index(BALLOT_CROSS)]
                    self.fail(row, column, f"“{row[column]}” could mean has or lacks. Write x for has and - for lacks.")
        return Table(tuple(found), tuple(columns), tuple(marks.replace(BALLOT_CROSS, "-") for marks in rows))

    def columns(self) -> dict[str, int]:
        header = self.header
        headings = [(cell, column) for column, cell in enumerate(header.cells) if cell and column not in self.unread]
        if {"predicate_id", "object_id"} <= set(header.cells):
            raise InputError(f"{self.place} holds SSSOM mappings, not a cross table. Give it to `revise --candidates`.")
        if not 0 < len(headings) <= MAX_COLUMNS:
            self.fail(header, self.names + 1, f"a table needs 1 to {MAX_COLUMNS:,} headings, not {len(headings):,}.")
        if header[self.names] and header[self.names].casefold() not in CORNERS:
            way_out = "Add one or, if the table is as you meant it, empty this cell."
            if all(mark(cell) for cell, _ in headings):
                self.fail(header, self.names, f"the table seems to lack a row of attribute names. {way_out}")
            if self.rows and all(mark(row[self.names]) for row in self.rows):
                self.fail(header, self.names, f"the table seems to lack a column of object names. {way_out}")
        columns: dict[str, int] = {}
        for heading, column in headings:
            if columns.setdefault(heading, column) != column:
                self.fail(header, column, f"“{heading}” is also in {header.cell(columns[heading])}. Rename one.")
        return columns

    def marks(self, row: Row, columns: dict[str, int]) -> str:
        for column in range(len(row.cells)):
            if row[column] and not self.header[column] and column not in self.unread:
                self.fail(row, column, f"“{row[column][:60]}” is in a column with no heading. Add one, or empty it.")
        marks = []
        for heading, column in columns.items():
            if (meaning := mark(row[column])) is None:
                self.fail(
                    row,
                    column,
                    f"“{row[column][:60]}” does not say whether “{row[self.names][:60]}” has “{heading[:60]}”. "
                    "Write x for has, nothing for lacks and ? for unknown.",
                )
            marks.append(meaning)
        return "".join(marks)

    def refuse_a_footnote(self) -> None:
        """A remark under the table would pass for an object that lacks everything."""
        for above, row in zip(self.rows[-2::-1], self.rows[::-1], strict=False):
            if any(cell for column, cell in enumerate(row.cells) if column != self.names):
                return
            if row.number > above.number + 1 and re.search(r": |^\*|( \S+){2}", row[self.names]):
                self.fail(row, self.names, "this could be a remark or an object. Delete it, or put - beside it.")


def write_table(table: Table, filename: str) -> bytes:
    extension = filename.lower().rpartition(".")[2]
    if extension == "cxt":
        return cxt.write(table).encode()
    if extension not in ("csv", "tsv"):
        raise InputError(f"{filename}: a table is written as .cxt, .csv or .tsv. Choose one of those extensions.")
    cells = {"+": "x", "?": "?"}
    rows: list[tuple[str, ...]] = [("", *table.attributes)]
    for name, row in zip(table.objects, table.rows, strict=True):
        lacks = "0" if name.startswith("#") else ""  # Without any mark, that row would pass for a comment.
        rows.append((name, *(cells.get(mark, lacks) for mark in row)))
    return spreadsheet_bytes("".join(safe_row(row, "," if extension == "csv" else "\t") for row in rows))


def table_ontology(table: Table, name: str, warnings: tuple[str, ...] = ()) -> Ontology:
    stem = re.sub(r"\.\w{1,5}(\.gz)?$", "", re.split(r"[/\\]", name)[-1], flags=re.IGNORECASE)
    iri = f"http://example.org/ontotalk/{slug(stem)}"
    axioms: list[m.Axiom] = []
    taken: set[str] = set()

    def declare(kind: type[E], label: str) -> E:
        entity = kind(mint(label, iri + "#", taken))
        taken.add(entity.iri)
        axioms.extend((m.Declaration(entity), m.AnnotationAssertion(m.LABEL, m.IRI(entity.iri), m.Literal(label))))
        return entity

    classes = [declare(m.Class, heading) for heading in table.attributes]
    types: list[dict[str, m.ClassExpression]] = [{"+": c, "-": m.ObjectComplementOf(c)} for c in classes]
    for label, row in zip(table.objects, table.rows, strict=True):
        individual = declare(m.NamedIndividual, label)
        marked = zip(types, row, strict=True)
        axioms.extend(m.ClassAssertion(choice[mark], individual) for choice, mark in marked if mark != "?")
    document = Document(tuple(map(Statement, axioms)), iri, prefixes={"": iri + "#"}, name=name, syntax="table")
    return Ontology((document,), warnings=warnings, columns=tuple(zip(table.attributes, classes, strict=True)))
