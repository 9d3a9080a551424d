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


def safe_row(cells: Iterable[str], delimiter: str = ",", *, quote_delimiters: bool = True) -> str:
    """One line of safe cells. Quoting every likely delimiter keeps a cell whole whichever one the reader assumes."""
    special = _NEEDS_QUOTES if quote_delimiters or delimiter != "\t" else _NEEDS_QUOTES_BETWEEN_TABS
    quoted = ('"' + cell.replace('"', '""') + '"' if special.search(cell) else cell for cell in map(safe_cell, cells))
    return delimiter.join(quoted) + "\n"


def spreadsheet_bytes(text: str) -> bytes:
    """UTF-8, with a byte-order mark where Excel would otherwise misread it as a legacy code page."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")
