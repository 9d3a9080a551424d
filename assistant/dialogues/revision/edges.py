"""What an axiom says about the hierarchy: that some nodes lie below others.

A node is a class expression, an individual or a property. Expressions are opaque, apart from the few
edges that `unfold` gives them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from assistant.owl import model as m
from assistant.reasoning import profile

Edge = tuple[m.Term, m.Term]


@dataclass(frozen=True)
class Block:
    """Each of `lower` lies below each of `upper`."""

    lower: tuple[m.Term, ...]
    upper: tuple[m.Term, ...]

    @property
    def edges(self) -> list[Edge]:
        return [(low, high) for low in self.lower for high in self.upper if low != high]


@dataclass(frozen=True)
class Reading:
    blocks: tuple[Block, ...] = ()
    """All follow from the axiom."""
    faithful: bool = False
    """Whether the axiom in turn follows from the first block."""


def having(role: m.Role | m.DataProperty) -> m.ClassExpression:
    if isinstance(role, m.DataProperty):
        return m.DataSomeValuesFrom(role, m.ANY_VALUE)
    return m.ObjectSomeValuesFrom(role, m.THING)


def read(axiom: m.LogicalAxiom) -> Reading:
    """One that counts a property is never faithful, since OWL 2 DL may forbid it even where it follows."""
    return Reading(_read(axiom).blocks) if profile.needs_simple(axiom) else _read(axiom)


def _read(axiom: m.LogicalAxiom) -> Reading:
    match axiom:
        case m.SubClassOf(sub, sup):
            return Reading((Block((sub,), m.conjuncts(sup)),), True)
        case m.ClassAssertion(cls, individual):
            return Reading((Block((individual,), m.conjuncts(cls)),), True)
        case m.EquivalentClasses() | m.SameIndividual():
            return Reading((Block(axiom.operands, axiom.operands),), True)
        case m.DisjointClasses(operands) | m.DisjointUnion(_, operands):
            blocks = [Block((a,), (m.negation(b),)) for a, b in permutations(operands, 2)]
            return Reading(tuple(blocks), isinstance(axiom, m.DisjointClasses) and len(operands) == 2)
        case m.ObjectPropertyDomain(role, cls) | m.DataPropertyDomain(role, cls):
            return Reading((Block((having(role),), m.conjuncts(cls)),), True)
        case m.ObjectPropertyRange(object_role, cls):
            return Reading((Block((having(m.inverse(object_role)),), m.conjuncts(cls)),), True)
        case m.SubObjectPropertyOf(m.ObjectProperty() | m.ObjectInverseOf() as lower, upper):
            return _roles((lower,), (upper,))
        case m.SubDataPropertyOf():
            return _roles((axiom.sub,), (axiom.sup,))
        case m.EquivalentObjectProperties() | m.EquivalentDataProperties():
            return _roles(axiom.operands, axiom.operands)
        case m.InverseObjectProperties((first, second)):
            return _roles((first, m.inverse(second)), (first, m.inverse(second)))
        case m.ObjectPropertyAssertion(link, subject, value):
            return Reading((Block((subject,), (having(link),)), Block((value,), (having(m.inverse(link)),))))
        case m.DataPropertyAssertion(data_role, subject):
            return Reading((Block((subject,), (having(data_role),)),))
    return Reading()


def _roles(lower: Sequence[m.Role | m.DataProperty], upper: Sequence[m.Role | m.DataProperty]) -> Reading:
    blocks = [Block(tuple(lower), tuple(upper)), Block(tuple(map(having, lower)), tuple(map(having, upper)))]
    ranges = [tuple(having(m.inverse(r)) for r in side if not isinstance(r, m.DataProperty)) for side in (lower, upper)]
    return Reading((*blocks, Block(*ranges)), True)


def unfold(node: m.Term) -> Iterator[Edge]:
    """The edges that hold by logic alone."""
    match node:
        case m.ObjectIntersectionOf(operands):
            yield from ((node, operand) for operand in operands)
        case m.ObjectUnionOf(operands):
            yield from ((operand, node) for operand in operands)
        case m.ObjectSomeValuesFrom() | m.ObjectHasValue() | m.DataSomeValuesFrom() | m.DataHasValue():
            yield node, having(node.role)
        case m.ObjectMinCardinality() | m.ObjectExactCardinality() | m.DataMinCardinality() | m.DataExactCardinality():
            if node.count:
                yield node, having(node.role)


def of(axiom: m.LogicalAxiom) -> list[Edge]:
    if type(axiom) is m.SubClassOf and type(axiom.sup) is not m.ObjectIntersectionOf:  # Nearly all of a large ontology.
        return [(axiom.sub, axiom.sup)]
    return [edge for block in read(axiom).blocks for edge in block.edges]


def upwards(known: Iterable[Edge], start: Iterable[m.Term]) -> list[Edge]:
    """Those that can be reached from these nodes."""
    above: dict[m.Term, list[m.Term]] = defaultdict(list)
    for low, high in known:
        above[low].append(high)
    found, pending = [], [m.THING, *start]
    seen = set(pending)
    while pending:
        node = pending.pop()
        found += [(node, high) for high in above[node]]
        new = {*above[node], *(end for edge in unfold(node) for end in edge)} - seen
        seen |= new
        pending += new
    return found


def is_plain(axiom: m.LogicalAxiom) -> bool:
    """Whether it only places named classes and individuals below named classes."""
    if not isinstance(axiom, m.SubClassOf | m.EquivalentClasses | m.ClassAssertion):
        return False
    return all(
        isinstance(part, m.Class | m.NamedIndividual) and part not in (m.THING, m.NOTHING) for part in axiom.parts
    )
