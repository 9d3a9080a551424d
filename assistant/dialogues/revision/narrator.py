"""A review as it is told."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any

from assistant.conversation.answers import Answer
from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import File, Narrator
from assistant.conversation.replies import Panel, Paragraph, Prompt, Section, listing
from assistant.dialogues.revision import card, cautions, outlook, spot_check, wording
from assistant.dialogues.revision.answers import Confirmed, Group, Related
from assistant.dialogues.revision.groups import Member
from assistant.dialogues.revision.position import VERDICTS, Revision
from assistant.owl import candidates, english
from assistant.owl import model as m
from assistant.owl.document import NO_ONTOLOGY

PANEL_LINES = 30
EXAMPLES = 3


class RevisionNarrator(Narrator[Revision]):
    @cached_property
    def prompt(self) -> Prompt | None:
        return card.prompt(self.position)

    def _progress(self, automatic: int) -> tuple[str, float]:
        workload, given = self.position.workload, self.position.given
        asked, unseen, total = len(given.seen), len(given.unseen), len(workload.candidates) + len(workload.denied)
        shares = [f"{asked:,} by you", *[f"{unseen:,} adopted unseen"] * bool(unseen), f"{automatic:,} by logic"]
        saved = automatic / (asked + automatic) if asked and not unseen else 0
        text = f"{asked + unseen + automatic:,} of {total:,} decided: {english.join(shares)}"
        return text + f". That saved {saved:.0%} of the questions" * (saved >= 0.01), (
            asked + unseen + automatic
        ) / total

    def headway(self) -> str:
        position = self.position
        by, decisions = position.given.by, position.decisions
        undecided = [axiom for axiom in position.workload.candidates if axiom not in by and axiom not in decisions]
        forecast = f" {outlook.forecast(position, undecided)}" if len(undecided) > outlook.WORTH_GUESSING else ""
        return f"{self._progress(len(decisions))[0]}.{forecast}"

    def remarks(self, before: Revision) -> list[Paragraph]:
        position, paragraphs = self.position, []
        last = before.state.answers[-1].number if before.state.answers else 0
        newest = position.state.answers[-1] if position.state.answers else None
        if newest and newest.number > last:
            paragraphs += self._about_answer(newest, before)
        finding = spot_check.finding(position.given, position.decisions)
        if finding and finding != spot_check.finding(before.given, before.decisions):
            paragraphs.append(Paragraph(outlook.spot_check_result(finding)))
        return paragraphs

    def _about_answer(self, answer: Answer, before: Revision) -> list[Paragraph]:
        position, response, paragraphs = self.position, answer.response, []
        if isinstance(answer.question, Group) and isinstance(response, Confirmed):
            paragraphs += self._about_group(answer.question, response)
        if isinstance(response, Related) and (pair := position.workload.pairs.get(answer.question.axiom)):
            paragraphs.append(Paragraph(wording.instead(pair, response.relation, position.names)))
        if (
            isinstance(answer.question, Group) or answer.question.axiom != before.next.axiom
        ):  # The question's card has said it already.
            new = (d for a, d in position.decisions.items() if a not in before.decisions and a not in before.given.by)
            left_out = response.gave_way if isinstance(response, Confirmed) else ()
            lost = (d.axiom for d in new if d.verdict == "declined" and d.axiom not in left_out)
            paragraphs += cautions.confident(before, lost if answer.axioms else (), "By logic, it declines")
            hierarchies = before.next.standing.hierarchy, position.next.standing.hierarchy
            if merges := cautions.merges(position, *hierarchies, answer.axioms, "It makes"):
                paragraphs.append(replace(listing("Terms of one ontology:", merges, fold=True), tone="warning"))
            if stale := [text for axiom in answer.axioms for text in cautions.obsolete(position, axiom)]:
                text = "What is approved here names obsolete terms:"
                paragraphs.append(replace(listing(text, dict.fromkeys(stale), fold=True), tone="warning"))
        return paragraphs

    def _about_group(self, group: Group, response: Confirmed) -> list[Paragraph]:
        position, line = self.position, self.position.renderer.line
        text = f"The group has {len(group.approve):,} approved and {len(group.decline):,} declined"
        paragraphs = [Paragraph(f"{text}.")]
        if response.unseen:
            members = [Member(a, position.given.unseen[a]) for a in group.axioms if a in position.workload.number]
            wrong = outlook.about(outlook.expected_wrong(position, members))
            shakiest = sorted(members, key=lambda x: position.chance(x.axiom) * (1 if x.approved else -1) - x.approved)
            lines = tuple(
                line(
                    axiom, f"{'approved' if approved else 'declined'}, {wording.percent(position.chance(axiom))} likely"
                )
                for axiom, approved in shakiest[:EXAMPLES]
            )
            paragraphs = [
                Paragraph(f"{text}, all unseen. I expect {wrong} of them to be wrong. The least sure:", lines)
            ]
        if response.gave_way:
            text = f"Left out of it, as the least likely of members that conflict: {len(response.gave_way):,} gave way."
            paragraphs.append(Paragraph(text, tuple(map(line, response.gave_way)), "warning", fold=True))
        if unknown := [a for a in position.state.deferred()[1] if position.left_open(a.question)]:
            paragraphs.append(Paragraph(f"What you called unknown stays open: {len(unknown):,}."))
        return paragraphs

    def opening(self) -> list[Paragraph]:
        workload = self.position.workload
        merged = f" ({english.count(workload.file.merged, 'duplicate')} merged)" if workload.file.merged else ""
        files = self.position.setting.health.files
        about = f" for {files}" * (files != NO_ONTOLOGY.name)
        paragraphs = [
            Paragraph(
                f"Let us review {english.count(len(workload.candidates) + len(workload.denied), 'candidate')} from "
                f"{workload.source.name}{merged}{about}. Say `yes` if one is true "
                "and `no` if not, and I will settle all that follows. You can correct any answer later, and `help` "
                "tells how."
            ),
            *(Paragraph(warning, tone="warning") for warning in workload.warnings),
        ]
        if self.position.ranking.follows_guesses and len(workload.candidates) > outlook.WORTH_GUESSING:
            paragraphs.append(
                Paragraph(
                    "Logic settles little here, so I ask what I am least sure of and learn to guess the rest. I will "
                    "say when it is reasonable to stop and `accept guesses`. `sheet` or `list` shows them all."
                )
            )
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
        if self.position.given.unseen:
            paragraphs.append(Paragraph("`spot check` tests what you adopted unseen, and `list unseen` shows it."))
        if len(self.position.given.seen) >= outlook.ENOUGH_ANSWERS:
            paragraphs += outlook.doubts_hint(self.position)
        return paragraphs

    def why_asked(self) -> list[Paragraph]:
        if self.position.next.sampled:
            return [Paragraph("The spot check drew it at random. I keep my guess to myself, so as not to sway you.")]
        order = {
            "auto": "I expect its answer to settle the most, going by your answers so far",
            "approval": "approving it would settle the most",
            "guaranteed": "it settles the most whichever way you answer",
            "decline": "declining it would settle the most",
        }.get(self.position.setting.options["strategy"], "the order is random")
        if self.position.ranking.follows_guesses:
            order = "it is the one that I am least sure of, so its answer teaches me the most"
        return [
            Paragraph(
                f"It does not follow from what is approved, and nothing unwanted would follow from it. It comes now "
                f"because {order}. `what if yes` and `what if no` show what each answer would settle."
            )
        ]

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        position, decisions = self.position, self.position.closure.decisions
        groups, given = position.grouped(decisions), position.given
        paragraphs = [Paragraph(f"{self._progress(len(decisions))[0]}.")]
        state: dict[str, Any] = {verdict: [str(axiom) for axiom in axioms] for verdict, axioms in groups.items()}
        state["guesses"] = {str(axiom): position.chance(axiom) for axiom in groups["open"]}
        state["expected_wrong"] = round(outlook.wrong_guesses(position, groups["open"]), 2) if groups["open"] else 0
        state["unseen"] = list(map(str, given.unseen))
        state["doubted"] = list(map(str, outlook.doubted(position)))
        if groups["open"]:
            paragraphs.append(Paragraph(outlook.forecast(position, groups["open"])))
        if finding := spot_check.finding(given, decisions):
            state["wrong_at_most"] = finding.bound
            paragraphs.append(Paragraph(outlook.spot_check_result(finding)))
        paragraphs += outlook.doubts_hint(position)
        for verdict, axioms in groups.items():
            lines = (position.renderer.line(axiom, "unseen" * (axiom in given.unseen)) for axiom in axioms)
            paragraphs.append(Paragraph(f"{verdict.title()}: {len(axioms):,}", tuple(lines), fold=True))
        return paragraphs, state

    def panel(self) -> Panel:
        groups = self.position.grouped(self.position.decisions)
        # The newest first: the expert's own answers, and then what followed.
        recent: dict[str, list[m.LogicalAxiom]] = {"approved": [], "declined": [], "open": groups["open"]}
        for axiom, approved in islice(reversed(self.position.given.seen.items()), PANEL_LINES):
            recent["approved" if approved else "declined"].append(axiom)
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
            if answer := self.position.given.by.get(candidate.axiom):
                record = ledger.records[answer.number]
                notes = " ".join(note.data["text"] for note in record.notes)
                row = replace(row, verdict="approved" if self.position.given.approved(candidate.axiom) else "declined")
                relation = answer.response.relation if isinstance(answer.response, Related) else None
                row = replace(row, answer=answer.number, unseen=answer.response.unseen, relation=relation)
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
