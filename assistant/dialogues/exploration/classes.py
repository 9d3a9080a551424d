"""An exploration's classes under any of its answers. The latest results are kept, as undo returns to them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache

from assistant.conversation import class_examples
from assistant.dialogues.exploration import emptying, leads
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.implications import Implication, Implications
from assistant.dialogues.exploration.reach import Reach
from assistant.dialogues.exploration.scope import Scope
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions

Axioms = frozenset[m.LogicalAxiom]

REMEMBERED = 64
FEW_CELLS = 2_000
"""Up to this size the reasoner is asked at the start what each class lacks. Beyond it, only `status` asks."""


class Classes:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.health = scope.setting.health
        self.original = ClassTable.read(self.health, self.health.theory, scope.expressions, scope.examples.classes)
        self._reach = Reach(scope)
        self._tables: dict[Axioms, ClassTable] = {}
        self.leads = lru_cache(REMEMBERED)(self._rank)

    def table(self, added: Axioms) -> ClassTable:
        """With these axioms about classes added to the ontology. Its first rows are those of the original."""
        if added and added not in self._tables:
            try:
                self._tables[added] = self._read(added)
            except Undetermined:
                return self.original
            if len(self._tables) > REMEMBERED:
                del self._tables[next(iter(self._tables))]
        return self._tables.get(added, self.original)

    def emptied(self, added: Axioms, axioms: Collection[m.LogicalAxiom]) -> list[m.Class]:
        """The classes that the axioms would leave without members, on top of those that are added already."""
        before = self.health.theory | added
        after, suspects = before.union(axioms), self._suspects(added.union(axioms), axioms)
        reached = class_examples.reached(self.health, after, axioms) if suspects is None else suspects
        return emptying.emptied(self.health.reasoner, before, after, reached)

    def lacking(self, table: ClassTable, rules: Implications) -> list[int]:
        """For each attribute, classes that are known to lack it, without asking the reasoner again."""
        return [a & table.satisfiable | b for a, b in zip(self._lacking, table.lacking(rules), strict=True)]

    @cached_property
    def _lacking(self) -> list[int]:
        scope, table = self.scope, self.original
        if len(table.classes) * len(scope.attributes) <= FEW_CELLS:
            try:
                return table.entailed_lacking(self.health.reasoner, self.health.theory, scope.expressions, scope.rules)
            except Undetermined:
                pass
        return table.lacking(scope.rules)

    def _read(self, added: Axioms) -> ClassTable:
        theory, expressions = self.health.theory | added, self.scope.expressions
        nearest = max((known for known in self._tables if known < added), key=len, default=Axioms())
        if (suspects := self._suspects(added, added - nearest)) is not None:
            return self.table(nearest).reread(self.health, theory, expressions, suspects)
        subjects = {part.sub for axiom in added for part in inclusions(axiom) or ()} - {m.THING, m.NOTHING}
        newcomers = class_examples.by_iri(cls for cls in subjects if isinstance(cls, m.Class))
        return ClassTable.read(self.health, theory, expressions, (*self.original.classes, *newcomers))

    def _suspects(self, added: Axioms, new: Iterable[m.LogicalAxiom]) -> list[m.Class] | None:
        return self._reach.classes(added, (rule[0] for axiom in new for rule in self.scope.as_rules(axiom) if rule))

    def _rank(self, table: ClassTable, challenged: bool) -> list[Implication]:
        return leads.leads(self.scope, table, self.original, challenged)
