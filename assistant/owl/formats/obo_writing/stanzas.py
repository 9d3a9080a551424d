"""A whole document as OBO: the header, then terms and relations by identifier."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import functional, grammar
from assistant.owl.formats.obo_annotations import is_address
from assistant.owl.formats.obo_writing.clauses import SCOPES, SYNONYM_TYPE, XREF, Clauses, order, stanza_kind
from assistant.owl.formats.obo_writing.spelling import Identifiers, quoted, unquoted
from assistant.owl.well_known import IN_OWL, OBO

TRUE = m.Literal("true", m.XSD + "boolean")
ID = m.AnnotationProperty(IN_OWL + "id")
MARKS = (m.AnnotationProperty(IN_OWL + "is_metadata_tag"), m.AnnotationProperty(IN_OWL + "is_class_level"))
HEADER = (
    *("format-version", "data-version", "date", "saved-by", "auto-generated-by", "subsetdef", "synonymtypedef"),
    *("default-namespace", "namespace-id-rule", "idspace", "remark", "import", "ontology", "property_value"),
    "owl-axioms",
)

_HEADER_TAGS = {
    IN_OWL + "hasOBOFormatVersion": "format-version",
    IN_OWL + "NamespaceIdRule": "namespace-id-rule",
    m.RDFS + "comment": "remark",
    **{IN_OWL + tag: tag for tag in ("saved-by", "auto-generated-by", "default-namespace", "date")},
}
_DATE = re.compile(r"\d\d:\d\d:\d{4} \d\d:\d\d")
_SHORTHAND = m.AnnotationProperty(IN_OWL + "shorthand")


def write(document: Document) -> str:
    return _Writer(document).text()


def owl_axioms(document: Document) -> str:
    """The header line for what has no tag."""
    return f"owl-axioms: {unquoted(functional.write(document).strip())}"


def simplifies(document: Document) -> bool:
    """Whether some annotation has more to it than OBO can hold."""

    def plain(note: m.Annotation) -> bool:
        text = isinstance(note.value, m.Literal) and note.value == m.Literal(note.value.value)
        return note.property == SYNONYM_TYPE or (text and (note.property == XREF or not note.annotations))

    values = [s.axiom.value for s in document.statements if isinstance(s.axiom, m.AnnotationAssertion)]
    values += [said.value for said in document.annotations]
    tagged = any(isinstance(value, m.Literal) and value.language for value in values)
    return tagged or not all(plain(note) for s in document.statements for note in s.annotations)


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.left = dict.fromkeys(grammar.ordered(document.statements))
        """The statements that are not yet accounted for."""
        self.values: dict[tuple[str, m.AnnotationProperty], list[m.Term]] = defaultdict(list)
        entities: set[m.Entity] = set()
        for axiom in (statement.axiom for statement in self.left):
            if isinstance(axiom, m.AnnotationAssertion) and isinstance(axiom.subject, m.IRI):
                self.values[axiom.subject.iri, axiom.property].append(axiom.value)
            else:
                entities |= axiom.signature
        named = re.fullmatch(rf"{re.escape(OBO)}([\w/.-]+)\.owl", document.iri)
        self.name = named[1] if named else document.iri if is_address(document.iri) else ""
        self.identifiers = Identifiers(f"{OBO}{self.name}#" if named else "", self._idspaces())
        special = {iri for (iri, key), values in self.values.items() if key in MARKS and TRUE in values}
        self.homes: dict[str, m.Entity] = {}
        for kind in (m.AnnotationProperty, m.ObjectProperty, m.Class):
            own = (e for e in entities if isinstance(e, kind) and not e.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD)))
            self.homes |= {e.iri: e for e in own if kind is not m.AnnotationProperty or e.iri in special}
        for entity in sorted(self.homes.values()):
            self._identify(entity)
        self.clauses = Clauses(self.identifiers, lambda iri: self._text(iri, m.LABEL), self.homes, special)

    def _text(self, iri: str, key: m.AnnotationProperty) -> str:
        return next((value.value for value in self.values.get((iri, key), ()) if isinstance(value, m.Literal)), "")

    def _account_for(self, key: m.AnnotationProperty, iri: str, value: m.Literal | m.IRI) -> None:
        self.left.pop(Statement(m.AnnotationAssertion(key, m.IRI(iri), value)), None)

    def _idspaces(self) -> dict[str, str]:
        """The prefixes that the identifiers of an earlier OBO file used."""
        ids = ((iri, *self._text(iri, ID).partition(":")) for iri, key in self.values if key == ID)
        known = self.document.prefixes
        return {p: known[p] for iri, p, colon, local in ids if colon and p in known and known[p] + local == iri}

    def _identify(self, entity: m.Entity) -> None:
        iri, identifiers = entity.iri, self.identifiers
        spellings = list(identifiers.spellings(iri))
        references = [value.value for value in self.values.get((iri, XREF), ()) if isinstance(value, m.Literal)]
        # A relation with a bare name takes its IRI from its first reference, preferably one to BFO or RO.
        references.sort(key=lambda name: (not name.startswith(("BFO:", "RO:")), name.lower()))
        target = "" if isinstance(entity, m.Class) else next((name for name in references if ":" in name), "")
        shorthand = self._text(iri, _SHORTHAND)
        if target in spellings and re.fullmatch(r"[\w-]+", shorthand):
            identifiers.chosen[iri] = shorthand
            self._account_for(_SHORTHAND, iri, m.Literal(shorthand))
        elif target and ":" not in identifiers.of(iri):
            identifiers.chosen[iri] = iri
        self._account_for(ID, iri, m.Literal(identifiers.of(iri)))

    def text(self) -> str:
        header = [*self._definitions()]
        self._account_for_merged_terms()
        stanzas: dict[m.Entity, list[str]] = defaultdict(list)
        taken: set[tuple[m.Entity, str]] = set()
        untagged, declared = [], []
        mentioned: set[m.Entity] = set().union(*(said.signature for said in self.document.annotations))
        mentioned.update(key for _, key in self.values)
        for statement in grammar.written(self.left):
            if isinstance(statement.axiom, m.Declaration) and not statement.annotations:
                declared.append(statement.axiom.entity)
                continue
            mentioned |= m.found_in((statement.axiom, *statement.annotations), m.Entity)
            if stated := self.clauses.of(statement, taken):
                taken.add((stated.subject, stated.tag))
                stanzas[stated.subject] += stated.lines
            else:
                untagged.append(statement)
        for entity in declared:
            # Whatever is mentioned is declared by that, so a term from elsewhere needs no stanza.
            foreign = entity in mentioned and not isinstance(entity, m.ObjectProperty)
            if self.homes.get(entity.iri) == entity and self.identifiers.of(entity.iri):
                if not foreign or (entity.iri, ID) in self.values:
                    stanzas.setdefault(entity, [])
            elif not foreign and not entity.iri.startswith(IN_OWL):
                untagged.append(Statement(m.Declaration(entity)))
        about: list[m.Annotation] = []
        header += self._header(about)
        if untagged or about or not stanzas:
            rest = Document(tuple(untagged), annotations=tuple(about))
            header.append(owl_axioms(rest))
        if not any(line.startswith("format-version:") for line in header):
            header.append("format-version: 1.2")
        header.sort(key=lambda line: (HEADER.index(line.partition(":")[0]), line))
        implied = {line.removeprefix("default-") for line in header if line.startswith("default-namespace:")}
        blocks = sorted(
            (stanza_kind(e), self.identifiers.of(e.iri), {*lines} - implied) for e, lines in stanzas.items()
        )
        return "\n\n".join(("\n".join(header), *(stanza(*block) for block in blocks))) + "\n"

    def _header(self, untagged: list[m.Annotation]) -> Iterator[str]:
        document, seen = self.document, set()
        if self.name:
            yield f"ontology: {unquoted(self.name)}"
        if self.name and document.version_iri:
            short = re.fullmatch(f"{re.escape(OBO + self.name)}/(.+)/{re.escape(self.name)}.owl", document.version_iri)
            yield f"data-version: {unquoted(short[1] if short else document.version_iri)}"
        yield from (f"import: {unquoted(iri)}" for iri in set(document.imports))
        yield from (f"idspace: {prefix} {namespace}" for prefix, namespace in self.identifiers.idspaces.items())
        for said in grammar.distinct(document.annotations):
            tag = "" if said.annotations else _HEADER_TAGS.get(said.property.iri, "")
            text = said.value.value if isinstance(said.value, m.Literal) else ""
            if tag and text.strip() and tag not in seen and (tag != "date" or _DATE.fullmatch(text)):
                seen |= {tag} - {"remark"}
                yield f"{tag}: {unquoted(text)}"
            elif line := self.clauses.property_value(said):
                yield line
            else:
                untagged.append(said)

    def _definitions(self) -> Iterator[str]:
        """The subsets and the types of synonym."""
        comment, scope = m.AnnotationProperty(m.RDFS + "comment"), m.AnnotationProperty(IN_OWL + "hasScope")
        kinds = {"SubsetProperty": ("subsetdef", comment), "SynonymTypeProperty": ("synonymtypedef", m.LABEL)}
        for statement in list(self.left):
            match statement:
                case Statement(m.SubAnnotationPropertyOf(sub, sup), ()) if sup.iri.removeprefix(IN_OWL) in kinds:
                    tag, key = kinds[sup.iri.removeprefix(IN_OWL)]
                    if not (name := self.identifiers.of(sub.iri)):
                        continue
                    line = f"{tag}: {name} {quoted(description := self._text(sub.iri, key))}"
                    scopes = [v for v in self.values.get((sub.iri, scope), ()) if isinstance(v, m.IRI)]
                    if key == m.LABEL and scopes and scopes[0].iri in SCOPES:
                        line += f" {SCOPES[scopes[0].iri]}"
                        self._account_for(scope, sub.iri, scopes[0])
                    self._account_for(key, sub.iri, m.Literal(description))
                    del self.left[statement]
                    self.left.pop(Statement(m.Declaration(sub)), None)
                    yield line

    def _account_for_merged_terms(self) -> None:
        """An `alt_id` stands for an obsolete term that has been merged into another."""
        replaced, reason = (m.AnnotationProperty(OBO + name) for name in ("IAO_0100001", "IAO_0000231"))
        alternative = m.AnnotationProperty(IN_OWL + "hasAlternativeId")
        for old, entity in self.homes.items():
            has_stanza = (old, ID) in self.values or (old, m.LABEL) in self.values
            for new in () if has_stanza else self.values.get((old, replaced), ()):
                name = m.Literal(self.identifiers.of(old))
                if isinstance(new, m.IRI) and name in self.values.get((new.iri, alternative), ()):
                    self._account_for(replaced, old, new)
                    self._account_for(reason, old, m.IRI(OBO + "IAO_0000227"))
                    self._account_for(m.AnnotationProperty(m.OWL + "deprecated"), old, TRUE)
                    self.left.pop(Statement(m.Declaration(entity)), None)


def stanza(kind: str, name: str, lines: Iterable[str]) -> str:
    return "\n".join((f"[{kind}]", f"id: {name}", *sorted(set(lines), key=lambda line: (order(kind, line), line))))
