"""Changing or retracting one answer, with a preview of each way."""

from __future__ import annotations

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from assistant.conversation.attributes import readable
from assistant.conversation.ledger import Record
from assistant.conversation.replies import Paragraph
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.session.session import Session
from tui.screen import exchanges, prose
from tui.screen.controls import Chip, Dialog, Picker, chip_row
from tui.screen.counterexample import CounterexampleForm
from tui.screen.partial_yes import PartialYesForm
from tui.screen.preview import Preview
from tui.screen.prose import literal, one_line


@dataclass(frozen=True)
class Way:
    label: str
    words: str = ""
    form: str = ""
    """The answer whose form supplies the words."""


def change_to(record: Record, answer: str) -> Way:
    return Way(f"Change to {answer}", f"change {record.answer.number} to {answer}")


def ways(record: Record) -> list[Way]:
    question, live = record.answer.question, record.standing == "live"
    plain, forms = ["yes", "no", "unknown"], []
    if isinstance(question, ImplicationQuestion):
        plain = ["yes", *["impossible"] * bool(question.premise), "unknown"]
        forms = [Way("Change to no, with a counterexample…", form="no")]
        forms += [Way("Change to yes for only some of it…", form="yes only")] * (len(question.conclusion) > 1)
    changes = [change_to(record, answer) for answer in plain if not live or answer != record.said]
    retract = [Way("Retract it, and ask me again if need be", f"retract {record.answer.number}")] * live
    return [*retract, *forms, *changes]


class Correction(Dialog[str]):
    AUTO_FOCUS = "Picker"

    def __init__(self, session: Session, record: Record, formal: bool) -> None:
        super().__init__()
        while record.standing == "replaced" and record.successor:
            record = session.ledger.records[record.successor]
        self.session, self.record = session, record
        self.asked = exchanges.asked(record, session.position.names, formal)
        self.ways = ways(record)
        self.options = Picker(*(one_line(way.label) for way in self.ways))
        self.preview = Preview(session, formal)

    def compose(self) -> ComposeResult:
        ended = self.record.fate
        with Vertical(classes="dialog tall") as frame:
            frame.border_title = f"Correct answer {self.record.answer.number}"
            yield Static(literal(self.asked, "bold"))
            said = Content.assemble("You said ", literal(self.record.said, prose.KEY), f" ({ended})" * bool(ended))
            yield Static(said, classes="lead")
            yield self.options
            yield self.preview
            chips = [Chip("Do it", "enter", id="apply"), Chip("Leave it as it is", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"))

    @property
    def way(self) -> Way:
        return self.ways[self.options.highlighted or 0]

    def on_option_list_option_highlighted(self) -> None:
        lead = [Paragraph("Enter opens the form. You will see here what it would change.")] * bool(self.way.form)
        self.preview.what_if("What that would do", self.way.words, lead)

    def on_option_list_option_selected(self) -> None:
        self.action_apply()

    def action_apply(self) -> None:
        question, number = self.record.answer.question, self.record.answer.number
        if not self.way.form or not isinstance(question, ImplicationQuestion):
            self.finish(self.way.words)
        elif self.way.form == "no":
            self.app.push_screen(CounterexampleForm(self.session, question, self.asked, (), number), self._offer)
        else:
            self.app.push_screen(
                PartialYesForm(self.asked, readable(question.conclusion, self.session.position.names)), self._offer
            )

    def _offer(self, answer: str | None) -> None:
        """What a form gave becomes one more way, so that it too is seen before it is done."""
        if answer:
            self.ways.append(change_to(self.record, answer))
            self.options.add_option(one_line(self.ways[-1].label))
            self.options.highlighted = len(self.ways) - 1
