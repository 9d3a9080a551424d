"""What axioms say of named classes in so many words, without a reasoner."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import lru_cache

from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions

Links = Mapping[m.Class, Collection[m.Class]]
Pairs = tuple[tuple[m.Class, m.Class], ...]


@lru_cache(maxsize=100_000)
def superclasses(axiom: m.LogicalAxiom) -> Pairs:
    """Each class with a class that it is part of."""
    pairs = ((cls, above) for cls, demand in _demands(axiom) for above in m.conjuncts(demand))
    return tuple((cls, above) for cls, above in pairs if isinstance(above, m.Class) and above != m.NOTHING)


@lru_cache(maxsize=100_000)
def needs(axiom: m.LogicalAxiom) -> Pairs:
    """Each class with a class that must have a member if it has one."""
    return tuple((cls, needed) for cls, demand in _demands(axiom) for needed in _needed(demand))


def links(axioms: Iterable[m.LogicalAxiom], relation: Callable[[m.LogicalAxiom], Pairs]) -> dict[m.Class, set[m.Class]]:
    found: dict[m.Class, set[m.Class]] = defaultdict(set)
    for axiom in axioms:
        for start, end in relation(axiom):
            found[start].add(end)
    return found


def reach(start: m.Class, links: Links, seen: set[m.Class] | None = None) -> list[m.Class]:
    """The other classes that the links lead to, nearest first. Those `seen` are passed over, and the rest added."""
    found, seen = [start], set() if seen is None else seen
    seen.add(start)
    for cls in found:
        new = sorted((other for other in links.get(cls, ()) if other not in seen), key=str)
        seen.update(new)
        found += new
    return found[1:]


def needed_first(classes: Collection[m.Class], axioms: Iterable[m.LogicalAxiom]) -> list[m.Class]:
    """The classes, each roughly after those that it needs."""
    needed, wanted = links(axioms, needs), set(classes)
    seen: set[m.Class] = set()
    ordered = []
    for cls in sorted(classes, key=str):
        if cls not in seen:
            ordered += [*reversed(reach(cls, needed, seen)), cls]
    return [cls for cls in ordered if cls in wanted]


def _demands(axiom: m.LogicalAxiom) -> list[tuple[m.Class, m.ClassExpression]]:
    parts = None if isinstance(axiom, m.DisjointClasses) else inclusions(axiom)
    return [(part.sub, part.sup) for part in parts or () if isinstance(part.sub, m.Class)]


def _needed(expression: m.ClassExpression) -> Iterator[m.Class]:
    for part in m.conjuncts(expression):
        match part:
            case m.Class():
                yield part
            case m.ObjectSomeValuesFrom(_, filler):
                yield from _needed(filler)
            case m.ObjectMinCardinality(count, _, some) | m.ObjectExactCardinality(count, _, some) if count and some:
                yield from _needed(some)
