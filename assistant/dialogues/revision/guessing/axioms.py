"""The evidence on a candidate that is no mapping: its words, its generality, and what else is said of its subject."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache

from assistant.dialogues.revision.guessing import labels
from assistant.dialogues.revision.guessing.evidence import MOST_LINKS, Evidence, Feature
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m

AXIOM = Feature("it is no mapping", 0.0)
SHARED_WORDS = Feature("the words that its two sides share", 1.0)
CONTAINED = Feature("the subject's name contains the other", 0.5)
SAME_HEAD = Feature("both names end in the same word", 0.5)
DEPTH = Feature("how specific a class it names", -0.5)
AT_HOME = Feature("how near that class is to the subject's known ones", 1.0)
IN_COMPANY = Feature("how near it is to the others that are proposed for the subject", 0.5)
FELLOW = Feature("a proposal of a nearby class for the same subject", 0.5)
STRANGER = Feature("a proposal of a distant class for the same subject", -0.5)
NEAR = 0.3


def describe(workload: Workload, evidence: Evidence) -> None:
    names, hierarchy = workload.names, workload.hierarchy
    words = cache(lambda entity: labels.words(names.plain(entity)))
    claims: dict[m.Entity, list[tuple[int, int]]] = defaultdict(list)
    for axiom, number in workload.number.items():
        if axiom in workload.pairs:
            continue
        entities = list(dict.fromkeys(term for term in _subject_first(axiom).walk() if isinstance(term, m.Entity)))
        evidence.describe(number, {AXIOM: 1})
        entities += sorted(axiom.signature.difference(entities))
        evidence.tag(number, [type(axiom), *((place == 0, entity) for place, entity in enumerate(entities))])
        others = [entity for entity in entities[1:] if isinstance(entity, m.Class)] or entities[1:]
        if not others:
            continue
        own, other = words(entities[0]), words(others[-1])
        above, known = hierarchy.above(others[-1]), hierarchy.above(entities[0])
        values = {
            SHARED_WORDS: labels.dice(frozenset(own), frozenset(other)),
            CONTAINED: set(other) < set(own),
            SAME_HEAD: own[-1:] == other[-1:],
            DEPTH: math.log1p(above.bit_count()) / 2 - 1,
            AT_HOME: _nearness(above, known),
        }
        evidence.describe(number, values)
        claims[entities[0]].append((number, above))
    for proposed in claims.values():
        for number, above in proposed:
            near = {other: _nearness(above, theirs) for other, theirs in proposed[:MOST_LINKS] if other != number}
            evidence.describe(number, {IN_COMPANY: math.fsum(near.values()) / max(len(near), 1)})
            evidence.link(FELLOW, number, (other for other in near if near[other] >= NEAR))
            evidence.link(STRANGER, number, (other for other in near if near[other] < NEAR))


def _subject_first(axiom: m.LogicalAxiom) -> m.Term:
    """The part that names what the axiom is about, if that is not its first."""
    match axiom:
        case m.ClassAssertion(_, subject) | m.ObjectPropertyAssertion(_, subject) | m.DataPropertyAssertion(_, subject):
            return subject
    return axiom


def _nearness(first: int, second: int) -> float:
    """The share of their ancestors that two classes have in common, apart from owl:Thing."""
    return max((first & second).bit_count() - 1, 0) / max((first | second).bit_count() - 1, 1)
