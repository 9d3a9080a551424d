"""The conversation so far."""

from __future__ import annotations

from collections.abc import Iterator

from textual import events
from textual.content import Content
from textual.strip import Strip
from textual.visual import Visual

from assistant.conversation.events import Event
from assistant.conversation.replies import Paragraph
from assistant.session.session import Session
from tui.screen import exchanges, prose
from tui.screen.exchanges import Exchange
from tui.screen.feed import Feed
from tui.screen.prose import BLANK, QUIET, Row, clickable, literal


class Conversation(Feed, can_focus=False):
    rests_on_bottom = True

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.formal = False
        greeting = session.greeting
        self._exchanges: list[Exchange | Event] = [] if greeting.changed else list(session.journal.events)
        self._drawn: dict[int, str] = {}
        """What had become of each block's answer when it was drawn."""
        self.add(Exchange("", greeting.paragraphs))

    def exchange(self, index: int) -> Exchange:
        found = self._exchanges[index]
        if isinstance(found, Event):
            found = self._exchanges[index] = exchanges.recalled(found, self.session)
        return found

    def add(self, exchange: Exchange) -> None:
        self._exchanges.append(exchange)
        self.set_count(len(self._exchanges))
        if self.is_mounted:
            for index in [index for index, drawn in self._drawn.items() if drawn != self._standing(index)]:
                self._strips.pop(index, None)
            self.go_to(len(self._exchanges) - 1)

    def on_mount(self) -> None:
        self.go_to(len(self._exchanges) - 1)

    def render_line(self, y: int) -> Strip:
        if y == self.size.height - 1 and round(self.scroll_y) < self.max_scroll_y:
            cue = clickable(Content("  ▾ ") + prose.key_hints(("pgdn", "more below")), page=True)
            return Visual.to_strips(self, cue, self.size.width, 1, self.visual_style, pad=True)[0]
        return super().render_line(y)

    def unfold_latest(self) -> bool:
        """Open the folded lists of the latest reply, if it has any."""
        index = len(self._exchanges) - 1
        latest = self.exchange(index)
        folded = [
            place
            for place, paragraph in enumerate(latest.paragraphs)
            if prose.lines_shown(paragraph, latest.unfolded.get(place, 0)) < len(paragraph.lines)
        ]
        for place in folded:
            self._unfold(index, place)
        return bool(folded)

    def on_click(self, event: events.Click) -> None:
        if "page" in event.style.meta:
            self.page("down")
        elif "unfold" in event.style.meta:
            event.stop()
            self._unfold(self.block_at(event.y - self.gutter.top)[0], event.style.meta["unfold"])

    def _unfold(self, index: int, place: int) -> None:
        unfolded = self.exchange(index).unfolded
        unfolded[place] = unfolded.get(place, 0) + 1
        self.redraw([index])

    def _standing(self, index: int) -> str:
        record = self.exchange(index).record
        return record.fate if record else ""

    def block(self, index: int, width: int) -> Iterator[Row]:
        exchange = self.exchange(index)
        paragraphs = exchange.paragraphs
        if index:
            yield BLANK
        if record := exchange.record:
            self._drawn[index] = ended = record.fate
            number, struck = record.answer.number, "strike dim" if ended else ""
            question = exchanges.asked(record, self.session.position.names, self.formal)
            yield Row(literal(question, struck or "bold"), literal("? ", QUIET))
            receipt = literal(f"✗ answer {number}, {ended}" if ended else f"✓ answer {number}", QUIET)
            said = Content.assemble(_typed(exchange, record.said, struck), "  ", receipt)
            yield Row(clickable(said, answer=number), literal("› ", prose.KEY))
            paragraphs = tuple(Paragraph("") if p.text == f"Recorded as answer {number}." else p for p in paragraphs)
        elif exchange.said:
            yield Row(_typed(exchange, exchange.said[:1000]), literal("› ", prose.KEY))
        rows = prose.paragraph_rows(
            paragraphs, self.formal, indent="  ", unfolded=exchange.unfolded, spaced=not exchange.said
        )
        yield from (Row(row.body.stylize(QUIET), row.mark) for row in rows) if self._standing(index) else rows


def _typed(exchange: Exchange, standard: str, struck: str = "") -> Content:
    """The line, and beside it how it was read."""
    if not exchange.read:
        return literal(standard, struck or prose.KEY)
    typed, read = literal(exchange.said[:1000], struck), literal(exchange.read[:1000], struck or prose.KEY)
    return Content.assemble(typed, literal("  read as ", QUIET), read)
