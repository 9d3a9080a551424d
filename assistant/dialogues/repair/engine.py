"""What a repair gives the session, its words among it."""

from __future__ import annotations

from assistant.conversation import common_words
from assistant.conversation.engine import Engine
from assistant.dialogues.repair.dialect import RepairDialect
from assistant.dialogues.repair.narrator import RepairNarrator
from assistant.dialogues.repair.position import Repair

ENGINE = Engine(
    position=Repair.begin,
    narrator=RepairNarrator,
    method="hitting sets of the conflicts",
    dialect=RepairDialect(),
    words=common_words.ANSWERS,
)
