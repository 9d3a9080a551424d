"""The paper's definitions, taken literally."""

from assistant.conversation.answers import No, Yes, itemised
from assistant.owl import model as m


class Definitions:
    def __init__(self, reasoner, position):
        workload, answers = position.workload, itemised(position.state.answers)
        self.reasoner = reasoner
        answers = [answer for answer in answers if answer.question.axiom not in workload.without_logic]
        self.candidates = [axiom for axiom in workload.candidates if axiom not in workload.without_logic]
        base = position.setting.theory
        self.approved = base | {a.question.axiom for a in answers if a.response == Yes()}
        classes = {e for axiom in (*base, *self.candidates) for e in axiom.signature if isinstance(e, m.Class)}
        satisfiable = classes - reasoner.unsatisfiable(base, classes)
        self.unwanted = {m.INCONSISTENCY, *workload.unwanted, *(m.SubClassOf(cls, m.NOTHING) for cls in satisfiable)}
        self.unwanted |= {a.question.axiom for a in answers if a.response == No()}

    def harmful(self, *axioms):
        return bool(self.reasoner.entailed(self.approved.union(axioms), self.unwanted))

    def closure(self):
        approved = self.reasoner.entailed(self.approved, self.candidates)
        declined = {axiom for axiom in self.candidates if axiom not in approved and self.harmful(axiom)}
        return {"approved": approved, "declined": declined, "open": set(self.candidates) - approved - declined}

    def space(self, open_axioms):
        """E and C as sets of pairs."""
        entails = {(a, b) for a in open_axioms for b in self.reasoner.entailed(self.approved | {a}, open_axioms)}
        conflicts = {(a, b) for a in open_axioms for b in open_axioms if a < b and self.harmful(a, b)}
        return entails, conflicts | {(b, a) for a, b in conflicts}
