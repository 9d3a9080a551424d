"""How likely an axiom is to be the false one, before any answer. It only orders the questions, and decides nothing."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from assistant.conversation.setting import Setting
from assistant.owl import loading
from assistant.owl import model as m
from assistant.reasoning.theory import Axioms
from assistant.reasoning.victims import Victim

FAULT_ODDS = 0.03
"""For an axiom with nothing special about it."""
MOST_ODDS = 0.5

Sign = tuple[float, str]
"""What it multiplies the odds by, and what to say of it."""

# The constructs that Rector et al. (OWL Pizzas, 2004) saw people mistake.
_MISREAD: dict[type[m.Term], str] = {
    m.ObjectAllValuesFrom: "“only”",
    m.DataAllValuesFrom: "“only”",
    m.ObjectComplementOf: "“not”",
    m.ObjectMaxCardinality: "a number",
    m.ObjectExactCardinality: "a number",
    m.DataMaxCardinality: "a number",
    m.DataExactCardinality: "a number",
    m.ObjectPropertyDomain: "a domain",
    m.DataPropertyDomain: "a domain",
    m.ObjectPropertyRange: "a range",
    m.DataPropertyRange: "a range",
    m.FunctionalObjectProperty: "“at most one”",
    m.InverseFunctionalObjectProperty: "“at most one”",
    m.FunctionalDataProperty: "“at most one”",
    m.SymmetricObjectProperty: "symmetry",
    m.EquivalentClasses: "an equivalence",
    m.DisjointClasses: "disjointness",
}


class Suspicion:
    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self.earlier = next((source.name for source in setting.sources if source.role == "since"), "")
        """The name of the file that --since gave."""

    @cached_property
    def new(self) -> Axioms:
        """What the earlier version lacks. Imports that it did not bring along are taken to be as they are now."""
        setting = self._setting
        if not self.earlier:
            return frozenset()
        old = [replace(s, role="import" if s.iri else "input") for s in setting.sources if s.role == "since"]
        brought = {source.iri for source in old}
        old += [source for source in setting.sources if source.role == "import" and source.iri not in brought]
        setting.reasoner.pulse(f"Reading {self.earlier}")
        return setting.ontology.axioms - loading.load(old, progress=setting.reasoner.pulse).axioms

    def tier(self, axiom: m.LogicalAxiom) -> tuple[bool, bool]:
        """No axiom is asked about before those of a lower tier."""
        return axiom not in self.new, bool(self._setting.ontology.imports_stating(axiom))

    def odds(self, axiom: m.LogicalAxiom, roots: Collection[Victim]) -> float:
        odds = FAULT_ODDS
        for factor, _ in self.signs(axiom, roots):
            odds *= factor
        return min(odds, MOST_ODDS)

    def signs(self, axiom: m.LogicalAxiom, roots: Collection[Victim]) -> list[Sign]:
        names, signs = self._setting.names, list[Sign]()
        if axiom in self.new:
            signs.append((4, f"{self.earlier} does not have it"))
        if self._setting.ontology.imports_stating(axiom):
            signs.append((0.2, "it is imported"))
        subjects = axiom.parts if axiom.unordered else [next(axiom.parts)]
        if about := [part for part in subjects if isinstance(part, m.Entity) and part in roots]:
            signs.append((3, f"it is about a root cause ({names.label(about[0])})"))
        if construct := next((_MISREAD[type(term)] for term in axiom.walk() if type(term) in _MISREAD), ""):
            signs.append((2, f"{construct} often says more than was meant"))
        match axiom:
            case m.SubClassOf(m.Class() as sub, m.Class() as sup) if self._words(sub) & self._words(sup):
                signs.append((0.3, "the two names have a word in common"))
        return signs

    def _words(self, cls: m.Class) -> set[str]:
        words = re.findall(r"[A-Z]?[^\W\d_A-Z]{3,}", self._setting.names.plain(cls))
        return {word.lower().removesuffix("s") for word in words}
