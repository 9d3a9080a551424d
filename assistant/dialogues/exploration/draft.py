"""A counterexample that is still being filled in: what follows for it, and whether it would do."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from assistant.conversation.answers import Answer, Attribute, spelled
from assistant.dialogues.exploration.answers import Counterexample, ImplicationQuestion
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import OntotalkError


@dataclass(frozen=True)
class Draft:
    has: tuple[str, ...] = ()
    """All that it would be known to have: the premise, what was chosen, and what follows."""
    lacks: tuple[str, ...] = ()
    refutes: bool = False
    known: bool = False
    """Whether the name is that of a known individual."""
    member: bool = False
    """Whether it is that of a class."""
    problem: str = ""
    """Why it would be refused whatever else is chosen."""
    words: str = ""
    """The line that gives it as an answer."""


def complete_draft(
    position: Exploration,
    question: ImplicationQuestion,
    name: str,
    has: Collection[str],
    lacks: Collection[str],
    correcting: int | None = None,
) -> Draft:
    """`correcting` is the number of the answer that it would replace."""
    others = [answer for answer in position.state.answers if answer.number != correcting]

    def chosen(names: Collection[str]) -> list[Attribute]:
        return [attribute for attribute in position.state.attributes if attribute.name in names]

    try:
        offer: Counterexample = position.reader.counterexample(question, name or "it", chosen(has), chosen(lacks))
        known = offer.individual in position.progress.knowledge.context.places
        named = Draft(tuple(has), tuple(lacks), known=known, member=bool(offer.member_of), words=offer.words())
        knowledge = position.knowledge_of((*others, Answer(0, question, offer)))
        if not knowledge.consistent():
            return replace(named, problem="That contradicts what is known.")
        knowledge.settle([offer.individual])
    except OntotalkError as error:
        return Draft(tuple(has), tuple(lacks), problem=str(error).removeprefix("Not recorded: "))
    place, scope = knowledge.context.places[offer.individual], position.scope
    lacking = knowledge.context.lacks[place]
    having, lacked = (tuple(spelled(scope.named(side))) for side in (knowledge.context.has[place], lacking))
    return replace(named, has=having, lacks=lacked, refutes=bool(lacking & scope.bits(question.conclusion)))
