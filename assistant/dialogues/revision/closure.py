"""The revision state of one part, and its closure (Definitions 1 and 2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from assistant.bitsets import bitset, members
from assistant.conversation.answers import Answer, No, Yes
from assistant.dialogues.revision.answers import Replacement
from assistant.dialogues.revision.judge import Objection
from assistant.dialogues.revision.known_order import KnownOrder
from assistant.dialogues.revision.space import DecisionSpace
from assistant.dialogues.revision.workload import Part, Workload
from assistant.errors import Undetermined
from assistant.owl import model as m

Verdicts = dict[int, Objection | None]
"""Automatic decisions by candidate: declined for an objection, or approved for None."""

CONFLICT = Objection(m.INCONSISTENCY, "conflict")
"""Read off the decision space, which does not keep what exactly would go wrong."""
RIVAL = "rival"
"""The reason of an objection whose goal is an approved rival without logic."""


@dataclass(frozen=True, eq=False)
class PartState:
    part: Part
    answers: tuple[Answer, ...]
    """The yes and no answers about its candidates, with a group's members one by one."""
    space: DecisionSpace
    verdicts: Mapping[int, Objection | None] = field(default_factory=dict)
    closed: bool = False
    """Whether every candidate in the space is known to be open."""

    @cached_property
    def confirmed(self) -> list[m.LogicalAxiom]:
        return [answer.question.axiom for answer in self.answers if isinstance(answer.response, Yes)]

    @cached_property
    def denied(self) -> list[m.LogicalAxiom]:
        return [
            *self.part.unwanted,
            *(answer.question.axiom for answer in self.answers if isinstance(answer.response, No)),
        ]

    @cached_property
    def denied_items(self) -> list[int]:
        part = self.part
        declined = [part.index[answer.question.axiom] for answer in self.answers if isinstance(answer.response, No)]
        return [*range(len(part.candidates), len(part.items)), *declined]

    @cached_property
    def direct(self) -> list[Answer]:
        """Those of the answers that are the expert's word on a candidate."""
        return [answer for answer in self.answers if not isinstance(answer.question, Replacement)]

    @cached_property
    def approved(self) -> int:
        automatic = bitset(index for index, objection in self.verdicts.items() if objection is None)
        return automatic | bitset(self.part.index[a.question.axiom] for a in self.direct if isinstance(a.response, Yes))

    @cached_property
    def declined(self) -> int:
        return (1 << len(self.part.candidates)) - 1 & ~self.approved & ~self.space.open


def build(workload: Workload, hierarchy: KnownOrder, part: Part, answers: tuple[Answer, ...]) -> PartState:
    """From nothing. The hierarchy holds the approved axioms."""
    answered = bitset(
        part.index[answer.question.axiom] for answer in answers if not isinstance(answer.question, Replacement)
    )
    unanswered = DecisionSpace((1 << len(part.candidates)) - 1 & ~answered, (), ())
    return _complete(workload, hierarchy, _read_hierarchy(hierarchy, PartState(part, answers, unanswered)))


def refine(workload: Workload, hierarchy: KnownOrder, state: PartState, answer: Answer) -> PartState:
    """An elementary refinement, by Lemma 4 and Algorithms 3 and 4. The hierarchy already holds the answer."""
    part, space = state.part, state.space
    index, answers = part.index[answer.question.axiom], (*state.answers, answer)
    # Leaving OWL 2 DL is no matter of entailment, so the rules of a decision space do not hold for it.
    if not space.open >> index & 1 or (part.exact and workload.judge.outside_dl(part.candidates)):
        return build(workload, hierarchy, part, answers)
    others = ~(1 << index)
    if answer.response == No():
        declined = dict.fromkeys(members(space.down(index) & others), Objection(answer.question.axiom))
        after = PartState(part, answers, space.declined(index), {**state.verdicts, **declined})
    elif part.exact and state.closed:
        victims = hierarchy.victims(part.first + other for other in members(space.against(index)))
        verdicts: Verdicts = dict.fromkeys(members(space.up(index) & others))
        verdicts |= dict.fromkeys(members(space.against(index)), CONFLICT)
        verdicts |= {item - part.first: _emptying(victim) for item, victim in victims.items()}
        space = space.approved(index)
        space = space.knowing(hierarchy.space(part.first, len(part.candidates), space.open))
        after = PartState(part, answers, space, {**state.verdicts, **verdicts})
    else:
        unanswered = replace(space, open=space.open & others)
        after = _read_hierarchy(hierarchy, PartState(part, answers, unanswered, state.verdicts))
    if part.exact and state.closed:
        return _complete_space(workload, hierarchy, after, index if answer.response == No() else None)
    return _complete(workload, hierarchy, after)


