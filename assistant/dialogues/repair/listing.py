"""The minimal repairs, smallest first, without a dialogue."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import islice

from assistant.dialogues.repair.blackbox import BlackBox
from assistant.dialogues.repair.checking import strengthened
from assistant.dialogues.repair.conflicts import Budget, Findings, Method, find_conflicts, remaining_parts
from assistant.dialogues.repair.faults import Faults
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.errors import Undetermined
from assistant.owl import model as m

DEFAULT_LIMIT = 1000
DEFAULT_EFFORT = 50_000
"""Repairs checked, times the classes tested, times the definitions that make the reasoner guess."""
BUDGET = Budget(blackbox=60_000)


@dataclass(frozen=True)
class Listing:
    repairs: tuple[tuple[m.LogicalAxiom, ...], ...]
    """Nothing to repair is one empty repair. There is none where the protected axioms allow none."""
    complete: bool
    """Whether there is known to be no other."""
    method: str
    doubt: str = ""
    """Why the list stops before its limit, if there may be more."""


def minimal_repairs(
    faults: Faults, limit: int | None = None, method: Method = "auto", budget: Budget = BUDGET
) -> Listing:
    """The method "tableau" is for faults that have passed `task.require_alc`.

    With no limit given, the list also stops where each repair needs a check that is hard for the reasoner.
    """
    effort, limit = (math.inf, limit) if limit else (DEFAULT_EFFORT, DEFAULT_LIMIT)
    findings = find_conflicts(faults, faults.parts, method, budget)
    doubt = ""
    if findings.complete:
        sets = (conflict.axioms for conflict in findings.conflicts)
        found = list(islice(prime_implicants(sets, faults.reasoner.pulse), limit + 1))
    else:
        found, doubt = _checked(faults, findings, limit + 1, effort)
    repairs = sorted((tuple(faults.listed(bits)) for bits in found[:limit]), key=lambda repair: (len(repair), repair))
    return Listing(tuple(repairs), len(found) <= limit and not doubt, findings.method, doubt)


def _checked(faults: Faults, findings: Findings, limit: int, effort: float) -> tuple[list[int], str]:
    """With conflicts missing, a hitting set is only a candidate. One that fails the reasoner yields a new conflict.

    One that passes is minimal, because with any of its axioms back a known conflict is whole again.
    """
    conflicts, box = [conflict.axioms for conflict in findings.conflicts], BlackBox(faults)
    repairs: dict[int, None] = {}
    cost = len(findings.unfinished) * sum(strengthened(axiom) != (axiom,) for axiom in faults.scope)
    try:
        while True:
            for candidate in prime_implicants(conflicts, faults.reasoner.pulse):
                if candidate in repairs:
                    continue
                if repairs and len(repairs) * cost > effort:
                    return list(repairs), "Each repair of this ontology is slow to check. --limit N goes on up to N."
                faults.reasoner.pulse(f"Checking repairs: {len(repairs)} so far")
                if broken := remaining_parts(faults, findings.unfinished, candidate):
                    conflicts.append(box.conflict(broken[0].module, broken[0].victims[0]).axioms)
                    break
                repairs[candidate] = None
                if len(repairs) == limit:
                    return list(repairs), ""
            else:
                return list(repairs), ""
    except Undetermined as error:
        return list(repairs), str(error)
