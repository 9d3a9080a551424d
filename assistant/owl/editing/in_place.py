"""Making a change in a file's bytes, and reading the result back."""

from __future__ import annotations

from dataclasses import replace
from importlib import import_module
from types import ModuleType

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.decoding import decode, unpack
from assistant.owl.document import Document, Source, Statement
from assistant.owl.editing import checking, obo
from assistant.owl.editing.encoding import Text
from assistant.owl.editing.excerpts import excerpts
from assistant.owl.editing.file import Change, File, NotInPlace
from assistant.owl.formats import FORMATS
from assistant.owl.interning import uncollected
from assistant.owl.parsing import LARGE_BYTES, parse

EDITORS = {
    "functional": "functional",
    "OBO": "obo",
    "RDF/XML": "rdfxml",
    "Turtle": "turtle",
    "N-Triples": "turtle",
    "OWL/XML": "owlxml",
    "Manchester": "manchester",
}
"""For each syntax, the module with `remove(text, axioms, file)` and `add(text, statements, file)`.

For a syntax that can be skimmed it also has `pieces(text, file)`, or as OBO has, excerpts of its own.
"""


def edit(file: File, change: Change) -> bytes:
    """The file's bytes, unpacked, with the change made. Raises NotInPlace unless they read back as intended."""
    change = Change(change.removed.intersection(file.document.outline.axioms), change.added)
    if not change:
        return unpack(file.source)
    if file.document.syntax not in EDITORS:
        raise NotInPlace(f"{file.document.syntax} is not edited in place")
    try:
        with uncollected():
            data = _made(file, change)
            before, after = _read_back(file, data, change)
            if checking.difference(before, after, change) and (declarations := _declarations(before, after, change)):
                change = Change(change.removed, (*declarations, *change.added))
                data = _made(file, change)
                before, after = _read_back(file, data, change)
    except InputError as error:
        raise NotInPlace(f"the result would not be valid: {str(error).partition('. ')[0]}") from None
    if fault := checking.difference(before, after, change):
        raise NotInPlace(fault)
    return data


def _editor(file: File) -> ModuleType:
    return import_module(f"{__package__}.{EDITORS[file.document.syntax]}")


def _made(file: File, change: Change) -> bytes:
    progress.tell(f"Editing {file.source.name}")
    syntax, original = file.document.syntax, Text.of(file.source)
    editor = _editor(file)
    text = editor.remove(original.content, change.removed, file) if change.removed else original.content
    text = editor.add(text, change.added, file) if change.added else text
    return original.encode(text, xml="XML" in syntax)


def _declarations(before: Document, after: Document, change: Change) -> list[Statement]:
    """In RDF, a name's kind can rest on the triples of an axiom that is removed. A declaration keeps it."""
    if not FORMATS[before.syntax].is_rdf:
        return []
    named = {entity for axiom in (*change.removed, *(s.axiom for s in change.added)) for entity in axiom.signature}
    own = (e for e in sorted(named - after.outline.declared) if not e.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD)))
    return [Statement(m.Declaration(entity)) for entity in own]


def _read_back(file: File, data: bytes, change: Change) -> tuple[Document, Document]:
    """What the file said, and what it says now."""
    progress.tell(f"Reading the edited {file.source.name} back")
    edited = replace(file.source, data=data)
    if file.document.syntax == "OBO":
        before, after = map(file.read, obo.excerpts(decode(file.source), decode(edited), change, file))
        if unseen := change.removed.difference(before.outline.axioms):
            raise NotInPlace(f"{min(unseen)} was not found in it")
        return before, after
    elsewhere = file.others.entities if FORMATS[file.document.syntax].is_rdf else ()
    if len(data) >= LARGE_BYTES and FORMATS[file.document.syntax].skimmer and (found := _skimmed(file, edited, change)):
        return found
    after = parse(edited, whole=True).document(elsewhere)
    if not elsewhere or not checking.difference(file.document, after, change):
        return file.document, after
    # Among its imports a file can have been read a little differently.
    return parse(file.source, whole=True).document(elsewhere), after


def _skimmed(file: File, edited: Source, change: Change) -> tuple[Document, Document] | None:
    """The changed parts, if all they say and the logic of the whole file are as intended. Else it is read in full."""
    old, rdf = file.document.outline, FORMATS[file.document.syntax].is_rdf
    new = parse(edited).document(file.others.entities if rdf else ()).outline
    added = (
        axiom for s in checking.as_read(change, file.document.syntax) if isinstance(axiom := s.axiom, m.LogicalAxiom)
    )
    if set(new.axioms) != set(old.axioms).difference(change.removed).union(added):
        return None
    texts = excerpts(decode(file.source), decode(edited), lambda text: _editor(file).pieces(text, file))
    before, after = (file.read(text, old.entities | file.others.entities if rdf else ()) for text in texts)
    return None if checking.difference(before, after, change) else (before, after)
