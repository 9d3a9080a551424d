"""From what the user asked for to a running session. All front ends start here."""

from __future__ import annotations

import gc
from dataclasses import replace
from functools import partial
from pathlib import Path

import transcripts
from assistant import examples
from assistant.conversation.options import Launch
from assistant.dialogues.table import DIALOGUES
from assistant.errors import InputError
from assistant.reasoning.reasoner import Reasoner
from assistant.session import starting
from assistant.session.options import choose
from assistant.session.session import Session
from storage import catalogue, reading
from storage.journal import SqliteJournal
from tui import inputs


def demo(kind: str, launch: Launch, reasoner: str = "auto") -> Launch:
    example = DIALOGUES[kind].demo
    assert example
    extra = tuple((role, str(examples.FOLDER / name)) for role, name in example.files.items())
    options = choose(kind, greeting=example.greeting, reasoner=reasoner, **example.choices)
    return replace(launch, options=options, files=(str(examples.FOLDER / example.ontology),), axiom_files=extra)


def open_session(launch: Launch, reasoner: Reasoner, *, relaunches: bool = True) -> Session:
    """Takes over the reasoner. Meanwhile its `on_progress` reports, and its `cancel` stops the work.

    A front end that `relaunches` goes on to the session that a reply names.
    """
    journal = None
    try:
        if launch.options is None:
            journal = _reopen(launch)
            session = starting.resume(journal, reasoner, launch.expert)
        else:
            kind, name = launch.options.kind, Path(launch.files[0] if launch.files else launch.axiom_files[0][1]).name
            journal = SqliteJournal.create(launch.session or catalogue.new_path(kind, name))
            session = starting.begin(launch.options, inputs.sources(launch, reasoner), journal, reasoner, launch.expert)
    except BaseException:
        reasoner.close()
        if journal:
            journal.close()
        raise
    catalogue.remember(journal.path)
    session.sitting.write_transcript = partial(transcripts.write, session)
    session.sitting.launch = launch if relaunches else None
    gc.freeze()  # The ontology is here to stay, and no later collection should make a turn wait to look at it.
    session.precompute()
    return session


def _reopen(launch: Launch) -> SqliteJournal:
    path = catalogue.locate(launch.files[0] if launch.files else None)
    if reading.is_database(path) or not transcripts.is_log(path):
        if launch.session:
            raise InputError(f"A session goes on in its own file, {path}. --session is for resuming from a log.")
        return SqliteJournal.open(path)
    log = inputs.read_journal(path)
    journal = SqliteJournal.create(launch.session or catalogue.new_path("resumed", path.name))
    try:
        journal.restore(log.sources, log.events)
    except BaseException:
        journal.close()
        raise
    return journal
