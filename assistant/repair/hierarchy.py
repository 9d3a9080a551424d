"""What a repair does to the class hierarchy, and which classes inherit a fault."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property, lru_cache

from assistant.owl import model as m
from assistant.reasoning.backend import Theory
from assistant.reasoning.refutation import inclusions
from assistant.repair.faults import Faults

Links = Mapping[m.Class, Collection[m.Class]]


class Hierarchy:
    def __init__(self, faults: Faults, classes: Collection[m.Class]) -> None:
        self._faults = faults
        self._classes = classes
        self._above: dict[m.Class, frozenset[m.Class]] = {}
        self.lost = lru_cache(maxsize=32)(self._lost)

    def heirs(self, victim: m.Class, removed: Theory) -> list[m.Class]:
        """The classes that are stated to be, or to need, something of the victim's kind. Nearest first."""
        return _reach(victim, _links(self._needs, removed))

    def _lost(self, removed: Theory) -> tuple[m.SubClassOf, ...]:
        """The subsumptions between named classes that no longer follow, direct ones first.

        An empty class is below every class, which means nothing. For it only the stated superclasses count.
        """
        theory, reasoner = self._faults.theory, self._faults.reasoner
        reasoner.pulse("Working out what the repair changes in the class hierarchy")
        touched = [reasoner.affected(theory, axiom) if self._faults.consistent else None for axiom in removed]
        classes = [c for c in self._classes if any(iris is None or c.iri in iris for iris in touched)]
        stated, still = _links(self._stated, frozenset()), _links(self._stated, removed)
        before = self._inferred(classes, stated)
        doubtful = []
        for cls in classes:
            safe = set(_reach(cls, still))
            doubtful += [
                (far, m.SubClassOf(cls, sup)) for far, sup in enumerate(_reach(cls, before)) if sup not in safe
            ]
        holding = reasoner.entailed(theory - removed, [axiom for _, axiom in doubtful])
        ranked = sorted(doubtful, key=lambda entry: (entry[1] not in removed, *entry))
        return tuple(axiom for _, axiom in ranked if axiom not in holding)

    def _inferred(self, classes: list[m.Class], stated: Links) -> Links:
        """The stated superclasses, and the inferred ones of these classes and of all that are above them."""
        links: dict[m.Class, set[m.Class]] = defaultdict(set, {cls: set(above) for cls, above in stated.items()})
        seen: set[m.Class] = set()
        wanted = set(classes) if self._faults.consistent else set()
        while wanted:
            if missing := sorted(wanted - self._above.keys()):
                self._above.update(self._faults.reasoner.superclasses(self._faults.theory, missing))
            for cls in wanted:
                links[cls] |= self._above[cls] - {m.THING, m.NOTHING}
            seen |= wanted
            wanted = {above for cls in wanted for above in links[cls]} - seen
        return links

    @cached_property
    def _demands(self) -> list[tuple[m.LogicalAxiom, m.Class, m.ClassExpression]]:
        return [
            (axiom, inclusion.sub, inclusion.sup)
            for axiom in self._faults.theory
            for inclusion in inclusions(axiom) or ()
            if isinstance(inclusion.sub, m.Class)
        ]

    @cached_property
    def _stated(self) -> list[tuple[m.LogicalAxiom, m.Class, m.Class]]:
        return [
            (axiom, cls, above)
            for axiom, cls, demand in self._demands
            for above in m.conjuncts(demand)
            if isinstance(above, m.Class) and above != m.NOTHING
        ]

    @cached_property
    def _needs(self) -> list[tuple[m.LogicalAxiom, m.Class, m.Class]]:
        return [(axiom, needed, cls) for axiom, cls, demand in self._demands for needed in _needed(demand)]


def _needed(expression: m.ClassExpression) -> Iterator[m.Class]:
    """Classes that must have a member if the expression has one."""
    for part in m.conjuncts(expression):
        match part:
            case m.Class():
                yield part
            case m.ObjectSomeValuesFrom(_, filler):
                yield from _needed(filler)
            case m.ObjectMinCardinality(count, _, some) | m.ObjectExactCardinality(count, _, some) if count and some:
                yield from _needed(some)


def _links(edges: Iterable[tuple[m.LogicalAxiom, m.Class, m.Class]], removed: Theory) -> Links:
    links: dict[m.Class, set[m.Class]] = defaultdict(set)
    for axiom, start, end in edges:
        if axiom not in removed:
            links[start].add(end)
    return links


def _reach(start: m.Class, links: Links) -> list[m.Class]:
    found, seen = [start], {start}
    for cls in found:
        new = sorted((other for other in links.get(cls, ()) if other not in seen), key=str)
        seen.update(new)
        found += new
    return found[1:]
