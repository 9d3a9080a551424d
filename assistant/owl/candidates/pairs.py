"""The two terms that a mapping relates, and the mappings that compete for one term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple
from urllib.parse import unquote

from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate
from assistant.owl.candidates.mappings import correspondence_of
from assistant.owl.candidates.sssom.absent import namespace
from assistant.owl.vocabulary import local_name

EQUIVALENCES = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties, m.SameIndividual)


class Pair(NamedTuple):
    subject: m.Entity
    relation: str
    """=, < for a narrower subject, > for a broader one, or else the predicate's name, such as closeMatch."""
    object: m.Entity


def pair_of(candidate: Candidate) -> Pair | None:
    """None for an axiom that is no mapping. An equivalence of two names always is one."""
    if not candidate.correspondence and not isinstance(candidate.axiom, EQUIVALENCES):
        return None
    mapping = correspondence_of(candidate)
    if not mapping or (candidate.logical and mapping.relation not in ("=", "<", ">")):
        return None
    terms = {unquote(entity.iri): entity for entity in candidate.axiom.signature}
    relation = mapping.relation or local_name(mapping.predicate)
    return Pair(terms[unquote(mapping.subject)], relation, terms[unquote(mapping.object)])


class Rivalry(NamedTuple):
    """Two exact mappings of one term into one ontology."""

    first: m.LogicalAxiom
    second: m.LogicalAxiom
    term: m.Entity
    merge: m.LogicalAxiom | None
    """What they would say together of their other two terms, if they are axioms."""


def rivalries(candidates: Iterable[Candidate]) -> Iterator[Rivalry]:
    claims: dict[tuple[m.Entity, str, bool], list[tuple[m.LogicalAxiom, m.Entity]]] = defaultdict(list)
    for candidate in candidates:
        if not candidate.negated and (pair := pair_of(candidate)) and pair.relation == "=":
            for term, other in ((pair.subject, pair.object), (pair.object, pair.subject)):
                claims[term, namespace(other.iri), candidate.logical].append((candidate.axiom, other))
    for (term, _, _), rivals in claims.items():
        for (first, one), (second, other) in combinations(rivals, 2):
            if one != other:
                merge = type(first)((one, other)) if isinstance(first, EQUIVALENCES) else None  # type: ignore[arg-type]
                yield Rivalry(first, second, term, merge)
