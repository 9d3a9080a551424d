"""The `auto` strategy for a small topic: list the ways in which it can end, and ask what ends it soonest.

An ending is a set of candidates that is closed under entailment and free of conflicts. It is the more
likely the nearer its share of valid candidates is to that of the topics seen so far, and the fewer
separate claims it rests on: a thing usually has one most specific class, and seldom two that no class
of the ontology combines.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache

from assistant.bitsets import members
from assistant.dialogues.revision.space import DecisionSpace

MOST_CANDIDATES = 16
MOST_ENDINGS = 400
SEARCHED_FULLY = 48
"""With more endings than this, look two questions ahead rather than all the way."""

ANOTHER_CLAIM = 0.3
UNHEARD_OF_COMBINATION = 0.1
MOST_SPECIFIC_PROPOSAL = 2.0
SHARES = (0.02, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.88, 0.94, 0.98)
TIGHTNESSES = (0.3, 1.0, 4.0)
"""How closely each topic keeps to the overall share: the power to which the binomial distribution is raised."""
HYPOTHESES = [(share, tightness) for share in SHARES for tightness in TIGHTNESSES]

Weighted = list[tuple[int, float]]


def endings(space: DecisionSpace) -> list[int] | None:
    """None if there are too many."""
    if space.open.bit_count() > MOST_CANDIDATES:
        return None
    found, pending = [], [(0, space.open)]
    while pending:
        approved, undecided = pending.pop()
        if not undecided:
            found.append(approved)
            if len(found) > MOST_ENDINGS:
                return None
            continue
        axiom = next(members(undecided))
        pending.append((approved, undecided & ~space.down(axiom)))
        pending.append((approved | space.up(axiom) & undecided, undecided & ~space.up(axiom) & ~space.against(axiom)))
    return found


class Lookahead:
    """Built once for a topic, from its decision space before any answer."""

    def __init__(
        self, space: DecisionSpace, possible: list[int], rivals: Callable[[int, int], bool], odds: Sequence[float]
    ) -> None:
        self.undecided = space.open
        self._last: tuple[tuple[int, int] | None, list[float]] = (None, [])
        plausibility = {ending: self._plausibility(space, ending, rivals, odds) for ending in possible}
        by_size: dict[int, float] = defaultdict(float)
        for ending, weight in plausibility.items():
            by_size[ending.bit_count()] += weight
        self._within_size = {ending: weight / by_size[ending.bit_count()] for ending, weight in plausibility.items()}
        attainable = {size: math.sqrt(min(1, weight / ANOTHER_CLAIM)) for size, weight in by_size.items()}
        self._sizes: list[dict[int, float]] = []
        """For each hypothesis, the probability of each number of valid candidates."""
        for binomial in _binomials(space.open.bit_count()):
            weights = {size: binomial[size] * weight for size, weight in attainable.items()}
            total = sum(weights.values())
            self._sizes.append({size: weight / total for size, weight in weights.items()})

    @staticmethod
    def _plausibility(
        space: DecisionSpace, ending: int, rivals: Callable[[int, int], bool], odds: Sequence[float]
    ) -> float:
        # Of candidates that entail each other, the first stands for all.
        claims = [a for a in members(ending) if not space.down(a) & ending & (~space.up(a) | (1 << a) - 1)]
        weight = math.prod(odds[axiom] for axiom in members(ending))
        for place, claim in enumerate(claims):
            weight *= ANOTHER_CLAIM * (MOST_SPECIFIC_PROPOSAL if space.down(claim) & ~space.up(claim) == 0 else 1)
            if any(rivals(claim, other) for other in claims[:place]):
                weight *= UNHEARD_OF_COMBINATION
        return weight

    def evidence(self, approved: int, declined: int) -> list[float]:
        """The log-likelihood of the decisions so far under each hypothesis."""
        decisions = (approved & self.undecided, declined & self.undecided)
        if self._last[0] != decisions:
            by_size: dict[int, float] = defaultdict(float)
            for ending, weight in self._agreeing(*decisions):
                by_size[ending.bit_count()] += weight
            chances = (sum(sizes[size] * weight for size, weight in by_size.items()) for sizes in self._sizes)
            self._last = (decisions, [math.log(1e-9 + chance) for chance in chances])
        return self._last[1]

    def ranking(self, space: DecisionSpace, approved: int, declined: int, belief: Sequence[float]) -> list[int]:
        """The open candidates, by the number of questions to expect if one starts with them."""
        expected = {
            size: sum(b * sizes[size] for b, sizes in zip(belief, self._sizes, strict=True)) for size in self._sizes[0]
        }
        weighted = [(e, weight * expected[e.bit_count()] + 1e-12) for e, weight in self._agreeing(approved, declined)]
        costs = _Search(space).options(space.open, weighted, 2 if len(weighted) > SEARCHED_FULLY else MOST_CANDIDATES)
        total = sum(weight for _, weight in weighted) or 1
        return sorted(costs, key=lambda axiom: round(costs[axiom] / total, 9))

    def _agreeing(self, approved: int, declined: int) -> Weighted:
        wanted, decided = approved & self.undecided, approved | declined
        return [(ending, weight) for ending, weight in self._within_size.items() if ending & decided == wanted]


class _Search:
    """Costs are expected numbers of questions, times the weight of the endings that are left."""

    def __init__(self, space: DecisionSpace) -> None:
        self._settles = {a: (space.up(a) | space.against(a), space.down(a)) for a in members(space.open)}
        self._costs: dict[tuple[int, int, int], float] = {}

    def options(self, undecided: int, weighted: Weighted, depth: int) -> dict[int, float]:
        total, costs = sum(weight for _, weight in weighted), {}
        for axiom in members(undecided):
            on_yes, on_no = self._settles[axiom]
            yes = [ending for ending in weighted if ending[0] >> axiom & 1]
            no = [ending for ending in weighted if not ending[0] >> axiom & 1]
            costs[axiom] = (
                total + self._cost(undecided & ~on_yes, yes, depth) + self._cost(undecided & ~on_no, no, depth)
            )
        return costs

    def _cost(self, undecided: int, weighted: Weighted, depth: int) -> float:
        if not undecided or not weighted:
            return 0
        if depth == 1:
            total = sum(weight for _, weight in weighted)
            return max(total, sum(weight * math.log2(total / weight) for _, weight in weighted))
        key = (undecided, weighted[0][0] & ~undecided, min(depth, 3))
        if key not in self._costs:
            self._costs[key] = min(self.options(undecided, weighted, depth - 1).values())
        return self._costs[key]


@lru_cache
def _binomials(n: int) -> list[list[float]]:
    return [[(math.comb(n, k) * p**k * (1 - p) ** (n - k)) ** power for k in range(n + 1)] for p, power in HYPOTHESES]
