"""Conflicts from the reasoner's yes and no alone, for all of OWL 2 DL.

Take a minimal hitting set of the conflicts known so far out of the module. If a class is still empty, divide
and conquer finds a new conflict in what is left. When no hitting set leaves one, all conflicts are known.
"""

from __future__ import annotations

from collections.abc import Collection

from assistant.owl import model as m
from assistant.reasoning.backend import Theory
from assistant.reasoning.justification import minimal, nearest_first
from assistant.reasoning.propositional import is_propositional
from assistant.repair.checking import still_empty
from assistant.repair.families import within
from assistant.repair.faults import Conflict, Faults, Part
from assistant.repair.implicants import prime_implicants

CALL_COST = 30
"""Work is counted in axioms put to the reasoner, cached or not. A call by itself costs as much as so many."""
CLASSES_PER_CALL = 8
"""Testing so many classes costs about as much as loading their axioms once."""
SAT_DISCOUNT = 10
"""Without properties, a SAT solver answers in place of HermiT."""


class BlackBox:
    def __init__(self, faults: Faults) -> None:
        self.faults = faults
        self.work = 0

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
                empty = self._trial(untried, removal)
                for part in untried:
                    if empty.isdisjoint(part.classes):
                        cleared[part].add(removal)
                if empty:
                    part, victim = next((part, cls) for part in untried for cls in part.classes if cls in empty)
                    known.append(self.conflict(part.module.difference(faults.listed(removal)), victim))
                    break
            else:
                done = set(group)
                pending[:] = [part for part in pending if part not in done]

    def _trial(self, parts: list[Part], removal: int) -> set[m.Class]:
        rest = frozenset().union(*(part.module for part in parts)).difference(self.faults.listed(removal))
        classes = [cls for part in parts for cls in part.classes]
        self._charge(rest, sum(len(part.module) * len(part.classes) for part in parts))
        return set(still_empty(self.faults.reasoner, rest, classes))

    def conflict(self, theory: Theory, victim: m.Class) -> Conflict:
        """A conflict of a theory that leaves the class empty. No part of it leaves any wanted class empty."""
        faults = self.faults
        module = faults.module(theory, [victim]) if faults.consistent or victim == m.THING else theory
        given = module & faults.protected
        while True:
            axioms = self._shrink(module - given, given, victim)
            module = given.union(axioms)
            named = frozenset({m.THING}).union(*(axiom.signature for axiom in module))
            others = [cls for cls in faults.classes if cls in named and victim not in (cls, m.THING)]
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
        ordered = nearest_first(axioms, [victim])
        return frozenset(minimal(ordered, lambda some: bool(self._empty(given | some, [victim]))))

    def _empty(self, theory: Theory, classes: Collection[m.Class]) -> list[m.Class]:
        self._charge(theory, len(theory) * len(classes))
        return self.faults.empty(theory, classes)

    def _charge(self, theory: Theory, tested: int) -> None:
        """`tested` adds up, for each class that is tested, the axioms that bear on it."""
        cost = CALL_COST + len(theory) + tested // CLASSES_PER_CALL
        self.work += cost // SAT_DISCOUNT if all(map(is_propositional, theory)) else cost
