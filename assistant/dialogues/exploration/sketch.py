"""A counterexample that is still being filled in: what follows for it, and whether it would do."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from assistant.conversation.answers import Answer, Attribute, Counterexample, ImplicationQuestion
from assistant.conversation.replies import spelled
from assistant.conversation.words import standard_words
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import OntotalkError


@dataclass(frozen=True)
class Sketch:
    has: tuple[str, ...] = ()
    """All that it would be known to have: the premise, what was chosen, and what follows."""
    lacks: tuple[str, ...] = ()
    refutes: bool = False
    known: bool = False
    """Whether the name is that of a known individual."""
    problem: str = ""
    """Why it would be refused whatever else is chosen."""
    words: str = ""
    """The line that gives it as an answer."""


def sketch(
    position: Exploration,
    question: ImplicationQuestion,
    others: tuple[Answer, ...],
    name: str,
    has: Collection[str],
    lacks: Collection[str],
) -> Sketch:
    def chosen(names: Collection[str]) -> list[Attribute]:
        return [attribute for attribute in position.state.attributes if attribute.name in names]

    try:
        offer: Counterexample = position.reader.counterexample(question, name or "it", chosen(has), chosen(lacks))
        knowledge = position.knowledge_of((*others, Answer(0, question, offer)))
        if not knowledge.consistent():
            return Sketch(
                tuple(has), tuple(lacks), problem="That contradicts what is known.", words=standard_words(offer)
            )
        knowledge.settle([offer.individual])
    except OntotalkError as error:
        return Sketch(tuple(has), tuple(lacks), problem=str(error).removeprefix("Not recorded: "))
    place, scope = knowledge.context.places[offer.individual], position.scope
    lacking = knowledge.context.lacks[place]
    drawn = Sketch(tuple(spelled(scope.named(knowledge.context.has[place]))), tuple(spelled(scope.named(lacking))))
    known = offer.individual in position.progress.knowledge.context.places
    return replace(
        drawn, refutes=bool(lacking & scope.bits(question.conclusion)), known=known, words=standard_words(offer)
    )
