"""What can be said, with examples, and the keys."""

from __future__ import annotations

from collections.abc import Iterator

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical
from textual.content import Content
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from assistant.conversation.words import Vocabulary
from tui.screen import keys, prose
from tui.screen.controls import Chip, Dialog, Field, chip_row
from tui.screen.prose import Row, Rows, literal

EXAMPLE_WIDTH = 24


def topics(vocabulary: Vocabulary) -> dict[str, list[tuple[str, str]]]:
    found = vocabulary.help()
    bindings = (*keys.CHAT, *keys.LINE, *keys.APP)
    found["Keys"] = [(b.key.replace(",", ", "), f"{b.tooltip.rstrip('.')}.") for b in bindings if b.tooltip]
    found["Keys"].append(("ctrl+p", "Search all commands, and change the theme."))
    return found


class Help(Dialog[str]):
    """Ends in the example to put on the input line."""

    AUTO_FOCUS = "Field"

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        self.topics = topics(vocabulary)
        self.search = Field(placeholder="what you want to do")
        self.options = OptionList()

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog tall") as frame:
            frame.border_title = "Help: what you can say"
            yield HorizontalGroup(Static("Search", classes="label"), self.search, classes="lead")
            yield self.options
            chips = [Chip("Put it on the input line", "enter", id="use"), Chip("Close", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"))

    def on_mount(self) -> None:
        self.options.can_focus = False
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self.options.set_options(self._options(self.search.value.casefold().split()))
        self.options.action_first()

    def _options(self, wanted: list[str]) -> Iterator[Option]:
        for title, entries in self.topics.items():
            found = [e for e in entries if all(word in f"{title} {e[0]} {e[1]}".casefold() for word in wanted)]
            if found:
                yield Option(literal(title, "bold underline"), disabled=True)
            for example, meaning in found:
                shown, told = literal(example, "bold"), prose.sentence(meaning)
                rows = [Row(told, shown.pad_right(EXAMPLE_WIDTH - shown.cell_length))]
                if shown.cell_length >= EXAMPLE_WIDTH:
                    rows = [Row(shown), Row(told, Content(" " * EXAMPLE_WIDTH))]
                yield Option(Rows(rows), id=None if title == "Keys" else example)

    def on_input_submitted(self) -> None:
        self.action_use()

    def on_option_list_option_selected(self) -> None:
        self.action_use()

    def action_use(self) -> None:
        option = self.options.highlighted_option
        self.finish(option.id if option else None)
