"""Independent parts: groups of axioms such that no decision in one can bear on another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import filterfalse

from assistant.owl import model as m
from assistant.reasoning.layers import entangles
from assistant.reasoning.rolling_up import unnamed_in
from assistant.reasoning.theory import Theory, is_plain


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

    Facts about individuals change nothing about classes, and nor does what is said of a class that nothing else
    mentions, such as a new term. So where only such things are proposed, it is enough that no chain of individuals
    links them. Neither holds once an axiom names an individual inside a class.
    """
    everything = theory.union(axioms)
    others = list(filterfalse(is_plain, everything))
    if any(map(entangles, others)):
        return [list(axioms)] if axioms else []
    used = _used(everything, others)
    subjects = {axiom: _subjects(axiom, used) for axiom in axioms}
    by_name, by_subject = Components(), Components()
    for axiom in others:
        if isinstance(axiom, m.Assertion):
            by_subject.join(_individuals(axiom))
    for axiom in () if all(subjects.values()) else everything:
        by_name.join(_names(axiom))
    general = {by_name.find(_names(axiom)[0]) for axiom in axioms if not subjects[axiom]}
    parts: dict[tuple[bool, m.Term], list[m.LogicalAxiom]] = defaultdict(list)
    for axiom in axioms:
        root = by_name.find(_names(axiom)[0])
        wide = root in general
        parts[wide, root if wide else by_subject.find(subjects[axiom][0])].append(axiom)
    return list(parts.values())


def _used(everything: Theory, others: Iterable[m.LogicalAxiom]) -> set[m.Entity]:
    """The names that occur other than as the named subclass of an inclusion."""
    terms = {axiom.sup for axiom in everything if type(axiom) is m.SubClassOf}
    general = (axiom for axiom in others if not (isinstance(axiom, m.SubClassOf) and isinstance(axiom.sub, m.Class)))
    return {m.THING, m.NOTHING}.union(*(term.signature for term in (*terms, *general)))


def _subjects(axiom: m.LogicalAxiom, used: set[m.Entity]) -> list[m.Term]:
    """All that the axiom can change anything about. Empty if that may be anything."""
    if isinstance(axiom, m.SubClassOf):
        return [axiom.sub] if isinstance(axiom.sub, m.Class) and axiom.sub not in used else []
    # What is said of “something” can follow from a fact about any individual.
    return _individuals(axiom) if isinstance(axiom, m.Assertion) and not unnamed_in(axiom) else []


def _individuals(axiom: m.LogicalAxiom) -> list[m.Term]:
    return [part for part in axiom.parts if isinstance(part, m.Individual)]


def _names(axiom: m.LogicalAxiom) -> list[m.Term]:
    if type(axiom) is m.SubClassOf and type(axiom.sup) is m.Class and is_plain(axiom) and axiom.sup is not m.NOTHING:
        return [axiom.sub, axiom.sup]
    names = [entity for entity in axiom.signature if entity not in (m.THING, m.NOTHING, m.ANY_VALUE)]
    return [*names, *_individuals(axiom)] or [axiom]
