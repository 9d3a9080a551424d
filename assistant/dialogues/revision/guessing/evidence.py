"""What speaks for or against each candidate, in the form that the regression takes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

MOST_LINKS = 40
"""Of one kind, from one candidate."""


class Feature(NamedTuple):
    """Its values are at most about 1 in size. The prior is normal, in log-odds, and weak: a few answers outweigh it."""

    name: str
    mean: float
    deviation: float = 2.0


class Evidence:
    """Candidates go by their place in the file."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.columns: dict[Feature, list[float]] = defaultdict(lambda: [0.0] * size)
        self.links: dict[Feature, list[tuple[int, int]]] = defaultdict(list)
        """Features whose value for a candidate is the chance of the likeliest one that it is linked to."""
        self.tags: dict[object, list[int]] = defaultdict(list)
        """Things that candidates share, such as a word in which their labels differ. Each has an effect of its own."""

    def describe(self, candidate: int, values: Mapping[Feature, float]) -> None:
        for feature, value in values.items():
            if value:
                self.columns[feature][candidate] = value

    def link(self, feature: Feature, candidate: int, others: Iterable[int]) -> None:
        """All the links of one candidate at once."""
        if links := [(candidate, other) for other in islice(others, MOST_LINKS) if other != candidate]:
            self.links[feature] += links

    def tag(self, candidate: int, tags: Iterable[object]) -> None:
        for tag in tags:
            self.tags[tag].append(candidate)
