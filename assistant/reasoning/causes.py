"""Root causes: of many unsatisfiable classes, the few that the others inherit their fault from.

A class that is stated to be, or to need, something unsatisfiable is passed over at first. It becomes a root cause
only if it stays unsatisfiable once the axioms about the other root causes are cut out of their conflicts. Any other
class inherits its fault if it recovers by that cut, and would not if those root causes were still empty.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from assistant.owl import model as m
from assistant.reasoning import stated, victims
from assistant.reasoning.graphs import reachable
from assistant.reasoning.justification import justification
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Axioms, Theory
from assistant.reasoning.victims import Victim

MOST_SORTED = 500
"""Victims with small modules are likelier to be root causes, and go first unless there are too many to tell."""

Test = Callable[[Reasoner, Theory, Collection[Victim]], list[Victim]]
"""`victims.struck` or `victims.refuted`."""


@dataclass(frozen=True)
class Cause:
    """A conflict: axioms that strike the victim, with any that are given, and of which none can be spared."""

    axioms: Axioms
    victim: Victim

    @property
    def own(self) -> Axioms:
        """Those that speak of the victim."""
        return frozenset(a for a in self.axioms if self.victim in a.signature) or self.axioms


class Lineage:
    """Which of the struck classes are stated to need which."""

    def __init__(self, theory: Iterable[m.LogicalAxiom], struck: Collection[Victim]) -> None:
        self.struck = frozenset(struck)
        self._links: dict[m.LogicalAxiom, stated.Pairs] = {}
        self._heirs: tuple[Axioms | None, dict[Victim, set[Victim]]] = None, {}
        for axiom in theory if struck else ():
            subject = axiom.fields[0]
            if not self.struck.isdisjoint(subject) if type(subject) is tuple else subject in self.struck:
                pairs = tuple(pair for pair in stated.needs(axiom) if self.struck.issuperset(pair))
                self._links.update({axiom: pairs} if pairs else {})

    def needs(self, among: Collection[Victim], without: Axioms) -> dict[Victim, set[Victim]]:
        found: dict[Victim, set[Victim]] = defaultdict(set)
        for axiom, pairs in self._links.items():
            for cls, needed in pairs if axiom not in without else ():
                if cls != needed and cls in among and needed in among:
                    found[cls].add(needed)
        return found

    def heads(self, among: Sequence[Victim], without: Axioms = frozenset()) -> list[Victim]:
        """Those that need none of the others, and one of each group that need only each other."""
        needs = self.needs(set(among), without)
        heirs = _reversed(needs)
        found = [victim for victim in among if victim not in needs]
        covered = reachable(found, heirs)
        for victim in among:
            if victim not in covered and reachable([victim], needs) <= (below := reachable([victim], heirs)):
                found.append(victim)
                covered |= below
        return found

    def heirs(self, sources: Iterable[Victim], without: Axioms = frozenset()) -> set[Victim]:
        """These, and all that need one of them."""
        if self._heirs[0] != without:
            self._heirs = without, _reversed(self.needs(self.struck, without))
        return reachable(sources, self._heirs[1])

    def roots(self, causes: Collection[Cause]) -> dict[Victim, Cause]:
        """The root causes among the victims of these conflicts, each with its smallest."""
        needs, found = self.needs(self.struck, frozenset()), dict[Victim, Cause]()
        left = sorted(causes, key=lambda cause: (len(cause.axioms), cause.victim, sorted(cause.axioms)))
        above = {victim: reachable([victim], needs) for victim in {cause.victim for cause in left}}
        while left:
            rivals = {cause.victim for cause in left}
            first = [c for c in left if all(c.victim in above[other] for other in above[c.victim] & rivals)]
            for cause in first:
                found.setdefault(cause.victim, cause)
                # Classes that need each other and share a conflict are alike in it.
                named = (e for e in above[cause.victim] if any(e in axiom.signature for axiom in cause.axioms))
                for other in sorted(e for e in named if cause.victim in reachable([e], needs)):
                    found.setdefault(other, cause)
            cut = frozenset().union(*(cause.own for cause in first))
            left = [cause for cause in left if cause.victim not in found and cut.isdisjoint(cause.axioms)]
        return found


def root_causes(
    reasoner: Reasoner, theory: Theory, lineage: Lineage, test: Test, most: int, given: Axioms = frozenset()
) -> tuple[list[Cause], dict[Victim, Cause | None]]:
    """Up to so many conflicts, and one for each victim that inherits from none by a stated link.

    That is the conflict of another victim where it turns out to inherit after all, and None past the limit.
    """
    causes: dict[Cause, None] = {}
    heads: dict[Victim, Cause | None] = {}
    left, cut = sorted(lineage.struck, key=_order), frozenset[m.LogicalAxiom]()
    while left and len(causes) < most:
        rest, waiting, size = theory - cut, lineage.heads(left, cut), 1
        if len(waiting) <= MOST_SORTED:
            waiting.sort(key=lambda victim: len(reasoner.module(rest, [victim])))
        while waiting and len(causes) < most:
            reasoner.pulse(f"Looking for root causes: {len(causes)} so far")
            batch, waiting, size = waiting[:size], waiting[size:], min(2 * size, most - len(causes))
            heads |= {victim: cause_of(reasoner, rest, victim, lineage.struck, given) for victim in batch}
            new = list(dict.fromkeys(filter(None, map(heads.get, batch))))
            causes |= dict.fromkeys(new)
            cut = cut.union(*(cause.own for cause in new))
            heads |= _inheriting(reasoner, theory - cut, new, waiting, test)
            waiting = [victim for victim in waiting if victim not in heads]
        heads |= dict.fromkeys(waiting)
        left = test(reasoner, theory - cut, [victim for victim in left if victim not in heads and not waiting])
    return list(causes), heads


def _inheriting(
    reasoner: Reasoner, rest: Theory, causes: list[Cause], among: list[Victim], test: Test
) -> dict[Victim, Cause]:
    """Those that the rest spares, and strikes as soon as it is told that one of the root causes is empty."""
    goals = {victims.goal(cause.victim): cause for cause in causes if not isinstance(cause.victim, m.LogicalAxiom)}
    still = set(test(reasoner, rest, among)) if goals else among
    following = test(reasoner, rest.union(goals), [victim for victim in among if victim not in still])
    found: dict[Victim, Cause] = {}
    for goal, cause in goals.items():
        found |= dict.fromkeys(test(reasoner, rest.union([goal]), [v for v in following if v not in found]), cause)
    return found


def cause_of(
    reasoner: Reasoner, theory: Theory, victim: Victim, others: Collection[Victim], given: Axioms = frozenset()
) -> Cause | None:
    """A conflict of the victim, or else one of the others that lies within it."""
    reason = justification(reasoner, theory - given, victims.goal(victim), given)
    if reason is None:
        return None
    cause = Cause(frozenset(reason), victim)
    named = {entity for axiom in reason for entity in axiom.signature if entity != victim}
    inner = sorted((e for e in named if isinstance(e, m.Class | victims.Property) and e in others), key=_order)
    for other in victims.struck(reasoner, cause.axioms | given, inner):
        fewer = justification(reasoner, cause.axioms, victims.goal(other), given)
        if fewer is not None and len(fewer) < len(cause.axioms):
            cause = Cause(frozenset(fewer), other)
    return cause


def _order(victim: Victim) -> tuple[bool, str]:
    return not isinstance(victim, m.Class), victim.text


def _reversed(links: dict[Victim, set[Victim]]) -> dict[Victim, set[Victim]]:
    found: dict[Victim, set[Victim]] = defaultdict(set)
    for start, ends in links.items():
        for end in ends:
            found[end].add(start)
    return found
