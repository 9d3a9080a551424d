"""Eliminating transitivity and property chains.

A link that they imply matters only where an axiom looks for one: in `some` on the left of an inclusion, in `only` on
the right, in a domain, a range, a negative assertion or a key. Each such place gets a helper class instead, which is
passed along the stated links, one class for each state of the property's automaton. Horn axioms stay Horn.
"""

from __future__ import annotations

from functools import lru_cache

from assistant.errors import OutsideDL, Undetermined
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.automata import TooLarge
from assistant.reasoning.backends.hermit.translation.helpers import helper
from assistant.reasoning.backends.hermit.translation.paths import Paths
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.rolebox import STRUCTURE, RoleBox

Axioms = list[m.LogicalAxiom]


def without_chains(theory: set[m.LogicalAxiom]) -> set[m.LogicalAxiom]:
    structure = frozenset(axiom for axiom in theory if isinstance(axiom, STRUCTURE))
    elimination = _elimination(structure)
    if not elimination.roles.chains:
        return theory
    result: set[m.LogicalAxiom] = set(structure.difference(elimination.roles.chains))
    try:
        for axiom in theory - structure:
            result.update(elimination.key(axiom, theory) if isinstance(axiom, m.HasKey) else elimination.of(axiom))
    except TooLarge:
        raise Undetermined("The property chains are too intricate to reason with.") from None
    return result


