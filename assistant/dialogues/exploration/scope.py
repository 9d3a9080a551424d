"""The attributes of an exploration, and what the ontology alone says about them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

from assistant.bitsets import members
from assistant.conversation.answers import Attribute, all_of
from assistant.conversation.setting import Setting
from assistant.dialogues.exploration.context import PartialContext
from assistant.dialogues.exploration.implications import Implication, Implications
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.theory import Theory

MOST_PAIRED = 40
"""Up to this many attributes, every pair is checked for disjointness at the start."""


class Scope:
    def __init__(self, setting: Setting, attributes: tuple[Attribute, ...]) -> None:
        self.setting = setting
        self.attributes = attributes
        self.expressions = [attribute.expression for attribute in attributes]
        self.impossible = 1 << len(attributes)
        self.everything = self.impossible - 1
        self._bit = {expression: 1 << index for index, expression in enumerate(self.expressions)}
        self.rules = Implications(len(attributes))
        self.context = PartialContext(len(attributes))
        # A table's rows keep their order.
        stated = setting.ontology.statements if setting.ontology.columns else ()
        declared = (s.axiom.entity for s in stated if isinstance(s.axiom, m.Declaration))
        rows = [entity for entity in declared if isinstance(entity, m.NamedIndividual)]
        for individual in (*rows, *setting.ontology.individuals):
            self.context.place(individual)
        self.self_contained = self._read_as_rules(setting.reasoner.relevant(setting.theory, self.expressions))
        """Whether the rules and the context are all that the ontology has to say, as with a table.
        Then closures decide everything (Algorithm 1). Otherwise the reasoner has the last word (Algorithm 2)."""
        if not self.self_contained:
            self._ask_about_hierarchy()

    def bits(self, attributes: Iterable[Attribute]) -> int:
        return sum({self._bit[attribute.expression] for attribute in attributes})

    def named(self, bits: int) -> tuple[Attribute, ...]:
        return tuple(self.attributes[index] for index in members(bits & self.everything))

    def axiom(self, premise: int, conclusion: int) -> m.LogicalAxiom:
        sup = m.NOTHING if conclusion & self.impossible else all_of(self.named(conclusion))
        return m.SubClassOf(all_of(self.named(premise)), sup)

    def essential(self, premise: int) -> int:
        """The premise without what the ontology's hierarchy adds anyway: "a dog", not "a dog and a mammal"."""
        premise &= ~self._universal
        for index in members(premise):
            if premise >> index & 1:
                premise &= ~self._above[index] | 1 << index
        return premise

    @cached_property
    def _universal(self) -> int:
        return self.rules.closure(0)

    @cached_property
    def _above(self) -> list[int]:
        return [self.rules.closure(1 << index) for index in range(len(self.attributes))]

    @cached_property
    def bystanders(self) -> frozenset[m.Class]:
        """The classes that an answer might empty without the rules showing it."""
        terminology = (axiom for axiom in self.setting.theory if not isinstance(axiom, m.Assertion))
        mentioned = frozenset().union(*(term.signature for term in (*terminology, *self.expressions)))
        classes = mentioned.intersection(self.setting.ontology.classes)
        return frozenset(c for c in classes if isinstance(c, m.Class) and not (self.self_contained and c in self._bit))

    def _read_as_rules(self, theory: Theory) -> bool:
        """Take over the axioms that are implications between attributes or cells of the table. Was that all?"""
        complete = all(isinstance(e, m.Class) and e not in (m.THING, m.NOTHING) for e in self.expressions)
        for axiom in sorted(theory, key=str):
            if isinstance(axiom, m.ClassAssertion):
                complete &= self._read_cells(axiom)
            elif (parts := inclusions(axiom)) is not None:
                rules = [rule for part in parts for rule in self._as_rules(part)]
                complete &= None not in rules
                for premise, conclusion in filter(None, rules):
                    self.rules.add(premise, conclusion)
            else:
                complete &= isinstance(axiom, m.DifferentIndividuals)
        return complete

    def _read_cells(self, axiom: m.ClassAssertion) -> bool:
        parts = m.conjuncts(axiom.type)
        if axiom.individual in self.context.places:
            has = sum({self._bit.get(part, 0) for part in parts})
            lacks = sum({self._bit.get(m.negation(part), 0) for part in parts})
            self.context.extend(self.context.places[axiom.individual], has, lacks)
            # A class that is no attribute is harmless here: any axiom that tied it to one would be no rule.
            return all(isinstance(part, m.Class) or isinstance(m.negation(part), m.Class) for part in parts)
        return False

    def _as_rules(self, inclusion: m.SubClassOf) -> list[Implication | None]:
        conditions = m.conjuncts(inclusion.sub)
        if not all(part in self._bit for part in conditions):
            return [None]
        premise = sum({self._bit[part] for part in conditions})
        rules: list[Implication | None] = []
        for part in m.conjuncts(inclusion.sup):
            if part in self._bit:
                rules.append((premise, self._bit[part]))
            elif part == m.NOTHING or m.negation(part) in self._bit:
                rules.append((premise | self._bit.get(m.negation(part), 0), self.impossible))
            else:
                rules.append(None)
        return rules

    def _ask_about_hierarchy(self) -> None:
        reasoner, theory = self.setting.reasoner, self.setting.theory
        reasoner.pulse("Finding how the attributes are related")
        questions: dict[m.LogicalAxiom, Implication] = {}
        for premise in (0, *self._bit.values()):
            subject = all_of(self.named(premise))
            in_reach = subject.signature.union(*(a.signature for a in reasoner.terminology(theory, [subject])))
            others = [bit for e, bit in self._bit.items() if bit != premise and self._may_follow(e, in_reach)]
            questions |= {self.axiom(premise, bit): (premise, bit) for bit in (*others, self.impossible)}
        if len(self.attributes) <= MOST_PAIRED:
            pairs = (first | second for first, second in combinations(self._bit.values(), 2))
            questions |= {self.axiom(pair, self.impossible): (pair, self.impossible) for pair in pairs}
        for axiom in sorted(reasoner.entailed(theory, questions)):
            self.rules.add(*questions[axiom])

    @staticmethod
    def _may_follow(expression: m.ClassExpression, in_reach: frozenset[m.Entity]) -> bool:
        return not isinstance(expression, m.Class) or expression in in_reach or expression == m.THING
