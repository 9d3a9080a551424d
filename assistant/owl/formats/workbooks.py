"""The visible sheets of an .xlsx file, with the values that a spreadsheet shows."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.formats.rows import Row, Sheet, tidy

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell\s+ref="([A-Z]+\d+:[A-Z]+\d+)"')
# A program that writes formulas does not calculate them, and they would pass for empty cells.
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_workbook(data: bytes, name: str) -> list[Sheet]:
    if not data.startswith(b"PK") or b"opendocument" in data[:200]:
        raise InputError(f"{name} is an .xls, .ods or password-protected file. Save it as .xlsx or CSV.")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of each style and extension that it does not know
            if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
                limit = limits.megabytes(limits.MAX_UNPACKED_BYTES)
                raise InputError(f"{name} unpacks to more than {limit}, the limit. Save the one sheet as CSV.")
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            # Streaming, openpyxl tells neither of merged cells nor of formulas: those are found in the sheet's XML.
            return [_sheet(sheet, archive.read(sheet._worksheet_path), name) for sheet in visible]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises anything from KeyError to zlib.error
        raise InputError(
            f"{name} is a damaged or cut-off workbook ({str(error)[:100]}). Get it again, or save it as CSV."
        ) from None


def _sheet(sheet: Any, xml: bytes, name: str) -> Sheet:
    if formula := _UNCALCULATED.search(xml):
        raise InputError(
            f"{name}, sheet “{sheet.title}”, cell {formula[1].decode()}: this formula was never calculated. "
            "Open the file in a spreadsheet and save it again."
        )
    sheet.reset_dimensions()  # some programs state a wrong size
    rows: dict[int, list[str]] = {}
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if any(value is not None for value in values) and any(map(tidy, cells := list(map(_text, values)))):
            rows[number] = cells
    width = max(map(len, rows.values()), default=0)
    for merged in _MERGED.findall(xml):
        left, top, right, bottom = range_boundaries(merged.decode())
        first = rows.get(top, [])
        is_title = sum(map(bool, first)) == 1
        if left <= len(first) and not is_title:
            for cells_of_row in filter(None, map(rows.get, range(top, min(bottom, max(rows)) + 1))):
                end = min(right, width)
                cells_of_row += [""] * (end - len(cells_of_row))
                cells_of_row[left - 1 : end] = [first[left - 1]] * (end - left + 1)
    return Sheet(tuple(Row(number, tuple(cells)) for number, cells in rows.items()), sheet.title)


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case float() if value.is_integer():
            return str(int(value))
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
    return str(value)
