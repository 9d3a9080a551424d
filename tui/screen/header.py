"""The top line: what is being worked on, and how far the work has come."""

from __future__ import annotations

from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from assistant.conversation.replies import Panel
from tui.screen.prose import QUIET, one_line
from tui.screen.side import bar

BAR_WIDTH = 10


class TopLine(Widget):
    panel: reactive[Panel] = reactive(Panel(""))
    in_words = reactive(True)
    """False while the side panel says the same."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title

    def render(self) -> Content:
        width, fraction = self.size.width, self.panel.fraction
        gauge = Content() if fraction is None else Content(" ") + bar(fraction, BAR_WIDTH)
        text = self.panel.progress if self.in_words else ""
        most = max(width - len(self._title) - 2, width * 2 // 3) - gauge.cell_length
        progress = one_line(text if len(text) <= most else text.partition(". ")[0], QUIET)
        progress = progress.truncate(max(1, most), ellipsis=True)
        room = max(1, width - progress.cell_length - gauge.cell_length)
        title = one_line(self._title, "bold").truncate(max(1, room - 2), ellipsis=True)
        return Content.assemble(title.pad_right(room - title.cell_length), progress, gauge)
