"""Section 2 of the paper: assertions become crosses, and the terminology becomes background implications."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

from assistant.owl import model as m
from assistant.reasoning import rolebox
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.theory import Theory

Implication = tuple[tuple[m.ClassExpression, ...], m.ClassExpression]
"""Whatever has all the attributes of the premise has the conclusion."""


def some(role: m.Role) -> m.ClassExpression:
    """The attribute ∃R.⊤, or ∃R⁻.⊤ for an inverse."""
    return m.ObjectSomeValuesFrom(role, m.THING)


def is_attribute(expression: m.ClassExpression) -> bool:
    if isinstance(expression, m.ObjectSomeValuesFrom):
        return expression.filler == m.THING and m.BUILT_IN_ROLES.isdisjoint(expression.signature)
    return isinstance(expression, m.Class)


def class_inclusions(axiom: m.LogicalAxiom) -> list[m.SubClassOf] | None:
    """A class axiom, a domain or a range as inclusions. None for other axioms."""
    match axiom:
        case m.ObjectPropertyDomain(role, domain):
            return [m.SubClassOf(some(role), domain)]
        case m.ObjectPropertyRange(role, filler):
            return [m.SubClassOf(some(m.inverse(role)), filler)]
    return inclusions(axiom)


class Transformation:
    """The context and the implications of a consistent theory. All that they yield is entailed."""

    def __init__(self, theory: Theory, rows: Mapping[m.Individual, int]) -> None:
        self._rows = rows
        self.crosses: dict[m.ClassExpression, int] = defaultdict(int)
        self.implications: set[Implication] = set()
        self.complete = all([self._take(axiom) for axiom in theory])  # noqa: C419 - every axiom must be taken
        """Whether they also yield all that is entailed. An axiom such as ∃R.C ⊑ D takes the reasoner."""

    @cached_property
    def extents(self) -> dict[m.ClassExpression, int]:
        """The columns once every row is closed under the implications."""
        extents = defaultdict(int, self.crosses)
        everyone = extents[m.THING] = (1 << len(self._rows)) - 1
        watching: dict[m.ClassExpression, list[Implication]] = defaultdict(list)
        for implication in self.implications:
            for attribute in implication[0]:
                watching[attribute].append(implication)
        pending = list(self.implications)
        while pending:
            premise, conclusion = pending.pop()
            having = everyone
            for attribute in premise:
                having &= extents[attribute]
            if having & ~extents[conclusion]:
                extents[conclusion] |= having
                pending += watching[conclusion]
        return dict(extents)

    def _take(self, axiom: m.LogicalAxiom) -> bool:
        """Whether nothing that bears on an attribute is lost."""
        match axiom:
            case m.ClassAssertion(expression, individual):
                attributes, exact = _consequences(expression)
                for attribute in attributes:
                    self._cross(individual, attribute)
                return exact
            case m.ObjectPropertyAssertion(role, subject, value):
                self._cross(subject, some(role))
                self._cross(value, some(m.inverse(role)))
                return is_attribute(some(role))
            case m.DifferentIndividuals() | m.DataPropertyAssertion():
                return True
            case m.TransitiveObjectProperty(role):
                return is_attribute(some(role))
        if (
            parts := class_inclusions(axiom) or [m.SubClassOf(some(a), some(b)) for a, b in role_inclusions(axiom)]
        ) == []:
            return False
        complete = True
        for part in parts:
            premise = m.conjuncts(part.sub)
            conclusions, exact = _consequences(part.sup)
            if usable := all(map(is_attribute, premise)):
                self.implications.update((premise, c) for c in conclusions if c not in premise)
            complete &= usable and exact
        return complete

    def _cross(self, individual: m.Individual, attribute: m.ClassExpression) -> None:
        if individual in self._rows:
            self.crosses[attribute] |= 1 << self._rows[individual]


def _consequences(expression: m.ClassExpression) -> tuple[list[m.ClassExpression], bool]:
    """The attributes of whatever is in the class, and whether it can lead to no others."""
    attributes: list[m.ClassExpression] = []
    exact = True
    for part in m.conjuncts(expression):
        match part:
            case m.Class():
                attributes.append(part)
            case m.ObjectSomeValuesFrom(role, filler) if is_attribute(some(role)):
                attributes.append(some(role))
                exact &= _consequences(filler)[1]
            case m.ObjectComplementOf(operand):
                # A denial can only contradict, and the theory is consistent.
                exact &= all(map(is_attribute, m.conjuncts(operand)))
            case _:
                exact = False
    return attributes, exact


def role_inclusions(axiom: m.LogicalAxiom) -> list[tuple[m.Role, m.Role]]:
    """The narrower and the wider property, for each inclusion that the axiom states and for its inverse."""
    pairs = [(path[0], role) for path, role in rolebox.role_inclusions(axiom) if len(path) == 1]
    return [*pairs, *((m.inverse(narrow), m.inverse(wide)) for narrow, wide in pairs)]
