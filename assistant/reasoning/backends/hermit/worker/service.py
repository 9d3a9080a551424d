"""The worker's operations, on a few warm HermiT instances."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Sequence
from typing import Any

from jpype import JArray, JClass

from assistant.owl import model as m
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.backends.hermit.worker.instance import Instance
from assistant.reasoning.backends.hermit.worker.owlapi import MANAGER, HashSet, build
from assistant.reasoning.backends.hermit.worker.tableau import Tableau

Arrays = JClass("java.util.Arrays")
Objects = JArray(JClass("java.lang.Object"))
REFUSALS = (
    JClass("java.lang.IllegalArgumentException"),
    JClass("org.semanticweb.HermiT.datatypes.MalformedLiteralException"),
    JClass("org.semanticweb.HermiT.datatypes.UnsupportedFacetException"),
    JClass("org.semanticweb.HermiT.datatypes.UnsupportedDatatypeException"),
    ValueError,
)
WARM_INSTANCES = 6


class Service:
    def __init__(self) -> None:
        self.axioms: dict[int, m.LogicalAxiom] = {}
        self.built: dict[int, Any] = {}
        self.instances: OrderedDict[tuple[int, ...], Instance] = OrderedDict()
        self.current: Any = None
        self.number = 0
        self.cancelled = 0

    def handle(self, number: int, operation: str, arguments: tuple[Any, ...]) -> tuple[str, object]:
        new, theory, *rest = arguments
        self.axioms.update(new)
        self.number = number
        try:
            self.current = self._instance(theory)
            return "ok", getattr(self, operation)(*rest)
        except Exception as error:
            if spoilt := self.instances.pop(theory, None):  # It may have stopped half-way through a change of state.
                spoilt.dispose()
            if self.cancelled == number:
                return "cancelled", None
            message = error.getMessage() if hasattr(error, "getMessage") else None
            return "refused" if isinstance(error, REFUSALS) else "failed", str(message or error)
        finally:
            self.current = None

    def interrupt(self, number: int) -> None:
        self.cancelled = number
        current = self.current
        if current is not None and self.number == number:
            current.interrupt()

    def _instance(self, theory: tuple[int, ...]) -> Instance:
        if theory not in self.instances:
            for key in theory:
                if key not in self.built:
                    self.built[key] = build(self.axioms[key])
            ontology = MANAGER.createOntology(HashSet(Arrays.asList(Objects([self.built[key] for key in theory]))))
            try:
                self.instances[theory] = Instance(ontology)
            except Exception:
                MANAGER.removeOntology(ontology)
                raise
            if len(self.instances) > WARM_INSTANCES:
                self.instances.popitem(last=False)[1].dispose()
        self.instances.move_to_end(theory)
        return self.instances[theory]

    def satisfiable(self, tests: Sequence[Sequence[Fact]]) -> list[bool]:
        tableau = Tableau(self.current)
        return [tableau.satisfiable(facts) for facts in tests]

    def memberships(self, *arguments: Any) -> list[Membership]:
        return Tableau(self.current).memberships(*arguments)

    def entails(self, axiom: m.LogicalAxiom) -> bool:
        return bool(self.current.reasoner.isEntailed(build(axiom)))

    def subsumers(self, classes: Sequence[m.Class]) -> list[list[str]]:
        result = []
        for cls in classes:
            if not self.current.reasoner.isSatisfiable(build(cls)):
                result.append([m.NOTHING.iri])
                continue
            above = self.current.reasoner.getSuperClasses(build(cls), False).getFlattened()
            equal = self.current.reasoner.getEquivalentClasses(build(cls)).getEntities()
            result.append([entity.toStringID() for entity in (*above, *equal)])
        return result
