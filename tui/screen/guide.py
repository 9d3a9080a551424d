"""From a file to the work to do on it, one small question at a time."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from textual.app import App

import transcripts
from assistant.conversation.setting import Options
from storage import reading
from tui.launching import Launch
from tui.screen.files import FilePicker
from tui.screen.menu import Item, Menu

ONTOLOGY = "An ontology (.owl, .ttl, .obo, .ofn, .omn), a cross table (.csv, .xlsx, .cxt) or a session."
PROPOSALS = "Proposed axioms (an ontology, or one Manchester axiom a line) or mappings (an alignment or SSSOM)."
TASKS: tuple[Item[str], ...] = (
    Item("explore", "Complete it", "Find the rules and examples that it lacks, for classes that you choose."),
    Item("revise", "Review proposals for it", "Accept or reject axioms from a text miner, a model or a colleague."),
    Item("match", "Review mappings between it and another", "Accept or reject what a matcher proposes."),
    Item("repair", "Repair it", "Find the faulty axioms behind contradictions and empty classes."),
)
RESUME: Item[str] = Item("resume", "Go on with this session", "Continue where it stopped.")


async def ask_for_launch(app: App[Any], folder: str) -> Launch | None:
    """Escape goes back a step. Run it in a worker."""
    while path := await app.push_screen_wait(FilePicker("Open a file", ONTOLOGY, folder)):
        folder = os.path.dirname(path)
        is_session = reading.is_database(Path(path)) or transcripts.is_log(Path(path))
        title = f"What would you like to do with {os.path.basename(path)}?"
        while task := await app.push_screen_wait(Menu(title, [*[RESUME] * is_session, *TASKS])):
            if launch := await _launch_for(app, task, path):
                return launch
    return None


async def _launch_for(app: App[Any], task: str, path: str) -> Launch | None:
    if task == "resume":
        return Launch(files=(path,))
    if task in ("explore", "repair"):
        return Launch(Options("explore" if task == "explore" else "repair"), (path,))
    launch, folder = Launch(Options("revise"), (path,)), os.path.dirname(path)
    if task == "match":
        advice = f"The ontology that {os.path.basename(path)} is mapped to."
        if not (other := await app.push_screen_wait(FilePicker("The other ontology", advice, folder))):
            return None
        launch = replace(launch, files=(path, other))
    proposals = await app.push_screen_wait(FilePicker("The proposals to review", PROPOSALS, folder))
    return replace(launch, axiom_files=(("candidates", proposals),)) if proposals else None
