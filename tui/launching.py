"""From what the user asked for to a running session. All front ends start here."""

from __future__ import annotations

import gc
from dataclasses import dataclass, replace
from pathlib import Path

import transcripts
from assistant import examples
from assistant.conversation.setting import Options
from assistant.errors import InputError
from assistant.owl import loading
from assistant.owl.document import Source
from assistant.reasoning.reasoner import DEFAULT_MEMORY, DEFAULT_TIMEOUT, Reasoner
from assistant.session import starting
from assistant.session.session import Session
from storage import catalogue, reading
from storage.journal import SqliteJournal
from tui import inputs


@dataclass(frozen=True)
class Launch:
    options: Options | None = None
    """None to resume the session or log in `files`, or the latest session if there is none."""
    files: tuple[str, ...] = ()
    attributes: tuple[str, ...] = ()
    all_classes: bool = False
    axiom_files: tuple[tuple[str, str], ...] = ()
    """Each with its role: candidates, unwanted or protect."""
    session: str | None = None
    expert: str = ""
    timeout: float = DEFAULT_TIMEOUT
    memory: int = DEFAULT_MEMORY
    then: Launch | None = None
    """For a repair: the work that it was started to make way for."""

    def reasoner(self) -> Reasoner:
        return Reasoner(self.timeout, self.memory)


def demo(kind: str, launch: Launch) -> Launch:
    example = examples.DEMOS[kind]
    extra = tuple((role, str(examples.FOLDER / name)) for role, name in example.axiom_files)
    files = (str(examples.FOLDER / example.ontology),)
    return replace(launch, options=example.options, files=files, attributes=example.attributes, axiom_files=extra)


def open_session(launch: Launch, reasoner: Reasoner) -> Session:
    """Takes over the reasoner. Meanwhile its `on_progress` reports, and its `cancel` stops the work."""
    journal = None
    try:
        if launch.options is None:
            journal = _reopen(launch)
            _warm_up(reasoner, journal.sources[0].name)
            session = starting.resume(journal, reasoner, launch.expert)
        else:
            kind, name = launch.options.kind, Path(launch.files[0]).name
            journal = SqliteJournal.create(launch.session or catalogue.new_path(kind, name))
            _warm_up(reasoner, name)
            sources: list[Source] = [*inputs.gather(launch.files, reasoner)]
            sources += [loading.read_source(path, role) for role, path in launch.axiom_files]
            session = starting.begin(
                launch.options, sources, journal, reasoner, launch.expert, launch.attributes, launch.all_classes
            )
    except BaseException:
        reasoner.close()
        if journal:
            journal.close()
        raise
    catalogue.remember(journal.path)
    session.write_transcript = transcripts.write
    gc.freeze()  # The ontology is here to stay, and no later collection should make a turn wait to look at it.
    session.think_ahead()
    return session


def repair_first(launch: Launch, session: Session | None = None) -> Launch:
    """The repair to run before `launch`, whose ontology is broken. `session` is its session, if it got one."""
    if launch.options is None or (session and session.ledger.records):
        raise InputError(
            "This session has begun on the ontology as it is, and its answers belong to that. To start over on a "
            "repaired one, run `ontotalk repair` on the file, and give that session's file to the new dialogue."
        )
    options = Options("repair", language=launch.options.language, skip_non_dl=launch.options.skip_non_dl)
    then = launch
    if session:
        chosen = tuple(attribute.name for attribute in session.ledger.state.attributes)
        then = replace(launch, session=None, attributes=chosen, all_classes=False)
    return Launch(options, launch.files, expert=launch.expert, timeout=launch.timeout, memory=launch.memory, then=then)


def after_repair(launch: Launch, session: Session) -> Launch | None:
    """The work to go back to, now on the repaired ontology, once the repair is done."""
    if launch.then is None or session.prompt is not None:
        return None
    return replace(launch.then, files=(str(session.journal.path),))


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


def _warm_up(reasoner: Reasoner, filename: str) -> None:
    """The JVM starts while the files are read. Tables never need it."""
    if not filename.lower().removesuffix(".gz").endswith((".cxt", ".csv", ".tsv", ".xlsx")):
        reasoner.start()
