"""An exploration's classes under any of its answers. The latest results are kept, as undo returns to them."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property, lru_cache

from assistant.bitsets import members
from assistant.conversation import class_examples
from assistant.dialogues.exploration import emptying, leads
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.implications import Implication, Implications
from assistant.dialogues.exploration.scope import Scope
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.stated_hierarchy import stated_in
from assistant.reasoning.theory import Theory

Axioms = frozenset[m.LogicalAxiom]

REMEMBERED = 64
SMALL_ONTOLOGY = 5_000
FEW_CELLS = 2_000
"""Up to this size, in a small ontology, the reasoner is asked what each class lacks. Otherwise only `status` asks."""


class Classes:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.health = scope.setting.health
        self.original = ClassTable.read(self.health, self.scope.theory, scope.expressions, scope.examples.classes)
        self._stated = stated_in(self.health.ontology) if len(self.health.ontology.classes) > SMALL_ONTOLOGY else None
        self._tables: dict[Axioms, ClassTable] = {}
        self.leads = lru_cache(REMEMBERED)(self._rank)

    def table(self, added: Axioms, theory: Theory) -> ClassTable:
        """With these axioms about classes added, as in the theory. Its first rows are those of the original."""
        if added and added not in self._tables:
            subjects = {part.sub for axiom in added for part in inclusions(axiom) or ()} - {m.THING, m.NOTHING}
            classes = (*self.original.classes, *class_examples.by_iri(c for c in subjects if isinstance(c, m.Class)))
            try:
                self._tables[added] = ClassTable.read(self.health, theory, self.scope.expressions, classes)
            except Undetermined:
                return self.original
            if len(self._tables) > REMEMBERED:
                del self._tables[next(iter(self._tables))]
        return self._tables.get(added, self.original)

    def emptied(self, table: ClassTable, theory: Theory, axioms: Collection[m.LogicalAxiom]) -> list[m.Class]:
        """The classes that the axioms would leave without members. The table is that of the theory.

        Modules say for certain which classes to check, but in a large ontology they can take in most of it. There a
        rule is followed from the classes that it changes, along what is stated.
        """
        after, rules = theory.union(axioms), [rule for axiom in axioms for rule in self.scope.as_rules(axiom)]
        if not self._stated or None in rules:
            suspects = class_examples.reached(self.health, after, axioms)
        else:
            changed, sides = 0, 0
            for premise, conclusion in filter(None, rules):
                fitting = 0 if conclusion & self.scope.impossible else table.extent(conclusion)
                changed, sides = changed | table.extent(premise) & ~fitting, sides | premise
            premises = (self.scope.expressions[attribute] for attribute in members(sides & ~self.scope.always))
            seeds = {*table.named(changed), *(premise for premise in premises if isinstance(premise, m.Class))}
            suspects = seeds | self._stated.leaning_on(seeds)
        return emptying.emptied(self.health.reasoner, theory, after, suspects)

    def lacking(self, table: ClassTable, rules: Implications) -> list[int]:
        """For each attribute, classes that are known to lack it, without asking the reasoner again."""
        return [a & table.satisfiable | b for a, b in zip(self._lacking, table.lacking(rules), strict=True)]

    @cached_property
    def _lacking(self) -> list[int]:
        scope, table = self.scope, self.original
        if len(table.classes) * len(scope.attributes) <= FEW_CELLS and not self._stated:
            try:
                return table.entailed_lacking(self.health.reasoner, self.scope.theory, scope.expressions, scope.rules)
            except Undetermined:
                pass
        return table.lacking(scope.rules)

    def _rank(self, table: ClassTable, challenged: bool) -> list[Implication]:
        return leads.leads(self.scope, table, self.original, challenged)
