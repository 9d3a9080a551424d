"""The IRIs of OBO identifiers, and the annotations that OBO clauses stand for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from urllib.parse import quote

from assistant.owl import model as m
from assistant.owl.formats import obo_syntax as syntax
from assistant.owl.formats.grammar import STANDARD_PREFIXES
from assistant.owl.formats.obo_syntax import Clause, Frame
from assistant.owl.well_known import IN_OWL, OBO

TRUE = m.Literal("true", m.XSD + "boolean")
LOGICAL_QUALIFIERS = ("cardinality", "minCardinality", "maxCardinality", "all_some", "all_only")

_PROPERTIES = {
    "name": m.RDFS + "label",
    "comment": m.RDFS + "comment",
    "remark": m.RDFS + "comment",
    "is_obsolete": m.OWL + "deprecated",
    "def": OBO + "IAO_0000115",
    "replaced_by": OBO + "IAO_0100001",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "expand_expression_to": OBO + "IAO_0000424",
    "expand_assertion_to": OBO + "IAO_0000425",
    "alt_id": IN_OWL + "hasAlternativeId",
    "format-version": IN_OWL + "hasOBOFormatVersion",
    "namespace": IN_OWL + "hasOBONamespace",
    "namespace-id-rule": IN_OWL + "NamespaceIdRule",
    "subset": IN_OWL + "inSubset",
    **dict.fromkeys(("xref", "xref_analog", "xref_unk", "xref_unknown"), IN_OWL + "hasDbXref"),
}
_SCOPES = ("EXACT", "BROAD", "NARROW", "RELATED")
_ADDRESS = re.compile(r"[A-Za-z][\w+.-]*://|urn:|mailto:")
_NOT_IN_AN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`]')


def _escaped(iri: str) -> str:
    return _NOT_IN_AN_IRI.sub(lambda found: quote(found[0]), iri) if _NOT_IN_AN_IRI.search(iri) else iri


def is_address(name: str) -> bool:
    return _ADDRESS.match(name) is not None


def synonym_property(scope: str) -> str:
    return f"{IN_OWL}has{scope.capitalize()}Synonym"


class Annotator:
    def __init__(self, header: Frame, frames: Iterable[Frame]) -> None:
        self.prefixes = {"obo": OBO, "oboInOwl": IN_OWL}
        for clause in header.all("idspace"):
            prefix, namespace = map(syntax.unquote, clause.words(2, 3, "PREFIX IRI")[:2])
            self.prefixes[prefix] = _escaped(namespace)
        name = header.text("ontology") or "TEMP"  # the OWL API's name for an ontology that has none
        self.namespace = (name if is_address(name) else OBO + name).partition("#")[0] + "#"
        self.iris: dict[str, str] = {}
        self.properties: dict[str, m.AnnotationProperty] = {}
        self._references: dict[tuple[str, str], m.Annotation] = {}
        self.shorthands: set[str] = set()
        for frame in frames:
            if frame.kind == "Typedef" and ":" not in frame.id:
                references = [name for clause in frame.all("xref") if ":" in (name := clause.xref()[0])]
                if references:
                    references.sort(key=lambda reference: not reference.startswith(("BFO:", "RO:")))
                    self.iris[frame.id] = self.iri(references[0])
                    self.shorthands.add(frame.id)

    def iri(self, name: str) -> str:
        if name not in self.iris:
            prefix, colon, local = name.partition(":")
            if is_address(name):
                iri = name
            elif not colon:
                iri = self.namespace + name
            elif namespace := self.prefixes.get(prefix) or STANDARD_PREFIXES.get(prefix):
                iri = namespace + local
            else:
                iri = f"{OBO}{prefix}{'#_' if '_' in local else '_'}{local}"
            self.iris[name] = _escaped(iri)
        return self.iris[name]

    def tagged(self, tag: str, value: str | m.Literal | m.IRI, more: Iterable[m.Annotation] = ()) -> m.Annotation:
        if tag not in self.properties:
            iri = _PROPERTIES.get(tag) or (self.iri(tag) if ":" in tag else _escaped(IN_OWL + tag))
            self.properties[tag] = m.AnnotationProperty(iri)
        value = m.Literal(value) if isinstance(value, str) else value
        return m.Annotation(self.properties[tag], value, tuple(more))

    def qualifiers(self, clause: Clause, *, logical: bool = False) -> list[m.Annotation]:
        """With `logical`, without those that went into the axiom itself."""
        if not clause.qualifiers:
            return []
        spent = (*LOGICAL_QUALIFIERS, "gci_relation", "gci_filler") if logical else ()
        return [self.tagged(key, value) for key, value in clause.qualifiers if key not in spent]

    def annotation(self, clause: Clause) -> m.Annotation:
        """What a clause with no logical meaning says. An unknown tag becomes a property of that name."""
        plain = self._unqualified(clause)
        if not clause.qualifiers:
            return plain
        return m.Annotation(plain.property, plain.value, (*plain.annotations, *self.qualifiers(clause)))

    def _unqualified(self, clause: Clause) -> m.Annotation:
        match tag := clause.tag:
            case "def" | "expand_expression_to" | "expand_assertion_to":
                text, _, references = self._quoted(clause, 0)
                return self.tagged(tag, text, references)
            case "synonym" | "exact_synonym" | "broad_synonym" | "narrow_synonym" | "related_synonym":
                text, words, more = self._quoted(clause, 2)
                scope = tag.partition("_")[0] if "_" in tag else "related"
                if words and words[0].upper() in _SCOPES:
                    scope = words.pop(0)
                more += [self.tagged("hasSynonymType", m.IRI(self.iri(word))) for word in words]
                return self.tagged(synonym_property(scope), text, more)
            case "xref" | "xref_analog" | "xref_unk" | "xref_unknown":
                return self._reference(*clause.xref())
            case "subset" | "replaced_by" | "consider" | "disjoint_over":
                return self.tagged(tag, m.IRI(self.iri(clause.text())))
            case "property_value" | "relationship":
                key, value = self.property_value(clause)
                return m.Annotation(m.AnnotationProperty(self.iri(key)), value)
        text = clause.text()
        if (tag.startswith("is_") or tag == "builtin") and text in ("true", "false"):
            return self.tagged(tag, m.Literal(text, TRUE.datatype))
        return self.tagged(tag, text)

    def property_value(self, clause: Clause) -> tuple[str, m.Literal | m.IRI]:
        key, value, *datatype = clause.words(2, 3, 'PROPERTY "text" xsd:string')
        if datatype:
            return syntax.unquote(key), m.Literal(syntax.unquote(value), self.iri(syntax.unquote(datatype[0])))
        text = syntax.unquote(value)
        return syntax.unquote(key), m.Literal(text) if value.startswith('"') else m.IRI(self.iri(text))

    def _quoted(self, clause: Clause, most_words: int) -> tuple[str, list[str], list[m.Annotation]]:
        """A quoted text, the words after it, and its list of references."""
        shape = '"text" EXACT []' if most_words else '"text" []'
        text, *words = clause.words(1, most_words + 2, shape, lists=True)
        references = syntax.xrefs(words.pop()) if words and words[-1].startswith("[") else []
        if not text.startswith('"') or len(words) > most_words or any(word[0] in '"[{' for word in words):
            raise clause.expected(shape)
        return syntax.unquote(text), list(map(syntax.unescape, words)), [self._reference(*r) for r in references]

    def _reference(self, name: str, description: str) -> m.Annotation:
        if (known := self._references.get((name, description))) is None:
            more = [self.tagged("name", description)] if description else ()
            known = self._references[name, description] = self.tagged("xref", name, more)
        return known
