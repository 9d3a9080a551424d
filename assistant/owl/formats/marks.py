"""What a cell of a cross table says, and which columns hold something else: names, or remarks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from assistant.owl.formats.rows import Row

BALLOT_CROSS = "✗"
CORNERS = ("name", "names", "object", "objects", "item", "individual", "example", "id")
"""The usual headings of the column of names, the surest first."""

_SPELLINGS = {
    "+": "x × ✕ х 1 + * • ● ✓ ✔ ☑ ☒ ✅ √ y yes t true ja wahr waar oui vrai si sí sim verdadero vero да истина",
    "-": "0 - – — − . · ☐ n no f false nein nee falsch onwaar non faux não falso нет ложь",
    "?": "? ?? unknown na n/a #n/a",
    BALLOT_CROSS: "✗ ✘ ❌ ✖",
}
_MARKS = {"": "-"} | {word: mark for mark, words in _SPELLINGS.items() for word in words.split()}
_REMARKS = re.compile(
    r"(?i)\b(?:remar[kq]|comm?ent|komment|notes?\b|notiz|(?:an|be|op)merk|descri|definition|source|reference|observa)"
)


def mark(cell: str) -> str | None:
    if cell in _MARKS:
        return _MARKS[cell]
    word = unicodedata.normalize("NFKC", cell).casefold().strip("\ufe0e\ufe0f")
    return _MARKS.get(re.sub(r"^([01])(?:[.,]0+)?(?:e\+?0+)?$", r"\1", word))


def names_and_remarks(header: Row, rows: Sequence[Row], first: int) -> tuple[int, list[int]]:
    """The column of names, and those of free text. The names are in the `first` unless another column holds text."""
    rows = [row for row in rows if row.cells != header.cells]
    filled: dict[int, list[str]] = {}
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell:
                filled.setdefault(column, []).append(cell)
    texts = [c for c in sorted(filled) if 2 * sum(mark(cell) is None for cell in filled[c]) > len(filled[c])]
    # One stray word is enough for a column that is headed as remarks, whatever dashes fill the rest.
    remarks = [
        c for c in sorted(filled) if _REMARKS.search(header[c]) and any(mark(cell) is None for cell in filled[c])
    ]
    if not {*texts, *remarks} - {first}:
        return first, []

    def rank(column: int) -> tuple[bool, int, bool, int]:
        heading = header[column].casefold()
        distinct = len(set(filled[column])) == len(rows)
        usual = CORNERS.index(heading) if heading in CORNERS[:-1] else len(CORNERS)
        return column in remarks, usual, not distinct, column

    names = min(texts or [first], key=rank) if set(texts) - set(remarks) else first
    others = {column for column in texts if column == first or _is_free_text(header[column], filled[column])}
    return names, sorted({*others, *remarks} - {names})


def _is_free_text(heading: str, cells: Sequence[str]) -> bool:
    """As against marks that are misspelt, counts or words of an unknown language, about which the user is asked."""
    words = {cell for cell in cells if mark(cell) is None and re.search(r"[^\W\d]", cell)}
    sentences = any(len(cell.split()) > 2 or len(cell) > 20 for cell in words)
    return heading.casefold() in CORNERS or len(words) > 2 or sentences
