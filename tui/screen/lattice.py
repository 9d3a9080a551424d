"""The lattice browser: one concept at a time, between its more general and its more specific neighbours."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from assistant.owl import english
from assistant.session.session import Session
from tui.screen import keys, prose
from tui.screen.controls import Chip, Dialog, chip_row
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, Row, Rows, literal, one_line

if TYPE_CHECKING:
    from assistant.lattice.browsing import Browser, Concept

MOST_NAMES = 300


@dataclass(frozen=True)
class View:
    concept: Concept
    upper: Sequence[Concept]
    lower: Sequence[Concept]


def listed(names: Sequence[str], most: int = MOST_NAMES) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


class Neighbours(OptionList):
    """The arrow keys run on from the end of one list into the other."""

    def action_cursor_up(self) -> None:
        if self.highlighted:
            super().action_cursor_up()
        elif (upper := self.screen.query_one("#upper", OptionList)) is not self and upper.can_focus:
            upper.focus().action_last()

    def action_cursor_down(self) -> None:
        if self.highlighted != self.option_count - 1:
            super().action_cursor_down()
        elif (lower := self.screen.query_one("#lower", OptionList)) is not self and lower.can_focus:
            lower.focus().action_first()


class LatticeBrowser(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [*keys.LATTICE]

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.upper, self.lower = Neighbours(id="upper"), Neighbours(id="lower")
        self.about = Static("Working out the concepts…")
        self.frame = VerticalScroll(self.about, id="concept")
        self._browser: Browser | None = None
        self._trail: list[View] = []
        self._views: Debounced[View] = Debounced(
            self, self._arrive, lambda text: self.about.update(literal(text, prose.ERROR))
        )

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog tall") as frame:
            frame.border_title = "Concept lattice"
            yield self.upper
            yield self.frame
            yield self.lower
            chips = [
                Chip("Top", "t", id="top"),
                Chip("Bottom", "b", id="bottom"),
                Chip("Back", "⌫", id="back"),
                Chip("Close", "esc", id="close"),
            ]
            yield chip_row(chips, ("↑↓", "choose"), ("enter", "go there"))

    def on_mount(self) -> None:
        self.action_top()

    def action_top(self) -> None:
        self._views.request(partial(self._look, "top"))

    def action_bottom(self) -> None:
        self._views.request(partial(self._look, "bottom"))

    def action_back(self) -> None:
        if len(self._trail) > 1:
            self._trail.pop()
            self._arrive(self._trail.pop())

    def action_close(self) -> None:
        if self._views.pending:
            self.session.cancel()
        self.finish()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        view = self._trail[-1]
        concept = (view.upper if event.option_list is self.upper else view.lower)[event.option_index]
        self._views.request(partial(self._look, concept))

    def _look(self, where: Concept | str) -> View:
        from assistant.lattice.browsing import browse  # Most sessions never open the lattice.

        if self._browser is None:
            with self.session.attention() as position:
                self._browser = browse(position)
        browser = self._browser
        concept = where if not isinstance(where, str) else browser.top if where == "top" else browser.bottom
        return View(concept, browser.upper(concept), browser.lower(concept))

    def _arrive(self, view: View) -> None:
        self._trail.append(view)
        here = view.concept
        objects = english.count(len(here.extent), "object")
        self.frame.border_title = f"This concept: {objects}, {english.count(len(here.intent), 'attribute')}"
        rows = (("Attributes  ", here.intent, "none in common"), ("Objects     ", here.extent, "none is known"))
        self.about.update(
            Rows(Row(literal(listed(names) or none), literal(title, "bold")) for title, names, none in rows)
        )
        self._fill(self.upper, "↑ More general", "regardless of", here, view.upper)
        self._fill(self.lower, "↓ More specific", "with", here, view.lower)
        going_up = self.upper.has_focus and view.upper
        (self.upper if going_up or not view.lower else self.lower).focus()

    def _fill(self, options: OptionList, title: str, word: str, here: Concept, others: Sequence[Concept]) -> None:
        def entry(other: Concept) -> Content:
            differing = set(here.intent) ^ set(other.intent)
            names = [name for name in (*here.intent, *other.intent) if name in differing]
            objects = f"  {english.count(len(other.extent), 'object')}" + ": " * bool(other.extent)
            return Content.assemble(
                f"{word} ", one_line(listed(names, 4), "bold"), one_line(objects + listed(other.extent, 8), QUIET)
            )

        options.border_title = f"{title}: {len(others)}"
        options.can_focus = bool(others)
        options.set_options([*map(entry, others)] or [Option(literal("There is none.", QUIET), disabled=True)])
        options.action_first()
