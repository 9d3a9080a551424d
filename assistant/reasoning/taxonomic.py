"""Complete reasoning for taxonomies, such as many anatomies: subclasses, disjointness and "has some".

In these nothing follows from having a property. So a thing's classes are those that a path of subclass
axioms leads to, and it is impossible just if two of them are disjoint or one needs an impossible thing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from assistant.owl import model as m
from assistant.reasoning.backend import Fact, Theory

ROLE_INCLUSIONS = (
    m.SubObjectPropertyOf | m.EquivalentObjectProperties | m.SubDataPropertyOf | m.EquivalentDataProperties
)
ROLE_TRAITS = m.TransitiveObjectProperty | m.SymmetricObjectProperty | m.InverseObjectProperties
BUILT_IN_ROLES = frozenset((m.TOP_ROLE, m.BOTTOM_ROLE, m.TOP_DATA_ROLE, m.BOTTOM_DATA_ROLE))


def is_role_inclusion(axiom: m.LogicalAxiom) -> bool:
    return isinstance(axiom, ROLE_INCLUSIONS) and axiom.signature.isdisjoint(BUILT_IN_ROLES)


@lru_cache(maxsize=200_000)
def is_taxonomic(axiom: m.LogicalAxiom) -> bool:
    if not axiom.signature.isdisjoint(BUILT_IN_ROLES):
        return False
    match axiom:
        case m.SubClassOf(m.Class() as sub, cls) if sub != m.THING:
            return all(map(_is_simple, m.conjuncts(cls)))
        case m.ClassAssertion(cls):
            return all(map(_is_simple, m.conjuncts(cls)))
        case m.EquivalentClasses(operands) | m.DisjointClasses(operands):
            return all(isinstance(operand, m.Class) and operand != m.THING for operand in operands)
        case m.DifferentIndividuals(individuals):
            return len(set(individuals)) == len(individuals)
    return isinstance(axiom, ROLE_INCLUSIONS | ROLE_TRAITS | m.ObjectPropertyAssertion | m.DataPropertyAssertion)


def _is_simple(expression: m.ClassExpression) -> bool:
    match expression:
        case m.Class() | m.ObjectComplementOf(m.Class()) | m.ObjectSomeValuesFrom(_, m.Class()):
            return True
    return False


class Taxonomy:
    """Classes and individuals alike are nodes. None is an unnamed thing."""

    def __init__(self, theory: Theory) -> None:
        self._parents: dict[m.Term | None, list[m.Term]] = defaultdict(list)
        self._excludes: dict[m.Term | None, list[m.Term]] = defaultdict(list)
        self._needs: dict[m.Term | None, list[m.Term]] = defaultdict(list)
        self._above: dict[m.Term | None, frozenset[m.Term | None]] = {}
        individuals = set()
        for axiom in theory:
            match axiom:
                case m.SubClassOf(sub, cls):
                    self._describe(sub, cls)
                case m.ClassAssertion(cls, individual):
                    self._describe(individual, cls)
                    individuals.add(individual)
                case m.EquivalentClasses(operands):
                    for operand in operands:
                        self._parents[operand] += operands
                case m.DisjointClasses(operands):
                    for place, operand in enumerate(operands):
                        self._excludes[operand] += operands[:place]
        self._impossible = self._find_impossible()
        self.consistent = all(self._is_possible(self._ancestors(individual)) for individual in individuals)

    def allows(self, facts: Sequence[Fact]) -> bool:
        for subject in {individual for individual, _, _ in facts}:
            said = [(cls, holds) for individual, cls, holds in facts if individual == subject]
            classes = self._ancestors(subject).union(*(self._ancestors(cls) for cls, holds in said if holds))
            if not self._is_possible(classes) or any(cls in classes for cls, holds in said if not holds):
                return False
        return self.consistent

    def _describe(self, node: m.Term, description: m.ClassExpression) -> None:
        for part in m.conjuncts(description):
            match part:
                case m.ObjectComplementOf(cls):
                    self._excludes[node].append(cls)
                case m.ObjectSomeValuesFrom(_, cls):
                    self._needs[node].append(cls)
                case _:
                    self._parents[node].append(part)

    def _ancestors(self, node: m.Term | None) -> frozenset[m.Term | None]:
        if node not in self._above:
            found, pending = {node, m.THING}, [node]
            while pending:
                for parent in self._parents.get(pending.pop(), ()):
                    if known := self._above.get(parent):
                        found |= known
                    elif parent not in found:
                        found.add(parent)
                        pending.append(parent)
            self._above[node] = frozenset(found)
        return self._above[node]

    def _clashes(self, classes: frozenset[m.Term | None]) -> bool:
        return any(not classes.isdisjoint(self._excludes[node]) for node in self._excludes.keys() & classes)

    def _is_possible(self, classes: frozenset[m.Term | None]) -> bool:
        return classes.isdisjoint(self._impossible) and not self._clashes(classes)

    def _find_impossible(self) -> set[m.Term | None]:
        """owl:Nothing, and the nodes that need a thing which cannot exist."""
        impossible: set[m.Term | None] = {m.NOTHING}
        fillers = {filler for needed in self._needs.values() for filler in needed}
        empty = {filler for filler in fillers if self._clashes(self._ancestors(filler))}
        while True:
            empty |= {filler for filler in fillers if not self._ancestors(filler).isdisjoint(impossible)}
            found = {node for node, needed in self._needs.items() if not empty.isdisjoint(needed)} - impossible
            if not found:
                return impossible
            impossible |= found
