"""From a file to the work to do on it, one small question at a time."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from textual.app import App

import transcripts
from assistant.conversation.options import Launch
from assistant.dialogues.table import DIALOGUES
from assistant.session.options import choose
from storage import reading
from tui.screen.files import FilePicker
from tui.screen.menu import Item, Menu

ONTOLOGY = "An ontology (.owl, .ttl, .obo, .ofn, .omn), a cross table (.csv, .xlsx, .cxt) or a session."
TASKS = {
    f"{dialogue.kind}:{place}": (dialogue, item)
    for dialogue in DIALOGUES.values()
    for place, item in enumerate(dialogue.menu)
}
RESUME: Item[str] = Item("resume", "Go on with this session", "Continue where it stopped.")


async def ask_for_launch(app: App[Any], folder: str) -> Launch | None:
    """Escape goes back a step. Run it in a worker."""
    while path := await app.push_screen_wait(FilePicker("Open a file", ONTOLOGY, folder)):
        folder = os.path.dirname(path)
        is_session = reading.is_database(Path(path)) or transcripts.is_log(Path(path))
        title = f"What would you like to do with {os.path.basename(path)}?"
        items = [*[RESUME] * is_session, *(Item(key, item.title, item.about) for key, (_, item) in TASKS.items())]
        while task := await app.push_screen_wait(Menu(title, items)):
            if launch := await _launch_for(app, task, path):
                return launch
    return None


async def _launch_for(app: App[Any], task: str, path: str) -> Launch | None:
    if task == "resume":
        return Launch(files=(path,))
    dialogue, item = TASKS[task]
    launch, folder = Launch(choose(dialogue.kind), (path,)), os.path.dirname(path)
    if item.two_ontologies:
        advice = f"The ontology that {os.path.basename(path)} is mapped to."
        if not (other := await app.push_screen_wait(FilePicker("The other ontology", advice, folder))):
            return None
        launch = replace(launch, files=(path, other))
    for file in (file for file in dialogue.files if file.required):
        if not (picked := await app.push_screen_wait(FilePicker(file.title, file.advice, folder))):
            return None
        launch = replace(launch, axiom_files=(*launch.axiom_files, (file.role, picked)))
    return launch
