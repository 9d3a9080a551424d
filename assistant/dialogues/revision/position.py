"""A revision as a dialogue (Algorithm 1)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from assistant.bitsets import members
from assistant.conversation.answers import Answer, AxiomQuestion, No, Question, Response, State, Yes
from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision, Line, Panel, Paragraph, Prompt, Section, listing
from assistant.conversation.setting import Setting
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.ranking import Ranking
from assistant.dialogues.revision.standing import Standing, look_into
from assistant.dialogues.revision.workload import Workload
from assistant.errors import Refused
from assistant.owl import candidates, english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names

PANEL_LINES = 30
EXAMPLES = 3
VERDICTS = ("approved", "declined", "open")


@dataclass(frozen=True)
class Choice:
    """The candidate to ask, and the standing with whatever was decided on the way to it."""

    standing: Standing
    part: PartState | None = None
    index: int = 0
    caveat: str = ""


class Revision(Position):
    def __init__(
        self, state: State, ranking: Ranking, start: tuple[State, Standing], recheck: Collection[m.LogicalAxiom] = ()
    ) -> None:
        super().__init__(ranking.workload.setting, state)
        self.workload = ranking.workload
        self._ranking = ranking
        self._start = start
        self._recheck = recheck

    @classmethod
    def begin(cls, setting: Setting) -> Revision:
        standing = Standing.initial(Workload(setting))
        return cls(State(), Ranking(standing.workload, standing.parts), (State(), standing))

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Revision:
        start = (self.state, self._shown) if "choice" in vars(self) else self._start
        return Revision(state, self._ranking, start, recheck)

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Revision:
        standing, part_of = self.choice.standing, self.workload.part_of
        doubtful = [axiom for axiom in axioms if axiom in part_of and not standing.parts[part_of[axiom].place].closed]
        return self.moved(self.state, doubtful) if doubtful else self

    @cached_property
    def _shown(self) -> Standing:
        """The most that the expert has been told. `status` adds to it, and later positions go on from there."""
        return self.choice.standing

    @property
    def names(self) -> Names:
        return self.workload.names

    @cached_property
    def choice(self) -> Choice:
        earlier, standing = self._start
        added = self.state.since(earlier)
        if added is not None and len(added) == 1 and not self._recheck:
            standing = standing.refined(added[0])
        else:
            standing = standing.corrected(self.state.answers, self._recheck)
        decisions, support = dict(standing.decisions), dict(standing.support)
        standing = replace(standing, decisions=decisions, support=support)
        for part, index in self._queue(standing):
            axiom = part.part.candidates[index]
            doubt = None
            if axiom not in decisions and not part.closed:
                doubt = look_into(self.workload, part, [index], decisions, support)
            if axiom not in decisions:
                return Choice(
                    standing, part, index, f"I could not tell whether this is already settled. {doubt}" if doubt else ""
                )
        for answer in self.state.deferred()[1]:
            # Nothing is left to ask, so this is the last chance to settle what the expert did not know.
            for part, index in self._locate(standing, answer):
                if not part.closed and answer.question.axiom not in decisions:
                    look_into(self.workload, part, [index], decisions, support)
        return Choice(standing)

    def _queue(self, standing: Standing) -> Iterator[tuple[PartState, int]]:
        skipped, unknown = self.state.deferred()
        deferred = {answer.question.axiom for answer in (*skipped, *unknown)}
        for part, index in self._ranking.order(standing.parts):
            if part.part.candidates[index] not in deferred:
                yield part, index
        for answer in skipped:
            yield from self._locate(standing, answer)

    def _locate(self, standing: Standing, answer: Answer) -> Iterator[tuple[PartState, int]]:
        """The answer's candidate, if it is in a decision space."""
        if part := self.workload.part_of.get(answer.question.axiom):
            state, index = standing.parts[part.place], part.index[answer.question.axiom]
            if state.space.open >> index & 1:
                yield state, index

    @property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        return self.choice.standing.decisions

    @cached_property
    def prompt(self) -> Prompt | None:
        choice = self.choice
        if choice.part is None:
            return None
        space, axioms, index = choice.part.space, choice.part.part.candidates, choice.index
        axiom = axioms[index]

        def others(bits: int, verb: str) -> list[tuple[str, m.LogicalAxiom]]:
            return [(verb, axioms[i]) for i in members(bits & ~(1 << index)) if axioms[i] not in self.decisions]

        def shown(settled: list[tuple[str, m.LogicalAxiom]]) -> list[Line]:
            return [self.line(other, verb) for verb, other in settled[:EXAMPLES]]

        on_yes = others(space.up(index), "approved") + others(space.against(index), "declined")
        on_no = others(space.down(index), "declined")
        details = [Paragraph(choice.caveat, tone="warning")] if choice.caveat else []
        details += wording.describe(axiom, self.names, self.workload.candidates[axiom].confidence)
        if usage := [
            self.line(other) for entity in sorted(axiom.signature) for other in self.workload.usage.get(entity, ())
        ]:
            details.append(Paragraph("", tuple(usage[: wording.MOST_DESCRIBED])))
        details += wording.stakes(shown(on_yes), len(on_yes), shown(on_no), len(on_no), choice.part.part.exact)
        text, formal = english.question(axiom, self.names), manchester.render(axiom, self.names)
        return Prompt(AxiomQuestion(axiom), text, formal, tuple(details), caveat=choice.caveat)

    def interpret(self, question: Question, verb: str, rest: str) -> Response:
        if question.axiom not in self.workload.part_of:
            raise Refused("That question is not about one of the candidates.")
        return super().interpret(question, verb, rest)

    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        waiting = self.prompt
        if not isinstance(new.response, Yes | No):
            return None
        if waiting and waiting.question == new.question and others == self.state.answers:
            return None  # It is asked because it is open (Lemma 1), or because the reasoner could not tell.
        axiom, part = new.question.axiom, self.workload.part_of[new.question.axiom]
        near = [answer for answer in others if self.workload.part_of.get(answer.question.axiom) is part]
        same = [a for a in near if a.question == new.question and isinstance(a.response, Yes | No)]
        if same:
            return Grounds("That question has another answer", None, answers=same[:1])
        if new.response == Yes():
            return self._objection(near, axiom, "It would")
        if self.workload.judge.entailed([axiom for answer in near for axiom in answer.axioms], [axiom]):
            return Grounds(self.sentence(axiom), axiom, self.setting.theory, near)
        return None

    def _objection(self, answers: Sequence[Answer], axiom: m.LogicalAxiom, lead: str) -> Grounds | None:
        approving = [answer for answer in answers if answer.response == Yes()]
        deniers = {answer.question.axiom: answer for answer in answers if answer.response == No()}
        unwanted = [*self.workload.part_of[axiom].unwanted, *deniers]
        objection = self.workload.judge.objection([answer.question.axiom for answer in approving], axiom, unwanted)
        if objection is None:
            return None
        denier = deniers.get(objection.goal) if objection.goal else None
        headline = f"{lead} {wording.consequence(objection, denier, self.workload)}"
        if objection.goal is None:
            approving = self.workload.judge.leaving_dl(approving, axiom)
        return Grounds(headline, objection.goal, self.setting.theory, approving, frozenset([axiom]), denier)

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        denier = next((a for a in self.state.answers if a.question.axiom == axiom and a.response == No()), None)
        if denier:
            return Grounds(f"You declined it, in answer {denier.number}", None, denied_by=denier)
        if axiom in self.workload.denied:
            return Grounds("The file of candidates marks it as false", None)
        if self.workload.judge.entailed([a for answer in self.state.answers for a in answer.axioms], [axiom]):
            return Grounds(self.sentence(axiom), axiom, self.setting.theory, self.state.answers)
        if part := self.workload.part_of.get(axiom):
            near = self.choice.standing.parts[part.place].answers
            return self._objection(near, axiom, f"“{self.sentence(axiom)}” is declined. It would")
        return None

    @cached_property
    def _closure(self) -> Standing:
        """The complete closure. Elsewhere a candidate is only put to the reasoner when its turn comes."""
        standing = self.choice.standing
        decisions, support = dict(standing.decisions), dict(standing.support)
        for part in standing.parts:
            if not part.closed and self.choice.part:
                unchecked = [i for i in members(part.space.open) if part.part.candidates[i] not in decisions]
                if look_into(self.workload, part, unchecked, decisions, support):
                    for index in unchecked:  # One that is too hard must not hide the others.
                        look_into(self.workload, part, [index], decisions, support)
        return replace(standing, decisions=decisions, support=support)

    @cached_property
    def _answered(self) -> dict[m.LogicalAxiom, Answer]:
        return {answer.question.axiom: answer for answer in self.state.answers if isinstance(answer.response, Yes | No)}

    def _sorted(self, decisions: Mapping[m.LogicalAxiom, Decision]) -> dict[str, list[m.LogicalAxiom]]:
        groups: dict[str, list[m.LogicalAxiom]] = {verdict: [] for verdict in VERDICTS}
        for axiom in (*self.workload.candidates, *self.workload.denied):
            if answer := self._answered.get(axiom):
                groups["approved" if answer.response == Yes() else "declined"].append(axiom)
            else:
                groups[decisions[axiom].verdict if axiom in decisions else "open"].append(axiom)
        return groups

    def _progress(self, automatic: int) -> tuple[str, float]:
        total, asked = len(self.workload.candidates) + len(self.workload.denied), len(self._answered)
        saved = f" That saved {automatic / (asked + automatic):.0%} of the questions." if automatic and asked else ""
        text = f"{asked + automatic:,} of {total:,} decided: {asked:,} by you and {automatic:,} by logic.{saved}"
        return text.removesuffix("."), (asked + automatic) / total

    def headway(self) -> str:
        return f"{self._progress(len(self.decisions))[0]}."

    def opening(self) -> list[Paragraph]:
        workload = self.workload
        merged = f" ({english.count(workload.file.merged, 'duplicate')} merged)" if workload.file.merged else ""
        paragraphs = [
            Paragraph(
                f"Let us review {english.count(len(workload.candidates) + len(workload.denied), 'candidate')} from "
                f"{workload.source.name}{merged} for {self.setting.health.files}. Say `yes` if one is true and `no` if "
                "not, and I will settle all that follows. You can correct any answer later, and `help` tells how."
            ),
            *(Paragraph(warning, tone="warning") for warning in workload.warnings),
        ]
        if workload.rejected:
            text = f"Left out, as they cannot be axioms: {english.count(len(workload.rejected), 'row')}."
            paragraphs.append(replace(listing(text, map(": ".join, workload.rejected), fold=True), tone="warning"))
        return paragraphs

    def closing(self) -> list[Paragraph]:
        groups = self._sorted(self.decisions)
        counts = f"{len(groups['approved']):,} approved and {len(groups['declined']):,} declined"
        paragraphs = [Paragraph(f"The review is finished, with {counts}. {self._progress(len(self.decisions))[0]}.")]
        if groups["open"]:
            text = "You did not know whether these are true. They stay open, and out of the ontology:"
            paragraphs.append(Paragraph(text, tuple(map(self.line, groups["open"])), fold=True))
        return paragraphs

    def why_asked(self) -> list[Paragraph]:
        order = {
            "auto": "I expect its answer to settle the most, going by your answers so far",
            "approval": "approving it would settle the most",
            "guaranteed": "it settles the most whichever way you answer",
            "decline": "declining it would settle the most",
        }.get(self.setting.options.strategy, "the order is random")
        return [
            Paragraph(
                f"It does not follow from what is approved, and nothing unwanted would follow from it. It comes now "
                f"because {order}. `what if yes` and `what if no` show what each answer would settle."
            )
        ]

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        self._shown = self._closure
        groups = self._sorted(self._closure.decisions)
        paragraphs = [Paragraph(f"{self._progress(len(self._closure.decisions))[0]}.")]
        for verdict, axioms in groups.items():
            paragraphs.append(
                Paragraph(f"{verdict.title()}: {len(axioms):,}", tuple(map(self.line, axioms)), fold=True)
            )
        return paragraphs, {verdict: [str(axiom) for axiom in axioms] for verdict, axioms in groups.items()}

    def panel(self) -> Panel:
        groups = self._sorted(self._shown.decisions)
        # The newest first: the expert's own answers, and then what followed.
        recent: dict[str, list[m.LogicalAxiom]] = defaultdict(list, {"open": groups["open"]})
        for answer in islice(reversed(self._answered.values()), PANEL_LINES):
            recent["approved" if answer.response == Yes() else "declined"].append(answer.question.axiom)
        sections = []
        for verdict in VERDICTS:
            shown = islice(dict.fromkeys((*recent[verdict][:PANEL_LINES], *groups[verdict][:PANEL_LINES])), PANEL_LINES)
            sections.append(Section(verdict.title(), len(groups[verdict]), tuple(map(self.line, shown))))
        return Panel(*self._progress(len(self._shown.decisions)), sections=tuple(sections))

    def outcome(self) -> Outcome:
        groups = self._sorted(self._closure.decisions)
        added = {axiom: self._answered.get(axiom) for axiom in groups["approved"] if axiom not in self.setting.theory}
        new = {entity for axiom in added for entity in axiom.signature} - self.setting.ontology.entities
        labels = {entity: self.names.plain(entity) for entity in new if self.names.labelled(entity)}
        annotations = {axiom: self.workload.candidates[axiom].annotations for axiom in added}
        return Outcome(added, labels=labels, open=tuple(groups["open"]), annotations=annotations)

    def decision_file(self, filename: str, ledger: Ledger) -> tuple[bytes, Sequence[str]] | None:
        if not candidates.is_decision_file(filename):
            return None
        rows = []
        last_withdrawal = max((record.ended.seq for record in ledger.records.values() if record.ended), default=0)
        for candidate in self.workload.file.items:
            row = candidates.Verdict(candidate, "open")
            if answer := self._answered.get(candidate.axiom):
                record = ledger.records[answer.number]
                notes = " ".join(note.data["text"] for note in record.notes)
                row = replace(row, verdict="approved" if answer.response == Yes() else "declined", answer=answer.number)
                row = replace(row, expert=record.event.expert, time=record.event.time, because=notes)
            elif decision := self._closure.decisions.get(candidate.axiom):
                # The reason that was given at the time may name an answer that has gone since.
                told = ledger.reported.get(str(candidate.axiom))
                because = told["because"] if told and told["event"] >= last_withdrawal else decision.because
                row = replace(row, verdict=decision.verdict, automatic=True, because=because)
            rows.append(row)
        data = candidates.write_decisions(rows, filename, self.workload.file, self.names)
        return data, list(filter(None, [candidates.left_out(rows, filename)]))
