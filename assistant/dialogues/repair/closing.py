"""The result of a repair as it is told: what goes, what comes, and what no longer follows."""

from __future__ import annotations

from functools import cached_property

from assistant.conversation.replies import Line, Paragraph, numbered
from assistant.dialogues.repair import lines, wording
from assistant.dialogues.repair.position import Repair
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m


class Closing:
    def __init__(self, repair: Repair) -> None:
        self.repair = repair

    @cached_property
    def paragraphs(self) -> list[Paragraph]:
        repair, diagnosis = self.repair, self.repair.diagnosis
        if not (diagnosis.board.causes or diagnosis.doubt or repair.removed or repair.stance.added):
            return [self._nothing_to_repair(), *self._limits()]
        paragraphs = [self._head(), *self._limits(), *self.changes(numbers=not diagnosis.open)]
        if diagnosis.open:
            text = "A false axiom is still among these, and I remove none on a guess. `reject NUMBER` removes one:"
            return [*paragraphs, numbered(text, self._open()), *wording.still_wrong(repair)]
        if repair.removed:
            paragraphs += [*self._advice(), *self._losses()]
        return paragraphs + self._still_following()

    @cached_property
    def worth_keeping(self) -> list[m.SubClassOf]:
        repair = self.repair
        if repair.diagnosis.open or not repair.removed:
            return []
        at_risk = [*repair.diagnosis.board.roots, *sorted(repair.verdicts.unwanted), *repair.task.unwanted]
        return repair.losses.worth_keeping(self._lost, repair.diagnosis.change, at_risk)

    def changes(self, *, numbers: bool) -> list[Paragraph]:
        repair, stance = self.repair, self.repair.stance
        gone = [lines.line(repair, axiom, f"answer {answer.number}") for axiom, answer in stance.denied.items()]
        for axiom in repair.decisions:
            forced = repair.diagnosis.forcing(axiom)
            why = "all else in its conflict is true" if forced else "in every minimal repair left"
            gone.append(lines.line(repair, axiom, why))
        new = tuple(repair.renderer.line(axiom, f"answer {answer.number}") for axiom, answer in stance.added.items())
        text = f"{english.count(len(gone), 'axiom')} to remove:"
        return [
            *[numbered(text, gone) if numbers else Paragraph(text, tuple(gone))] * bool(gone),
            *[Paragraph(f"{english.count(len(new), 'axiom')} to add:", new)] * bool(new),
        ]

    @cached_property
    def _lost(self) -> tuple[m.SubClassOf, ...]:
        repair = self.repair
        return repair.losses.lost(repair.removed, repair.verdicts.added, not repair.search.staged)

    def _healthy(self) -> str:
        repair, target = self.repair, self.repair.task.target
        claims = [f"{repair.names.label(target)} can have members" if target else "every class can have members"]
        roles = any(isinstance(victim, m.ObjectProperty | m.DataProperty) for victim in repair.diagnosis.board.roots)
        claims += ["every property can relate something"] * roles
        claims += ["nothing unwanted follows"] * bool(repair.task.unwanted or repair.verdicts.unwanted)
        return f"is consistent, {'and ' * (len(claims) == 1)}{english.join(claims)}"

    def _nothing_to_repair(self) -> Paragraph:
        files = self.repair.setting.health.files
        lead = "I found nothing to repair: as far as I can see," if self._limits() else "There is nothing to repair:"
        return Paragraph(f"{lead} {files} {self._healthy()}. If something follows that should not, say `wrong AXIOM`.")

    def _head(self) -> Paragraph:
        repair, diagnosis = self.repair, self.repair.diagnosis
        if diagnosis.open:
            return Paragraph("No question is left, but the repair is not finished.")
        if diagnosis.doubt:
            what = "nothing else is wrong" if diagnosis.board.causes else "nothing is wrong, though I found no fault"
            return Paragraph(f"I could not check that {what}. {diagnosis.doubt}", tone="warning")
        ontology, hedge = repair.setting.ontology, "as far as I can see, " * bool(self._limits())
        if imports := sorted({name for axiom in repair.removed for name in ontology.imports_stating(axiom)}):
            return Paragraph(
                f"The repair is chosen, but it has to be made in the imported {english.join(imports)}: an export of "
                f"{repair.setting.health.files} alone would still be broken. `export fix.patch` changes every file "
                f"concerned, and then {hedge}the ontology {self._healthy()}."
            )
        return Paragraph(f"Done. With this repair{', ' + hedge if hedge else ' '}the ontology {self._healthy()}.")

    def _limits(self) -> list[Paragraph]:
        setting, texts = self.repair.setting, []
        if setting.reasoner.mode == "el":
            texts.append(
                "The check was incomplete: --reasoner el can miss faults. `ontotalk check` looks for them all."
            )
        if missing := setting.ontology.missing_imports:
            texts.append(f"The check was without {english.count(len(missing), 'import')} that could not be found.")
        return [Paragraph(text, tone="warning") for text in texts]

    def _advice(self) -> list[Paragraph]:
        repair, sentences = self.repair, []
        listed = [*repair.stance.denied, *repair.decisions]
        if repair.decisions:
            number = len(repair.stance.denied) + 1
            sentences.append(f"If line {number} is true after all, say `keep {number}`.")
        if whole := [number for number, axiom in enumerate(listed, 1) if axiom not in repair.stance.replaced]:
            sentences.append(
                f"If line {whole[0]} is only too strong, `weaken {whole[0]}` looks for what can stay of it."
            )
        return [Paragraph(" ".join(sentences))] * bool(sentences)

    def _open(self) -> list[Line]:
        repair = self.repair
        last = {answer.question.axiom: f"answer {answer.number}" for answer in repair.state.answers}
        axioms = repair.diagnosis.undecided or sorted(repair.diagnosis.open[0].axioms)
        return [lines.line(repair, axiom, last.get(axiom, "")) for axiom in axioms]

    def _losses(self) -> list[Paragraph]:
        repair, whole = self.repair, not self.repair.search.staged
        try:
            offered = self.worth_keeping
        except Undetermined as error:
            return [
                Paragraph(f"I could not work out what this changes in the class hierarchy. {error}", tone="warning")
            ]
        others = [axiom for axiom in self._lost if axiom not in repair.removed and axiom not in offered]
        paragraphs = []
        if offered:
            start = len(repair.removed) + 1
            how = f"`keep {start}` states it" if len(offered) == 1 else f"`keep {start}` states one and `keep all` all"
            text = f"{'These' if offered[1:] else 'This'} would no longer follow, but could stay. {how}:"
            paragraphs.append(numbered(text, map(repair.renderer.line, offered), start=start))
        if others:
            text = f"No longer following{' either' * bool(offered)}:"
            paragraphs.append(Paragraph(text, tuple(map(repair.renderer.line, others)), fold=True))
        if not whole:
            paragraphs.append(Paragraph("`losses` works out what every class in the ontology loses."))
        return paragraphs or [Paragraph("The class hierarchy loses nothing else.")]

    def _still_following(self) -> list[Paragraph]:
        """Only a removal that the repair did not need can still follow from the rest."""
        repair, diagnosis = self.repair, self.repair.diagnosis
        needed = {
            axiom for c in diagnosis.board.causes if len(gone := c.axioms & repair.removed) == 1 for axiom in gone
        }
        spare = [axiom for axiom in repair.stance.denied if axiom not in needed]
        try:
            following = sorted(repair.setting.reasoner.entailed(repair.theory, spare * (not diagnosis.doubt)))
        except Undetermined as error:
            return [Paragraph(f"I could not check that the false axioms no longer follow. {error}", tone="warning")]
        text = "You called these false, yet they still follow from what stays. `wrong AXIOM` repairs that too:"
        return [Paragraph(text, tuple(map(repair.renderer.line, following)), tone="warning")] if following else []
