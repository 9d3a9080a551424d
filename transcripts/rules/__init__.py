"""What may be answered and what follows, for each dialogue, straight from the definitions.

Nothing here uses a dialogue's own bookkeeping or its order of questions, since that is what is being checked.
"""

from __future__ import annotations

from importlib import import_module

from assistant.conversation.setting import Setting
from assistant.dialogues.table import DIALOGUES
from transcripts.rules.base import Answers, Rules, Support

__all__ = ["Answers", "Rules", "Support", "rules_for"]


def rules_for(setting: Setting) -> Rules:
    """They are the `RULES` of the module that is named like the dialogue's folder."""
    name = DIALOGUES[setting.options.kind].package.rpartition(".")[2]
    rules: Rules = import_module(f"{__name__}.{name}").RULES(setting)
    return rules
