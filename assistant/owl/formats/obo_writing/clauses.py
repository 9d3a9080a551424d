"""One statement as the lines of a stanza, where OBO has a tag for it."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Mapping
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.formats.obo_writing.spelling import Identifiers, quoted, reference, unquoted
from assistant.owl.well_known import IN_OWL, OBO

XREF = m.AnnotationProperty(IN_OWL + "hasDbXref")
SYNONYM_TYPE = m.AnnotationProperty(IN_OWL + "hasSynonymType")
SCOPES = {f"{IN_OWL}has{scope}Synonym": scope.upper() for scope in ("Exact", "Broad", "Narrow", "Related")}
ONCE = frozenset(("name", "namespace", "def", "comment", "created_by", "creation_date", "intersection_of", "union_of"))
"""The tags that only one statement of a stanza can have."""

_TEXTS = {
    m.RDFS + "label": "name",
    m.RDFS + "comment": "comment",
    IN_OWL + "hasOBONamespace": "namespace",
    IN_OWL + "hasAlternativeId": "alt_id",
    IN_OWL + "created_by": "created_by",
    IN_OWL + "creation_date": "creation_date",
}
_DEFINITIONS = {
    OBO + "IAO_0000115": "def",
    OBO + "IAO_0000424": "expand_expression_to",
    OBO + "IAO_0000425": "expand_assertion_to",
}
_LINKS = {IN_OWL + "inSubset": "subset", OBO + "IAO_0100001": "replaced_by", IN_OWL + "consider": "consider"}
_FLAGS = {
    m.OWL + "deprecated": "is_obsolete",
    OBO + "IAO_0000427": "is_anti_symmetric",
    **{IN_OWL + tag: tag for tag in ("is_anonymous", "builtin", "is_cyclic", "is_metadata_tag", "is_class_level")},
}
_CHARACTERISTICS: dict[type, str] = {
    m.ReflexiveObjectProperty: "is_reflexive",
    m.SymmetricObjectProperty: "is_symmetric",
    m.AsymmetricObjectProperty: "is_asymmetric",
    m.TransitiveObjectProperty: "is_transitive",
    m.FunctionalObjectProperty: "is_functional",
    m.InverseFunctionalObjectProperty: "is_inverse_functional",
}
_PAIRS: dict[type, str] = {
    m.EquivalentClasses: "equivalent_to",
    m.EquivalentObjectProperties: "equivalent_to",
    m.DisjointClasses: "disjoint_from",
    m.DisjointObjectProperties: "disjoint_from",
    m.InverseObjectProperties: "inverse_of",
}
_OPENING = "id is_anonymous name namespace alt_id def comment subset synonym xref"
_TERM = (
    f"{_OPENING} builtin is_a intersection_of union_of equivalent_to disjoint_from relationship property_value "
    "is_obsolete replaced_by consider created_by creation_date"
)
_TYPEDEF = (
    f"{_OPENING} property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic is_reflexive "
    "is_symmetric is_asymmetric is_transitive is_functional is_inverse_functional is_a intersection_of union_of "
    "equivalent_to disjoint_from inverse_of transitive_over equivalent_to_chain disjoint_over relationship is_obsolete "
    "created_by creation_date replaced_by consider expand_assertion_to expand_expression_to is_metadata_tag "
    "is_class_level"
)
_RANKS = {
    kind: {tag: rank for rank, tag in enumerate(tags.split())}
    for kind, tags in (("Term", _TERM), ("Typedef", _TYPEDEF))
}
# Keys that mean something else as a qualifier than the property of that name.
_TAKEN_KEYS = frozenset(
    (*_TEXTS.values(), *_DEFINITIONS.values(), "remark", "xref", "subset", "replaced_by", "is_obsolete")
) - {"created_by", "creation_date"} | {"cardinality", "minCardinality", "maxCardinality", "all_some", "all_only"}

Qualifiers = tuple[tuple[str, str], ...]


class Stated(NamedTuple):
    subject: m.Entity
    tag: str
    lines: tuple[str, ...]


class _Value(NamedTuple):
    tag: str
    names: tuple[m.Entity, ...]
    qualifiers: Qualifiers = ()


class _NoTag(Exception):
    pass


def stanza_kind(entity: m.Entity) -> str:
    return "Term" if isinstance(entity, m.Class) else "Typedef"


def order(kind: str, line: str) -> tuple[int, bool, str]:
    """Where a line goes in its stanza. A definition's genus comes before its differentiae."""
    tag, _, value = line.strip().partition(":")
    value = re.split(r" [!{]", value)[0].strip()
    return _RANKS[kind].get(tag, len(_RANKS[kind])), tag == "intersection_of" and " " in value, value.lower()


