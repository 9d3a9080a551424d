"""The weaker axioms that are offered for one, in the ontology as the answers leave it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from assistant.dialogues.repair.search import Search
from assistant.dialogues.repair.trial import Trial
from assistant.dialogues.repair.weakening import Weakening, weakenings
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.classification import superclasses
from assistant.reasoning.theory import Theory

MOST_OFFERED = 6
_BELOW = (m.SubObjectPropertyOf, m.SubDataPropertyOf)


@dataclass(frozen=True)
class Offer:
    old: m.LogicalAxiom
    options: tuple[Weakening, ...]
    listed_before: tuple[m.LogicalAxiom, ...]
    """The numbered lines that its own took the place of."""

    @property
    def listed(self) -> list[m.LogicalAxiom]:
        return [option[0] for option in self.options]


def strongest(search: Search, trial: Trial, old: m.LogicalAxiom) -> list[Weakening]:
    """Each follows from the old axiom and the hierarchy that stays, and none from another."""
    reasoner, theory = search.reasoner, trial.settled
    hierarchy: set[m.LogicalAxiom] = set()

    @cache
    def parents(entity: Any) -> Sequence[Any]:
        if not isinstance(entity, m.Class):
            links = (a for a in reasoner.module(theory, [entity]) if isinstance(a, _BELOW) and a.sub == entity)
            return sorted(axiom.sup for axiom in links)
        module = reasoner.terminology(theory, [entity])
        found = sorted(
            superclasses(reasoner, module, [entity], complete=not search.staged)[entity] - {m.THING, m.NOTHING}
        )
        hierarchy.update(m.SubClassOf(entity, parent) for parent in found)
        return found

    @cache
    def children(cls: Any) -> Sequence[Any]:
        stated = search.task.setting.names.children(cls) if isinstance(cls, m.Class) else ()
        links = reasoner.entailed(theory, (m.SubClassOf(child, cls) for child in stated))
        hierarchy.update(links)
        return [child for child in stated if m.SubClassOf(child, cls) in links]

    @cache
    def harmless(axioms: Weakening) -> bool:
        reasoner.pulse("Looking for weaker axioms")
        return not profile.added_violations(search.role_axioms, axioms) and not trial.harm(axioms, weaker=True)

    def says_as_much(one: Weakening, other: Weakening) -> bool:
        return len(reasoner.entailed(frozenset((*hierarchy, *one)), other)) == len(other)

    found: list[Weakening] = []
    for option in weakenings(old, harmless, parents, children):
        trivial = len(reasoner.entailed(frozenset(), option)) == len(option)
        if not trivial and not any(says_as_much(other, option) for other in found):
            found = [*(other for other in found if not says_as_much(option, other)), option]
    return [_without_padding(search, theory, option) for option in found[:MOST_OFFERED]]


def _without_padding(search: Search, theory: Theory, option: Weakening) -> Weakening:
    """What is left of a dropped direction is awkward to read, and is worth having only if it is news."""
    kept = list(option)
    for axiom in option:
        others = [other for other in kept if other != axiom]
        general = isinstance(axiom, m.SubClassOf) and not isinstance(axiom.sub, m.Class)
        if others and general and search.reasoner.entails(theory.union(others), axiom):
            kept = others
    return tuple(kept)
