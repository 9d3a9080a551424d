"""A context: all that has been derived of a thing that has some atoms, each with its cause."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from assistant.reasoning.backends.saturation.links import Label

NOTHING: Mapping[Any, Any] = MappingProxyType({})


class Neighbour(NamedTuple):
    """Another context's share in a cause."""

    context: Context
    label: Label
    """From there to here."""
    atoms: tuple[int, ...] | None = None
    """Those of its atoms that were used. None for the one that sent the derived atom across."""


class Inference(NamedTuple):
    atoms: tuple[int, ...]
    neighbours: tuple[Neighbour, ...] = ()
    chosen: bool = False
    """The atom was picked from the disjunction in `atoms`."""


Cause = int | Inference | None
"""The atom that it was told by, or the later half of a conjunction. None for an atom of the core."""


class Context:
    __slots__ = (
        "announced",
        "atoms",
        "core",
        "counted",
        "edges",
        "merged",
        "predecessors",
        "queued",
        "sent",
        "successors",
        "todo",
    )

    def __init__(self, core: frozenset[int], atoms: dict[int, Cause]) -> None:
        self.core = core
        self.atoms = atoms
        self.todo = list(atoms)
        """Atoms whose consequences within this context are still to be drawn."""
        self.queued = False
        self.announced = 0
        """How many atoms it had when its neighbours last heard from it."""
        self.successors: Mapping[int, Context] = NOTHING
        """For each existential restriction, the context of a thing that meets it."""
        self.predecessors: dict[Context, tuple[Label, ...]] | None = None
        """Those that have drawn on it, as their parent or their successor, with the labels from here to there."""
        self.sent: dict[Label, set[int]] | None = None
        self.merged: frozenset[int] = frozenset()
        """Existential restrictions that a stronger one has taken over."""
        self.counted: Mapping[int, tuple[int, ...]] = NOTHING
        """For each at-most restriction, the existential ones that count towards it."""
        self.edges: dict[Context, Label] | None = None
        """For an individual, the individuals that it is asserted to be linked to."""

    def derive(self, atoms: Iterable[int], cause: Cause) -> None:
        for atom in atoms:
            if atom not in self.atoms:
                self.atoms[atom] = cause
                self.todo.append(atom)

    def attach(self, dependant: Context, *label: Label) -> None:
        if self.predecessors is None:
            self.predecessors = {}
        known = self.predecessors.setdefault(dependant, label)
        if label and label[0] not in known:
            self.predecessors[dependant] = known + label

    def snapshot(self) -> tuple[Any, ...]:
        return dict(self.atoms), self.announced, self.successors, self.merged, self.counted

    def restore(self, snapshot: tuple[Any, ...]) -> None:
        self.atoms, self.announced, self.successors, self.merged, self.counted = snapshot
        self.todo, self.sent = [], None
