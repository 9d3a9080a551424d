"""What follows from a review's answers, up to the next question (Algorithm 1)."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.bitsets import members
from assistant.conversation.answers import Answer, No, Question, State, Yes
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.ranking import Ranking
from assistant.dialogues.revision.revision_state import RevisionState, look_into
from assistant.dialogues.revision.workload import Workload
from assistant.errors import Refused
from assistant.owl import model as m
from assistant.owl.names import Names

VERDICTS = ("approved", "declined", "open")


@dataclass(frozen=True)
class NextCandidate:
    """The candidate to ask, if any, and the state with whatever was decided on the way to it."""

    standing: RevisionState
    part: PartState | None = None
    index: int = 0
    caveat: str = ""

    @property
    def axiom(self) -> m.LogicalAxiom | None:
        return self.part.part.candidates[self.index] if self.part else None


def _find_next(state: State, ranking: Ranking, standing: RevisionState) -> NextCandidate:
    workload, decisions, support = standing.workload, dict(standing.decisions), dict(standing.support)
    standing = replace(standing, decisions=decisions, support=support)
    for part, index in _queue(state, ranking, standing):
        axiom = part.part.candidates[index]
        doubt = None
        if axiom not in decisions and not part.closed:
            doubt = look_into(workload, part, [index], decisions, support)
        if axiom not in decisions:
            caveat = f"I could not tell whether this is already settled. {doubt}" if doubt else ""
            return NextCandidate(standing, part, index, caveat)
    for answer in state.deferred()[1]:
        # Nothing is left to ask, so this is the last chance to settle what the expert did not know.
        for part, index in _locate(standing, answer):
            if not part.closed and answer.question.axiom not in decisions:
                look_into(workload, part, [index], decisions, support)
    return NextCandidate(standing)


def _queue(state: State, ranking: Ranking, standing: RevisionState) -> Iterator[tuple[PartState, int]]:
    skipped, unknown = state.deferred()
    deferred = {answer.question.axiom for answer in (*skipped, *unknown)}
    for part, index in ranking.order(standing.parts):
        if part.part.candidates[index] not in deferred:
            yield part, index
    for answer in skipped:
        yield from _locate(standing, answer)


def _locate(standing: RevisionState, answer: Answer) -> Iterator[tuple[PartState, int]]:
    """The answer's candidate, if it is in a decision space."""
    if part := standing.workload.part_of.get(answer.question.axiom):
        state, index = standing.parts[part.place], part.index[answer.question.axiom]
        if state.space.open >> index & 1:
            yield state, index


@dataclass(frozen=True, eq=False)
class Revision(Position):
    ranking: Ranking
    next: NextCandidate

    @classmethod
    def begin(cls, setting: Setting, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Revision:
        standing = RevisionState.initial(Workload(setting))
        ranking = Ranking(standing.workload, standing.parts)
        return cls(setting, state, ranking, _find_next(state, ranking, standing.corrected(state.answers, recheck)))

    def moved(self, state: State, recheck: Collection[m.LogicalAxiom] = ()) -> Revision:
        added, standing = state.since(self.state), self.next.standing
        if added is not None and len(added) == 1 and added[0].question.axiom == self.next.axiom and not recheck:
            standing = standing.refined(added[0])
        else:
            standing = standing.corrected(state.answers, recheck)
        return Revision(self.setting, state, self.ranking, _find_next(state, self.ranking, standing))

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

    def admit(self, question: Question) -> None:
        if question.axiom not in self.workload.part_of:
            raise Refused(f"“{self.renderer.sentence(question.axiom)}” is not one of the candidates.")

    def contradiction(self, others: Sequence[Answer], new: Answer) -> Grounds | None:
        if not isinstance(new.response, Yes | No):
            return None
        if self.next.axiom == new.question.axiom and others == self.state.answers:
            return None  # It is asked because it is open (Lemma 1), or because the reasoner could not tell.
        axiom, part = new.question.axiom, self.workload.part_of[new.question.axiom]
        near = [answer for answer in others if self.workload.part_of.get(answer.question.axiom) is part]
        same = [a for a in near if a.question == new.question and isinstance(a.response, Yes | No)]
        if same:
            return Grounds("That question has another answer", None, answers=same[:1])
        if new.response == Yes():
            return self._objection(near, axiom, "It would")
        if self.workload.judge.entailed([axiom for answer in near for axiom in answer.axioms], [axiom]):
            return Grounds(self.renderer.sentence(axiom), axiom, self.setting.theory, near)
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
        if self.workload.judge.approvable([a for answer in self.state.answers for a in answer.axioms], [axiom]):
            return Grounds(self.renderer.sentence(axiom), axiom, self.setting.theory, self.state.answers)
        if part := self.workload.part_of.get(axiom):
            near = self.next.standing.parts[part.place].answers
            return self._objection(near, axiom, f"“{self.renderer.sentence(axiom)}” is declined. It would")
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

    @cached_property
    def answered(self) -> dict[m.LogicalAxiom, Answer]:
        return {answer.question.axiom: answer for answer in self.state.answers if isinstance(answer.response, Yes | No)}

    def grouped(self, decisions: Mapping[m.LogicalAxiom, Decision]) -> dict[str, list[m.LogicalAxiom]]:
        groups: dict[str, list[m.LogicalAxiom]] = {verdict: [] for verdict in VERDICTS}
        for axiom in (*self.workload.candidates, *self.workload.denied):
            if answer := self.answered.get(axiom):
                groups["approved" if answer.response == Yes() else "declined"].append(axiom)
            else:
                groups[decisions[axiom].verdict if axiom in decisions else "open"].append(axiom)
        return groups

    def outcome(self) -> Outcome:
        groups = self.grouped(self.closure.decisions)
        added = {axiom: self.answered.get(axiom) for axiom in groups["approved"] if axiom not in self.setting.theory}
        new = {entity for axiom in added for entity in axiom.signature} - self.setting.ontology.entities
        labels = {entity: self.names.plain(entity) for entity in new if self.names.labelled(entity)}
        annotations = {axiom: self.workload.candidates[axiom].annotations for axiom in added}
        return Outcome(added, labels=labels, open=tuple(groups["open"]), annotations=annotations)
