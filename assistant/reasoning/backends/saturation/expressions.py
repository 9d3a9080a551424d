"""Atoms for class expressions. One on the right of an inclusion is taken apart, and one on the left is put together."""

from __future__ import annotations

from assistant.owl import model as m
from assistant.reasoning.backends.saturation import data
from assistant.reasoning.backends.saturation.rules import (
    BOTTOM,
    HAS_DATA,
    OPEN,
    TOP,
    DataBound,
    DataDemand,
    Disjunction,
    Existential,
    Limit,
    Rules,
)


class Beyond(Exception):
    """The axiom has no normal form."""


def is_horn(expression: m.ClassExpression) -> bool:
    """Whether having it can be derived without reasoning by cases."""
    match expression:
        case m.Class() | m.ObjectOneOf() | m.ObjectHasValue() | m.ObjectHasSelf() | m.ObjectMinCardinality(0):
            return True
        case m.ObjectSomeValuesFrom(_, filler) | m.ObjectMinCardinality(1, _, filler):
            return filler is None or is_horn(filler)
        case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
            return all(map(is_horn, operands))
        case m.DataSomeValuesFrom(_, values) | m.DataMinCardinality(1, _, values):
            return values in (None, m.ANY_VALUE)
    return False


class Expressions:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._positive: dict[m.ClassExpression, int] = {}
        self._negative: dict[m.ClassExpression, int] = {}

    def role(self, role: m.Role) -> int:
        if m.property_of(role) in m.BUILT_IN_ROLES:
            raise Beyond
        return self.rules.role(role)

    def data_role(self, role: m.DataProperty) -> int:
        """The atom for having a value."""
        if role in m.BUILT_IN_ROLES:
            raise Beyond
        atom, new = self.rules.intern(role)
        if new:
            self.rules.imply(atom, HAS_DATA)
            self.rules.data_roles.add(atom)
        return atom

    def positive(self, expression: m.ClassExpression) -> int:
        """An atom from which follows what the expression says."""
        if (atom := self._positive.get(expression)) is None:
            atom = self._positive[expression] = self._take_apart(expression)
        return atom

    def negative(self, expression: m.ClassExpression) -> int:
        """An atom that is derived for all that are in the expression. If that is Horn, for those alone."""
        if (atom := self._negative.get(expression)) is None:
            atom = self._negative[expression] = self._put_together(expression)
        return atom

    def either(self, options: list[int]) -> int:
        options = [option for option in dict.fromkeys(options) if option != BOTTOM]
        if TOP in options or len(options) < 2:
            return TOP if TOP in options else options[0] if options else BOTTOM
        atom, _ = self.rules.intern(("or", *options))
        self.rules.disjunctions[atom] = Disjunction(tuple(options), tuple(options))
        return atom

    def _both(self, *parts: int) -> int:
        atom = self.rules.fresh()
        for part in parts:
            self.rules.imply(atom, part)
        return atom

    def _take_apart(self, expression: m.ClassExpression) -> int:
        rules = self.rules
        match expression:
            case m.Class():
                rules.leaves.discard(atom := rules.named(expression))
                return atom
            case m.ObjectSomeValuesFrom(role, filler):
                return self._at_least(1, role, filler)
            case m.ObjectIntersectionOf(operands):
                return self._both(*map(self.positive, operands))
            case m.ObjectUnionOf(operands):
                return self.either([self.positive(operand) for operand in operands])
            case m.ObjectComplementOf(operand):
                return self._complement(operand)
            case m.ObjectAllValuesFrom(role, filler):
                link, consequence = self.role(role), self.positive(filler)
                rules.restrict(atom := rules.fresh(), link, consequence)
                return atom
            case m.ObjectHasValue(role, value):
                return self._at_least(1, role, m.ObjectOneOf((value,)))
            case m.ObjectOneOf(individuals):
                members = tuple(map(rules.individual, individuals))
                atom = self._both(*members if len(members) == 1 else ())
                rules.disjunctions[atom] = Disjunction((), ()) if len(members) == 1 else Disjunction(members, ())
                return atom
            case m.ObjectHasSelf(role):
                link = self.role(role)
                rules.loops[atom := rules.fresh()] = link
                return atom
            case m.ObjectMinCardinality(count, role, some):
                return self._at_least(count, role, some or m.THING)
            case m.ObjectMaxCardinality(count, role, some):
                return self._at_most(count, role, some or m.THING)
            case m.ObjectExactCardinality(count, role, some):
                filler = some or m.THING
                return self._both(self._at_least(count, role, filler), self._at_most(count, role, filler))
        return self._about_data(expression)

    def _at_least(self, count: int, role: m.Role, filler: m.ClassExpression) -> int:
        if not count:
            return TOP
        demand = Existential(self.role(role), self.positive(filler), count)
        self.rules.existentials[atom := self.rules.fresh()] = demand
        return atom

    def _at_most(self, count: int, role: m.Role, filler: m.ClassExpression) -> int:
        if not count:
            return self.positive(m.ObjectAllValuesFrom(role, m.negation(filler)))
        limit = Limit(count, self.role(role), self.negative(filler), is_horn(filler))
        self.rules.limits[atom := self.rules.fresh()] = limit
        return atom

    def _about_data(self, expression: m.ClassExpression) -> int:
        assert isinstance(expression, data.Restriction)
        role, (least, most, values) = self.data_role(expression.role), data.read(expression)
        atom = self._both(*[role] * bool(least))
        if isinstance(expression, m.DataAllValuesFrom):
            self.rules.data_bounds[atom] = DataBound(role, datatype=data.name_of(expression.filler))
        elif most is not None:
            self.rules.data_bounds[atom] = DataBound(role, most=most)
        if least == 1 and (datatype := data.witness(values)):
            self.rules.data_demands[atom] = DataDemand(role, datatype)
        elif least:
            self.rules.imply(atom, OPEN)
        return atom

    def _complement(self, operand: m.ClassExpression) -> int:
        if operand in (m.THING, m.NOTHING):
            return BOTTOM if operand == m.THING else TOP
        if is_horn(operand):
            opposite, atom = self.negative(operand), self.rules.fresh()
        else:
            opposite, atom = self.positive(operand), self._both(self._pushed_in(operand))
        self.rules.imply(self.rules.conjunction((opposite, atom)), BOTTOM)
        return atom

    def _pushed_in(self, operand: m.ClassExpression) -> int:
        """The complement of an expression that is not Horn, one step towards negation normal form."""
        match operand:
            case m.ObjectComplementOf(inner):
                return self.positive(inner)
            case m.ObjectIntersectionOf(operands):
                return self.either([self.positive(m.negation(part)) for part in operands])
            case m.ObjectUnionOf(operands):
                return self._both(*(self.positive(m.negation(part)) for part in operands))
            case m.ObjectSomeValuesFrom(role, filler):
                return self._at_most(0, role, filler)
            case m.ObjectAllValuesFrom(role, filler):
                return self._at_least(1, role, m.negation(filler))
            case m.ObjectMinCardinality(count, role, some):
                return self._at_most(count - 1, role, some or m.THING)
            case m.ObjectMaxCardinality(count, role, some):
                return self._at_least(count + 1, role, some or m.THING)
            case m.ObjectExactCardinality(count, role, some):
                fewer = [self._at_most(count - 1, role, some or m.THING)] if count else []
                return self.either([*fewer, self._at_least(count + 1, role, some or m.THING)])
        assert isinstance(operand, data.Restriction)
        return self.either([self._about_data(option) for option in data.complement(operand)])

    def _put_together(self, expression: m.ClassExpression) -> int:
        rules = self.rules
        match expression:
            case m.Class():
                return rules.named(expression)
            case m.ObjectIntersectionOf(operands):
                return rules.conjunction(map(self.negative, operands))
            case m.ObjectSomeValuesFrom(role, filler):
                link, source = self.role(role), self.negative(filler)
                rules.restrict(source, link ^ 1, atom := rules.fresh())
                return atom
            case m.ObjectUnionOf(operands):
                return self._any([self.negative(operand) for operand in operands])
            case m.ObjectOneOf(individuals):
                return self._any([rules.individual(individual) for individual in individuals])
            case m.ObjectHasValue(role, value):
                return self.negative(m.ObjectSomeValuesFrom(role, m.ObjectOneOf((value,))))
            case m.ObjectHasSelf(role):
                if (link := self.role(role) & ~1) not in rules.selves:
                    rules.watch_loops(link, rules.fresh())
                return rules.selves[link]
            case m.ObjectMinCardinality(count, role, some) | m.ObjectExactCardinality(count, role, some) if count:
                return self.negative(m.ObjectSomeValuesFrom(role, some or m.THING))
        if isinstance(expression, data.Restriction) and data.read(expression)[0]:
            return self.data_role(expression.role)
        return TOP

    def _any(self, sources: list[int]) -> int:
        if len(sources) == 1:
            return sources[0]
        atom = self.rules.fresh()
        for source in sources:
            self.rules.imply(source, atom)
        return atom
