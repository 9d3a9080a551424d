"""Where the concepts go. A line diagram has straight edges, so the layered order is then improved as drawn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from assistant.lattice.drawing.geometry import Point, clearance, x_at
from assistant.lattice.drawing.layers import Edge, Layers, nearest_apart

STEP = 12.0
"""Concepts sit on a grid, which makes edges parallel or upright where they nearly are."""
CLEARANCE = 18.0
"""An edge that comes nearer to a concept than this seems to end there."""
GRAZING = 12.0
"""What such an edge costs, in crossings."""
STRETCH = 1 / 40_000
"""What the square of an edge's width costs, in crossings."""
EFFORT = 30_000
"""Divided by the square of the number of edges, the number of attempts. Work is counted so that results repeat."""
MOST_ATTEMPTS = 12
MOST_EDGES_TO_SWAP = 160


class Drawing:
    def __init__(self, xs: list[float], ys: Sequence[float], widths: Sequence[float], edges: Sequence[Edge]) -> None:
        self.xs = xs
        self.ys = ys
        self.widths = widths
        self.edges = edges
        self.rows = [[n for n, y in enumerate(ys) if y == level] for level in sorted(set(ys))]
        self._at: list[list[int]] = [[] for _ in xs]
        self._passing: list[list[int]] = [[] for _ in xs]
        self._passed: list[list[int]] = []
        self._rivals: list[list[int]] = []
        for index, (above, below) in enumerate(edges):
            self._at[above].append(index)
            self._at[below].append(index)
            self._passed.append([n for n, y in enumerate(ys) if ys[above] < y < ys[below]])
            for node in self._passed[-1]:
                self._passing[node].append(index)
            self._rivals.append(
                [
                    i
                    for i, (a, b) in enumerate(edges)
                    if a != above and b != below and ys[a] < ys[below] and ys[b] > ys[above]
                ]
            )

    def point(self, node: int) -> Point:
        return self.xs[node], self.ys[node]

    def crossings(self, edge: int) -> int:
        xs, ys, edges = self.xs, self.ys, self.edges
        above, below = edges[edge]
        top, bottom, left, right = ys[above], ys[below], xs[above], xs[below]
        found = 0
        for rival in self._rivals[edge]:
            a, b = edges[rival]
            if ys[a] == top and ys[b] == bottom:
                found += (xs[a] - left) * (xs[b] - right) < 0
            else:
                ours, theirs = ((left, top), (right, bottom)), ((xs[a], ys[a]), (xs[b], ys[b]))
                start, end = max(top, ys[a]), min(bottom, ys[b])
                found += (x_at(*ours, start) - x_at(*theirs, start)) * (x_at(*ours, end) - x_at(*theirs, end)) < 0
        return found

    def _grazing(self, edge: int, node: int) -> float:
        above, below = self.edges[edge]
        if (
            not min(self.xs[above], self.xs[below]) - CLEARANCE
            < self.xs[node]
            < max(self.xs[above], self.xs[below]) + CLEARANCE
        ):
            return 0
        distance = clearance(self.point(node), self.point(above), self.point(below))
        return GRAZING * (2 - 2 * distance / CLEARANCE) if distance < CLEARANCE else 0

    def _edge_cost(self, edge: int, crossing: float) -> float:
        above, below = self.edges[edge]
        stretch = STRETCH * (self.xs[above] - self.xs[below]) ** 2
        grazed = sum(self._grazing(edge, node) for node in self._passed[edge])
        return stretch + grazed + (crossing and crossing * self.crossings(edge))

    def cost(self) -> float:
        return sum(self._edge_cost(edge, 0.5) for edge in range(len(self.edges)))

    def _cost_around(self, nodes: Iterable[int], crossing: float) -> float:
        """The part of the cost that changes when these concepts of one layer move."""
        own = (self._edge_cost(edge, crossing) for node in nodes for edge in self._at[node])
        return sum(own) + sum(self._grazing(edge, node) for node in nodes for edge in self._passing[node])

    def improve(self, rounds: int) -> None:
        """Take every slide or swap that lowers the cost. A large diagram only gets its concepts off the edges."""
        thorough = len(self.edges) <= MOST_EDGES_TO_SWAP
        for _ in range(rounds):
            before = list(self.xs)
            for row in self.rows:
                for node in row:
                    for move in self._moves(node, row, thorough):
                        self._try(move, float(thorough))
            if self.xs == before:
                return

    def _moves(self, node: int, row: list[int], thorough: bool) -> Iterator[dict[int, float]]:
        xs, widths = self.xs, self.widths
        for steps in (1, -1, 2, -2, 4, -4, *((8, -8) if thorough else ())):
            x = xs[node] + steps * STEP
            if all(abs(x - xs[n]) >= (widths[n] + widths[node]) / 2 for n in row if n != node):
                yield {node: x}
        for other in row if thorough else ():
            if xs[other] > xs[node]:
                wishes = {n: xs[n] for n in row} | {node: xs[other], other: xs[node]}
                yield {n: x for n, x in on_grid(wishes, widths).items() if x != xs[n]}

    def _try(self, move: dict[int, float], crossing: float) -> None:
        before, kept = self._cost_around(move, crossing), {node: self.xs[node] for node in move}
        for node, x in move.items():
            self.xs[node] = x
        if self._cost_around(move, crossing) >= before - 1e-9:
            for node, x in kept.items():
                self.xs[node] = x


def on_grid(wishes: dict[int, float], widths: Sequence[float]) -> dict[int, float]:
    """One layer's concepts, apart. Widths are even multiples of the step, so rounding keeps them so."""
    row = sorted(wishes, key=wishes.__getitem__)
    xs = nearest_apart([wishes[node] for node in row], [widths[node] for node in row])
    return {node: (x + STEP / 2 + 1e-6) // STEP * STEP for node, x in zip(row, xs, strict=True)}


def place(rank: Sequence[int], ys: Sequence[float], widths: Sequence[float], edges: Sequence[Edge]) -> Drawing:
    """No two concepts of a layer are nearer than their widths allow."""
    widths = [-(-width // (2 * STEP)) * 2 * STEP for width in widths]
    layers = Layers(rank, edges)
    drawing = Drawing([0.0] * len(rank), ys, widths, edges)
    attempts = max(1, min(MOST_ATTEMPTS, EFFORT // max(1, len(edges)) ** 2))
    starts = []
    for seed in range(2 * attempts):
        layers.order(seed)
        spread = layers.spread(widths, 2 * CLEARANCE)
        placed = {n: x for row in drawing.rows for n, x in on_grid({n: spread[n] for n in row}, widths).items()}
        drawing.xs = [placed[node] for node in range(len(rank))]
        starts.append((drawing.cost(), drawing.xs))
    finished = []
    for _, drawing.xs in sorted(starts)[: (attempts + 1) // 2]:
        drawing.improve(rounds=6)
        finished.append((drawing.cost(), drawing.xs))
    drawing.xs = min(finished)[1]
    return drawing
