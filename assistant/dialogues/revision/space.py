"""Decision spaces (Definition 4), completed by Algorithm 2 and updated by Algorithms 3 and 4.

Axioms are numbered, and a relation is a list of bitsets: row α holds the β that α is related to.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from assistant.bitsets import members

Relation = Sequence[int]


class Oracle(Protocol):
    """The deduction checks, given the axioms approved so far."""

    def entailed(self, axiom: int, among: int) -> int:
        """Those that the axiom entails."""

    def conflict(self, first: int, second: int, unwanted: int | None) -> bool:
        """Whether the two together entail this unwanted axiom or, for None, anything unwanted."""


def image(relation: Relation, axioms: int) -> int:
    related = 0
    for axiom in members(axioms):
        related |= relation[axiom]
    return related


def converse(relation: Relation, within: int) -> list[int]:
    result = [0] * len(relation)
    for axiom in members(within):
        for other in members(relation[axiom] & within):
            result[other] |= 1 << axiom
    return result


@dataclass(frozen=True)
class DecisionSpace:
    """What is known of E and C among the open axioms. Rows may still mention axioms that are no longer open."""

    open: int
    entails: Relation
    conflicts: Relation
    not_entails: Relation = ()
    not_conflicts: Relation = ()
    """The complements are left empty until `completed` needs them."""
    known_converse: tuple[Relation, Relation] | None = field(default=None, compare=False)
    """A relation with its converse, where that is at hand. It counts only while the relation is `entails`."""

    @cached_property
    def entailed_by(self) -> Relation:
        known = self.known_converse
        return known[1] if known and known[0] is self.entails else converse(self.entails, self.open)

    def up(self, axiom: int) -> int:
        """↑α: approved with α."""
        return self.entails[axiom] & self.open

    def down(self, axiom: int) -> int:
        """↓α: declined with α."""
        return self.entailed_by[axiom] & self.open

    def against(self, axiom: int) -> int:
        """≀α: declined if α is approved."""
        return self.conflicts[axiom] & self.open

    def approval_impact(self, axiom: int) -> int:
        """Lemma 4. Like the other impacts, it counts the axiom itself."""
        return self.up(axiom).bit_count() + self.against(axiom).bit_count()

    def decline_impact(self, axiom: int) -> int:
        return self.down(axiom).bit_count()

    def guaranteed_impact(self, axiom: int) -> int:
        return min(self.approval_impact(axiom), self.decline_impact(axiom))

    def knowing(self, other: DecisionSpace) -> DecisionSpace:
        """With the entailments and conflicts that another space of the same state has found."""
        entails = [a | b for a, b in zip(self.entails, other.entails, strict=True)]
        return replace(
            self, entails=entails, conflicts=[a | b for a, b in zip(self.conflicts, other.conflicts, strict=True)]
        )

    def approved(self, axiom: int) -> DecisionSpace:
        """Algorithm 3, lines 1 to 3: what was entailed or in conflict stays so, and the complements are lost."""
        return DecisionSpace(self.open & ~self.up(axiom) & ~self.against(axiom), self.entails, self.conflicts)

    def declined(self, axiom: int) -> DecisionSpace:
        """Algorithm 4, lines 1 to 4: entailment is unchanged, and only the non-conflicts are lost."""
        known = self.entails, self.entailed_by
        return DecisionSpace(self.open & ~self.down(axiom), self.entails, self.conflicts, self.not_entails, (), known)

    def completed(self, oracle: Oracle, unwanted: int | None = None) -> DecisionSpace:
        """Algorithm 2. After a decline, new conflicts can only come from that `unwanted` axiom (Algorithm 4)."""
        work = _Completion(self)
        # From the weakest axioms up, so that each stronger one inherits what is known of those it entails.
        for axiom in sorted(members(self.open), key=lambda a: work.entails[a].bit_count()):
            if unknown := self.open & ~work.entails[axiom] & ~work.not_entails[axiom]:
                work.clarify_entailments(axiom, unknown, oracle.entailed(axiom, unknown))
        # From the strongest down: if they go together, so does all that they entail.
        strongest = sorted(members(self.open), key=lambda a: -work.entails[a].bit_count())
        for first in strongest:
            for second in strongest:
                if not (work.conflicts[first] | work.not_conflicts[first]) >> second & 1:
                    work.clarify_conflict(first, second, oracle.conflict(first, second, unwanted))
        return DecisionSpace(self.open, work.entails, work.conflicts, work.not_entails, work.not_conflicts)


class _Completion:
    def __init__(self, space: DecisionSpace) -> None:
        self.open = space.open
        empty = [0] * len(space.entails)
        relations = (space.entails, space.conflicts, space.not_entails or empty, space.not_conflicts or empty)
        self.entails, self.conflicts, self.not_entails, self.not_conflicts = (
            [row & space.open for row in relation] for relation in relations
        )
        self.entailed_by = empty
        self.saturate()

    def saturate(self) -> None:
        """Rules R0 to R9, as the four operations of section 3."""
        axioms = list(members(self.open))
        up = self.entails
        for middle in axioms:  # E ← E*
            up[middle] |= 1 << middle
            for axiom in axioms:
                if up[axiom] >> middle & 1:
                    up[axiom] |= up[middle]
        down = self.entailed_by = converse(up, self.open)
        opposed, compatible = self._symmetric(self.conflicts), self._symmetric(self.not_conflicts)
        for axiom in axioms:
            # C ← E ∘ (C ∪ C⁻) ∘ E⁻
            self.conflicts[axiom] = image(down, image(opposed, up[axiom]))
            # C̄ ← E⁻ ∘ (C̄ ∪ Id ∪ C̄⁻) ∘ E
            self.not_conflicts[axiom] = image(up, image(compatible, down[axiom]) | down[axiom])
        # Ē ← E⁻ ∘ (C̄ ∘ C ∪ Ē) ∘ E⁻
        direct = [
            image(self.conflicts, row) | known for row, known in zip(self.not_conflicts, self.not_entails, strict=True)
        ]
        for axiom in axioms:
            self.not_entails[axiom] = image(down, image(direct, down[axiom]))

    def clarify_entailments(self, axiom: int, asked: int, entailed: int) -> None:
        for weaker in members(self.entails[axiom] | entailed):
            self.not_entails[weaker] |= image(self.entailed_by, asked & ~entailed)
        if entailed:
            self.entails[axiom] |= entailed
            self.saturate()

    def clarify_conflict(self, first: int, second: int, conflict: bool) -> None:
        relation, reach = (self.conflicts, self.entailed_by) if conflict else (self.not_conflicts, self.entails)
        for one, other in ((first, second), (second, first)):
            for axiom in members(reach[one]):
                relation[axiom] |= reach[other]

    def _symmetric(self, relation: Relation) -> list[int]:
        return [row | mirrored for row, mirrored in zip(relation, converse(relation, self.open), strict=True)]
