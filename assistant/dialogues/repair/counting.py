"""How many minimal repairs agree with the answers, and how many of those remove each axiom.

They are counted without being listed, as a model counter would: decide one axiom both ways, split what is
left into independent pieces, and remember each piece. A repair is minimal if every axiom that it removes
is the only one removed from some conflict. So each removal leaves a duty: keep the rest of one of its conflicts.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from assistant.bitsets import members
from assistant.dialogues.repair.families import islands, least, union

STEPS = 40_000
"""For one independent piece. Beyond that it stays uncounted."""
DEEPEST = 250
REMEMBERED = 2_000

Duty = frozenset[int]
"""One of these sets of axioms must stay whole."""
Amount = float
Count = tuple[Amount, Mapping[int, Amount]]
"""The repairs, and for each axiom's number those that remove it."""


@dataclass(frozen=True)
class Puzzle:
    conflicts: frozenset[int]
    """What is undecided of each conflict that has lost no axiom yet."""
    duties: frozenset[Duty] = frozenset()

    def keeping(self, axioms: int) -> Puzzle:
        shortened = least(conflict & ~axioms for conflict in self.conflicts if conflict & axioms)
        others = [c for c in self.conflicts if not c & axioms and not any(s & c == s for s in shortened)]
        return Puzzle(frozenset(shortened + others), self.duties)

    def removing(self, axiom: int) -> Puzzle:
        duties = {frozenset(option for option in duty if not option & axiom) for duty in self.duties}
        duties.add(frozenset(conflict ^ axiom for conflict in self.conflicts if conflict & axiom))
        return Puzzle(frozenset(conflict for conflict in self.conflicts if not conflict & axiom), frozenset(duties))

    def pieces(self) -> list[Puzzle] | None:
        """None if it plainly has no solution."""
        if 0 in self.conflicts or frozenset() in self.duties:
            return None
        undecided = union(self.conflicts)
        narrowed = (frozenset(option & undecided for option in duty) for duty in self.duties)
        duties = {duty: union(duty) for duty in narrowed if 0 not in duty}
        return [
            Puzzle(
                frozenset(conflict for conflict in self.conflicts if conflict & island),
                frozenset(duty for duty, axioms in duties.items() if axioms & island),
            )
            for island in islands([*self.conflicts, *duties.values()])
        ]


@dataclass(frozen=True)
class Tally:
    total: Amount | None
    """None where there are too many to count."""
    certain: int
    """The axioms that all of them remove, besides those that the expert removed."""
    shares: Mapping[int, tuple[Amount, Amount]]
    """For each axiom that only some remove: so many out of so many. Exact if there is a total."""
    minimal: bool
    """Whether they are minimal repairs of the whole ontology, and not just of what the answers leave of it."""


class TooMany(Exception):
    pass


class Tallies:
    """A repair counts as the product of the weights of the axioms that it removes, besides the expert's removals."""

    def __init__(
        self, pulse: Callable[[], None], weight: Callable[[int], Amount] = lambda number: 1, steps: int = STEPS
    ) -> None:
        self._weight = weight
        self._pulse = pulse
        self._steps = steps
        self._known: dict[Puzzle, Count | None] = {}

    def tally(self, conflicts: Sequence[int], kept: int, gone: int, *, complete: bool) -> Tally:
        """No conflict contains another. One that is kept whole is passed over, since no repair could help it."""
        conflicts = [conflict for conflict in conflicts if conflict & ~kept]
        minimal = complete and not gone & ~union(conflicts)
        counted: list[tuple[Puzzle, Count | None]] = []
        for island in islands(conflicts):
            puzzle = Puzzle(frozenset(conflict for conflict in conflicts if conflict & island)).keeping(kept)
            for number in members(gone & island):
                puzzle = puzzle.removing(1 << number)
            counts = self._count(puzzle) if complete else None
            if counts is None or (puzzle.duties and not all(count and count[0] for _, count in counts)):
                counts, minimal = self._count(Puzzle(puzzle.conflicts)), False
            counted += counts or ()
        shares: dict[int, tuple[Amount, Amount]] = {}
        for piece, count in counted:
            total, removing = count or _estimate(piece, self._weight)
            shares.update((number, (some, total)) for number, some in removing.items() if some)
        totals = [count[0] for _, count in counted if count]
        return Tally(
            math.prod(totals) if len(totals) == len(counted) else None,
            union(1 << number for number, (some, total) in shares.items() if some == total),
            {number: share for number, share in shares.items() if share[0] < share[1]},
            minimal,
        )

    def _count(self, puzzle: Puzzle) -> list[tuple[Puzzle, Count | None]] | None:
        pieces = puzzle.pieces()
        if pieces is None:
            return None
        if len(self._known) > REMEMBERED:
            self._known.clear()
        for piece in pieces:
            if piece not in self._known:
                # Each piece starts afresh: whether it fits the budget must not depend on what came before.
                try:
                    self._known[piece] = _Search(self._pulse, self._weight, self._steps).count(piece, 0)
                except TooMany:
                    self._known[piece] = None
        return [(piece, self._known[piece]) for piece in pieces]


