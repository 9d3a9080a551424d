"""Choosing what to write, and where."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup
from textual.content import Content
from textual.widgets import Static

from assistant import shell
from assistant.conversation.quoting import quote
from assistant.conversation.setting import Setting
from assistant.owl import writing
from assistant.session import exporting
from assistant.session.session import Session
from tui.screen import prose
from tui.screen.controls import Chip, Dialog, Field, Picker, chip_row
from tui.screen.prose import QUIET, literal

KEEP_SYNTAX = " --keep-syntax"
PLAIN_PATH = r"[\w./~-]+"


@dataclass(frozen=True)
class Export:
    label: str
    ending: str
    """Of the file's name. {result} stands for what was done."""
    word: str = "export"
    flag: str = ""


PATCH = Export("A patch for your files, to apply and commit", "-{result}.patch")
EXPORTS = (
    Export("The ontology, for Protégé (RDF/XML)", "-{result}.owl"),
    Export("The ontology in Turtle", "-{result}.ttl"),
    Export("The ontology in functional syntax", "-{result}.ofn"),
    Export("The ontology in OBO", "-{result}.obo"),
    Export("Only the changes", "-changes.owl", flag=" --changes-only"),
)
LOGS = (
    Export("The audit log as a web page", "-log.html", "transcript"),
    Export("The audit log in Markdown", "-log.md", "transcript"),
    Export("The audit log that can be verified and resumed", "-log.jsonl", "transcript"),
)


def _ontologies(setting: Setting) -> list[Export]:
    """First what leaves the user's files as they are, apart from the changes."""
    if not exporting.can_patch(setting):
        return list(EXPORTS)
    first, *others = setting.ontology.documents
    if others:
        return [PATCH, *EXPORTS]
    extension = "".join(Path(first.name).suffixes[-2 if first.name.lower().endswith(".gz") else -1 :])
    label = f"An edited copy of {first.name}, in {exporting.syntax_name(first.syntax)}"
    copy = Export(label, "-{result}" + extension.replace("{", "{{").replace("}", "}}"), flag=KEEP_SYNTAX)
    converted = (export for export in EXPORTS if export.flag or writing.format_for(export.ending).name != first.syntax)
    return [PATCH, copy, *converted]


class ExportForm(Dialog[str]):
    AUTO_FOCUS = "Field"

    def __init__(self, session: Session, word: str) -> None:
        super().__init__()
        own = (Export(export.label, export.ending) for export in session.dialogue.exports)
        self.exports = [*_ontologies(session.setting), *own, *LOGS]
        stem = session.setting.sources[0].name.partition(".")[0]
        self.filenames = [stem + export.ending.format(result=session.dialogue.participle) for export in self.exports]
        self.options = Picker(*(literal(export.label) for export in self.exports), classes="limited")
        self.options.can_focus = False
        self.options.highlighted = next(place for place, export in enumerate(self.exports) if export.word == word)
        self.file = Field(self.filenames[self.options.highlighted or 0])
        self.sign = Static(id="sign")

    def compose(self) -> ComposeResult:
        with VerticalGroup(classes="dialog") as frame:
            frame.border_title = "Export"
            yield self.options
            yield HorizontalGroup(Static("File", classes="label"), self.file, id="file")
            yield self.sign
            chips = [Chip("Write it", "enter", id="write"), Chip("Cancel", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"))

    def on_option_list_option_highlighted(self, event: Picker.OptionHighlighted) -> None:
        proposed = self.filenames[event.option_index]
        if self.file.value in ("", *self.filenames):
            self.file.put(proposed)
        else:
            self.file.put(
                os.path.splitext(self.file.value.removesuffix(".sssom.tsv"))[0] + "".join(Path(proposed).suffixes)
            )

    def on_input_changed(self) -> None:
        path = os.path.abspath(shell.typed_path(self.file.value))
        if os.path.isfile(path):
            self.sign.update(literal("! There is such a file already. Writing replaces it.", prose.WARNING))
        else:
            self.sign.update(Content.assemble(("In ", QUIET), literal(os.path.dirname(path), QUIET)))

    def on_input_submitted(self) -> None:
        self.action_write()

    def on_option_list_option_selected(self) -> None:
        self.action_write()

    def action_write(self) -> None:
        export = self.exports[self.options.highlighted or 0]
        if name := shell.typed_path(self.file.value):
            # Whoever types another extension means that format.
            retyped = Path(name).suffix != Path(self.filenames[self.options.highlighted or 0]).suffix
            flag = "" if export.flag == KEEP_SYNTAX and retyped else export.flag
            self.finish(f"{export.word} {name if re.fullmatch(PLAIN_PATH, name) else quote(name)}{flag}")
