"""The waiting question, with its answers as buttons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.message import Message
from textual.widgets import Button, Static

from assistant.conversation.replies import Prompt
from assistant.owl import english
from tui.screen import prose
from tui.screen.controls import Chip
from tui.screen.prose import Row, Rows, literal

MOST_BUTTONS = 7
LETTERS = {"yes": "y", "no": "n", "yes only": "o", "impossible": "i", "skip": "s", "unknown": "u"}


@dataclass(frozen=True)
class Offer:
    """A button. Its key, typed alone on the line, says the same words."""

    label: str
    words: str
    key: str = ""


ENDING = (Offer("Export the result", "export"), Offer("Audit log", "transcript"), Offer("Summary", "status"))
GO_ON = Offer("Go on with the repaired ontology", "go on")


def offers(prompt: Prompt | None, *, work_waits: bool = False) -> list[Offer]:
    if prompt is None:
        return [*[GO_ON] * work_waits, *ENDING[: 2 if work_waits else None], Offer("Quit", "quit")]
    if prompt.question is None:
        return [Offer("Choose from the class tree", "add"), *(Offer(c.words, c.words) for c in prompt.choices)]
    answers = [Offer(c.label, c.words.strip(), LETTERS.get(c.words.strip(), "")) for c in prompt.choices]
    return [*answers, Offer("Why?", "why")]


def invitation(prompt: Prompt | None, offered: Sequence[Offer]) -> str:
    """What the empty input line says."""
    if prompt is None:
        return "You can still ask why, or change any answer"
    if prompt.question is None:
        return "Press Enter for the class tree, or type names between commas"
    return f"Answer in your own words, or type {english.join([offer.key for offer in offered if offer.key], 'or')}"


class QuestionCard(VerticalGroup):
    @dataclass
    class Chosen(Message):
        words: str

    def __init__(self) -> None:
        super().__init__()
        self.offers: Sequence[Offer] = ()
        self._text = Static(id="asked")
        self._details = Static(id="details")
        self._scroller = VerticalScroll(self._text, self._details, can_focus=False)
        # Relabelled for each question, which is much quicker than mounting new ones.
        self._chips = [Chip(id=f"offer-{place}") for place in range(MOST_BUTTONS)]

    def compose(self) -> ComposeResult:
        yield self._scroller
        yield HorizontalGroup(*self._chips, classes="chips")

    def show(self, prompt: Prompt | None, offered: Sequence[Offer], number: int, formal: bool) -> None:
        self.offers = offered
        self.set_class(prompt is None, "finished")
        self.border_title = "Finished" if prompt is None else f"Question {number}" if prompt.question else "To begin"
        text = "No question is left." if prompt is None else prompt.formal if formal and prompt.formal else prompt.text
        self._text.update(Rows([Row(literal(text, "bold"))]))
        self._details.update(Rows(prose.paragraph_rows(prompt.details if prompt else (), formal)))
        self._details.display = bool(prompt and prompt.details)
        self._scroller.scroll_home(animate=False, immediate=True)
        for place, chip in enumerate(self._chips):
            chip.display = place < len(offered)
            if chip.display:
                chip.relabel(offered[place].label, offered[place].key)
        self.call_after_refresh(self._note_overflow)

    def on_resize(self) -> None:
        self.call_after_refresh(self._note_overflow)

    def _note_overflow(self) -> None:
        self._scroller.can_focus = self._scroller.max_scroll_y > 0
        subtitle = "shift+↓ shows more" if self._scroller.can_focus else ""
        if subtitle != (self.border_subtitle or ""):
            self.border_subtitle = subtitle

    def scroll_details(self, lines: int) -> None:
        self._scroller.scroll_relative(y=lines, animate=False)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        for chip, offer in zip(self._chips, self.offers, strict=False):
            if chip is event.button:
                self.post_message(self.Chosen(offer.words))
