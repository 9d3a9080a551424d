"""OBO: a line for each axiom in its subject's stanza, and functional syntax in the header for what has no tag."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.editing import functional
from assistant.owl.editing.file import Change, File
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.formats.obo_syntax import unescape
from assistant.owl.formats.obo_writing.clauses import Clauses, order, stanza_kind
from assistant.owl.formats.obo_writing.spelling import Identifiers, unquoted
from assistant.owl.formats.obo_writing.stanzas import ID, MARKS, TRUE, owl_axioms, stanza

# With a line feed in place of `^` the search skips ahead, several times as fast. The usual `id` comes with it.
_STANZA = re.compile(r"\n[ \t]*+\[[ \t]*+(Term|Typedef|Instance)[ \t]*+\](?=\nid: ([\w:.-]++)\n|)")
_ID = re.compile(r"^[ \t]*id[ \t]*:[ \t]*([^\r\n]*?)[ \t\r]*(?:[ \t][!{].*)?$", re.M)
_CLAUSE = re.compile(r"^[ \t]*([\w.-]+)[ \t]*:((?:[^\\\r\n]++|\\\r?\n|\\.)*+)", re.M)
_DEFINING = ("intersection_of", "union_of")
_NOT_LOGICAL = ("id", "name", "namespace", "def", "comment", "synonym", "xref", "subset", "alt_id")
_PROBE = "ontotalk-probe"
"""A term for excerpts, which makes each a whole file and shows what a bare identifier stands for."""


class Stanza(NamedTuple):
    start: int
    end: int
    kind: str
    id: str


def _id_in(text: str, start: int, end: int) -> str:
    return unescape(found[1]) if (found := _ID.search(text, start, end)) else ""


class _Outline:
    def __init__(self, text: str, file: File) -> None:
        self.text, self.file = text, file
        headings = list(_STANZA.finditer("\n" + text))
        ends = [heading.start() for heading in headings] + [len(text)]
        self.header = Stanza(0, ends[0], "", "")
        self.stanzas = [
            Stanza(heading.start(), end, heading[1], heading[2] or _id_in(text, heading.start(), end))
            for heading, end in zip(headings, ends[1:], strict=True)
        ]
        self.by_id: dict[str, list[Stanza]] = defaultdict(list)
        for found_stanza in self.stanzas:
            self.by_id[found_stanza.id].append(found_stanza)
        self.typedefs = [found for found in self.stanzas if found.kind == "Typedef"]

    def source(self, stanzas: Iterable[Stanza]) -> str:
        return "".join(self.text[found.start : found.end] + "\n" for found in stanzas)

    def clauses(self, found: Stanza) -> list[re.Match[str]]:
        return list(_CLAUSE.finditer(self.text, found.start, found.end))

    def _only(self, found: Stanza, *tags: str) -> str:
        return "".join(clause[0] + "\n" for clause in self.clauses(found) if clause[1] in tags)

    @cached_property
    def _setting(self) -> tuple[str, str]:
        """All that the meaning of a line depends on: some of the header, and how the relations are declared."""
        tags = ("id", "xref", "is_metadata_tag", "is_class_level")
        relations = "".join(f"[Typedef]\n{self._only(found, *tags)}" for found in self.typedefs)
        header = "format-version: 1.2\n" + self._only(self.header, "ontology", "idspace")
        return header, f"\n{relations}[Term]\nid: {_PROBE}\n"

    def states(self, lines: str) -> set[m.Axiom]:
        return self.file.states(lines.join(self._setting))

    @cached_property
    def relations(self) -> Document:
        return self.file.read("".join(self._setting))

    def said(self, *keys: m.AnnotationProperty) -> Iterator[tuple[str, m.Term]]:
        for axiom in (statement.axiom for statement in self.relations.statements):
            if isinstance(axiom, m.AnnotationAssertion) and axiom.property in keys and isinstance(axiom.subject, m.IRI):
                yield axiom.subject.iri, axiom.value

    @cached_property
    def identifiers(self) -> Identifiers:
        ids = {iri: value.value for iri, value in self.said(ID) if isinstance(value, m.Literal)}
        namespace = next(iri for iri, name in ids.items() if name == _PROBE).removesuffix(_PROBE)
        identifiers = Identifiers(namespace, self.relations.prefixes)
        identifiers.chosen |= ids
        return identifiers

    def about(self, iri: str) -> list[Stanza]:
        names = dict.fromkeys((self.identifiers.of(iri), *self.identifiers.spellings(iri)))
        return [found for name in names for found in self.by_id.get(name, ())]


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    outline, splices = _Outline(text, file), Splices(text)
    for entity in frozenset().union(*(axiom.signature for axiom in axioms)):
        lines: dict[tuple[str, str, object], list[re.Match[str]]] = defaultdict(list)
        for found in outline.about(entity.iri):
            for clause in outline.clauses(found):
                if clause[1] not in _NOT_LOGICAL:
                    together = clause[1] in _DEFINING and found.kind == "Term"
                    lines[found.kind, found.id, clause[1] if together else clause.start()].append(clause)
        for (kind, name, _), clauses in lines.items():
            if axioms & outline.states("\n".join((f"[{kind}]", f"id: {unquoted(name)}", *(c[0] for c in clauses)))):
                for clause in clauses:
                    splices.cut(*clause.span())
    for clause in outline.clauses(outline.header):
        if clause[1] == "owl-axioms":
            inner = unescape(clause[2].strip())
            kept = functional.cut(inner, axioms, lambda excerpt: outline.states(f"owl-axioms: {unquoted(excerpt)}"))
            if kept != inner and (functional.Outline(kept).axioms or "Annotation(" in kept or not outline.stanzas):
                splices.replace(*clause.span(2), " " + unquoted(kept))
            elif kept != inner:
                splices.cut(*clause.span())
    return splices.result()


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    outline, splices = _Outline(text, file), Splices(text)
    identifiers = outline.identifiers
    entities = sorted(frozenset().union(*(statement.axiom.signature for statement in statements)))
    homes: dict[m.Entity, Stanza] = {}
    taken: set[tuple[m.Entity, str]] = set()
    framed: dict[str, m.Entity] = {e.iri: e for e in entities if isinstance(e, m.Class | m.ObjectProperty)}
    for entity in framed.values():
        for found in reversed([found for found in outline.about(entity.iri) if found.kind == stanza_kind(entity)]):
            homes[entity], identifiers.chosen[entity.iri] = found, found.id
            taken |= {(entity, clause[1]) for clause in outline.clauses(found)}
    special = {iri for iri, value in outline.said(*MARKS) if value == TRUE}
    # A file whose lines do not repeat the names of their targets gets no such comments.
    commented = " ! " in text or not re.search(r"^(is_a|relationship):", text, re.M)
    clauses = Clauses(identifiers, lambda iri: file.label(iri) * commented, framed, special)
    lines: dict[m.Entity, list[str]] = defaultdict(list)
    untagged = []
    for statement in statements:
        axiom = statement.axiom
        if (
            isinstance(axiom, m.Declaration)
            and framed.get(axiom.entity.iri) == axiom.entity
            and identifiers.of(axiom.entity.iri)
        ):
            lines.setdefault(axiom.entity, [])
        elif stated := clauses.of(statement, taken):
            taken.add((stated.subject, stated.tag))
            lines[stated.subject] += stated.lines
        elif not (isinstance(axiom, m.Declaration) and isinstance(axiom.entity, m.AnnotationProperty)):
            untagged.append(statement)
    if untagged:
        _embed(outline, splices, untagged)
    ranked = Ranking(((found.kind != "Term", found.id), found) for found in outline.stanzas if found.kind != "Instance")
    for entity in sorted(lines.keys() & homes.keys()):
        _extend(outline, splices, homes[entity], lines[entity])
    for entity in sorted(lines.keys() - homes.keys(), key=lambda e: (stanza_kind(e), identifiers.of(e.iri))):
        kind, name = stanza_kind(entity), identifiers.of(entity.iri)
        previous = ranked.predecessor((kind != "Term", name)) or outline.header
        end = previous.start + len(text[previous.start : previous.end].rstrip())
        splices.insert(end, "\n\n" * bool(end) + stanza(kind, name, lines[entity]) + "\n\n" * (not end))
    return splices.result()


def _extend(outline: _Outline, splices: Splices, home: Stanza, lines: list[str]) -> None:
    ends = Ranking((order(home.kind, clause[0]), clause.end()) for clause in outline.clauses(home))
    for line in sorted(lines, key=lambda line: order(home.kind, line)):
        splices.insert(ends.predecessor(order(home.kind, line)) or home.end, "\n" + line)


def _embed(outline: _Outline, splices: Splices, statements: list[Statement]) -> None:
    header = outline.clauses(outline.header)
    for clause in header:
        if clause[1] == "owl-axioms" and functional.Outline(inner := unescape(clause[2].strip())).closing >= 0:
            splices.replace(*clause.span(2), " " + unquoted(functional.add(inner, statements, outline.file)))
            return
    line = owl_axioms(Document(tuple(statements)))
    splices.insert(header[-1].end() if header else 0, "\n" + line if header else line + "\n\n")


def excerpts(before: str, after: str, change: Change, file: File) -> tuple[str, str]:
    """The parts of two texts that can differ in meaning, or can state a removed axiom.

    A stanza's meaning depends only on the header and the relations. So those that are the same in both texts need not
    be read again, which for a large ontology would take most of the time.
    """
    outlines = _Outline(before, file), _Outline(after, file)
    old, new = ({(found.id, o.text[found.start : found.end]) for found in o.stanzas} for o in outlines)
    ids = {name for name, _ in old ^ new}
    ids |= {found.id for axiom in change.removed for e in axiom.signature for found in outlines[0].about(e.iri)}
    first, second = (
        o.source([o.header, *(s for s in o.stanzas if s.kind == "Typedef" or s.id in ids)]) + f"[Term]\nid: {_PROBE}\n"
        for o in outlines
    )
    return first, second
