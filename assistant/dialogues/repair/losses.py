"""What a repair does to the class hierarchy, and which classes inherit a fault."""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache

from assistant.dialogues.repair import stated
from assistant.dialogues.repair.faults import Faults
from assistant.owl import model as m
from assistant.reasoning.classification import superclasses
from assistant.reasoning.theory import Theory


class Losses:
    """Shared by all positions of a session."""

    def __init__(self, faults: Faults, classes: Collection[m.Class]) -> None:
        self._faults = faults
        self._classes = classes
        self._above: dict[m.Class, frozenset[m.Class]] = {}
        self.lost = lru_cache(maxsize=32)(self._lost)

    def heirs(self, victim: m.Class, removed: Theory) -> list[m.Class]:
        """The classes that are stated to be, or to need, something of the victim's kind. Nearest first."""
        return stated.reach(victim, stated.links(self._faults.scope - removed, stated.dependants))

    def _lost(self, removed: Theory) -> tuple[m.SubClassOf, ...]:
        """The subsumptions between named classes that no longer follow, direct ones first.

        An empty class is below every class, which means nothing. For it only the stated superclasses count.
        """
        theory, reasoner = self._faults.theory, self._faults.reasoner
        reasoner.pulse("Working out what the repair changes in the class hierarchy")
        touched = [reasoner.affected(theory, axiom) if self._faults.consistent else None for axiom in removed]
        classes = [c for c in self._classes if any(iris is None or c.iri in iris for iris in touched)]
        before, after = self._before(classes), stated.links(theory - removed, stated.superclasses)
        doubtful = []
        for cls in classes:
            safe = {m.THING, *stated.reach(cls, after)}
            above = enumerate(stated.reach(cls, before))
            doubtful += [(distance, m.SubClassOf(cls, sup)) for distance, sup in above if sup not in safe]
        holding = reasoner.entailed(theory - removed, [axiom for _, axiom in doubtful])
        ranked = sorted(doubtful, key=lambda entry: (entry[1] not in removed, entry[0], entry[1].text))
        return tuple(axiom for _, axiom in ranked if axiom not in holding)

    def _before(self, classes: list[m.Class]) -> stated.Links:
        """The stated superclasses, and the inferred ones of these classes and of all that are above them."""
        faults = self._faults
        links = stated.links(faults.theory, stated.superclasses)
        if not faults.consistent:
            return links
        module = faults.reasoner.terminology(faults.theory, classes)
        if all(map(_is_plain, module)):
            return links
        named = {entity for axiom in module for entity in axiom.signature if isinstance(entity, m.Class)}
        healthy = named.union(classes).difference(faults.classes, (m.THING, m.NOTHING))
        if missing := sorted(healthy.difference(self._above), key=str):
            self._above.update(superclasses(faults.reasoner, faults.theory, missing))
        for cls in healthy:
            links[cls] |= self._above[cls] - {m.THING, m.NOTHING}
        return links


def _is_plain(axiom: m.LogicalAxiom) -> bool:
    """From axioms like this, nothing follows for a satisfiable class but the stated superclasses."""
    between_names = all(isinstance(part, m.Class) for part in axiom.parts)
    if isinstance(axiom, m.SubClassOf):
        return between_names and axiom.sub != m.THING
    return between_names and isinstance(axiom, m.DisjointClasses)
