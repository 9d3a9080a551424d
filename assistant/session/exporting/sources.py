"""A session's result as the input of another command, and the way back from there to the user's files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from assistant.owl import progress, writing
from assistant.owl.document import Source
from assistant.session.context import SessionContext
from assistant.session.exporting import files
from assistant.session.exporting.statements import Result


def as_sources(context: SessionContext) -> list[Source]:
    """The input files and their imports, edited, under their own names.

    The files that they came from go along as origins, oldest first: for the audit, for a patch, and so that they are
    not overwritten.
    """
    setting, place = context.position.setting, str(context.journal.path or "")
    result = Result(setting, context.ledger, context.position.outcome())
    origins = [source for source in setting.sources if source.role == "origin"]
    if files.is_table(setting):
        table = setting.sources[0]
        name = f"{Path(table.name).stem}-{setting.options.kind}.ofn"
        return [Source(name, writing.serialise(result.whole(), name), path=place), replace(table, role="origin")]
    with progress.told_to(setting.reasoner.pulse):
        edited = {
            share.file.source.sha256: writing.packed(share.made().data, share.file.source.name)
            for share in files.shares(result, keep_orphans=True)
            if share.change
        }
    current = []
    for source in (source for source in setting.sources if source.role in ("input", "import")):
        if source.role == "input" or source.sha256 in edited:
            origins.append(replace(source, role="origin"))
            source = replace(source, data=edited.get(source.sha256, source.data), path=place)
        current.append(source)
    return [*current, *origins]


def versions(source: Source, sources: Sequence[Source]) -> list[Source]:
    """The file as it was when each session of a chain began, oldest first."""
    alike = [other for other in sources if (other.name, other.iri) == (source.name, source.iri)]
    namesakes = [other for other in alike if other.role == source.role]
    origins = [other for other in alike if other.role == "origin"]
    return [*origins[namesakes.index(source) :: len(namesakes)], source]