def examine(workload: Workload, state: PartState, indexes: Iterable[int]) -> Verdicts:
    """The reasoner's verdicts on those of the candidates that are decided."""
    judge, axioms = workload.judge, {index: state.part.candidates[index] for index in indexes}
    entailed = judge.approvable(state.confirmed, list(axioms.values()))
    screening = judge.screen(
        state.confirmed, [axiom for axiom in axioms.values() if axiom not in entailed], state.denied
    )
    verdicts: Verdicts = {}
    for done, (index, axiom) in enumerate(axioms.items()):
        judge.reasoner.pulse(f"Checking candidate {done + 1} of {len(axioms)}" if len(axioms) > 1 else None)
        if axiom in entailed:
            verdicts[index] = None
        elif axiom in screening.suspects:
            risky = axiom in screening.risky
            if objection := judge.objection(state.confirmed, [axiom], screening.threatened, risky=risky):
                verdicts[index] = objection
    return verdicts


def _emptying(victim: m.Term) -> Objection:
    is_class = isinstance(victim, m.Class) and victim != m.THING
    return Objection(m.SubClassOf(victim, m.NOTHING) if isinstance(victim, m.Class) and is_class else m.INCONSISTENCY)


def hierarchy_verdicts(hierarchy: KnownOrder, state: PartState, open_items: int) -> Verdicts:
    part, first = state.part, state.part.first
    verdicts: Verdicts = {index: None for index in members(open_items) if hierarchy.holds(first + index)}
    open_items &= ~bitset(verdicts)
    victims = hierarchy.victims(first + index for index in members(open_items))
    verdicts |= {item - first: _emptying(victim) for item, victim in victims.items()}
    for item in state.denied_items:
        entailers = hierarchy.entailers(first + item) >> first & open_items
        if item >= len(part.candidates) and part.items[item] in part.index:
            entailers |= 1 << part.index[part.items[item]] & open_items
        for index in members(entailers):
            verdicts.setdefault(index, Objection(part.items[item]))
    return verdicts


def _read_hierarchy(hierarchy: KnownOrder, state: PartState) -> PartState:
    part = state.part
    verdicts = hierarchy_verdicts(hierarchy, state, state.space.open)
    space = hierarchy.space(part.first, len(part.candidates), state.space.open & ~bitset(verdicts))
    return PartState(part, state.answers, space, {**state.verdicts, **verdicts})


def _complete(workload: Workload, hierarchy: KnownOrder, state: PartState) -> PartState:
    part = state.part
    if not part.eager:
        return state
    if not part.logical:
        rivals = {
            part.index[rival]: Objection(a, RIVAL) for a in state.confirmed for rival in workload.rivals.get(a, ())
        }
        beaten: Verdicts = {index: rivals[index] for index in rivals if state.space.open >> index & 1}
        space = replace(state.space, open=state.space.open & ~bitset(beaten))
        state = PartState(part, state.answers, space, {**state.verdicts, **beaten})
    if not part.taxonomic:
        try:
            verdicts = examine(workload, state, members(state.space.open))
        except Undetermined:
            return state
        space = replace(state.space, open=state.space.open & ~bitset(verdicts))
        state = PartState(part, state.answers, space, {**state.verdicts, **verdicts})
    return _complete_space(workload, hierarchy, state, None) if part.exact else replace(state, closed=True)


def _complete_space(workload: Workload, hierarchy: KnownOrder, state: PartState, declined: int | None) -> PartState:
    oracle = (_HierarchyOracle if state.part.taxonomic else _ReasonerOracle)(workload, hierarchy, state)
    try:
        return replace(state, space=state.space.completed(oracle, declined), closed=True)
    except Undetermined:
        return state


class _ReasonerOracle:
    def __init__(self, workload: Workload, hierarchy: KnownOrder, state: PartState) -> None:
        self.workload = workload
        self.judge = workload.judge
        self.hierarchy = hierarchy
        self.state = state
        self.axioms = state.part.candidates
        self.checks = 0

    def entailed(self, axiom: int, among: int) -> int:
        self._count()
        asked = [self.axioms[index] for index in members(among)]
        found = self.judge.approvable([*self.state.confirmed, self.axioms[axiom]], asked)
        return bitset(self.state.part.index[other] for other in found)

    def conflict(self, first: int, second: int, unwanted: int | None) -> bool:
        self._count()
        approved = [*self.state.confirmed, self.axioms[first]]
        if unwanted is None:
            return self.judge.objection(approved, [self.axioms[second]], self.state.denied) is not None
        return bool(self.judge.entailed([*approved, self.axioms[second]], [self.axioms[unwanted]]))

    def _count(self) -> None:
        self.checks += 1
        self.judge.reasoner.pulse(f"Completing the decision space ({self.checks:,} checks so far)")


class _HierarchyOracle(_ReasonerOracle):
    """For taxonomies, where the hierarchy is as good as the reasoner."""

    supposed: tuple[int, Verdicts] | None = None

    def entailed(self, axiom: int, among: int) -> int:
        return bitset(index for index in members(among) if self._after(axiom).get(index, CONFLICT) is None)

    def conflict(self, first: int, second: int, unwanted: int | None) -> bool:
        return self._after(first).get(second) is not None

    def _after(self, axiom: int) -> Verdicts:
        if self.supposed is None or self.supposed[0] != axiom:
            self._count()
            hierarchy = self.workload.approving(self.hierarchy, [self.axioms[axiom]])
            self.supposed = axiom, hierarchy_verdicts(hierarchy, self.state, self.state.space.open)
        return self.supposed[1]
