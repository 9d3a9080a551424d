"""A theory's terminology and its assertions, and when the two can be reasoned with apart.

Theories that follow each other differ in an axiom or two. So each axiom is looked at once, and all
that is then done for a theory is done by set operations, which cost next to nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import filterfalse

from assistant.owl import model as m
from assistant.reasoning.locality import symbols
from assistant.reasoning.theory import Newcomers, Theory, is_plain

LINKS = (m.ObjectPropertyAssertion, m.DataPropertyAssertion)


def entangles(axiom: m.Term) -> bool:
    """Whether an axiom or an expression can tie together things that no property links."""
    if isinstance(axiom, m.HasKey):
        return True
    if is_plain(axiom):
        return False
    text = axiom.text  # Far quicker than a walk, and a false alarm costs only a shortcut.
    return m.TOP_ROLE.iri in text or "ObjectOneOf(" in text or "ObjectHasValue(" in text


class Facts:
    """A set of assertions."""

    def __init__(self, assertions: Theory) -> None:
        self.assertions = assertions

    @cached_property
    def _links(self) -> dict[m.Term, Theory]:
        by_role: dict[m.Term, list[m.LogicalAxiom]] = defaultdict(list)
        for axiom in self.assertions:
            if isinstance(axiom, LINKS):
                by_role[m.property_of(axiom.role)].append(axiom)
        return {role: frozenset(links) for role, links in by_role.items()}

    @cached_property
    def _mentioned(self) -> frozenset[m.Entity]:
        others = self.assertions.difference(*self._links.values())
        return frozenset((m.BOTTOM_ROLE, m.BOTTOM_DATA_ROLE)).union(*(axiom.signature for axiom in others))

    def idle_links(self, terms: Iterable[m.Term]) -> list[Theory]:
        """The assertions of each property that neither the terms nor another kind of assertion mention."""
        if not self._links:
            return []
        mentioned = self._mentioned.union(*(term.signature for term in terms))
        return [links for role, links in self._links.items() if role not in mentioned]

    @cached_property
    def lone(self) -> dict[m.Term, list[m.ClassAssertion]]:
        """The individuals that are related to nothing, with what is said of each."""
        types: dict[m.Term, list[m.ClassAssertion]] = defaultdict(list)
        related: set[m.Term] = set()
        for axiom in self.assertions:
            if isinstance(axiom, m.ClassAssertion):
                types[axiom.individual].append(axiom)
            else:
                related.update(axiom.fields[1:] if isinstance(axiom, LINKS) else axiom.parts)
        return {individual: told for individual, told in types.items() if individual not in related}

    @cached_property
    def linked(self) -> Theory:
        return self.assertions.difference(*self.lone.values())

    @cached_property
    def lone_types(self) -> list[tuple[m.ClassExpression, ...]]:
        distinct = {frozenset(axiom.type for axiom in told) for told in self.lone.values()}
        return sorted(tuple(sorted(types)) for types in distinct)

    def around(self, individuals: Iterable[m.Term]) -> Theory:
        """Without the lone individuals other than these."""
        return self.linked.union(*(self.lone.get(individual, ()) for individual in individuals))


@dataclass(frozen=True)
class Layers:
    terminology: Theory
    facts: Facts
    entangled: bool
    """If not, models can be laid side by side: consistent assertions then say nothing about classes,
    nor about individuals that they are not linked to."""

    @property
    def assertions(self) -> Theory:
        return self.facts.assertions


class Sorter:
    def __init__(self) -> None:
        self._newcomers = Newcomers()
        self._assertions: set[m.LogicalAxiom] = set()
        self._entangling: set[m.LogicalAxiom] = set()
        self._facts = lru_cache(maxsize=8)(Facts)
        self.layers = lru_cache(maxsize=16)(self._sort)

    def _sort(self, theory: Theory) -> Layers:
        new = list(filterfalse(is_plain, self._newcomers.among(theory)))
        self._assertions.update(axiom for axiom in new if isinstance(axiom, m.Assertion))
        self._entangling.update(filter(entangles, new))
        assertions = theory & self._assertions
        terminology = theory - assertions if assertions else theory
        return Layers(terminology, self._facts(assertions), not theory.isdisjoint(self._entangling))


def is_exposed(goal: m.LogicalAxiom, affected: Set[str] | None) -> bool:
    """Whether an axiom that affects these symbols (see `Reasoner.affected`) may help to entail the goal."""
    if affected is None or isinstance(goal, m.Assertion) or entangles(goal):
        return True
    return not affected.isdisjoint(symbols(goal))
