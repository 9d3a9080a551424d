"""Whether an edited file says what was intended: what it said before, less what was removed, with what was added."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.editing.file import Change
from assistant.owl.editing.rdf import as_triples_state
from assistant.owl.formats import FORMATS
from assistant.owl.well_known import IN_OWL

_BLANK = re.compile(r"(?<=[ (])_:[^\s()]+|^_:\S+")
# What a new stanza says just by being there.
_IMPLIED = (IN_OWL + "id", IN_OWL + "hasOBONamespace")


def difference(before: Document, after: Document, change: Change) -> str:
    """The first thing that is not as intended, as a clause, or empty."""
    if any(getattr(before, part) != getattr(after, part) for part in ("iri", "version_iri", "imports", "syntax")):
        return "the ontology's header would change"
    if _unlabelled(map(str, before.annotations)) != _unlabelled(map(str, after.annotations)):
        return "the ontology's annotations would change"
    if _unlabelled(before.leftovers) != _unlabelled(after.leftovers):
        return "the triples that form no axiom would change"
    added = as_read(change, before.syntax)
    intended = {statement for statement in before.statements if statement.axiom not in change.removed} | set(added)
    found = set(after.statements)
    if FORMATS[before.syntax].is_rdf:
        # A triple is there once, so a plain statement merges with an annotated one.
        annotated = {statement.axiom for statement in intended if statement.annotations}
        intended -= {Statement(axiom) for axiom in annotated} - found
    missing, surplus = intended - found, found - intended
    if before.syntax == "OBO":
        missing, surplus = _in_obo(missing), _in_obo(surplus)
    lost, gained = (_unlabelled(map(_text, statements)) for statements in (missing, surplus))
    if lost != gained:
        return (
            f"it would lack {min(lost - gained)[:200]}"
            if lost - gained
            else f"it would state {min(gained - lost)[:200]}"
        )
    return ""


def as_read(change: Change, syntax: str) -> tuple[Statement, ...]:
    """The added statements, in the form in which they come back from this syntax."""
    if not FORMATS[syntax].is_rdf:
        return change.added
    return tuple(Statement(axiom, s.annotations) for s in change.added for axiom in as_triples_state(s.axiom))


def _text(statement: Statement) -> str:
    return " ".join(map(str, (statement.axiom, *statement.annotations)))


def _unlabelled(texts: Iterable[str]) -> Counter[str]:
    """Readers number blank nodes as they meet them, so an edit renames those after it."""
    return Counter(_BLANK.sub("_:", text) for text in texts)


def _in_obo(statements: set[Statement]) -> set[Statement]:
    """Without what OBO implies, and with the plain text that it has for an annotation's value."""

    def plain(value: m.Term) -> m.Literal:
        return m.Literal(re.sub("\r\n?", "\n", value.fields[0]))

    found = set()
    for statement in statements:
        axiom = statement.axiom
        if isinstance(axiom, m.AnnotationAssertion):
            if axiom.property.iri in _IMPLIED:
                continue
            if isinstance(axiom.value, m.Literal) and axiom.value.language:
                axiom = m.AnnotationAssertion(axiom.property, axiom.subject, plain(axiom.value))
        if not isinstance(axiom, m.Declaration):
            notes = {m.Annotation(note.property, plain(note.value)) for note in statement.annotations}
            found.add(Statement(axiom, tuple(sorted(notes))))
    return found
