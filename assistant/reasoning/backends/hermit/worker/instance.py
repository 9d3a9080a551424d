"""HermiT, loaded with one theory."""

from __future__ import annotations

import os
from collections.abc import Collection
from typing import Any

from jpype import JArray, JClass

from assistant.owl import model as m
from assistant.reasoning.backends.hermit.worker.owlapi import MANAGER, HashSet, build

Arrays = JClass("java.util.Arrays")
Objects = JArray(JClass("java.lang.Object"))
HermiT = JClass("org.semanticweb.HermiT.Reasoner")
Configuration = JClass("org.semanticweb.HermiT.Configuration")
TimeOut = JClass("org.semanticweb.owlapi.reasoner.TimeOutException")
TASK = JClass("org.semanticweb.HermiT.tableau.ReasoningTaskDescription").isABoxSatisfiable()

LARGE_MODEL = int(os.environ.get("ONTOTALK_LARGE_MODEL", "1000"))
"""In nodes. The tests set it to 0."""
NODES_PER_INDIVIDUAL = LARGE_MODEL // 100
SCOUT_MILLISECONDS = 1500


class Instance:
    """Where parts have parts, as in OBO anatomies, HermiT's models run to many thousands of nodes.

    Once that is seen, a scout goes first: a second HermiT that reuses one node for each class. A model
    that it finds is a model. Whenever it finds none, the first HermiT decides.
    """

    large_models_seen = False
    """The theories that one worker gets are much alike, so later ones have a scout from the start."""

    def __init__(self, axioms: Collection[m.LogicalAxiom]) -> None:
        self._ontology = MANAGER.createOntology(HashSet(Arrays.asList(Objects(list(map(build, axioms))))))
        try:
            self.reasoner = HermiT(_configuration(), self._ontology)
        except Exception:
            MANAGER.removeOntology(self._ontology)
            raise
        self.has_keys = any(isinstance(axiom, m.HasKey) for axiom in axioms)
        self.tableau = self.reasoner.getTableau()
        """The one that holds the last model."""
        clauses = self.reasoner.getDLOntology()
        self._large_model = LARGE_MODEL + NODES_PER_INDIVIDUAL * clauses.getAllIndividuals().size()
        self.has_nominals = bool(clauses.hasNominals())
        self._may_scout = not self.has_nominals
        self._scout: Any = None

    def satisfiable(self, positive: Any, negative: Any, abox: bool, nodes: Any = None) -> bool:
        arguments = (abox, False, positive, negative, None, None, nodes, TASK)
        if self._may_scout and Instance.large_models_seen:
            configuration = _configuration()
            configuration.existentialStrategyType = Configuration.ExistentialStrategyType.INDIVIDUAL_REUSE
            configuration.blockingSignatureCacheType = Configuration.BlockingSignatureCacheType.NOT_CACHED
            configuration.individualTaskTimeout = SCOUT_MILLISECONDS
            self._scout, self._may_scout = HermiT(configuration, self._ontology), False
        if self._scout is not None:
            self.tableau = self._scout.getTableau()
            try:
                if self.tableau.isSatisfiable(*arguments):
                    return True
            except TimeOut:
                self._dismiss_scout()
                Instance.large_models_seen = False
        self.tableau = self.reasoner.getTableau()
        result = bool(self.tableau.isSatisfiable(*arguments))
        if self._may_scout and self.tableau.getNumberOfNodesInTableau() > self._large_model:
            Instance.large_models_seen = True
        return result

    def interrupt(self) -> None:
        for reasoner in (self.reasoner, self._scout):
            if reasoner is not None:
                reasoner.interrupt()

    def dispose(self) -> None:
        self.reasoner.dispose()
        self._dismiss_scout()
        MANAGER.removeOntology(self._ontology)

    def _dismiss_scout(self) -> None:
        if self._scout is not None:
            self._scout.dispose()
            self._scout = None


def _configuration() -> Any:
    configuration = Configuration()
    configuration.ignoreUnsupportedDatatypes = True
    configuration.throwInconsistentOntologyException = False
    return configuration
