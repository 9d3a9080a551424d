"""What a file proposes, and what was decided."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.candidates.mapping_set import MappingSet
from assistant.owl.document import Document
from assistant.owl.model import Annotation, LogicalAxiom

Relation = Literal["narrower", "broader", "close"]
"""How the subject of a mapping stands to its object. A narrower subject has the object as its skos:broadMatch."""


@dataclass(frozen=True)
class Correspondence:
    """A mapping as its file put it, so that it is written back the same way round."""

    subject: str
    relation: str
    """As in the Alignment format: =, <, >, %, InstanceOf or HasInstance. Empty where that format has none."""
    object: str
    predicate: str = ""
    """The IRI of the SSSOM predicate."""


@dataclass(frozen=True)
class Candidate:
    axiom: LogicalAxiom
    confidence: float | None = None
    negated: bool = False
    """The file says that the axiom is false. Its confidence is then the confidence in that."""
    correspondence: Correspondence | None = field(default=None, compare=False)
    annotations: tuple[Annotation, ...] = field(default=(), compare=False)
    """The axiom's own annotations in an ontology file."""
    logical: bool = True
    """False for a mapping that is no axiom, such as a closeMatch or any match between SKOS concepts.

    Its `axiom` is then only a name for the question: ObjectPropertyAssertion(predicate subject object), with both ends
    as individuals whatever they are. Keep it away from the reasoner and out of the ontology. It settles nothing, and
    only an answer settles it.
    """


@dataclass(frozen=True)
class Candidates:
    items: tuple[Candidate, ...]
    """One for each distinct axiom, in the file's order."""
    rejected: tuple[tuple[str, str], ...] = ()
    """Each row that cannot be reviewed, with its place, and the reason."""
    merged: int = 0
    """How many rows repeated an earlier one."""
    document: Document | None = None
    """What the file says of its terms, for their labels and annotations.

    That is the file itself if it is an ontology, the terms of a ROBOT template, and for SSSOM a stand-in for each term
    of an ontology that is not at hand.
    """
    warnings: tuple[str, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    metadata: Mapping[str, str] = field(default_factory=dict)
    """The IRIs of the two ontologies that are mapped, as subject_source and object_source, if the file gives them."""
    mapping_set: MappingSet | None = None
    """The whole of the file, if it is SSSOM."""


@dataclass(frozen=True)
class Verdict:
    """`approved` means that the axiom holds and `declined` that it does not, even if the candidate was negated."""

    candidate: Candidate
    verdict: Literal["approved", "declined", "open"]
    automatic: bool = False
    """Logic decided it."""
    answer: int | None = None
    expert: str = ""
    time: str = ""
    because: str = ""
    unseen: bool = False
    """The expert adopted it as one of a group, without looking at it."""
    relation: Relation | None = None
    """With `declined`: the relation that holds instead. `related` gives that mapping, and the exports add it."""

    @property
    def seen(self) -> bool:
        return self.decided_by == "expert"

    @property
    def decided_by(self) -> str:
        return "" if self.verdict == "open" else "reasoner" if self.automatic else "group" if self.unseen else "expert"


class NoAxiom(Exception):
    """The reason why a row cannot be an axiom."""


def read_confidence(text: str) -> float | None:
    """A number from 0 to 1, written with a decimal point or comma, or as a percentage."""
    number = r"\+?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(%?)"
    if found := re.fullmatch(number, unicodedata.normalize("NFKC", text).strip()):
        value = float(found[1].replace(",", "."))
        value = round(value / 100, 12) if found[2] else value
        if value <= 1.000001:  # Matchers that add up floats overshoot a little.
            return min(value, 1.0)
    return None


class Collector:
    """Gathers the rows of one file."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.items: dict[LogicalAxiom, Candidate] = {}
        self.rejected: list[tuple[str, str]] = []
        self.merged = 0
        self.prefixes: dict[str, str] = {}
        self.metadata: dict[str, str] = {}
        self.document: Document | None = None
        self.mapping_set: MappingSet | None = None
        self.warnings: list[str] = []
        self._unreadable: list[str] = []

    def add(self, candidate: Candidate, row: str) -> None:
        earlier = self.items.get(candidate.axiom)
        if earlier is None:
            self.items[candidate.axiom] = candidate
            self._check_limit()
        elif earlier.negated != candidate.negated:
            self.items[candidate.axiom] = replace(earlier, negated=False, confidence=None)
            self.reject(row, "an earlier row says the opposite, so the axiom is taken as a plain proposal")
        else:
            self.merged += 1
            stated = [value for value in (earlier.confidence, candidate.confidence) if value is not None]
            annotations = tuple(sorted({*earlier.annotations, *candidate.annotations}))
            self.items[candidate.axiom] = replace(
                earlier, confidence=max(stated, default=None), annotations=annotations
            )

    def reject(self, row: str, reason: str) -> None:
        self.rejected.append((row if len(row) <= 300 else row[:299] + "…", reason))
        self._check_limit()

    def confidence(self, text: str, place: str) -> float | None:
        value = read_confidence(text)
        if value is None and text.strip():
            self._unreadable.append(f"{place}: the confidence “{text.strip()[:40]}” is no number from 0 to 1")
        return value

    def result(self) -> Candidates:
        others = len(self._unreadable) - 1
        fate = f". It and {others:,} more like it are ignored." if others else ", and is ignored."
        warnings = (*self.warnings, *(f"{self.name}, {first}{fate}" for first in self._unreadable[:1]))
        return Candidates(
            tuple(self.items.values()),
            tuple(self.rejected),
            self.merged,
            self.document,
            warnings,
            self.prefixes,
            self.metadata,
            self.mapping_set,
        )

    def _check_limit(self) -> None:
        if len(self.items) + len(self.rejected) > limits.MAX_CANDIDATES:
            raise InputError(
                f"{self.name} has more than {limits.MAX_CANDIDATES:,} candidates, the limit. "
                "Split it, or leave out those of low confidence."
            )
