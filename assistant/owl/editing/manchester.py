"""Manchester syntax: a frame for each name, with a section for each keyword and a value for each axiom."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.editing.file import File
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.formats.manchester import stand_ins
from assistant.owl.formats.manchester.file_reader import outline
from assistant.owl.formats.manchester.file_writer import BEFORE_INDIVIDUALS, SINGLE, ClauseWriter, frame_kind, signature
from assistant.owl.formats.manchester.places import Frame, Outline
from assistant.owl.formats.manchester.tokens import FRAMES

_SECTIONS = (
    *("Annotations", "EquivalentTo", "SubClassOf", "SubPropertyOf", "DisjointWith", "DisjointUnionOf", "HasKey"),
    *("SubPropertyChain", "Characteristics", "Domain", "Range", "InverseOf", "Types", "Facts", "SameAs"),
    "DifferentFrom",
)
_RANKS = {f"{keyword.lower()}:": rank for rank, keyword in enumerate(_SECTIONS)}


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    found, splices = outline(text, file.source.name), Splices(text)
    written = set(axioms)
    for original in found.originals:
        if original.axiom in axioms:
            splices.cut(original.start, original.end, block=True)
            if stand_in := stand_ins.stand_in(Statement(original.axiom), ()):
                written.add(stand_in.axiom)
    for frame in found.frames:
        values = [value for section in frame.sections for value in section.values]
        if not isinstance(frame.subject, m.Entity) and values and all(value.axiom in written for value in values):
            splices.cut(frame.start, frame.end, block=True)
            continue
        for section in frame.sections:
            gone = {number for number, value in enumerate(section.values) if value.axiom in written}
            if gone and len(gone) == len(section.values):
                splices.cut(section.start, section.end, block=True)
            elif gone:
                splices.cut_from_list(section.values, gone)
    return splices.result()


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    found = outline(text, file.source.name)
    adder = _Adder(text, found, statements)
    clauses: dict[m.Term, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    last, declared = [], set()
    for statement in statements:
        written = stand_ins.stand_in(statement, adder.writer.homes)
        if written and isinstance(written.axiom, m.Declaration):
            declared.add(written.axiom.entity)
        elif written:
            subject, keyword, value = adder.writer.clause(written)
            if keyword == BEFORE_INDIVIDUALS:
                ends = (frame.end for frame in found.frames if isinstance(frame.subject, m.Class))
                adder.splices.after(max(ends, default=found.header), f"\n\n{keyword}: {value}")
            elif subject is None:
                last.append(f"{keyword}: {value}")
            else:
                clauses[subject][keyword].append(value)
        if written != statement:
            last.append(stand_ins.comment(statement))
    for subject, sections in clauses.items():
        if subject in adder.frames:
            adder.extend(adder.frames[subject], sections)
    for subject in sorted({*clauses, *adder.unframed} - adder.frames.keys(), key=_place):
        adder.new_frame(subject, clauses.get(subject, {}), subject in declared or not isinstance(subject, m.Entity))
    adder.splices.after(found.end, "".join("\n\n" + line for line in last))
    return adder.splices.result()


def _place(subject: m.Term) -> tuple[int, str]:
    return list(FRAMES).index(frame_kind(subject)), str(subject)


class _Adder:
    def __init__(self, text: str, found: Outline, statements: Sequence[Statement]) -> None:
        self.found, self.splices = found, Splices(text)
        self.frames = {frame.subject: frame for frame in reversed(found.frames) if frame.subject}
        used = signature(term for statement in statements for term in (statement.axiom, *statement.annotations))
        named = {subject for subject in self.frames if isinstance(subject, m.Entity)}
        self.ranked = Ranking((_place(f.subject), f) for f in found.frames if isinstance(f.subject, m.Entity))
        sections = [section for frame in found.frames if frame.subject for section in frame.sections]
        indented = [s for s in sections if self.splices.starts_line(s.start)]
        self.indent = self.splices.indent(indented[0].start) if indented else "    "
        self.inline = bool(sections) and not any(self.splices.starts_line(s.values[0].start) for s in sections)
        self.writer = ClauseWriter(found.prefixes, used | named, self.indent or "    ", complete=False)
        built_in = (entity for entity in used if entity.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD)))
        self.unframed = used - {entity for entity in built_in if self.writer.abbreviator.shorten(entity.iri)}
        """The OWL API takes a name only if it has a frame, or is one of its own with the usual prefix."""

    def _section(self, keyword: str, values: list[str]) -> str:
        inner = self.indent + (self.indent or "    ")
        groups = [[value] for value in values] if keyword in SINGLE else [values]
        opening = f"\n{self.indent}{keyword}: " + ("" if self.inline else f"\n{inner}")
        return "".join(opening + f",\n{inner}".join(group) for group in groups)

    def extend(self, frame: Frame, sections: dict[str, list[str]]) -> None:
        ranked = Ranking((_RANKS.get(section.keyword, len(_RANKS)), section) for section in frame.sections)
        for keyword in sorted(sections, key=_SECTIONS.index):
            previous = ranked.predecessor(_SECTIONS.index(keyword))
            if previous and previous.keyword == f"{keyword.lower()}:" and keyword not in SINGLE:
                last = previous.values[-1]
                self.splices.insert(
                    last.end, "".join(f",\n{self.splices.column(last.start)}{v}" for v in sections[keyword])
                )
            else:
                self.splices.after(
                    previous.end if previous else frame.heading, self._section(keyword, sections[keyword])
                )

    def new_frame(self, subject: m.Term, sections: dict[str, list[str]], declared: bool) -> None:
        text = f"\n\n{frame_kind(subject)}: {self.writer.writer.text(subject)}"
        text += "" if declared else f"  {stand_ins.UNDECLARED}"
        text += "".join(self._section(keyword, sections[keyword]) for keyword in sorted(sections, key=_SECTIONS.index))
        previous = self.ranked.predecessor(_place(subject))
        self.splices.after(previous.end if previous else self.found.end, text)
