"""Questions put straight to HermiT's tableau.

The OWL API front of HermiT clausifies a new ontology for every complex query. Facts about named
classes need none, which makes a test ten times cheaper, and the model that it leaves can be read.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from jpype import JArray, JClass

from assistant.owl.model import NOTHING, THING, Class, Individual, NamedIndividual
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.backends.hermit.translation.helpers import HELPER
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
NAMED = Concept.INTERNAL_NAMED.getIRI()
HIDDEN = (HELPER, "internal:")

Claim = tuple[Individual | None, str, bool]
"""A fact, with the IRI for its class."""
Label = list[tuple[str, bool, bool]]
"""What a model says of one node: class IRI, whether it holds, and whether that rests on no choice."""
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
    def __init__(self, instance: Instance, pulse: Callable[[], None]) -> None:
        """`pulse` is called before each test."""
        self.instance = instance
        self._pulse = pulse

    def satisfiable(self, tests: Sequence[Sequence[Fact]]) -> Iterator[bool]:
        return (self._run((individual, cls.iri, holds) for individual, cls, holds in facts) for facts in tests)

    def subsumers(self, classes: Sequence[Class]) -> Iterator[list[str]]:
        """One model of a class leaves few candidates for its subsumers, so nothing needs to be classified."""
        return map(self._subsumers, classes)

    def _subsumers(self, cls: Class) -> list[str]:
        abox, member = self.instance.has_nominals, (None, cls.iri, True)
        nodes = HashMap()
        nodes.put(SOMETHING, None)
        if not self._run([member], abox, nodes):
            return [NOTHING.iri]
        certain, true_in_model = self._reading(nodes.get(SOMETHING))
        candidates = sorted(iri for iri in true_in_model - {cls.iri, THING.iri} if not iri.startswith(HIDDEN))
        doubtful: list[Claim] = [(None, iri, False) for iri in candidates if (iri, True) not in certain]
        found = [iri for _, iri, _ in self._impossible([member], doubtful, abox)]
        return found + [iri for iri in candidates if (iri, True) in certain]

    def _run(self, facts: Iterable[Claim], abox: bool = True, nodes: Any = None) -> bool:
        self._pulse()
        positive, negative = HashSet(), HashSet()
        for individual, iri, holds in facts:
            (positive if holds else negative).add(atom(individual, iri))
            if self.instance.has_keys and isinstance(individual, NamedIndividual):
                positive.add(atom(individual, NAMED))  # Keys bind it even if the theory does not mention it.
        return self.instance.satisfiable(positive, negative, abox, nodes)

    def memberships(
        self, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> Iterator[Membership]:
        """One model leaves a single candidate for each cell. Try to falsify the candidates, many at a time."""
        alike: dict[tuple[Profile, frozenset[str]], list[Individual]] = defaultdict(list)
        for individual, reading in zip(individuals, self._read_model(individuals), strict=True):
            alike[reading].append(individual)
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
                denials: list[Claim] = [(individual, cls.iri, not holds) for individual in group]
                found[holds].update(who for who, _, _ in self._impossible([], denials) if who)
            yield frozenset(found[True]), frozenset(found[False])

    def _impossible(self, given: list[Claim], claims: list[Claim], abox: bool = True) -> list[Claim]:
        """The claims that cannot hold, each with the given ones alone."""
        if not claims or self._run([*given, *claims], abox):
            return []
        if len(claims) == 1:
            return claims
        half = len(claims) // 2
        return self._impossible(given, claims[:half], abox) + self._impossible(given, claims[half:], abox)

    def _read_model(self, individuals: Sequence[Individual]) -> list[tuple[Profile, frozenset[str]]]:
        nodes = HashMap()
        for individual in individuals:
            nodes.put(node_name(individual), None)
        if not self._run(((individual, THING.iri, True) for individual in individuals), nodes=nodes):
            raise ValueError("the ontology is inconsistent")
        return [self._reading(nodes.get(node_name(individual))) for individual in individuals]

    def _reading(self, node: Any) -> tuple[Profile, frozenset[str]]:
        """What is certain of a node of the last model, and the classes that it has there."""
        label = self._label(node.getCanonicalNode())
        merged_by_choice = not node.getCanonicalNodeDependencySet().isEmpty()
        profile = frozenset((iri, holds) for iri, holds, certain in label if certain and not merged_by_choice)
        return profile, frozenset(iri for iri, holds, _ in label if holds)

    def _label(self, node: Any) -> Label:
        label: Label = []
        table = self.instance.tableau.getExtensionManager().getBinaryExtensionTable()
        rows = table.createRetrieval([False, True], WHOLE_TABLE)
        rows.getBindingsBuffer()[1] = node
        row = rows.getTupleBuffer()
        rows.open()
        while not rows.afterLast():
            concept = row[0]
            holds = isinstance(concept, Concept)
            if holds or isinstance(concept, NegatedConcept):
                iri = (concept if holds else concept.getNegatedAtomicConcept()).getIRI()
                label.append((iri, holds, rows.getDependencySet().isEmpty()))
            rows.next()
        return label
