"""Walking a graph that is given as each node's successors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import TypeVar

from assistant.owl import model as m

T = TypeVar("T", bound=Hashable)


def reachable(starts: Iterable[T], steps: Mapping[T, Set[T]]) -> set[T]:
    """In any number of steps, none included."""
    found = set(starts)
    pending = list(found)
    while pending:
        new = steps.get(pending.pop(), frozenset()) - found
        found |= new
        pending += new
    return found


def linked(mentions: Mapping[m.LogicalAxiom, Iterable[m.Term]]) -> list[frozenset[m.LogicalAxiom]]:
    """The axioms that mention anything, in groups that mention nothing in common."""
    neighbours: dict[m.Term, set[m.Term]] = defaultdict(set)
    for axiom, terms in mentions.items():
        for term in terms:
            neighbours[axiom].add(term)
            neighbours[term].add(axiom)
    groups = []
    seen: set[m.Term] = set()
    for term in neighbours:
        if term not in seen:
            seen |= (group := reachable([term], neighbours))
            groups.append(frozenset(member for member in group if isinstance(member, m.LogicalAxiom)))
    return groups
