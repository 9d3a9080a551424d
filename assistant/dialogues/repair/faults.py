"""What is to be repaired, and the axioms that bear on each class, property or unwanted consequence."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from assistant.bitsets import bitset, members
from assistant.dialogues.repair.checking import still_struck
from assistant.owl import model as m
from assistant.reasoning import stated, victims
from assistant.reasoning.layers import entangles
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory
from assistant.reasoning.victims import Victim

MODULE_AXIOMS = 100_000
"""The modules of single victims may hold so many axioms together."""


@dataclass(frozen=True)
class Conflict:
    """Axioms that, with the protected ones, strike a victim. For owl:Thing they are inconsistent."""

    axioms: int
    victim: Victim

    @property
    def goal(self) -> m.LogicalAxiom:
        return victims.goal(self.victim)


@dataclass(frozen=True, eq=False)
class Part:
    """A module that holds every conflict of its victims."""

    victims: tuple[Victim, ...]
    module: Theory


class Numbering:
    """Sets of these axioms as bitsets. The numbers depend on the axioms alone."""

    def __init__(self, axioms: Iterable[m.LogicalAxiom]) -> None:
        self.axioms = sorted(axioms, key=str)
        self.index = {axiom: number for number, axiom in enumerate(self.axioms)}

    def bits(self, axioms: Iterable[m.LogicalAxiom]) -> int:
        return bitset(self.index[axiom] for axiom in axioms if axiom in self.index)

    def listed(self, bits: int) -> list[m.LogicalAxiom]:
        return [self.axioms[number] for number in members(bits)]


class Faults(Numbering):
    """The numbered axioms are those that may be removed. owl:Thing stands for consistency among the victims."""

    def __init__(
        self, reasoner: Reasoner, theory: Theory, watched: Collection[Victim], protected: Theory = frozenset()
    ) -> None:
        self.reasoner = reasoner
        self.theory = theory
        self.protected = protected & theory
        reasoner.pulse("Checking that the ontology is consistent")
        self.consistent = reasoner.consistent(theory)
        reasoner.pulse("Looking for classes that can have no members")
        self.parts = self._parts([victim for victim in watched if victim != m.THING])
        if not self.consistent:
            self.parts.insert(0, Part((m.THING,), reasoner.module(theory, ())))
        self.scope: Theory = frozenset().union(*(part.module for part in self.parts))
        super().__init__(self.scope - self.protected)

    def _parts(self, watched: list[Victim]) -> list[Part]:
        theory, facts = self.theory, []
        if not self.consistent:
            if any(map(entangles, theory)):
                # Any class may turn out empty once the individuals make sense again.
                return [Part(tuple(sorted(watched)), self.reasoner.module(theory, watched))] if watched else []
            facts = [Part((v,), self.module(theory, [v])) for v in watched if isinstance(v, m.Assertion)]
            watched = [victim for victim in watched if not isinstance(victim, m.Assertion)]
            theory = frozenset(axiom for axiom in theory if not isinstance(axiom, m.Assertion))
        return [*self.split(theory, victims.struck(self.reasoner, theory, watched)), *facts]

    def split(self, theory: Theory, struck: Collection[Victim]) -> list[Part]:
        """A part for each, smallest first. Where thousands have large modules, most of them share the last."""
        classes = [victim for victim in struck if isinstance(victim, m.Class)]
        others = sorted(victim for victim in struck if not isinstance(victim, m.Class))
        theory = theory if _need_facts(others) else self.reasoner.terminology(theory, struck)
        ordered: list[Victim] = [*stated.needed_first(classes, theory), *others]
        parts, room = [], MODULE_AXIOMS
        for place, victim in enumerate(ordered):
            self.reasoner.pulse()
            wanted = tuple(ordered[place:]) if room < 0 else (victim,)
            parts.append(Part(wanted, self.module(theory, wanted)))
            if room < 0:
                break
            room -= len(parts[-1].module)
        return sorted(parts, key=lambda part: (not isinstance(part.victims[0], m.Class), len(part.module)))

    def module(self, theory: Theory, wanted: Collection[Victim]) -> Theory:
        module = self.reasoner.module(theory, wanted)
        # A module may be free of the nominals that tie the whole theory to its assertions.
        return module if _need_facts(wanted) else self.reasoner.terminology(module, wanted)

    @cached_property
    def victims(self) -> tuple[Victim, ...]:
        """Those that some part of the ontology may strike, the ones with small modules first."""
        return tuple(victim for part in self.parts for victim in part.victims)

    def struck(self, theory: Theory, among: Collection[Victim] | None = None) -> list[Victim]:
        """Those that a part of the ontology strikes, in the order given."""
        among = named_in(theory, self.victims) if among is None else among
        return victims.struck(self.reasoner, theory & self.scope, among)

    def struck_without(self, removal: int, among: Sequence[Victim] | None = None) -> list[Victim]:
        """The same for the ontology less some axioms that are likely to repair it."""
        rest = self.scope.difference(self.listed(removal))
        return still_struck(self.reasoner, rest, self.victims if among is None else among)


def named_in(theory: Iterable[m.LogicalAxiom], among: Iterable[Victim]) -> list[Victim]:
    """The victims worth testing there: a class or property that no axiom names is empty only if owl:Thing is."""
    named = frozenset[m.Entity]([m.THING]).union(*(axiom.signature for axiom in theory))
    return [victim for victim in among if victim in named or isinstance(victim, m.LogicalAxiom)]


def _need_facts(wanted: Iterable[Victim]) -> bool:
    return any(victim == m.THING or isinstance(victim, m.Assertion) for victim in wanted)
