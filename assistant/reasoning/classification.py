"""The inferred class hierarchy of a consistent theory. Only what saturation leaves in doubt costs a test."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.owl import model as m
from assistant.reasoning.naming import is_atomic, name_of
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

Above = dict[m.Class, frozenset[m.Class]]


def subsumers(reasoner: Reasoner, theory: Theory, classes: Sequence[m.Class], *, complete: bool = True) -> Above:
    """All other named classes above each, or just owl:Nothing for one that can have no members."""
    bounds = reasoner.bounds(theory, classes, complete=complete)
    doubts = [m.SubClassOf(cls, other) for cls, (_, possible) in bounds.items() for other in possible]
    for axiom in reasoner.entailed(theory, doubts):
        assert isinstance(axiom, m.SubClassOf) and isinstance(axiom.sub, m.Class) and isinstance(axiom.sup, m.Class)
        bounds[axiom.sub][0].add(axiom.sup)
    return {cls: frozenset(bounds[cls][0]) for cls in classes}


def superclasses(reasoner: Reasoner, theory: Theory, classes: Sequence[m.Class], *, complete: bool = True) -> Above:
    """Each class's direct superclasses and equivalents, or just owl:Nothing."""
    above = subsumers(reasoner, theory, classes, complete=complete)
    higher = frozenset[m.Class]().union(*above.values()).difference(above, [m.NOTHING])
    above |= subsumers(reasoner, theory, sorted(higher), complete=complete)

    def nearest(cls: m.Class) -> frozenset[m.Class]:
        if m.NOTHING in above[cls]:
            return above[cls]
        strict = {other for other in above[cls] if cls not in above[other]}
        distant = {far for near in strict for far in above[near] if near not in above[far]}
        return above[cls] - distant if strict else above[cls] | {m.THING}

    return {cls: nearest(cls) for cls in classes}


def classes_below(
    reasoner: Reasoner, theory: Theory, expressions: Sequence[m.ClassExpression], among: Sequence[m.Class]
) -> list[frozenset[m.Class]]:
    """For each expression, those of the classes that are entailed to be below it. An empty class is below all."""
    names = [e if is_atomic(e) else name_of(e) for e in expressions]
    theory = theory.union(m.SubClassOf(e, name) for e, name in zip(expressions, names, strict=True) if e != name)
    bounds = reasoner.bounds(theory, among)
    doubts = [m.SubClassOf(cls, name) for cls, (_, possible) in bounds.items() for name in possible.intersection(names)]
    holding = reasoner.entailed(theory, doubts)
    return [
        frozenset(
            cls
            for cls, (known, possible) in bounds.items()
            if cls is name
            or name in known
            or m.NOTHING in known
            or (name in possible and m.SubClassOf(cls, name) in holding)
        )
        for name in names
    ]


def equivalences(
    reasoner: Reasoner, theory: Theory, classes: Sequence[m.Class], *, complete: bool = True
) -> list[list[m.Class]]:
    """The groups of two or more satisfiable classes that are equivalent, stated or not."""
    bounds = reasoner.bounds(theory, classes, complete=complete)
    above = {cls: known | possible if possible else known for cls, (known, possible) in bounds.items()}
    pairs = [(cls, other) for cls in classes for other in above[cls] if cls in above.get(other, ())]
    holding = reasoner.entailed(theory, (m.SubClassOf(cls, other) for cls, other in pairs))
    groups: dict[m.Class, set[m.Class]] = {}
    for cls, other in pairs:
        if {m.SubClassOf(cls, other), m.SubClassOf(other, cls)} <= holding:
            groups.setdefault(cls, {cls}).add(other)
    return sorted(map(sorted, set(map(frozenset, groups.values()))))
