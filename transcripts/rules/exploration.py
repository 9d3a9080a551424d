"""An exploration stays consistent, its counterexamples refute, and it passes over only what is entailed."""

from __future__ import annotations

from collections.abc import Mapping

from assistant.conversation import answers as a
from assistant.dialogues.exploration.answers import (
    Challenge,
    Counterexample,
    Denial,
    ImplicationQuestion,
    Impossible,
    Presumptions,
    Stated,
    YesOnly,
)
from assistant.dialogues.exploration.group_answers import AllDisjoint, Disjointness
from assistant.owl import model as m
from transcripts.rules.base import Answers, Rules, Support, confirmed

TAKEN: dict[type[a.Question], tuple[type[a.Response], ...]] = {
    ImplicationQuestion: (a.Yes, YesOnly, Impossible, Counterexample, AllDisjoint, a.Skip, a.Unknown),
    Stated: (a.Yes, Denial, AllDisjoint, a.Skip, a.Unknown),
    Disjointness: (AllDisjoint, a.Yes, a.Skip, a.Unknown),
    Presumptions: (Challenge,),
}


def _witness(answer: a.Answer) -> m.NamedIndividual | None:
    """The individual that an answer makes up, which has to be new."""
    match answer.response:
        case Counterexample(individual, member_of=m.Class()) | Denial(m.NamedIndividual() as individual):
            return individual
    return None


class ExplorationRules(Rules):
    def objection(self, answer: a.Answer, answers: Answers) -> str:
        question, response = answer.question, answer.response
        if not isinstance(response, TAKEN[type(question)]):
            return "is not one that an exploration takes"
        if isinstance(response, AllDisjoint) and not answer.axioms:
            return "makes nothing disjoint"
        if witness := _witness(answer):
            others = (axiom for other in answers if other.number < answer.number for axiom in other.axioms)
            if self.setting.names.knows(witness) or any(witness in axiom.signature for axiom in others):
                return "takes a known individual for some member of a class"
        if not isinstance(question, ImplicationQuestion):
            return ""
        if isinstance(response, YesOnly) and not set(response.attributes) <= set(question.conclusion):
            return "confirms what was not asked"
        if isinstance(response, Counterexample) and set(response.lacks).isdisjoint(question.conclusion):
            lacking = m.ClassAssertion(m.negation(a.all_of(question.conclusion)), response.individual)
            if not self.reasoner.entails(self.setting.theory.union(confirmed(answers)), lacking):
                return f"gives the counterexample {response.name}, which refutes nothing"
        return ""

    def conflict(self, answers: Answers, sound: Answers) -> str:
        consistent = self.reasoner.consistent(self.setting.theory.union(confirmed(answers)))
        return "" if consistent else "the ontology is inconsistent"

    def derive(self, claims: Mapping[m.LogicalAxiom, str], answers: Answers) -> dict[m.LogicalAxiom, Support]:
        given = confirmed(answers)
        theory = self.setting.theory.union(given)
        entailed = self.reasoner.entailed(theory, (axiom for axiom in claims if claims[axiom] == "approved"))
        return {axiom: self.support(theory, axiom, given) for axiom in entailed}


RULES = ExplorationRules
