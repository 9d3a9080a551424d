"""Trying out new axioms: whether they would bring a fault back, or make a new one."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from assistant.dialogues.repair.narrowing import Diagnosis
from assistant.dialogues.repair.search import Search
from assistant.owl import model as m
from assistant.reasoning import victims
from assistant.reasoning.causes import Cause
from assistant.reasoning.theory import Axioms, Theory
from assistant.reasoning.victims import Victim


@dataclass(frozen=True)
class Harm:
    victim: Victim
    theory: Theory
    """What strikes it together with the new axioms, and not without them."""


class Trial:
    """For axioms that are to stand in the place of `old`, which the diagnosis has removed, or to be added.

    The open conflicts would hide any harm. So each is cut, and in a way that leaves the old axiom's conflicts whole.
    """

    def __init__(self, search: Search, diagnosis: Diagnosis, old: m.LogicalAxiom | None = None) -> None:
        self._search = search
        self._diagnosis = diagnosis
        others = diagnosis.removed - {old}
        self.conflicts = [c for c in diagnosis.board.causes if old in c.axioms and c.axioms.isdisjoint(others)]
        """Those that nothing but the old axiom's removal resolves."""
        known = (*(cause.victim for cause in diagnosis.board.causes), *search.first.struck)
        self._known = list(dict.fromkeys((*known, *sorted(diagnosis.verdicts.unwanted))))

    @cached_property
    def theories(self) -> list[Theory]:
        theory = self._diagnosis.change.made(self._search.theory)
        return [theory.difference(cut) for cut in self._cuts()]

    @cached_property
    def settled(self) -> Theory:
        """The ontology without the old axiom, and without any that is still in doubt."""
        diagnosis = self._diagnosis
        return diagnosis.change.made(self._search.theory).difference(diagnosis.undecided)

    def harm(self, axioms: Collection[m.LogicalAxiom], *, weaker: bool = False) -> Harm | None:
        """Axioms that are `weaker` than the old one can strike only what it struck."""
        search = self._search
        for theory in self.theories:
            after = theory.union(axioms)
            everything = (m.THING, *search.task.everything, *search.task.unwanted)
            rest = self._known if weaker else [*self._known, *search.exposed(after, axioms, everything)]
            for among in ([cause.victim for cause in self.conflicts], rest):
                hit = self._struck(after, list(dict.fromkeys(among)))
                anyway = set(self._struck(theory, hit))
                if new := [victim for victim in hit if victim not in anyway]:
                    return Harm(m.THING if m.THING in new else new[0], theory)
        return None

    def _struck(self, theory: Theory, among: list[Victim]) -> list[Victim]:
        """A large ontology has its complete check at the end, unless saturation was not enough to begin with."""
        search = self._search
        if search.staged and search.by_saturation:
            entities = [victim for victim in among if not isinstance(victim, m.LogicalAxiom)]
            unwanted = [victim for victim in among if isinstance(victim, m.LogicalAxiom)]
            return victims.refuted(search.reasoner, theory, entities) + victims.struck(
                search.reasoner, theory, unwanted
            )
        return victims.struck(search.reasoner, theory, among)

    def _cuts(self) -> Iterator[Axioms]:
        waiting = self.conflicts
        while True:
            cut = self._cut(waiting)
            yield cut
            if not (waiting := [cause for cause in waiting[1:] if not cause.axioms.isdisjoint(cut)]):
                return

    def _cut(self, spared: list[Cause]) -> Axioms:
        """It misses the first of these, and as many of the others as it can."""
        diagnosis, cut = self._diagnosis, set[m.LogicalAxiom]()
        first = spared[0].axioms if spared else frozenset()

        def cost(axiom: m.LogicalAxiom) -> tuple[int, bool, int, m.LogicalAxiom]:
            kept = axiom in diagnosis.verdicts.kept
            return sum(axiom in cause.axioms for cause in spared), kept, len(diagnosis.involving(axiom)), axiom

        for cause in diagnosis.open:
            if cause.axioms.isdisjoint(cut) and (choice := cause.axioms - first):
                cut.add(min(choice, key=cost))
        return frozenset(cut)
