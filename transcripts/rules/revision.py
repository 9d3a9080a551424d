"""A revision approves what is entailed, and declines what would have an unwanted consequence."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from assistant.conversation.answers import Answer, AxiomQuestion, No, itemised
from assistant.conversation.setting import Setting
from assistant.dialogues.revision.answers import Confirmed, Drawn, Group, Related, Sample
from assistant.errors import OutsideDL
from assistant.owl import candidates
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.admission import Admission
from assistant.reasoning.layers import is_exposed
from assistant.reasoning.theory import Theory
from transcripts.neighbourhoods import Neighbourhoods
from transcripts.rules.base import Answers, Rules, Support, confirmed, denied, is_about


class RevisionRules(Rules):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        proposed = [item for _, file in setting.axiom_files("candidates") for item in file.items]
        self.proposed = {item.axiom: item for item in proposed}
        self.without_logic = {item.axiom for item in proposed if not item.logical}
        self.candidates = self.proposed.keys() - self.without_logic
        self._admission = Admission(self.reasoner, setting.theory, self.candidates)
        negated = {item.axiom for item in proposed if item.negated and item.logical}
        self.unwanted = {
            item.axiom for _, file in setting.axiom_files("unwanted") for item in file.items if item.logical
        }
        self.unwanted |= negated - self._admission.entailed(setting.theory, (), negated)
        self.rivals: dict[m.LogicalAxiom, set[m.LogicalAxiom]] = defaultdict(set)
        """Among the mappings without logic. Any other two rivals entail something that is unwanted."""
        merges = set()
        for first, second, _, merge in candidates.rivalries(proposed) if setting.options["one_to_one"] else ():
            if merge:
                merges.add(merge)
            else:
                self.rivals[first].add(second)
                self.rivals[second].add(first)
        self.unwanted |= merges - self.reasoner.entailed(setting.theory, merges)
        named = {entity for axiom in self.candidates for entity in axiom.signature if isinstance(entity, m.Class)}
        classes = named.union(setting.ontology.classes) - setting.health.unsatisfiable - {m.THING, m.NOTHING}
        self.emptied = {cls.iri: m.SubClassOf(cls, m.NOTHING) for cls in classes}

    def objection(self, answer: Answer, answers: Answers) -> str:
        question, response = answer.question, answer.response
        if isinstance(question, Group) and isinstance(response, Confirmed):
            decided = {a for other in answers if other is not answer and other.definite for a in other.question.axioms}
            if not decided.isdisjoint(question.axioms):
                return "has a member that another answer decides"
            return "" if self.proposed.keys() >= set(question.axioms) else "has a member that is no candidate"
        if isinstance(question, Sample) and isinstance(response, Drawn):
            return "" if self.proposed.keys() >= set(question.drawn) else "draws what is no candidate"
        if isinstance(question, AxiomQuestion) and isinstance(response, Related):
            item = self.proposed.get(question.axiom)
            instead = candidates.related(item, response.relation) if item and candidates.pair_of(item) else None
            fits = instead and response.axiom == (instead.axiom if instead.logical else None)
            return "" if fits else "does not relate the two terms of a proposed mapping"
        return "" if is_about(answer, self.proposed) else "is no plain answer about one of the candidates"

    def _logical(self, answers: Answers) -> Answers:
        return [part for part in itemised(answers) if part.question.axiom not in self.without_logic]

    def conflict(self, answers: Answers, sound: Answers) -> str:
        approved = self.without_logic.intersection(confirmed(answers)) if self.without_logic else set()
        for part in itemised(answers) if approved else ():
            axiom = part.question.axiom
            if axiom in approved and (isinstance(part.response, No) or self.rivals.get(axiom, set()) & approved):
                return f"{self.quoted(axiom)} is approved, though it is declined or has an approved rival"
        answers, sound = self._logical(answers), self._logical(sound)
        given, refused = confirmed(answers), denied(answers)
        theory = self.setting.theory.union(given)
        if self._admission.outside_dl(given):
            return "the ontology is outside OWL 2 DL"
        if not self.reasoner.consistent(theory):
            return "the ontology is inconsistent"
        # What the sound answers do not entail can only follow through an axiom that they lack.
        new = given.keys() - confirmed(sound).keys()
        suspects = self._reached(theory, new, [*self.unwanted, *refused]) | (refused.keys() - denied(sound).keys())
        found = self._admission.entailed(theory, given, suspects)
        return f"{self.quoted(min(found))} follows, which is declined or unwanted" if found else ""

    def derive(self, claims: Mapping[m.LogicalAxiom, str], answers: Answers) -> dict[m.LogicalAxiom, Support]:
        """What follows from a part of the theory follows from all of it, so a small part is tried first."""
        found: dict[m.LogicalAxiom, Support] = {}
        for axiom in (axiom for axiom in claims if axiom in self.without_logic and claims[axiom] == "declined"):
            beaten_by = {n for rival, n in confirmed(answers).items() if rival in self.rivals.get(axiom, ())}
            if beaten_by or self.proposed[axiom].negated:
                found[axiom] = frozenset(beaten_by)
        answers = self._logical(answers)
        given, refused = confirmed(answers), denied(answers)
        theory = Neighbourhoods(self.reasoner, self.setting.theory.union(given))
        approved: list[m.LogicalAxiom] = []
        for axiom in filter(self.candidates.__contains__, claims):
            if claims[axiom] == "declined":
                support = self._harm(theory, axiom, given, refused)
            elif self._admission.bars([*given, *approved], axiom):
                support = None
            else:
                approved += [axiom] * profile.concerns_roles(axiom)
                parts = (
                    part
                    for part in (theory.around(axiom), theory.whole)
                    if self._admission.entailed(part, given, [axiom])
                )
                support = next((self.support(part, axiom, given) for part in parts), None)
            if support is not None:
                found[axiom] = support
        return found

    def _harm(
        self,
        theory: Neighbourhoods,
        axiom: m.LogicalAxiom,
        given: Mapping[m.LogicalAxiom, int],
        refused: Mapping[m.LogicalAxiom, int],
    ) -> Support:
        """The answers with which the axiom does harm. None if it does none."""
        if axiom in self.unwanted:
            return frozenset()
        if self._admission.bars(given, axiom):
            return frozenset(number for other, number in given.items() if profile.concerns_roles(other))
        for part, suspects in self._suspects(theory, axiom, [*self.unwanted, *refused]):
            try:
                found = self._admission.entailed(part, [*given, axiom], suspects)
            except OutsideDL:
                return frozenset(given.values())
            if found:
                goal = min(found, key=lambda goal: (goal in refused, goal))
                return self.support(part, goal, given).union([refused[goal]] if goal in refused else [])
        return None

    def _suspects(
        self, theory: Neighbourhoods, axiom: m.LogicalAxiom, unwanted: list[m.LogicalAxiom]
    ) -> Iterator[tuple[Theory, set[m.LogicalAxiom]]]:
        """Ever wider searches, each a theory with the axiom in it and what must not follow from that."""
        near = theory.around(axiom) | {axiom}
        names = frozenset().union(*(other.signature for other in near))
        emptied = (self.emptied[entity.iri] for entity in axiom.signature if entity.iri in self.emptied)
        yield near, {m.INCONSISTENCY, *emptied, *(other for other in unwanted if other.signature <= names)}
        whole = theory.whole | {axiom}
        yield whole, {m.INCONSISTENCY, *self._reached(whole, [axiom], unwanted)}
        yield whole, {*self.emptied.values(), *unwanted}

    def _reached(
        self, theory: Theory, new: Collection[m.LogicalAxiom], unwanted: list[m.LogicalAxiom]
    ) -> set[m.LogicalAxiom]:
        """The unwanted consequences whose module may hold one of the new axioms."""
        reach: set[str] = set()
        for axiom in new:
            if (affected := self.reasoner.affected(theory, axiom)) is None:
                return {*self.emptied.values(), *unwanted}
            reach |= affected
        exposed = (x for x in unwanted if x in new or is_exposed(x, reach))
        return {*(self.emptied[iri] for iri in reach & self.emptied.keys()), *exposed} if new else set()


RULES = RevisionRules
