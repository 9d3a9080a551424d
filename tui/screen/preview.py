"""What a correction would do, before it is made."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from assistant.conversation.replies import Paragraph
from assistant.session.session import Session
from tui.screen import prose
from tui.screen.debounce import Debounced
from tui.screen.prose import Rows


class Preview(VerticalScroll):
    def __init__(self, session: Session, formal: bool) -> None:
        super().__init__()
        self.session, self.formal = session, formal
        self._text = Static()
        self._debounced: Debounced[Sequence[Paragraph]] = Debounced(
            self, self._show, lambda problem: self._show([Paragraph(problem, tone="error")])
        )

    def compose(self) -> ComposeResult:
        yield self._text

    def what_if(self, title: str, words: str, lead: Sequence[Paragraph] = ()) -> None:
        """With no words, only `lead` is shown."""
        self.border_title = prose.one_line(title)
        self._show([*lead, Paragraph("…" if words else "")])
        self._debounced.request(partial(self._ask, words, lead))

    def _ask(self, words: str, lead: Sequence[Paragraph]) -> Sequence[Paragraph]:
        return [*lead, *(self.session.send(f"what if {words}").paragraphs if words else ())]

    def _show(self, paragraphs: Sequence[Paragraph]) -> None:
        self._text.update(Rows(prose.paragraph_rows(paragraphs, self.formal)))
        self.scroll_home(animate=False)
