"""The dialogues. The session, the front ends and the audit know them through this table alone."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from assistant.conversation.dialogue import Dialogue
from assistant.dialogues import exploration, repair, revision

if TYPE_CHECKING:
    from assistant.conversation.engine import Engine

DIALOGUES: dict[str, Dialogue] = {
    dialogue.kind: dialogue for dialogue in (exploration.DIALOGUE, revision.DIALOGUE, repair.DIALOGUE)
}


def engine(kind: str) -> Engine[Any]:
    """Imported on demand: each dialogue starts sooner without the others."""
    found: Engine[Any] = import_module(f"{DIALOGUES[kind].package}.engine").ENGINE
    return found
