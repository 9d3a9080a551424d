"""An exploration as it is told."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any

from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import File, Narrator
from assistant.conversation.replies import Panel, Paragraph, Prompt
from assistant.dialogues.exploration import changes, cross_table, overview, suggestions, wording
from assistant.dialogues.exploration.position import Exploration
from assistant.owl.document import Table
from assistant.owl.formats import tables


class ExplorationNarrator(Narrator[Exploration]):
    @cached_property
    def prompt(self) -> Prompt | None:
        position, found = self.position, self.position.progress
        if not position.state.attributes:
            return wording.ask_for_attributes(
                suggestions.suggest(position.setting.health, position.scope.within), position.names
            )
        if found.question is None:
            return None
        return wording.ask(position, *found.question)

    def opening(self) -> list[Paragraph]:
        return overview.opening(self.position)

    def closing(self) -> list[Paragraph]:
        return overview.closing(self.position)

    def why_asked(self) -> list[Paragraph]:
        return overview.why_asked(self.position)

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        return overview.status(self.position)

    def panel(self) -> Panel:
        return overview.panel(self.position)

    def remarks(self, before: Exploration) -> list[Paragraph]:
        if before.state.attributes != self.position.state.attributes:
            return overview.method(self.position)
        return changes.remarks(self.position, before)

    def file(self, filename: str, ledger: Ledger) -> File | None:
        if os.path.splitext(filename)[1].lower() not in tables.WRITTEN_EXTENSIONS:
            return None
        whole = cross_table.table(self.position)
        made_up = set(self.position.named.values())
        rows = [(name, row) for name, row in zip(whole.objects, whole.rows, strict=True) if name not in made_up]
        loaded = Table(tuple(name for name, _ in rows), whole.attributes, tuple(row for _, row in rows))
        return File("the cross table", tables.write_table(whole, filename), (), tables.write_table(loaded, filename))
