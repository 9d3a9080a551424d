"""What the ontology and the live answers entail about the attributes.

The rules and the context are always sound, and answer most checks. Where they may be incomplete the
reasoner is asked, and what it finds is added to them.
"""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence
from functools import cached_property

from assistant.bitsets import members
from assistant.conversation.answers import Answer, Yes
from assistant.dialogues.exploration.answers import Counterexample, ImplicationQuestion, Impossible, YesOnly
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.scope import Scope
from assistant.owl import model as m
from assistant.reasoning.refutation import Situation
from assistant.reasoning.theory import Theory


def confirmed(scope: Scope, answer: Answer) -> Implication | None:
    """The implication that an answer declares true, if it does."""
    match answer.question, answer.response:
        case ImplicationQuestion(premise, conclusion), Yes():
            return scope.bits(premise), scope.bits(conclusion)
        case ImplicationQuestion(premise), YesOnly(attributes):
            return scope.bits(premise), scope.bits(attributes)
        case ImplicationQuestion(premise), Impossible():
            return scope.bits(premise), scope.impossible
    return None


class Knowledge:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.reasoner = scope.setting.reasoner
        self.answers: tuple[Answer, ...] = ()
        self.rules = scope.rules.copy()
        self.context = scope.context.copy()
        self.settled = False
        """Whether every cell that is entailed is filled in."""
        self._close(range(len(self.context.objects)))

    def extended(self, answers: Sequence[Answer] = (), rules: Iterable[Implication] = ()) -> Knowledge:
        """A copy that also knows these answers, and these rules that follow from them."""
        twin = copy.copy(self)
        twin.rules, twin.context = self.rules.copy(), self.context.copy()
        twin.answers += tuple(answers)
        if any(answer.axioms for answer in answers):
            twin.settled = False
            vars(twin).pop("theory", None)
        touched = 0
        for answer in answers:
            if isinstance(example := answer.response, Counterexample):
                assert isinstance(answer.question, ImplicationQuestion)
                place = twin.context.place(example.individual)
                has = self.scope.bits((*answer.question.premise, *example.has))
                twin.context.extend(place, has, self.scope.bits(example.lacks))
                touched |= 1 << place
        for premise, conclusion in (*filter(None, (confirmed(self.scope, answer) for answer in answers)), *rules):
            twin.rules.add(premise, conclusion)
            touched |= twin.context.extent(premise)
        twin._close(members(touched))
        return twin

    @cached_property
    def theory(self) -> Theory:
        return self.scope.setting.theory.union(*(answer.axioms for answer in self.answers))

    def consistent(self) -> bool:
        clashes = (
            has & (lacks | self.scope.impossible)
            for has, lacks in zip(self.context.has, self.context.lacks, strict=True)
        )
        if any(clashes) or self.rules.closure(0) & self.scope.impossible:
            return False
        return self.scope.self_contained or self._possible(())

    def _possible(self, facts: Iterable[tuple[m.Individual, m.ClassExpression]]) -> bool:
        """Counterexamples go in as facts of the test, so the worker loads the ontology anew only after a yes."""
        axioms = [axiom for answer in self.answers for axiom in answer.axioms]
        told = [(axiom.individual, axiom.type) for axiom in axioms if isinstance(axiom, m.ClassAssertion)]
        theory = self.scope.setting.theory.union(axiom for axiom in axioms if isinstance(axiom, m.SubClassOf))
        return self.reasoner.possible(theory, [Situation((*told, *facts))], self.scope.expressions)[0]

    def _may_hold(self, premise: int, conclusion: int) -> bool:
        """True if some model has no named exception, so that nothing refutes the implication."""
        expressions, facts = self.scope.expressions, []
        for individual, has, lacks in zip(self.context.objects, self.context.has, self.context.lacks, strict=True):
            if not premise & ~has:
                facts += [(individual, expressions[attribute]) for attribute in members(conclusion & ~has)]
            elif not premise & lacks and conclusion & ~has:
                facts.append((individual, m.negation(expressions[next(members(premise & ~has))])))
        return self._possible(facts) or self.reasoner.consistent(self.theory | {self.scope.axiom(premise, conclusion)})

    def follows(self, premise: int, among: int) -> int:
        """Those of the attributes that the premise entails. All of them and `impossible`, if nothing can have it."""
        known = self.rules.closure(premise)
        wanted = among | self.scope.impossible
        if not self.scope.self_contained and among & ~known:
            questions = {self.scope.axiom(premise, 1 << index): 1 << index for index in members(wanted & ~known)}
            # The theory is consistent, so its individuals can often be left out.
            about = self.reasoner.terminology(self.theory, self.scope.expressions)
            if found := sum(questions[axiom] for axiom in self.reasoner.entailed(about, questions)):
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
            if self.scope.self_contained:
                self._find_lacks(members(self.context.extent(premise)), unrefuted)
            elif not self._may_hold(premise, unrefuted):  # Mostly this one check does for every cell.
                self.settle()
        return self.context.refuted(premise, among)

    def settle(self, individuals: Sequence[m.Individual] | None = None) -> None:
        """Fill in every entailed cell of these rows, by default of all."""
        if self.settled:
            return
        context, chosen = self.context, self.context.objects if individuals is None else individuals
        if self.scope.self_contained:
            self._find_lacks(map(context.place, chosen), self.scope.everything)
        else:
            found = self.reasoner.memberships(self.theory, self.scope.expressions, chosen, negative=True)
            for index, (having, lacking) in enumerate(found):
                for individual in having:
                    context.extend(context.place(individual), 1 << index, 0)
                for individual in lacking:
                    context.extend(context.place(individual), 0, 1 << index)
        self.settled = individuals is None

    def _close(self, places: Iterable[int]) -> None:
        for place in places:
            self.context.extend(place, self.rules.closure(self.context.has[place]), 0)

    def _find_lacks(self, places: Iterable[int], among: int) -> None:
        for place in places:
            has, excluded = self.context.has[place], self.context.lacks[place] | self.scope.impossible
            unknown = members(among & ~has & ~excluded)
            lacks = sum(1 << a for a in unknown if self.rules.closure(has | 1 << a, until=excluded) & excluded)
            self.context.extend(place, 0, lacks)
