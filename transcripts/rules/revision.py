"""A revision approves what is entailed, and declines what would have an unwanted consequence."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping

from assistant.dialogue.answers import Answer
from assistant.dialogue.setting import Setting
from assistant.errors import OutsideDL
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.backend import Theory
from assistant.reasoning.locality import symbols
from transcripts.rules.base import Answers, Rules, Support, confirmed, denied, is_about


class RevisionRules(Rules):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        proposed = [item for _, file in setting.axiom_files("candidates") for item in file.items]
        self.candidates = {item.axiom for item in proposed}
        self._about_roles = frozenset(filter(profile.concerns_roles, setting.theory))
        negated = {item.axiom for item in proposed if item.negated}
        self.unwanted = {item.axiom for _, file in setting.axiom_files("unwanted") for item in file.items}
        self.unwanted |= negated - self._entailed(setting.theory, (), negated)
        named = {entity for axiom in self.candidates for entity in axiom.signature if isinstance(entity, m.Class)}
        classes = named.union(setting.ontology.classes) - setting.health.unsatisfiable - {m.THING, m.NOTHING}
        self.emptied = {cls.iri: m.SubClassOf(cls, m.NOTHING) for cls in classes}

    def objection(self, answer: Answer, answers: Answers) -> str:
        return "" if is_about(answer, self.candidates) else "is no plain answer about one of the candidates"

    def conflict(self, answers: Answers, sound: Answers) -> str:
        given, refused = confirmed(answers), denied(answers)
        theory = self.setting.theory.union(given)
        if self._outside_dl(given):
            return "the ontology is outside OWL 2 DL"
        if not self.reasoner.consistent(theory):
            return "the ontology is inconsistent"
        # What the sound answers do not entail can only follow through an axiom that they lack.
        new = given.keys() - confirmed(sound).keys()
        suspects = self._reached(theory, new, [*self.unwanted, *refused]) | (refused.keys() - denied(sound).keys())
        found = self._entailed(theory, given, suspects)
        return f"{self.quoted(min(found))} follows, which is declined or unwanted" if found else ""

    def derive(self, claims: Mapping[m.LogicalAxiom, str], answers: Answers) -> dict[m.LogicalAxiom, Support]:
        given, refused = confirmed(answers), denied(answers)
        theory = self.setting.theory.union(given)
        claimed = {axiom: verdict for axiom, verdict in claims.items() if axiom in self.candidates}
        entailed = self._entailed(theory, given, (axiom for axiom in claimed if claimed[axiom] == "approved"))
        found: dict[m.LogicalAxiom, Support] = {axiom: self.support(theory, axiom, given) for axiom in entailed}
        for axiom in (axiom for axiom in claimed if claimed[axiom] == "declined"):
            if (support := self._harm(theory | {axiom}, axiom, given, refused)) is not None:
                found[axiom] = support
        return found

    def _harm(
        self,
        theory: Theory,
        axiom: m.LogicalAxiom,
        given: Mapping[m.LogicalAxiom, int],
        refused: Mapping[m.LogicalAxiom, int],
    ) -> Support:
        """The answers with which the axiom does harm. None if it does none."""
        if axiom in self.unwanted:
            return frozenset()
        if profile.concerns_roles(axiom) and self._outside_dl([*given, axiom]):
            return frozenset(number for other, number in given.items() if profile.concerns_roles(other))
        for suspects in self._suspects(theory, axiom, [*self.unwanted, *refused]):
            try:
                found = self._entailed(theory, [*given, axiom], suspects)
            except OutsideDL:
                return frozenset(given.values())
            if found:
                goal = min(found, key=lambda goal: (goal in refused, goal))
                return self.support(theory, goal, given).union([refused[goal]] if goal in refused else [])
        return None

    def _suspects(
        self, theory: Theory, axiom: m.LogicalAxiom, unwanted: list[m.LogicalAxiom]
    ) -> Iterator[set[m.LogicalAxiom]]:
        """The harm is usually close to the axiom, where it is found much sooner."""
        near = {self.emptied[entity.iri] for entity in axiom.signature if entity.iri in self.emptied}
        yield near | {other for other in unwanted if not other.signature.isdisjoint(axiom.signature)}
        yield {m.INCONSISTENCY, *self._reached(theory, [axiom], unwanted)}
        yield {*self.emptied.values(), *unwanted}

    def _reached(
        self, theory: Theory, new: Collection[m.LogicalAxiom], unwanted: list[m.LogicalAxiom]
    ) -> set[m.LogicalAxiom]:
        """The unwanted consequences whose module may hold one of the new axioms."""
        reach: set[str] = set()
        for axiom in new:
            if (affected := self.reasoner.affected(theory, axiom)) is None:
                return {*self.emptied.values(), *unwanted}
            reach |= affected
        exposed = (x for x in unwanted if isinstance(x, m.Assertion) or x in new or not reach.isdisjoint(symbols(x)))
        return {*(self.emptied[iri] for iri in reach & self.emptied.keys()), *exposed} if new else set()

    def _outside_dl(self, axioms: Iterable[m.LogicalAxiom]) -> bool:
        relevant = frozenset(filter(profile.concerns_roles, axioms))
        return bool(relevant and profile.violations(self._about_roles | relevant))

    def _entailed(self, theory: Theory, given: Collection[m.LogicalAxiom], axioms: Iterable[m.LogicalAxiom]) -> Theory:
        """An axiom that OWL 2 DL does not allow beside the theory cannot be asked, and does not follow."""
        allowed = (axiom for axiom in axioms if not (profile.needs_simple(axiom) and self._outside_dl([*given, axiom])))
        return self.reasoner.entailed(theory, allowed)
