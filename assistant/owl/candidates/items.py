"""What a file proposes, and what was decided."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.document import Document
from assistant.owl.model import Annotation, LogicalAxiom


@dataclass(frozen=True)
class Correspondence:
    """A mapping as its file put it, so that it is written back the same way round."""

    subject: str
    relation: str
    """As in the Alignment format: =, <, >, %, InstanceOf or HasInstance. Empty where that format has none."""
    object: str
    predicate: str = ""
    """The IRI of the SSSOM predicate."""
    columns: tuple[tuple[str, str], ...] = ()
    """The cells of the SSSOM row, by heading."""


@dataclass(frozen=True)
class Candidate:
    axiom: LogicalAxiom
    confidence: float | None = None
    negated: bool = False
    """The file says that the axiom is false. Its confidence is then the confidence in that."""
    correspondence: Correspondence | None = field(default=None, compare=False)
    annotations: tuple[Annotation, ...] = field(default=(), compare=False)
    """The axiom's own annotations in an ontology file."""


@dataclass(frozen=True)
class Candidates:
    items: tuple[Candidate, ...]
    """One for each distinct axiom, in the file's order."""
    rejected: tuple[tuple[str, str], ...] = ()
    """Each row that is no axiom, with its place, and the reason."""
    merged: int = 0
    """How many rows repeated an earlier one."""
    document: Document | None = None
    """The file itself if it is an ontology, for its labels and annotations."""
    warnings: tuple[str, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    metadata: Mapping[str, str] = field(default_factory=dict)
    """What the file says of the whole set, by SSSOM's names."""


@dataclass(frozen=True)
class Verdict:
    """`approved` means that the axiom holds and `declined` that it does not, even if the candidate was negated."""

    candidate: Candidate
    verdict: Literal["approved", "declined", "open"]
    automatic: bool = False
    answer: int | None = None
    expert: str = ""
    time: str = ""
    because: str = ""

    @property
    def decided_by(self) -> str:
        return "" if self.verdict == "open" else "reasoner" if self.automatic else "expert"


class NoAxiom(Exception):
    """The reason why a row cannot be an axiom."""


class Collector:
    """Gathers the rows of one file."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.items: dict[LogicalAxiom, Candidate] = {}
        self.rejected: list[tuple[str, str]] = []
        self.merged = 0
        self.prefixes: dict[str, str] = {}
        self.metadata: dict[str, str] = {}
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
        """A number from 0 to 1, written with a decimal point or comma, or as a percentage."""
        if not (text := unicodedata.normalize("NFKC", text).strip()):
            return None
        if found := re.fullmatch(r"\+?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(%?)", text):
            value = float(found[1].replace(",", "."))
            value = round(value / 100, 12) if found[2] else value
            if value <= 1.000001:  # Matchers that add up floats overshoot a little.
                return min(value, 1.0)
        self._unreadable.append(f"{place}: the confidence “{text[:40]}” is no number from 0 to 1")
        return None

    def result(self, document: Document | None, warnings: tuple[str, ...]) -> Candidates:
        others = len(self._unreadable) - 1
        fate = f". It and {others:,} more like it are ignored." if others else ", and is ignored."
        warnings += tuple(f"{self.name}, {first}{fate}" for first in self._unreadable[:1])
        items = tuple(self.items.values())
        return Candidates(items, tuple(self.rejected), self.merged, document, warnings, self.prefixes, self.metadata)

    def _check_limit(self) -> None:
        if len(self.items) + len(self.rejected) > limits.MAX_CANDIDATES:
            raise InputError(
                f"{self.name} has more than {limits.MAX_CANDIDATES:,} candidates, the limit. "
                "Split it, or leave out those of low confidence."
            )
