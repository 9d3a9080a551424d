"""Complete reasoning, by a SAT solver, for theories that relate no two things, such as cross tables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

from assistant.owl import model as m
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.theory import Theory

CONNECTIVES = (m.Class, m.ObjectIntersectionOf, m.ObjectUnionOf, m.ObjectComplementOf)
CLASS_AXIOMS = (m.SubClassOf, m.EquivalentClasses, m.DisjointClasses, m.DisjointUnion)


@lru_cache(maxsize=100_000)
def is_propositional(axiom: m.LogicalAxiom) -> bool:
    if isinstance(axiom, m.DifferentIndividuals):
        return all(a != b for a, b in combinations(axiom.operands[:2], 2))
    if isinstance(axiom, m.ClassAssertion):
        return all(isinstance(term, CONNECTIVES) for term in axiom.type.walk())
    return isinstance(axiom, CLASS_AXIOMS) and all(isinstance(t, CONNECTIVES) for p in axiom.parts for t in p.walk())


class Formula:
    """The class axioms as clauses about one thing, and each individual's classes as assumptions."""

    def __init__(self, theory: Theory) -> None:
        from pysat.solvers import Solver  # Most ontologies never need it.

        self.solver = Solver(name="minisat22")
        self.literals: dict[m.ClassExpression, int] = {m.THING: 1, m.NOTHING: -1}
        self.solver.add_clause([1])
        self.told: dict[m.Individual | None, list[int]] = defaultdict(list)
        for axiom in theory:
            if isinstance(axiom, m.ClassAssertion):
                self.told[axiom.individual].append(self.literal(axiom.type))
            for inclusion in inclusions(axiom) or ():
                self.solver.add_clause([-self.literal(inclusion.sub), self.literal(inclusion.sup)])
        self.consistent = all(self.solver.solve(assumptions=told) for told in ([], *self.told.values()))

    def literal(self, expression: m.ClassExpression) -> int:
        if isinstance(expression, m.ObjectComplementOf):
            return -self.literal(expression.operand)
        if expression not in self.literals:
            self.literals[expression] = whole = len(self.literals) + 1
            if isinstance(expression, m.ObjectIntersectionOf | m.ObjectUnionOf):
                sign = 1 if isinstance(expression, m.ObjectIntersectionOf) else -1
                parts = [sign * self.literal(operand) for operand in expression.operands]
                self.solver.append_formula([[-sign * whole, part] for part in parts])
                self.solver.add_clause([sign * whole, *(-part for part in parts)])
        return self.literals[expression]

    def allows(self, facts: Sequence[Fact]) -> bool:
        supposed: dict[m.Individual | None, list[int]] = defaultdict(list)
        for individual, cls, holds in facts:
            supposed[individual].append(self.literal(cls) if holds else -self.literal(cls))
        return self.consistent and all(
            self.solver.solve(assumptions=[*self.told.get(individual, ()), *literals])
            for individual, literals in supposed.items()
        )


class Sat:
    name = "MiniSat 2.2"

    def start(self) -> None:
        pass

    def close(self) -> None:
        pass

    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> Iterator[bool]:
        return map(Formula(theory).allows, tests)

    def memberships(
        self, theory: Theory, classes: Sequence[m.Class], individuals: Sequence[m.Individual], negative: bool
    ) -> list[Membership]:
        allows = Formula(theory).allows
        return [
            (
                frozenset(i for i in individuals if not allows([(i, cls, False)])),
                frozenset(i for i in individuals if negative and not allows([(i, cls, True)])),
            )
            for cls in classes
        ]

    def subsumers(self, theory: Theory, classes: Sequence[m.Class]) -> Iterator[frozenset[m.Class]]:
        formula = Formula(theory)
        named = {literal: cls for cls, literal in formula.literals.items() if isinstance(cls, m.Class) and literal > 1}
        for cls in classes:
            if not formula.allows([(None, cls, True)]):
                yield frozenset([m.NOTHING])
                continue
            possible = [named[literal] for literal in formula.solver.get_model() if literal in named]
            yield frozenset(
                c for c in possible if c != cls and not formula.allows([(None, cls, True), (None, c, False)])
            )
