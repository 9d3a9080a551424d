"""Implication bases: all that is established so far, and the answers that an export needs."""

from __future__ import annotations

from pysat.solvers import Solver

from assistant.bitsets import bitset, members
from assistant.conversation.answers import Answer
from assistant.dialogues.exploration.implications import Implications
from assistant.dialogues.exploration.knowledge import Knowledge, confirmed
from assistant.owl import model as m
from assistant.reasoning.justification import minimal

MOST_CHECKS = 3_000


def learn_all_rules(knowledge: Knowledge) -> bool:
    """Make the rules complete for what is entailed, if that takes at most MOST_CHECKS checks.

    If some premise entails an attribute that the rules do not give it, then so does a largest closed
    set without that attribute. So only those sets are put to the reasoner.
    """
    if knowledge.self_contained:
        return True
    rules, table, checks = knowledge.rules, knowledge.table, 0
    for target in range(rules.size):
        with Solver(name="minisat22", bootstrap_with=[[-target - 1], [-rules.size - 1]]) as unchecked:
            clauses = 0
            while True:
                for premise, conclusion in rules.rules[clauses:]:
                    unchecked.append_formula(
                        [[*(-a - 1 for a in members(premise)), c + 1] for c in members(conclusion)]
                    )
                clauses = len(rules.rules)
                if not unchecked.solve():
                    break
                knowledge.reasoner.pulse()
                largest = _largest(rules, bitset(v - 1 for v in unchecked.get_model() if v > 0), target)
                escapes = table and table.extent(largest) & ~table.having[target]
                if not escapes and not knowledge.context.refuted(largest, 1 << target):
                    if (checks := checks + 1) > MOST_CHECKS:
                        return False
                    if knowledge.follows(largest, 1 << target):
                        _learn_smallest(knowledge, largest, target)
                        continue
                unchecked.add_clause([a + 1 for a in members(rules.everything & ~largest)])
    return True


def _learn_smallest(knowledge: Knowledge, premise: int, target: int) -> None:
    # Each premise that turns out to be enough is learnt on the way, the smallest last.
    minimal(list(members(premise)), lambda part: bool(knowledge.follows(bitset(part), 1 << target)))


def _largest(rules: Implications, closed: int, without: int) -> int:
    for attribute in members(rules.everything & ~closed):
        wider = rules.closure(closed | 1 << attribute)
        if not wider >> without & 1:
            closed = wider
    return closed


def needed(knowledge: Knowledge) -> list[Answer]:
    """The answers, less those whose implication follows from the ontology and the others. Newer ones go first."""
    scope = knowledge.scope
    stated = [(answer, rule) for answer in knowledge.answers if (rule := confirmed(scope, answer))]
    rest = [answer for answer in knowledge.answers if not confirmed(scope, answer)]
    general = [axiom for answer in rest for axiom in answer.axioms if not isinstance(axiom, m.Assertion)]
    background = (rule for axiom in general for rule in scope.as_rules(axiom) if rule)
    rules = Implications(scope.rules.size, [*(rule for _, rule in stated), *scope.rules.rules, *background])
    terminology = knowledge.reasoner.terminology(scope.setting.theory.union(general), scope.expressions)
    dropped = 0
    for index, (answer, (premise, conclusion)) in reversed(list(enumerate(stated))):
        without = dropped | 1 << index
        redundant = conclusion & ~rules.closure(premise, without=without) == 0
        if not redundant and not knowledge.self_contained:
            others = (other.axioms for place, (other, _) in enumerate(stated) if not without >> place & 1)
            redundant = knowledge.reasoner.entails(terminology.union(*others), answer.axioms[0])
        if redundant:
            dropped = without
    return [answer for index, (answer, _) in enumerate(stated) if not dropped >> index & 1] + rest


def exported(knowledge: Knowledge, answer: Answer) -> tuple[m.LogicalAxiom, ...]:
    """An answer's axioms. In an ontology of classes, as a curator writes them: one parent each, and DisjointClasses."""
    scope, rule = knowledge.scope, confirmed(knowledge.scope, answer)
    if not rule or not scope.uses_classes:
        return answer.axioms
    premise, conclusion = rule
    if not premise or not knowledge.told.closure(premise) & scope.impossible:
        return tuple(scope.axiom(premise, 1 << attribute) for attribute in members(conclusion))
    sides = tuple(scope.expressions[attribute] for attribute in members(premise))
    return (m.DisjointClasses(sides) if len(sides) == 2 else scope.axiom(premise, scope.impossible),)
