"""Questions put straight to HermiT's tableau.

The OWL API front of HermiT clausifies a new ontology for every complex query. Facts about named
classes need none, which makes a test ten times cheaper, and the model that it leaves can be read.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from jpype import JArray, JClass

from assistant.owl.model import Class, Individual, NamedIndividual
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.backends.hermit.worker.instance import Instance
from assistant.reasoning.backends.hermit.worker.owlapi import HashSet, build

Atom = JClass("org.semanticweb.HermiT.model.Atom")
Concept = JClass("org.semanticweb.HermiT.model.AtomicConcept")
NegatedConcept = JClass("org.semanticweb.HermiT.model.AtomicNegationConcept")
JavaIndividual = JClass("org.semanticweb.HermiT.model.Individual")
HashMap = JClass("java.util.HashMap")
Terms = JArray(JClass("org.semanticweb.HermiT.model.Term"))
WHOLE_TABLE = JClass("org.semanticweb.HermiT.tableau.ExtensionTable$View").TOTAL
SOMETHING = JavaIndividual.createAnonymous("ontotalk-something")

Profile = frozenset[tuple[str, bool]]
"""What holds of an individual before any choice is made: class IRIs, each true or false."""


@lru_cache(maxsize=200_000)
def node_name(individual: Individual | None) -> Any:
    if individual is None:
        return SOMETHING
    if isinstance(individual, NamedIndividual):
        return JavaIndividual.create(individual.iri)
    return JavaIndividual.createAnonymous(build(individual).getID().toString())


@lru_cache(maxsize=200_000)
def atom(individual: Individual | None, iri: str) -> Any:
    return Atom.create(Concept.create(iri), Terms([node_name(individual)]))


class Tableau:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def satisfiable(self, facts: Iterable[Fact]) -> bool:
        return self._run((individual, cls.iri, holds) for individual, cls, holds in facts)

    def _run(self, facts: Iterable[tuple[Individual | None, str, bool]], abox: bool = True, nodes: Any = None) -> bool:
        positive, negative = HashSet(), HashSet()
        for individual, iri, holds in facts:
            (positive if holds else negative).add(atom(individual, iri))
        return self.instance.satisfiable(positive, negative, abox, nodes)

    def memberships(
        self, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> list[Membership]:
        """One model leaves a single candidate for each cell. Try to falsify the candidates, many at a time."""
        alike: dict[tuple[Profile, frozenset[str]], list[Individual]] = defaultdict(list)
        for individual, reading in zip(individuals, self._read_model(individuals), strict=True):
            alike[reading].append(individual)
        result = []
        for cls in classes:
            found: dict[bool, set[Individual]] = {True: set(), False: set()}
            doubtful: dict[bool, list[Individual]] = {True: [], False: []}
            for (profile, true_in_model), group in alike.items():
                holds = cls.iri in true_in_model
                if not holds and not negative:
                    continue
                local = [*((None, *fact) for fact in profile), (None, cls.iri, not holds)]
                if (cls.iri, holds) in profile or not self._run(local, abox=False):
                    found[holds].update(group)
                else:
                    doubtful[holds] += group
            for holds, group in doubtful.items():
                found[holds].update(self._entailed(group, cls, holds))
            result.append((frozenset(found[True]), frozenset(found[False])))
        return result

    def _entailed(self, group: list[Individual], cls: Class, holds: bool) -> list[Individual]:
        if not group or self.satisfiable((individual, cls, not holds) for individual in group):
            return []
        if len(group) == 1:
            return group
        half = len(group) // 2
        return self._entailed(group[:half], cls, holds) + self._entailed(group[half:], cls, holds)

    def _read_model(self, individuals: Sequence[Individual]) -> list[tuple[Profile, frozenset[str]]]:
        nodes = HashMap()
        for individual in individuals:
            nodes.put(node_name(individual), None)
        thing = Concept.THING.getIRI()
        if not self._run(((individual, thing, True) for individual in individuals), nodes=nodes):
            raise ValueError("the ontology is inconsistent")
        labels = self._labels()
        readings = []
        for individual in individuals:
            node = nodes.get(node_name(individual))
            label = labels[node.getCanonicalNode().getNodeID()]
            merged_by_choice = not node.getCanonicalNodeDependencySet().isEmpty()
            profile = frozenset((iri, holds) for iri, holds, certain in label if certain and not merged_by_choice)
            readings.append((profile, frozenset(iri for iri, holds, _ in label if holds)))
        return readings

    def _labels(self) -> dict[int, list[tuple[str, bool, bool]]]:
        """For each node of the model: class IRI, whether it holds, and whether that rests on no choice."""
        labels: dict[int, list[tuple[str, bool, bool]]] = defaultdict(list)
        table = self.instance.tableau.getExtensionManager().getBinaryExtensionTable()
        rows = table.createRetrieval([False, False], WHOLE_TABLE)
        row = rows.getTupleBuffer()
        rows.open()
        while not rows.afterLast():
            concept = row[0]
            holds = isinstance(concept, Concept)
            if holds or isinstance(concept, NegatedConcept):
                iri = (concept if holds else concept.getNegatedAtomicConcept()).getIRI()
                labels[row[1].getNodeID()].append((iri, holds, rows.getDependencySet().isEmpty()))
            rows.next()
        return labels
