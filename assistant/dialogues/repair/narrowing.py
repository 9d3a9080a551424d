"""From the answers to what is left: the open conflicts, what has to go, and which axiom to ask about."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from assistant.dialogues.repair.counting import Tallies, Tally
from assistant.dialogues.repair.families import least, within
from assistant.dialogues.repair.faults import Numbering
from assistant.dialogues.repair.search import Change, Found, Search
from assistant.dialogues.repair.suspicion import Suspicion
from assistant.errors import Undetermined
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.causes import Cause
from assistant.reasoning.theory import Axioms
from assistant.reasoning.victims import Victim

EVEN_ODDS = 0.5
"""The odds at the start that all repairs are equally likely, rather than likelier the more suspect their axioms."""


@dataclass(frozen=True)
class Verdicts:
    """The live answers, as sets of axioms."""

    kept: Axioms = frozenset()
    denied: tuple[LogicalAxiom, ...] = ()
    """Those that the expert removed, oldest first."""
    added: Axioms = frozenset()
    unwanted: Axioms = frozenset()
    unknown: Axioms = frozenset()
    skipped: tuple[LogicalAxiom, ...] = ()
    """Longest waiting first."""

    def saying(self, true: bool, axiom: LogicalAxiom) -> Verdicts:
        return replace(self, kept=self.kept | {axiom}) if true else replace(self, denied=(*self.denied, axiom))


class Board(Numbering):
    """Some conflicts, ready to have their repairs counted. None contains another, and the smallest come first."""

    def __init__(self, causes: tuple[Cause, ...], search: Search, suspicion: Suspicion) -> None:
        super().__init__(frozenset().union(*(cause.axioms for cause in causes)))
        by_bits = {self.bits(cause.axioms): cause for cause in reversed(causes)}
        self.sets = least(by_bits)
        self.causes = [by_bits[bits] for bits in self.sets]
        self.roots: Mapping[Victim, Cause] = search.lineage.roots(self.causes)
        self.tiers = [suspicion.tier(axiom) for axiom in self.axioms]
        self.odds = [suspicion.odds(axiom, self.roots) for axiom in self.axioms]
        self.even = Tallies(search.reasoner.pulse)
        self.weighted = Tallies(search.reasoner.pulse, self.odds.__getitem__)

    @cached_property
    def at_first(self) -> tuple[float | None, float | None]:
        """How many repairs there are, and what they weigh."""
        even, weighted = (tallies.tally(self.sets, 0, 0, complete=True) for tallies in (self.even, self.weighted))
        return even.total, weighted.total


@dataclass(frozen=True, eq=False)
class Diagnosis:
    board: Board
    """All conflicts that are known, resolved or not."""
    verdicts: Verdicts
    complete: bool
    """Whether there is known to be no other conflict in the ontology."""
    doubt: str = ""

    @cached_property
    def tally(self) -> Tally:
        return self._tally(self.board.even)

    @cached_property
    def certain(self) -> list[LogicalAxiom]:
        """Those that go without a `no`."""
        return self.board.listed(self.tally.certain)

    @cached_property
    def removed(self) -> Axioms:
        return frozenset((*self.verdicts.denied, *self.certain))

    @property
    def change(self) -> Change:
        return Change(self.removed, self.verdicts.added, self.verdicts.unwanted)

    @cached_property
    def open(self) -> list[Cause]:
        return [cause for cause in self.board.causes if cause.axioms.isdisjoint(self.removed)]

    @cached_property
    def undecided(self) -> list[LogicalAxiom]:
        """The axioms that some of the remaining repairs remove and others keep."""
        return [self.board.axioms[number] for number in sorted(self.tally.shares)]

    @cached_property
    def askable(self) -> list[LogicalAxiom]:
        return [axiom for axiom in self.undecided if axiom not in self.verdicts.unknown]

    @cached_property
    def question(self) -> LogicalAxiom | None:
        """Of the lowest tier, the axiom that is most in doubt. Of equals, the one in most conflicts."""
        if fresh := [axiom for axiom in self.askable if axiom not in self.verdicts.skipped]:
            best = min(ranks := list(map(self._rank, fresh)))
            equals = (axiom for axiom, rank in zip(fresh, ranks, strict=True) if rank == best)
            return max(equals, key=lambda axiom: len(self.involving(axiom)))
        return next((axiom for axiom in self.verdicts.skipped if axiom in self.askable), None)

    @cached_property
    def chances(self) -> dict[LogicalAxiom, float]:
        """How likely each undecided axiom is to be false.

        A real fault is mostly a few suspect axioms, but need not be. So a part of the belief is spread evenly over the
        repairs. The answers soon tell which part was right, and the other costs a question or two.
        """
        board, even, weighted = self.board, self.tally, self._tally(self.board.weighted)
        evenly, by_odds = 0.0, 1.0
        if self.complete and even.total and weighted.total and all(board.at_first):
            count, weight = board.at_first
            assert count and weight
            gone = math.prod(board.odds[board.index[a]] for a in self.verdicts.denied if a in board.index)
            evenly, by_odds = EVEN_ODDS * (even.total / count), weighted.total * gone / weight
        part = evenly / (evenly + by_odds) if evenly else 0.0
        chances = {}
        for number, (some, total) in even.shares.items():
            likely, out_of = weighted.shares.get(number, (weighted.certain >> number & 1, 1))
            chances[board.axioms[number]] = part * (some / total) + (1 - part) * (likely / out_of)
        return chances

    def involving(self, axiom: LogicalAxiom) -> list[Cause]:
        return [cause for cause in self.open if axiom in cause.axioms]

    def forcing(self, axiom: LogicalAxiom) -> Cause | None:
        """A conflict of which the expert has confirmed all but this axiom."""
        return next((c for c in self.board.causes if c.axioms - self.verdicts.kept == {axiom}), None)

    def _rank(self, axiom: LogicalAxiom) -> tuple[tuple[bool, bool], float]:
        # A question that will probably find the fault is more welcome than one that probably will not.
        lean = 2 * self.chances[axiom] - 1
        return self.board.tiers[self.board.index[axiom]], round(max(lean / 2, -lean), 9)

    def _tally(self, tallies: Tallies) -> Tally:
        board, verdicts = self.board, self.verdicts
        return tallies.tally(board.sets, board.bits(verdicts.kept), board.bits(verdicts.denied), complete=self.complete)


class Narrowing:
    """Shared by all positions of a session. It remembers finished results only, each a function of its arguments."""

    def __init__(self, search: Search, suspicion: Suspicion, announced: Axioms = frozenset()) -> None:
        """A release that searched differently has `announced` some removals, whose conflicts are sought first."""
        self.search = search
        self.suspicion = suspicion
        self.diagnosis = lru_cache(maxsize=64)(self._diagnosis)
        self._weighed = lru_cache(maxsize=64)(Diagnosis)
        self._announced = announced
        self._board = lru_cache(maxsize=64)(lambda causes: Board(causes, search, suspicion))

    def supposing(self, diagnosis: Diagnosis, true: bool, axiom: LogicalAxiom) -> Diagnosis:
        """What an answer would make of the conflicts that are known."""
        return self._weighed(
            diagnosis.board, diagnosis.verdicts.saying(true, axiom), diagnosis.complete, diagnosis.doubt
        )

    def _known(self, verdicts: Verdicts) -> Diagnosis:
        """From the conflicts of the ontology as it was given."""
        found: list[Found] = [self.search.first, *map(self.search.of_unwanted, sorted(verdicts.unwanted))]
        causes, complete = [cause for each in found for cause in each.causes], all(each.complete for each in found)
        if not complete:
            forced = sorted(self._announced.difference(verdicts.kept, verdicts.denied))
            causes += filter(
                None, (self.search.forcing(axiom, verdicts.kept, verdicts.added, verdicts.unwanted) for axiom in forced)
            )
        return self._weighed(self._board(tuple(causes)), verdicts, complete, max(each.doubt for each in found))

    def _diagnosis(self, verdicts: Verdicts) -> Diagnosis:
        """Where there may be other conflicts, look for them each time that the known ones are dealt with."""
        diagnosis = self._known(verdicts)
        while verdicts.added or not diagnosis.complete:
            if axiom := diagnosis.question:
                found = self._in_the_way(axiom, diagnosis)
            else:
                found = self.search.further(Change(_way_past(diagnosis), verdicts.added, verdicts.unwanted))
            causes = diagnosis.board.causes
            if not (new := [cause for cause in found.causes if cause not in causes]):
                return self._weighed(diagnosis.board, verdicts, diagnosis.complete, found.doubt)
            diagnosis = self._weighed(self._board((*causes, *new)), verdicts, False, found.doubt)
            if not all(cause.axioms for cause in new):
                break  # Nothing that may be removed has a part in it.
        return diagnosis

    def _in_the_way(self, axiom: LogicalAxiom, diagnosis: Diagnosis) -> Found:
        """A conflict that is not known yet, and for which a `yes` would have to be refused."""
        verdicts = diagnosis.verdicts
        try:
            cause = self.search.forcing(axiom, verdicts.kept, verdicts.added, verdicts.unwanted)
        except Undetermined:
            cause = None  # The answer is checked again when it is given.
        return Found((cause,) if cause else (), doubt=diagnosis.doubt)


def _way_past(diagnosis: Diagnosis) -> Axioms:
    """Axioms whose removal resolves all known conflicts, among them any that nobody could judge.

    It takes no more of the answers than it needs, oldest first, so that later answers leave this search as it was.
    """
    board, verdicts = diagnosis.board, diagnosis.verdicts
    kept = board.bits(verdicts.kept)
    hopeless = (axiom for bits in board.sets if within(bits, kept) for axiom in board.listed(bits))
    removal = {*diagnosis.certain, *diagnosis.undecided, *hopeless}
    for axiom in verdicts.denied:
        if verdicts.added or any(axiom in c.axioms and c.axioms.isdisjoint(removal) for c in board.causes):
            removal.add(axiom)
    return frozenset(removal)
