"""What follows from a repair's answers: it asks whether an axiom is true until one repair is left."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.bitsets import members
from assistant.conversation.answers import Answer, No, Question, State, Yes
from assistant.conversation.explanation import numbered
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.dialogues.repair import reasons
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.families import islands, union
from assistant.dialogues.repair.faults import Faults
from assistant.dialogues.repair.losses import Losses
from assistant.dialogues.repair.narrowing import Diagnosis, Narrowing, Verdicts
from assistant.dialogues.repair.task import Task, read_task
from assistant.errors import InputError
from assistant.owl import model as m
from assistant.reasoning.theory import Theory


@dataclass(frozen=True, eq=False)
class Repair(Position):
    task: Task
    narrowing: Narrowing
    losses: Losses

    @classmethod
    def begin(cls, setting: Setting, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Repair:
        task = read_task(setting)
        if task.obstacle:
            raise InputError(task.obstacle)
        return cls(
            setting, state, task, Narrowing(task.faults, Budget()), Losses(task.faults, setting.ontology.classes)
        )

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Repair:
        return replace(self, state=state)

    @property
    def faults(self) -> Faults:
        return self.task.faults

    @cached_property
    def confirmed(self) -> dict[m.LogicalAxiom, Answer]:
        return _saying(Yes, self.state.answers)

    @cached_property
    def denied(self) -> dict[m.LogicalAxiom, Answer]:
        return _saying(No, self.state.answers)

    @cached_property
    def diagnosis(self) -> Diagnosis:
        bits, index = self.faults.bits, self.faults.index
        skipped, unknown = ([answer.question.axiom for answer in group] for group in self.state.deferred())
        denied, waiting = (tuple(index[a] for a in axioms if a in index) for axioms in (list(self.denied), skipped))
        return self.narrowing.diagnosis(Verdicts(bits(self.confirmed), denied, bits(unknown), waiting))

    def removed_at(self, diagnosis: Diagnosis) -> Theory:
        return frozenset(self.faults.listed(diagnosis.removal)).union(self.denied)

    @cached_property
    def removed(self) -> Theory:
        return self.removed_at(self.diagnosis)

    @cached_property
    def theory(self) -> Theory:
        return self.setting.theory - self.removed

    @cached_property
    def undecided(self) -> tuple[m.LogicalAxiom, ...]:
        """The axioms that some of the remaining repairs remove and others keep."""
        return tuple(self.faults.axioms[number] for number in sorted(self.diagnosis.tally.shares))

    def endings(self, number: int) -> list[tuple[str, Diagnosis]]:
        """The answers about an axiom that would end the dialogue, each with where it would end."""
        now = self.diagnosis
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
        ends = [(word, self.narrowing.diagnosis(verdicts)) for word, verdicts in likely]
        return [(word, end) for word, end in ends if end.question is None]

    @cached_property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        forced = ((self.faults.axioms[number], number) for number in members(self.diagnosis.tally.certain))
        return {axiom: Decision(axiom, "declined", self._because(number)) for axiom, number in forced}

    def _because(self, number: int) -> str:
        conflict = self.diagnosis.forcing(number)
        if conflict is None:
            return f"Every minimal repair that agrees with {reasons.cited(self._bearing_on(number))} removes it."
        others = self._answers_about(conflict.axioms)
        company = [numbered(others)] * bool(others) + ["the protected axioms"] * bool(
            reasons.context(self.faults, conflict)
        )
        lead = f"Together with {' and '.join(company)}" if company else "By itself"
        return f"{lead}, it {reasons.harm(self.names, conflict.victim)}."

    def _answers_about(self, bits: int) -> list[Answer]:
        given = self.confirmed | self.denied
        return sorted((given[a] for a in self.faults.listed(bits) if a in given), key=lambda answer: answer.number)

    def _bearing_on(self, number: int) -> list[Answer]:
        groups = islands(conflict.axioms for conflict in self.diagnosis.conflicts)
        return self._answers_about(union(group for group in groups if group >> number & 1))

    def left_open(self, question: Question) -> list[m.LogicalAxiom]:
        return [axiom for axiom in question.axioms if axiom in self.undecided]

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
            f"{subject} {reasons.harm(self.names, victim)}", goal, self.faults.protected, answers, frozenset([axiom])
        )

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        quoted = f"“{self.renderer.sentence(axiom)}”"
        if answer := self.denied.get(axiom):
            return Grounds(
                f"{quoted} is removed, because answer {answer.number} says that it is false", None, answers=[answer]
            )
        if axiom in self.decisions:
            number = self.faults.index[axiom]
            if conflict := self.diagnosis.forcing(number):
                return self._harm(
                    f"{quoted} is removed. Keeping it", axiom, conflict.victim, list(self.confirmed.values())
                )
            answers = self._bearing_on(number)
            return Grounds(reasons.only_minimal(quoted, answers), None, answers=answers)
        entails, original = self.setting.reasoner.entails, self.setting.theory
        empty = axiom.sub if isinstance(axiom, m.SubClassOf) and axiom.sup == m.NOTHING else None
        if entails(self.theory, axiom):
            headline = (
                reasons.emptiness(self.names, empty) if isinstance(empty, m.Class) else self.renderer.sentence(axiom)
            )
            if axiom != m.INCONSISTENCY and not self.setting.reasoner.consistent(self.theory):
                headline = f"The ontology is still inconsistent, so anything follows from it. {quoted} follows"
            return Grounds(headline, axiom, self.theory.difference(self.confirmed), list(self.confirmed.values()))
        if self.removed and entails(original, axiom) and (self.faults.consistent or axiom == m.INCONSISTENCY):
            if isinstance(empty, m.Class):
                return Grounds(
                    f"That is repaired now. {reasons.emptiness(self.names, empty, past=True)}", axiom, original
                )
            return Grounds(f"{quoted} no longer follows. It did in the original ontology", axiom, original)
        return None

    def outcome(self) -> Outcome:
        return Outcome(removed={axiom: self.denied.get(axiom) for axiom in sorted(self.removed)}, open=self.undecided)


def _saying(word: type[Yes | No], answers: Sequence[Answer]) -> dict[m.LogicalAxiom, Answer]:
    return {answer.question.axiom: answer for answer in answers if isinstance(answer.response, word)}
