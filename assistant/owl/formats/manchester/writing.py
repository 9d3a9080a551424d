"""Terms as Manchester text, given a way to write names."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.formats.manchester.tokens import CHARACTERISTICS, FACETS, FLOATS, NUMBERS, VARIABLES

_FACETS = {iri: name for name, iri in FACETS.items()}
_CHARACTERISTICS: dict[object, str] = {kind: name for name, kind in CHARACTERISTICS.items()}
_WORDS = {
    **dict.fromkeys((m.ObjectSomeValuesFrom, m.DataSomeValuesFrom), "some"),
    **dict.fromkeys((m.ObjectAllValuesFrom, m.DataAllValuesFrom), "only"),
    **dict.fromkeys((m.ObjectHasValue, m.DataHasValue), "value"),
    **dict.fromkeys((m.ObjectMinCardinality, m.DataMinCardinality), "min"),
    **dict.fromkeys((m.ObjectMaxCardinality, m.DataMaxCardinality), "max"),
    **dict.fromkeys((m.ObjectExactCardinality, m.DataExactCardinality), "exactly"),
}
_SETS: dict[type[m.Term], tuple[str, str]] = {
    m.EquivalentClasses: ("EquivalentTo", "EquivalentClasses"),
    m.DisjointClasses: ("DisjointWith", "DisjointClasses"),
    m.EquivalentObjectProperties: ("EquivalentTo", "EquivalentProperties"),
    m.DisjointObjectProperties: ("DisjointWith", "DisjointProperties"),
    m.EquivalentDataProperties: ("EquivalentTo", "EquivalentProperties"),
    m.DisjointDataProperties: ("DisjointWith", "DisjointProperties"),
    m.InverseObjectProperties: ("InverseOf", ""),
    m.SameIndividual: ("SameAs", "SameIndividual"),
    m.DifferentIndividuals: ("DifferentFrom", "DifferentIndividuals"),
}
_PAIRS: dict[type[m.Term], str] = {
    m.SubClassOf: "SubClassOf",
    m.DatatypeDefinition: "EquivalentTo",
    **dict.fromkeys((m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf), "SubPropertyOf"),
    **dict.fromkeys((m.ObjectPropertyDomain, m.DataPropertyDomain, m.AnnotationPropertyDomain), "Domain"),
    **dict.fromkeys((m.ObjectPropertyRange, m.DataPropertyRange, m.AnnotationPropertyRange), "Range"),
}
_ATOMS = {"SameIndividualAtom": "SameAs", "DifferentIndividualsAtom": "DifferentFrom"}
_CLOSED = (m.Named, m.ObjectOneOf, m.DataOneOf, m.DatatypeRestriction, m.Literal, m.AnonymousIndividual)


class Clause(NamedTuple):
    """An axiom as a frame states it. Without a subject it stands outside any frame."""

    subject: m.Term | None
    keyword: str
    value: str


@dataclass(frozen=True)
class Writer:
    name: Callable[[m.Named], str]
    for_file: bool = False

    def text(self, term: m.Term) -> str:
        """Any term but an axiom."""
        match term:
            case m.Named():
                return self.name(term)
            case m.Literal():
                return self._literal(term)
            case m.ObjectIntersectionOf() | m.DataIntersectionOf():
                return " and ".join([self._closed(operand) for operand in term.operands])
            case m.ObjectUnionOf() | m.DataUnionOf():
                return " or ".join([self._closed(operand) for operand in term.operands])
            case m.ObjectComplementOf() | m.DataComplementOf():
                return f"not {self._closed(term.operand)}"
            case m.ObjectOneOf() | m.DataOneOf():
                return f"{{{self._list(term.operands)}}}"
            case m.ObjectHasSelf(role):
                return f"{self.text(role)} Self"
            case m.ObjectInverseOf(role):
                return f"inverse ({self.name(role)})"
            case m.ObjectPropertyChain(roles):
                return " o ".join(map(self.text, roles))
            case m.DatatypeRestriction(datatype, facets):
                return f"{self.name(datatype)}[{', '.join(self._facet(facet, datatype.iri) for facet in facets)}]"
            case m.Facet():
                return self._facet(term, term.value.datatype)
            case m.Annotation():
                return f"{self.name(term.property)} {self.text(term.value)}"
            case m.Variable(iri):
                short = iri.removeprefix(VARIABLES)
                return f"?{short}" if re.fullmatch(r"\w+", short) and not self.for_file else f"?<{iri}>"
            case m.Atom(kind, predicate, arguments):
                head = self.text(predicate) if isinstance(predicate, m.ObjectInverseOf) else ""
                head = head or (self._closed(predicate) if predicate else _ATOMS[kind])
                return f"{head}({self._list(arguments)})"
            case m.AnonymousIndividual():
                return str(term)
        *count, role, filler = term.fields
        return " ".join(
            (self.text(role), _WORDS[type(term)], *map(str, count), *([self._closed(filler)] if filler else ()))
        )

    def _closed(self, term: m.Term) -> str:
        return self.text(term) if isinstance(term, _CLOSED) else f"({self.text(term)})"

    def _list(self, terms: Iterable[m.Term]) -> str:
        return ", ".join(map(self.text, terms))

    def _facet(self, facet: m.Facet, restricted: str) -> str:
        # A bare number is read as a value of the restricted datatype: by the OWL API always, and here for floats.
        bare = facet.value.datatype == restricted or not (self.for_file or restricted in FLOATS)
        return f"{_FACETS.get(facet.iri) or self.name(m.IRI(facet.iri))} {self._literal(facet.value, bare)}"

    def _literal(self, literal: m.Literal, bare: bool = True) -> str:
        if literal.language or literal.datatype == m.XSD + "string":
            return self._string(literal)
        if bare and literal.datatype in NUMBERS and NUMBERS[literal.datatype].fullmatch(literal.value):
            return literal.value
        if bare and literal.datatype == m.XSD + "boolean" and literal.value in ("true", "false"):
            return literal.value
        return f"{self._string(m.Literal(literal.value))}^^{self.name(m.Datatype(literal.datatype))}"

    def _string(self, literal: m.Literal) -> str:
        text = str(literal)
        if self.for_file or text.isprintable():
            return text
        return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)

    def clause(self, axiom: m.Axiom, *, as_list: bool = False) -> Clause:
        """Any axiom but a declaration. `as_list` asks for the form outside a frame, where there is one."""
        kind = type(axiom)
        if kind in _SETS:
            pair, many = _SETS[kind]
            operands = sorted(axiom.fields[0], key=lambda operand: not isinstance(operand, m.Named))
            if many and (as_list or len(operands) != 2):
                return Clause(None, many, self._list(operands))
            return Clause(operands[0], pair, self.text(operands[-1]))
        match axiom:
            case m.SubObjectPropertyOf(m.ObjectPropertyChain() as chain, role):
                return Clause(role, "SubPropertyChain", self.text(chain))
            case m.DisjointUnion(whole, parts):
                return Clause(whole, "DisjointUnionOf", self._list(parts))
            case m.HasKey(owner, roles, data_roles):
                return Clause(owner, "HasKey", self._list((*roles, *data_roles)))
            case m.FunctionalDataProperty():
                return Clause(axiom.role, "Characteristics", "Functional")
            case m.ClassAssertion():
                return Clause(axiom.individual, "Types", self.text(axiom.type))
            case m.ObjectPropertyAssertion() | m.DataPropertyAssertion():
                return Clause(axiom.subject, "Facts", f"{self.text(axiom.role)} {self.text(axiom.value)}")
            case m.NegativeObjectPropertyAssertion() | m.NegativeDataPropertyAssertion():
                return Clause(axiom.subject, "Facts", f"not {self.text(axiom.role)} {self.text(axiom.value)}")
            case m.AnnotationAssertion():
                return Clause(axiom.subject, "Annotations", f"{self.name(axiom.property)} {self.text(axiom.value)}")
            case m.DLSafeRule(body, head):
                return Clause(None, "Rule", f"{self._list(body)} -> {self._list(head)}".strip())
        if kind in _CHARACTERISTICS:
            return Clause(axiom.fields[0], "Characteristics", _CHARACTERISTICS[kind])
        subject, value = axiom.fields
        return Clause(subject, _PAIRS[kind], self.text(value))
