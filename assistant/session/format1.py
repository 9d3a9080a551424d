"""Opening a session of format 1 whose reasoner missed a contradiction."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from assistant.conversation.answers import Answer
from assistant.conversation.setting import Setting
from assistant.errors import OutsideDL, Undetermined
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning import profile
from assistant.reasoning.justification import justification


def without_contradictions(setting: Setting, answers: Sequence[Answer]) -> Setting:
    """Everything follows from a contradiction. So one axiom of each is set aside, with a warning."""
    theory, warnings = setting.theory, list(setting.health.warnings)
    given = frozenset(axiom for answer in answers for axiom in answer.axioms)
    with suppress(Undetermined, OutsideDL):
        while not setting.reasoner.consistent(theory | given):
            if not (reason := justification(setting.reasoner, theory, m.INCONSISTENCY, given)):
                warnings.append("The answers contradict each other. `ontotalk verify` names the first that does.")
                break
            # What that reasoner got wrong were property hierarchies, keys and data.
            missed = max(
                reason, key=lambda a: (isinstance(a, m.TransitiveObjectProperty), not profile.is_everyday(a), a)
            )
            way_out = (
                "`ontotalk verify` names the answer at fault: `change` it, then resume again."
                if setting.reasoner.consistent(theory)
                else "Export the result, and run `ontotalk repair` on that."
            )
            theory = theory.difference([missed])
            warnings.append(
                "The release that began this session missed a contradiction. To let you go on, I do not reason with "
                f"“{manchester.render(missed, setting.names)}”, which is part of it and stays in exports. {way_out}"
            )
    if len(warnings) == len(setting.health.warnings):
        return setting
    return replace(setting, health=replace(setting.health, theory=theory, warnings=tuple(warnings), content=""))
