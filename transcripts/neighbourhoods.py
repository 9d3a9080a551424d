"""The small part of a theory that is most likely to entail an axiom. With many assertions, a module is not small."""

from __future__ import annotations

from collections import defaultdict

from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory


class Neighbourhoods:
    def __init__(self, reasoner: Reasoner, whole: Theory) -> None:
        self.reasoner = reasoner
        self.whole = whole
        self._assertions: dict[m.Term, list[m.LogicalAxiom]] = defaultdict(list)
        assertions = [axiom for axiom in whole if isinstance(axiom, m.Assertion)]
        for axiom in assertions:
            for individual in (entity for entity in axiom.signature if isinstance(entity, m.NamedIndividual)):
                self._assertions[individual].append(axiom)
        self._rest = whole.difference(assertions)

    def around(self, axiom: m.LogicalAxiom) -> Theory:
        """What is asserted of the axiom's individuals, and what the terminology says of the names in all that."""
        asserted = [other for entity in axiom.signature for other in self._assertions.get(entity, ())]
        return self.reasoner.module(self._rest, [axiom, *asserted]).union(asserted)
