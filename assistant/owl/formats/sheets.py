"""Rows and cells from delimited text and workbooks, as spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from assistant.errors import InputError
from assistant.owl import decoding
from assistant.owl.document import Source
from assistant.owl.formats.cells import plain_cell

_DELIMITERS = "\t;,|"
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f]")
FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
"""The line that Markdown puts round a file, and that comes along when it is copied from a chat or a README."""
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))


@dataclass(frozen=True)
class Row:
    number: int
    exact: tuple[str, ...]
    """The cells as the file has them."""

    @cached_property
    def cells(self) -> tuple[str, ...]:
        return tuple([plain_cell(tidy(cell)) if cell else "" for cell in self.exact])

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def cell(self, column: int) -> str:
        return address(column, self.number)


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything, numbered as a spreadsheet shows them."""

    rows: tuple[Row, ...]
    title: str = ""
    delimiter: str = ""


def address(column: int, row: int) -> str:
    """A cell's address in a spreadsheet, such as C4. Columns count from 0, and rows from 1."""
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def tidy(text: str) -> str:
    """The text without stray or invisible spaces, on one line."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(_CONTROLS.sub(" ", text).split())


def is_workbook(source: Source) -> bool:
    """True of .xlsx, and also of .xls and .ods, which are refused with the way out."""
    data = decoding.unpack(source)
    zipped = data.startswith(b"PK\x03\x04") and (b"xl/" in data or b"opendocument.spreadsheet" in data[:200])
    return zipped or data.startswith(b"\xd0\xcf\x11\xe0")


def encoding_warnings(source: Source) -> tuple[str, ...]:
    """What to tell the user if the file's encoding had to be guessed."""
    guess = "" if is_workbook(source) else decoding.decode_with_guess(source).guess
    return (decoding.encoding_warning(source.name, guess),) if guess else ()


def read_sheet(source: Source, wanted: Callable[[Sheet], bool]) -> Sheet:
    """The file's rows. Of a workbook's sheets, the one that is `wanted`."""
    if not is_workbook(source):
        return split(decoding.decode(source), source.name)
    from assistant.owl.formats.workbooks import read_workbook  # openpyxl is slow to import

    sheets = [sheet for sheet in read_workbook(decoding.unpack(source), source.name) if sheet.rows]
    fitting = [sheet for sheet in sheets if wanted(sheet)]
    if len(fitting) > 1:
        titles = ", ".join(f"“{sheet.title}”" for sheet in fitting)
        raise InputError(f"{source.name} has several sheets that could be meant: {titles}. Save one in its own file.")
    return (*fitting, *sheets, Sheet(()))[0]


def split(text: str, name: str) -> Sheet:
    text = FENCE.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    declared = re.match(r'"?sep=([^"\n])"?[,;\t ]*\n', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text)
    text = text[declared.end() :] if declared else text
    # The csv module would take a quotation mark in a comment for the start of a cell.
    text = re.sub(r"\A(?:#.*\n)+", lambda found: _balanced(found[0]), text)
    lines = io.StringIO(text + "\n\n").readlines()
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows = []
    number = done = 0
    try:
        for cells in reader:
            if reader.line_num > done + 1:
                # A stray quotation mark swallows the rows after it, which only a strict reading notices.
                list(csv.reader(lines[done : reader.line_num], reader.dialect, strict=True))
            number, done = number + 1, reader.line_num
            if any((row := Row(number, tuple(cells))).cells):
                rows.append(row)
    except csv.Error:
        raise InputError(
            f"{name}, row {number + 1}: a quotation mark is never closed, or a cell is far too long. "
            "Correct it or, if the file is cut off, get it again."
        ) from None
    return Sheet(tuple(rows), delimiter=delimiter)


def _balanced(comments: str) -> str:
    lines = comments.split("\n")
    return "\n".join(line.replace('"', "") if line.count('"') % 2 else line for line in lines)


def _delimiter(text: str) -> str:
    """The delimiter that most lines have outside quotation marks."""
    lines = re.sub(r'"[^"]*"', "q", re.sub(r"(?m)^#.*", "", text)[:1_000_000]).split("\n")
    lines = [line for line in lines if line.strip(_DELIMITERS + " ")]

    def score(delimiter: str) -> tuple[int, int]:
        return sum(delimiter in line for line in lines), sum(line.count(delimiter) for line in lines)

    return max(_DELIMITERS, key=score)
