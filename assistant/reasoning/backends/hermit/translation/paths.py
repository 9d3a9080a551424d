"""For each property, an automaton of the paths of links that imply it (Horrocks and Sattler, 2004)."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from assistant.bitsets import members
from assistant.errors import OutsideDL
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.automata import Dfa, Nfa
from assistant.reasoning.graphs import reachable
from assistant.reasoning.rolebox import Inclusion, RoleBox


class Walk(NamedTuple):
    """An automaton that starts in state 0. A move on a role is open to its subproperties too."""

    moves: list[tuple[int, m.Role, int]]
    ends: list[int]


class Paths:
    """Equivalent roles are one letter. Where an automaton takes a letter, it takes those below it too."""

    def __init__(self, roles: RoleBox) -> None:
        self._roles = roles
        self._rules: dict[m.Role, set[tuple[m.Role, ...]]] = defaultdict(set)
        """The paths that imply each role, other than a single simple role."""
        self._below: dict[m.Role, int] = defaultdict(int)
        self._dfas: dict[m.Role, Dfa] = {}
        self._walks: dict[tuple[m.Role, bool], Walk] = {}
        not_simple = roles.not_simple()
        chains = [each for chain in roles.chains.values() for each in (chain, chain.mirrored())]
        steps = [Inclusion((sub,), sup) for sub, parents in roles.parents.items() for sup in parents]
        for path, role in (*chains, *(step for step in steps if m.property_of(step.path[0]) in not_simple)):
            self._rules[roles.leader(role)].add(tuple(map(roles.leader, path)))
        self._needs = {role: {link for path in paths for link in path} for role, paths in self._rules.items()}
        self._letters = sorted({roles.leader(role) for each in (*chains, *steps) for role in (*each.path, each.role)})
        for number, letter in enumerate(self._letters):
            for role in roles.above(letter):
                self._below[role] |= 1 << number

    def walk(self, role: m.Role, *, shortest: bool = False) -> Walk:
        """With `shortest`, only the paths that have no other as their beginning. Raises TooLarge."""
        key = self._roles.leader(role), shortest
        if key not in self._walks:
            dfa = self._dfa(key[0])
            if shortest:
                nfa = Nfa()
                start = nfa.state()
                dfa = nfa.determinised(start, {nfa.follow(start, dfa): 1}, shortest=True).minimised()
            moves = [
                (state, letter, target)
                for state, targets in enumerate(dfa.moves)
                for target, letters in targets.items()
                for letter in self._highest(letters)
            ]
            self._walks[key] = Walk(moves, [state for state, accepts in enumerate(dfa.accepts) if accepts])
        return self._walks[key]

    def _highest(self, letters: int) -> list[m.Role]:
        for number in members(letters):
            letters &= ~self._below[self._letters[number]] | 1 << number
        return [self._letters[number] for number in members(letters)]

    def _dfa(self, role: m.Role) -> Dfa:
        if role not in self._dfas:
            nfa, group = Nfa(), self._group(role)
            starts, ends = ({member: nfa.state() for member in group} for _ in range(2))
            for member in group:
                nfa.move(starts[member], self._below[member], ends[member])
                for path in sorted(self._rules.get(member, ())):
                    state = starts[member]
                    for link in path:
                        if link in group:
                            nfa.skip(state, starts[link])
                        state = ends[link] if link in group else nfa.follow(state, self._dfa(link))
                    nfa.skip(state, ends[member])
            self._dfas[role] = nfa.determinised(starts[role], {ends[role]: 1}).minimised()
        return self._dfas[role]

    def _group(self, role: m.Role) -> list[m.Role]:
        """The roles that are defined through each other. In a regular hierarchy that is the role alone.

        A part of a regular hierarchy can have larger groups, since an equivalence may have lost one direction. The
        automaton is still exact if the group recurs only at the start of paths, or only at their end.
        """
        group = {other for other in reachable([role], self._needs) if role in reachable([other], self._needs)}
        paths = [path for member in group for path in self._rules.get(member, ())]
        if len(group) == 1:
            regular = not any(role in self._roles.inner(Inclusion(path, role)) for path in paths)
        else:
            regular = any(all(group.isdisjoint(p[part]) for p in paths) for part in (slice(1, None), slice(-1)))
        if not regular:
            raise OutsideDL(profile.IRREGULAR)
        return sorted(group)
