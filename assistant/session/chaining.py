"""Repairing a broken ontology first, and then going on with the work that was asked for."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from assistant.conversation.answers import State, spelled
from assistant.conversation.options import COMMON, Launch
from assistant.dialogues.table import DIALOGUES
from assistant.errors import Inconsistent
from assistant.session import options


def repair_first(launch: Launch, state: State | None = None) -> Launch:
    """The repair to run before `launch`. `state` is that of its session, if it got one."""
    assert launch.options
    kind = next(dialogue.kind for dialogue in DIALOGUES.values() if dialogue.mends)
    common = {name: getattr(launch.options, name) for name in COMMON if name != "greeting"}
    then = launch
    if state:
        chosen = {"attributes": tuple(spelled(state.attributes)), "all_classes": False} if state.attributes else {}
        then = replace(
            launch, session=None, options=replace(launch.options, choices={**launch.options.choices, **chosen})
        )
    return replace(launch, options=options.choose(kind, **common), axiom_files=(), session=None, then=then)


def after_repair(launch: Launch | None, session: Path | None) -> Launch | None:
    """The work to go back to, now on the ontology of the finished session."""
    return replace(launch.then, files=(str(session),)) if launch and launch.then else None


def way_out(launch: Launch, error: Exception) -> tuple[str, Launch] | None:
    """Something to offer where a dialogue could not start: what to call it, and how to launch it."""
    if launch.options is None:
        return None
    if isinstance(error, Inconsistent) and not DIALOGUES[launch.options.kind].mends:
        return "Repair it first", repair_first(launch)
    if not launch.options.skip_non_dl and "--skip-non-dl" in str(error):
        return "Go on without those axioms", replace(launch, options=replace(launch.options, skip_non_dl=True))
    return None
