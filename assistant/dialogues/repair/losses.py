"""What a repair does to the class hierarchy, and how much of that could be saved."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache

from assistant.dialogues.repair.search import Change, Search
from assistant.owl import model as m
from assistant.reasoning import stated, victims
from assistant.reasoning.classification import superclasses
from assistant.reasoning.theory import Axioms, Theory
from assistant.reasoning.victims import Victim

MOST_TRIED = 16


class Losses:
    """Shared by all positions of a session."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._reasoner = search.reasoner
        self._above: dict[tuple[m.Class, bool], frozenset[m.Class]] = {}
        self.lost = lru_cache(maxsize=32)(self._lost)

    def _lost(self, removed: Axioms, added: Axioms, whole: bool) -> tuple[m.SubClassOf, ...]:
        """The subsumptions between named classes that no longer follow, direct ones first.

        Unless `whole`, only those of the classes that the removed axioms are about. An empty class is below every
        class, which means nothing. For it only the stated superclasses count.
        """
        search, reasoner = self._search, self._reasoner
        reasoner.pulse("Working out what the repair changes in the class hierarchy")
        if whole:
            touched = [reasoner.affected(search.theory, axiom) if search.consistent else None for axiom in removed]
            classes = search.task.setting.ontology.classes
            examined = [c for c in classes if any(iris is None or c.iri in iris for iris in touched)]
            theory, rest = search.theory, Change(removed, added).made(search.theory)
        else:
            examined = sorted({cls for axiom in removed for cls, _ in stated.needs(axiom)} - {m.THING})
            both = reasoner.terminology(search.theory | added, examined)
            theory, rest = both - added, both - removed
        before, after = self._before(theory, examined, whole), stated.links(rest, stated.superclasses)
        doubtful = []
        for cls in examined:
            safe = {m.THING, *stated.reach(cls, after)}
            above = enumerate(stated.reach(cls, before))
            doubtful += [(distance, m.SubClassOf(cls, sup)) for distance, sup in above if sup not in safe]
        holding = reasoner.entailed(rest, [axiom for _, axiom in doubtful])
        ranked = sorted(doubtful, key=lambda entry: (entry[1] not in removed, entry[0], entry[1].text))
        return tuple(axiom for _, axiom in ranked if axiom not in holding)

    def worth_keeping(
        self, lost: Sequence[m.SubClassOf], change: Change, at_risk: Collection[Victim]
    ) -> list[m.SubClassOf]:
        """The most specific of those that could each be stated without striking any of these again."""
        theory, reasoner, gone = change.made(self._search.theory), self._reasoner, set(lost)
        part = reasoner.module(theory, {term for axiom in lost for term in axiom.parts})
        parents = stated.links(part, stated.superclasses)
        own = (
            axiom
            for axiom in lost
            if isinstance(axiom.sub, m.Class) and axiom not in change.removed and axiom not in change.unwanted
            if not any(m.SubClassOf(parent, axiom.sup) in gone for parent in parents.get(axiom.sub, ()))
        )
        found: list[m.SubClassOf] = []
        tried = 0
        for axiom in own:
            assert isinstance(axiom.sub, m.Class) and isinstance(axiom.sup, m.Class)
            if axiom.sup in stated.reach(axiom.sub, parents):
                continue
            if (tried := tried + 1) > MOST_TRIED:
                break
            among = list(dict.fromkeys((axiom.sub, *at_risk)))
            if not victims.struck(reasoner, reasoner.module(theory.union([axiom]), among), among):
                found.append(axiom)
                parents[axiom.sub].add(axiom.sup)
        return found

    def _before(self, theory: Theory, classes: list[m.Class], whole: bool) -> stated.Links:
        """The stated superclasses, and the inferred ones of these classes and of all that are above them."""
        search = self._search
        links = stated.links(theory, stated.superclasses)
        if not search.consistent:
            return links
        module = self._reasoner.terminology(theory, classes)
        if all(map(_is_plain, module)):
            return links
        named = {entity for axiom in module for entity in axiom.signature if isinstance(entity, m.Class)}
        healthy = named.union(classes).difference(search.lineage.struck, (m.THING, m.NOTHING))
        if missing := sorted((cls for cls in healthy if (cls, whole) not in self._above), key=str):
            found = superclasses(self._reasoner, theory, missing, complete=whole)
            self._above.update(((cls, whole), above) for cls, above in found.items())
        for cls in healthy:
            links[cls] |= self._above[cls, whole] - {m.THING, m.NOTHING}
        return links


def _is_plain(axiom: m.LogicalAxiom) -> bool:
    """From axioms like this, nothing follows for a satisfiable class but the stated superclasses."""
    between_names = all(isinstance(part, m.Class) for part in axiom.parts)
    if isinstance(axiom, m.SubClassOf):
        return between_names and axiom.sub != m.THING
    return between_names and isinstance(axiom, m.DisjointClasses)
