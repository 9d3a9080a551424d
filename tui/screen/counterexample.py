"""The counterexample form: a name, and has, lacks or unknown for each attribute."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import HorizontalGroup, VerticalGroup
from textual.content import Content
from textual.message import Message
from textual.widgets import Input, OptionList, Static

from assistant.conversation.answers import spelled
from assistant.conversation.attributes import readable
from assistant.dialogues.exploration.answers import Counterexample, ImplicationQuestion
from assistant.dialogues.exploration.draft import Draft, complete_draft
from assistant.dialogues.exploration.engine import individuals
from assistant.dialogues.exploration.position import Exploration
from assistant.owl import english
from assistant.session.session import Session
from tui.screen import keys, prose
from tui.screen.controls import Chip, Dialog, Field, chip_row
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, Row, Rows, clickable, literal, one_line

VALUES = {"has": prose.GOOD, "lacks": prose.ERROR, "unknown": ""}
WIDEST_NAME = 26
MOST_SUGGESTED = 5
MOST_NAMED = 4


class AttributeList(OptionList):
    """What the expert has chosen, and what is locked because the question or logic settles it."""

    BINDINGS: ClassVar[list[BindingType]] = [*keys.ATTRIBUTES]

    class Changed(Message):
        pass

    def __init__(self, labels: Mapping[str, str], question: ImplicationQuestion, chosen: dict[str, str]) -> None:
        self.labels = labels
        self.asked = spelled(question.conclusion)
        self.given = dict.fromkeys(spelled(question.premise), "has")
        self.given |= dict.fromkeys(self.asked, "lacks") if len(self.asked) == 1 else {}
        self.names = list(dict.fromkeys([*spelled(question.premise), *self.asked, *labels]))
        self.chosen = {name: value for name, value in chosen.items() if name not in self.given}
        self.entailed: dict[str, str] = {}
        self._name_width = min(WIDEST_NAME, max(map(cell_len, labels.values())))
        super().__init__(*map(self._row, self.names), classes="limited")
        self.highlighted = next((place for place, name in enumerate(self.names) if name not in self.given), 0)

    def having(self, value: str) -> list[str]:
        return [name for name, chosen in self.chosen.items() if chosen == value]

    def follow(self, draft: Draft) -> None:
        known = dict.fromkeys(draft.has, "has") | dict.fromkeys(draft.lacks, "lacks")
        before, self.entailed = self.entailed, {n: v for n, v in known.items() if n not in self.chosen}
        for name, _ in before.items() ^ self.entailed.items():
            self._redraw(name)

    def action_mark(self, value: str) -> None:
        name = self.names[self.highlighted or 0]
        if name in self.given or name in self.entailed:
            self.app.bell()
            return
        self.chosen[name] = value
        if value == "unknown":
            del self.chosen[name]
        self._redraw(name)
        self.post_message(self.Changed())

    def action_cycle(self, step: int) -> None:
        values = list(VALUES)
        now = self.chosen.get(self.names[self.highlighted or 0], "unknown")
        self.action_mark(values[(values.index(now) + step) % len(values)])

    def action_cursor_up(self) -> None:
        if self.highlighted:
            super().action_cursor_up()
        else:
            self.screen.focus_previous()

    async def _on_click(self, event: events.Click) -> None:
        event.prevent_default()
        if "option" in event.style.meta:
            self.highlighted = event.style.meta["option"]
        if "value" in event.style.meta:
            self.action_mark(event.style.meta["value"])

    def _redraw(self, name: str) -> None:
        self.replace_option_prompt_at_index(self.names.index(name), self._row(name))

    def _row(self, name: str) -> Content:
        locked = self.given.get(name) or self.entailed.get(name)
        now = locked or self.chosen.get(name, "unknown")
        cells = []
        for value, colour in VALUES.items():
            if value == now:
                cell = Content.styled(f"{'■' if locked else '●'} {value}", f"bold {colour}")
            else:
                cell = Content(" " * (len(value) + 2)) if locked else Content.styled(f"○ {value}", QUIET)
            cells.append(clickable(cell, value=value))
        why = (
            "locked: as asked"
            if name in self.given
            else "locked: follows"
            if locked
            else "asked about" * (name in self.asked)
        )
        label = one_line(self.labels.get(name, name)).truncate(self._name_width, ellipsis=True)
        return Content("  ").join([label.pad_right(self._name_width - label.cell_length), *cells, literal(why, QUIET)])


class CounterexampleForm(Dialog[str]):
    """Ends in the words of the answer. `correcting` is the number of the answer that they are to replace."""

    AUTO_FOCUS = "Field"

    def __init__(
        self,
        session: Session,
        question: ImplicationQuestion,
        asked: str,
        offered: Sequence[str] = (),
        correcting: int | None = None,
    ) -> None:
        super().__init__()
        self.session, self.asked, self.offered, self.correcting = session, asked, offered, correcting
        old = session.ledger.records[correcting].answer.response if correcting else None
        name, chosen = "", {}
        if isinstance(old, Counterexample):
            name, chosen = old.name, dict.fromkeys(spelled(old.has), "has") | dict.fromkeys(spelled(old.lacks), "lacks")
        self.name_field = Field(name, "something new, or something known")
        attributes = session.position.state.attributes
        labels = dict(zip(spelled(attributes), readable(attributes, session.position.names), strict=True))
        self.attributes = AttributeList(labels, question, chosen)
        self.suggested = Static(id="suggested")
        self.sign = Static(id="sign")
        self.question = question
        self._drafts: Debounced[tuple[Draft, list[str]]] = Debounced(self, self._show, self._show_problem)
        self._draft = Draft()
        self._matches = list(offered)
        self._recording = False

    def compose(self) -> ComposeResult:
        with VerticalGroup(classes="dialog") as frame:
            frame.border_title = "Give a counterexample"
            yield Static(literal(self.asked, "bold"), classes="lead")
            yield HorizontalGroup(Static("Name", classes="label"), self.name_field)
            yield self.suggested
            yield self.attributes
            yield self.sign
            chips = [Chip("Record", "enter", id="record"), Chip("Cancel", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "move"), ("h", "has"), ("l", "lacks"), ("u", "unknown"))

    def on_mount(self) -> None:
        self._redo()

    def on_input_changed(self) -> None:
        self._redo()

    def on_attribute_list_changed(self) -> None:
        self._redo()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.action_record()

    def on_option_list_option_selected(self) -> None:
        self.action_record()

    def on_click(self, event: events.Click) -> None:
        if "name" in event.style.meta:
            self.name_field.focus().put(event.style.meta["name"])

    def on_key(self, event: events.Key) -> None:
        typed = self.name_field.value
        matches = [name for name in self._matches if name.casefold().startswith(typed.casefold())]
        if event.key == "tab" and self.name_field.has_focus and matches and typed not in matches:
            event.stop()
            event.prevent_default()
            self.name_field.put(matches[0])

    def action_move(self, how: str) -> None:
        self.attributes.focus()

    def action_record(self) -> None:
        draft, self._recording = self._draft, self._drafts.pending
        if self._recording:
            return
        if not self.name_field.value.strip():
            self.name_field.focus()
        elif draft.words and (draft.refutes or draft.problem):
            self.finish(draft.words)
        else:
            self.attributes.focus()

    def _redo(self) -> None:
        name, has, lacks = self.name_field.value.strip(), *map(self.attributes.having, ("has", "lacks"))
        self._drafts.request(
            lambda: (
                self._follow(name, has, lacks),
                individuals(self.session.context, name, self.offered) if name else list(self.offered),
            )
        )

    def _show_problem(self, problem: str) -> None:
        self._show((Draft(problem=problem), []))

    def _follow(self, name: str, has: Collection[str], lacks: Collection[str]) -> Draft:
        with self.session.attention() as position:
            assert isinstance(position, Exploration)
            return complete_draft(position, self.question, name, has, lacks, self.correcting)

    def _show(self, found: tuple[Draft, list[str]]) -> None:
        self._draft, self._matches = found
        self.attributes.follow(self._draft)
        name = self.name_field.value.strip()
        names = [clickable(one_line(n, prose.TYPED), name=n) for n in self._matches[:MOST_SUGGESTED] if n != name]
        if names:
            lead = literal("Known: " if name else "Could serve: ", QUIET)
            self.suggested.update(
                Content.assemble(lead, Content(", ").join(names), "  ", prose.key_hints(("tab", "completes")))
            )
        else:
            what = (
                "A class: some member of it" if self._draft.member else "Already known" if self._draft.known else "New"
            )
            self.suggested.update(literal(what if name else "", QUIET))
        mark, text, style = self._verdict(name)
        self.sign.update(Rows([Row(prose.sentence(text, style), literal(f"{mark} ", style))]))
        if self._recording:
            self.action_record()

    def _verdict(self, name: str) -> tuple[str, str, str]:
        draft = self._draft
        if draft.problem:
            way_on = " Enter shows what it would change." if self.correcting else " Enter shows why."
            return "✗", draft.problem + way_on * bool(draft.words and name), prose.ERROR
        if draft.refutes:
            return ("✓", f"{name} refutes the question.", prose.GOOD) if name else ("…", "It needs a name.", "")
        if open_ := [self.attributes.labels.get(a, a) for a in self.attributes.asked if a not in draft.has]:
            which = english.join(open_, "or") if len(open_) <= MOST_NAMED else "one of those that are asked about"
            return "…", f"It refutes nothing yet: it has to lack {which}.", prose.WARNING
        return "✗", "It refutes nothing: it has all that the question asks for.", prose.ERROR
