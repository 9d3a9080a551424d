"""From a line to the standard words that it means where the conversation stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from assistant.conversation.context import Context
from assistant.conversation.replies import Paragraph, Reply
from assistant.conversation.sentences import reader
from assistant.conversation.sentences.phrases import phrase
from assistant.conversation.sentences.readings import Reading, chained
from assistant.conversation.sentences.scene import Scene
from assistant.conversation.words import AnswerWord, Command, NotUnderstood, Statement, StatementWord, Vocabulary
from assistant.errors import Refused
from assistant.owl import english
from assistant.session.context import SessionContext

_CONFIRMING = r"(?:yes ,? ?)?(?:that is (?:what i meant?|it)|confirm(?:ed)?|do (?:it|that)|record (?:it|that)|send it)"


def read(context: SessionContext, line: str, exact: bool = False) -> Reading:
    """An `exact` line is in standard words, and has been seen as such."""
    recent, vocabulary = context.recent, context.planner.vocabulary
    proposal = recent.proposal
    if proposal and (line == proposal.line or phrase(line[:100]).trimmed().match(_CONFIRMING)):
        return replace(proposal, certain=True, remark="")
    if exact:
        return replace(_as_it_stands(context, line), certain=True)
    vocabulary.check_length(line)
    command = vocabulary.read(line)
    agrees = command and command.is_bare("yes") and context.sitting.in_person and not recent.warned
    if proposal and agrees and proposal.words != "yes":
        recent.warned = True
        return replace(
            proposal, remark="Your `yes` could be meant for that, or for the question. Say it again for the question."
        )
    reading = reader.read(scene(context), context.dialect, line.lstrip("\ufeff")) or _as_it_stands(context, line)
    seen = proposal.introduces if proposal else ()
    return reading.doubted(context.sitting.in_person and not set(reading.introduces) <= set(seen))


def scene(context: SessionContext) -> Scene:
    return Scene(context, context.planner.vocabulary, context.recent.half)


def _as_it_stands(context: SessionContext, line: str) -> Reading:
    vocabulary, prompt = context.planner.vocabulary, context.narrator.prompt
    command = vocabulary.read(line)
    if prompt and prompt.implied and (command is None or command.is_bare("yes")):
        return Reading(f"{prompt.implied} {'1' if command else line}", obvious=True)
    if command is None:
        raise NotUnderstood(line, vocabulary.hint(line), context.dialect.examples(scene(context)))
    # Whatever the grammar could make nothing of must not pass for a name or a reason.
    return Reading(line or "again", certain=not (command.text and command.word.name in ("yes", "no")))


def commands(vocabulary: Vocabulary, context: Context[Any], reading: Reading) -> list[Command]:
    """The first as it is, and any others as further answers to the question that the first one answers."""
    first = vocabulary.parse(reading.words)
    answers = chained(reading.words)[0] if first.word.name in ("no", "change") else [reading.words]
    first, *others = map(vocabulary.parse, answers)
    prompt, record = context.narrator.prompt, context.ledger.records.get(first.number or 0)
    question = record.answer.question if record else prompt.question if prompt else None
    asked = record.asked if record else prompt.text if prompt else ""

    def again(command: Command) -> Command:
        word = command.word
        if question is None or not isinstance(word, AnswerWord):
            raise Refused("Nothing has changed. Give one answer at a time.")
        return replace(
            command,
            word=StatementWord(
                name=word.name,
                group=word.group,
                stores=word.stores,
                state=lambda later, text: Statement(question, word.respond(later, question, text), asked),
            ),
        )

    return [first, *map(again, others)]


def proposing(reading: Reading, in_person: bool) -> Paragraph:
    new = [f"“{name}”" for name in reading.introduces]
    told = f"{english.join(new)} {'is a new name' if len(new) == 1 else 'are new names'}." * bool(new)
    how = "Enter records it, or you can edit it first." if in_person else "Send those words to confirm it."
    parts = (f"I read that as `{reading.line}`.", told, reading.remark, f"Nothing has changed yet. {how}")
    return Paragraph(" ".join(filter(None, parts)))


def said_back(words: str, remark: str = "") -> Paragraph:
    return Paragraph(f"I read that as `{words}`. {remark}".strip())


def together(replies: Sequence[Reply], words: str) -> Reply:
    """One reply for all that a line has led to. `words` is how it was read, if that needs saying."""
    paragraphs = [*[said_back(words)] * bool(words), *(part for reply in replies for part in reply.paragraphs)]
    if len(replies) > 1:
        paragraphs = list(dict.fromkeys(paragraphs[::-1]))[::-1]
    return replace(
        replies[-1],
        ok=True,
        changed=True,
        paragraphs=tuple(paragraphs),
        answer=next((reply.answer for reply in reversed(replies) if reply.answer), None),
        decided=tuple(decision for reply in replies for decision in reply.decided),
        reopened=tuple(axiom for reply in replies for axiom in reply.reopened),
        read=words,
    )
