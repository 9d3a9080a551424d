"""A session's result as a file: the ontology with its changes, the changes alone, a table, or decisions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from assistant.conversation.answers import Answer
from assistant.conversation.events import SQLITE_HEADER
from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Outcome
from assistant.conversation.replies import Paragraph
from assistant.dialogues.table import DIALOGUES
from assistant.errors import InputError
from assistant.owl import english, writing
from assistant.owl import model as m
from assistant.owl.document import Document, Source, Statement
from assistant.session.context import SessionContext

TERMS = "http://purl.org/dc/terms/"
CREATOR = m.AnnotationProperty(TERMS + "creator")
CREATED = m.AnnotationProperty(TERMS + "created")
COMMENT = m.AnnotationProperty(m.RDFS + "comment")


def require_harmless(path: Path, inputs: Iterable[Source]) -> None:
    """An input or a session is never overwritten, wherever it has moved."""
    try:
        if not path.is_file():
            return
        size = path.stat().st_size
        for source in inputs:
            same_place = source.path and Path(source.path).exists() and path.samefile(source.path)
            if same_place or (
                path.name == source.name and size == len(source.data) and path.read_bytes() == source.data
            ):
                raise InputError(f"{path} is an input file, which is never overwritten. Choose another name.")
        with path.open("rb") as file:
            if file.read(len(SQLITE_HEADER)) == SQLITE_HEADER:
                raise InputError(f"{path} is a session or another database, and stays as it is. Choose another name.")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Choose another name.") from error


def export(context: SessionContext, path: Path, changes_only: bool) -> list[Paragraph]:
    require_harmless(path, context.journal.sources)
    replaces = path.exists()
    return [*_export(context, path, changes_only), *[Paragraph("That replaced the file that was there.")] * replaces]


def _export(context: SessionContext, path: Path, changes_only: bool) -> list[Paragraph]:
    position = context.position
    if file := context.narrator.file(path.name, context.ledger):
        writing.write_atomically(path, file.data)
        return [
            Paragraph(f"Wrote {file.what} to {path}."),
            *(Paragraph(text, tone="warning") for text in file.warnings),
        ]
    writing.format_for(path.name)
    outcome = position.outcome()
    document = changes(context, outcome) if changes_only else result(context, outcome)
    writing.write_atomically(path, writing.serialise(document, path.name))
    imported = set() if changes_only else _imported_removals(context, outcome)
    numbers = {"added": len(outcome.added), "removed": len(outcome.removed) - len(imported)}
    counts = [f"{english.count(number, 'axiom')} {verb}" for verb, number in numbers.items() if number]
    summary = english.join(counts) if counts else "no change"
    warnings = list(writing.losses(document, path.name))
    if context.narrator.prompt or outcome.open:
        warnings.append("Some questions are still open, so this is the result so far.")
    if imported:
        listed = "; ".join(position.renderer.line(axiom).formal for axiom in sorted(imported))
        warnings.append(f"An export leaves imports alone. Remove this from the imported file yourself: {listed}")
    what = "the changes" if changes_only else "the ontology"
    return [Paragraph(f"Wrote {what} to {path}: {summary}."), *(Paragraph(text, tone="warning") for text in warnings)]


def result(context: SessionContext, outcome: Outcome) -> Document:
    """The given files as one, with the changes made and all else as it was."""
    original = writing.merge(context.position.setting.ontology.documents)
    kept = tuple(statement for statement in original.statements if statement.axiom not in outcome.removed)
    new = _additions(context, outcome)
    declared = {
        s.axiom.entity for s in context.position.setting.ontology.statements if isinstance(s.axiom, m.Declaration)
    }
    # Whatever only the removed axioms mentioned is still part of the ontology.
    orphans = _entities(outcome.removed) - _entities(s.axiom for s in kept) if outcome.removed else set()
    fresh = (
        _entities(term for s in new for term in (s.axiom, *s.annotations)) - context.position.setting.ontology.entities
    )
    return replace(
        original,
        statements=(*kept, *_declarations((fresh | orphans) - declared), *new),
        prefixes=_prefixes(original, bool(new)),
    )


def as_sources(context: SessionContext) -> list[Source]:
    """The ontology as it stands, with its imports, as the input of another command."""
    setting, outcome = context.position.setting, context.position.outcome()
    main, imported = result(context, outcome), setting.ontology.imported
    names = {document.name for document in imported}
    imports = [s for s in setting.sources if s.role in ("input", "import") and s.name in names]
    if _imported_removals(context, outcome):
        # The imported files no longer say what holds, so from here on they are part of the ontology.
        main = writing.merge([main, *imported])
        statements = tuple(statement for statement in main.statements if statement.axiom not in outcome.removed)
        missing = tuple(iri for iri in main.imports if all(source.iri != iri for source in imports))
        main, imports = replace(main, statements=statements, imports=missing), []
    name = f"{Path(setting.sources[0].name).stem}-{setting.options.kind}{_extension(main)}"
    # The files that it came from go along: for the audit, and so that they are not overwritten.
    ontologies = [source for source in setting.sources if source.role in ("input", "import", "origin")]
    origins = [replace(source, role="origin") for source in ontologies if source not in imports]
    return [Source(name, writing.serialise(main, name), path=str(context.journal.path or "")), *imports, *origins]


def _imported_removals(context: SessionContext, outcome: Outcome) -> set[m.LogicalAxiom]:
    imported = {
        statement.axiom for document in context.position.setting.ontology.imported for statement in document.statements
    }
    return {axiom for axiom in outcome.removed if axiom in imported}


def _extension(document: Document) -> str:
    return ".ttl" if document.leftovers else ".ofn"


def changes(context: SessionContext, outcome: Outcome) -> Document:
    """An ontology of its own that holds what was added or, for a repair, what is to be removed."""
    original = writing.merge(context.position.setting.ontology.documents)
    statements = _additions(context, outcome)
    statements += [
        Statement(x, _provenance(context.ledger, by, "Removed")) for x, by in sorted(outcome.removed.items())
    ]
    entities = _entities(term for s in statements for term in (s.axiom, *s.annotations))
    what = "Axioms to remove from" if DIALOGUES[context.position.setting.options.kind].mends else "Axioms to add to"
    return Document(
        (*_declarations(entities), *statements),
        iri=f"{original.iri.rstrip('/#') or 'urn:ontotalk'}/changes",
        annotations=(m.Annotation(COMMENT, m.Literal(f"{what} {context.position.setting.health.files}")),),
        prefixes=_prefixes(original, True),
    )


def _additions(context: SessionContext, outcome: Outcome) -> list[Statement]:
    statements = [
        Statement(m.AnnotationAssertion(m.LABEL, m.IRI(entity.iri), m.Literal(label)))
        for entity, label in sorted(outcome.labels.items())
    ]
    for axiom, answer in outcome.added.items():
        annotations = {*outcome.annotations.get(axiom, ()), *_provenance(context.ledger, answer, "Confirmed")}
        statements.append(Statement(axiom, tuple(sorted(annotations))))
    return statements


def _provenance(ledger: Ledger, answer: Answer | None, verb: str) -> tuple[m.Annotation, ...]:
    if answer is None:
        who, when = "ontotalk", ledger.latest
        remarks = [f"{verb} by logic: it follows from the ontology and the expert's answers"]
    else:
        record = ledger.records[answer.number]
        who, when = record.event.expert, record.event.time
        remarks = [f"{verb} by answer {answer.number} in ontotalk", *(note.data["text"] for note in record.notes)]
    annotations = {m.Annotation(CREATOR, m.Literal(who)), m.Annotation(CREATED, m.Literal(when, m.XSD + "dateTime"))}
    return tuple(sorted(annotations | {m.Annotation(COMMENT, m.Literal(remark)) for remark in remarks}))


def _entities(terms: Iterable[m.Term]) -> set[m.Entity]:
    found: set[m.Entity] = set().union(*(term.signature for term in terms))
    return {entity for entity in found if not entity.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD))}


def _declarations(entities: Iterable[m.Entity]) -> list[Statement]:
    return [Statement(m.Declaration(entity)) for entity in sorted(entities)]


def _prefixes(original: Document, annotated: bool) -> dict[str, str]:
    wanted = annotated and TERMS not in original.prefixes.values()
    return ({"dcterms": TERMS} if wanted else {}) | dict(original.prefixes)
