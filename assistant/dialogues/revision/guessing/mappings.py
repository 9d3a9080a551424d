"""The evidence on a mapping: the names of its terms, its rivals, and the mappings between their relatives."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from assistant.dialogues.revision.guessing import labels
from assistant.dialogues.revision.guessing.evidence import MOST_LINKS, Evidence, Feature
from assistant.dialogues.revision.guessing.labels import Words
from assistant.dialogues.revision.guessing.terms import Terms
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m
from assistant.owl.candidates import namespace

MAPPING = Feature("it is a mapping", -0.75, 3.0)
SAME_LABEL = Feature("the labels have the same words", 1.5)
SAME_NAME = Feature("a label or synonym has", 2.25)
LABEL_OVERLAP = Feature("the words that the labels share", 0.75)
OVERLAP = Feature("the words that the nearest two names share", 1.5)
LETTERS = Feature("the letters that they share", 1.5)
CONTAINED = Feature("one name has all the words of the other", 0.0)
VARIANT = Feature("the other words are spelled alike", 1.5)
SURPLUS = Feature("how telling the other words are", -0.75)
IN_CONTEXT = Feature("the other words are those of the terms' parents", 0.75)
CUSTOMARY = Feature("other mappings differ in the same words", 0.75)
NUMBERS = Feature("the numbers differ", -1.5)
SAME_HEAD = Feature("the labels end in the same word", 0.0)
DEFINITIONS = Feature("the words that the definitions share", 0.75)
OUTMATCHED = Feature("a label has a better match", -2.25)
BOTH_OUTMATCHED = Feature("both have", -1.5)
NAME_TAKEN = Feature("only another term has the same name", -1.5)
OBSOLETE = Feature("a term is obsolete", -2.25)
NO_CLASS = Feature("it maps properties or individuals", 0.0)
INEXACT = Feature("it is no exact match", 0.75)
INEXACT_SAME_NAME = Feature("it is no exact match, yet the names are the same", -3.0)
NARROWING = Feature("the term that is to be narrower has the longer name", 1.5)

RIVAL = Feature("another mapping of one of its terms", -3.0)
PARENTS = Feature("a mapping between the parents", 0.75)
ANCESTORS = Feature("a mapping of a parent to an ancestor", 0.75)
PARENT_ELSEWHERE = Feature("a mapping of a parent to something else", -0.75)
CHILDREN = Feature("a mapping between their children", 0.75)
CHILD_ELSEWHERE = Feature("a mapping of a child to something else", -0.75)
SIBLINGS = Feature("a mapping between their siblings", 0.75)


class Link(NamedTuple):
    """A mapping between two terms, all by number."""

    number: int
    subject: int
    relation: str
    object: int


def describe(workload: Workload, evidence: Evidence) -> None:
    if not workload.pairs:
        return
    terms = Terms(workload)
    links = [
        Link(workload.number[axiom], terms.number[pair.subject], pair.relation, terms.number[pair.object])
        for axiom, pair in workload.pairs.items()
    ]
    _add_names(terms, links, evidence)
    _add_better_matches(terms, links, evidence)
    _add_relatives(terms, links, evidence)
    names = workload.names
    defined = cache(lambda entity: frozenset(labels.words(names.definition(entity))))
    for link in links:
        subject, other = terms.entities[link.subject], terms.entities[link.object]
        values = {
            MAPPING: 1,
            DEFINITIONS: labels.dice(defined(subject), defined(other)) if defined(subject) else 0,
            OBSOLETE: names.obsolete(subject) or names.obsolete(other),
            NO_CLASS: not isinstance(subject, m.Class),
        }
        evidence.describe(link.number, values)


def _add_names(terms: Terms, links: Sequence[Link], evidence: Evidence) -> None:
    differences: dict[int, tuple[Words, Words]] = {}
    for link in links:
        if not (terms.has_name(link.subject) and terms.has_name(link.object)):
            continue
        ours, theirs = terms.names[link.subject], terms.names[link.object]
        compared = [(1.0 if labels.same(a, b) else terms.overlap(a, b), a, b) for a in ours for b in theirs]
        overlap, first, second = max(compared, key=lambda found: found[0])
        same = overlap == 1
        left = () if same else tuple(word for word in first if word not in second)
        right = () if same else tuple(word for word in second if word not in first)
        surplus = left + right
        values = {
            SAME_LABEL: compared[0][0] == 1,
            SAME_NAME: same,
            LABEL_OVERLAP: 2 * compared[0][0] - 1,
            OVERLAP: 2 * overlap - 1,
            LETTERS: 1 if same else 2 * labels.dice(labels.trigrams(first), labels.trigrams(second)) - 1,
            SAME_HEAD: ours[0][-1:] == theirs[0][-1:],
        }
        if surplus:
            parents = (*terms.parents[link.subject], *terms.parents[link.object])
            context = {word for parent in parents for word in terms.names[parent][0]}
            values |= {
                CONTAINED: not (left and right),
                VARIANT: labels.dice(labels.trigrams(left), labels.trigrams(right)),
                SURPLUS: min(terms.weight(surplus) / 1000, 2),
                IN_CONTEXT: sum(word in context for word in surplus) / len(surplus),
                NUMBERS: any(word.isdecimal() or len(word) == 1 for word in surplus),
            }
            differences[link.number] = (left, right)
            tags = [*(("subject", word) for word in left), *(("object", word) for word in right), (left, right)]
            evidence.tag(link.number, tags)
        if link.relation != "=":
            longer = {"<": bool(left and not right), ">": bool(right and not left)}
            values |= {INEXACT: 1, INEXACT_SAME_NAME: same, NARROWING: longer.get(link.relation, 0)}
            evidence.tag(link.number, [link.relation])
        evidence.describe(link.number, values)
    counts = Counter(differences.values())
    for number, difference in differences.items():
        evidence.describe(number, {CUSTOMARY: math.log(counts[difference]) / 3})


def _add_better_matches(terms: Terms, links: Sequence[Link], evidence: Evidence) -> None:
    """A term may fit another one better, though the matcher did not propose that."""
    sides = sorted(terms.around(k.subject for k in links)), sorted(terms.around(k.object for k in links))
    as_subject, as_object = terms.best_matches(*sides)
    subjects, objects = ({frozenset(name) for term in side for name in terms.names[term]} for side in sides)
    for link in links:
        named = terms.has_name(link.subject) and terms.has_name(link.object)
        if named and link.relation == "=" and not evidence.columns[SAME_LABEL][link.number]:
            ours, theirs = terms.names[link.subject], terms.names[link.object]
            own = (evidence.columns[OVERLAP][link.number] + 1) / 2
            margins = [max(best - own, 0) * 2 for best in (as_subject[link.subject], as_object[link.object])]
            taken = not objects.isdisjoint(map(frozenset, ours)) or not subjects.isdisjoint(map(frozenset, theirs))
            values = {OUTMATCHED: max(margins), BOTH_OUTMATCHED: min(margins), NAME_TAKEN: taken and own < 1}
            evidence.describe(link.number, values)


def _add_relatives(terms: Terms, links: Sequence[Link], evidence: Evidence) -> None:
    partners: dict[int, list[tuple[int, int]]] = defaultdict(list)
    """For each term, its exact mappings with their other terms."""
    children: dict[int, list[int]] = defaultdict(list)
    families: dict[tuple[int, int], list[int]] = defaultdict(list)
    for link in links:
        if link.relation == "=":
            partners[link.subject].append((link.number, link.object))
            partners[link.object].append((link.number, link.subject))
            for first in terms.parents[link.subject]:
                for second in terms.parents[link.object]:
                    families[first, second].append(link.number)
    for term in list(partners):
        for parent in terms.parents[term]:
            children[parent].append(term)
    home = cache(lambda term: namespace(terms.entities[term].iri))
    for link in links:
        found: dict[Feature, list[int]] = defaultdict(list)
        for term, other in ((link.subject, link.object), (link.object, link.subject)):
            found[RIVAL] += [n for n, rival in partners[term] if home(rival) == home(other) and link.relation == "="]
            for parent in terms.parents[term]:
                for number, partner in partners[parent]:
                    near = ANCESTORS if partner in terms.ancestors(other) else PARENT_ELSEWHERE
                    found[PARENTS if partner in terms.parents[other] else near].append(number)
            for child in children[term][:MOST_LINKS]:
                for number, partner in partners[child]:
                    found[CHILDREN if other in terms.ancestors(partner) else CHILD_ELSEWHERE].append(number)
        for first in terms.parents[link.subject]:
            for second in terms.parents[link.object]:
                found[SIBLINGS] += families[first, second][:MOST_LINKS]
        found[ANCESTORS] += found[PARENTS]
        for feature, others in found.items():
            evidence.link(feature, link.number, dict.fromkeys(others))
