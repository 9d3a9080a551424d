"""Why a repair removes an axiom, or cannot keep one."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.conversation.answers import Answer
from assistant.conversation.explanation import numbered
from assistant.conversation.rendering import Renderer
from assistant.dialogues.repair.search import Search
from assistant.owl import model as m
from assistant.owl.names import Names
from assistant.reasoning import victims
from assistant.reasoning.causes import Cause
from assistant.reasoning.justification import justification
from assistant.reasoning.theory import Axioms
from assistant.reasoning.victims import Victim

MOST_CITED = 6


def harm(renderer: Renderer, victim: Victim) -> str:
    if isinstance(victim, m.LogicalAxiom):
        return f"leads to the unwanted “{renderer.sentence(victim)}”"
    if victim == m.THING:
        return "makes the ontology inconsistent"
    return (
        f"leaves {renderer.names.label(victim)} {'no members' if isinstance(victim, m.Class) else 'nothing to relate'}"
    )


def plight(renderer: Renderer, victim: Victim, still: str = "") -> str:
    if isinstance(victim, m.LogicalAxiom):
        return f"The unwanted “{renderer.sentence(victim)}” {still}follows"
    if victim == m.THING:
        return f"The ontology is {still}inconsistent"
    label = renderer.names.label(victim)
    return f"{label} {still}cannot {'have members' if isinstance(victim, m.Class) else 'relate anything'}"


def emptiness(names: Names, cls: m.Class, *, past: bool = False) -> str:
    if cls == m.THING:
        return f"The ontology {'was' if past else 'is'} inconsistent"
    label = names.label(cls)
    return f"In the original ontology {label} could not have members" if past else f"{label} cannot have members"


def cited(answers: Sequence[Answer]) -> str:
    return numbered(answers) if len(answers) <= MOST_CITED else f"{len(answers)} of your answers"


def context(search: Search, cause: Cause, added: Axioms) -> Axioms:
    """The protected and the added axioms that take part in a conflict."""
    if not (given := search.task.protected | added):
        return frozenset()
    return frozenset(justification(search.reasoner, given, victims.goal(cause.victim), cause.axioms) or ())


def only_minimal(quoted: str, answers: Sequence[Answer]) -> str:
    return (
        f"{quoted} is removed, because every minimal repair that agrees with {cited(answers)} removes it. To keep it, "
        "another axiom would have to go, and that would make one of your removals needless. If it is true all the "
        "same, `keep` it, and I will ask about the others"
    )
