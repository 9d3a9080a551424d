"""Families of sets of axioms, each set an integer with one bit for each axiom."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_


def union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def within(part: int, whole: int) -> bool:
    return part & whole == part


def least(sets: Iterable[int]) -> list[int]:
    """The sets that contain no other, smallest first."""
    kept: list[int] = []
    for candidate in sorted(set(sets), key=lambda bits: (bits.bit_count(), bits)):
        if not any(smaller & candidate == smaller for smaller in kept):
            kept.append(candidate)
    return kept


def islands(sets: Iterable[int]) -> list[int]:
    """The axioms, split into the finest groups that no set reaches across."""
    found: list[int] = []
    for bits in sets:
        apart = []
        for island in found:
            if island & bits:
                bits |= island
            else:
                apart.append(island)
        found = [*apart, bits]
    return sorted(found)
