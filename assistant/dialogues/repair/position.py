"""The repair dialogue: ask whether an axiom is true until one repair is left."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from assistant.bitsets import members
from assistant.conversation.answers import Answer, AxiomQuestion, No, Question, State, Yes
from assistant.conversation.explanation import numbered
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision, Panel, Paragraph, Prompt
from assistant.conversation.setting import Setting
from assistant.dialogues.repair import wording
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.families import islands, union
from assistant.dialogues.repair.hierarchy import Hierarchy
from assistant.dialogues.repair.narrowing import Narrowing, Standing, Verdicts
from assistant.dialogues.repair.task import Task, read_task
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning.backend import Theory


class Repair(Position):
    def __init__(self, setting: Setting, state: State, task: Task, narrowing: Narrowing, hierarchy: Hierarchy) -> None:
        super().__init__(setting, state)
        self.task = task
        self.faults = task.faults
        self.narrowing = narrowing
        self.hierarchy = hierarchy

    @classmethod
    def begin(cls, setting: Setting, budget: Budget | None = None) -> Repair:
        task = read_task(setting)
        if task.obstacle:
            raise InputError(task.obstacle)
        narrowing = Narrowing(task.faults, budget or Budget())
        return cls(setting, State(), task, narrowing, Hierarchy(task.faults, setting.ontology.classes))

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Repair:
        return Repair(self.setting, state, self.task, self.narrowing, self.hierarchy)

    @cached_property
    def confirmed(self) -> dict[m.LogicalAxiom, Answer]:
        return _saying(Yes, self.state.answers)

    @cached_property
    def denied(self) -> dict[m.LogicalAxiom, Answer]:
        return _saying(No, self.state.answers)

    @cached_property
    def standing(self) -> Standing:
        bits, index = self.faults.bits, self.faults.index
        skipped, unknown = ([answer.question.axiom for answer in group] for group in self.state.deferred())
        denied, waiting = (tuple(index[a] for a in axioms if a in index) for axioms in (list(self.denied), skipped))
        return self.narrowing.standing(Verdicts(bits(self.confirmed), denied, bits(unknown), waiting))

    def removed_at(self, standing: Standing) -> Theory:
        return frozenset(self.faults.listed(standing.removal)).union(self.denied)

    @cached_property
    def removed(self) -> Theory:
        return self.removed_at(self.standing)

    @cached_property
    def theory(self) -> Theory:
        return self.setting.theory - self.removed

    @cached_property
    def undecided(self) -> tuple[m.LogicalAxiom, ...]:
        """The axioms that some of the remaining repairs remove and others keep."""
        return tuple(self.faults.axioms[number] for number in sorted(self.standing.tally.shares))

    @cached_property
    def prompt(self) -> Prompt | None:
        number = self.standing.question
        if number is None:
            return None
        axiom, doubt = self.faults.axioms[number], self.standing.doubt
        return Prompt(
            AxiomQuestion(axiom),
            english.question(axiom, self.names),
            manchester.render(axiom, self.names),
            tuple(wording.details(self, number)),
            caveat=f"There may be conflicts that I could not find. {doubt}" if doubt else "",
        )

    def endings(self, number: int) -> list[tuple[str, Standing]]:
        """The answers about an axiom that would end the dialogue, each with where it would end."""
        now = self.standing
        some, total = now.tally.shares[number]
        alone = now.tally.total == total
        answers = [
            ("yes", total - some, replace(now.verdicts, kept=now.verdicts.kept | 1 << number)),
            ("no", some, replace(now.verdicts, denied=(*now.verdicts.denied, number))),
        ]
        # The count tells which are worth working out, unless `unknown` can end it early or the count is of a part.
        likely = [
            (word, v) for word, left, v in answers if v.unknown or (alone and (left == 1 or not now.tally.minimal))
        ]
        ends = [(word, self.narrowing.standing(verdicts)) for word, verdicts in likely]
        return [(word, end) for word, end in ends if end.question is None]

    @cached_property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        forced = ((self.faults.axioms[number], number) for number in members(self.standing.tally.certain))
        return {axiom: Decision(axiom, "declined", self._because(number)) for axiom, number in forced}

    def _because(self, number: int) -> str:
        conflict = self.standing.forcing(number)
        if conflict is None:
            return f"Every minimal repair that agrees with {wording.cited(self._bearing_on(number))} removes it."
        others = self._answers_about(conflict.axioms)
        company = [numbered(others)] * bool(others) + ["the protected axioms"] * bool(wording.context(self, conflict))
        lead = f"Together with {' and '.join(company)}" if company else "By itself"
        return f"{lead}, it {wording.harm(self, conflict.victim)}."

    def _answers_about(self, bits: int) -> list[Answer]:
        given = self.confirmed | self.denied
        return sorted((given[a] for a in self.faults.listed(bits) if a in given), key=lambda answer: answer.number)

    def _bearing_on(self, number: int) -> list[Answer]:
        groups = islands(conflict.axioms for conflict in self.standing.conflicts)
        return self._answers_about(union(group for group in groups if group >> number & 1))

    def is_open(self, question: Question) -> bool:
        return question.axiom in self.undecided

    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        axiom = new.question.axiom
        if not isinstance(new.response, Yes | No):
            return None
        if opposite := _saying(No if isinstance(new.response, Yes) else Yes, others).get(axiom):
            return Grounds(f"Answer {opposite.number} says the opposite", None, answers=[opposite])
        if isinstance(new.response, No):
            return None
        confirmed = _saying(Yes, others)
        if not (empty := self.faults.empty(self.faults.protected.union(confirmed, [axiom]))):
            return None
        return self._harm("Keeping this axiom", axiom, empty[0], list(confirmed.values()))

    def _harm(self, subject: str, axiom: m.LogicalAxiom, victim: m.Class, answers: Sequence[Answer]) -> Grounds:
        goal = m.SubClassOf(victim, m.NOTHING)
        return Grounds(
            f"{subject} {wording.harm(self, victim)}", goal, self.faults.protected, answers, frozenset([axiom])
        )

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        quoted = f"“{self.sentence(axiom)}”"
        if answer := self.denied.get(axiom):
            return Grounds(
                f"{quoted} is removed, because answer {answer.number} says that it is false", None, answers=[answer]
            )
        if axiom in self.decisions:
            number = self.faults.index[axiom]
            if conflict := self.standing.forcing(number):
                return self._harm(
                    f"{quoted} is removed. Keeping it", axiom, conflict.victim, list(self.confirmed.values())
                )
            answers = self._bearing_on(number)
            return Grounds(wording.only_minimal(self, number, answers), None, answers=answers)
        entails, original = self.setting.reasoner.entails, self.setting.theory
        empty = axiom.sub if isinstance(axiom, m.SubClassOf) and axiom.sup == m.NOTHING else None
        if entails(self.theory, axiom):
            headline = wording.emptiness(self, empty) if isinstance(empty, m.Class) else self.sentence(axiom)
            if axiom != m.INCONSISTENCY and not self.setting.reasoner.consistent(self.theory):
                headline = f"The ontology is still inconsistent, so anything follows from it. {quoted} follows"
            return Grounds(headline, axiom, self.theory.difference(self.confirmed), list(self.confirmed.values()))
        if self.removed and entails(original, axiom) and (self.faults.consistent or axiom == m.INCONSISTENCY):
            if isinstance(empty, m.Class):
                return Grounds(f"That is repaired now. {wording.emptiness(self, empty, past=True)}", axiom, original)
            return Grounds(f"{quoted} no longer follows. It did in the original ontology", axiom, original)
        return None

    def opening(self) -> list[Paragraph]:
        return wording.opening(self)

    @cached_property
    def _closing(self) -> list[Paragraph]:
        return wording.closing(self)

    def closing(self) -> list[Paragraph]:
        return list(self._closing)

    def remarks(self, before: Position) -> list[Paragraph]:
        assert isinstance(before, Repair)
        if self.prompt is None:
            _ = self._closing  # Here it is prepared ahead, with the rest of the turn.
        return wording.progress(self, before)

    def headway(self) -> str:
        return f"{wording.left(self.standing)}." if self.prompt else ""

    def why_asked(self) -> list[Paragraph]:
        assert self.standing.question is not None
        return wording.why_asked(self, self.standing.question)

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        standing = self.standing
        state = {
            "remove": [str(axiom) for axiom in sorted(self.removed)],
            "keep": [str(axiom) for axiom in sorted(self.confirmed)],
            "open": [str(axiom) for axiom in self.undecided],
            "repairs": standing.tally.total,
            "complete": standing.complete,
            "method": self.narrowing.first.method,
        }
        return wording.status(self), state

    def outcome(self) -> Outcome:
        return Outcome(removed={axiom: self.denied.get(axiom) for axiom in sorted(self.removed)}, open=self.undecided)

    def panel(self) -> Panel:
        return wording.panel(self)


def _saying(word: type[Yes | No], answers: Sequence[Answer]) -> dict[m.LogicalAxiom, Answer]:
    return {answer.question.axiom: answer for answer in answers if isinstance(answer.response, word)}
