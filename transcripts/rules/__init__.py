"""What may be answered and what follows, for each dialogue, straight from the definitions.

Nothing here uses a dialogue's own bookkeeping or its order of questions, since that is what is being checked.
"""

from __future__ import annotations

from assistant.conversation.setting import Setting
from transcripts.rules.base import Answers, Rules, Support
from transcripts.rules.exploration import ExplorationRules
from transcripts.rules.repair import RepairRules
from transcripts.rules.revision import RevisionRules

__all__ = ["Answers", "Rules", "Support", "rules_for"]


def rules_for(setting: Setting) -> Rules:
    if setting.options.kind == "repair":
        return RepairRules(setting)
    setting.health.require_consistent()
    return RevisionRules(setting) if setting.options.kind == "revise" else ExplorationRules(setting)
