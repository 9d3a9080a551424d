"""Writes a document as frames, in one fixed order, within the standard syntax."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import grammar
from assistant.owl.formats.abbreviation import Abbreviator
from assistant.owl.formats.manchester import stand_ins
from assistant.owl.formats.manchester.clauses import CLAUSES, KEYWORDS
from assistant.owl.formats.manchester.tokens import BARE_DATATYPES, FACETS, FRAMES
from assistant.owl.formats.manchester.writing import Writer

_FRAMES = {kind: name for name, kind in FRAMES.items()}
# The OWL API has a few keywords of its own.
_RESERVED = KEYWORDS | {word.lower() for word in (*FACETS, *BARE_DATATYPES, "inv", "onlysome", "ontology", "import")}
_RESERVED |= {"prefix", "annotations", "antisymmetric", "valuepartition"}
_INDENT = "    "
BEFORE_INDIVIDUALS = "DifferentIndividuals"
"""After an individual's frame, the OWL API would count that individual among them."""
SINGLE = ("DisjointUnionOf", "HasKey", "SubPropertyChain")
"""These keywords take one list each, so that commas cannot also part one axiom from the next."""


def write(document: Document) -> str:
    return "\n".join(_FileWriter(document).lines()) + "\n"


def _full(iri: str) -> str:
    return "<" + re.sub(r"[<>\r\n]", lambda found: f"%{ord(found[0]):02X}", iri) + ">"


def signature(terms: Iterable[m.Term]) -> set[m.Entity]:
    """The entities, with the datatypes of literals: the OWL API wants a frame for each."""
    found: set[m.Entity] = set()
    for part in (part for term in terms for part in term.walk()):
        if isinstance(part, m.Entity):
            found.add(part)
        elif isinstance(part, m.Literal) and not part.language and part.datatype != m.XSD + "string":
            found.add(m.Datatype(part.datatype))
    return found


def frame_kind(subject: m.Term) -> str:
    return _FRAMES[type(subject) if isinstance(subject, m.Entity) else m.NamedIndividual]


class ClauseWriter:
    def __init__(
        self, prefixes: Mapping[str, str], entities: Iterable[m.Entity], step: str = _INDENT, *, complete: bool = True
    ) -> None:
        self.abbreviator = Abbreviator(prefixes, complete=complete)
        self.writer = Writer(self.name, for_file=True)
        self.homes: dict[str, m.Entity] = {entity.iri: entity for entity in sorted(entities, reverse=True)}
        self.step = step

    def name(self, named: m.Named) -> str:
        short = self.abbreviator.shorten(named.iri)
        # Where any IRI may stand, the OWL API takes an abbreviation only for some kinds of entity, or for none.
        if short is None or isinstance(named, m.IRI):
            return _full(named.iri)
        bare = short.removeprefix(":")
        return bare if bare[0].isalpha() and bare.lower() not in _RESERVED else _full(named.iri)

    def clause(self, statement: Statement) -> tuple[m.Term | None, str, str]:
        subject, keyword, value = self.writer.clause(statement.axiom)
        if isinstance(subject, m.IRI):
            subject = self.homes[subject.iri]
        elif not isinstance(subject, m.Entity | m.AnonymousIndividual | None):
            subject, keyword, value = self.writer.clause(statement.axiom, as_list=True)
        return subject, keyword, self.annotated(statement.annotations, value)

    def annotated(self, annotations: tuple[m.Annotation, ...], text: str) -> str:
        if not annotations:
            return text
        return f"Annotations: {', '.join(self.annotations(annotations))}\n{self.step * 2}{text}"

    def annotations(self, annotations: Iterable[m.Annotation]) -> list[str]:
        return [self.annotated(annotation.annotations, self.writer.text(annotation)) for annotation in annotations]


class _FileWriter(ClauseWriter):
    def __init__(self, document: Document) -> None:
        self.document = document
        statements = grammar.ordered(document.statements)
        self.entities = signature((*document.annotations, *(t for s in statements for t in (s.axiom, *s.annotations))))
        super().__init__(document.prefixes, self.entities)
        pairs = [(statement, stand_ins.stand_in(statement, self.homes)) for statement in statements]
        self.entities |= signature(written.axiom for statement, written in pairs if written and written != statement)
        borrowed = {written for statement, written in pairs if written != statement}
        self.written = list(dict.fromkeys(written for _, written in pairs if written))
        self.originals = [statement for statement, written in pairs if written in borrowed]

    def lines(self) -> Iterator[str]:
        document = self.document
        yield from (f"Prefix: {name}: {_full(namespace)}" for name, namespace in self.abbreviator.prefixes.items())
        iris = [document.iri, document.version_iri] if document.iri else []
        yield from ("", " ".join(("Ontology:", *(_full(iri) for iri in iris if iri))))
        yield from (f"Import: {_full(iri)}" for iri in sorted(set(document.imports)))
        if document.annotations:
            yield from self.section("Annotations", self.annotations(grammar.distinct(document.annotations)), "")
        yield from self.frames()
        comments = [stand_ins.comment(statement) for statement in self.originals]
        comments += (f"# {grammar.LEFTOVER}{triple.strip()}" for triple in sorted(set(document.leftovers)))
        if comments:
            yield from ("", *comments)

    def frames(self) -> Iterator[str]:
        frames: dict[m.Term, dict[str, list[str]]] = {entity: defaultdict(list) for entity in self.entities}
        declared = set()
        outside: list[str] = []
        early: list[str] = []
        for statement in grammar.written(self.written):
            if isinstance(statement.axiom, m.Declaration):
                declared.add(statement.axiom.entity)
                continue
            subject, keyword, value = self.clause(statement)
            if subject is None:
                (early if keyword == BEFORE_INDIVIDUALS else outside).extend(("", f"{keyword}: {value}"))
            else:
                frames.setdefault(subject, defaultdict(list))[keyword].append(value)
        for subject in sorted(frames, key=lambda subject: (list(FRAMES).index(frame_kind(subject)), str(subject))):
            if frame_kind(subject) == "Individual":
                yield from early
                early = []
            note = f"  {stand_ins.UNDECLARED}" if isinstance(subject, m.Entity) and subject not in declared else ""
            yield from ("", f"{frame_kind(subject)}: {self.writer.text(subject)}{note}")
            for keyword in ("Annotations", *CLAUSES[FRAMES[frame_kind(subject)]]):
                values = frames[subject].get(keyword, [])
                for group in [[value] for value in values] if keyword in SINGLE else [values] if values else []:
                    yield from self.section(keyword, group, _INDENT)
        yield from (*early, *outside)

    @staticmethod
    def section(keyword: str, values: list[str], indent: str) -> Iterator[str]:
        yield f"{indent}{keyword}:"
        yield ",\n".join(f"{indent}{_INDENT}{value}" for value in values)
