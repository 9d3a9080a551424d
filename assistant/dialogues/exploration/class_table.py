"""Classes as the rows of a cross table. A class has an attribute if all its members are entailed to have it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from assistant.bitsets import members
from assistant.conversation import class_examples
from assistant.dialogues.exploration.implications import Implications
from assistant.owl import model as m
from assistant.reasoning.health import Health
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.refutation import something
from assistant.reasoning.theory import Theory


@dataclass(frozen=True)
class ClassTable:
    """Sets of rows are bitsets."""

    classes: tuple[m.Class, ...]
    having: tuple[int, ...]
    """For each attribute, the satisfiable classes that have it."""
    satisfiable: int
    own: int
    """The attributes' own classes. They are meant to have members too, but are no evidence."""

    @classmethod
    def read(
        cls, health: Health, theory: Theory, expressions: Sequence[m.ClassExpression], examples: Sequence[m.Class]
    ) -> ClassTable:
        own = [e for e in expressions if isinstance(e, m.Class) and e not in (m.THING, m.NOTHING)]
        classes = tuple(dict.fromkeys((*own, *examples)))
        places = {one: place for place, one in enumerate(classes)}

        def rows(column: frozenset[m.Class]) -> int:
            digits = bytearray(b"0" * (len(classes) + 1))
            for one in column:
                digits[-1 - places[one]] = ord("1")
            return int(digits, 2)

        empty, *having = map(rows, class_examples.columns_of(health, theory, [m.NOTHING, *expressions], classes))
        satisfiable = (1 << len(classes)) - 1 & ~empty
        return cls(classes, tuple(column & satisfiable for column in having), satisfiable, (1 << len(own)) - 1)

    @cached_property
    def places(self) -> dict[m.Class, int]:
        return {cls: place for place, cls in enumerate(self.classes)}

    def extent(self, attributes: int) -> int:
        rows = self.satisfiable
        for attribute in members(attributes):
            rows &= self.having[attribute]
        return rows

    def examples(self, attributes: int) -> int:
        return self.extent(attributes) & ~self.own

    def exceptions(self, premise: int, conclusion: int) -> int:
        """The examples with the premise that are not known to have all the conclusion."""
        return self.examples(premise) & ~self.extent(conclusion)

    def shared(self, rows: int) -> int:
        """The attributes that all these rows have."""
        return sum(1 << attribute for attribute, column in enumerate(self.having) if not rows & ~column)

    @cached_property
    def alike(self) -> dict[int, int]:
        """Each set of attributes that is just what some class has, with those classes."""
        groups = {0: self.satisfiable}
        for attribute, column in enumerate(self.having):
            parts = (((has, rows & ~column), (has | 1 << attribute, rows & column)) for has, rows in groups.items())
            groups = {has: rows for pair in parts for has, rows in pair if rows}
        return groups

    def named(self, rows: int) -> Iterator[m.Class]:
        return (self.classes[place] for place in members(rows))

    def lacking(self, rules: Implications) -> list[int]:
        """For each attribute, the classes that the rules keep from having it."""
        lacking = [0] * len(self.having)
        for has, rows in self.alike.items():
            for attribute in members(rules.everything & ~has):
                if rules.closure(has | 1 << attribute) & rules.impossible:
                    lacking[attribute] |= rows
        return lacking

    def entailed_lacking(
        self, reasoner: Reasoner, theory: Theory, expressions: Sequence[m.ClassExpression], rules: Implications
    ) -> list[int]:
        """For each attribute, the classes of which no member can have it."""
        lacking = self.lacking(rules)
        for attribute, expression in enumerate(expressions):
            reasoner.pulse("Finding what each class lacks")
            unknown = list(members(self.satisfiable & ~self.having[attribute] & ~lacking[attribute]))
            allowed = reasoner.possible(theory, [something(self.classes[place], expression) for place in unknown])
            lacking[attribute] |= sum(1 << place for place, ok in zip(unknown, allowed, strict=True) if not ok)
        return lacking
