"""The answers that every dialogue takes, and the pair of words that answer out of turn."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from assistant.conversation import completion
from assistant.conversation.answers import No, Question, Response, Skip, Unknown, Yes
from assistant.conversation.context import Context, P
from assistant.conversation.words import AnswerWord, Statement, StatementWord
from assistant.errors import Refused
from assistant.owl.model import LogicalAxiom

Respond = Callable[[Context[Any], Question, str], Response]


def plainly(response: Response) -> Respond:
    def respond(context: Context[Any], question: Question, text: str) -> Response:
        if text:
            raise Refused(f"Nothing has changed. Say `{response.words()}` alone, or give a reason after `because`.")
        return response

    return respond


YES: AnswerWord[Context[Any]] = AnswerWord(
    name="yes",
    group="Answer",
    help={"yes": "It is always true."},
    alone="y|yes|yep|yeah|yup|yes please|sure|true|correct|right|ok|okay|accept|approve|agreed?|of course"
    "|keep(?: it)?|(?:yes,? )?i think so|yes,? (?:it is|of course|sure)",
    forms=[r"yes[\s,:]+(?P<text>(?:because|since|as|see)\b.*)"],
    stores=[Yes],
    respond=plainly(Yes()),
)
NO: AnswerWord[Context[Any]] = AnswerWord(
    name="no",
    group="Answer",
    help={"no": "It is false."},
    alone="n|no|nope|nah|no way|no,? thanks|false|incorrect|decline|reject|(?:remove|delete)(?: it)?"
    "|(?:no,? )?(?:not (?:true|always|really|necessarily|at all)|i don'?t think so)",
    forms=[r"(?:no|n|nope|counterexample)[\s,:]+(?P<text>.+)"],
    stores=[No],
    respond=plainly(No()),
)
SKIP: AnswerWord[Context[Any]] = AnswerWord(
    name="skip",
    group="Answer",
    help={"skip": "Ask me later."},
    alone="s|skip|skip (?:it|this|that)|later|pass|next|ask me later|not now",
    stores=[Skip],
    respond=plainly(Skip()),
)
UNKNOWN: AnswerWord[Context[Any]] = AnswerWord(
    name="unknown",
    group="Answer",
    help={"unknown": "I can't say. It stays open."},
    alone="u|unknown|unsure|(?:i'm |i am )?not sure|no (?:idea|clue)|dunno|idk|maybe"
    "|(?:i )?(?:don'?t|do not) know|(?:i )?(?:can'?t|cannot) (?:say|tell)",
    stores=[Unknown],
    respond=plainly(Unknown()),
)
ANSWERS = (YES, NO, SKIP, UNKNOWN)


def accept_and_reject(
    state: Callable[[Context[P], LogicalAxiom, Yes | No], Statement], example: str, accepted: str, rejected: str
) -> list[StatementWord[Context[P]]]:
    """The two words, from what a yes or no to an axiom means in the dialogue, and from their help."""

    def word(name: str, spellings: str, response: Yes | No, meaning: str) -> StatementWord[Context[P]]:
        return StatementWord(
            name=name,
            group="Answer",
            help={f"{name} {example}": meaning},
            forms=[rf"(?:{spellings})\s+(?P<text>.+)"],
            complete=completion.expressions,
            stores=[type(response)],
            state=lambda context, text: state(context, context.axiom(text), response),
        )

    return [
        word("accept", "accept|approve|keep", Yes(), accepted),
        word("reject", "reject|decline|remove", No(), rejected),
    ]
