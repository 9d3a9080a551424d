"""The search for conflicts: the labelled tableau where a module is ALC, and the black box for the rest."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from assistant.dialogues.repair.blackbox import BlackBox
from assistant.dialogues.repair.families import least, within
from assistant.dialogues.repair.faults import Conflict, Faults, Part
from assistant.dialogues.repair.tableau import OverBudget, Steps, Terminology, clash_formula, is_alc
from assistant.errors import InputError, Undetermined
from assistant.owl import model as m
from assistant.reasoning.refutation import inclusions
from assistant.reasoning.victims import Victim, goal

Method = Literal["auto", "tableau", "blackbox"]
STEPS_PER_AXIOM = 20
"""What it costs to prepare an axiom for the tableau."""
PATIENCE = 20
"""How many times its budget the tableau gets where it is asked for by name."""


@dataclass(frozen=True)
class Budget:
    """Counted in steps and in axioms put to the reasoner, never in seconds, so results do not depend on timing."""

    tableau_per_class: int = 400_000
    tableau: int = 2_000_000
    blackbox: int = 25_000


@dataclass(frozen=True)
class Findings:
    conflicts: tuple[Conflict, ...]
    """None contains another. There is at least one, unless nothing is wrong or there is a doubt."""
    unfinished: frozenset[Victim]
    """The victims that may have more."""
    method: Literal["tableau", "blackbox"]
    """The black box, if it was needed for any class."""
    doubt: str = ""
    """Why the reasoner gave no answer, if it did not."""

    @property
    def complete(self) -> bool:
        return not self.unfinished


def find_conflicts(faults: Faults, parts: Iterable[Part], method: Method, budget: Budget) -> Findings:
    known: list[Conflict] = []
    if method == "tableau":
        budget = replace(budget, tableau_per_class=budget.tableau * PATIENCE, tableau=budget.tableau * PATIENCE)
    left = list(parts) if method == "blackbox" else _by_tableau(faults, parts, known, budget)
    if left and method == "tableau":
        raise InputError("The tableau grows too large on this ontology. Use --method auto or --method blackbox.")
    ran: Literal["tableau", "blackbox"] = "blackbox" if left or method == "blackbox" else "tableau"
    doubt = ""
    try:
        BlackBox(faults).search(left, known, budget.blackbox)
    except Undetermined as error:
        doubt = str(error)
    return Findings(essential(known), frozenset(victim for part in left for victim in part.victims), ran, doubt)


def _by_tableau(faults: Faults, parts: Iterable[Part], known: list[Conflict], budget: Budget) -> list[Part]:
    """Add the conflicts that the tableau finds. Returns the parts that are beyond it, or beyond its budget."""
    left, spare = [], budget.tableau
    for part in parts:
        faults.reasoner.pulse(f"Looking for conflicts: {len(known)} so far")
        if spare <= 0 or not suits_tableau(part):
            left.append(part)
            continue
        terminology, scope = Terminology(part.module, faults.index), faults.bits(part.module)
        spare -= STEPS_PER_AXIOM * len(part.module)
        steps = Steps(min(max(spare, 0), budget.tableau_per_class), faults.reasoner.pulse)
        try:
            for victim, specimen in _specimens(part):
                here = [conflict.axioms for conflict in known if within(conflict.axioms, scope)]
                known += [Conflict(axioms, victim) for axioms in clash_formula(terminology, specimen, steps, here)]
        except OverBudget:
            left.append(part)
        spare -= steps.taken
    return left


def suits_tableau(part: Part) -> bool:
    return all(map(is_alc, part.module)) and all(is_alc(goal(v)) and inclusions(goal(v)) for v in part.victims)


def _specimens(part: Part) -> Iterator[tuple[Victim, m.ClassExpression]]:
    """Each victim with the class that is empty exactly if it is struck."""
    for victim in part.victims:
        ways = [
            each.sub if each.sup == m.NOTHING else m.conjunction((each.sub, m.negation(each.sup)))
            for each in inclusions(goal(victim)) or ()
        ]
        yield victim, m.ObjectUnionOf(tuple(ways)) if ways[1:] else ways[0]


def remaining_parts(faults: Faults, among: Collection[Victim], removal: int) -> list[Part]:
    """The parts of those that are still struck without some axioms."""
    gone = faults.listed(removal)
    empty = faults.struck_without(removal, [victim for victim in faults.victims if victim in among])
    if m.THING in empty:
        return [Part((m.THING,), faults.parts[0].module.difference(gone))]
    return faults.split(faults.scope.difference(gone), empty) if empty else []


def essential(conflicts: Iterable[Conflict]) -> tuple[Conflict, ...]:
    """Those that contain no other, smallest first."""
    by_axioms = {conflict.axioms: conflict for conflict in reversed(list(conflicts))}
    return tuple(by_axioms[axioms] for axioms in least(by_axioms))
