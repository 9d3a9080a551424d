"""What follows from a review's answers, up to the next question (Algorithm 1)."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from assistant.bitsets import members
from assistant.conversation.answers import Answer, AxiomQuestion, No, Question, State, Yes, itemised
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.rendering import Renderer
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.answers import Confirmed, Drawn, Group, Related, Replacement, Sample
from assistant.dialogues.revision.closure import RIVAL, PartState
from assistant.dialogues.revision.given import Given
from assistant.dialogues.revision.judge import Objection
from assistant.dialogues.revision.ranking import Ranking
from assistant.dialogues.revision.result import outcome_of
from assistant.dialogues.revision.revision_state import RevisionState, home, look_into
from assistant.dialogues.revision.workload import Workload
from assistant.errors import Refused
from assistant.owl import model as m
from assistant.owl.names import Names
from assistant.reasoning.theory import Theory

if TYPE_CHECKING:
    from assistant.dialogues.revision.guessing.model import Guesses

VERDICTS = ("approved", "declined", "open")


@dataclass(frozen=True)
class NextCandidate:
    """The candidate to ask, if any, and the state with whatever was decided on the way to it."""

    standing: RevisionState
    part: PartState | None = None
    index: int = 0
    caveat: str = ""
    sampled: bool = False
    """Whether a spot check drew it."""

    @property
    def axiom(self) -> m.LogicalAxiom | None:
        return self.part.part.candidates[self.index] if self.part else None


def _find_next(state: State, given: Given, ranking: Ranking, standing: RevisionState) -> NextCandidate:
    workload, decisions, support = standing.workload, dict(standing.decisions), dict(standing.support)
    standing, pending = replace(standing, decisions=decisions, support=support), given.pending
    for part, index in _queue(state, given, pending, ranking, standing):
        axiom = part.part.candidates[index]
        doubt = None
        if axiom not in decisions and not part.closed and axiom not in given.unseen:
            doubt = look_into(workload, part, [index], decisions, support)
        if axiom not in decisions:
            caveat = f"I could not tell whether this is already settled. {doubt}" if doubt else ""
            return NextCandidate(standing, part, index, caveat, axiom in pending)
    for answer in state.deferred()[1]:
        # Nothing is left to ask, so this is the last chance to settle what the expert did not know.
        for part, index in _locate(standing, answer.question.axiom):
            if not part.closed and answer.question.axiom not in decisions:
                look_into(workload, part, [index], decisions, support)
    return NextCandidate(standing)


def _queue(
    state: State, given: Given, pending: Sequence[m.LogicalAxiom], ranking: Ranking, standing: RevisionState
) -> Iterator[tuple[PartState, int]]:
    for axiom in pending:
        yield from _locate(standing, axiom, adopted=axiom in given.unseen)
    skipped, unknown = state.deferred()
    deferred = {answer.question.axiom for answer in (*skipped, *unknown)}
    for part, index in ranking.order(standing.parts, given, standing.decisions):
        if part.part.candidates[index] not in deferred:
            yield part, index
    for answer in skipped:
        yield from _locate(standing, answer.question.axiom)


def _locate(standing: RevisionState, axiom: m.LogicalAxiom, adopted: bool = False) -> Iterator[tuple[PartState, int]]:
    """The candidate, if it is in a decision space or was adopted."""
    if part := standing.workload.part_of.get(axiom):
        state, index = standing.parts[part.place], part.index[axiom]
        if adopted or state.space.open >> index & 1:
            yield state, index


@dataclass(frozen=True, eq=False)
class Revision(Position):
    ranking: Ranking
    given: Given
    next: NextCandidate

    @classmethod
    def begin(cls, setting: Setting, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Revision:
        standing, given = RevisionState.initial(Workload(setting)), Given.of(state.answers)
        ranking = Ranking(standing.workload, standing.parts)
        upcoming = _find_next(state, given, ranking, standing.corrected(state.answers, recheck))
        return cls(setting, state, ranking, given, upcoming)

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Revision:
        added, standing = state.since(self.state), self.next.standing
        given = Given.of(state.answers) if added is None else self.given.extended(added)
        plain = added and len(added) == 1 and added[0].parts == added
        if added and plain and added[0].question.axiom == self.next.axiom and not recheck:
            standing = standing.refined(added[0])
        else:
            standing = standing.corrected(state.answers, recheck)
        return Revision(self.setting, state, self.ranking, given, _find_next(state, given, self.ranking, standing))

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Revision:
        standing, part_of = self.next.standing, self.workload.part_of
        doubtful = [axiom for axiom in axioms if axiom in part_of and not standing.parts[part_of[axiom].place].closed]
        return self.moved(self.state, doubtful) if doubtful else self

    @property
    def workload(self) -> Workload:
        return self.ranking.workload

    @property
    def names(self) -> Names:
        return self.workload.names

    @property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        return self.next.standing.decisions

    @property
    def renderer(self) -> Renderer:
        return wording.MappingRenderer(self.names, self.workload)

    @cached_property
    def theory(self) -> Theory:
        return self.setting.theory.union(*(answer.axioms for answer in self._logical))

    @cached_property
    def _logical(self) -> list[Answer]:
        """The answers, one axiom at a time, that the reasoner may see."""
        return [a for a in itemised(self.state.answers) if a.question.axiom not in self.workload.without_logic]

    def admit(self, question: Question) -> None:
        if question.axiom not in self.workload.part_of:
            raise Refused(f"“{self.renderer.sentence(question.axiom)}” is not one of the candidates.")

    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        if isinstance(new.response, Confirmed | Drawn):
            # A group is made to fit the other answers, but may confirm what was adopted unseen.
            members = set(new.question.axioms)
            same = [part for part in itemised(others) if part.definite and part.question.axiom in members]
            same = [part for part in same if not isinstance(part.question, Replacement)]
            return Grounds("That has another answer", None, answers=same[:1]) if same else None
        if isinstance(new.question, Group | Sample):
            raise Refused(
                "That answer is about many candidates, so nothing has changed. `retract` withdraws it, and `accept` "
                "or `reject` corrects one of them."
            )
        if not new.definite:
            return None
        is_open = self.next.axiom == new.question.axiom and self.next.axiom not in self.given.unseen
        if is_open and isinstance(new.response, Yes | No) and others == self.state.answers:
            return None  # It is asked because it is open (Lemma 1), or because the reasoner could not tell.
        part = self.workload.part_of[new.question.axiom]
        near = [answer for answer in itemised(others) if answer.definite and home(self.workload, answer) is part]
        if same := [answer for answer in near if answer.question == new.question]:
            return Grounds("That question has another answer", None, answers=same[:1])
        axiom = new.question.axiom
        if isinstance(new.response, Yes):
            return self._objection(near, new, "It would")
        if part.logical and self.workload.judge.entailed([a for answer in near for a in answer.axioms], [axiom]):
            return Grounds(self.renderer.sentence(axiom), axiom, self.setting.theory, near)
        return self._objection(near, new.parts[1], "It would", [axiom]) if new.parts[1:] else None

    def _objection(
        self, answers: Sequence[Answer], new: Answer, lead: str, declined: Sequence[m.LogicalAxiom] = ()
    ) -> Grounds | None:
        workload, axiom, part = self.workload, new.question.axiom, home(self.workload, new)
        assert part
        approving = [answer for answer in answers if isinstance(answer.response, Yes)]
        if not part.logical:
            rival = next((a for a in approving if a.question.axiom in workload.rivals.get(axiom, ())), None)
            harm = rival and wording.consequence(Objection(rival.question.axiom, RIVAL), None, workload)
            return Grounds(f"{lead} {harm}", None, answers=[rival]) if rival else None
        deniers = {answer.question.axiom: answer for answer in answers if isinstance(answer.response, No)}
        unwanted = [*part.unwanted, *deniers, *declined]
        objection = workload.judge.objection([answer.question.axiom for answer in approving], [axiom], unwanted)
        if objection is None:
            return None
        denier = deniers.get(objection.goal) if objection.goal else None
        headline = f"{lead} {wording.consequence(objection, denier, workload)}"
        if objection.goal is None:
            approving = workload.judge.leaving_dl(approving, axiom)
        return Grounds(headline, objection.goal, self.setting.theory, approving, frozenset([axiom]), denier)

    def grounds(self, axiom: m.LogicalAxiom) -> Grounds | None:
        answer, approved = self.given.by.get(axiom), self.given.approved(axiom)
        if answer and (not approved or axiom in self.workload.without_logic):
            how = " unseen, as one of a group" * answer.response.unseen
            headline = f"You {'approved' if approved else 'declined'} it{how}, in answer {answer.number}"
            return Grounds(headline, None, denied_by=next(p for p in answer.parts if p.question.axiom == axiom))
        if axiom in self.workload.denied:
            return Grounds("The file of candidates marks it as false", None)
        confirmed = [a for answer in self._logical for a in answer.axioms]
        if axiom not in self.workload.without_logic and self.workload.judge.entailed(confirmed, [axiom]):
            return Grounds(self.renderer.sentence(axiom), axiom, self.setting.theory, self._logical)
        if part := self.workload.part_of.get(axiom):
            near, supposed = self.next.standing.parts[part.place].answers, Answer(0, AxiomQuestion(axiom), Yes())
            return self._objection(near, supposed, f"“{self.renderer.sentence(axiom)}” is declined. It would")
        return None

    @cached_property
    def closure(self) -> RevisionState:
        """The complete closure. Elsewhere a candidate is only put to the reasoner when its turn comes."""
        standing = self.next.standing
        decisions, support = dict(standing.decisions), dict(standing.support)
        for part in standing.parts:
            if not part.closed and self.next.part:
                unchecked = [i for i in members(part.space.open) if part.part.candidates[i] not in decisions]
                if look_into(self.workload, part, unchecked, decisions, support):
                    for index in unchecked:  # One that is too hard must not hide the others.
                        look_into(self.workload, part, [index], decisions, support)
        return replace(standing, decisions=decisions, support=support)

    def chance(self, axiom: m.LogicalAxiom) -> float:
        """That a candidate is true, as guessed."""
        return self.guesses.chance(axiom)

    def leaning(self, axiom: m.LogicalAxiom) -> bool:
        """Whether a candidate is approved or, while it is open, guessed to be true."""
        if axiom in self.decisions:
            return self.decisions[axiom].verdict == "approved"
        said = self.given.approved(axiom)
        return self.chance(axiom) >= 0.5 if said is None else said

    @cached_property
    def guesses(self) -> Guesses:
        return self.ranking.guesses(self.given)

    def grouped(self, decisions: Mapping[m.LogicalAxiom, Decision]) -> dict[str, list[m.LogicalAxiom]]:
        groups: dict[str, list[m.LogicalAxiom]] = {verdict: [] for verdict in VERDICTS}
        for axiom in (*self.workload.candidates, *self.workload.denied):
            if axiom in self.given.by:
                groups["approved" if self.given.approved(axiom) else "declined"].append(axiom)
            else:
                groups[decisions[axiom].verdict if axiom in decisions else "open"].append(axiom)
        return groups

    def outcome(self) -> Outcome:
        groups = self.grouped(self.closure.decisions)
        approved = {axiom: self.given.by.get(axiom) for axiom in groups["approved"]}
        for answer in self.state.answers:
            if isinstance(answer.response, Related) and (axiom := answer.response.axiom):
                approved[axiom] = approved.get(axiom) or answer
        return outcome_of(self.workload, approved, groups["open"])
