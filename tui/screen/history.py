"""Every answer, to search and to pick one for correction."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical
from textual.content import Content
from textual.widgets import OptionList, Static

from assistant.conversation.ledger import Record
from assistant.conversation.replies import Paragraph
from assistant.owl import english
from assistant.session.session import Session
from tui.screen import exchanges
from tui.screen.controls import Chip, Dialog, Field, Picker, chip_row
from tui.screen.correction import Correction
from tui.screen.preview import Preview
from tui.screen.prose import QUIET, Row, Rows, literal, one_line

MOST_LISTED = 200


def matches(record: Record, query: str) -> bool:
    notes = " ".join(note.data["text"] for note in record.notes)
    text = f"{record.asked} {record.said} {record.fate} {record.event.expert} {notes}".casefold()
    return all(word in text or word.lstrip("#") == str(record.answer.number) for word in query.casefold().split())


class History(Dialog[str]):
    AUTO_FOCUS = "Field"

    def __init__(self, session: Session, formal: bool) -> None:
        super().__init__()
        self.session, self.formal = session, formal
        self.records = list(session.ledger.records.values())[::-1]
        self.listed: list[Record] = []
        self.search = Field(placeholder="a word, a name or a number")
        self.options = Picker()
        self.preview = Preview(session, formal)
        self.frame = Vertical(classes="dialog tall")

    def compose(self) -> ComposeResult:
        with self.frame:
            yield HorizontalGroup(Static("Search", classes="label"), self.search, classes="lead")
            yield self.options
            yield self.preview
            chips = [Chip("Change or retract…", "enter", id="correct"), Chip("Close", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"))

    def on_mount(self) -> None:
        self.options.can_focus = False
        self.on_input_changed()

    def on_input_changed(self) -> None:
        query = self.search.value
        found = [record for record in self.records if matches(record, query)]
        found.sort(key=lambda record: str(record.answer.number) != query.strip(" #"))
        self.listed = found[:MOST_LISTED]
        total = english.count(len(self.records), "answer")
        shown = total if len(self.listed) == len(self.records) else f"{len(self.listed)} of {total}"
        self.frame.border_title = f"History: {shown}, latest first"
        self.options.set_options(map(self._entry, self.listed))
        self.options.highlighted = 0 if self.listed else None
        if not self.listed:
            self.preview.what_if(
                "", "", [Paragraph("No answer matches." if self.records else "Nothing is answered yet.")]
            )

    def _entry(self, record: Record) -> Rows:
        ended = record.fate
        question = one_line(exchanges.asked(record, self.session.position.names, self.formal), "strike" * bool(ended))
        said = one_line(record.said, "strike" if ended else "bold")
        body = Content.assemble(question, " › ", said, (f"  ({ended})" if ended else "", QUIET))
        return Rows([Row(body, literal(f"{record.answer.number:>{len(str(len(self.records)))}}  ", "bold"))])

    @property
    def record(self) -> Record | None:
        place = self.options.highlighted
        return self.listed[place] if place is not None and place < len(self.listed) else None

    def on_option_list_option_highlighted(self) -> None:
        if record := self.record:
            number, live = record.answer.number, record.standing == "live"
            when = record.event.time[:16].replace("T", " ")
            lead = [Paragraph(f"Note: {note.data['text']}") for note in record.notes]
            lead.append(Paragraph("If you retract it:" if live else f"It was {record.fate}."))
            title = f"Answer {number}, by {record.event.expert}, {when} UTC"
            self.preview.what_if(title, f"retract {number}" if live else "", lead)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_correct()

    def on_input_submitted(self) -> None:
        self.action_correct()

    def action_correct(self) -> None:
        if self.record and self.is_active:
            self.app.push_screen(Correction(self.session, self.record, self.formal), self._corrected)

    def _corrected(self, words: str | None) -> None:
        if words:
            self.call_later(self.finish, words)
