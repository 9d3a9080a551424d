"""The conflicts that a dialogue works from: those to begin with, and those that turn up once these are resolved.

A small ontology is checked in full and searched within a budget. A large one is taken in stages: first what saturation
refutes, and the complete check only when nothing else is left. Every result is a function of its arguments.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from assistant import cache
from assistant.conversation.answers import decode_axiom
from assistant.dialogues.repair.conflicts import Budget, Findings, find_conflicts, remaining_parts
from assistant.dialogues.repair.faults import Faults, Part
from assistant.dialogues.repair.scouting import scout
from assistant.dialogues.repair.task import Task
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning import profile, victims
from assistant.reasoning.causes import Cause, Lineage, cause_of
from assistant.reasoning.health import TIME_OUTS
from assistant.reasoning.theory import Axioms, Theory
from assistant.reasoning.victims import Toll, Victim

LARGE = 2_500
"""In axioms."""
CACHED_FROM = 10_000


@dataclass(frozen=True)
class Change:
    """To the ontology, with the consequences that the answers rule out."""

    removed: Axioms = frozenset()
    added: Axioms = frozenset()
    unwanted: Axioms = frozenset()

    def made(self, theory: Theory) -> Theory:
        return theory.difference(self.removed).union(self.added)


@dataclass(frozen=True)
class Found:
    causes: tuple[Cause, ...] = ()
    """Without their protected axioms. There is at least one, unless nothing is wrong or there is a doubt."""
    struck: tuple[Victim, ...] = ()
    """Just owl:Thing for an inconsistent ontology that is taken in stages."""
    complete: bool = False
    """Whether there is known to be no other conflict."""
    method: str = "blackbox"
    doubt: str = ""
    """Why the reasoner gave no answer, if it did not."""


class Search:
    """Shared by all positions of a session."""

    def __init__(self, task: Task, budget: Budget) -> None:
        self.task = task
        self.budget = budget
        self.reasoner, self.theory = task.setting.reasoner, task.setting.theory
        self.staged = len(self.theory) > LARGE and task.setting.options.format > 1
        self.further = lru_cache(maxsize=256)(self._further)
        self.of_unwanted = lru_cache(maxsize=256)(self._of_unwanted)
        self.suspects: Sequence[Victim] = task.watched
        """All that the ontology may strike. Which others are among them can vary from run to run."""
        self._unfinished: Collection[Victim] = ()
        self._cures: Axioms = frozenset()
        """Without any one of these, none of the first victims is struck."""
        self.first = self._begin()

    @cached_property
    def lineage(self) -> Lineage:
        return Lineage(self.theory if self.staged else self.task.faults.scope, self.first.struck)

    @cached_property
    def role_axioms(self) -> Axioms:
        return profile.about_roles(self.theory)

    @cached_property
    def by_saturation(self) -> bool:
        """Whether saturation finds the ontology's faults, as far as they are known."""
        known = {cause.victim for cause in self.first.causes}
        return bool(known) and len(victims.refuted(self.reasoner, self.theory, known)) == len(known)

    @property
    def consistent(self) -> bool:
        """As far as is known."""
        return m.THING not in self.first.struck

    @property
    def has_cure(self) -> bool:
        """Whether one axiom is known whose removal would spare all the first victims."""
        return bool(self._cures)

    def known_standing(self, change: Change) -> Toll:
        """What is struck after a change. In stages, only what can be told without the complete check."""
        theory = change.made(self.theory)
        try:
            if self.staged and self.by_saturation:
                return Toll(tuple(victims.refuted(self.reasoner, theory, self._at_risk(change))))
            if self.staged or change.added or change.unwanted:
                return victims.toll(self.reasoner, theory, [*self.first.struck, *sorted(change.unwanted)], 0)
            return Toll(tuple(self.task.faults.struck_without(self.task.faults.bits(change.removed))))
        except Undetermined as error:
            return Toll(doubt=error)

    def exposed(self, theory: Theory, added: Collection[m.LogicalAxiom], among: Iterable[Victim]) -> list[Victim]:
        """Those that some new axioms of the theory may strike, although the ontology did not."""
        with suppress(Undetermined):
            if not added or (self.first.complete and self._follow(added)):
                return []
        reach = [self.reasoner.affected(theory, axiom) for axiom in added]
        return [
            victim
            for victim in among
            if isinstance(victim, m.LogicalAxiom)
            or victim == m.THING
            or any(r is None or victim.iri in r for r in reach)
        ]

    def struck_by(self, axioms: Collection[m.LogicalAxiom], unwanted: Iterable[m.LogicalAxiom] = ()) -> list[Victim]:
        """What some axioms strike, with the protected ones and no others."""
        stated = all(axiom in self.theory for axiom in axioms)
        return self.task.struck_by(axioms, (*(self.suspects if stated else self.task.watched), *unwanted))

    def forcing(self, axiom: m.LogicalAxiom, kept: Axioms, added: Axioms, unwanted: Axioms) -> Cause | None:
        """A conflict of the axiom with those that are kept or added, which have none among themselves."""
        theory, given = kept.union([axiom], added), self.task.protected | added
        hit = self.struck_by(theory, sorted(unwanted))
        return cause_of(self.reasoner, theory | given, hit[0], hit, given) if hit else None

    def _follow(self, added: Collection[m.LogicalAxiom]) -> bool:
        return self.consistent and len(self.reasoner.entailed(self.theory, added)) == len(added)

    def _begin(self) -> Found:
        if not self.staged:
            self.reasoner.prepare(self.theory)
            try:
                faults = self.task.faults
            except Undetermined as error:
                self.staged = True
                struck = victims.refuted(self.reasoner, self.theory, self.suspects)
                return self._scouted(self.theory, Toll(tuple(struck), doubt=error), self.task.protected)
            findings = find_conflicts(faults, faults.parts, "auto", self.budget)
            self.suspects, self._unfinished = faults.victims, findings.unfinished
            return _found(faults, findings)
        health, task = self.task.setting.health, self.task
        if not health.content or len(self.theory) < CACHED_FROM:
            return self._first_stage()
        about = sorted(map(str, task.protected)), task.unwanted, task.target, self.reasoner.mode
        key = cache.key("first conflicts", health.content, repr(about))
        if (kept := cache.get_json(key)) is not None:
            return self._restored(kept)
        found = self._first_stage()
        if not found.doubt:
            cache.put_json(key, self._stored(found))
        return found

    def _first_stage(self) -> Found:
        reasoner, theory, protected = self.reasoner, self.theory, self.task.protected
        reasoner.prepare(theory)
        if not (layers := reasoner.layers(theory)).entangled:
            quick = victims.toll(reasoner, layers.terminology, self.suspects, None)
            doubtful = {*quick.struck, *quick.undecided, *[m.THING] * bool(layers.assertions)}
            self.suspects = [victim for victim in self.suspects if victim in doubtful]
        if not (struck := victims.refuted(reasoner, theory, self.suspects)):
            found = self._scouted(theory, self._toll(theory, self.suspects), protected)
            return found if found.struck or found.doubt else Found(complete=True)
        struck = [m.THING] if m.THING in struck else struck
        self.lineage = Lineage(theory, struck)
        try:
            leads = scout(reasoner, theory, self.lineage, protected)
        except Undetermined as error:
            return Found(struck=tuple(struck), doubt=str(error))
        if not layers.assertions:
            for axiom in leads.cures:
                rest = victims.toll(reasoner, theory.difference([axiom]), struck, None)
                self._cures |= frozenset([] if rest.struck or rest.undecided else [axiom])
        return Found(leads.causes, tuple(struck))

    def _further(self, change: Change) -> Found:
        theory, given = change.made(self.theory), self.task.protected | change.added
        if self.staged:
            among = self._at_risk(change)
            struck = victims.refuted(self.reasoner, theory, among)
            return self._scouted(theory, Toll(tuple(struck)) if struck else self._toll(theory, among), given)
        try:
            if change.added or change.unwanted:
                faults = Faults(self.reasoner, theory, self._at_risk(change), given)
                parts: list[Part] = faults.parts
            else:
                faults = self.task.faults
                parts = remaining_parts(faults, self._unfinished, faults.bits(change.removed))
        except Undetermined as error:
            return Found(doubt=str(error))
        return _found(faults, find_conflicts(faults, parts, "auto", self.budget))

    def _of_unwanted(self, axiom: m.LogicalAxiom) -> Found:
        if self.staged:
            return self._scouted(self.theory, Toll((axiom,)), self.task.protected)
        try:
            faults = Faults(self.reasoner, self.theory, [axiom], self.task.protected)
        except Undetermined as error:
            return Found(doubt=str(error))
        return _found(faults, find_conflicts(faults, faults.parts, "auto", self.budget))

    def _at_risk(self, change: Change) -> list[Victim]:
        suspects = self.suspects
        if not change.added and not change.removed.isdisjoint(self._cures):
            suspects = [victim for victim in suspects if victim not in self.lineage.struck]
        exposed = self.exposed(change.made(self.theory), change.added, self.task.watched)
        return list(dict.fromkeys((*suspects, *exposed, *sorted(change.unwanted))))

    def _toll(self, theory: Theory, among: Sequence[Victim]) -> Toll:
        """Consistency comes first: without it the rest means nothing, and if it is too hard, so is the rest."""
        first = victims.toll(self.reasoner, theory, [m.THING] * (m.THING in among), 0)
        return first if first.struck or first.doubt else victims.toll(self.reasoner, theory, among, TIME_OUTS)

    def _scouted(self, theory: Theory, toll: Toll, given: Axioms) -> Found:
        struck = (m.THING,) if m.THING in toll.struck else toll.struck
        try:
            causes = scout(self.reasoner, theory, Lineage(theory, struck), given).causes if struck else ()
        except Undetermined as error:
            return Found(struck=struck, doubt=str(error))
        return Found(causes, struck, doubt=str(toll.doubt or ""))

    def _stored(self, found: Found) -> dict[str, Any]:
        place = {victim: number for number, victim in enumerate(self.task.watched)}
        return {
            "causes": [[list(map(str, cause.axioms)), place[cause.victim]] for cause in found.causes],
            "struck": [place[victim] for victim in found.struck],
            "suspects": [place[victim] for victim in self.suspects],
            "cures": list(map(str, self._cures)),
            "complete": found.complete,
        }

    def _restored(self, kept: dict[str, Any]) -> Found:
        watched = self.task.watched
        self.suspects = [watched[number] for number in kept["suspects"]]
        self._cures = frozenset(map(decode_axiom, kept["cures"]))
        causes = (Cause(frozenset(map(decode_axiom, axioms)), watched[number]) for axioms, number in kept["causes"])
        return Found(tuple(causes), tuple(watched[number] for number in kept["struck"]), kept["complete"])


def _found(faults: Faults, findings: Findings) -> Found:
    causes = (Cause(frozenset(faults.listed(conflict.axioms)), conflict.victim) for conflict in findings.conflicts)
    return Found(tuple(causes), faults.victims, findings.complete, findings.method, findings.doubt)
