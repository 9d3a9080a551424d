"""The command palette's entries in a conversation."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from textual.app import SystemCommand

from tui.screen import keys
from tui.screen.chat import ChatScreen

NOT_COMMANDS = ("page", "details", "cancel")
SAID = (
    ("Why", "Why this is asked", "why"),
    ("Status", "All that is known so far", "status"),
    ("Audit log", "Write who answered what, and when", "transcript"),
)
DRAFTED = (
    ("Note", "Attach a reason or a source to the last answer", "note "),
    ("Ask", "Who is in a class, or a SPARQL query", "ask "),
    ("Wrong", "Find the answers behind a wrong consequence", "wrong "),
    ("Expert", "Hand over to another expert", "expert "),
)


def commands(chat: ChatScreen) -> Iterator[SystemCommand]:
    for offer in chat.card.offers:
        if offer.key:
            # Found only by searching, so that a stray Enter answers nothing.
            answer = partial(chat.say, offer.words)
            yield SystemCommand(f"Answer: {offer.label}", "Answer the waiting question", answer, discover=False)
            if offer.words in ("yes", "no"):
                words = f"what if {offer.words}"
                yield SystemCommand(words.capitalize(), "See what that answer would settle", partial(chat.say, words))
    for binding in keys.CHAT:
        if binding.tooltip and not binding.action.startswith(NOT_COMMANDS) and chat.check_action(binding.action, ()):
            about = f"{binding.tooltip} ({binding.key.partition(',')[0]})"
            yield SystemCommand(binding.description, about, partial(chat.run_action, binding.action))
    if "add" in chat.session.vocabulary:
        yield SystemCommand("Add attributes", "Choose more classes from the tree", partial(chat.say, "add"))
    yield from (SystemCommand(title, about, partial(chat.say, words)) for title, about, words in SAID)
    yield from (SystemCommand(title, about, partial(chat.draft, words)) for title, about, words in DRAFTED)
