"""Dividing the data values into cells: the sets of values that some given subsets cannot tell apart.

Only the size of each cell, and which subsets hold it, can make a difference to what follows from a theory.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from assistant.bitsets import bitset
from assistant.reasoning.datatypes.patterns import Matcher, Unsupported, matcher
from assistant.reasoning.datatypes.subsets import WRITTEN, Subset, Traits, traits_of
from assistant.reasoning.datatypes.values import WIDEST_ZONE, Kind, Space, Value, number, rank

MANY = 1 << 22
"""Stands for any larger size. No model that a reasoner can hold has so many values."""
MOST_STEPS = 2_000_000
ZONES = 2 * WIDEST_ZONE // 60 + 1

Counts = dict[int, int]
"""How many strings end in each state of a matcher."""


class Cells:
    """A cell is named by the bitset of the subsets that hold it. Raises Unsupported."""

    def __init__(self, subsets: Sequence[Subset]) -> None:
        self._subsets = subsets
        self._patterns = tuple(sorted({pattern for subset in subsets for pattern in subset.patterns}))
        self._languages = tuple(sorted({pattern for subset in subsets for pattern in subset.languages}))
        self.sizes = {0: MANY}
        for space in {subset.space for subset in subsets}:
            points = {bound.measure for subset in subsets if subset.space is space for _, bound in subset.bounds}
            for traits, size in self._texts(space, points) if space in WRITTEN else _others(space, points):
                if size:
                    cell = self._cell(space, traits)
                    self.sizes[cell] = min(MANY, self.sizes.get(cell, 0) + size)

    def of(self, value: Value) -> int:
        return self._cell(value.space, traits_of(value, self._patterns, self._languages))

    def _cell(self, space: Space, traits: Traits) -> int:
        return bitset(n for n, subset in enumerate(self._subsets) if subset.space is space and subset.admits(traits))

    def _texts(self, space: Space, points: set[Fraction | int]) -> Iterator[tuple[Traits, int]]:
        texts, tags = matcher(*self._patterns), matcher(*self._languages)
        languages = {tags.matched_at(0): 1}
        if space is Space.TEXT:  # Any tag can be made longer.
            languages |= {tags.matched_at(state): MANY for moves in tags.fan_out for state in moves}
        counts = {0: 1}
        for first, last in _runs(points, 0, None):
            total, counts = _count_all(texts, counts) if last is None else _count(texts, counts, last - first + 1)
            sizes: Counter[frozenset[str]] = Counter()
            for state, size in total.items():
                sizes[texts.matched_at(state)] += size
            for patterns, size in sizes.items():
                yield from ((Traits(first, Kind.ORDINARY, patterns, tag), size * n) for tag, n in languages.items())


def _runs(points: set[Fraction | int], least: int, most: int | None) -> Iterator[tuple[int, int | None]]:
    """The first and last of each run of whole numbers, where every point is a run of its own."""
    starts = sorted({least, *(int(point) + step for point in points for step in (0, 1))})
    starts = [start for start in starts if most is None or start <= most]
    yield from ((first, following - 1) for first, following in pairwise(starts))
    yield starts[-1], most


def _others(space: Space, points: set[Fraction | int]) -> Iterator[tuple[Traits, int]]:
    match space:
        case Space.REAL:
            yield from ((Traits(point, number(point).kind), 1) for point in points)
            for middle, integers in _gaps(points):
                yield Traits(middle, Kind.INTEGER), integers
                yield from ((Traits(middle, kind), MANY) for kind in (Kind.DECIMAL, Kind.FRACTION, Kind.IRRATIONAL))
        case Space.TIME:
            points = {point + shift for point in points for shift in (-WIDEST_ZONE, 0, WIDEST_ZONE)}
            for kind, size in ((Kind.ZONED, ZONES), (Kind.LOCAL, 1)):
                yield from ((Traits(point, kind), size) for point in points)
                yield from ((Traits(middle, kind), MANY) for middle, _ in _gaps(points))
        case Space.FLOAT | Space.DOUBLE:
            yield Traits(0, Kind.NAN), 1
            yield Traits(0), 1  # The second zero.
            infinity = rank(space, math.inf)
            runs = _runs(points, -infinity, infinity)
            yield from ((Traits(first), last - first + 1) for first, last in runs if last is not None)
        case Space.HEX | Space.BASE64:
            for first, last in _runs(points, 0, None):
                size = MANY if last is None or last > 2 else sum(256**length for length in range(first, last + 1))
                yield Traits(first), size
        case _:
            yield Traits(0), 2 if space is Space.BOOLEAN else MANY


def _gaps(points: set[Fraction | int]) -> Iterator[tuple[Fraction | int, int]]:
    """For each open interval that the points leave: a number in it, and how many integers it holds."""
    ordered = sorted(points)
    yield from [(ordered[0] - 1, MANY), (ordered[-1] + 1, MANY)] if ordered else [(0, MANY)]
    for low, high in pairwise(ordered):
        yield Fraction(low + high, 2), math.ceil(high) - math.floor(low) - 1


def _longer(texts: Matcher, counts: Counts) -> Counts:
    after: Counts = {}
    for state, count in counts.items():
        for target, characters in texts.fan_out[state].items():
            after[target] = min(MANY, after.get(target, 0) + count * characters)
    return after


def _count(texts: Matcher, counts: Counts, lengths: int) -> tuple[Counts, Counts]:
    """From the strings of one length: those of so many lengths together, and those of the next length."""
    seen: dict[frozenset[tuple[int, int]], int] = {}
    history: list[Counts] = []
    steps = 0
    while len(history) < lengths and (key := frozenset(counts.items())) not in seen:
        seen[key] = len(history)
        history.append(counts)
        counts = _longer(texts, counts)
        if (steps := steps + len(counts)) > MOST_STEPS:
            raise Unsupported("its pattern and length are too intricate to reason with")
    times = [1] * len(history)
    if len(history) < lengths:  # From here on the counts go round in a cycle.
        start = seen[key]
        rounds, rest = divmod(lengths - start, len(history) - start)
        times[start:] = [rounds + (place < rest) for place in range(len(history) - start)]
        counts = history[start + rest]
    total: Counter[int] = Counter()
    for earlier, repeats in zip(history, times, strict=True):
        total.update({state: count * repeats for state, count in earlier.items()})
    return total, counts


def _count_all(texts: Matcher, counts: Counts) -> tuple[Counts, Counts]:
    """The strings of this length and all greater ones. States that no topological order reaches follow a cycle."""
    reached, waiting = list(counts), dict.fromkeys(counts, 0)
    for state in reached:
        for target in texts.fan_out[state]:
            if target not in waiting:
                reached.append(target)
            waiting[target] = waiting.get(target, 0) + 1
    total = dict.fromkeys(reached, 0) | counts
    ready = [state for state in reached if not waiting[state]]
    for state in ready:
        for target, characters in texts.fan_out[state].items():
            total[target] = min(MANY, total[target] + total[state] * characters)
            waiting[target] -= 1
            if not waiting[target]:
                ready.append(target)
    return {state: MANY if waiting[state] else count for state, count in total.items()}, {}
