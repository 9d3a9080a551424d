"""Sets of small numbers as integers: member i is bit i."""

from collections.abc import Iterable, Iterator


def members(bits: int) -> Iterator[int]:
    """From the lowest up."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def bitset(numbers: Iterable[int]) -> int:
    bits = 0
    for number in numbers:
        bits |= 1 << number
    return bits
