"""Cells that a spreadsheet shows as text and never runs as a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable

# Text that already starts with apostrophes gets one more, so that the escape can be undone.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
_NEEDS_QUOTES = re.compile(r'[,;|\t"\r\n]|^#')
_NEEDS_QUOTES_BETWEEN_TABS = re.compile(r'[\t"\r\n]|^#')


def safe_cell(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would take it for a formula."""
    return "'" + text if _FORMULA.match(text) else text


def plain_cell(text: str) -> str:
    """The inverse of `safe_cell`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def safe_row(cells: Iterable[str], delimiter: str = ",") -> str:
    """One line of safe cells. Quoting every likely delimiter keeps a cell whole whichever one the reader assumes."""
    return _row(map(safe_cell, cells), delimiter, _NEEDS_QUOTES)


def tab_separated(cells: Iterable[str]) -> str:
    """One line of cells just as they are, with no more quotation marks than it needs."""
    return _row(cells, "\t", _NEEDS_QUOTES_BETWEEN_TABS)


def _row(cells: Iterable[str], delimiter: str, special: re.Pattern[str]) -> str:
    return (
        delimiter.join('"' + cell.replace('"', '""') + '"' if special.search(cell) else cell for cell in cells) + "\n"
    )


def spreadsheet_bytes(text: str) -> bytes:
    """UTF-8, with a byte-order mark where Excel would otherwise misread it as a legacy code page."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")
