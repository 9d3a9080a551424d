"""What an exploration gives the session, its words among it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.conversation import attributes, common_words, completion
from assistant.conversation.answers import Attribute, Question, Response, Yes, spelled
from assistant.conversation.context import Context
from assistant.conversation.engine import Engine
from assistant.conversation.quoting import quote
from assistant.conversation.words import AnswerWord, AttributeWord, Incomplete, LookupWord, StatementWord
from assistant.dialogues.exploration import overview, statements, suggestions, wording
from assistant.dialogues.exploration.answers import (
    Challenge,
    Counterexample,
    Denial,
    ImplicationQuestion,
    Impossible,
    Presumptions,
    Stated,
    YesOnly,
)
from assistant.dialogues.exploration.dialect import ExplorationDialect
from assistant.dialogues.exploration.group_answers import AllDisjoint, Disjointness, MostlyDisjoint
from assistant.dialogues.exploration.narrator import ExplorationNarrator
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.responses import example
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m

Exploring = Context[Exploration]
DISJOINT = (
    r"(?:(?:they|these)(?:'re| are) )?(?:all (?:are )?)?(?:pairwise |mutually )?(?:disjoint|exclusive)"
    r"|they (?:all )?exclude each other"
)


@dataclass(frozen=True, eq=False, kw_only=True)
class GroupWord(StatementWord[Exploring], AnswerWord[Exploring]):
    """It needs no question, and can also follow `change N to`."""


def _implication(question: Question) -> ImplicationQuestion:
    if not isinstance(question, ImplicationQuestion):
        raise Refused("That answer goes with a question that I have asked. To take back what you stated, `retract` it.")
    return question


def _no(context: Exploring, question: Question, text: str) -> Response:
    if isinstance(question, Stated) and not text:
        return statements.denial(context.position, question)
    asked, names, prompt = _implication(question), context.position.names, context.narrator.prompt
    if not text:
        invitation = wording.invite_counterexample(asked, prompt.offered if prompt else (), names)
        raise Incomplete("Name a counterexample too", example(asked, names), invitation)
    return context.position.reader.no(asked, text)


def _yes_only(context: Exploring, question: Question, text: str) -> Response:
    return context.position.reader.yes_only(_implication(question), text)


def _impossible(context: Exploring, question: Question, text: str) -> Response:
    asked = _implication(question)
    if not asked.premise and asked.within != m.THING:
        raise Refused(
            f"Not recorded: that would leave {context.position.names.label(asked.within)}, which this exploration is "
            f"about, without members. Name an exception instead, as in `{example(asked, context.position.names)}`."
        )
    if not asked.premise:
        raise Refused(
            "Not recorded: this question is about everything, and an ontology in which nothing can exist is "
            f"inconsistent. Name an exception instead, as in `{example(asked, context.position.names)}`."
        )
    return Impossible()


def _add(context: Exploring, text: str) -> tuple[Attribute, ...]:
    present, health = context.position.state.attributes, context.position.setting.health
    groups = [] if present else suggestions.suggest(health, context.position.scope.within)
    if text in map(str, range(1, len(groups) + 1)):
        return groups[int(text) - 1].attributes
    if not (typed := attributes.read_typed(text, health)):
        raise Refused("That names no class. Try `add A, B`, `add hasPart some C` or `add subclasses of A`.")
    if not (new := attributes.novel(typed, present)):
        raise Refused(
            f"The exploration already has {english.join(attributes.readable(typed, context.position.names))}."
        )
    return new


def individuals(context: Exploring, typed: str, offered: Sequence[str] = ()) -> list[str]:
    """Known examples whose names start so, the offered ones first."""
    kinds = (m.NamedIndividual, m.Class) if context.position.scope.uses_classes else m.NamedIndividual
    others = context.position.names.complete(typed.lstrip('"'), kinds, completion.MOST)
    return completion.starting([*offered, *others], typed)


def _complete_attributes(context: Exploring, typed: str) -> list[str]:
    hit = re.fullmatch(r"(?is)((?:.*,)?\s*(?:not\s+)?)(.*)", typed)
    assert hit
    present = context.position.state.attributes
    spellings = [*attributes.readable(present, context.position.names), *spelled(present) * bool(hit[2])]
    return [hit[1] + quote(name) for name in completion.starting(spellings, hit[2])]


def _complete_counterexample(context: Exploring, typed: str) -> list[str]:
    name, colon, facts = typed.partition(":")
    if colon:
        return [f"{name}:{more}" for more in _complete_attributes(context, facts)]
    prompt = context.narrator.prompt
    return list(map(quote, individuals(context, name, prompt.offered if prompt else ())))


ENGINE = Engine(
    position=Exploration.begin,
    narrator=ExplorationNarrator,
    method="closure under the known rules",
    dialect=ExplorationDialect(),
    questions=[ImplicationQuestion, Stated, Disjointness, Presumptions],
    attributes=lambda setting: attributes.initial(
        setting.options["attributes"], setting.options["all_classes"], setting.health
    ),
    words=[
        common_words.YES,
        replace(
            common_words.NO,
            help={"no NAME: A, not B": "An exception, new or known. What you leave out stays unknown."},
            complete=_complete_counterexample,
            stores=[Counterexample, Denial],
            respond=_no,
        ),
        AnswerWord(
            name="yes only",
            group="Answer",
            help={"yes only A, B": "That part is true. I ask again about the rest."},
            forms=[r"(?:yes[\s,]+(?:but\s+)?)?only\b[\s:]*(?P<text>.*)"],
            complete=_complete_attributes,
            stores=[YesOnly],
            respond=_yes_only,
        ),
        AnswerWord(
            name="impossible",
            group="Answer",
            help={"impossible": "Nothing at all fits the first part of the question."},
            alone="impossible|(?:that's|that is|it's|it is) impossible|no such thing|there (?:is|are) none",
            stores=[Impossible],
            respond=_impossible,
        ),
        GroupWord(
            name="all disjoint",
            group="Answer",
            help={
                "all disjoint": "The attributes exclude each other.",
                "all disjoint except A and B": "So do they, but something can be both A and B.",
            },
            alone=DISJOINT,
            forms=[rf"(?:{DISJOINT})[\s,]+(?:except(?: for)?|but(?: for)?|apart from)\s+(?P<text>.+?)\.?"],
            complete=_complete_attributes,
            stores=[AllDisjoint, MostlyDisjoint],
            state=statements.all_disjoint,
            respond=statements.all_disjoint_instead,
        ),
        StatementWord(
            name="accept",
            group="Answer",
            help={"accept every A is a B": "State a rule or a fact that I have not asked about."},
            forms=[r"(?:accept|approve|keep)\s+(?P<text>.+)"],
            complete=completion.expressions,
            stores=[Yes],
            state=statements.accept,
        ),
        StatementWord(
            name="reject",
            group="Answer",
            help={"reject every A is a B": "Say that a rule has exceptions, or that a fact is false."},
            forms=[r"(?:reject|decline|remove)\s+(?P<text>.+)"],
            complete=completion.expressions,
            stores=[Denial],
            state=statements.reject,
        ),
        StatementWord(
            name="challenge",
            group="Answer",
            help={"challenge 2": "Ask me line 2 of the rules that are presumed false. `challenge all` asks them all."},
            forms=[r"challenge\b\s*(?P<text>.*)", r"ask (?:me )?(?P<text>all)(?: the)? presum\w+(?: rules)?"],
            stores=[Challenge],
            state=statements.challenge,
        ),
        LookupWord(
            name="presumed",
            group="Look",
            help={"presumed": "The rules that I do not ask, as many classes speak against them."},
            forms=[r"(?:(?:list|show)\s+(?:the\s+)?)?presum(?:ed(?: false| rules)?|ptions)\b\s*(?P<text>.*)"],
            look=lambda context, text: overview.presumed(context.position, text),
        ),
        common_words.SKIP,
        common_words.UNKNOWN,
        AttributeWord(
            name="add",
            group="Answer",
            help={"add hasPart some Wing": "Explore one more attribute."},
            forms=[r"add\b\s*(?P<text>.*)"],
            complete=completion.expressions,
            read=_add,
        ),
    ],
)
