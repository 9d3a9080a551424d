"""What a complete reasoner must be able to do. Everything else is reduced to this."""

from __future__ import annotations

from collections.abc import Callable, Sequence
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


class Decider(Protocol):
    """A theory of a simple kind, ready for tests."""

    def allows(self, facts: Sequence[Fact]) -> bool: ...


class Local:
    """A backend that needs no JVM."""

    def __init__(self, prepare: Callable[[Theory], Decider]) -> None:
        self.prepare = prepare

    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> list[bool]:
        return list(map(self.prepare(theory).allows, tests))

    def memberships(
        self, theory: Theory, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> list[Membership]:
        allows = self.prepare(theory).allows
        return [
            (
                frozenset(i for i in individuals if not allows([(i, cls, False)])),
                frozenset(i for i in individuals if negative and not allows([(i, cls, True)])),
            )
            for cls in classes
        ]
