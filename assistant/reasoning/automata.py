"""Finite automata, for property chains and for string patterns. A set of letters is a bitset."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

MOST_STATES = 20_000


class TooLarge(Exception):
    """The automaton would have more than MOST_STATES states."""


@dataclass(frozen=True)
class Dfa:
    """State 0 is the start. A letter without a move rejects the word."""

    moves: list[dict[int, int]]
    """For each state, the letters that lead to each next state."""
    accepts: list[int]
    """For each state, the bitset of the languages that hold a word which ends there."""

    def minimised(self) -> Dfa:
        """By Moore's refinement."""
        block = list(self.accepts)
        while True:
            numbers: dict[object, int] = {}
            merged = [_merged((block[target], letters) for target, letters in moves.items()) for moves in self.moves]
            finer = [
                numbers.setdefault((own, frozenset(moves.items())), len(numbers))
                for own, moves in zip(block, merged, strict=True)
            ]
            if finer == block:
                states = [block.index(number) for number in range(len(numbers))]
                return Dfa([merged[state] for state in states], [self.accepts[state] for state in states])
            block = finer


class Nfa:
    def __init__(self) -> None:
        self._moves: list[list[tuple[int, int]]] = []
        self._skips: list[list[int]] = []

    def state(self) -> int:
        if len(self._moves) > 4 * MOST_STATES:
            raise TooLarge
        self._moves.append([])
        self._skips.append([])
        return len(self._moves) - 1

    def move(self, source: int, letters: int, target: int) -> None:
        self._moves[source].append((letters, target))

    def skip(self, source: int, target: int) -> None:
        """A move that reads nothing."""
        self._skips[source].append(target)

    def follow(self, source: int, dfa: Dfa) -> int:
        """A new state, which the words of the automaton lead to from the source."""
        states, end = [self.state() for _ in dfa.moves], self.state()
        self.skip(source, states[0])
        for state, moves, accepts in zip(states, dfa.moves, dfa.accepts, strict=True):
            self._moves[state] += [(letters, states[target]) for target, letters in moves.items()]
            if accepts:
                self.skip(state, end)
        return end

    def determinised(self, start: int, ends: Mapping[int, int], *, shortest: bool = False) -> Dfa:
        """`ends` gives each final state its languages. With `shortest`, no accepted word is continued."""
        subsets = [self._closure([start], ends)]
        numbers = {subsets[0]: 0}
        dfa, work = Dfa([], []), 0
        for subset in subsets:
            work += len(subset)
            if len(subsets) > MOST_STATES or work > 50 * MOST_STATES:
                raise TooLarge
            dfa.accepts.append(sum({ends[state] for state in subset if state in ends}))
            targets = defaultdict(list)
            for state in () if shortest and dfa.accepts[-1] else subset:
                for letters, target in self._moves[state]:
                    targets[letters].append(target)
            moves = []
            for block in blocks(targets):
                after = self._closure((t for letters in targets if letters & block for t in targets[letters]), ends)
                if after not in numbers:
                    numbers[after] = len(subsets)
                    subsets.append(after)
                moves.append((numbers[after], block))
            dfa.moves.append(_merged(moves))
        return dfa

    def _closure(self, states: Iterable[int], ends: Mapping[int, int]) -> frozenset[int]:
        """Without the states that only lead on, so that fewer subsets differ."""
        reached = set(states)
        pending = list(reached)
        while pending:
            for target in self._skips[pending.pop()]:
                if target not in reached:
                    reached.add(target)
                    pending.append(target)
        return frozenset(state for state in reached if self._moves[state] or state in ends)


def blocks(sets: Iterable[int]) -> list[int]:
    """The fewest disjoint sets of which each given set is a union."""
    found: list[int] = []
    for rest in sets:
        finer = []
        for block in found:
            if common := block & rest:
                finer += [common, block ^ common] if common != block else [block]
                rest ^= common
            else:
                finer.append(block)
        found = [*finer, rest] if rest else finer
    return found


def _merged(moves: Iterable[tuple[int, int]]) -> dict[int, int]:
    merged: dict[int, int] = {}
    for target, letters in moves:
        merged[target] = merged.get(target, 0) | letters
    return merged