class Clauses:
    def __init__(
        self,
        identifiers: Identifiers,
        label: Callable[[str], str],
        homes: Mapping[str, m.Entity],
        special: Container[str],
    ) -> None:
        """`homes` has the entity in whose stanza an IRI's annotations go. `special` has the relations that are marked
        as metadata or class-level, with which a `relationship` is no existential restriction."""
        self._identifiers, self._label, self._homes, self._special = identifiers, label, homes, special

    def of(self, statement: Statement, taken: Container[tuple[m.Entity, str]]) -> Stated | None:
        """None if it belongs in `owl-axioms`. `taken` has the tags that each stanza holds already."""
        axiom = statement.axiom
        try:
            if isinstance(axiom, m.AnnotationAssertion):
                if not isinstance(axiom.subject, m.IRI) or not (subject := self._homes.get(axiom.subject.iri)):
                    return None
                said = m.Annotation(axiom.property, axiom.value, statement.annotations)
                lines = [self._tagged(said, stanza_kind(subject))]
                tag = lines[0].partition(":")[0]
                if not tag or (tag in ONCE and (subject, tag) in taken):
                    tag, lines = "property_value", [self._property_value(said)]
            else:
                subject, values = self._logical(axiom, taken)
                tag, lines = values[0].tag, [self._line(value, statement.annotations) for value in values]
                if tag in ONCE and (subject, tag) in taken:
                    return None
            self._id(subject.iri)
        except _NoTag:
            return None
        return Stated(subject, tag, tuple(lines))

    def property_value(self, said: m.Annotation) -> str:
        """Empty if OBO cannot name the property or the value."""
        try:
            return self._property_value(said)
        except _NoTag:
            return ""

    def _id(self, iri: str) -> str:
        if not (name := self._identifiers.of(iri)):
            raise _NoTag
        return name

    def _logical(self, axiom: m.Axiom, taken: Container[tuple[m.Entity, str]]) -> tuple[m.Entity, list[_Value]]:
        match axiom:
            case m.SubClassOf(m.Class() as sub, sup) if sub not in (m.THING, m.NOTHING) and sup != m.NOTHING:
                return sub, [self._parent(sup)]
            case m.SubClassOf(m.ObjectIntersectionOf((m.Class() as sub, m.ObjectSomeValuesFrom() as context)), sup):
                plain = type(context.role) is m.ObjectProperty and type(context.filler) is m.Class
                if plain and sup != m.NOTHING and sub not in (m.THING, m.NOTHING):
                    role, filler = (self._id(part.iri) for part in context.fields)
                    value = self._parent(sup)
                    qualifiers = (*value.qualifiers, ("gci_filler", filler), ("gci_relation", role))
                    return sub, [value._replace(qualifiers=qualifiers)]
            case m.EquivalentClasses((m.Class() as named, m.ObjectIntersectionOf(parts))) if len(set(parts)) > 1:
                return self._own(named), [self._parent(part)._replace(tag="intersection_of") for part in parts]
            case m.EquivalentClasses((m.Class() as named, m.ObjectUnionOf(parts))) if len(set(parts)) > 1:
                return self._own(named), [_Value("union_of", (self._own(part),)) for part in parts]
            case m.SubObjectPropertyOf(m.ObjectPropertyChain((first, second)), sup):
                names = (self._own(second),) if first == sup else (self._own(first), self._own(second))
                return self._own(sup), [_Value("transitive_over" if first == sup else "holds_over_chain", names)]
            case m.SubObjectPropertyOf(sub, sup):
                return self._own(sub), [_Value("is_a", (self._own(sup),))]
            case m.ObjectPropertyDomain(role, values) | m.ObjectPropertyRange(role, values):
                tag = "domain" if isinstance(axiom, m.ObjectPropertyDomain) else "range"
                return self._own(role), [_Value(tag, (self._own(values),))]
        if type(axiom) in _CHARACTERISTICS:
            return self._own(axiom.fields[0]), [_Value(_CHARACTERISTICS[type(axiom)], ())]
        if type(axiom) in _PAIRS and len(axiom.fields[0]) == 2:
            one, other = sorted(map(self._own, axiom.fields[0]), key=lambda entity: (entity, "id") not in taken)
            return one, [_Value(_PAIRS[type(axiom)], (other,))]
        raise _NoTag

    @staticmethod
    def _own(term: m.Term) -> m.Entity:
        if not isinstance(term, m.Entity) or term.iri.startswith((m.OWL, m.XSD)):
            raise _NoTag
        return term

    def _parent(self, expression: m.ClassExpression) -> _Value:
        """Only what implies “some” becomes a relationship, which is all that many OBO tools make of one."""
        if isinstance(expression, m.Class):
            return _Value("is_a", (expression,))
        match expression:
            case m.ObjectSomeValuesFrom():
                qualifiers: Qualifiers = ()
            case m.ObjectExactCardinality(count) | m.ObjectMinCardinality(count) if 0 < count < 10**9:
                exact = isinstance(expression, m.ObjectExactCardinality)
                qualifiers = (("cardinality" if exact else "minCardinality", str(count)),)
            case _:
                raise _NoTag
        role, filler = map(self._own, expression.fields[-2:])
        if role.iri in self._special:
            raise _NoTag
        return _Value("relationship", (role, filler), qualifiers)

    def _line(self, value: _Value, annotations: Iterable[m.Annotation]) -> str:
        words = " ".join(self._id(name.iri) for name in value.names) or "true"
        # As in the OWL API, the comment names the target, and a relation whose ID is a number. A chain has none.
        targets = [name for name in value.names[:-1] if re.fullmatch(r".*:\d+", self._id(name.iri))]
        targets = [] if value.tag == "holds_over_chain" else [*targets, *value.names[-1:]]
        remark = " ".join(word for name in targets for word in self._label(name.iri).split()).rstrip("\\")
        return f"{value.tag}: {words}{self._trailer(annotations, value.qualifiers)}{f' ! {remark}' * bool(remark)}"

    def _trailer(self, annotations: Iterable[m.Annotation], more: Qualifiers = ()) -> str:
        pairs = [*more, *((self._key(said.property.iri), self._plain(said.value)) for said in annotations)]
        return f" {{{', '.join(f'{key}={quoted(value)}' for key, value in sorted(pairs))}}}" if pairs else ""

    def _key(self, iri: str) -> str:
        if tag := {**_TEXTS, **_DEFINITIONS, XREF.iri: "xref"}.get(iri):
            return tag
        local = iri.removeprefix(IN_OWL)
        if re.fullmatch(r"(?!gci_)\w+", local) and local not in _TAKEN_KEYS:
            return local
        if ":" not in (name := self._id(iri)):
            name = iri
        if "=" in name:
            raise _NoTag
        return name

    @staticmethod
    def _plain(value: m.Term) -> str:
        if not isinstance(value, m.Literal | m.IRI):
            raise _NoTag
        return value.value if isinstance(value, m.Literal) else value.iri

    def _tagged(self, said: m.Annotation, kind: str) -> str:
        """The annotation under a tag of its own, or empty."""
        key, value, notes = said.property.iri, said.value, said.annotations
        if isinstance(value, m.IRI):
            return f"{_LINKS[key]}: {self._id(value.iri)}{self._trailer(notes)}" if key in _LINKS else ""
        if not isinstance(value, m.Literal) or not value.value.strip():
            return ""
        text = value.value
        if value.datatype == m.XSD + "boolean" and text in ("true", "false") and _FLAGS.get(key) in _RANKS[kind]:
            return f"{_FLAGS[key]}: {text}{self._trailer(notes)}"
        if value.datatype != m.XSD + "string":
            return ""
        if key in _TEXTS:
            return f"{_TEXTS[key]}: {unquoted(text)}{self._trailer(notes)}"
        if key == XREF.iri and text == text.strip():
            name = next((note for note in notes if note.property == m.LABEL and self._plain(note.value)), None)
            described = f" {quoted(self._plain(name.value))}" if name else ""
            return f"xref: {reference(text)}{described}{self._trailer(note for note in notes if note != name)}"
        if key in SCOPES:
            sort = next((note for note in notes if note.property == SYNONYM_TYPE and type(note.value) is m.IRI), None)
            words = f"{SCOPES[key]} {self._id(self._plain(sort.value))}" if sort else SCOPES[key]
            return f"synonym: {quoted(text)} {words} {self._references([note for note in notes if note != sort])}"
        if _DEFINITIONS.get(key) in _RANKS[kind]:
            return f"{_DEFINITIONS[key]}: {quoted(text)} {self._references(list(notes))}"
        return ""

    def _references(self, notes: list[m.Annotation]) -> str:
        listed, rest = [], []
        for note in notes:
            text = self._plain(note.value)
            if note.property == XREF and text and text == text.strip():
                names = [self._plain(inner.value) for inner in note.annotations if inner.property == m.LABEL]
                listed.append(" ".join((reference(text), *map(quoted, names[:1]))))
            else:
                rest.append(note)
        return f"[{', '.join(sorted(listed, key=str.lower))}]{self._trailer(rest)}"

    def _property_value(self, said: m.Annotation) -> str:
        value = said.value
        if isinstance(value, m.Literal):
            words = f"{quoted(value.value)} {self._id(value.datatype)}"
        else:
            words = self._id(self._plain(value))
        return f"property_value: {self._id(said.property.iri)} {words}{self._trailer(said.annotations)}"
