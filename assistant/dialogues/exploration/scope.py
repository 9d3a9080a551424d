"""The attributes of an exploration, and what the ontology alone says about them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

from assistant.bitsets import members
from assistant.conversation import class_examples
from assistant.conversation.answers import Attribute
from assistant.conversation.setting import Setting
from assistant.dialogues.exploration import examples
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.context import PartialContext
from assistant.dialogues.exploration.implications import Implication, Implications
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions

MOST_PAIRED = 40
"""Up to this many attributes, every pair is checked for disjointness at the start."""


class Scope:
    """The class that the questions stay within is an attribute too, which every premise has.

    It is the last one, and never shown as such, unless the expert has chosen it.
    """

    def __init__(self, setting: Setting, chosen: tuple[Attribute, ...]) -> None:
        self.setting = setting
        self.examples = examples.choose(setting, chosen)
        self.within, self.uses_classes = self.examples.within, self.examples.uses_classes
        unlisted = self.within != m.THING and all(attribute.expression != self.within for attribute in chosen)
        self.attributes = chosen + (Attribute("", self.within),) * unlisted
        self.expressions = [attribute.expression for attribute in self.attributes]
        self.explored = (1 << len(chosen)) - 1
        self.impossible = 1 << len(self.attributes)
        self.everything = self.impossible - 1
        self._bit = {expression: 1 << index for index, expression in enumerate(self.expressions)}
        self.always = 0 if self.within == m.THING else self._bit[self.within]
        self.theory = setting.theory.union(*map(class_examples.definitions, self.expressions * self.uses_classes))
        """The ontology as the reasoner is given it."""
        self.rules = Implications(len(self.attributes))
        self.context = PartialContext(len(self.attributes))
        self._above: dict[int, int] = {}
        # A table's rows keep their order.
        stated = setting.ontology.statements if setting.ontology.columns and not self.uses_classes else ()
        declared = (s.axiom.entity for s in stated if isinstance(s.axiom, m.Declaration))
        rows = [entity for entity in declared if isinstance(entity, m.NamedIndividual)]
        for individual in (*rows, *self.examples.individuals):
            self.context.place(individual)
        self.self_contained = not chosen or (not self.uses_classes and self._read_as_rules())
        """Whether the rules and the context are all that the ontology has to say, as with a table.
        Then closures decide everything (Algorithm 1). Otherwise the reasoner has the last word (Algorithm 2)."""
        if not self.self_contained:
            self._ask_about_hierarchy()

    def bits(self, attributes: Iterable[Attribute]) -> int:
        return sum({self._bit[attribute.expression] for attribute in attributes})

    def named(self, bits: int) -> tuple[Attribute, ...]:
        return tuple(self.attributes[index] for index in members(bits & self.explored))

    def attributes_in(self, expression: m.ClassExpression) -> int | None:
        """The attributes of which this is the conjunction, if it is one."""
        if expression in self._bit or expression == m.THING:
            return self._bit.get(expression, 0)
        if not isinstance(expression, m.ObjectIntersectionOf):
            return None
        found = 0
        for part in map(self.attributes_in, expression.operands):
            if part is None:
                return None
            found |= part
        return found

    def premise(self, question: ImplicationQuestion) -> int | None:
        """None if it was asked within a class that is no longer the scope."""
        scope = self.attributes_in(question.within)
        return None if scope is None else scope | self.bits(question.premise)

    def question(self, premise: int, conclusion: int) -> ImplicationQuestion:
        within = self.within if premise & self.everything & ~self.explored else m.THING
        return ImplicationQuestion(self.named(premise), self.named(conclusion), within)

    def axiom(self, premise: int, conclusion: int) -> m.LogicalAxiom:
        sup = m.NOTHING if conclusion & self.impossible else self._all_of(conclusion)
        return m.SubClassOf(self._all_of(premise), sup)

    def _all_of(self, bits: int) -> m.ClassExpression:
        return m.conjunction(self.expressions[index] for index in members(bits & self.everything))

    def above(self, attributes: int) -> int:
        """What the ontology's hierarchy adds to these, and themselves."""
        if attributes not in self._above:
            self._above[attributes] = self.rules.closure(attributes)
        return self._above[attributes]

    def essential(self, premise: int) -> int:
        """The premise without what the ontology's hierarchy adds anyway: "a dog", not "a dog and a mammal"."""
        premise &= ~self.above(0)
        for index in members(premise):
            if premise >> index & 1:
                premise &= ~self.above(1 << index) | 1 << index
        return premise

    @cached_property
    def classes(self) -> int:
        """The attributes that are named classes."""
        return sum(bit for expression, bit in self._bit.items() if isinstance(expression, m.Class))

    @cached_property
    def families(self) -> list[int]:
        """The sets of attributes that are stated to have the same parent."""
        children: dict[m.Entity, int] = defaultdict(int)
        for expression, bit in self._bit.items():
            for parent in self.setting.names.parents(expression) if isinstance(expression, m.Class) else ():
                children[parent] |= bit & ~self.always
        return [family for family in children.values() if family.bit_count() > 1]

    def as_rules(self, axiom: m.LogicalAxiom) -> list[Implication | None]:
        """An axiom as implications between the attributes, with None for each part that is no such thing."""
        parts = inclusions(axiom)
        return [None] if parts is None else [rule for part in parts for rule in self._as_rules(part)]

    def as_cells(self, axiom: m.ClassAssertion) -> tuple[int, int, bool]:
        """The attributes that an assertion gives and denies, and whether that is all it says."""
        parts = (axiom.type,) if axiom.type in self._bit else m.conjuncts(axiom.type)
        has = sum({self._bit.get(part, 0) for part in parts})
        lacks = sum({self._bit.get(m.negation(part), 0) for part in parts})
        return has, lacks, all(part in self._bit or m.negation(part) in self._bit for part in parts)

    def _read_as_rules(self) -> bool:
        """Take over the axioms that are implications between attributes or cells of the table. Was that all?"""
        complete = all(isinstance(e, m.Class) and e not in (m.THING, m.NOTHING) for e in self.expressions)
        for axiom in sorted(self.setting.reasoner.relevant(self.setting.theory, self.expressions), key=str):
            if isinstance(axiom, m.ClassAssertion):
                complete &= self._read_cells(axiom)
            elif not isinstance(axiom, m.DifferentIndividuals):
                rules = self.as_rules(axiom)
                complete &= None not in rules
                for premise, conclusion in filter(None, rules):
                    self.rules.add(premise, conclusion)
        return complete

    def _read_cells(self, axiom: m.ClassAssertion) -> bool:
        if axiom.individual in self.context.places:
            self.context.extend(self.context.places[axiom.individual], *self.as_cells(axiom)[:2])
            # A class that is no attribute is harmless here: any axiom that tied it to one would be no rule.
            return all(isinstance(p, m.Class) or isinstance(m.negation(p), m.Class) for p in m.conjuncts(axiom.type))
        return False

    def _as_rules(self, inclusion: m.SubClassOf) -> list[Implication | None]:
        if (premise := self.attributes_in(inclusion.sub)) is None:
            return [None]
        rules: list[Implication | None] = []
        if conclusion := self.attributes_in(inclusion.sup):
            return [(premise, conclusion)]
        for part in m.conjuncts(inclusion.sup):
            if part in self._bit:
                rules.append((premise, self._bit[part]))
            elif part == m.NOTHING or m.negation(part) in self._bit:
                rules.append((premise | self._bit.get(m.negation(part), 0), self.impossible))
            else:
                rules.append(None)
        return rules

    def _ask_about_hierarchy(self) -> None:
        reasoner, theory = self.setting.reasoner, self.theory
        reasoner.pulse("Finding how the attributes are related")
        questions: dict[m.LogicalAxiom, Implication] = {}
        for premise in (0, *self._bit.values()):
            subject, few = self._all_of(premise), len(self.attributes) <= MOST_PAIRED
            module = () if few else reasoner.terminology(theory, [subject])
            in_reach = subject.signature.union(*(term.signature for term in (self.expressions if few else module)))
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
