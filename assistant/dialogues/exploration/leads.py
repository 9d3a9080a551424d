"""The questions that the classes suggest, best first: rules with at most two premises, ranked by their evidence.

A rule that nearly all its classes fit comes first, since the others probably miss an axiom. Rules that all their
classes fit come by falling support. That puts a premise before those that include it, as the lectic order does, so
that hardly more of them need a yes than would there.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum, auto
from itertools import combinations

from assistant.bitsets import members
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.examples import FEWEST_FITTING, LEAST_PERCENT
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.scope import Scope

FEW_EXCEPTIONS = 10
MOST_PAIRED = 60


class Tier(IntEnum):
    GAP = auto()
    UNANIMOUS = auto()
    LONG_SHOT = auto()
    """A gap with many classes to look through, or a rule that would make a class the same as its subclass."""
    UNHEARD_OF = auto()
    CHALLENGED = auto()


Rank = tuple[Tier, float]


def is_gap(fitting: int, total: int) -> bool:
    return FEWEST_FITTING <= fitting < total and 100 * fitting >= LEAST_PERCENT * total


def confidence(fitting: int, total: int) -> float:
    """The lower end of Wilson's interval at one standard deviation: 31 of 33 is better than 5 of 5."""
    share = fitting / total
    return (share + 0.5 / total - math.sqrt(share * (1 - share) / total + 0.25 / total**2)) / (1 + 1 / total)


def leads(scope: Scope, table: ClassTable, original: ClassTable, challenged: bool) -> list[Implication]:
    """A gap in the `original` table stays one, even where answers have since brought more classes under its premise."""
    ranked: list[tuple[Rank, int, Implication]] = []
    gaps: dict[tuple[int, int], Rank] = {}
    converses: dict[int, int] = {}
    for seed in _seeds(scope):
        premise = seed | scope.always
        rest = scope.everything & ~scope.above(premise)
        rows = table.examples(premise)
        if not rows:
            if rank := _unheard_of(scope, table, seed):
                ranked.append((rank, 2, (premise, rest)))
            continue
        total, earlier = rows.bit_count(), original.examples(premise)
        unanimous, parts = rest & table.shared(rows), (0, *(1 << attribute for attribute in members(seed)))
        converses[seed] = sum(1 << a for a in members(rest) if premise and not premise & ~scope.above(1 << a))
        # What a long shot with a shorter premise would settle is left to the walk.
        for part in parts:
            unanimous_converse = converses.get(part, 0) & table.shared(table.examples(part | scope.always))
            rest &= ~unanimous_converse if part != seed else -1
        for tier, conclusion in ((Tier.UNANIMOUS, ~converses[seed]), (Tier.LONG_SHOT, converses[seed])):
            ranked.append(((tier, -total), seed.bit_count(), (premise, rest & unanimous & conclusion)))
        alike: dict[int, int] = defaultdict(int)
        for attribute in members(rest & ~unanimous):
            fitting = (rows & table.having[attribute]).bit_count()
            if is_gap(fitting, total) or is_gap(
                (earlier & original.having[attribute]).bit_count(), earlier.bit_count()
            ):
                converse = converses[seed] >> attribute & 1
                tier = Tier.LONG_SHOT if converse or total - fitting > FEW_EXCEPTIONS else Tier.GAP
            elif challenged and fitting:
                tier = Tier.CHALLENGED
            else:
                continue
            rank = tier, -confidence(fitting, total)
            # A yes to the rule with a shorter premise would settle this one.
            shorter = (gaps.get((part, attribute), rank) for part in parts)
            gaps[seed, attribute] = max(rank, *(other for other in shorter if other[0] <= tier), rank)
            alike[rows & ~table.having[attribute]] |= 1 << attribute
        for conclusion in alike.values():
            rank = max(gaps[seed, attribute] for attribute in members(conclusion))
            ranked.append((rank, seed.bit_count(), (premise, conclusion)))
    return [implication for _, _, implication in sorted(ranked) if implication[1]]


def _seeds(scope: Scope) -> Iterator[int]:
    """Premises, shortest first, without those that say no more than a shorter one."""
    singles = [1 << attribute for attribute in members(scope.everything & ~scope.above(scope.always))]
    yield 0
    yield from singles
    for first, second in combinations(singles if len(singles) <= MOST_PAIRED else (), 2):
        if not scope.above(first) & second and not scope.above(second) & first:
            yield first | second


def _unheard_of(scope: Scope, table: ClassTable, seed: int) -> Rank | None:
    """Two attributes that no class has together. The more classes each has, the more that says."""
    if seed.bit_count() < 2 or table.extent(seed | scope.always):
        return None
    chances = math.prod(table.examples(1 << attribute | scope.always).bit_count() for attribute in members(seed))
    if any(not seed & ~family for family in scope.families):
        return Tier.UNHEARD_OF, -chances - 1
    return (Tier.UNHEARD_OF, -1 + 1 / (1 + chances)) if chances else None
