"""ROBOT templates: a row of headings, a row of template strings, and then a row for each term."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Collector, NoAxiom
from assistant.owl.candidates.mappings import reviewable
from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.formats import manchester
from assistant.owl.formats.rows import Row, Sheet
from assistant.owl.names import Names
from assistant.owl.vocabulary import KIND_WORDS
from assistant.owl.well_known import OBO

OPENING = re.compile(r"""(?:\A|[\r\n])(?:[^\r\n]{0,5000}[\t,;])?"?(?:ID|LABEL|A rdfs:label)"?(?:[\t,;]|\r?$)""", re.M)
"""Found near the start of every template, and of few other files."""

_STRING = re.compile(
    r"(ID|LABEL|TYPE|CLASS_TYPE|PROPERTY_TYPE|INDIVIDUAL_TYPE|DOMAIN|RANGE|CHARACTERISTIC|CI)()"
    r"|(>*A[TLI]?|>*C|[SED]C|[SEDI]?P|[TSD]?I) (.+)"
)
_KINDS: dict[str, type[m.Entity]] = {
    "class": m.Class,
    "objectproperty": m.ObjectProperty,
    "dataproperty": m.DataProperty,
    "datatypeproperty": m.DataProperty,
    "annotationproperty": m.AnnotationProperty,
    "datatype": m.Datatype,
    "individual": m.NamedIndividual,
    "namedindividual": m.NamedIndividual,
}
_CLASS_CLAUSES = {"SC": "SubClassOf", "EC": "EquivalentTo", "DC": "DisjointWith"}
_PROPERTY_CLAUSES = {"SP": "SubPropertyOf", "EP": "EquivalentTo", "DP": "DisjointWith", "IP": "InverseOf"}
_PROPERTY_CLAUSES |= {"DOMAIN": "Domain", "RANGE": "Range", "CHARACTERISTIC": "Characteristics"}
_FRAMES: dict[type[m.Entity], tuple[str, dict[str, str]]] = {
    m.Class: ("Class", _CLASS_CLAUSES),
    m.ObjectProperty: ("ObjectProperty", _PROPERTY_CLAUSES),
    m.DataProperty: ("DataProperty", _PROPERTY_CLAUSES),
    m.NamedIndividual: (
        "Individual",
        {"TYPE": "Types", "TI": "Types", "SI": "SameAs", "DI": "DifferentFrom", "I": "Facts"},
    ),
}
_BY_ROW = {
    "C": ("CLASS_TYPE", {"": "SC", "subclass": "SC", "equivalent": "EC", "disjoint": "DC"}),
    "P": ("PROPERTY_TYPE", {"": "SP", "subproperty": "SP", "equivalent": "EP", "disjoint": "DP", "inverse": "IP"}),
}
"""The template strings whose meaning another column gives."""
_NOT_LOGICAL = re.compile(r"ID|LABEL|\w+_TYPE|A[TLI]?|>.*")
_USUAL_ANNOTATIONS = {"label": m.RDFS + "label", "comment": m.RDFS + "comment", "definition": OBO + "IAO_0000115"}


@dataclass(frozen=True)
class _Column:
    index: int
    code: str
    argument: str
    separator: str

    def values(self, row: Row) -> list[str]:
        parts = row[self.index].split(self.separator) if self.separator else [row[self.index]]
        return [part.strip() for part in parts if part.strip()]


def _column(index: int, text: str) -> _Column | None:
    text, _, separator = text.partition(" SPLIT=")
    found = _STRING.fullmatch(text.strip())
    if found is None:
        return None
    code = found[1] or found[3]
    return _Column(index, "C" if code == "CI" else code, found[4] or "%", separator)


def header_of(sheet: Sheet) -> int | None:
    """The index of the row of template strings. The headings above it may be missing, or be the same words."""
    found = [index for index, row in enumerate(sheet.rows[:20]) if _holds_template_strings(row)]
    return None if not found else found[0] + (found[0] + 1 in found)


def _holds_template_strings(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    known = [cell for cell in cells if _column(0, cell)]
    return bool({"ID", "LABEL", "A rdfs:label"} & set(known)) and len(known) > 1 and 2 * len(known) > len(cells)


class TemplateReader:
    """The logical axioms are the candidates. The terms, with their labels and annotations, are the document."""

    def __init__(self, sheet: Sheet, header: int, found: Collector, ontology: Ontology, names: Names) -> None:
        self.found, self.ontology, self.names = found, ontology, names
        top, self.rows = sheet.rows[header], sheet.rows[header + 1 :]
        self.columns: list[_Column] = []
        for index, text in enumerate(top.cells):
            if column := _column(index, text):
                self.columns.append(column)
            elif text:
                raise InputError(
                    f"{found.name}, cell {top.cell(index)}: “{text[:60]}” is no ROBOT template string. "
                    "Correct it, or empty the cell to leave the column out."
                )

    def read(self) -> None:
        terms: list[tuple[Row, m.Entity]] = []
        for row in self.rows:
            try:
                terms += [(row, term)] if (term := self._term(row)) else []
            except (NoAxiom, InputError) as reason:
                self.found.reject(f"row {row.number}: {self._cell(row, 'ID') or self._label(row)}", _bare(reason))
        statements = [statement for row, term in terms for statement in self._description(row, term)]
        self.found.document = Document(tuple(statements), name=self.found.name)
        # A row may use the label of a term that a later row brings in.
        self.names = Names(self.ontology, self.names.language, statements)
        for row, term in terms:
            self._propose(row, term)

    def _cell(self, row: Row, code: str) -> str:
        return next((row[column.index] for column in self.columns if column.code == code and row[column.index]), "")

    def _label(self, row: Row) -> str:
        labels = (row[c.index] for c in self.columns if c.code == "A" and c.argument in ("rdfs:label", "label"))
        return self._cell(row, "LABEL") or next(labels, "")

    def _term(self, row: Row) -> m.Entity | None:
        identifier, stated = self._cell(row, "ID"), self._cell(row, "TYPE")
        kind = _KINDS.get(_type_word(stated), m.NamedIndividual) if stated else None
        if not identifier:
            return self.names.one_of(self._label(row), kind or m.Entity) if self._label(row) else None
        if not (iri := self.names.expand(identifier)):
            raise NoAxiom("its ID is no IRI, no OBO ID, and no CURIE with a prefix of the ontology")
        known = (other for other in KIND_WORDS if self.names.knows(other(iri)))
        return (kind or next(known, m.Class))(iri)

    def _description(self, row: Row, term: m.Entity) -> Iterator[Statement]:
        yield Statement(m.Declaration(term))
        for column in self.columns:
            if column.code == "LABEL" and self._cell(row, "ID") and row[column.index]:
                notes = [m.Annotation(m.LABEL, m.Literal(row[column.index]))]
            else:
                notes = list(self._notes(row, column)) if column.code.startswith("A") else []
            for note in notes:
                said = m.AnnotationAssertion(note.property, m.IRI(term.iri), note.value)
                yield Statement(said, self._remarks(row, [column]))

    def _notes(self, row: Row, column: _Column) -> Iterator[m.Annotation]:
        code = column.code.lstrip(">")
        name, _, tail = column.argument.partition({"AT": "^^", "AL": "@"}.get(code, "\0"))
        known = self.names.matches(name, m.AnnotationProperty) if row[column.index] else ()
        iri = known[0].iri if known else self.names.expand(name) or _USUAL_ANNOTATIONS.get(name)
        for text in column.values(row) if iri else ():
            value: m.IRI | m.Literal = m.Literal(text)
            if code == "AI" and self.names.expand(text):
                value = m.IRI(self.names.expand(text))
            elif code == "AT" and self.names.expand(tail):
                value = m.Literal(text, self.names.expand(tail))
            elif code == "AL" and re.fullmatch(r"[A-Za-z]+(-[A-Za-z0-9]+)*", tail):
                value = m.Literal(text, language=tail)
            yield m.Annotation(m.AnnotationProperty(str(iri)), value)

    def _propose(self, row: Row, term: m.Entity) -> None:
        parts: list[tuple[_Column, str]] = []
        for column in self.columns if type(term) in _FRAMES else ():
            for value in column.values(row):
                if _NOT_LOGICAL.fullmatch(column.code) or (column.code == "TYPE" and _type_word(value) in _KINDS):
                    continue
                code = column.code
                if code in _BY_ROW:
                    deciding, meanings = _BY_ROW[code]
                    code = meanings.get(self._cell(row, deciding).casefold(), f"{deciding} {self._cell(row, deciding)}")
                if code == "EC":
                    parts.append((column, self._filled(column, value)))
                else:
                    self._add(row, term, [column], code, self._filled(column, value), value)
        if parts:  # All the EC cells of a row make one definition, so one that cannot be read takes the rest along.
            columns = [column for column, _ in parts]
            shown = " and ".join(dict.fromkeys(row[column.index] for column in columns))
            self._add(row, term, columns, "EC", " and ".join(f"({text})" for _, text in parts), shown)

    def _filled(self, column: _Column, value: str) -> str:
        if column.code == "CHARACTERISTIC":
            return value.title().replace(" ", "")
        if column.code == "I":
            found = self.names.matches(column.argument, (m.ObjectProperty, m.DataProperty))
            data = found and isinstance(found[0], m.DataProperty)
            return f"{self._name(column.argument)} {m.Literal(value) if data else self._name(value)}"
        return column.argument.replace("%", self._name(value))

    def _name(self, value: str) -> str:
        """A cell that as a whole is a name needs no quotes, whatever is in it."""
        found = {entity.iri for entity in self.names.matches(value)}
        if len(found) == 1:
            return f"<{found.pop()}>"
        expression = re.search(r"\s(?:some|only|value|min|max|exactly|and|or|that|Self)\b|^not\s", value)
        return f"({value})" if expression else value

    def _add(self, row: Row, term: m.Entity, columns: list[_Column], code: str, text: str, shown: str) -> None:
        place = f"cell {row.cell(columns[0].index)}: {shown}"
        frame, clauses = _FRAMES[type(term)]
        try:
            if code not in clauses:
                raise NoAxiom(f"{code} does not apply to the {KIND_WORDS[type(term)]} of this row")
            axiom = reviewable(
                manchester.parse_axiom(f"{frame}: {term} {clauses[code]}: {text}", self.names, allow_new=True)
            )
        except (NoAxiom, InputError) as reason:
            self.found.reject(place, _bare(reason))
            return
        self.found.add(Candidate(axiom, annotations=self._remarks(row, columns)), place)

    def _remarks(self, row: Row, columns: list[_Column]) -> tuple[m.Annotation, ...]:
        """The annotations of the axiom that these columns make."""
        notes = {note for column in columns for other in self._annotating(column) for note in self._notes(row, other)}
        return tuple(sorted(notes))

    def _annotating(self, column: _Column) -> Iterator[_Column]:
        for other in self.columns[self.columns.index(column) + 1 :]:
            if not other.code.startswith(">"):
                return
            if other.code.startswith(">A"):
                yield other


def _type_word(text: str) -> str:
    return re.sub(r"^(?:owl|rdfs):|\s", "", text.casefold())


def _bare(reason: Exception) -> str:
    return str(reason).removesuffix(".")
