"""What follows from a repair's answers: it asks whether an axiom is true until one repair is left."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from assistant.conversation.answers import Answer, Question, State
from assistant.conversation.explanation import numbered
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.dialogues.repair import reasons
from assistant.dialogues.repair.answers import Stance
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.families import islands, union
from assistant.dialogues.repair.losses import Losses
from assistant.dialogues.repair.narrowing import Diagnosis, Narrowing, Verdicts
from assistant.dialogues.repair.offers import Offer
from assistant.dialogues.repair.search import Search
from assistant.dialogues.repair.suspicion import Suspicion
from assistant.dialogues.repair.task import Task, read_task
from assistant.dialogues.repair.trial import Trial
from assistant.errors import InputError
from assistant.owl import model as m
from assistant.reasoning import victims
from assistant.reasoning.theory import Axioms, Theory
from assistant.reasoning.victims import Victim


@dataclass(frozen=True, eq=False)
class Repair(Position):
    narrowing: Narrowing
    losses: Losses
    offers: list[Offer] = field(default_factory=list)
    """The latest list of weaker axioms, so that a number can pick one. Nothing that is known depends on it."""

    @classmethod
    def begin(cls, setting: Setting, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Repair:
        search = Search(read_task(setting), Budget())
        if obstacle := search.task.obstacle(search.first.struck):
            raise InputError(obstacle)
        announced = frozenset(recheck if setting.options.format == 1 else ())
        return cls(setting, state, Narrowing(search, Suspicion(setting), announced), Losses(search))

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Repair:
        return replace(self, state=state)

    @property
    def search(self) -> Search:
        return self.narrowing.search

    @property
    def task(self) -> Task:
        return self.search.task

    @cached_property
    def stance(self) -> Stance:
        return Stance(self.setting.theory, self.state.answers)

    @cached_property
    def verdicts(self) -> Verdicts:
        stance = self.stance
        skipped, unknown = ([answer.question.axiom for answer in group] for group in self.state.deferred())
        return Verdicts(
            kept=frozenset(stance.confirmed),
            denied=tuple(stance.denied),
            added=frozenset(stance.added),
            unwanted=frozenset(stance.unwanted),
            unknown=frozenset(unknown),
            skipped=tuple(skipped),
        )

    @cached_property
    def diagnosis(self) -> Diagnosis:
        return self.narrowing.diagnosis(self.verdicts)

    @property
    def removed(self) -> Axioms:
        return self.diagnosis.removed

    @cached_property
    def theory(self) -> Theory:
        return self.diagnosis.change.made(self.setting.theory)

    @cached_property
    def suspects(self) -> list[m.LogicalAxiom]:
        """The axioms that the expert may well speak of: those of the conflicts first."""
        nearby = () if self.search.staged else self.task.faults.axioms
        return list(dict.fromkeys((*self.diagnosis.board.axioms, *nearby)))

    def trial(self, old: m.LogicalAxiom | None = None) -> Trial:
        """For axioms to put in the place of a stated one, or else to add."""
        if old is None:
            return Trial(self.search, self.diagnosis)
        verdicts, earlier = self.verdicts, self.stance.replaced.get(old)
        verdicts = replace(
            verdicts,
            kept=verdicts.kept - {old},
            denied=tuple(dict.fromkeys((*verdicts.denied, old))),
            added=verdicts.added.difference(earlier.axioms if earlier else ()),
        )
        return Trial(self.search, replace(self.diagnosis, verdicts=verdicts), old)

    @cached_property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        return {axiom: Decision(axiom, "declined", self._because(axiom)) for axiom in self.diagnosis.certain}

    def _because(self, axiom: m.LogicalAxiom) -> str:
        cause = self.diagnosis.forcing(axiom)
        if cause is None:
            return f"Every minimal repair that agrees with {reasons.cited(self._bearing_on(axiom))} removes it."
        given = reasons.context(self.search, cause, self.verdicts.added)
        others = self._answers_about(cause.axioms | given)
        company = [numbered(others)] * bool(others) + ["the protected axioms"] * bool(given & self.task.protected)
        lead = f"Together with {' and '.join(company)}" if company else "By itself"
        return f"{lead}, it {reasons.harm(self.renderer, cause.victim)}."

    def _answers_about(self, axioms: Collection[m.LogicalAxiom]) -> list[Answer]:
        given = self.stance.true | self.stance.false
        return sorted({given[axiom] for axiom in axioms if axiom in given}, key=lambda answer: answer.number)

    def _bearing_on(self, axiom: m.LogicalAxiom) -> list[Answer]:
        board = self.diagnosis.board
        island = union(group for group in islands(board.sets) if group >> board.index[axiom] & 1)
        goals = (victims.goal(c.victim) for c, bits in zip(board.causes, board.sets, strict=True) if bits & island)
        return self._answers_about([*board.listed(island), *goals])

    def left_open(self, question: Question) -> list[m.LogicalAxiom]:
        return [axiom for axiom in question.axioms if axiom in self.diagnosis.undecided]

    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        theory = self.setting.theory
        before, now = Stance(theory, others), Stance(theory, [new])
        if opposite := before.against(now):
            return Grounds("An axiom cannot be both true and false", None, answers=[opposite])
        if not now.true and not now.unwanted:
            return None
        unwanted = sorted(before.unwanted | now.unwanted)
        if not (hit := self.search.struck_by([*before.true, *now.true], unwanted)):
            return None
        if not now.true:
            headline = f"“{self.renderer.sentence(victims.goal(hit[0]))}” follows from what has to stay"
            return Grounds(headline, victims.goal(hit[0]), self.task.protected, others)
        subject = "Keeping this axiom" if new.axioms == (new.question.axiom,) else "That"
        return self._harm(subject, new.axioms, hit[0], before)

    def _harm(self, subject: str, axioms: Collection[m.LogicalAxiom], victim: Victim, stance: Stance) -> Grounds:
        goal, headline = victims.goal(victim), f"{subject} {reasons.harm(self.renderer, victim)}"
        answers = list(dict.fromkeys(stance.true.values()))
        return Grounds(headline, goal, self.task.protected, answers, frozenset(axioms), stance.unwanted.get(goal))

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        quoted, stance = f"“{self.renderer.sentence(axiom)}”", self.stance
        entails, original = self.setting.reasoner.entails, self.setting.theory
        if axiom in self.decisions:
            if cause := self.diagnosis.forcing(axiom):
                return self._harm(f"{quoted} is removed. Keeping it", [axiom], cause.victim, stance)
            answers = self._bearing_on(axiom)
            return Grounds(reasons.only_minimal(quoted, answers), None, answers=answers)
        answer = stance.denied.get(axiom)
        if answer and (self.diagnosis.open or not entails(self.theory, axiom)):
            what = "replaces it" if axiom in stance.replaced else "says that it is false"
            return Grounds(f"{quoted} is removed, because answer {answer.number} {what}", None, answers=[answer])
        empty = axiom.sub if isinstance(axiom, m.SubClassOf) and axiom.sup == m.NOTHING else None
        if entails(self.theory, axiom):
            headline = (
                reasons.emptiness(self.names, empty) if isinstance(empty, m.Class) else self.renderer.sentence(axiom)
            )
            if answer:
                headline = f"{quoted} is removed by answer {answer.number}, but it still follows"
            elif axiom != m.INCONSISTENCY and not self.setting.reasoner.consistent(self.theory):
                headline = f"The ontology is still inconsistent, so anything follows from it. {quoted} follows"
            return Grounds(headline, axiom, self.theory.difference(stance.true), self._answers_about(stance.true))
        if self.removed and entails(original, axiom) and (self.search.consistent or axiom == m.INCONSISTENCY):
            if isinstance(empty, m.Class):
                return Grounds(
                    f"That is repaired now. {reasons.emptiness(self.names, empty, past=True)}", axiom, original
                )
            return Grounds(f"{quoted} no longer follows. It did in the original ontology", axiom, original)
        return None

    def outcome(self) -> Outcome:
        removed = {axiom: self.stance.denied.get(axiom) for axiom in sorted(self.removed)}
        return Outcome(added=self.stance.added, removed=removed, open=tuple(self.diagnosis.undecided))
