"""Conflicts from the reasoner's yes and no alone, for all of OWL 2 DL.

Take a minimal hitting set of the conflicts known so far out of the module. If a class is still empty, divide
and conquer finds a new conflict in what is left. When no hitting set leaves one, all conflicts are known.
"""

from __future__ import annotations

from collections.abc import Collection

from assistant.dialogues.repair.checking import still_struck
from assistant.dialogues.repair.families import within
from assistant.dialogues.repair.faults import Conflict, Faults, Part, named_in
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.owl import model as m
from assistant.reasoning.justification import minimal, nearest_first
from assistant.reasoning.theory import Theory
from assistant.reasoning.victims import Victim, goal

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
            alone = not conflicts or m.THING in first.victims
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
        gone, homes = self.faults.listed(removal), {cls: part for part in parts for cls in part.victims}
        rest = frozenset().union(*(part.module for part in parts)).difference(gone)
        self._charge(rest, sum(len(part.module) for part in homes.values()))
        empty = still_struck(self.faults.reasoner, rest, list(homes))
        return self.conflict(homes[empty[0]].module.difference(gone), empty[0]) if empty else None

    def conflict(self, theory: Theory, victim: Victim) -> Conflict:
        """A conflict of a theory that strikes the victim. No part of it strikes any other that is watched."""
        faults = self.faults
        module = faults.module(theory, [victim]) if faults.consistent or victim == m.THING else theory
        given = module & faults.protected
        while True:
            axioms = self._shrink(module - given, given, victim)
            module = given.union(axioms)
            others = [cls for cls in named_in(module, faults.victims) if victim not in (cls, m.THING)]
            # The victim may merely inherit its fault from a class that fewer of the axioms leave empty.
            empty = self._struck(module, others) if others else []
            if m.THING in empty:
                return Conflict(faults.bits(self._shrink(axioms, given, m.THING)), m.THING)
            for other in empty:
                if len(fewer := self._shrink(axioms, given, other)) < len(axioms):
                    module, victim = given.union(fewer), other
                    break
            else:
                return Conflict(faults.bits(axioms), victim)

    def _shrink(self, axioms: Theory, given: Theory, victim: Victim) -> Theory:
        support = self.faults.reasoner.support(given | axioms, goal(victim))
        ordered = nearest_first(axioms if support is None else axioms & support, [victim])
        return frozenset(minimal(ordered, lambda some: bool(self._struck(given | some, [victim]))))

    def _struck(self, theory: Theory, among: Collection[Victim]) -> list[Victim]:
        self._charge(theory, len(theory) * len(among))
        return self.faults.struck(theory, among)

    def _charge(self, theory: Theory, tested: int) -> None:
        """`tested` adds up, for each class that is tested, the axioms that bear on it."""
        cost = CALL_COST + len(theory) + tested // CLASSES_PER_CALL
        self.work += cost // DISCOUNT if self._cheap else cost
