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
from assistant.repair.families import within
from assistant.repair.faults import Conflict, Faults, Part
from assistant.repair.implicants import prime_implicants

CALL_COST = 30
"""Work is counted in axioms put to the reasoner, cached or not. A call by itself costs as much as so many."""
SAT_DISCOUNT = 10
"""Without properties, a SAT solver answers in place of HermiT."""


class BlackBox:
    def __init__(self, faults: Faults) -> None:
        self.faults = faults
        self.work = 0

    def search(self, part: Part, known: list[Conflict], budget: int) -> bool:
        """Add the part's conflicts to the known ones. False if the work reached the budget first."""
        faults = self.faults
        scope = faults.bits(part.module)
        cleared: set[int] = set()
        while True:
            here = [conflict.axioms for conflict in known if within(conflict.axioms, scope)]
            for removal in prime_implicants(here, faults.reasoner.pulse):
                if removal in cleared:
                    continue
                if known and self.work >= budget:
                    return False
                rest = part.module.difference(faults.listed(removal))
                if empty := self._empty(rest, part.classes):
                    known.append(self.conflict(rest, empty[0]))
                    break
                cleared.add(removal)
            else:
                return True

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
        cost = CALL_COST + len(theory)
        self.work += cost // SAT_DISCOUNT if all(map(is_propositional, theory)) else cost
        return self.faults.empty(theory, classes)
