"""A review as a sheet: a row for each candidate, with its guess ticked, to be confirmed a page at a time."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import HorizontalGroup, Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from assistant.conversation.replies import Paragraph, Reply
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.rows import Row
from assistant.owl import english
from assistant.owl.model import LogicalAxiom
from assistant.session.session import Session
from tui.screen import keys, prose
from tui.screen.controls import Chip, Dialog, Field, Picker, chip_row
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, Rows, literal, one_line
from tui.screen.sheet_rows import FILTERS, ORDERS, SheetRows

MARGINS = 31
"""The cells of a row that are not its two terms."""


class SheetList(Picker):
    BINDINGS: ClassVar[list[BindingType]] = [*keys.SHEET]

    def on_resize(self) -> None:
        self.call_later(self.run_action, "screen.lay_out")


class Sheet(Dialog[None]):
    AUTO_FOCUS = "SheetList"

    def __init__(self, session: Session, send: Callable[[str], Awaitable[Reply]]) -> None:
        super().__init__()
        self.session, self._send = session, send
        self.table = SheetRows(session)
        self.flipped: dict[LogicalAxiom, bool] = {}
        """The ticks that differ from the guess or the verdict, and are not yet confirmed."""
        self.filter, self.order = next(iter(FILTERS)), next(iter(ORDERS))
        self.found: list[Row] = []
        self.page: list[Row] = []
        self._first = 0
        self._busy, self._warned = True, False
        self.frame = Vertical(classes="dialog tall")
        self.search, self.options = Field(placeholder="a name or an ID"), SheetList()
        self.heading, self.outcome, self.about = Static(id="heading"), Static("Working…", id="outcome"), Static()
        self.details = VerticalScroll(self.about, id="details", can_focus=False)
        self.filter_chip, self.order_chip = Chip(self.filter, "f", id="filter"), Chip(self.order, "o", id="order")
        self._loads: Debounced[list[Row]] = Debounced(self, self._loaded, partial(self._tell, style=prose.ERROR))
        self._looks: Debounced[Sequence[Paragraph]] = Debounced(self, self._show_details, self._tell)

    def compose(self) -> ComposeResult:
        with self.frame:
            label = Static(prose.key_hints(("/", "Find")), classes="label")
            yield HorizontalGroup(label, self.search, self.filter_chip, self.order_chip, classes="lead")
            yield self.heading
            yield self.options
            yield self.details
            yield self.outcome
            chips = [Chip("Flip", "space", id="flip"), Chip("Confirm the page", "enter", id="confirm")]
            yield chip_row([*chips, Chip("Close", "esc", id="close")], ("↑↓", "row"), ("←→", "page"))

    def on_mount(self) -> None:
        self._loads.request(self.table.load)

    # What is shown

    def _loaded(self, rows: list[Row]) -> None:
        if self._busy and not self.found:
            self.filter = self.filter if any(map(FILTERS[self.filter], rows)) else "All"
            self._tell("A tick means true. Flip what is wrong, then confirm the page.", QUIET)
        self._busy = False
        self.flipped = {r.axiom: not r.ticked for r in rows if self.flipped.get(r.axiom) == (not r.ticked)}
        self._select(self._first)

    def _select(self, first: int = 0) -> None:
        self.found = self.table.select(self.filter, self.order, self.search.value)
        self.filter_chip.relabel(self.filter, "f")
        self.order_chip.relabel(self.order, "o")
        self._first = first
        self.action_lay_out(0)

    def action_lay_out(self, cursor: int | None = None) -> None:
        """A page is what fits on the screen, so that nothing is confirmed that was not shown."""
        height, width = max(self.options.size.height, 1), max((self.options.size.width - MARGINS) // 2, 8)
        cursor = self.options.highlighted or 0 if cursor is None else cursor
        self._first = self._first if self._first < len(self.found) else max(len(self.found) - height, 0)
        self.page = self.found[self._first : self._first + height]
        self.options.set_options(self._entry(row, width) for row in self.page)
        self.options.highlighted = min(cursor, len(self.page) - 1) if self.page else None
        span = f"{self._first + 1:,} to {self._first + len(self.page):,} of {len(self.found):,}"
        pending = f", {english.count(len(self.flipped), 'flip')} to confirm" * bool(self.flipped)
        self.frame.border_title = f"Sheet: {span if self.page else 'no rows'}{pending}"
        self.heading.update(literal(f"    {'':{2 * width + 3}} {'stated':>6} {'guess':>7}", QUIET))
        if not self.page:
            self._show_details([Paragraph("" if self._busy else "No candidate fits. Press f for another filter.")])

    def _entry(self, row: Row, width: int) -> Content:
        left, sign, right = self.table.sides(row)
        cells = [(left, width), (f" {sign} ", 3), (right, width)] if sign else [(left, 2 * width + 3)]
        ticked, style = self._ticked(row), "bold" if row.axiom in self.flipped else ""
        stated = "" if row.confidence is None else f"{row.confidence:.2f}"
        guess = row.by if row.chance is None else wording.percent(row.chance)
        mark = "flipped" if row.axiom in self.flipped else "obsolete" * self.table.is_obsolete(row)
        return Content.assemble(
            ("[x] " if ticked else "[ ] ", "bold"),
            *(_fitted(text, room, style) for text, room in cells),
            (f" {stated:>6} {guess:>7} ", QUIET),
            (mark, prose.WARNING),
        )

    def _ticked(self, row: Row) -> bool:
        return self.flipped.get(row.axiom, row.ticked)

    @property
    def row(self) -> Row | None:
        place = self.options.highlighted
        return self.page[place] if place is not None and place < len(self.page) else None

    def on_option_list_option_highlighted(self) -> None:
        if row := self.row:
            self._looks.request(partial(self.table.details, row))

    def _show_details(self, paragraphs: Sequence[Paragraph]) -> None:
        self.about.update(Rows(prose.paragraph_rows(paragraphs, formal=False)))
        self.details.scroll_home(animate=False)

    def _tell(self, text: str, style: str = "") -> None:
        self.outcome.update(one_line(text, style))

    # What the expert does

    def on_input_changed(self) -> None:
        self._select()

    def on_input_submitted(self) -> None:
        self.options.focus()

    def action_find(self) -> None:
        self.search.focus()

    def action_filter(self) -> None:
        self.filter = _after(self.filter, list(FILTERS))
        self._select()

    def action_order(self) -> None:
        self.order = _after(self.order, list(ORDERS))
        self._select()

    def action_turn(self, pages: int) -> None:
        first = max(self._first + pages * max(self.options.size.height, 1), 0)
        if first < len(self.found):
            self._first = first
            self.action_lay_out(0)

    def action_scroll_details(self, lines: int) -> None:
        self.details.scroll_relative(y=lines, animate=False)

    def on_option_list_option_selected(self) -> None:
        self.action_flip()

    def action_flip(self) -> None:
        if not (row := self.row) or self._busy:
            return
        if not row.number:
            self._tell("The file of candidates marks this one as false.", prose.WARNING)
        elif self.flipped.pop(row.axiom, None) is None:
            self.flipped[row.axiom] = not row.ticked
        self._warned = False
        self.action_lay_out()

    def action_confirm(self) -> None:
        if self._busy:
            return
        if lines := self.table.words([(row, self._ticked(row)) for row in self.page]):
            self._busy = True
            self._tell("Working…", QUIET)
            self.run_worker(self._record(lines))
        else:
            self._tell("This page is decided already. Flip a row to correct it.")

    async def _record(self, lines: Sequence[str]) -> None:
        replies = [await self._send(line) for line in lines]
        for row in self.page:
            self.flipped.pop(row.axiom, None)
        said = [paragraph for reply in replies for paragraph in reply.paragraphs]
        problem = next((paragraph for paragraph in said if paragraph.tone != "plain"), None)
        self._tell((problem or said[0]).text, prose.TONES[problem.tone][1] if problem else prose.GOOD)
        # Under these filters the next page moves up by itself.
        self._first += len(self.page) * (
            self.filter not in ("Open", "Unseen") and replies[0].ok and "confirm" in lines[0]
        )
        self._loads.request(self.table.load)

    def action_say(self, line: str) -> None:
        if not self._busy:
            self._busy, self.page = True, []
            self.run_worker(self._record([line]))

    def action_close(self) -> None:
        if self.search.has_focus:
            self.options.focus()
        elif self.flipped and not self._warned:
            self._warned = True
            self._tell("Your flips are not recorded yet. Enter confirms a page, and esc drops them.", prose.WARNING)
        else:
            self.finish()


def _after(current: str, choices: list[str]) -> str:
    return choices[(choices.index(current) + 1) % len(choices)]


def _fitted(text: str, width: int, style: str) -> Content:
    return one_line(text, style).truncate(width, ellipsis=True, pad=True)
