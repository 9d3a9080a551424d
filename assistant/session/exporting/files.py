"""Each input file with its share of a result, and its bytes once that change is made."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from assistant.conversation.setting import Setting
from assistant.owl import model as m
from assistant.owl import writing
from assistant.owl.document import Document, Ontology, Source, Statement
from assistant.owl.editing import Change, File, NotInPlace, edit
from assistant.owl.editing.checking import as_read
from assistant.owl.formats import FORMATS
from assistant.owl.parsing import parse
from assistant.session.exporting.statements import Result, declarations, mentioned


class Changed(NamedTuple):
    data: bytes
    """Unpacked."""
    warnings: tuple[str, ...] = ()
    rewritten: bool = False


@dataclass(frozen=True)
class Share:
    file: File
    change: Change
    imported: bool

    def made(self) -> Changed:
        document = self.file.document
        try:
            return Changed(edit(self.file, self.change))
        except NotInPlace as obstacle:
            name = re.sub(r"(?i)\.gz$", "", document.name)
            kept = (statement for statement in document.statements if statement.axiom not in self.change.removed)
            whole = document.but(statements=(*kept, *self.change.added))
            warning = (
                f"{document.name} could not be edited in place: {obstacle}. It was rewritten instead, in UTF-8 and "
                "without its comments and layout, so the diff is large."
            )
            losses = writing.losses(whole, name, document.syntax)
            return Changed(writing.serialise(whole, name, document.syntax), (warning, *losses), rewritten=True)

    def upon(self, data: bytes) -> Share:
        """The same change in a later version of the file, less what that has already. Raises InputError."""
        source = replace(self.file.source, data=data)
        document = parse(source).document(self.file.others.entities)
        stated, declared = set(document.outline.axioms), {entity.iri for entity in document.outline.declared}
        new = {s.axiom.entity.iri for s in self.change.added if isinstance(s.axiom, m.Declaration)}

        def is_there(statement: Statement) -> bool:
            match statement.axiom:
                case m.Declaration(m.Named(iri)) | m.AnnotationAssertion(_, m.IRI(iri), _):
                    return iri in new and iri in declared
            return all(s.axiom in stated for s in as_read(Change(added=(statement,)), document.syntax))

        change = Change(self.change.removed & stated, tuple(s for s in self.change.added if not is_there(s)))
        return Share(replace(self.file, source=source, document=document), change, self.imported)


def is_table(setting: Setting) -> bool:
    return setting.ontology.documents[0].syntax not in FORMATS


def shares(result: Result, *, keep_orphans: bool = False) -> list[Share]:
    """The given files first. A removed axiom goes from every file that states it. A new one goes into the first given
    file that knows all its names, or else the first."""
    ontology = result.setting.ontology
    own, every = ontology.documents, (*ontology.documents, *ontology.imported)
    added: list[list[Statement]] = [[] for _ in every]
    for statement in result.briefly().additions():
        names = statement.axiom.signature & ontology.entities if own[1:] else set()
        knowing = (number for number, document in enumerate(own) if document.outline.entities.issuperset(names))
        added[next(knowing, 0)].append(statement)
    found, label = [], _labels(result)
    for number, (document, source) in enumerate(zip(every, _sources(result), strict=True)):
        known = (each.outline.entities for each in (document, *ontology.imported))
        fresh = mentioned(added[number]).difference(*known) | (
            result.orphans() if keep_orphans and not number else set()
        )
        removed = frozenset(result.outcome.removed).intersection(document.outline.axioms)
        file = File(source, document, Ontology(every[:number] + every[number + 1 :]), label)
        found.append(Share(file, Change(removed, (*declarations(fresh), *added[number])), number >= len(own)))
    return found


def _sources(result: Result) -> Iterator[Source]:
    """The file of each document. Both are in the order of loading, which tells apart what their headers do not."""
    ontology = result.setting.ontology
    loaded = [source for role in ("input", "import") for source in result.setting.sources if source.role == role]
    left = list({source.sha256: source for source in reversed(loaded)}.values())
    left.sort(key=loaded.index)
    for document in (*ontology.documents, *ontology.imported):
        namesakes = [source for source in left if source.name == document.name]
        source = next(source for source in namesakes if not namesakes[1:] or _is_read_as(source, document))
        left.remove(source)
        yield source


def _is_read_as(source: Source, document: Document) -> bool:
    header = parse(source).header
    return (header.iri, header.version_iri, header.imports) == (document.iri, document.version_iri, document.imports)


def _labels(result: Result) -> Callable[[str], str]:
    names = result.setting.names.with_labels(result.outcome.labels)
    described: dict[str, str] = {}
    for statement in result.outcome.descriptions:
        match statement.axiom:
            case m.AnnotationAssertion(m.LABEL, m.IRI(iri), m.Literal(text)):
                described.setdefault(iri, text)

    def label(iri: str) -> str:
        entities = (kind(iri) for kind in (m.Class, m.ObjectProperty, m.DataProperty, m.NamedIndividual))
        return next((names.plain(e) for e in entities if names.knows(e) and names.labelled(e)), described.get(iri, ""))

    return label
