"""The known hierarchy with its disjointness, on bitsets. It decides most candidates without the reasoner.

Whatever it says follows does follow. For taxonomies (see `taxonomy`) it also misses nothing.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Sequence

from assistant.bitsets import bitset, members
from assistant.dialogues.revision.edges import Edge, Reading, unfold
from assistant.dialogues.revision.space import DecisionSpace, converse, image
from assistant.owl import model as m


class KnownOrder:
    """Items are the candidates and the unwanted axioms, by number. Sets of nodes and sets of items are bitsets."""

    def __init__(
        self, told: Iterable[Edge], items: Sequence[Reading], satisfiable: Callable[[list[m.Class]], Iterable[m.Class]]
    ) -> None:
        """`satisfiable` picks the classes that can have members to begin with. Emptying any other is no new fault."""
        edges = list(told)
        ends = {node for item in items for block in item.blocks for node in (*block.lower, *block.upper)}
        nodes = _closed({m.THING, m.NOTHING, *ends, *(node for edge in edges for node in edge)}, edges)
        # Nodes with a complement come first, each complement `_pairs` places on: a clash is a shift.
        negated = [m.THING, *sorted({n.operand for n in nodes if isinstance(n, m.ObjectComplementOf)} - {m.THING})]
        paired = [*negated, m.NOTHING, *map(m.ObjectComplementOf, negated[1:])]
        self.nodes: list[m.Term] = [*paired, *sorted(nodes.difference(paired), key=str)]
        self.number = {node: index for index, node in reversed(list(enumerate(self.nodes)))}
        self._pairs = len(negated)
        self._classes = bitset(i for i, node in enumerate(self.nodes) if isinstance(node, m.ClassExpression))
        self._blocks = [[(self._numbers(b.lower), self._numbers(b.upper)) for b in item.blocks] for item in items]
        self._needs = [
            [(self.number[low], self.number[high]) for low, high in item.blocks[0].edges] if item.faithful else None
            for item in items
        ]
        self._up = [1 << index | 1 for index in range(len(self.nodes))]
        self._down = [1 << index for index in range(len(self.nodes))]
        # For each node, the items whose first block starts at or above it, and those where it ends at or below it.
        self._starting_above = [0] * len(self.nodes)
        self._ending_below = [0] * len(self.nodes)
        for item, blocks in enumerate(self._blocks):
            for lower, upper in blocks[:1]:
                for node in lower:
                    self._starting_above[node] |= 1 << item
                for node in upper:
                    self._ending_below[node] |= 1 << item
        # "not not A" and "not Nothing" stand twice among the pairs, and their two places must be one node.
        twins = [(place, self.number[node]) for place, node in enumerate(paired) if place != self.number[node]]
        self._close(
            [*((self.number[low], self.number[high]) for low, high in edges), *twins, *(t[::-1] for t in twins)]
        )
        lowest = tuple({node for blocks in self._blocks for lower, _ in blocks for node in lower})
        exposed = [self.nodes[node] for node in members(self._union(self._down, lowest))]
        classes = satisfiable([node for node in exposed if isinstance(node, m.Class) and node != m.NOTHING])
        self._watched = bitset(self.number[n] for n in (*classes, *(n for n in exposed if isinstance(n, m.Individual))))

    def approving(self, readings: Sequence[Reading]) -> KnownOrder:
        """Each is that of an item, or has no nodes but those of one."""
        if not any(reading.blocks for reading in readings):
            return self
        twin = copy.copy(self)
        twin._up, twin._down = self._up[:], self._down[:]
        twin._starting_above, twin._ending_below = self._starting_above[:], self._ending_below[:]
        for reading in readings:
            for low, high in (edge for block in reading.blocks for edge in block.edges):
                twin._link(self.number[low], self.number[high])
        return twin

    def above(self, node: m.Term) -> int:
        """With the node itself, if it is one."""
        return self._up[self.number[node]] if node in self.number else 0

    def below(self, node: m.Term) -> int:
        return self._down[self.number[node]] if node in self.number else 0

    def near(self, nodes: Iterable[m.Term]) -> int:
        """The items that start above anything that is below these nodes, or that end below them."""
        numbers = self._numbers(nodes)
        return image(self._starting_above, self._union(self._down, numbers)) | self._union(self._ending_below, numbers)

    def is_incoherent(self) -> bool:
        """Whether a class or an individual has come to lie below two disjoint classes."""
        down, pairs = self._down, self._pairs
        return any(down[node] & down[node + pairs] & self._watched for node in range(pairs))

    def holds(self, item: int) -> bool:
        needs = self._needs[item]
        return needs is not None and all(self._up[low] >> high & 1 for low, high in needs)

    def entailers(self, item: int) -> int:
        """The items any one of which would make this one hold. It does not hold yet."""
        needs, found = self._needs[item], -1
        for low, high in needs or ():
            if not self._up[low] >> high & 1:
                found &= self._starting_above[low] & self._ending_below[high]
        return (max(found, 0) if needs else 0) | 1 << item

    def victims(self, items: Iterable[int]) -> dict[int, m.Term]:
        """For each item that would put a class or an individual below two disjoint classes, one such."""
        excluded: dict[int, int] = {}
        found = {}
        for item in items:
            for lower, upper in self._blocks[item]:
                above = self._union(self._up, upper)
                opposite = self._opposite(above)
                if opposite not in excluded:
                    excluded[opposite] = image(self._down, opposite)
                hit = self._union(self._down, lower) & self._watched
                if hit := hit if opposite & above else hit & excluded[opposite]:
                    found[item] = self.nodes[next((low for low in lower if hit >> low & 1), next(members(hit)))]
                    break
        return found

    def space(self, first: int, size: int, open_items: int) -> DecisionSpace:
        """The entailments and conflicts that show here, among some items numbered from `first`."""
        entailed_by, clashes = [0] * size, [0] * size
        leading_to: dict[int, int] = {}
        for index in members(open_items):
            entailed_by[index] = self.entailers(first + index) >> first & open_items
            for lower, upper in self._blocks[first + index][:1]:
                if lower and self._watched >> lower[0] & 1:
                    ends = (lower[0], *upper)
                    opposite = self._opposite(self._union(self._up, ends))
                    if opposite not in leading_to:
                        leading_to[opposite] = image(self._ending_below, opposite)
                    clashes[index] = (
                        self._union(self._starting_above, ends) & leading_to[opposite]
                    ) >> first & open_items
        conflicts = [row | mirrored for row, mirrored in zip(clashes, converse(clashes, open_items), strict=True)]
        entails = converse(entailed_by, open_items)
        return DecisionSpace(open_items, entails, conflicts, known_converse=(entails, entailed_by))

    def meet(self, first: m.Term, second: m.Term) -> bool:
        """Whether some class lies below both."""
        return bool(self._down[self.number[first]] & self._down[self.number[second]] & self._classes)

    def _numbers(self, nodes: Iterable[m.Term]) -> tuple[int, ...]:
        return tuple(self.number[node] for node in nodes)

    @staticmethod
    def _union(sets: list[int], nodes: tuple[int, ...]) -> int:
        union = 0
        for node in nodes:
            union |= sets[node]
        return union

    def _opposite(self, nodes: int) -> int:
        mask = (1 << self._pairs) - 1
        return (nodes & mask) << self._pairs | (nodes & mask << self._pairs) >> self._pairs

    def _link(self, low: int, high: int) -> None:
        up, down = self._up, self._down
        if up[low] >> high & 1:
            return
        above, below = up[high], down[low]
        starting, ending = self._starting_above[high], self._ending_below[low]
        newly_below, newly_above = below & ~down[high], above & ~up[low]
        for node in members(newly_below):
            up[node] |= above
            self._starting_above[node] |= starting
        for node in members(newly_above):
            down[node] |= below
            self._ending_below[node] |= ending

    def _close(self, edges: list[tuple[int, int]]) -> None:
        """Sweep the edges, the highest first, until nothing changes. Only cycles need more than one sweep."""
        edges += [(node, 0) for node in range(1, len(self.nodes))]
        place = _from_the_top(len(self.nodes), edges)
        edges.sort(key=lambda edge: place[edge[0]])
        before = None
        while before != (self._up, self._down):
            before = (self._up[:], self._down[:])
            for low, high in edges:
                self._up[low] |= self._up[high]
                self._starting_above[low] |= self._starting_above[high]
            for low, high in reversed(edges):
                self._down[high] |= self._down[low]
                self._ending_below[high] |= self._ending_below[low]


def _from_the_top(size: int, edges: Iterable[tuple[int, int]]) -> list[int]:
    """For each node, its place in an order in which it comes after those above it, as far as cycles allow."""
    above: list[list[int]] = [[] for _ in range(size)]
    for low, high in edges:
        above[low].append(high)
    place, entered, finished = [0] * size, [False] * size, 0
    pending = list(range(size))
    while pending:
        if (node := pending.pop()) < 0:
            place[~node] = finished = finished + 1
        elif not entered[node]:
            entered[node] = True
            pending += [~node, *above[node]]
    return place


def _closed(nodes: set[m.Term], edges: list[Edge]) -> set[m.Term]:
    """Add the edges that expressions have by logic alone, and the nodes that they lead to."""
    pending = list(nodes)
    while pending:
        for edge in unfold(pending.pop()):
            edges.append(edge)
            pending += set(edge) - nodes
            nodes.update(edge)
    return nodes
