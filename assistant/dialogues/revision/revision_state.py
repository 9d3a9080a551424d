"""Where a whole revision stands: each part's closure, and the decisions that have been announced."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from assistant.conversation.answers import Answer, No, Yes, itemised
from assistant.conversation.replies import Decision
from assistant.dialogues.revision import closure, wording
from assistant.dialogues.revision.answers import Replacement
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.judge import Objection
from assistant.dialogues.revision.known_order import KnownOrder
from assistant.dialogues.revision.workload import Part, Workload
from assistant.errors import Undetermined
from assistant.owl import model as m

Decisions = dict[m.LogicalAxiom, Decision]
Support = frozenset[tuple[m.LogicalAxiom, bool]]
"""Axioms that the expert approved or declined."""


@dataclass(frozen=True)
class RevisionState:
    workload: Workload
    hierarchy: KnownOrder
    parts: tuple[PartState, ...]
    decisions: Decisions = field(default_factory=dict)
    """Those of the parts, and those that the reasoner made when a candidate came up for asking."""
    support: Mapping[m.LogicalAxiom, Support] = field(default_factory=dict)
    """For the latter kind, answers that are enough for the decision. It survives while they do."""

    @classmethod
    def initial(cls, workload: Workload) -> RevisionState:
        parts = tuple(closure.build(workload, workload.hierarchy, part, ()) for part in workload.parts)
        decisions = {
            axiom: Decision(axiom, "declined", "The file itself marks it as false.") for axiom in workload.denied
        }
        for state in parts:
            decisions |= announce(workload, state, state.verdicts, None)
        return cls(workload, workload.hierarchy, parts, decisions)

    def refined(self, answer: Answer) -> RevisionState:
        """With one more plain answer, to a candidate that none of the others is about."""
        if not isinstance(answer.response, Yes | No):
            return self
        axiom = answer.question.axiom
        part, hierarchy = self.workload.part_of[axiom], self.hierarchy
        if answer.response == Yes():
            hierarchy = self.workload.approving(hierarchy, [axiom])
        state = closure.refine(self.workload, hierarchy, self.parts[part.place], answer)
        known = self.parts[part.place].verdicts
        new = {i: v for i, v in state.verdicts.items() if i not in known and part.candidates[i] not in self.decisions}
        decisions = self.decisions | announce(self.workload, state, new, answer if answer.response == Yes() else None)
        decisions.pop(axiom, None)
        parts = (*self.parts[: part.place], state, *self.parts[part.place + 1 :])
        return RevisionState(self.workload, hierarchy, parts, decisions, self.support)

    def corrected(self, answers: Sequence[Answer], recheck: Collection[m.LogicalAxiom]) -> RevisionState:
        """For any other answers. Only the parts whose answers differ are worked out again."""
        workload = self.workload
        by_part: dict[int, list[Answer]] = defaultdict(list)
        for answer in itemised(answers):
            if isinstance(answer.response, Yes | No) and (part := home(workload, answer)):
                by_part[part.place].append(answer)
        approved = [a.question.axiom for own in by_part.values() for a in own if isinstance(a.response, Yes)]
        held = {axiom for state in self.parts for axiom in state.confirmed}
        if held.issubset(approved):
            hierarchy = workload.approving(self.hierarchy, (axiom for axiom in approved if axiom not in held))
        else:
            hierarchy = workload.approving(workload.hierarchy, approved)
        parts, decisions, support = list(self.parts), dict(self.decisions), dict(self.support)
        doubted = {workload.part_of[axiom].place for axiom in recheck if axiom in workload.part_of}
        for place, old in enumerate(self.parts):
            if (now := tuple(by_part[place])) != old.answers:
                parts[place] = closure.build(workload, hierarchy, old.part, now)
            elif place not in doubted:
                continue
            self._carry_over(parts[place], recheck, decisions, support)
        return RevisionState(workload, hierarchy, tuple(parts), decisions, support)

    def _carry_over(
        self,
        state: PartState,
        recheck: Collection[m.LogicalAxiom],
        decisions: Decisions,
        support: dict[m.LogicalAxiom, Support],
    ) -> None:
        """Bring the part's entries in `decisions` and `support` up to date."""
        live = {(answer.question.axiom, isinstance(answer.response, Yes)) for answer in state.answers}
        part, asked_again = state.part, set(recheck)
        doubtful = []
        for index, axiom in enumerate(part.candidates):
            old, rests_on = decisions.pop(axiom, None), support.pop(axiom, None)
            if not state.space.open >> index & 1 or state.closed:
                continue
            if old and rests_on is not None and rests_on <= live:
                decisions[axiom], support[axiom] = old, rests_on
            elif old or axiom in asked_again:
                doubtful.append(index)
        decisions |= announce(self.workload, state, state.verdicts, None)
        look_into(self.workload, state, doubtful, decisions, support)


def home(workload: Workload, answer: Answer) -> Part | None:
    """The part that a plain answer bears on."""
    question = answer.question
    return workload.part_of.get(question.mapping if isinstance(question, Replacement) else question.axiom)


def announce(
    workload: Workload, state: PartState, verdicts: Mapping[int, Objection | None], cause: Answer | None
) -> Decisions:
    deniers = (
        {answer.question.axiom: answer for answer in state.answers if isinstance(answer.response, No)}
        if verdicts
        else {}
    )
    decisions = {}
    for index, objection in sorted(verdicts.items()):
        denier = deniers.get(objection.goal) if objection and objection.goal else None
        because = wording.because(objection, denier, cause, bool(state.confirmed), workload)
        axiom = state.part.candidates[index]
        decisions[axiom] = Decision(axiom, "declined" if objection else "approved", because)
    return decisions


def look_into(
    workload: Workload,
    state: PartState,
    indexes: Iterable[int],
    decisions: Decisions,
    support: dict[m.LogicalAxiom, Support],
) -> Undetermined | None:
    """Put candidates to the reasoner, and add what it decides. Returns the reason if it could not tell."""
    try:
        verdicts = closure.examine(workload, state, indexes)
    except Undetermined as error:
        return error
    decisions |= announce(workload, state, verdicts, None)
    approvals = frozenset((axiom, True) for axiom in state.confirmed) if verdicts else frozenset()
    denied = set(state.denied[len(state.part.unwanted) :]) if verdicts else set()
    for index, objection in verdicts.items():
        denial = [(objection.goal, False)] if objection and objection.goal and objection.goal in denied else []
        support[state.part.candidates[index]] = approvals.union(denial) if denial else approvals
    return None