class Elimination:
    """For one hierarchy. Methods that take `needed` add to it the axioms about the helper classes that they use."""

    def __init__(self, structure: frozenset[m.LogicalAxiom]) -> None:
        self.roles = RoleBox(structure)
        self._not_simple = self.roles.not_simple()
        self._paths = Paths(self.roles) if self.roles.chains else Paths(RoleBox(()))
        self._rewritten: dict[m.LogicalAxiom, Axioms] = {}

    def of(self, axiom: m.LogicalAxiom) -> Axioms:
        if axiom not in self._rewritten:
            needed: Axioms = []
            plain = [axiom] if self._not_simple.isdisjoint(axiom.signature) else self._rewrite(axiom, needed)
            self._rewritten[axiom] = plain + needed
        return self._rewritten[axiom]

    def key(self, key: m.HasKey, theory: set[m.LogicalAxiom]) -> Axioms:
        """A key sees links to named individuals only. A simple stand-in property gets each of those."""
        needed: Axioms = []
        stand_ins = {role: m.ObjectProperty(helper("key", role)) for role in key.roles if self._is_implied(role)}
        named = (
            {e for axiom in theory for e in axiom.signature if isinstance(e, m.NamedIndividual)} if stand_ins else ()
        )
        for role, stand_in in stand_ins.items():
            for value in named:
                linked = self._having(role, m.ObjectOneOf((value,)), needed)
                needed.append(m.SubClassOf(m.conjunction((key.owner, linked)), m.ObjectHasValue(stand_in, value)))
        return [m.HasKey(key.owner, tuple(stand_ins.get(role, role) for role in key.roles), key.data_roles), *needed]

    def _is_implied(self, role: m.Role) -> bool:
        return m.property_of(role) in self._not_simple

    def _rewrite(self, axiom: m.LogicalAxiom, needed: Axioms) -> Axioms:
        if not self._not_simple.isdisjoint(profile.needs_simple(axiom)):
            raise OutsideDL(profile.NOT_SIMPLE)
        parts = inclusions(axiom)
        match axiom:
            case m.ObjectPropertyDomain(role, cls):
                parts = [m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), cls)]
            case m.ObjectPropertyRange(role, cls):
                parts = [m.SubClassOf(m.ObjectSomeValuesFrom(m.inverse(role), m.THING), cls)]
            case m.DataPropertyDomain(data_role, cls):
                return [m.DataPropertyDomain(data_role, self._expression(cls, True, needed))]
            case m.ClassAssertion(cls, individual):
                return [m.ClassAssertion(self._expression(cls, True, needed), individual)]
            case m.NegativeObjectPropertyAssertion(role, subject, value):
                return [m.ClassAssertion(m.negation(self._having(role, m.ObjectOneOf((value,)), needed)), subject)]
        if parts is None:
            return [axiom]
        return [
            m.SubClassOf(self._expression(p.sub, False, needed), self._expression(p.sup, True, needed)) for p in parts
        ]

    def _expression(self, cls: m.ClassExpression, positive: bool, needed: Axioms) -> m.ClassExpression:
        """What stands for the expression where it is asserted (`positive`), or where it is a condition."""
        if self._not_simple.isdisjoint(cls.signature):
            return cls
        match cls:
            case m.ObjectComplementOf(operand):
                return m.negation(self._expression(operand, not positive, needed))
            case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
                return type(cls)(tuple(self._expression(operand, positive, needed) for operand in operands))
            case m.ObjectHasValue(role, value) if not positive:
                return self._having(role, m.ObjectOneOf((value,)), needed)
            case m.ObjectSomeValuesFrom(role, filler) if not positive and self._is_implied(role):
                filler = self._expression(filler, False, needed)
                if isinstance(filler, m.ObjectComplementOf):
                    return m.negation(self._having_only(role, filler.operand, needed))
                return self._having(role, filler, needed)
            case m.ObjectAllValuesFrom(role, filler) if positive and self._is_implied(role):
                return self._having_only(role, self._expression(filler, True, needed), needed)
            case m.ObjectSomeValuesFrom(role, filler) | m.ObjectAllValuesFrom(role, filler):
                return type(cls)(role, self._expression(filler, positive, needed))
            case m.ObjectMinCardinality(count, role, m.ClassExpression() as filler):
                return m.ObjectMinCardinality(count, role, self._expression(filler, positive, needed))
            case m.ObjectMaxCardinality(count, role, m.ClassExpression() as filler):
                return m.ObjectMaxCardinality(count, role, self._expression(filler, not positive, needed))
            case m.ObjectExactCardinality():
                both = (m.ObjectMinCardinality(*cls.fields), m.ObjectMaxCardinality(*cls.fields))
                return self._expression(m.ObjectIntersectionOf(both), positive, needed)
        return cls

    def _having_only(self, role: m.Role, filler: m.ClassExpression, needed: Axioms) -> m.Class:
        """A class whose members' values for the role are all in the filler."""
        name = m.Class(helper("only", role, filler))
        needed.append(m.SubClassOf(self._having(m.inverse(role), name, needed), filler))
        return name

    def _having(self, role: m.Role, filler: m.ClassExpression, needed: Axioms) -> m.Class:
        """A class that holds whatever has a value for the role in the filler. It spreads back from the filler."""
        stem = helper("some", self.roles.leader(role), filler)
        if filler == m.THING:  # Any beginning of a path will then do, which makes a much smaller automaton.
            forward = self._paths.walk(role, shortest=True)
            moves = [(target, m.inverse(letter), source) for source, letter, target in forward.moves]
            start, ends = forward.ends[0], [0]
        else:
            start, (moves, ends) = 0, self._paths.walk(m.inverse(role))
        classes = {state: m.Class(f"{stem}.{state}") for source, _, target in moves for state in (source, target)}
        if isinstance(filler, m.Class) and all(target != start for _, _, target in moves):
            classes[start] = filler
        elif isinstance(filler, m.ObjectOneOf):  # An assertion costs HermiT less than a nominal.
            needed += (m.ClassAssertion(classes[start], individual) for individual in filler.operands)
        else:
            needed.append(m.SubClassOf(filler, classes[start]))
        for source, letter, target in moves:
            if isinstance(letter, m.ObjectProperty):
                needed.append(m.SubClassOf(classes[source], m.ObjectAllValuesFrom(letter, classes[target])))
            else:  # The same without an inverse, which would cost HermiT its cheaper blocking.
                needed.append(m.SubClassOf(m.ObjectSomeValuesFrom(letter.property, classes[source]), classes[target]))
        if len(ends) == 1:
            return classes[ends[0]]
        needed += (m.SubClassOf(classes[end], m.Class(stem)) for end in ends)
        return m.Class(stem)


_elimination = lru_cache(maxsize=16)(Elimination)
