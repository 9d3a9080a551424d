"""A repair as it is told."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from assistant.conversation.answers import AxiomQuestion
from assistant.conversation.narrator import Narrator
from assistant.conversation.replies import Panel, Paragraph, Prompt
from assistant.dialogues.repair import wording
from assistant.dialogues.repair.position import Repair
from assistant.owl import english
from assistant.owl.formats import manchester


class RepairNarrator(Narrator[Repair]):
    @cached_property
    def prompt(self) -> Prompt | None:
        repair, number = self.position, self.position.diagnosis.question
        if number is None:
            return None
        axiom, doubt = repair.faults.axioms[number], repair.diagnosis.doubt
        return Prompt(
            AxiomQuestion(axiom),
            english.question(axiom, repair.names),
            manchester.render(axiom, repair.names),
            tuple(wording.details(repair, number)),
            caveat=f"There may be conflicts that I could not find. {doubt}" if doubt else "",
        )

    def opening(self) -> list[Paragraph]:
        return wording.opening(self.position)

    @cached_property
    def _closing(self) -> list[Paragraph]:
        return wording.closing(self.position)

    def closing(self) -> list[Paragraph]:
        return list(self._closing)

    def remarks(self, before: Repair) -> list[Paragraph]:
        if self.prompt is None:
            _ = self._closing  # Here it is prepared ahead, with the rest of the turn.
        return wording.progress(self.position, before)

    def headway(self) -> str:
        return f"{wording.left(self.position.diagnosis)}." if self.prompt else ""

    def why_asked(self) -> list[Paragraph]:
        assert self.position.diagnosis.question is not None
        return wording.why_asked(self.position, self.position.diagnosis.question)

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        repair, diagnosis = self.position, self.position.diagnosis
        state = {
            "remove": [str(axiom) for axiom in sorted(repair.removed)],
            "keep": [str(axiom) for axiom in sorted(repair.confirmed)],
            "open": [str(axiom) for axiom in repair.undecided],
            "repairs": diagnosis.tally.total,
            "complete": diagnosis.complete,
            "method": repair.narrowing.first.method,
        }
        return wording.status(repair) if self.prompt else self.closing(), state

    def panel(self) -> Panel:
        return wording.panel(self.position)
