"""ALC axioms as labelled concepts in negation normal form, filed under what makes each of them matter."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions

ALC_AXIOMS = (
    m.SubClassOf,
    m.EquivalentClasses,
    m.DisjointClasses,
    m.DisjointUnion,
    m.ObjectPropertyDomain,
    m.ObjectPropertyRange,
)
ALC_TERMS = (
    m.Class,
    m.ObjectProperty,
    m.ObjectIntersectionOf,
    m.ObjectUnionOf,
    m.ObjectComplementOf,
    m.ObjectSomeValuesFrom,
    m.ObjectAllValuesFrom,
)

Kind = Literal["atom", "not", "and", "or", "some", "all"]


@lru_cache(maxsize=100_000)
def is_alc(axiom: m.LogicalAxiom) -> bool:
    terms = [term for part in axiom.parts for term in part.walk()]
    plain = all(isinstance(term, ALC_TERMS) and term not in (m.TOP_ROLE, m.BOTTOM_ROLE) for term in terms)
    return plain and isinstance(axiom, ALC_AXIOMS)


@dataclass(frozen=True, eq=False, slots=True)
class Concept:
    """A terminology makes each concept once, so identity is equality."""

    kind: Kind
    name: str = ""
    """The IRI of the class or the role."""
    operands: tuple[Concept, ...] = ()


TOP, BOTTOM = Concept("and"), Concept("or")

Trigger = Concept | str | None
"""A class name; a role, for whatever has a successor by it; or None, for everything."""
Unfoldings = dict[Trigger, list[tuple[Concept, int]]]


class Terminology:
    """`atoms` has the bit that labels each axiom. One that it leaves out is protected: its label is ⊤."""

    def __init__(self, axioms: Iterable[m.LogicalAxiom], atoms: Mapping[m.LogicalAxiom, int]) -> None:
        self.inclusions: Unfoldings = defaultdict(list)
        self.equivalences: Unfoldings = defaultdict(list)
        self.opposite: dict[Concept, Concept] = {}
        self.width = len(atoms)
        self._made: dict[tuple[Kind, str, tuple[Concept, ...]], Concept] = {}
        for axiom in sorted(axioms, key=str):
            table = self.equivalences if isinstance(axiom, m.EquivalentClasses) else self.inclusions
            for inclusion in _inclusions(axiom):
                disjuncts = self.concept(inclusion.sub, False), self.concept(inclusion.sup)
                for trigger, concept in self._absorb(self._join("or", disjuncts)):
                    table[trigger].append((concept, 1 << atoms[axiom] if axiom in atoms else 0))

    def concept(self, expression: m.ClassExpression, holds: bool = True) -> Concept:
        """The negation normal form of the expression or of its complement."""
        match expression:
            case m.THING | m.NOTHING:
                return TOP if holds == (expression == m.THING) else BOTTOM
            case m.Class(iri):
                atom, negated = self._make("atom", iri), self._make("not", iri)
                self.opposite[atom], self.opposite[negated] = negated, atom
                return atom if holds else negated
            case m.ObjectComplementOf(operand):
                return self.concept(operand, not holds)
            case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
                conjunctive = holds == isinstance(expression, m.ObjectIntersectionOf)
                return self._join("and" if conjunctive else "or", [self.concept(part, holds) for part in operands])
            case m.ObjectSomeValuesFrom(m.ObjectProperty(iri), filler) | m.ObjectAllValuesFrom(
                m.ObjectProperty(iri), filler
            ):
                existential = holds == isinstance(expression, m.ObjectSomeValuesFrom)
                return self._make("some" if existential else "all", iri, (self.concept(filler, holds),))
        raise ValueError(f"{expression} is not in ALC")

    def _absorb(self, concept: Concept) -> Iterator[tuple[Trigger, Concept]]:
        """Lazy unfolding. ¬A ⊔ C holds anyway of what is no A, and ∀r.B ⊔ C of what has no r-successor."""
        if concept.kind == "and":
            for operand in concept.operands:
                yield from self._absorb(operand)
            return
        disjuncts = concept.operands if concept.kind == "or" else (concept,)
        if negated := next((d for d in disjuncts if d.kind == "not"), None):
            yield self.opposite[negated], self._join("or", [d for d in disjuncts if d is not negated])
        elif universal := next((d for d in disjuncts if d.kind == "all"), None):
            # Where there is a successor, ∀r.⊥ is false. That leaves a domain axiom without a choice.
            rest = [d for d in disjuncts if d is not universal or d.operands != (BOTTOM,)]
            yield universal.name, self._join("or", rest)
        else:
            yield None, concept

    def _join(self, kind: Kind, operands: Iterable[Concept]) -> Concept:
        neutral, absorbing = (TOP, BOTTOM) if kind == "and" else (BOTTOM, TOP)
        flat = tuple(dict.fromkeys(part for c in operands for part in (c.operands if c.kind == kind else (c,))))
        if absorbing in flat:
            return absorbing
        return self._make(kind, "", flat) if len(flat) > 1 else flat[0] if flat else neutral

    def _make(self, kind: Kind, name: str, operands: tuple[Concept, ...] = ()) -> Concept:
        return self._made.setdefault((kind, name, operands), Concept(kind, name, operands))


def _inclusions(axiom: m.LogicalAxiom) -> Iterator[m.SubClassOf]:
    match axiom:
        case m.ObjectPropertyDomain(role, cls):
            yield m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), cls)
        case m.ObjectPropertyRange(role, cls):
            yield m.SubClassOf(m.THING, m.ObjectAllValuesFrom(role, cls))
    for inclusion in inclusions(axiom) or ():
        cases = inclusion.sub.operands if isinstance(inclusion.sub, m.ObjectUnionOf) else (inclusion.sub,)
        yield from (m.SubClassOf(case, inclusion.sup) for case in cases)
