"""What a back end must be able to do. Every question is reduced to this."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Protocol

from assistant.owl.model import Class, Individual
from assistant.reasoning.theory import Theory

Fact = tuple[Individual | None, Class, bool]
"""An individual (None for some unnamed thing) is, or is not, in a class."""

Membership = tuple[frozenset[Individual], frozenset[Individual]]
"""Those that are entailed to be in a class, and those that are entailed not to be."""


class Backend(Protocol):
    """None always means "I cannot tell", and leaves that question to the next back end."""

    @property
    def name(self) -> str:
        """With its version, for the audit log."""

    def start(self) -> None:
        """Get ready in the background, if that takes time. A back end also starts when it is first asked."""

    def close(self) -> None: ...

    def satisfiable(self, theory: Theory, tests: Sequence[Sequence[Fact]]) -> Iterator[bool | None]:
        """For each test in turn, whether the theory has a model in which all its facts hold.

        A test that runs out of time raises Undetermined. The results before it stand.
        """

    def memberships(
        self, theory: Theory, classes: Sequence[Class], individuals: Sequence[Individual], negative: bool
    ) -> Sequence[Membership | None]:
        """For each class, its members and, if `negative`, its non-members. The theory is consistent."""

    def subsumers(self, theory: Theory, classes: Sequence[Class]) -> Iterator[frozenset[Class] | None]:
        """For each class in turn, all named classes above it, or just owl:Nothing. The theory is consistent.

        The class itself and owl:Thing are left out.
        """
