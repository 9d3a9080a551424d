"""The terms that are mapped, with their names as weighted words and their places in their ontologies."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np

from assistant.dialogues.revision.guessing import labels
from assistant.dialogues.revision.guessing.labels import Words
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m

_INCLUSIONS = (m.SubClassOf, m.SubObjectPropertyOf, m.SubDataPropertyOf)
_IDENTIFIER = re.compile(r"(?:\w+:|[A-Z]+_)?[A-Z]?\d+")
MOST_SYNONYMS = 8
MOST_COMPARISONS = 300_000
"""In the search for better matches. The commonest words are left out to stay within it."""


class Terms:
    """Terms go by number. Their parents are among them, and so are the wholes that they are part of and the like."""

    def __init__(self, workload: Workload) -> None:
        names = self._names = workload.names
        self.entities = list(dict.fromkeys(e for pair in workload.pairs.values() for e in (pair.subject, pair.object)))
        self.number = {entity: number for number, entity in enumerate(self.entities)}
        stated = _stated_parents(workload)
        self.parents: list[list[int]] = []
        for entity in self.entities:  # It grows meanwhile.
            self.parents.append([self._add(parent) for parent in sorted(stated.get(entity.iri, ()), key=str)])
        words = cache(labels.words)
        self.names: list[list[Words]] = [
            list(dict.fromkeys(map(words, (names.plain(entity), *names.synonyms(entity)[:MOST_SYNONYMS]))))
            for entity in self.entities
        ]
        """The label first."""
        counts = Counter(word for known in self.names for word in known[0])
        scale = math.log(len(self.entities) + 1)
        # Whole numbers, so that sums do not depend on the order of a set.
        self._weights = {word: round(1000 * (1.05 - math.log(count) / scale)) for word, count in counts.items()}
        self.ancestors = cache(self._ancestors)
        self.weight = cache(self._weight)

    def has_name(self, term: int) -> bool:
        """Rather than just an ID, such as MA_0000072 or b:1."""
        return not _IDENTIFIER.fullmatch(self._names.plain(self.entities[term]))

    def _weight(self, words: Words) -> int:
        """Rare words count for more: up to about 1,000 each."""
        return sum(self._weights.get(word, 1050) for word in words)

    def overlap(self, first: Words, second: Words) -> float:
        shared = sum(self._weights.get(word, 1050) for word in first if word in second)
        return shared and 2 * shared / (self.weight(first) + self.weight(second))

    def around(self, terms: Iterable[int]) -> set[int]:
        """With their ancestors."""
        return {found for term in terms for found in (term, *self.ancestors(term))}

    def best_matches(self, subjects: Sequence[int], objects: Sequence[int]) -> tuple[list[float], list[float]]:
        """For each term, the greatest overlap of its label with one on the other side: as subject and as object."""
        having: dict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side, terms in enumerate((subjects, objects)):
            for term in terms:
                for word in self.names[term][0]:
                    having[word][side].append(term)
        size, budget = len(self.entities), MOST_COMPARISONS
        keys: list[int] = []
        weights: list[int] = []
        for word, (left, right) in sorted(having.items(), key=lambda item: len(item[1][0]) * len(item[1][1])):
            if (budget := budget - len(left) * len(right)) >= 0:
                keys += [first * size + second for first in left for second in right if first != second]
                weights += [self._weights[word]] * (len(keys) - len(weights))
        pairs, places = np.unique(np.array(keys, dtype=np.int64), return_inverse=True)
        total, ends = np.array([self.weight(known[0]) for known in self.names]), np.divmod(pairs, size)
        overlaps = 2 * np.bincount(places, np.array(weights)) / (total[ends[0]] + total[ends[1]])
        best = np.zeros((2, size))
        for row, end in zip(best, ends, strict=True):
            np.maximum.at(row, end, overlaps)
        return best[0].tolist(), best[1].tolist()

    def _add(self, entity: m.Entity) -> int:
        if entity not in self.number:
            self.number[entity] = len(self.entities)
            self.entities.append(entity)
        return self.number[entity]

    def _ancestors(self, term: int) -> frozenset[int]:
        found: set[int] = set()
        level = set(self.parents[term])
        while level:
            found |= level
            level = {parent for child in level for parent in self.parents[child]} - found
        return frozenset(found)


def _stated_parents(workload: Workload) -> dict[str, set[m.Entity]]:
    found: dict[str, set[m.Entity]] = defaultdict(set)
    for axiom in workload.setting.theory:
        if type(axiom) in _INCLUSIONS:
            child, parent = axiom.fields
            parent = parent.filler if type(parent) is m.ObjectSomeValuesFrom else parent
        elif isinstance(axiom, m.ObjectPropertyAssertion) and axiom.fields[0] == m.ObjectProperty(m.SKOS + "broader"):
            _, child, parent = axiom.fields
        else:
            continue
        if isinstance(child, m.Entity) and isinstance(parent, m.Entity) and parent != m.THING:
            found[child.iri].add(parent)
    return found
