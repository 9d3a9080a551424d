"""Independent parts: groups of axioms such that no decision in one can bear on another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from assistant.owl import model as m
from assistant.reasoning.backend import Theory
from assistant.reasoning.layers import entangles


class Components:
    """Union and find."""

    def __init__(self) -> None:
        self._parent: dict[m.Term, m.Term] = {}

    def find(self, term: m.Term) -> m.Term:
        root = term
        while (above := self._parent.get(root)) is not None:
            root = above
        while (above := self._parent.get(term)) is not None:
            self._parent[term], term = root, above
        return root

    def join(self, terms: Iterable[m.Term]) -> None:
        roots = list({self.find(term) for term in terms})
        for root in roots[1:]:
            self._parent[root] = roots[0]


def independent_parts(theory: Theory, axioms: Sequence[m.LogicalAxiom]) -> list[list[m.LogicalAxiom]]:
    """Axioms are apart if no chain of shared names links them.

    Facts about individuals change nothing about classes. So where only facts are proposed, it is enough
    that no chain of individuals links them. Neither holds once an axiom names an individual inside a class.
    """
    everything = theory.union(axioms)
    if any(map(entangles, everything)):
        return [list(axioms)] if axioms else []
    by_name, by_individual = Components(), Components()
    for axiom in everything:
        by_name.join(_names(axiom))
        if isinstance(axiom, m.Assertion):
            by_individual.join(_individuals(axiom))
    about_classes = {by_name.find(_names(axiom)[0]) for axiom in axioms if not isinstance(axiom, m.Assertion)}
    parts: dict[tuple[bool, m.Term], list[m.LogicalAxiom]] = defaultdict(list)
    for axiom in axioms:
        root = by_name.find(_names(axiom)[0])
        wide = root in about_classes
        parts[wide, root if wide else by_individual.find(_individuals(axiom)[0])].append(axiom)
    return list(parts.values())


def _individuals(axiom: m.LogicalAxiom) -> list[m.Term]:
    return [part for part in axiom.parts if isinstance(part, m.Individual)]


def _names(axiom: m.LogicalAxiom) -> list[m.Term]:
    names = [entity for entity in axiom.signature if entity not in (m.THING, m.NOTHING, m.ANY_VALUE)]
    return [*names, *_individuals(axiom)] or [axiom]
