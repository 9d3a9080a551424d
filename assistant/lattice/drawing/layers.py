"""Concepts in layers, ordered for few crossings (Sugiyama, Tagawa and Toda, 1981)."""

from __future__ import annotations

import random
from bisect import bisect_right, insort
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

Edge = tuple[int, int]

SWEEPS = 6
RELAXATIONS = 30


def ranks(size: int, edges: Sequence[Edge]) -> list[int]:
    """Each concept's layer. Concepts are numbered from the top, and the edges are sorted."""
    depth, height = [0] * size, [0] * size
    for above, below in edges:
        depth[below] = max(depth[below], depth[above] + 1)
    for above, below in reversed(edges):
        height[above] = max(height[above], height[below] + 1)
    if height.count(0) > 1:  # Without a bottom there is nothing to be halfway to.
        return depth
    return [(down + max(depth) - up) // 2 for down, up in zip(depth, height, strict=True)]


class Layers:
    """An edge that skips a layer has a node of its own there, numbered after the concepts."""

    def __init__(self, rank: Sequence[int], edges: Sequence[Edge]) -> None:
        self.size = len(rank)
        self.rows: list[list[int]] = [[] for _ in range(max(rank) + 1)]
        self.above: list[list[int]] = [[] for _ in rank]
        self.below: list[list[int]] = [[] for _ in rank]
        for node, layer in enumerate(rank):
            self.rows[layer].append(node)
        for first, last in edges:
            chain = [first]
            for layer in range(rank[first] + 1, rank[last]):
                chain.append(len(self.above))
                self.rows[layer].append(len(self.above))
                self.above.append([])
                self.below.append([])
            for upper, lower in pairwise([*chain, last]):
                self.below[upper].append(lower)
                self.above[lower].append(upper)
        self._place = [0] * len(self.above)

    def order(self, seed: int) -> None:
        """Shuffle, then sort each layer by the mean place of its neighbours and swap what crosses less that way."""
        shuffler = random.Random(seed)
        for row in self.rows:
            shuffler.shuffle(row)
            self._number(row)
        best: tuple[int, list[list[int]]] | None = None
        for sweep in range(SWEEPS):
            downwards = (sweep + seed) % 2 == 0
            neighbours = self.above if downwards else self.below
            for row in self.rows if downwards else reversed(self.rows):
                means = {n: fmean([self._place[k] for k in neighbours[n]] or [self._place[n]]) for n in row}
                row.sort(key=means.__getitem__)
                self._number(row)
            for row in self.rows:
                self._transpose(row)
            if best is None or self._crossings() < best[0]:
                best = self._crossings(), [list(row) for row in self.rows]
        assert best
        self.rows = best[1]

    def _number(self, row: list[int]) -> None:
        for place, node in enumerate(row):
            self._place[node] = place

    def _transpose(self, row: list[int]) -> None:
        place = self._place
        for index in (*range(len(row) - 1), *reversed(range(len(row) - 1))):
            left, right = row[index : index + 2]
            sides = ((self.above[left], self.above[right]), (self.below[left], self.below[right]))
            if sum((place[a] > place[b]) - (place[a] < place[b]) for xs, ys in sides for a in xs for b in ys) > 0:
                row[index : index + 2] = right, left
        self._number(row)

    def _crossings(self) -> int:
        total = 0
        for row in self.rows:
            ends: list[int] = []
            for end in (end for node in row for end in sorted(self._place[k] for k in self.below[node])):
                total += len(ends) - bisect_right(ends, end)
                insort(ends, end)
        return total

    def spread(self, widths: Sequence[float], gap: float) -> list[float]:
        """Each concept's x: as near to the mean of its neighbours as the order and the widths allow."""
        widths = [*widths, *[gap] * (len(self.above) - self.size)]
        xs = [0.0] * len(widths)
        for turn in range(RELAXATIONS):
            for row in self.rows if turn % 2 else reversed(self.rows):
                wishes = [fmean([xs[k] for k in (*self.above[n], *self.below[n])] or [0]) for n in row]
                for node, x in zip(row, nearest_apart(wishes, [widths[n] for n in row]), strict=True):
                    xs[node] = x
        return xs[: self.size]


def nearest_apart(wishes: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The centres, in this order and without overlap, that are nearest to the wishes: pool adjacent violators."""
    offsets = [0.0]
    for left, right in pairwise(widths):
        offsets.append(offsets[-1] + (left + right) / 2)
    pools: list[tuple[float, int]] = []
    for wish, offset in zip(wishes, offsets, strict=False):
        total, count = wish - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier = pools.pop()
            total, count = total + earlier[0], count + earlier[1]
        pools.append((total, count))
    starts = (total / count for total, count in pools for _ in range(count))
    return [start + offset for start, offset in zip(starts, offsets, strict=False)]
