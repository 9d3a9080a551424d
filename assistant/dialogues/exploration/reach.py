"""The classes that a rule between attributes can bear on, without going through the ontology for each rule.

A rule says nothing of a class unless the class's module has every attribute of its premise. Which modules have an
attribute is looked up once. Confirmed rules then pass that on, from their premises to their conclusions.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache, reduce
from operator import and_

from assistant.bitsets import members
from assistant.conversation import class_examples
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.scope import Scope
from assistant.owl import model as m

EVERYTHING = -1


class Reach:
    """Sets of symbols are bitsets."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._numbers: dict[str, int] = {}
        self._extended = lru_cache(16)(self._extend)

    def classes(self, terminology: frozenset[m.LogicalAxiom], premises: Iterable[int]) -> list[m.Class] | None:
        """Those that rules with these premises can bear on, once the axioms are added. None where it cannot tell."""
        if (reach := self._extended(terminology)) is None:
            return None
        found = 0
        for premise in premises:
            found |= _common(reach, premise)
        if found < 0:
            return None
        digits = bin(found)[:1:-1]
        return [cls for cls, digit in zip(self._classes, digits, strict=False) if digit == "1" and cls]

    @cached_property
    def _original(self) -> list[int]:
        scope, reach = self.scope, []
        for index, expression in enumerate(scope.expressions):
            vast = scope.examples.crowded and scope.always == 1 << index
            iris = None if vast else class_examples.dependents(scope.setting.health, expression)
            numbers = {self._numbers.setdefault(iri, len(self._numbers)) for iri in iris or ()}
            digits = "".join("01"[number in numbers] for number in range(len(self._numbers)))
            reach.append(EVERYTHING if iris is None else int("0" + digits[::-1], 2))
        return reach

    @cached_property
    def _classes(self) -> list[m.Class | None]:
        entities = self.scope.setting.ontology.entities
        return [cls if (cls := m.Class(iri)) in entities else None for iri in self._numbers]

    def _extend(self, terminology: frozenset[m.LogicalAxiom]) -> list[int] | None:
        parts = [rule for axiom in terminology for rule in self.scope.as_rules(axiom)]
        if None in parts:
            return None
        reach, changed = self._original[:], True
        links = [(rule[0], self._symbols(rule)) for rule in parts if rule and rule[1] != self.scope.impossible]
        while changed:
            before = reach[:]
            for premise, symbols in links:
                reach = [known | _common(reach, premise) if known & symbols else known for known in reach]
            changed = reach != before
        return reach

    def _symbols(self, rule: Implication) -> int:
        entities = (entity for index in members(rule[1]) for entity in self.scope.expressions[index].signature)
        return sum({1 << self._numbers[entity.iri] for entity in entities if entity.iri in self._numbers})


def _common(reach: list[int], premise: int) -> int:
    return reduce(and_, (reach[attribute] for attribute in members(premise)), EVERYTHING)
