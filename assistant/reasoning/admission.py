"""What OWL 2 DL lets be added to an ontology, and which candidates may be added unasked.

A review and the check of its log both ask here, so that they give one verdict.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property

from assistant.owl import model as m
from assistant.reasoning import profile, rolling_up
from assistant.reasoning.graphs import linked
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.refutation import denials
from assistant.reasoning.rolebox import RoleBox, role_inclusions
from assistant.reasoning.theory import Theory

Axioms = Collection[m.LogicalAxiom]


class Admission:
    """In its methods, `given` are the approved candidates, and `theory` is at most the base with those."""

    def __init__(self, reasoner: Reasoner, base: Theory, candidates: Axioms) -> None:
        self._reasoner = reasoner
        self._base = profile.about_roles(base)
        self._candidates = profile.about_roles(candidates)
        shared = (group for group in rolling_up.joined(candidates) if len(group) > 1)
        self._trees = {axiom: tree for group in shared for tree in [rolling_up.rolled_up(group)] for axiom in group}
        """For each candidate that shares an anonymous individual with others, what they say together."""

    def outside_dl(self, axioms: Iterable[m.LogicalAxiom]) -> str | None:
        """Why the ontology cannot take all these."""
        return next(iter(profile.added_violations(self._base, axioms)), None)

    def bars(self, given: Axioms, axiom: m.LogicalAxiom) -> str | None:
        """Why it cannot take this one as well as those that it has."""
        return self.outside_dl([*given, axiom] if profile.concerns_roles(axiom) else [axiom])

    def entailed(self, theory: Theory, given: Axioms, axioms: Iterable[m.LogicalAxiom]) -> frozenset[m.LogicalAxiom]:
        """An axiom that counts a property that is not simple, or is unreadable, cannot be asked and does not follow.

        Candidates that share an anonymous individual speak of the same thing. One of them follows if something
        is known to fit them all, or if it follows from what is already approved of that thing.
        """
        askable = {axiom for axiom in axioms if not (profile.needs_simple(axiom) and self.outside_dl([*given, axiom]))}
        askable.difference_update(profile.unreadable(askable))
        trees = {axiom: self._trees[axiom] for axiom in askable if axiom in self._trees}
        found = self._reasoner.entailed(theory, askable.difference(trees).union(filter(None, trees.values())))
        return frozenset(
            axiom
            for axiom in askable
            if trees.get(axiom, axiom) in found
            or (axiom in trees and not any(self._reasoner.consistent(theory | denial) for denial in denials(axiom)))
        )

    def approvable(self, theory: Theory, given: Axioms, axioms: Iterable[m.LogicalAxiom]) -> frozenset[m.LogicalAxiom]:
        """Those that follow, and that can be written into the ontology whatever else is approved.

        One that follows can still break a rule of OWL 2 DL, as when a functional property turns out to be transitive.
        Where only another candidate is in its way, the expert chooses between them.
        """
        safe = (axiom for axiom in axioms if axiom not in self._contested or self._is_idle(given, axiom))
        return self.entailed(theory, given, safe)

    @cached_property
    def _contested(self) -> frozenset[m.LogicalAxiom]:
        """The candidates about properties that OWL 2 DL may not allow together."""
        if not self.outside_dl(self._candidates):
            return frozenset()
        barred = {axiom for axiom in self._candidates if self.outside_dl([axiom])}
        mentions = {axiom: _restricted(axiom) for axiom in (self._base | self._candidates) - barred}
        rivals = (group & self._candidates for group in linked(mentions))
        return frozenset(barred.union(*filter(self.outside_dl, rivals)))

    def _is_idle(self, given: Axioms, axiom: m.LogicalAxiom) -> bool:
        """Whether it leaves the hierarchy, and which properties are and must be simple, as they are."""
        stated = self._base | profile.about_roles(given)
        if axiom in stated or isinstance(axiom, m.DatatypeDefinition):
            return axiom in stated
        roles = RoleBox(stated)
        return profile.needs_simple(axiom) <= frozenset().union(*map(profile.needs_simple, stated)) and all(
            role in roles.above(path[0])
            if len(path) == 1
            else path == (role, role) and m.property_of(role) in roles.not_simple()
            for path, role in role_inclusions(axiom)
        )


def _restricted(axiom: m.LogicalAxiom) -> frozenset[m.Entity]:
    """The properties or datatypes through which the global restrictions concern it."""
    return profile.needs_simple(axiom) or axiom.signature
