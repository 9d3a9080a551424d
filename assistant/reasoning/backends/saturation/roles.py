"""The property hierarchy, and automata for the paths that imply a property.

A role is a number, and `role ^ 1` is its inverse. The automata are those of Simančík, "Elimination of Complex RIAs
without Automata" (2012): a state is a stack of what is still to be read. They are made deterministic as they are used.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

Inclusion = tuple[tuple[int, ...], int]
"""A path of roles, and the role that it implies."""

Stack = tuple[int, ...]
"""R stands for a path that implies R, and ~R for whatever may follow such a path and still imply R."""

Moves = frozenset[tuple[int, Stack]]
"""A state: each role that the next link may have, with what is then left to read."""


@dataclass(frozen=True)
class Step:
    accepts: bool
    moves: Moves


class RoleBox:
    def __init__(self, inclusions: Iterable[Inclusion]) -> None:
        given = sorted(inclusions)
        self._parents: dict[int, list[int]] = defaultdict(list)
        self._above: dict[int, frozenset[int]] = {}
        for path, role in given:
            if len(path) == 1:
                self._parents[path[0]].append(role)
                self._parents[path[0] ^ 1].append(role ^ 1)
        chains = [inclusion for inclusion in given if len(inclusion[0]) > 1]
        self.composite = self.closure(side for _, role in chains for side in (role, role ^ 1))
        self.regular = self._read(chains)
        """If not, some chains are left out, as no automaton could follow them."""
        if not self.regular:
            kept: list[Inclusion] = []
            for chain in sorted(chains, key=lambda chain: set(chain[0]) != {chain[1]}):
                kept += [chain] * self._read([*kept, chain])
            self._read(kept)
        self._expanded: dict[Stack, Step] = {}

    def above(self, role: int) -> frozenset[int]:
        if role not in self._above:
            found, pending = {role}, [role]
            while pending:
                new = [parent for parent in self._parents.get(pending.pop(), ()) if parent not in found]
                found.update(new)
                pending += new
            self._above[role] = frozenset(found)
        return self._above[role]

    def closure(self, roles: Iterable[int]) -> frozenset[int]:
        return frozenset().union(*map(self.above, roles))

    def start(self, role: int) -> Moves:
        return self._expand((self._representative(role),)).moves

    def step(self, moves: Moves, roles: frozenset[int]) -> Step:
        """Over a link that has these roles."""
        steps = [self._expand(rest) for role, rest in moves if role in roles]
        return Step(any(step.accepts for step in steps), frozenset().union(*(step.moves for step in steps)))

    def _representative(self, role: int) -> int:
        return min(other for other in self.above(role) if role in self.above(other))

    def _read(self, chains: Iterable[Inclusion]) -> bool:
        """Make the grammar. Is it free of the recursion that would let a stack grow for ever?"""
        self._beginnings: dict[int, list[Stack]] = defaultdict(list)
        self._sequels: dict[int, list[Stack]] = defaultdict(list)
        order: TopologicalSorter[int] = TopologicalSorter()
        for given, implied in chains:
            for links, side in ((given, implied), ([link ^ 1 for link in reversed(given)], implied ^ 1)):
                path, role = tuple(map(self._representative, links)), self._representative(side)
                if path == (role, role):
                    self._sequels[role].append((role,))
                    order.add(role)
                elif path[0] == role:
                    self._sequels[role].append((*path[1:], ~role))
                    order.add(role, *path[1:])
                elif path[-1] == role:
                    self._beginnings[role].append(path)
                    order.add(role, *path[:-1])
                else:
                    self._beginnings[role].append((*path, ~role))
                    order.add(role, *path)
        for lower in sorted({*self._beginnings, *self._sequels}):
            for role in sorted(set(map(self._representative, self.above(lower))) - {lower}):
                self._beginnings[role].append((lower, ~role))
                order.add(role, lower)
        try:
            order.prepare()
        except CycleError:
            return False
        return True

    def _expand(self, start: Stack) -> Step:
        if start not in self._expanded:
            moves, seen, pending = set(), {start}, [start]
            while pending:
                if not (stack := pending.pop()):
                    continue
                top, rest = stack[0], stack[1:]
                if top >= 0:
                    moves.add((top, self._tidy((~top,)) + rest))
                    options = self._beginnings.get(top, [])
                else:
                    options = [(), *self._sequels[~top]]
                new = {self._tidy(option) + rest for option in options} - seen
                seen |= new
                pending += new
            self._expanded[start] = Step(() in seen, frozenset(moves))
        return self._expanded[start]

    def _tidy(self, stack: Stack) -> Stack:
        return tuple(item for item in stack if item >= 0 or ~item in self._sequels)
