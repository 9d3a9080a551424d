"""Conflicts from the reasoner's yes and no alone, for all of OWL 2 DL.

Take a minimal hitting set of the conflicts known so far out of the module. If a class is still empty, divide
and conquer finds a new conflict in what is left. When no hitting set leaves one, all conflicts are known.
"""

from __future__ import annotations

from collections.abc import Collection

from assistant.dialogues.repair.checking import still_empty
from assistant.dialogues.repair.families import within
from assistant.dialogues.repair.faults import Conflict, Faults, Part
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.owl import model as m
from assistant.reasoning.justification import minimal, nearest_first
from assistant.reasoning.theory import Theory

CALL_COST = 30
"""Work is counted in axioms put to the reasoner, cached or not. A call by itself costs as much as so many."""
SCOUTS = 4
CLASSES_PER_CALL = 3
"""Testing so many classes costs about as much as loading their axioms once."""
DISCOUNT = 10
"""Where no question needs the complete reasoner."""


class BlackBox:
    def __init__(self, faults: Faults) -> None:
        self.faults = faults
        self.work = 0
        self._cheap = faults.reasoner.is_cheap(faults.scope)

    def search(self, pending: list[Part], known: list[Conflict], budget: int) -> None:
        """Add to the known conflicts, taking a part off the list once it has no others, while the budget lasts."""
        faults = self.faults
        scopes = {part: faults.bits(part.module) for part in pending}
        cleared: dict[Part, set[int]] = {part: set() for part in pending}

        def inside(part: Part) -> list[int]:
            return [conflict.axioms for conflict in known if within(conflict.axioms, scopes[part])]

        while pending:
            faults.reasoner.pulse(f"Looking for conflicts: {len(known)} so far")
            first, conflicts = pending[0], inside(pending[0])
            # Classes that inherit the same faults need the same trials, so they are tried together.
            alone = not conflicts or m.THING in first.classes
            group = [first] if alone else [part for part in pending if inside(part) == conflicts]
            for removal in prime_implicants(conflicts, faults.reasoner.pulse):
                if not (untried := [part for part in group if removal not in cleared[part]]):
                    continue
                if known and self.work >= budget:
                    return
                # A trial that fails mostly does so on a small module, so those go first.
                conflict = self._trial(untried[:SCOUTS], removal) or self._trial(untried[SCOUTS:], removal)
                if conflict:
                    known.append(conflict)
                    break
                for part in untried:
                    cleared[part].add(removal)
            else:
                done = set(group)
                pending[:] = [part for part in pending if part not in done]

    def _trial(self, parts: list[Part], removal: int) -> Conflict | None:
        """A conflict of these parts that the removal misses."""
        if not parts:
            return None
        gone, homes = self.faults.listed(removal), {cls: part for part in parts for cls in part.classes}
        rest = frozenset().union(*(part.module for part in parts)).difference(gone)
        self._charge(rest, sum(len(part.module) for part in homes.values()))
        empty = still_empty(self.faults.reasoner, rest, list(homes))
        return self.conflict(homes[empty[0]].module.difference(gone), empty[0]) if empty else None

    def conflict(self, theory: Theory, victim: m.Class) -> Conflict:
        """A conflict of a theory that leaves the class empty. No part of it leaves any wanted class empty."""
        faults = self.faults
        module = faults.module(theory, [victim]) if faults.consistent or victim == m.THING else theory
        given = module & faults.protected
        while True:
            axioms = self._shrink(module - given, given, victim)
            module = given.union(axioms)
            others = [cls for cls in faults.named_in(module) if victim not in (cls, m.THING)]
            # The victim may merely inherit its fault from a class that fewer of the axioms leave empty.
            empty = self._empty(module, others) if others else []
            if m.THING in empty:
                return Conflict(faults.bits(self._shrink(axioms, given, m.THING)), m.THING)
            for other in empty:
                if len(fewer := self._shrink(axioms, given, other)) < len(axioms):
                    module, victim = given.union(fewer), other
                    break
            else:
                return Conflict(faults.bits(axioms), victim)

    def _shrink(self, axioms: Theory, given: Theory, victim: m.Class) -> Theory:
        support = self.faults.reasoner.support(given | axioms, m.SubClassOf(victim, m.NOTHING))
        ordered = nearest_first(axioms if support is None else axioms & support, [victim])
        return frozenset(minimal(ordered, lambda some: bool(self._empty(given | some, [victim]))))

    def _empty(self, theory: Theory, classes: Collection[m.Class]) -> list[m.Class]:
        self._charge(theory, len(theory) * len(classes))
        return self.faults.empty(theory, classes)

    def _charge(self, theory: Theory, tested: int) -> None:
        """`tested` adds up, for each class that is tested, the axioms that bear on it."""
        cost = CALL_COST + len(theory) + tested // CLASSES_PER_CALL
        self.work += cost // DISCOUNT if self._cheap else cost
