"""Why a repair removes an axiom, or cannot keep one."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.conversation.answers import Answer, No
from assistant.conversation.explanation import numbered
from assistant.dialogues.repair.faults import Conflict, Faults
from assistant.owl import model as m
from assistant.owl.names import Names
from assistant.reasoning.justification import justification
from assistant.reasoning.theory import Theory

MOST_CITED = 6


def harm(names: Names, victim: m.Class) -> str:
    return "makes the ontology inconsistent" if victim == m.THING else f"leaves {names.label(victim)} no members"


def emptiness(names: Names, cls: m.Class, *, past: bool = False) -> str:
    if cls == m.THING:
        return f"The ontology {'was' if past else 'is'} inconsistent"
    label = names.label(cls)
    return f"In the original ontology {label} could not have members" if past else f"{label} cannot have members"


def cited(answers: Sequence[Answer]) -> str:
    return numbered(answers) if len(answers) <= MOST_CITED else f"{len(answers)} of your answers"


def context(faults: Faults, conflict: Conflict) -> Theory:
    """The protected axioms that take part in a conflict."""
    if not faults.protected:
        return frozenset()
    given = frozenset(faults.listed(conflict.axioms))
    return justification(faults.reasoner, faults.protected & faults.scope, conflict.goal, given) or frozenset()


def only_minimal(quoted: str, answers: Sequence[Answer]) -> str:
    denied = [answer for answer in answers if isinstance(answer.response, No)]
    return (
        f"{quoted} is removed, because every minimal repair that agrees with "
        f"{cited(answers)} removes it. To keep it, another axiom would have to go, and that would make a removal "
        f"by {cited(denied)} needless. If it is true all the same, say "
        f"`change {denied[-1].number} to skip`, and I will ask about the other axioms first"
    )
