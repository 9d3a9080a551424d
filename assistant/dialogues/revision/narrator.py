"""A review as it is told."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any

from assistant.bitsets import members
from assistant.conversation.answers import AxiomQuestion, Yes
from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import File, Narrator
from assistant.conversation.replies import Line, Panel, Paragraph, Prompt, Section, listing
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.position import VERDICTS, Revision
from assistant.owl import candidates, english
from assistant.owl import model as m
from assistant.owl.formats import manchester

PANEL_LINES = 30
EXAMPLES = 3


class RevisionNarrator(Narrator[Revision]):
    @cached_property
    def prompt(self) -> Prompt | None:
        upcoming = self.position.next
        if upcoming.part is None:
            return None
        space, axioms, index = upcoming.part.space, upcoming.part.part.candidates, upcoming.index
        axiom = axioms[index]

        def others(bits: int, verb: str) -> list[tuple[str, m.LogicalAxiom]]:
            return [
                (verb, axioms[i]) for i in members(bits & ~(1 << index)) if axioms[i] not in self.position.decisions
            ]

        def shown(settled: list[tuple[str, m.LogicalAxiom]]) -> list[Line]:
            return [self.position.renderer.line(other, verb) for verb, other in settled[:EXAMPLES]]

        on_yes = others(space.up(index), "approved") + others(space.against(index), "declined")
        on_no = others(space.down(index), "declined")
        details = [Paragraph(upcoming.caveat, tone="warning")] if upcoming.caveat else []
        details += wording.describe(axiom, self.position.names, self.position.workload.candidates[axiom].confidence)
        if usage := [
            self.position.renderer.line(other)
            for entity in sorted(axiom.signature)
            for other in self.position.workload.usage.get(entity, ())
        ]:
            details.append(Paragraph("", tuple(usage[: wording.MOST_DESCRIBED])))
        details += wording.stakes(shown(on_yes), len(on_yes), shown(on_no), len(on_no), upcoming.part.part.exact)
        text, formal = english.question(axiom, self.position.names), manchester.render(axiom, self.position.names)
        return Prompt(AxiomQuestion(axiom), text, formal, tuple(details), caveat=upcoming.caveat)

    def _progress(self, automatic: int) -> tuple[str, float]:
        total, asked = (
            len(self.position.workload.candidates) + len(self.position.workload.denied),
            len(self.position.answered),
        )
        saved = f" That saved {automatic / (asked + automatic):.0%} of the questions." if automatic and asked else ""
        text = f"{asked + automatic:,} of {total:,} decided: {asked:,} by you and {automatic:,} by logic.{saved}"
        return text.removesuffix("."), (asked + automatic) / total

    def headway(self) -> str:
        return f"{self._progress(len(self.position.decisions))[0]}."

    def opening(self) -> list[Paragraph]:
        workload = self.position.workload
        merged = f" ({english.count(workload.file.merged, 'duplicate')} merged)" if workload.file.merged else ""
        paragraphs = [
            Paragraph(
                f"Let us review {english.count(len(workload.candidates) + len(workload.denied), 'candidate')} from "
                f"{workload.source.name}{merged} for {self.position.setting.health.files}. Say `yes` if one is true "
                "and `no` if not, and I will settle all that follows. You can correct any answer later, and `help` "
                "tells how."
            ),
            *(Paragraph(warning, tone="warning") for warning in workload.warnings),
        ]
        if workload.rejected:
            text = f"Left out, as they cannot be axioms: {english.count(len(workload.rejected), 'row')}."
            paragraphs.append(replace(listing(text, map(": ".join, workload.rejected), fold=True), tone="warning"))
        return paragraphs

    def closing(self) -> list[Paragraph]:
        groups = self.position.grouped(self.position.decisions)
        counts = f"{len(groups['approved']):,} approved and {len(groups['declined']):,} declined"
        paragraphs = [
            Paragraph(f"The review is finished, with {counts}. {self._progress(len(self.position.decisions))[0]}.")
        ]
        if groups["open"]:
            text = "You did not know whether these are true. They stay open, and out of the ontology:"
            paragraphs.append(Paragraph(text, tuple(map(self.position.renderer.line, groups["open"])), fold=True))
        return paragraphs

    def why_asked(self) -> list[Paragraph]:
        order = {
            "auto": "I expect its answer to settle the most, going by your answers so far",
            "approval": "approving it would settle the most",
            "guaranteed": "it settles the most whichever way you answer",
            "decline": "declining it would settle the most",
        }.get(self.position.setting.options["strategy"], "the order is random")
        return [
            Paragraph(
                f"It does not follow from what is approved, and nothing unwanted would follow from it. It comes now "
                f"because {order}. `what if yes` and `what if no` show what each answer would settle."
            )
        ]

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        groups = self.position.grouped(self.position.closure.decisions)
        paragraphs = [Paragraph(f"{self._progress(len(self.position.closure.decisions))[0]}.")]
        for verdict, axioms in groups.items():
            paragraphs.append(
                Paragraph(
                    f"{verdict.title()}: {len(axioms):,}", tuple(map(self.position.renderer.line, axioms)), fold=True
                )
            )
        return paragraphs, {verdict: [str(axiom) for axiom in axioms] for verdict, axioms in groups.items()}

    def panel(self) -> Panel:
        groups = self.position.grouped(self.position.decisions)
        # The newest first: the expert's own answers, and then what followed.
        recent: dict[str, list[m.LogicalAxiom]] = defaultdict(list, {"open": groups["open"]})
        for answer in islice(reversed(self.position.answered.values()), PANEL_LINES):
            recent["approved" if answer.response == Yes() else "declined"].append(answer.question.axiom)
        sections = []
        for verdict in VERDICTS:
            shown = islice(dict.fromkeys((*recent[verdict][:PANEL_LINES], *groups[verdict][:PANEL_LINES])), PANEL_LINES)
            sections.append(
                Section(verdict.title(), len(groups[verdict]), tuple(map(self.position.renderer.line, shown)))
            )
        return Panel(*self._progress(len(self.position.decisions)), sections=tuple(sections))

    def file(self, filename: str, ledger: Ledger) -> File | None:
        if not candidates.is_decision_file(filename):
            return None
        rows = []
        last_withdrawal = max((record.ended.seq for record in ledger.records.values() if record.ended), default=0)
        for candidate in self.position.workload.file.items:
            row = candidates.Verdict(candidate, "open")
            if answer := self.position.answered.get(candidate.axiom):
                record = ledger.records[answer.number]
                notes = " ".join(note.data["text"] for note in record.notes)
                row = replace(row, verdict="approved" if answer.response == Yes() else "declined", answer=answer.number)
                row = replace(row, expert=record.event.expert, time=record.event.time, because=notes)
            elif decision := self.position.closure.decisions.get(candidate.axiom):
                # The reason that was given at the time may name an answer that has gone since.
                told = ledger.reported.get(str(candidate.axiom))
                because = told["because"] if told and told["event"] >= last_withdrawal else decision.because
                row = replace(row, verdict=decision.verdict, automatic=True, because=because)
            rows.append(row)
        data = candidates.write_decisions(rows, filename, self.position.workload.file, self.position.names)
        return File(
            "the decisions",
            data,
            list(filter(None, [candidates.left_out(rows, filename, self.position.workload.file)])),
        )
