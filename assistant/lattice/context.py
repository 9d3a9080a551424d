"""A formal context on bitsets, and the steps from one concept to its neighbours (Ganter and Wille, 1999)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from assistant.bitsets import bitset, members
from assistant.owl.document import Table


class Name(NamedTuple):
    spelled: str
    """For programs: the -a text, the table's heading or the short name."""
    shown: str
    """For people: the label."""


@dataclass(frozen=True, eq=False)
class Context:
    """A concept is known by its extent: a set of rows."""

    objects: tuple[Name, ...]
    attributes: tuple[Name, ...]
    columns: tuple[int, ...]
    """Each attribute's extent."""
    generic: int = 0
    """The number of nameless rows after the objects. Each has one attribute and just what that implies."""

    @cached_property
    def named(self) -> int:
        return (1 << len(self.objects)) - 1

    @cached_property
    def top(self) -> int:
        return (1 << len(self.objects) + self.generic) - 1

    @cached_property
    def bottom(self) -> int:
        return self.extent((1 << len(self.attributes)) - 1)

    @cached_property
    def rows(self) -> list[int]:
        rows = [0] * self.top.bit_length()
        for attribute, column in enumerate(self.columns):
            for row in members(column):
                rows[row] |= 1 << attribute
        return rows

    @cached_property
    def distinct_columns(self) -> dict[int, int]:
        """Each extent of an attribute, with all the attributes that have it."""
        alike: dict[int, int] = {}
        for attribute, column in enumerate(self.columns):
            alike[column] = alike.get(column, 0) | 1 << attribute
        return alike

    def size(self, extent: int) -> int:
        return (extent & self.named).bit_count()

    def extent(self, attributes: int) -> int:
        extent = self.top
        for attribute in members(attributes):
            extent &= self.columns[attribute]
        return extent

    def intent(self, extent: int) -> int:
        return sum(alike for column, alike in self.distinct_columns.items() if extent & column == extent)

    def lower(self, extent: int) -> list[int]:
        """The next more specific concepts, largest first: the largest parts that one more attribute leaves."""
        return _maximal({extent & column for column in self.distinct_columns} - {extent})

    def upper(self, extent: int) -> list[int]:
        """The next more general concepts: the most attributes that one more object can share."""
        intent = self.intent(extent)
        return sorted(map(self.extent, _maximal({intent & row for row in self.rows} - {intent})), key=largest_first)

    def objects_in(self, extent: int) -> list[Name]:
        return [self.objects[row] for row in members(extent & self.named)]

    def attributes_in(self, intent: int) -> list[Name]:
        return [self.attributes[attribute] for attribute in members(intent)]

    def table(self) -> Table:
        width = range(len(self.attributes))
        rows = ("".join("-+"[row >> column & 1] for column in width) for row in self.rows[: len(self.objects)])
        return Table(spelled(self.objects), spelled(self.attributes), tuple(rows))

    def with_generic(self, intents: Iterable[int]) -> Context:
        added = list(dict.fromkeys(intents))
        rows = list(enumerate(added, self.top.bit_length()))
        columns = (
            column | bitset(row for row, intent in rows if intent >> attribute & 1)
            for attribute, column in enumerate(self.columns)
        )
        return Context(self.objects, self.attributes, tuple(columns), self.generic + len(added))


def spelled(names: Iterable[Name]) -> tuple[str, ...]:
    return tuple(name.spelled for name in names)


def shown(names: Iterable[Name]) -> tuple[str, ...]:
    return tuple(name.shown for name in names)


def largest_first(bits: int) -> tuple[int, int]:
    return -bits.bit_count(), bits


def _maximal(sets: set[int]) -> list[int]:
    kept: list[int] = []
    for candidate in sorted(sets, key=largest_first):
        if all(candidate & larger != candidate for larger in kept):
            kept.append(candidate)
    return kept
