"""Burmeister's .cxt format for cross tables: B, a title, two counts, the objects, the attributes and the rows."""

from __future__ import annotations

import re
from collections import Counter
from itertools import count
from typing import NoReturn

from assistant.errors import InputError
from assistant.owl.document import Table
from assistant.owl.formats.rows import tidy
from assistant.owl.limits import MAX_COLUMNS

_MARKS = {**dict.fromkeys("Xx1+", "+"), **dict.fromkeys(".0-", "-"), "?": "?"}


def is_cxt(text: str) -> bool:
    return re.match(r"\s*B[ \t]*[\r\n]", text) is not None


def read(text: str, name: str) -> Table:
    numbered = enumerate(map(tidy, re.split(r"\r\n?|\n", text)), 1)
    lines = [(number, line) for number, line in numbered if line]

    def fail(index: int, cause: str, way_out: str = "Correct the file there.") -> NoReturn:
        raise InputError(f"{name}, line {lines[min(index, len(lines) - 1)][0]}: {cause}. {way_out}")

    def counts(index: int) -> list[int]:
        found = [int(line) for _, line in lines[index : index + 2] if re.fullmatch("[0-9]{1,9}", line)]
        return found if len(found) == 2 else []

    def fits(index: int) -> bool:
        return len(lines) == index + 2 + 2 * counts(index)[0] + counts(index)[1]

    # The title is optional, and may itself be a number.
    starts = [index for index in (1, 2) if counts(index)]
    if not starts:
        fail(1, "after B and the title there must be the number of objects and the number of attributes")
    start = next(filter(fits, starts), starts[0])
    height, width = counts(start)
    if not 0 < width <= MAX_COLUMNS:
        fail(start + 1, f"a table needs from 1 to {MAX_COLUMNS:,} attributes, and this one has {width:,}")
    if not fits(start):
        fail(
            len(lines),
            f"{height:,} objects and {width:,} attributes take {2 * height + width:,} lines of names and crosses, "
            f"and the file has {len(lines) - start - 2:,}",
            "Correct the counts or, if it is cut off, get it again.",
        )
    first_attribute, first_row = start + 2 + height, start + 2 + height + width
    attributes: dict[str, None] = {}
    for index in range(first_attribute, first_row):
        if lines[index][1] in attributes:
            fail(index, f"there is already an attribute “{lines[index][1]}”", "Rename one of them.")
        attributes[lines[index][1]] = None
    rows = []
    for index in range(first_row, len(lines)):
        marks = lines[index][1].replace(" ", "")
        if strange := [mark for mark in marks if mark not in _MARKS]:
            fail(index, f"“{strange[0]}” is no mark", "Write X for has, a dot for lacks and ? for unknown.")
        if len(marks) != width:
            fail(index, f"this row has {len(marks)} marks for {width} attributes")
        rows.append("".join(map(_MARKS.__getitem__, marks)))
    objects = [line for _, line in lines[start + 2 : first_attribute]]
    return Table(_numbered(objects), tuple(attributes), tuple(rows))


def _numbered(objects: list[str]) -> tuple[str, ...]:
    """This format tells objects apart by position, so published tables do repeat names."""
    taken, seen, distinct = set(objects), Counter[str](), []
    for name in objects:
        seen[name] += 1
        if seen[name] > 1:
            name = next(new for number in count(seen[name]) if (new := f"{name} ({number})") not in taken)
            taken.add(name)
        distinct.append(name)
    return tuple(distinct)


def write(table: Table) -> str:
    names = map(tidy, (*table.objects, *table.attributes))
    rows = (row.replace("+", "X").replace("-", ".") for row in table.rows)
    return "\n".join(("B", "", str(len(table.objects)), str(len(table.attributes)), "", *names, *rows, ""))
