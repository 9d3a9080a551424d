"""Lines typed ahead. None may answer a question that the expert had not yet seen."""

from __future__ import annotations

import contextlib

from assistant.conversation import words
from assistant.errors import OntotalkError

WITHHELD = "Not sent: you typed that before this question showed."


def command(text: str) -> words.Command | None:
    with contextlib.suppress(OntotalkError):
        return words.parse(text)
    return None


def may_answer(text: str) -> bool:
    """A line that is no command can answer too: a name, a button's key, or the number of a suggestion."""
    return isinstance(command(text), words.Respond | None)


def only_asks(text: str) -> bool:
    """Whether a line is still worth sending after a withheld answer. A note or an undo was meant for that answer."""
    return isinstance(command(text), words.Request)
