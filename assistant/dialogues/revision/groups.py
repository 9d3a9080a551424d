"""Making a group answer coherent: of members that conflict, the less likely give way."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.judge import Screening
from assistant.dialogues.revision.known_order import KnownOrder
from assistant.dialogues.revision.revision_state import RevisionState
from assistant.dialogues.revision.workload import Part, Workload
from assistant.owl import model as m


class Member(NamedTuple):
    axiom: m.LogicalAxiom
    approved: bool


def giving_way(standing: RevisionState, members: Sequence[Member]) -> set[m.LogicalAxiom]:
    """Those open candidates that cannot stand with the answers and with the kept members before them."""
    workload = standing.workload
    by_part: dict[int, list[Member]] = defaultdict(list)
    for member in members:
        by_part[workload.part_of[member.axiom].place].append(member)
    left_out: set[m.LogicalAxiom] = set()
    done = 0
    for place, own in by_part.items():
        trial, contested = _Trial.of(standing, standing.parts[place], own)
        batches, done = [contested] * bool(contested), done + len(own) - len(contested)
        # Halving finds what taking them one by one would, since logic is monotone.
        while batches:
            workload.setting.reasoner.pulse(f"Checking the group: {done:,} of {len(members):,}")
            batch = batches.pop()
            if wider := trial.taking(batch):
                trial, done = wider, done + len(batch)
            elif batch[1:]:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]
            else:
                left_out.add(batch[0].axiom)
                done += 1
    return left_out


@dataclass(frozen=True)
class _Trial:
    """A part's answers and some members, which stand together."""

    workload: Workload
    part: Part
    hierarchy: KnownOrder
    approved: list[m.LogicalAxiom]
    denied: list[m.LogicalAxiom]
    denied_items: list[int]
    risky: Collection[m.LogicalAxiom]

    @classmethod
    def of(cls, standing: RevisionState, state: PartState, members: list[Member]) -> tuple[_Trial, list[Member]]:
        """With those of the members that can be in any conflict."""
        workload, part = standing.workload, state.part
        yes, no = _sides(members)
        screening = (
            Screening(yes, yes, [])
            if part.taxonomic
            else workload.judge.screen(state.confirmed, yes, state.denied + no)
        )
        threatened = set(screening.threatened)
        if not part.taxonomic:
            members = [x for x in members if x.axiom in (screening.suspects if x.approved else threatened)]
        denied = [axiom for axiom in state.denied if axiom in threatened]
        return cls(
            workload, part, standing.hierarchy, state.confirmed, denied, state.denied_items, screening.risky
        ), members

    def taking(self, members: Sequence[Member]) -> _Trial | None:
        workload, part = self.workload, self.part
        yes, no = _sides(members)
        hierarchy, approved = workload.approving(self.hierarchy, yes), self.approved + yes
        items = self.denied_items + [part.index[axiom] for axiom in no]
        if hierarchy.is_incoherent() or any(hierarchy.holds(part.first + item) for item in items):
            return None
        if not part.logical and not set(approved).isdisjoint(r for a in yes for r in workload.rivals.get(a, ())):
            return None
        if not part.taxonomic:
            judge, risky = workload.judge, any(axiom in self.risky for axiom in yes)
            if (yes and judge.objection(self.approved, yes, self.denied, risky=risky)) or judge.entailed(approved, no):
                return None
        return replace(self, hierarchy=hierarchy, approved=approved, denied=self.denied + no, denied_items=items)


def _sides(members: Sequence[Member]) -> tuple[list[m.LogicalAxiom], list[m.LogicalAxiom]]:
    return [x.axiom for x in members if x.approved], [x.axiom for x in members if not x.approved]
