"""Why something follows: minimal sets of axioms, found by asking the reasoner."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

T = TypeVar("T", bound=Hashable)


def minimal(items: Sequence[T], enough: Callable[[frozenset[T]], bool]) -> list[T]:
    """A minimal subset that is still enough, preferring early items (QuickXplain, Junker 2004).

    `enough` is monotone, and true of all the items together.
    """

    def shrink(kept: frozenset[T], rest: Sequence[T], changed: bool) -> list[T]:
        if not rest or (changed and enough(kept)):
            return []
        if len(rest) == 1:
            return list(rest)
        first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        from_second = shrink(kept.union(first), second, True)
        return shrink(kept.union(from_second), first, bool(from_second)) + from_second

    return shrink(frozenset(), items, True)


def justification(
    reasoner: Reasoner, theory: Theory, axiom: m.LogicalAxiom, given: Theory = frozenset()
) -> Theory | None:
    """A minimal part of the theory that, with `given`, entails the axiom. None if the whole does not."""
    module = reasoner.module(theory | given, [axiom])
    if (support := reasoner.support(module, axiom)) is not None:
        module = support | (given & module)
    elif not reasoner.entails(module, axiom):
        return None
    given &= module
    ordered = nearest_first(module - given, [axiom, *(a for a in given if len(given) < 20)])
    return frozenset(minimal(ordered, lambda part: reasoner.entails(given | part, axiom)))


def justifications(
    reasoner: Reasoner, theory: Theory, axiom: m.LogicalAxiom, given: Theory = frozenset()
) -> Iterator[Theory]:
    """All of them, one after another, by Reiter's hitting-set tree."""
    theory = reasoner.module(theory | given, [axiom]) - given
    found: list[Theory] = []
    dead_ends: list[Theory] = []
    paths: deque[Theory] = deque([frozenset()])
    seen = set(paths)
    while paths:
        reasoner.pulse()
        removed = paths.popleft()
        if any(end <= removed for end in dead_ends):
            continue
        reason = next((known for known in found if known.isdisjoint(removed)), None)
        if reason is None:
            reason = justification(reasoner, theory - removed, axiom, given)
            if reason is None:
                dead_ends.append(removed)
                continue
            found.append(reason)
            yield reason
        longer = [path for member in sorted(reason) if (path := removed | {member}) not in seen]
        seen.update(longer)
        paths.extend(longer)


def nearest_first(axioms: Collection[m.LogicalAxiom], start: Iterable[m.Term]) -> list[m.LogicalAxiom]:
    """The axioms by how many shared names they are from the start. Near ones make the shorter reasons."""
    mentions = defaultdict(list)
    for axiom in axioms:
        for entity in axiom.signature:
            mentions[entity].append(axiom)
    ordered: dict[m.LogicalAxiom, None] = {}
    frontier = {entity for term in start for entity in term.signature} - {m.THING, m.NOTHING}
    while frontier:
        layer = {axiom for entity in frontier for axiom in mentions.pop(entity, ()) if axiom not in ordered}
        ordered.update(dict.fromkeys(sorted(layer, key=str)))
        frontier = {entity for axiom in layer for entity in axiom.signature if entity in mentions}
    return [*ordered, *sorted((axiom for axiom in axioms if axiom not in ordered), key=str)]


def reading_order(axioms: Iterable[m.LogicalAxiom], conclusion: m.LogicalAxiom) -> list[m.LogicalAxiom]:
    """A justification as a chain: from the conclusion's subject, each line picks up what the last one named."""
    remaining = sorted(axioms, key=lambda axiom: (not isinstance(axiom, m.Assertion), axiom))
    named = sorted(_subjects(conclusion) - {m.THING})
    ordered = []
    while remaining:
        continuations = (
            axiom
            for about in (_subjects, lambda axiom: axiom.signature)
            for entity in reversed(named)
            for axiom in remaining
            if entity in about(axiom)
        )
        line = next(continuations, remaining[0])
        remaining.remove(line)
        ordered.append(line)
        named += sorted(line.signature.difference(named), reverse=True)
    return ordered


def _subjects(axiom: m.LogicalAxiom) -> frozenset[m.Entity]:
    match axiom:
        case m.DisjointClasses():
            return frozenset()  # It closes an argument.
        case m.ClassAssertion(_, individual):
            return individual.signature
        case m.ObjectPropertyAssertion() | m.DataPropertyAssertion():
            return axiom.subject.signature
        case m.EquivalentClasses(operands):
            return frozenset(operand for operand in operands if isinstance(operand, m.Class))
    return next(axiom.parts).signature
