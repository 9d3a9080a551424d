"""Rows and cells from delimited text and workbooks, as spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable

from assistant.errors import InputError
from assistant.owl import decoding
from assistant.owl.document import Source
from assistant.owl.formats.rows import Row, Sheet

_DELIMITERS = "\t;,|"
FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
"""The line that Markdown puts round a file, and that comes along when it is copied from a chat or a README."""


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
