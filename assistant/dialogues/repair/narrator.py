"""A repair as it is told."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from assistant.conversation.answers import AxiomQuestion
from assistant.conversation.narrator import Narrator
from assistant.conversation.replies import Panel, Paragraph, Prompt
from assistant.dialogues.repair import wording
from assistant.dialogues.repair.closing import Closing
from assistant.dialogues.repair.position import Repair
from assistant.owl import english
from assistant.owl.formats import manchester


class RepairNarrator(Narrator[Repair]):
    @cached_property
    def prompt(self) -> Prompt | None:
        repair, axiom, doubt = self.position, self.position.diagnosis.question, self.position.diagnosis.doubt
        if axiom is None:
            return None
        return Prompt(
            AxiomQuestion(axiom),
            english.question(axiom, repair.names),
            manchester.render(axiom, repair.names),
            tuple(wording.details(repair, axiom)),
            caveat=f"There may be conflicts that I could not find. {doubt}" if doubt else "",
        )

    @cached_property
    def result(self) -> Closing:
        return Closing(self.position)

    def opening(self) -> list[Paragraph]:
        return wording.opening(self.position)

    def closing(self) -> list[Paragraph]:
        return list(self.result.paragraphs)

    def remarks(self, before: Repair) -> list[Paragraph]:
        if self.prompt is None:
            self.closing()  # Here it is prepared ahead, with the rest of the turn.
        return wording.progress(self.position, before)

    def headway(self) -> str:
        return f"{wording.left(self.position)}." if self.prompt else ""

    def why_asked(self) -> list[Paragraph]:
        assert self.position.diagnosis.question is not None
        return wording.why_asked(self.position, self.position.diagnosis.question)

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        repair, diagnosis, stance = self.position, self.position.diagnosis, self.position.stance
        state = {
            "remove": list(map(str, sorted(repair.removed))),
            "add": list(map(str, sorted(stance.added))),
            "keep": list(map(str, sorted(stance.confirmed))),
            "open": list(map(str, diagnosis.undecided)),
            "unwanted": list(map(str, sorted({*repair.task.unwanted, *stance.unwanted}))),
            "repairs": diagnosis.tally.total,
            "complete": diagnosis.complete,
            "method": repair.search.first.method,
        }
        if not self.prompt:
            return self.closing(), state
        said = [Paragraph(self.headway()), *wording.still_wrong(repair), *self.result.changes(numbers=False)]
        true = tuple(
            repair.renderer.line(axiom, f"answer {answer.number}") for axiom, answer in stance.confirmed.items()
        )
        return [*said, *[Paragraph("Confirmed as true:", true, fold=True)] * bool(true)], state

    def panel(self) -> Panel:
        return wording.panel(self.position)
