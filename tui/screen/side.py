"""The side panel: progress, the cross table, and the dialogue's lists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from rich.cells import cell_len
from textual.content import Content

from assistant.conversation.replies import Panel, Section
from assistant.owl.document import Table
from tui.screen import prose
from tui.screen.feed import Feed
from tui.screen.prose import BLANK, QUIET, Row, literal, one_line

CELLS = {"+": ("✓", prose.GOOD), "-": ("✗", prose.ERROR), "?": ("?", QUIET)}
ROWS_UNDER_A_HEADING = 25
LINES_BESIDE_OTHERS = 6
WIDEST_NAME = 18


def bar(fraction: float, width: int) -> Content:
    filled = round(min(1, max(0, fraction)) * width)
    return Content.assemble(("█" * filled, "$text-primary"), ("░" * (width - filled), QUIET))


def table_rows(table: Table, objects: range, columns: range, names: int, width: int) -> Iterator[Row]:
    """A part of the table. Headings that do not fit side by side stand as a staircase over narrow columns."""
    headings = [one_line(table.attributes[column], "bold") for column in columns]
    in_one_line = Content("  ").join(headings).pad_left(names + 1)
    if in_one_line.cell_length <= width:
        widths = [heading.cell_length + 1 for heading in headings]
        yield Row(in_one_line)
    else:
        widths = [1] * len(columns)
        for step, heading in enumerate(headings):
            yield Row((literal(" " * names + "│ " * step, QUIET) + heading).truncate(width, ellipsis=True))
    for place in objects:
        name = one_line(table.objects[place]).truncate(names - 1, ellipsis=True)
        marks = (CELLS[table.rows[place][column]] for column in columns)
        cells = (literal(mark.center(room), style) for (mark, style), room in zip(marks, widths, strict=True))
        yield Row(Content(" ").join(cells), name.pad_right(names - name.cell_length))


class SidePanel(Feed):
    """The blocks are the progress, then each list, with the parts of the cross table before or after the lists."""

    def __init__(self) -> None:
        super().__init__()
        self.formal = False
        self._panel = Panel("")
        self._parts: list[Section | tuple[range, range]] = []
        self._names = 0

    def show(self, panel: Panel, given: Sequence[str] = ()) -> None:
        """`given` names the expert's examples, oldest first. The latest head a table that is too long to take in."""
        if (table := panel.table) and len(table.objects) > ROWS_UNDER_A_HEADING // 2:
            recency = {name: place for place, name in enumerate(given, 1)}
            pairs = sorted(zip(table.objects, table.rows, strict=True), key=lambda pair: -recency.get(pair[0], 0))
            panel = replace(
                panel, table=Table(tuple(n for n, _ in pairs), table.attributes, tuple(r for _, r in pairs))
            )
        self._panel = panel
        self._arrange()

    def on_resize(self) -> None:
        self._arrange()

    def _arrange(self) -> None:
        table, width = self._panel.table, self.scrollable_content_region.width
        lists = [section for section in self._panel.sections if section.total]
        parts: list[tuple[range, range]] = []
        if table and table.attributes and width:
            self._names = min(WIDEST_NAME, width // 3, max(map(cell_len, table.objects), default=0)) + 1
            heading = min(WIDEST_NAME, max(map(cell_len, table.attributes)))
            across = max(1, (width - self._names - heading) // 2 + 1)
            rows = _pieces(len(table.objects), ROWS_UNDER_A_HEADING) or [range(0)]
            parts = list(product(rows, _pieces(len(table.attributes), across)))
        self._parts = [*parts, *lists] if len(parts) < 3 else [*parts[:1], *lists, *parts[1:]]
        self.set_count(1 + len(self._parts))
        self.redraw()

    def block(self, index: int, width: int) -> Iterator[Row]:
        if not index:
            yield Row(literal(self._panel.progress))
            return
        yield BLANK
        part, table = self._parts[index - 1], self._panel.table
        if isinstance(part, Section):
            yield from self._list(part)
        elif table:
            if index == 1:
                legend = zip(CELLS.values(), ("has", "lacks", "unknown"), strict=True)
                yield Row(Content("  ").join(Content.assemble(cell, (f" {word}", QUIET)) for cell, word in legend))
            yield from table_rows(table, *part, self._names, width)

    def _list(self, section: Section) -> Iterator[Row]:
        yield Row(Content.assemble(literal(section.title, "bold"), (f"  {section.total:,}", prose.TYPED)))
        whole = len(section.lines) <= LINES_BESIDE_OTHERS + 1
        lines = section.lines if whole or self.has_focus else section.lines[:LINES_BESIDE_OTHERS]
        for line in lines:
            yield Row(literal(prose.wording(line, self.formal)), literal("• ", QUIET))
        if len(lines) < len(section.lines):
            more = literal(f"{max(section.total, len(section.lines)) - len(lines):,} more", prose.TYPED)
            yield Row(more, literal("▸ ", QUIET))
        elif 0 < len(lines) < section.total:
            yield Row(prose.sentence(f"and {section.total - len(lines):,} more: see `status`", QUIET), Content("  "))

    def on_focus(self) -> None:
        self.call_later(self.redraw)

    def on_blur(self) -> None:
        self.call_later(self.redraw)


def _pieces(count: int, most: int) -> list[range]:
    """As few ranges as will do, of about the same length."""
    pieces = -(-count // most)
    return [range(count * piece // pieces, count * (piece + 1) // pieces) for piece in range(pieces)]
