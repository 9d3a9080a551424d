"""What the expert might be about to type. It asks no reasoner, so it can run on every key."""

from __future__ import annotations

import re

from assistant.conversation.completion import starting
from assistant.conversation.words import AnswerWord, LookupWord
from assistant.session.context import SessionContext

LONGEST_LINE = 2000
LEAD = re.compile(r"\s*(what if\s+)?(change\s+\d+\s+to\s+)?", re.IGNORECASE)


def complete(context: SessionContext, line: str) -> list[str]:
    """Whole lines that go on from this one."""
    lead = LEAD.match(line)
    if not lead or len(line) > LONGEST_LINE:
        return []
    head, rest, prompt = lead[0], line[lead.end() :], context.narrator.prompt
    vocabulary = context.planner.vocabulary
    words = [word for word in vocabulary.words if word.help]
    if lead[2]:
        words = [word for word in words if isinstance(word, AnswerWord)]
    elif lead[1]:
        words = [word for word in words if not isinstance(word, LookupWord) and word.name != "note"]
    elif prompt and prompt.implied:
        words = [word for word in words if not isinstance(word, AnswerWord)]
    found = [name for name in starting((word.name for word in words), rest) if name != rest.lower()]
    for word in sorted(words, key=lambda word: -len(word.name)):
        if word.complete and (hit := re.match(rf"(?i){word.name}\s+", rest)):
            return [head + text for text in (*found, *(hit[0] + m for m in word.complete(context, rest[hit.end() :])))]
    if prompt and prompt.implied and not head and (go_on := vocabulary[prompt.implied].complete):
        found += go_on(context, rest)
    return [head + text for text in found]
