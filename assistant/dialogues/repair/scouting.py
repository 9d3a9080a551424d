"""The few conflicts to start from where there are too many to find them all: the roots', and what they share.

One false axiom can empty hundreds of classes, through a vast number of conflicts. It is in all of them. So each axiom
that all known conflicts share is taken out in turn. If anything is still struck, that gives a conflict without it,
and the axiom is no longer a sole suspect.
"""

from __future__ import annotations

from dataclasses import dataclass

from assistant.reasoning import victims
from assistant.reasoning.causes import Cause, Lineage, cause_of, root_causes
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Axioms, Theory

MOST_ROOTS = 12
MOST_TRIALS = 24
SAMPLE = 600
"""A trial looks at so many victims."""


@dataclass(frozen=True)
class Leads:
    causes: tuple[Cause, ...]
    cures: Axioms
    """Axioms without any one of which saturation finds none of the victims struck."""


def scout(reasoner: Reasoner, theory: Theory, lineage: Lineage, given: Axioms) -> Leads:
    struck = sorted(lineage.struck, key=str)
    sample = struck[:: 1 + (len(struck) - 1) // SAMPLE]

    causes, _ = root_causes(reasoner, theory, lineage, victims.refuted, MOST_ROOTS, given)
    cures = set()
    for axiom in sorted(causes[0].axioms)[:MOST_TRIALS] if causes else ():
        if all(axiom in cause.axioms for cause in causes):
            reasoner.pulse(f"Looking for the axiom that the conflicts share: {len(causes)} conflicts so far")
            rest = theory.difference([axiom])
            if not (left := victims.refuted(reasoner, rest, sample)):
                cures.add(axiom)
            elif cause := cause_of(reasoner, rest, lineage.heads(left, frozenset([axiom]))[0], lineage.struck, given):
                causes.append(cause)
    return Leads(tuple(causes), frozenset(cures if len(sample) == len(struck) else ()))
