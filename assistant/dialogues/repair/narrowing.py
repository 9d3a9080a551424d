"""From the answers to what is left: the open conflicts, what has to go, and which axiom to ask about."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from assistant.bitsets import bitset
from assistant.dialogues.repair.conflicts import Budget, Findings, essential, find_conflicts, remaining_parts
from assistant.dialogues.repair.counting import Tallies, Tally
from assistant.dialogues.repair.families import union, within
from assistant.dialogues.repair.faults import Conflict, Faults
from assistant.errors import Undetermined

FEW_REPAIRS = 1000
"""Up to so many are all taken to be equally likely."""
EVEN_ODDS = 7
"""Among more, the odds at the start that they are still equally likely, rather than likelier the smaller they are."""
FAULT_ODDS = Fraction(1, 20)
"""If size does count, each further axiom that a repair removes makes it so much less likely."""


@dataclass(frozen=True)
class Verdicts:
    """The live answers, as sets of axioms."""

    kept: int = 0
    denied: tuple[int, ...] = ()
    """The numbers of the axioms that the expert removed, oldest first."""
    unknown: int = 0
    skipped: tuple[int, ...] = ()
    """The axioms' numbers, longest waiting first."""

    @property
    def gone(self) -> int:
        return bitset(self.denied)


@dataclass(frozen=True)
class Diagnosis:
    verdicts: Verdicts
    conflicts: tuple[Conflict, ...]
    """All that are known, resolved or not."""
    tally: Tally
    complete: bool
    """Whether there is known to be no other conflict in the ontology."""
    doubt: str = ""
    chances: Mapping[int, Fraction] | None = None
    """How likely each axiom is to be false, where small repairs count for more than large ones."""

    @cached_property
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
        chance = self.chances[number] if self.chances else Fraction(some, total)
        return abs(2 * chance - 1), -len(self.involving(number)), number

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
        self.diagnosis = lru_cache(maxsize=64)(self._diagnosis)
        self._further = lru_cache(maxsize=256)(self._find_further)
        self._tallies = Tallies(faults.reasoner.pulse)
        self._weighted = Tallies(faults.reasoner.pulse, FAULT_ODDS)

    def _diagnosis(self, verdicts: Verdicts) -> Diagnosis:
        """Where the conflicts are not all known, look for more each time that the known ones are dealt with."""
        findings, complete = self.first, self.first.complete
        conflicts = findings.conflicts
        while True:
            sets = [conflict.axioms for conflict in conflicts]
            tally = self._tallies.tally(sets, verdicts.kept, verdicts.gone, complete=complete)
            diagnosis = Diagnosis(verdicts, conflicts, tally, complete, findings.doubt)
            if complete:
                return replace(diagnosis, chances=self._chances(sets, verdicts, tally))
            if diagnosis.askable or not findings.conflicts:
                return diagnosis
            findings = self._further(_way_past(diagnosis))
            conflicts = essential([*conflicts, *findings.conflicts])

    def _chances(self, sets: list[int], verdicts: Verdicts, even: Tally) -> dict[int, Fraction] | None:
        """Nearly all of a vast number of repairs are large, while the true one is mostly small.

        So a part of the belief is spread evenly, and the rest goes by size. The answers soon tell which part
        was right, and the other costs a question or two.
        """
        at_first = self._tallies.tally(sets, 0, 0, complete=True).total
        if not at_first or at_first <= FEW_REPAIRS or not even.total:
            return None
        weight_at_first = self._weighted.tally(sets, 0, 0, complete=True).total
        by_size = self._weighted.tally(sets, verdicts.kept, verdicts.gone, complete=True)
        assert weight_at_first and by_size.total  # Weights change nothing in what can be counted.
        evenly = EVEN_ODDS * Fraction(even.total, at_first)
        sized = by_size.total * FAULT_ODDS ** verdicts.gone.bit_count() / weight_at_first
        return {
            number: (evenly * Fraction(*share) + sized * Fraction(*by_size.shares[number])) / (evenly + sized)
            for number, share in even.shares.items()
        }

    def _find_further(self, removal: int) -> Findings:
        suspects = self.first.unfinished
        try:
            parts = remaining_parts(self.faults, suspects, removal)
        except Undetermined as error:
            return Findings((), suspects, "blackbox", str(error))
        return find_conflicts(self.faults, parts, "auto", self.budget)


def _way_past(diagnosis: Diagnosis) -> int:
    """Axioms whose removal resolves all known conflicts, among them any that nobody could judge.

    It takes no more of the answers than it needs, oldest first, so that later answers leave this search as it was.
    """
    sets, verdicts = [conflict.axioms for conflict in diagnosis.conflicts], diagnosis.verdicts
    hopeless = union(axioms for axioms in sets if within(axioms, verdicts.kept))
    removal = diagnosis.tally.certain | bitset(diagnosis.tally.shares) | hopeless
    for number in verdicts.denied:
        if any(axioms >> number & 1 and not axioms & removal for axioms in sets):
            removal |= 1 << number
    return removal
