"""From a line to the word that it means where the conversation stands."""

from __future__ import annotations

from assistant.conversation.words import Command, NotUnderstood
from assistant.session.context import SessionContext


def read(context: SessionContext, line: str) -> Command:
    vocabulary, prompt, half = context.planner.vocabulary, context.narrator.prompt, context.recent.half_answer
    implied = vocabulary[prompt.implied] if prompt and prompt.implied else None
    try:
        command = vocabulary.parse(line)
    except NotUnderstood as error:
        if implied:
            return Command(implied, line)
        if half and (":" in line or not error.is_slip):
            return Command(half, line)
        raise
    return Command(implied, "1") if implied and command.is_bare("yes") else command
