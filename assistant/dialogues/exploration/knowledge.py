"""What the ontology and the live answers entail about the attributes.

The rules and the context are always sound, and answer most checks. Where they may be incomplete the
reasoner is asked, and what it finds is added to them.
"""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence

from assistant.bitsets import members
from assistant.conversation.answers import Answer, Yes
from assistant.dialogues.exploration.answers import (
    Challenge,
    Counterexample,
    ImplicationQuestion,
    Impossible,
    Presumptions,
    YesOnly,
)
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.classes import Classes
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.scope import Scope
from assistant.owl import model as m
from assistant.reasoning.refutation import Situation
from assistant.reasoning.theory import Theory


def confirmed(scope: Scope, answer: Answer) -> Implication | None:
    """The implication that an answer to a question declares true, if it does."""
    if not isinstance(answer.question, ImplicationQuestion) or (premise := scope.premise(answer.question)) is None:
        return None
    match answer.response:
        case Yes():
            return premise, scope.bits(answer.question.conclusion)
        case YesOnly(attributes):
            return premise, scope.bits(attributes)
        case Impossible():
            return premise, scope.impossible
    return None


class Knowledge:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.reasoner = scope.setting.reasoner
        self.classes = Classes(scope) if scope.uses_classes else None
        self.answers: tuple[Answer, ...] = ()
        self.rules = scope.rules.copy()
        self.told = scope.rules
        """The rules of the ontology and the answers. Unlike `rules`, they are the same however one got here."""
        self.context = scope.context.copy()
        self.self_contained = scope.self_contained
        self.terminology: frozenset[m.LogicalAxiom] = frozenset()
        """The answers' axioms other than assertions."""
        self.barred: tuple[tuple[int, int, m.Class], ...] = ()
        """Premises and attributes, each with a class that the rule between the two would empty."""
        self.settled = False
        """Whether every cell that is entailed is filled in."""
        self._theory: Theory | None = None
        self._class_theory: Theory | None = None
        self._close(range(len(self.context.objects)))

    def extended(self, answers: Sequence[Answer] = (), rules: Iterable[Implication] = ()) -> Knowledge:
        """A copy that also knows these answers, and these rules that follow from them."""
        twin = copy.copy(self)
        twin.rules, twin.context = self.rules.copy(), self.context.copy()
        twin.answers += tuple(answers)
        axioms = [axiom for answer in answers for axiom in answer.axioms]
        if axioms:
            twin.settled = False
            twin._theory = twin._class_theory = None
        if general := [axiom for axiom in axioms if not isinstance(axiom, m.Assertion)]:
            twin.terminology, twin.told = self.terminology.union(general), self.told.copy()
        touched, stated = 0, list[Implication]()
        for answer in answers:
            if rule := confirmed(self.scope, answer):
                stated.append(rule)
                continue
            if isinstance(answer.response, Counterexample):
                twin.context.place(answer.response.individual)  # A draft may say nothing yet.
            for axiom in answer.axioms:
                if isinstance(axiom, m.Assertion):
                    touched |= twin._take_fact(axiom)
                else:
                    parts = self.scope.as_rules(axiom)
                    stated += filter(None, parts)
                    twin.self_contained &= None not in parts
        for premise, conclusion in stated:
            twin.told.add(premise, conclusion)
        for premise, conclusion in (*stated, *rules):
            twin.rules.add(premise, conclusion)
            touched |= twin.context.extent(premise)
        twin._close(members(touched))
        return twin

    def _take_fact(self, fact: m.Assertion) -> int:
        """Returns the rows that it has changed."""
        if not isinstance(fact, m.ClassAssertion):
            for individual in sorted(e for e in fact.signature if isinstance(e, m.NamedIndividual)):
                self.context.place(individual)
            self.self_contained = False
            return 0
        place, (has, lacks, whole) = self.context.place(fact.individual), self.scope.as_cells(fact)
        self.context.extend(place, has, lacks)
        self.self_contained &= whole
        return 1 << place

    @property
    def theory(self) -> Theory:
        if self._theory is None:
            self._theory = self.scope.theory.union(*(answer.axioms for answer in self.answers))
        return self._theory

    @property
    def class_theory(self) -> Theory:
        """For questions about classes. The answers' assertions stay in it where they can say nothing of classes,
        as taking them back and forth would cost saturation all that it has found of their individuals."""
        if self._class_theory is None:
            entangled = self.reasoner.layers(self.theory).entangled
            self._class_theory = self.scope.theory | self.terminology if entangled else self.theory
        return self._class_theory

    @property
    def table(self) -> ClassTable | None:
        """The classes, where they are examples."""
        return self.classes.table(self.terminology, self.class_theory) if self.classes else None

    @property
    def challenges_all(self) -> bool:
        return any(isinstance(answer.question, Presumptions) for answer in self.answers)

    @property
    def challenged(self) -> list[Implication]:
        scope, asked = self.scope, (x.question for x in self.answers if isinstance(x.response, Challenge))
        rules = (question for question in asked if isinstance(question, ImplicationQuestion))
        return [(scope.bits(rule.premise) | scope.always, scope.bits(rule.conclusion)) for rule in rules]

    def shortest(self, premise: int) -> int:
        """The premise as it is put to the expert."""
        for attribute in members(premise & ~self.scope.always if self.scope.uses_classes else 0):
            if self.told.closure(rest := premise & ~(1 << attribute)) >> attribute & 1:
                premise = rest
        premise = self.scope.essential(premise)
        # "A pizza that has a tomato topping" reads better than "something that has", even where it says no more.
        return premise | self.scope.always if not premise & self.scope.classes else premise

    def consistent(self) -> bool:
        clashes = (
            has & (lacks | self.scope.impossible)
            for has, lacks in zip(self.context.has, self.context.lacks, strict=True)
        )
        if any(clashes) or self.rules.closure(0) & self.scope.impossible:
            return False
        return self.self_contained or self._possible(())

    def _possible(self, facts: Iterable[tuple[m.Individual, m.ClassExpression]]) -> bool:
        return self.reasoner.possible(self.theory, [Situation(tuple(facts))], self.scope.expressions)[0]

    def _may_hold(self, premise: int, conclusion: int) -> bool:
        """True if some model has no named exception, so that nothing refutes the implication."""
        expressions, facts = self.scope.expressions, []
        for individual, has, lacks in zip(self.context.objects, self.context.has, self.context.lacks, strict=True):
            if not premise & ~has:
                facts += [(individual, expressions[attribute]) for attribute in members(conclusion & ~has)]
            elif not premise & lacks and conclusion & ~has:
                facts.append((individual, m.negation(expressions[next(members(premise & ~has))])))
        return self._possible(facts)

    def follows(self, premise: int, among: int) -> int:
        """Those of the attributes that the premise entails. All of them and `impossible`, if nothing can have it."""
        known = self.rules.closure(premise)
        wanted = among | self.scope.impossible
        if not self.self_contained and among & ~known:
            questions = {self.scope.axiom(premise, 1 << index): 1 << index for index in members(wanted & ~known)}
            if found := sum(questions[axiom] for axiom in self.reasoner.entailed(self.theory, questions)):
                self.learn(premise, found)
                known |= found
        return known & wanted

    def learn(self, premise: int, conclusion: int) -> None:
        self.rules.add(premise, conclusion)
        self._close(members(self.context.extent(premise)))

    def refuted(self, premise: int, among: int) -> int:
        """Those of the attributes that some named individual with the premise is entailed to lack."""
        unrefuted = among & ~self.context.refuted(premise, among)
        if unrefuted and not self.settled:
            if self.self_contained:
                self._find_lacks(members(self.context.extent(premise)), unrefuted)
            elif not self._may_hold(premise, unrefuted):  # Mostly this one check does for every cell.
                self._fill(premise, self.context.objects, negative=False)
                if not self._may_hold(premise, unrefuted):
                    having = [self.context.objects[place] for place in members(self.context.extent(premise))]
                    self._fill(unrefuted, having, negative=True)
        return self.context.refuted(premise, among)

    def excluded(self, premise: int, among: int) -> int:
        """Those of the attributes that the told rules alone keep from some class with the premise."""
        found, impossible = 0, self.scope.impossible
        if (table := self.table) and self.told.closure(self.scope.everything) & impossible:
            for has in (has for has in table.alike if not premise & ~has):
                unknown = members(among & ~has & ~found)
                found |= sum(1 << a for a in unknown if self.told.closure(has | 1 << a) & impossible)
        return found

    def harmless(self, premise: int, conclusion: int) -> int:
        """As much of the conclusion as can be confirmed at once without leaving a named class empty."""
        if not (classes := self.classes) or not (table := self.table):
            return conclusion
        asked, premise = self.shortest(premise), self.rules.closure(premise) & self.scope.everything
        theory = self.class_theory
        conclusion &= ~self.excluded(premise, conclusion)
        for has, bit, cls in self.barred:
            if not premise & ~has and conclusion & bit and self.reasoner.satisfiable(theory, cls):
                conclusion &= ~bit

        def emptied(part: int) -> list[m.Class]:
            return classes.emptied(table, theory, [self.scope.axiom(asked, part)])

        if not conclusion or not emptied(conclusion):
            return conclusion
        for bit in [1 << attribute for attribute in members(conclusion)]:
            if victims := emptied(bit):
                self.barred += ((premise, bit, victims[0]),)
                conclusion &= ~bit
        return conclusion & -conclusion if conclusion.bit_count() > 1 and emptied(conclusion) else conclusion

    def settle(self, individuals: Sequence[m.Individual] | None = None) -> None:
        """Fill in every entailed cell of these rows, by default of all."""
        if self.settled:
            return
        context, chosen = self.context, self.context.objects if individuals is None else individuals
        if self.self_contained:
            self._find_lacks(map(context.place, chosen), self.scope.everything)
        else:
            self._fill(self.scope.everything, chosen, negative=True)
        self.settled = individuals is None

    def _fill(self, attributes: int, individuals: Sequence[m.Individual], *, negative: bool) -> None:
        context, columns = self.context, list(members(attributes))
        expressions = [self.scope.expressions[column] for column in columns]
        found = self.reasoner.memberships(self.theory, expressions, individuals, negative=negative)
        for column, (having, lacking) in zip(columns, found, strict=True):
            for individual in having:
                context.extend(context.place(individual), 1 << column, 0)
            for individual in lacking:
                context.extend(context.place(individual), 0, 1 << column)

    def _close(self, places: Iterable[int]) -> None:
        for place in places:
            self.context.extend(place, self.rules.closure(self.context.has[place]), 0)

    def _find_lacks(self, places: Iterable[int], among: int) -> None:
        for place in places:
            has, excluded = self.context.has[place], self.context.lacks[place] | self.scope.impossible
            unknown = members(among & ~has & ~excluded)
            lacks = sum(1 << a for a in unknown if self.rules.closure(has | 1 << a, until=excluded) & excluded)
            self.context.extend(place, 0, lacks)
