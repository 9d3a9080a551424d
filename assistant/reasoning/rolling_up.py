"""Assertions about anonymous individuals say that something exists. A tree of them is one class assertion."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable

from assistant.owl import model as m
from assistant.reasoning.graphs import linked

FACTS = (m.ClassAssertion, m.ObjectPropertyAssertion, m.DataPropertyAssertion)


def unnamed_in(axiom: m.LogicalAxiom) -> list[m.AnonymousIndividual]:
    return (
        [part for part in axiom.fields if isinstance(part, m.AnonymousIndividual)] if isinstance(axiom, FACTS) else []
    )


def joined(axioms: Iterable[m.LogicalAxiom]) -> list[frozenset[m.LogicalAxiom]]:
    """The assertions about anonymous individuals, in groups that share none."""
    return linked({axiom: unnamed_in(axiom) for axiom in axioms})


def rolled_up(group: Collection[m.LogicalAxiom]) -> m.ClassAssertion | None:
    """What one of the `joined` groups says, of a named individual if it has one. None unless it is a tree."""
    about: dict[m.AnonymousIndividual, list[m.LogicalAxiom]] = defaultdict(list)
    for axiom in sorted(group):
        for individual in unnamed_in(axiom):
            about[individual].append(axiom)
    if sum(len(unnamed_in(axiom)) == 2 for axiom in group) != len(about) - 1:
        return None

    def seen_from(individual: m.Individual, link: m.ObjectPropertyAssertion) -> m.ClassExpression:
        role, other = (link.role, link.value) if link.subject == individual else (m.inverse(link.role), link.subject)
        if isinstance(other, m.NamedIndividual):
            return m.ObjectHasValue(role, other)
        return m.ObjectSomeValuesFrom(role, described(other, link))

    def described(individual: m.AnonymousIndividual, arrival: m.LogicalAxiom | None) -> m.ClassExpression:
        parts = []
        for axiom in about[individual]:
            match axiom:
                case m.ClassAssertion(cls):
                    parts.append(cls)
                case m.DataPropertyAssertion(role, _, value):
                    parts.append(m.DataHasValue(role, value))
                case m.ObjectPropertyAssertion() if axiom != arrival:
                    parts.append(seen_from(individual, axiom))
        return m.conjunction(parts)

    for link in sorted(group):
        if isinstance(link, m.ObjectPropertyAssertion):
            for root in (link.subject, link.value):
                if isinstance(root, m.NamedIndividual):
                    return m.ClassAssertion(seen_from(root, link), root)
    return m.ClassAssertion(described(min(about), None), min(about))
