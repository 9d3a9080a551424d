"""Minimal repairs from conflicts, smallest first.

The clash-resolve formula says that each conflict loses an axiom. Its prime implicants are therefore the
minimal hitting sets of the conflicts, and each is the complement of a maximally satisfiable terminology.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product

from pysat.examples.hitman import Hitman

from assistant.bitsets import bitset, members
from assistant.dialogues.repair.families import islands, least, union


def prime_implicants(conflicts: Iterable[int], pulse: Callable[[], None] = lambda: None) -> Iterator[int]:
    """Conflicts that share no axiom are solved apart, and their solutions combined by total size."""
    family = least(conflicts)
    if 0 in family:
        return
    sources = [_hitting_sets([c for c in family if c & island]) for island in islands(family)]
    found = [[next(source)] for source in sources]

    def entry(choice: tuple[int, ...], first: int) -> tuple[int, tuple[int, ...], int, int]:
        repair = union(options[number] for options, number in zip(found, choice, strict=True))
        return repair.bit_count(), choice, first, repair

    queue = [entry((0,) * len(sources), 0)]
    while queue:
        pulse()
        _, choice, first, repair = heapq.heappop(queue)
        yield repair
        # Only the islands from `first` on may advance, so that each choice is reached by one route.
        for place in range(first, len(sources)):
            following = choice[place] + 1
            if following == len(found[place]) and (more := next(sources[place], None)) is not None:
                found[place].append(more)
            if following < len(found[place]):
                heapq.heappush(queue, entry((*choice[:place], following, *choice[place + 1 :]), place))


def _hitting_sets(conflicts: Sequence[int]) -> Iterator[int]:
    """Axioms in just the same conflicts can stand in for each other, so the solver sees one of them."""
    twins: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for axiom in members(union(conflicts)):
        twins[tuple(place for place, conflict in enumerate(conflicts) if conflict >> axiom & 1)].append(axiom)
    groups = list(twins.values())
    clauses = [[number for number, places in enumerate(twins) if place in places] for place in range(len(conflicts))]
    with Hitman(bootstrap_with=clauses, htype="sorted", solver="m22") as solver:
        for chosen in solver.enumerate():
            yield from map(bitset, product(*(groups[number] for number in sorted(chosen))))
