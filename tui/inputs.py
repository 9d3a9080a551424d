"""FILE arguments, among which a session stands for its current ontology, and SESSION arguments."""

from __future__ import annotations

import argparse
import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import transcripts
from assistant.conversation.events import MemoryJournal, require_intact
from assistant.conversation.options import Launch, Options
from assistant.conversation.setting import Setting
from assistant.owl import loading
from assistant.owl.document import NO_ONTOLOGY, Source
from assistant.reasoning.reasoner import Reasoner
from assistant.session import exporting, starting
from assistant.session.session import Session
from storage import catalogue, reading
from tui.progress import progress_line


def gather(files: Sequence[str], reasoner: Reasoner, encoding: str = "") -> tuple[Source, ...]:
    sessions = [name for name in files if reading.is_database(Path(name)) or transcripts.is_log(Path(name))]
    ordinary = [name for name in files if name not in sessions]
    current = [
        source
        for name in sessions
        for source in exporting.as_sources(starting.resume(read_journal(Path(name)), reasoner).context)
    ]
    return (*current, *(loading.gather(ordinary, encoding=encoding, progress=reasoner.pulse) if ordinary else ()))


def sources(launch: Launch, reasoner: Reasoner) -> list[Source]:
    found = list(gather(launch.files, reasoner, launch.encoding)) or [NO_ONTOLOGY]
    for role, path in launch.axiom_files:
        from assistant.owl import candidates  # Explorations start sooner without it.

        encoding = launch.encoding
        found += loading.gather_earlier(path, encoding) if role == "since" else candidates.gather(path, role, encoding)
    return found


def read_journal(path: Path) -> MemoryJournal:
    """A copy of a session or of a JSON Lines log, with its hash chain checked."""
    journal = transcripts.read_log(path) if transcripts.is_log(path) else reading.read(path)
    require_intact(journal)
    return journal


@contextlib.contextmanager
def loaded(args: argparse.Namespace, *, skip_non_dl: bool = False) -> Iterator[Setting]:
    """The ontology of a command that holds no dialogue."""
    with Reasoner(args.timeout, args.memory) as reasoner, progress_line(reasoner):
        options = Options(language=args.language, reasoner=args.reasoner, skip_non_dl=skip_non_dl or args.skip_non_dl)
        yield Setting.load(options, gather(args.files, reasoner, args.encoding), reasoner)


@contextlib.contextmanager
def looked_at(args: argparse.Namespace) -> Iterator[Session]:
    """A session to read from, which may be in use elsewhere."""
    with Reasoner(args.timeout, args.memory) as reasoner, progress_line(reasoner):
        yield starting.resume(read_journal(catalogue.locate(args.session)), reasoner)
