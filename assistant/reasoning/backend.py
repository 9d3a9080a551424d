"""What a complete reasoner must be able to do. Everything else is reduced to this."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from assistant.owl.model import Class, Individual, LogicalAxiom

Theory = frozenset[LogicalAxiom]

Fact = tuple[Individual | None, Class, bool]
"""An individual (None for some unnamed thing) is, or is not, in a class."""

Membership = tuple[frozenset[Individual], frozenset[Individual]]
"""Those that are entailed to be in a class, and those that are entailed not to be."""


class Backend(Protocol):
    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> list[bool]:
        """For each test, whether the theory has a model in which all its facts hold."""

    def memberships(
        self, theory: Theory, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> list[Membership]:
        """For each class, its members and, if `negative`, its non-members. The theory is consistent."""
