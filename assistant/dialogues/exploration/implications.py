"""Implications between attributes, and the sets that are closed under them (Definition 2.4, Proposition 2.10).

Sets of attributes are bitsets. The first attribute is the least significant, so the lectic order is the
order of the integers. One more bit, `impossible`, stands for owl:Nothing.
"""

from __future__ import annotations

from collections.abc import Iterable

from assistant.bitsets import members

Implication = tuple[int, int]
"""A premise and its conclusion."""


class Implications:
    def __init__(self, size: int, rules: Iterable[Implication] = ()) -> None:
        self.size = size
        self.impossible = 1 << size
        self.everything = self.impossible - 1
        self.rules: list[Implication] = []
        # For each attribute, the rules that need it and those that give it, as bitsets over the rules.
        self._needed_by = [0] * (size + 1)
        self._given_by = [0] * (size + 1)
        for premise, conclusion in rules:
            self.add(premise, conclusion)

    def copy(self) -> Implications:
        twin = Implications(self.size)
        twin.rules, twin._needed_by, twin._given_by = self.rules[:], self._needed_by[:], self._given_by[:]
        return twin

    def add(self, premise: int, conclusion: int) -> None:
        rule = 1 << len(self.rules)
        self.rules.append((premise, conclusion))
        for attribute in members(premise):
            self._needed_by[attribute] |= rule
        for attribute in members(conclusion):
            self._given_by[attribute] |= rule

    def closure(self, attributes: int, *, without: int = 0, until: int = 0) -> int:
        """All that follows, leaving out the rules in the bitset `without`. Stops early on reaching any of `until`."""
        needed_by, given_by = self._needed_by, self._given_by
        missing = [a for a in range(self.size + 1) if not attributes >> a & 1]
        while not attributes & self.impossible:
            blocked = without
            for attribute in missing:
                blocked |= needed_by[attribute]
            firing = ~blocked
            gained = [attribute for attribute in missing if given_by[attribute] & firing]
            for attribute in gained:
                attributes |= 1 << attribute
                missing.remove(attribute)
            if not gained or attributes & until:
                break
        return self.everything | self.impossible if attributes & self.impossible else attributes

    def next_closed(self, attributes: int, always: int = 0) -> int:
        """The first closed set after this one in the lectic order, or `everything`. Both include `always`."""
        for attribute in members(self.everything & ~attributes):
            above = self.everything >> attribute + 1 << attribute + 1
            closed = self.closure(attributes & above | 1 << attribute | always, until=above & ~attributes)
            if closed & above == attributes & above:
                return closed & self.everything
        return self.everything

    def canonical_base(self) -> list[Implication]:
        """The Duquenne–Guigues base, in lectic order. It is the same for all rules with the same closed sets."""
        full = Implications(self.size, ((p, self.closure(p) & self.everything) for p, _ in self.rules))
        base, dropped = [], 0
        for index, (premise, closed) in enumerate(full.rules):
            saturated = full.closure(premise, without=dropped | 1 << index)
            if saturated == closed:
                dropped |= 1 << index
            else:
                base.append((saturated, closed & ~saturated))
        return sorted(base)
