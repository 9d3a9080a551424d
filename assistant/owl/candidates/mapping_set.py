"""An SSSOM file as it came, so that an export can give all of it back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.owl.formats.cells import plain_cell
from assistant.owl.formats.rows import address, tidy
from assistant.owl.model import LogicalAxiom


@dataclass(frozen=True)
class Header:
    """The metadata of a set."""

    values: Mapping[str, Any] = field(default_factory=dict)
    """Strings, and lists and dictionaries of them, in the file's order. `curie_map` is one of them."""
    lines: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The lines of YAML that state each value, with their comments. Empty unless the file has well-formed ones."""
    marker: str = "#"
    """What each line starts with."""

    @property
    def prefixes(self) -> dict[str, str]:
        stated = self.values.get("curie_map")
        return {k: v for k, v in stated.items() if isinstance(v, str)} if isinstance(stated, dict) else {}

    def text(self, slot: str) -> str:
        value = self.values.get(slot)
        return value if isinstance(value, str) else ""


@dataclass(frozen=True)
class Record:
    """One row."""

    number: int
    cells: Mapping[str, str]
    """Exactly as the file has them, by column."""
    axiom: LogicalAxiom | None = None
    """The candidate that it proposes or denies, if any."""
    iris: Mapping[str, str] = field(default_factory=dict)
    """What its subject_id, predicate_id and object_id stand for, where that is known."""

    def __getitem__(self, column: str) -> str:
        cell = self.cells.get(column)
        return plain_cell(tidy(cell)) if cell else ""


@dataclass(frozen=True)
class MappingSet:
    columns: tuple[str, ...] = ()
    records: tuple[Record, ...] = ()
    header: Header = Header()
    tabular: bool = False
    unheaded: tuple[str, ...] = ()
    """The made-up names of columns that lie beyond the last heading."""

    def row(self, record: Record) -> str:
        return f"{'row' if self.tabular else 'mapping'} {record.number}"

    def cell(self, record: Record, column: str) -> str:
        return f"cell {address(self.columns.index(column), record.number)}" if self.tabular else self.row(record)
