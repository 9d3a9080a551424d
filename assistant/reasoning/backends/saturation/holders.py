"""Which contexts have an atom. A conversation changes the rules for the same few atoms, turn after turn."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import chain

from assistant.reasoning.backends.saturation.context import Context

MOST_RECENT = 4_000


class Holders:
    """All contexts are searched once for an atom. After that, only those that have been worked on since."""

    def __init__(self, next_atom: Callable[[], int]) -> None:
        self.recent: dict[Context, None] = {}
        """The engine enters every context that may gain an atom."""
        self._next_atom = next_atom
        self._found: dict[int, list[Context]] = {}
        self._first_new = 0
        """Atoms from this one on can be in recent contexts only."""

    def of(self, atoms: set[int], everyone: Callable[[], Iterable[Context]]) -> list[Context]:
        """Some of them may have been dropped."""
        if len(self.recent) > MOST_RECENT:
            self.recent.clear()
            self._found, self._first_new = {}, self._next_atom()
        if unknown := {atom for atom in atoms if atom < self._first_new and atom not in self._found}:
            if len(unknown) == 1:
                (only,) = unknown
                having = [context for context in everyone() if only in context.atoms]
            else:
                having = [context for context in everyone() if not context.atoms.keys().isdisjoint(unknown)]
            self._found |= {atom: [] for atom in unknown}
            for context in having:
                for atom in context.atoms.keys() & unknown:
                    self._found[atom].append(context)
        candidates = dict.fromkeys(chain(*(self._found.get(atom, ()) for atom in atoms), self.recent))
        return [context for context in candidates if not context.atoms.keys().isdisjoint(atoms)]
