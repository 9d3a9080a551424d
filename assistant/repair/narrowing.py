"""From the answers to what is left: the open conflicts, what has to go, and which axiom to ask about."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from assistant.errors import Undetermined
from assistant.repair.conflicts import Budget, Findings, essential, find_conflicts, remaining_parts
from assistant.repair.counting import Tallies, Tally
from assistant.repair.families import union, within
from assistant.repair.faults import Conflict, Faults


@dataclass(frozen=True)
class Verdicts:
    """The live answers, as sets of axioms."""

    kept: int = 0
    gone: int = 0
    unknown: int = 0
    skipped: tuple[int, ...] = ()
    """The axioms' numbers, longest waiting first."""


@dataclass(frozen=True)
class Standing:
    verdicts: Verdicts
    conflicts: tuple[Conflict, ...]
    """All that are known, resolved or not."""
    tally: Tally
    complete: bool
    """Whether there is known to be no other conflict in the ontology."""
    doubt: str = ""

    @property
    def removal(self) -> int:
        return self.verdicts.gone | self.tally.certain

    @cached_property
    def open(self) -> tuple[Conflict, ...]:
        return tuple(conflict for conflict in self.conflicts if not conflict.axioms & self.removal)

    @cached_property
    def askable(self) -> list[int]:
        return [number for number in self.tally.shares if not self.verdicts.unknown >> number & 1]

    @cached_property
    def question(self) -> int | None:
        """The axiom that splits the repairs most evenly. Of equals, the one in most conflicts."""
        if fresh := [number for number in self.askable if number not in self.verdicts.skipped]:
            return min(fresh, key=self._rank)
        return next((number for number in self.verdicts.skipped if number in self.askable), None)

    def _rank(self, number: int) -> tuple[Fraction, int, int]:
        some, total = self.tally.shares[number]
        return Fraction(abs(2 * some - total), total), -len(self.involving(number)), number

    def involving(self, number: int) -> list[Conflict]:
        return [conflict for conflict in self.open if conflict.axioms >> number & 1]

    def forcing(self, number: int) -> Conflict | None:
        """A conflict of which the expert has confirmed all but this axiom."""
        return next((c for c in self.conflicts if c.axioms & ~self.verdicts.kept == 1 << number), None)


class Narrowing:
    """Shared by all positions of a session. It remembers finished results only, each a function of its arguments."""

    def __init__(self, faults: Faults, budget: Budget) -> None:
        self.faults = faults
        self.budget = budget
        self.first = find_conflicts(faults, faults.parts, "auto", budget)
        self.standing = lru_cache(maxsize=64)(self._standing)
        self._further = lru_cache(maxsize=256)(self._find_further)
        self._tallies = Tallies(faults.reasoner.pulse)

    def _standing(self, verdicts: Verdicts) -> Standing:
        """Where the conflicts are not all known, look for more each time that the known ones are dealt with."""
        findings, complete = self.first, self.first.complete
        conflicts = findings.conflicts
        while True:
            sets = [conflict.axioms for conflict in conflicts]
            tally = self._tallies.tally(sets, verdicts.kept, verdicts.gone, complete=complete)
            standing = Standing(verdicts, conflicts, tally, complete, findings.doubt)
            if complete or standing.askable or not findings.conflicts:
                return standing
            # Leaving out answers about later conflicts keeps this search the same while those are given.
            undecided = union(1 << number for number in tally.shares)
            hopeless = union(axioms for axioms in sets if within(axioms, verdicts.kept))
            findings = self._further(standing.removal & union(sets) | undecided | hopeless)
            conflicts = essential([*conflicts, *findings.conflicts])

    def _find_further(self, removal: int) -> Findings:
        suspects = self.first.unfinished
        try:
            parts = remaining_parts(self.faults, suspects, removal)
        except Undetermined as error:
            return Findings((), suspects, "blackbox", str(error))
        return find_conflicts(self.faults, parts, "auto", self.budget)
