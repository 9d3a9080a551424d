"""An ontology's state of health: what `ontotalk check` reports, and what every other command starts from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from assistant.errors import Inconsistent, Undetermined
from assistant.owl import minting
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.names import Names
from assistant.reasoning.backend import Theory
from assistant.reasoning.reasoner import Reasoner


@dataclass(frozen=True, eq=False)
class Health:
    ontology: Ontology
    names: Names
    reasoner: Reasoner
    theory: Theory
    """The axioms that are reasoned with."""
    outside: Mapping[m.LogicalAxiom, str]
    """The axioms that are outside OWL 2 DL, with the reason."""
    warnings: tuple[str, ...]
    untranslated: Mapping[m.LogicalAxiom, str] = field(default_factory=dict)
    """The axioms whose data the reasoner cannot read in full, with the reason. Results may then be incomplete."""

    @cached_property
    def consistent(self) -> bool:
        self.reasoner.pulse("Checking that the ontology is consistent")
        return self.reasoner.consistent(self.theory)

    @cached_property
    def unsatisfiable(self) -> frozenset[m.Class]:
        """Empty for an inconsistent ontology, where the question means nothing."""
        if not self.consistent:
            return frozenset()
        self.reasoner.pulse("Looking for classes that can have no members")
        return self.reasoner.unsatisfiable(self.theory, self.ontology.classes)

    @cached_property
    def unsatisfiable_if_known(self) -> frozenset[m.Class] | None:
        """For work that can go on without it. None if the reasoner could not tell."""
        try:
            return self.unsatisfiable
        except Undetermined:
            return None

    @cached_property
    def iris(self) -> frozenset[str]:
        return frozenset(entity.iri for entity in self.ontology.entities)

    @cached_property
    def namespace(self) -> str:
        """Where the things that an expert names go."""
        return minting.namespace_of(self.ontology)

    @property
    def files(self) -> str:
        return ", ".join(document.name for document in self.ontology.documents)

    def require_consistent(self) -> None:
        if not self.consistent:
            raise Inconsistent(
                f"{self.files} is inconsistent: its axioms contradict each other, so everything follows from it. "
                "Run `ontotalk repair` on it first, then give that session's file in its place."
            )
