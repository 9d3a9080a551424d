"""What is to be repaired: the classes that must become satisfiable, and the axioms that bear on each."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from assistant.bitsets import bitset, members
from assistant.dialogues.repair import stated
from assistant.dialogues.repair.checking import still_empty
from assistant.owl import model as m
from assistant.reasoning.layers import entangles
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

MODULE_AXIOMS = 100_000
"""The modules of single classes may hold so many axioms together."""


@dataclass(frozen=True)
class Conflict:
    """Axioms that, with the protected ones, leave a class no members. For owl:Thing they are inconsistent."""

    axioms: int
    victim: m.Class

    @property
    def goal(self) -> m.LogicalAxiom:
        return m.SubClassOf(self.victim, m.NOTHING)


@dataclass(frozen=True, eq=False)
class Part:
    """A module that holds every conflict of its classes."""

    classes: tuple[m.Class, ...]
    module: Theory


class Faults:
    """Sets of removable axioms are bitsets over `axioms`. owl:Thing stands for consistency among the classes."""

    def __init__(
        self, reasoner: Reasoner, theory: Theory, classes: Collection[m.Class], protected: Theory = frozenset()
    ) -> None:
        self.reasoner = reasoner
        self.theory = theory
        self.protected = protected & theory
        reasoner.pulse("Checking that the ontology is consistent")
        self.consistent = reasoner.consistent(theory)
        reasoner.pulse("Looking for classes that can have no members")
        self.parts = self._parts([cls for cls in classes if cls != m.THING])
        if not self.consistent:
            self.parts.insert(0, Part((m.THING,), reasoner.module(theory, ())))
        self.scope: Theory = frozenset().union(*(part.module for part in self.parts))
        self.axioms = sorted(self.scope - self.protected, key=str)
        self.index = {axiom: number for number, axiom in enumerate(self.axioms)}

    def _parts(self, classes: list[m.Class]) -> list[Part]:
        theory = self.theory
        if not self.consistent:
            if any(map(entangles, theory)):
                # Any class may turn out empty once the individuals make sense again.
                return [Part(tuple(sorted(classes)), self.reasoner.module(theory, classes))] if classes else []
            theory = frozenset(axiom for axiom in theory if not isinstance(axiom, m.Assertion))
        return self.split(theory, self.reasoner.unsatisfiable(theory, classes))

    def split(self, theory: Theory, classes: Collection[m.Class]) -> list[Part]:
        """A part for each class, smallest first. Where thousands have large modules, most of them share the last."""
        theory = self.reasoner.terminology(theory, classes)
        ordered, parts, room = stated.needed_first(classes, theory), [], MODULE_AXIOMS
        for place, cls in enumerate(ordered):
            self.reasoner.pulse()
            wanted = tuple(ordered[place:]) if room < 0 else (cls,)
            parts.append(Part(wanted, self.module(theory, wanted)))
            if room < 0:
                break
            room -= len(parts[-1].module)
        return sorted(parts, key=lambda part: len(part.module))

    def module(self, theory: Theory, classes: Collection[m.Class]) -> Theory:
        if m.THING in classes:
            return self.reasoner.module(theory, classes)
        # A module may be free of the nominals that tie the whole theory to its assertions.
        return self.reasoner.terminology(self.reasoner.module(theory, classes), classes)

    @cached_property
    def classes(self) -> tuple[m.Class, ...]:
        """Those that some part of the ontology may leave empty, the ones with small modules first."""
        return tuple(cls for part in self.parts for cls in part.classes)

    def bits(self, axioms: Iterable[m.LogicalAxiom]) -> int:
        return bitset(self.index[axiom] for axiom in axioms if axiom in self.index)

    def listed(self, bits: int) -> list[m.LogicalAxiom]:
        return [self.axioms[number] for number in members(bits)]

    def named_in(self, theory: Theory) -> list[m.Class]:
        """The classes worth testing there: one that no axiom names is empty only if owl:Thing is."""
        named = frozenset[m.Entity]([m.THING]).union(*(axiom.signature for axiom in theory))
        return [cls for cls in self.classes if cls in named]

    def empty(self, theory: Theory, classes: Collection[m.Class] | None = None) -> list[m.Class]:
        """Those of the classes that a part of the ontology leaves without members, in the order given."""
        classes = self.named_in(theory) if classes is None else classes
        found = self.reasoner.unsatisfiable(theory & self.scope, classes)
        return [cls for cls in classes if cls in found]

    def victims(self, conflicts: Iterable[Conflict]) -> set[m.Class]:
        """The root causes: classes that a conflict leaves empty by itself. A few conflicts have more than one."""
        listed = list(conflicts)
        found = {conflict.victim for conflict in listed}
        others = set(self.classes) - found
        for conflict in listed:
            axioms = self.listed(conflict.axioms)
            named = sorted(others.intersection(entity for axiom in axioms for entity in axiom.signature))
            if named and conflict.victim != m.THING:
                found.update(self.empty(self.protected.union(axioms), named))
        return found

    def empty_without(self, removal: int, classes: Sequence[m.Class] | None = None) -> list[m.Class]:
        """The same for the ontology less some axioms that are likely to repair it."""
        rest = self.scope.difference(self.listed(removal))
        return still_empty(self.reasoner, rest, self.classes if classes is None else classes)