class _Search:
    def __init__(self, pulse: Callable[[], None], weight: Callable[[int], Amount], steps: int) -> None:
        self.weight = weight
        self.pulse = pulse
        self.steps = steps
        self.known: dict[Puzzle, Count] = {}

    def count(self, piece: Puzzle, depth: int) -> Count:
        if piece in self.known:
            return self.known[piece]
        if len(piece.conflicts) == 1 and not piece.duties:
            (conflict,) = piece.conflicts
            weights = {number: self.weight(number) for number in members(conflict)}
            return sum(weights.values()), weights
        self.pulse()
        self.steps -= len(piece.conflicts) + len(piece.duties)
        if self.steps < 0 or depth > DEEPEST:
            raise TooMany
        twins = _busiest(piece)
        # Twins stand in for each other and are never removed together, so one branch does for them all.
        one = twins & -twins
        with_it, some = self._product(piece.keeping(twins ^ one).removing(one), depth)
        without, others = self._product(piece.keeping(twins), depth)
        ways = sum(map(self.weight, members(twins)))
        for number, count in some.items():
            others[number] = others.get(number, 0) + count * ways
        others.update((number, with_it * self.weight(number)) for number in members(twins))
        self.known[piece] = result = with_it * ways + without, others
        return result

    def _product(self, puzzle: Puzzle, depth: int) -> tuple[Amount, dict[int, Amount]]:
        pieces = puzzle.pieces()
        if pieces is None:
            return 0, {}
        counts = []
        for piece in pieces:
            counts.append(self.count(piece, depth + 1))
            if not counts[-1][0]:
                return 0, {}
        totals = [own for own, _ in counts]
        removing: dict[int, Amount] = {}
        for place, (_, shares) in enumerate(counts):
            rest = math.prod(totals[:place] + totals[place + 1 :])
            removing.update(shares if rest == 1 else {number: some * rest for number, some in shares.items()})
        return math.prod(totals), removing


def _busiest(piece: Puzzle) -> int:
    """The axiom to decide next, with those that occur in just the same places."""
    if forced := [conflict for conflict in piece.conflicts if conflict.bit_count() == 1]:
        return min(forced)
    places = [*piece.conflicts, *(option for duty in piece.duties for option in duty)]
    axiom = _most_frequent(places)
    twins = ~union(place for place in places if not place & axiom)
    for place in places:
        if place & axiom:
            twins &= place
    return twins


def _most_frequent(sets: Iterable[int]) -> int:
    """Counts for all axioms at once, in binary: `digits[i]` has the axioms whose count has bit i."""
    digits: list[int] = []
    for carry in sets:
        for place, digit in enumerate(digits):
            digits[place], carry = digit ^ carry, digit & carry
            if not carry:
                break
        else:
            digits.append(carry)
    best = -1
    for digit in reversed(digits):
        best = best & digit or best
    return best & -best


def _estimate(piece: Puzzle, weight: Callable[[int], Amount]) -> Count:
    """Shares that rank an axiom higher the more conflicts it is in, and the smaller they are."""
    places: Counter[int] = Counter()
    for conflict in piece.conflicts:
        places.update(dict.fromkeys(members(conflict), 1 + 1000 // conflict.bit_count()))
    shares = {number: count * weight(number) for number, count in places.items()}
    return 2 * max(shares.values()), shares
