"""An ontology's state of health: what `ontotalk check` reports, and what every other command starts from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from assistant import cache
from assistant.errors import Inconsistent, Undetermined
from assistant.owl import minting
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.names import Names
from assistant.reasoning.reasoner import Reasoner, Survey
from assistant.reasoning.theory import Theory

TIME_OUTS = 2
"""A check goes on past so many classes that are too hard."""
CACHED_FROM = 2000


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
    content: str = ""
    """Says which files it was read from, and how, for the cache."""

    @cached_property
    def consistent(self) -> bool:
        self.reasoner.pulse("Checking that the ontology is consistent")
        return self.reasoner.consistent(self.theory)

    @cached_property
    def survey(self) -> Survey:
        """The complete check of a consistent ontology, as far as the reasoner gets with it."""
        return self.reasoner.survey(self.theory, self.ontology.classes, TIME_OUTS)

    @property
    def unsatisfiable(self) -> frozenset[m.Class]:
        """All of them, which can take long. Empty for an inconsistent ontology, where the question means nothing."""
        if not self.consistent:
            return frozenset()
        if self.survey.doubt:
            raise self.survey.doubt
        return self.survey.unsatisfiable

    @cached_property
    def known_unsatisfiable(self) -> frozenset[m.Class]:
        """Those that saturation finds in a consistent ontology, for work that must not wait for the complete check."""
        classes = self.ontology.classes
        if not self.content or len(classes) < CACHED_FROM or not self.reasoner.saturates:
            return self.reasoner.refuted(self.theory, classes)
        key = cache.key("unsatisfiable", self.content)
        if (iris := cache.get_json(key)) is None:
            cache.put_json(key, iris := sorted(cls.iri for cls in self.reasoner.refuted(self.theory, classes)))
        return frozenset(map(m.Class, iris))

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

    @cached_property
    def consistency_doubt(self) -> Undetermined | None:
        """Why the reasoner could not tell whether the ontology is consistent, if it could not."""
        try:
            _ = self.consistent
        except Undetermined as error:
            return error
        return None

    def require_consistent(self) -> None:
        """Where the reasoner cannot tell, the work goes on."""
        if not self.consistency_doubt and not self.consistent:
            raise Inconsistent(
                f"{self.files} is inconsistent: its axioms contradict each other, so everything follows from it. "
                "Run `ontotalk repair` on it first, then give that session's file in its place."
            )
