"""Choosing what to write for a file's name, writing it, and saying what was written."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from assistant.conversation.replies import Paragraph
from assistant.dialogues.table import DIALOGUES
from assistant.errors import InputError
from assistant.owl import english, progress, writing
from assistant.owl.decoding import unpack
from assistant.owl.document import Document
from assistant.owl.formats import FORMATS
from assistant.owl.interning import uncollected
from assistant.session.context import SessionContext
from assistant.session.exporting import files, patches
from assistant.session.exporting.guard import require_harmless
from assistant.session.exporting.sources import versions
from assistant.session.exporting.statements import Result


class Output(NamedTuple):
    data: bytes
    what: str
    summary: str = ""
    remark: str = ""
    warnings: Sequence[str] = ()


def export(
    context: SessionContext, path: Path, *, changes_only: bool, keep_syntax: bool, no_examples: bool
) -> list[Paragraph]:
    require_harmless(path, context.journal.sources)
    replaces = path.exists()
    if file := context.narrator.file(path.name, context.ledger):
        output = Output(
            file.without_examples if no_examples and file.without_examples else file.data,
            file.what,
            warnings=file.warnings,
        )
    else:
        setting, outcome = context.position.setting, context.position.outcome()
        result = Result(setting, context.ledger, outcome.without_examples() if no_examples else outcome)
        with progress.told_to(setting.reasoner.pulse), uncollected():
            output = _output(context, result, path, changes_only, keep_syntax)
        if context.narrator.prompt or result.outcome.open:
            unfinished = "Some questions are still open, so this is the result so far."
            output = output._replace(warnings=(*output.warnings, unfinished))
    writing.write_atomically(path, output.data)
    return [
        Paragraph(f"Wrote {output.what} to {path}{output.summary and ': '}{output.summary}. {output.remark}".strip()),
        *(Paragraph(text, tone="warning") for text in output.warnings),
        *[Paragraph("That replaced the file that was there.")] * replaces,
    ]


def _output(context: SessionContext, result: Result, path: Path, changes_only: bool, keep_syntax: bool) -> Output:
    outcome, documents = result.outcome, result.setting.ontology.documents
    if path.name.lower().removesuffix(".gz").endswith(patches.EXTENSIONS):
        data, advice, warnings = patches.patch(result, path)
        summary = _summary(len(outcome.added), len(outcome.removed))
        return Output(writing.packed(data, path.name), "a patch", summary, advice, warnings)
    syntax = _syntax(result, path.name, keep_syntax)
    result = result.briefly() if syntax == "OBO" else result
    if changes_only:
        output = _written(result.changes(DIALOGUES[result.setting.options.kind].mends), "the changes", path, syntax)
        summary = _summary(len(outcome.added), len(outcome.removed))
        return output._replace(summary=summary, warnings=(*output.warnings, *_not_to_merge(result, path)))
    shares = [] if files.is_table(result.setting) else files.shares(result)
    if mended := [share.file.source.name for share in shares if share.imported and _is_mended(share, result)]:
        output = _written(result.with_imports(), "the ontology", path, syntax)
        warning = (
            f"An earlier session changed the imported {english.join(mended)}, so {path.name} is written anew and holds "
            "its imports' axioms itself. To change each file where it is, export as .patch."
        )
        summary = _summary(len(outcome.added), len(outcome.removed))
        return output._replace(summary=summary, warnings=(warning, *output.warnings))
    if len(documents) == 1 and syntax == documents[0].syntax:
        output = _edited(shares[0], path)
    else:
        output = _written(result.whole(), "the ontology", path, syntax)
        output = output._replace(warnings=(*_why_rewritten(documents, path, syntax), *output.warnings))
    own = {axiom for share in shares if not share.imported for axiom in share.change.removed}
    return output._replace(
        summary=_summary(len(outcome.added), len(own) if shares else len(outcome.removed)),
        warnings=(*output.warnings, *_stale(result, shares), *_left_in_imports(context, shares)),
    )


def _is_mended(share: files.Share, result: Result) -> bool:
    """Whether an earlier session of the chain changed the file, and its patch has not been applied."""
    history = versions(share.file.source, result.setting.sources)
    return history[0].data != history[-1].data and patches.on_disk(history[0]) != unpack(history[-1])


def _syntax(result: Result, name: str, keep_syntax: bool) -> str:
    first = result.setting.ontology.documents[0]
    if keep_syntax and files.is_table(result.setting):
        raise InputError(f"{first.name} is a cross table. To export one, end the name in .csv, .tsv or .cxt.")
    if keep_syntax:
        return first.syntax
    try:
        syntax = writing.format_for(name).name
    except InputError as error:
        raise InputError(f"{error} Use .patch for a diff of the input, or --keep-syntax with any name.") from None
    # N-Triples is Turtle too.
    return first.syntax if (first.syntax, syntax) == ("N-Triples", "Turtle") and ".ttl" in first.name else syntax


def _summary(added: int, removed: int) -> str:
    numbers = {"added": added, "removed": removed}
    counts = [f"{english.count(number, 'axiom')} {verb}" for verb, number in numbers.items() if number]
    return english.join(counts) if counts else "no change"


def _written(document: Document, what: str, path: Path, syntax: str) -> Output:
    data = writing.serialise(document, path.name, syntax)
    return Output(data, what, warnings=writing.losses(document, path.name, syntax))


def _edited(share: files.Share, path: Path) -> Output:
    source, made = share.file.source, share.made()
    still_packed = not share.change and source.data.startswith(b"\x1f\x8b") and path.suffix.lower() == ".gz"
    data = source.data if still_packed else writing.packed(made.data, path.name)
    remark = f"All else is as in {source.name}." if share.change and not made.rewritten else ""
    return Output(data, "the ontology", remark=remark, warnings=made.warnings)


def syntax_name(syntax: str) -> str:
    return f"{syntax} syntax" if syntax in ("functional", "Manchester") else syntax


def _why_rewritten(documents: Sequence[Document], path: Path, syntax: str) -> Iterator[str]:
    first = documents[0]
    if documents[1:]:
        yield (
            f"{english.join([document.name for document in documents])} were merged into one new file, without their "
            f"comments and layout. To change them where they are, export as .patch."
        )
    elif first.syntax in FORMATS:
        yield (
            f"The syntax changes: {first.name} is in {syntax_name(first.syntax)}, and {path.name} is written anew in "
            f"{syntax_name(syntax)}. For a small diff, add --keep-syntax, or export as .patch."
        )


def _not_to_merge(result: Result, path: Path) -> Iterator[str]:
    if removed := result.outcome.removed:
        yield (
            f"{path.name} states what is to be removed. Do not merge or import it: that would assert the faulty "
            f"axiom{'s' * (len(removed) > 1)} again. To mend {result.setting.health.files}, export as .patch."
        )


def _stale(result: Result, shares: list[files.Share]) -> Iterator[str]:
    for share in (share for share in shares if not share.imported):
        history = versions(share.file.source, result.setting.sources)
        if (found := patches.on_disk(history[0])) is not None and found not in map(unpack, history):
            yield f"{patches.stale(history[0].name)} This export lacks those changes, but a .patch would keep them."


def _left_in_imports(context: SessionContext, shares: list[files.Share]) -> Iterator[str]:
    for share in (share for share in shares if share.imported and share.change):
        listed = "; ".join(context.position.renderer.line(axiom).formal for axiom in sorted(share.change.removed))
        source = versions(share.file.source, context.position.setting.sources)[0]
        yield (
            f"The imported file {source.path or source.name} still states this, so the fault is not yet mended: "
            f"{listed}. Export as .patch to change that file too."
        )
