"""The main screen: the conversation, the waiting question, the input line and the side panel."""

from __future__ import annotations

import asyncio
import contextlib
import math
import time
from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, HorizontalGroup
from textual.content import Content
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Footer, Static

from assistant.conversation.options import Launch
from assistant.conversation.replies import Panel, Paragraph, Reply
from assistant.dialogues.exploration.answers import Counterexample
from tui.screen import forms, keys, prose, question
from tui.screen.activity import Activity
from tui.screen.conversation import Conversation
from tui.screen.dispatcher import Dispatcher, Utterance
from tui.screen.exchanges import Exchange
from tui.screen.header import TopLine
from tui.screen.line import InputLine
from tui.screen.opening import Opening
from tui.screen.question import QuestionCard
from tui.screen.side import SidePanel
from tui.typeahead import WITHHELD

ROOM_FOR_PANEL = 100
ROOM_FOR_ALL_KEYS = 120
PAINT_SECONDS = 2
SENTENCE_STARTS = ("actually", "all", "both", "it", "not", "only", "they")
"""Of the plain sentences that replies suggest."""


class ChatScreen(Screen[None]):
    AUTO_FOCUS = "InputLine"
    BINDINGS: ClassVar[list[BindingType]] = [*keys.CHAT]

    @dataclass
    class Relaunch(Message):
        launch: Launch

    def __init__(self, opening: Opening, *, guided: bool = False) -> None:
        """If `guided`, an exploration without attributes opens the class tree unasked."""
        super().__init__()
        self._guided = guided
        self.session = opening.session.result()
        self.session.meet()
        prose.FIRST_WORDS.update((word.name for word in self.session.vocabulary.words), SENTENCE_STARTS)
        self.prompt = self.session.greeting.prompt
        """The question on the screen."""
        self.formal = False
        self.dispatcher = Dispatcher(self.session, self)
        self.conversation = Conversation(self.session)
        self.card = QuestionCard()
        self.line = InputLine(self.session)
        self.side = SidePanel()
        self.activity = Activity(opening)
        self.top = TopLine(f"{self.session.dialogue.gerund} {self.session.setting.health.files}")
        self._forms = forms.Forms(self, self.session, self.say, self.draft, self.dispatcher.ask)
        self._panel_wanted: bool | None = None
        self._withheld = ""
        self._last_typed = -math.inf

    def compose(self) -> ComposeResult:
        yield self.top
        yield Horizontal(self.conversation, self.side, id="body")
        yield self.card
        yield HorizontalGroup(Static("›", id="caret"), self.line, id="entry")
        yield self.activity
        yield Footer(compact=True)

    def on_mount(self) -> None:
        self._place_panel()
        self._show_question()
        self.run_worker(self._converse)  # type: ignore[arg-type]

    async def _converse(self) -> None:
        await self._painted()
        if self._guided and self.prompt and self.prompt.question is None:
            self.say("add")
        await self.dispatcher.run()

    # From the expert

    def say(self, text: str | None, begun: float = math.inf) -> None:
        """Every line, button, key and form ends here, in words."""
        if text is not None:
            self.line.focus()
            self.dispatcher.post(Utterance(text, begun, exact=True))

    def on_input_line_said(self, said: InputLine.Said) -> None:
        self._withheld = ""
        if said.utterance.text:
            self.dispatcher.post(said.utterance)
        elif self.prompt and self.prompt.question is None:
            self.say("add")

    def on_question_card_chosen(self, chosen: QuestionCard.Chosen) -> None:
        self.say(chosen.words, chosen.time)

    def on_input_line_hinted(self, hinted: InputLine.Hinted) -> None:
        held = self._withheld and self._withheld == self.line.value
        self.activity.hint(prose.literal(f"{WITHHELD} Enter sends it.", prose.WARNING) if held else hinted.hint)

    def claim(self, event: events.Event) -> None:
        """Whatever has the focus, text goes to the input line. Space is left to press a button."""
        typed = isinstance(event, events.Key) and event.is_printable and event.character != " "
        if typed or isinstance(event, events.Paste):
            self._last_typed = event.time
            self.set_focus(self.line, scroll_visible=False)

    def on_click(self, event: events.Click) -> None:
        if "words" in event.style.meta:
            self.draft(event.style.meta["words"])
        elif "answer" in event.style.meta:
            self._forms.correct(event.style.meta["answer"], self.formal)

    def draft(self, text: str | None) -> None:
        """Put words on the line for the expert to finish."""
        if text is not None:
            self.line.focus().put(text)

    # What the dispatcher asks

    def take(self, utterance: Utterance) -> str | None:
        text = utterance.text
        text = next((offer.words for offer in self.card.offers if offer.key == text.lower()), text)
        command = self.session.vocabulary.read(text)
        if command and command.is_bare("formal"):
            self.action_formal()
        elif not (command and command.is_bare("more") and self.conversation.unfold_latest()):
            # A form that opened now would cut in two what is already being typed.
            typing_on = self._last_typed > utterance.ended
            return text if typing_on or not command or not self._forms.open_for(command, self.prompt) else None
        return None

    def withhold(self, text: str) -> None:
        if self.line.value:
            self.conversation.add(Exchange(text, (Paragraph(WITHHELD, tone="warning"),)))
        else:
            self._withheld = text
            self.line.hold(text)

    def working(self, busy: bool) -> None:
        (self.activity.start if busy else self.activity.stop)()

    async def show_reply(self, text: str, reply: Reply) -> None:
        if reply.action == "quit":
            self.app.exit()
            return
        if reply.launch:
            self.post_message(self.Relaunch(reply.launch))
            return
        record = self.session.ledger.records[reply.answer] if reply.answer else None
        paragraphs = reply.paragraphs[1:] if reply.read else reply.paragraphs  # The reading goes beside the line.
        self.conversation.add(Exchange(text, paragraphs, record, read=reply.read))
        if reply.proposal and not self.line.value:
            self.line.focus().hold(reply.proposal)
        if reply.prompt != self.prompt:
            self.prompt, self.dispatcher.asked_at = reply.prompt, math.inf
        if reply.changed:
            self._show_question()
        await self._painted()

    def show_panel(self, panel: Panel) -> None:
        self.top.panel = panel
        responses = (answer.response for answer in self.session.ledger.state.answers)
        self.side.show(panel, [r.name for r in responses if isinstance(r, Counterexample) and not r.member_of])

    def _show_question(self) -> None:
        waits = self.session.waiting_work is not None
        offered = question.offers(self.prompt, work_waits=waits)
        self.card.show(self.prompt, offered, self.session.ledger.next_number, self.formal)
        self.line.placeholder = question.invitation(self.prompt, offered)

    async def _painted(self) -> None:
        if self.is_active:
            painted = asyncio.Event()
            self.call_after_refresh(painted.set)
            with contextlib.suppress(TimeoutError):  # A dialog that opens and closes meanwhile takes the call with it.
                await asyncio.wait_for(painted.wait(), PAINT_SECONDS)
        self.dispatcher.asked_at = min(self.dispatcher.asked_at, time.monotonic())

    # Keys

    def action_say(self, text: str) -> None:
        self.say(text)

    def action_help(self) -> None:
        self._forms.show_help()

    def action_history(self) -> None:
        self._forms.show_history(self.formal)

    def action_sheet(self) -> None:
        self.say("sheet")

    def action_unfold(self) -> None:
        self.conversation.unfold_latest()

    def action_formal(self) -> None:
        self.formal = self.conversation.formal = self.side.formal = not self.formal
        self.conversation.redraw()
        self.side.redraw()
        self._show_question()
        now = "Manchester syntax" if self.formal else "English"
        self.activity.hint(
            Content.assemble((f"Axioms are in {now}.  ", prose.QUIET), prose.key_hints(("f3", "switches back")))
        )

    def action_panel(self) -> None:
        self._panel_wanted = not self.side.display
        self._place_panel()

    def on_resize(self) -> None:
        self._place_panel()

    def _place_panel(self) -> None:
        self.side.display = self.app.size.width >= ROOM_FOR_PANEL if self._panel_wanted is None else self._panel_wanted
        self.top.in_words = not self.side.display
        self.query_one(Footer).compact = self.app.size.width < ROOM_FOR_ALL_KEYS
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "sheet":
            return "sheet" in self.session.vocabulary
        return action != "if_wide" or self.app.size.width >= ROOM_FOR_ALL_KEYS

    def action_if_wide(self, text: str) -> None:
        self.say(text)

    def action_page(self, where: str) -> None:
        (self.side if self.side.has_focus else self.conversation).page(where)

    def action_details(self, lines: int) -> None:
        self.card.scroll_details(lines)

    def action_cancel(self) -> bool:
        """Whether there was anything to cancel or to clear."""
        if self.dispatcher.busy:
            self.dispatcher.cancel()
            return True
        typed, self.line.value = self.line.value, ""
        self.line.focus()
        return bool(typed)
