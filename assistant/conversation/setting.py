"""A session's inputs: its files and options, and the ontology read from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from assistant.conversation.options import Options
from assistant.owl import loading
from assistant.owl.document import Ontology, Source
from assistant.owl.names import Names
from assistant.reasoning.examination import examine, incompleteness
from assistant.reasoning.health import Health
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

if TYPE_CHECKING:
    from assistant.owl.candidates import Candidates


@dataclass(frozen=True, eq=False)
class Setting:
    options: Options
    sources: tuple[Source, ...]
    health: Health

    @classmethod
    def load(cls, options: Options, sources: Sequence[Source], reasoner: Reasoner) -> Setting:
        return cls(options, tuple(sources), load_and_examine(sources, reasoner, options))

    @property
    def ontology(self) -> Ontology:
        return self.health.ontology

    @property
    def names(self) -> Names:
        return self.health.names

    @property
    def reasoner(self) -> Reasoner:
        return self.health.reasoner

    @property
    def theory(self) -> Theory:
        return self.health.theory

    def axiom_files(self, role: str) -> list[tuple[Source, Candidates]]:
        """The candidate, unwanted or protected axioms, file by file."""
        from assistant.owl.candidates import metadata_of, read_candidates  # Explorations start sooner without them.

        format_1 = self.options.format == 1
        return [
            (s, read_candidates(s, self.ontology, self.names, metadata_of(s, self.sources), format_1=format_1))
            for s in self.sources
            if s.role == role
        ]


def load_and_examine(sources: Sequence[Source], reasoner: Reasoner, options: Options) -> Health:
    reasoner.use(options.reasoner)
    reasoner.pulse(f"Reading {', '.join(source.name for source in sources if source.role == 'input')}")
    ontology = loading.load(sources, progress=reasoner.pulse)
    # Format 1 began sessions on some irregular chains, and those sessions must still open.
    skip = options.skip_non_dl or options.format == 1
    health = examine(ontology, Names(ontology, options.language), reasoner, skip_non_dl=skip)
    read = [(s.name, s.role, s.iri, s.encoding, s.sha256) for s in sources if s.role in ("input", "import")]
    return replace(health, content=repr(read), warnings=(*health.warnings, *incompleteness(health)))
