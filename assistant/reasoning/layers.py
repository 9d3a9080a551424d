"""A theory's terminology and its assertions, and when the two can be reasoned with apart."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache

from assistant.owl import model as m
from assistant.reasoning.backend import Theory

LINKS = (m.ObjectPropertyAssertion, m.DataPropertyAssertion)


@lru_cache(maxsize=200_000)
def entangles(axiom: m.LogicalAxiom) -> bool:
    """Whether the axiom can tie together things that no property links."""
    if m.TOP_ROLE in axiom.signature or isinstance(axiom, m.HasKey):
        return True
    if isinstance(axiom, m.Assertion):
        return isinstance(axiom, m.ClassAssertion) and any(isinstance(t, m.Individual) for t in axiom.type.walk())
    return any(isinstance(term, m.Individual) for term in axiom.walk())


class Layers:
    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.assertions: Theory = frozenset(axiom for axiom in theory if isinstance(axiom, m.Assertion))
        self.terminology = theory - self.assertions if self.assertions else theory

    @cached_property
    def entangled(self) -> bool:
        """If not, models can be laid side by side, so consistent assertions say nothing about classes."""
        return any(map(entangles, self.theory))

    @cached_property
    def _links(self) -> dict[m.Term, list[m.LogicalAxiom]]:
        by_role: dict[m.Term, list[m.LogicalAxiom]] = defaultdict(list)
        for axiom in self.assertions:
            if isinstance(axiom, LINKS):
                role = axiom.role
                by_role[role.property if isinstance(role, m.ObjectInverseOf) else role].append(axiom)
        return by_role

    def without_idle_links(self, terms: Iterable[m.Term]) -> Theory:
        """The theory less the assertions of properties that neither another axiom nor the terms mention."""
        if not self._links:
            return self.theory
        others = self.theory.difference(*self._links.values())
        mentioned = {m.BOTTOM_ROLE, m.BOTTOM_DATA_ROLE}.union(*(term.signature for term in (*others, *terms)))
        return others.union(*(links for role, links in self._links.items() if role in mentioned))

    @cached_property
    def linked_and_lone(self) -> tuple[Theory, list[tuple[m.ClassExpression, ...]]]:
        """The theory without the individuals that are related to nothing, and the classes of each of those."""
        types: dict[m.Term, list[m.ClassAssertion]] = defaultdict(list)
        related: set[m.Term] = set()
        for axiom in self.assertions:
            if isinstance(axiom, m.ClassAssertion):
                types[axiom.individual].append(axiom)
            elif isinstance(axiom, LINKS):
                related.add(axiom.subject)
                related.add(axiom.value)
            else:
                related.update(axiom.parts)
        lone = [told for individual, told in types.items() if individual not in related]
        return self.theory.difference(*lone), sorted({tuple(sorted(a.type for a in told)) for told in lone})
