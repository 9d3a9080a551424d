"""Checking a repair, where most classes are expected to be satisfiable and finding their models is the cost."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from functools import lru_cache

from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning import stated, victims
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.theory import Theory
from assistant.reasoning.victims import Victim


def still_struck(reasoner: Reasoner, theory: Theory, among: Sequence[Victim]) -> list[Victim]:
    """In the order given, which should have the classes that need the others last."""
    found: set[Victim] = {*_still_empty(reasoner, theory, [v for v in among if isinstance(v, m.Class)])}
    found.update(victims.struck(reasoner, theory, [v for v in among if not isinstance(v, m.Class)]))
    return [victim for victim in among if victim in found]


def _still_empty(reasoner: Reasoner, theory: Theory, classes: Sequence[m.Class]) -> list[m.Class]:
    """A model of a stronger theory is a model too, and it also serves every class that the tested one needs."""
    if not classes:
        return []
    needs = stated.links(theory, stated.needs)
    covered: set[m.Class] = set()
    probes = []
    for cls in reversed(classes):
        if cls not in covered:
            probes.append(cls)
            stated.reach(cls, needs, covered)
    satisfiable: set[m.Class] = set()
    stronger = frozenset(part for axiom in theory for part in strengthened(axiom))
    with contextlib.suppress(*[Undetermined] * (stronger != theory)):
        for cls in set(probes) - reasoner.unsatisfiable(stronger, probes):
            stated.reach(cls, needs, satisfiable)
    doubtful = [cls for cls in classes if cls not in satisfiable]
    empty = reasoner.unsatisfiable(theory, doubtful)
    return [cls for cls in doubtful if cls in empty]


@lru_cache(maxsize=100_000)
def strengthened(axiom: m.LogicalAxiom) -> tuple[m.LogicalAxiom, ...]:
    """Axioms that entail this one, and spare the reasoner a choice at each individual.

    "Whatever has some r and only such r is an A" makes it guess. "Whatever has some r is an A" does not.
    """
    parts = inclusions(axiom) if isinstance(axiom, m.SubClassOf | m.EquivalentClasses) else None
    stronger = []
    for part in parts or ():
        wider = _widened(part.sub)
        # With only names left it would merge whole classes, and mostly have no model.
        specific = not all(isinstance(conjunct, m.Class) for conjunct in m.conjuncts(wider))
        stronger.append(m.SubClassOf(wider, part.sup) if specific else part)
    return tuple(stronger) if parts and stronger != parts else (axiom,)


def _widened(expression: m.ClassExpression) -> m.ClassExpression:
    match expression:
        case m.ObjectIntersectionOf(operands):
            return m.conjunction(part for operand in operands for part in m.conjuncts(_widened(operand)))
        case m.ObjectUnionOf(operands):
            return m.ObjectUnionOf(tuple(map(_widened, operands)))
        case m.ObjectSomeValuesFrom(role, filler):
            return m.ObjectSomeValuesFrom(role, _widened(filler))
        case m.ObjectExactCardinality(1, role, some):
            return m.ObjectSomeValuesFrom(role, some or m.THING)
        case m.ObjectAllValuesFrom() | m.ObjectMaxCardinality() | m.ObjectComplementOf():
            return m.THING
    return expression
