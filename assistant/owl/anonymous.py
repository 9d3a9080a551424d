"""Keeping the anonymous individuals of different files apart: `_:a` in one file is not `_:a` in another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from assistant.owl.document import Deferred, Document, Statement
from assistant.owl.model import AnonymousIndividual, Term, found_in
from assistant.owl.outline import NODE, Notes, Outline


def kept_apart(documents: Sequence[Document]) -> list[Document]:
    """The same documents, with a new name for each blank node whose name an earlier document has."""
    if len(documents) == 1:
        return list(documents)
    taken: set[str] = set()
    result = []
    for document in documents:
        own = set(_labels(document))
        clashes, names = sorted(own & taken), {}
        taken |= own
        for label in clashes:
            names[label] = next(name for number in count(2) if (name := f"{label}-{number}") not in taken)
            taken.add(names[label])
        result.append(_renamed(document, names) if names else document)
    return result


def _labels(document: Document) -> Iterator[str]:
    yield from document.outline.blanks
    yield from (blank.name for blank in found_in(document.annotations, AnonymousIndividual))
    for line in document.leftovers:
        subject, _, value = line.split(" ", 2)
        yield from (node.split()[0][2:] for node in (subject, value) if node.startswith("_:"))


def _renamed(document: Document, names: dict[str, str]) -> Document:
    def rename(value: Any) -> Any:
        if isinstance(value, AnonymousIndividual):
            return AnonymousIndividual(names.get(value.name, value.name))
        if isinstance(value, tuple):
            return tuple(map(rename, value))
        anonymous = isinstance(value, Term) and found_in((value,), AnonymousIndividual)
        return type(value)(*rename(value.fields)) if anonymous else value

    def rename_node(node: str) -> str:
        return "_:" + names.get(node[2:], node[2:]) if node.startswith("_:") else node

    def rename_line(line: str) -> str:
        return " ".join(map(rename_node, line.removesuffix(" .").split(" ", 2))) + " ."

    def rename_notes(notes: Notes) -> Notes:
        rows = zip(map(rename_node, notes[::3]), notes[1::3], notes[2::3], strict=True)
        return [item for node, value, tag in rows for item in (node, rename_node(value) if tag == NODE else value, tag)]

    def statements() -> tuple[Statement, ...]:
        return tuple(Statement(rename(s.axiom), tuple(sorted(rename(s.annotations)))) for s in document.statements)

    old = document.outline
    notes = {key: rename_notes(items) for key, items in old.notes.items()}
    blanks = {names.get(name, name) for name in old.blanks}
    outline = Outline(list(map(rename, old.axioms)), old.declared, old.entities, notes, blanks, old.doubtful)
    return document.but(
        statements=Deferred(outline, statements),
        annotations=tuple(sorted(rename(document.annotations))),
        leftovers=tuple(map(rename_line, document.leftovers)),
    )
