"""What a review gives the session, its words among it."""

from __future__ import annotations

from assistant.conversation import common_words
from assistant.conversation.answers import AxiomQuestion, No, Yes
from assistant.conversation.context import Context
from assistant.conversation.engine import Engine
from assistant.conversation.words import Statement
from assistant.dialogues.revision.dialect import RevisionDialect
from assistant.dialogues.revision.narrator import RevisionNarrator
from assistant.dialogues.revision.position import Revision
from assistant.owl import english
from assistant.owl.model import LogicalAxiom


def _out_of_turn(context: Context[Revision], axiom: LogicalAxiom, response: Yes | No) -> Statement:
    """Whatever contradicts it has been decided by logic, unless it is the expert's own word on the same candidate."""
    position = context.position
    asked = english.question(axiom, position.names)
    return Statement(AxiomQuestion(axiom), response, asked, corrects=axiom not in position.answered)


ENGINE = Engine(
    position=Revision.begin,
    narrator=RevisionNarrator,
    method="the stated hierarchy",
    dialect=RevisionDialect(),
    words=[
        *common_words.ANSWERS,
        *common_words.accept_and_reject(
            _out_of_turn, "Whale SubClassOf Mammal", "Approve a candidate out of turn.", "Decline one out of turn."
        ),
    ],
)
