"""A sheet of rows and cells, wherever it was read from."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from assistant.owl.formats.cells import plain_cell

_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f]")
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
