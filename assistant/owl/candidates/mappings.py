"""From a mapping between two IRIs to an axiom, and back. The ontology says what kind of thing each IRI is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple
from urllib.parse import unquote

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Correspondence, NoAxiom
from assistant.owl.document import Ontology
from assistant.owl.formats import functional
from assistant.owl.vocabulary import KIND_WORDS, local_name

SSSOM = "https://w3id.org/sssom/"


class Form(NamedTuple):
    """One way in which a mapping is an axiom."""

    left: type[m.Entity]
    relation: str
    right: type[m.Entity]
    predicate: str
    kind: Callable[..., m.LogicalAxiom]

    @property
    def symmetric(self) -> bool:
        return self.relation not in ("<", "InstanceOf")

    def axiom(self, left: str, right: str) -> m.LogicalAxiom:
        pair = self.left(left), self.right(right)
        if self.relation == "InstanceOf":
            return self.kind(*reversed(pair))
        return self.kind(pair) if self.symmetric else self.kind(*pair)


# Where an IRI is punned, the first form that fits is taken.
_FORMS = (
    Form(m.Class, "=", m.Class, m.OWL + "equivalentClass", m.EquivalentClasses),
    Form(m.Class, "<", m.Class, m.RDFS + "subClassOf", m.SubClassOf),
    Form(m.Class, "%", m.Class, m.OWL + "disjointWith", m.DisjointClasses),
    Form(m.ObjectProperty, "=", m.ObjectProperty, m.OWL + "equivalentProperty", m.EquivalentObjectProperties),
    Form(m.ObjectProperty, "<", m.ObjectProperty, m.RDFS + "subPropertyOf", m.SubObjectPropertyOf),
    Form(m.ObjectProperty, "%", m.ObjectProperty, m.OWL + "propertyDisjointWith", m.DisjointObjectProperties),
    Form(m.ObjectProperty, "", m.ObjectProperty, m.OWL + "inverseOf", m.InverseObjectProperties),
    Form(m.DataProperty, "=", m.DataProperty, m.OWL + "equivalentProperty", m.EquivalentDataProperties),
    Form(m.DataProperty, "<", m.DataProperty, m.RDFS + "subPropertyOf", m.SubDataPropertyOf),
    Form(m.DataProperty, "%", m.DataProperty, m.OWL + "propertyDisjointWith", m.DisjointDataProperties),
    Form(m.NamedIndividual, "=", m.NamedIndividual, m.OWL + "sameAs", m.SameIndividual),
    Form(m.NamedIndividual, "%", m.NamedIndividual, m.OWL + "differentFrom", m.DifferentIndividuals),
    Form(m.NamedIndividual, "InstanceOf", m.Class, m.RDF + "type", m.ClassAssertion),
)
_CONVERSE = {">": "<", "HasInstance": "InstanceOf"}
_UNTYPED = {
    m.SKOS + "exactMatch": "=",
    m.SKOS + "broadMatch": "<",
    m.SKOS + "narrowMatch": ">",
    SSSOM + "superClassOf": ">",
}
RELATIONS = {form.predicate: form.relation for form in _FORMS} | _UNTYPED
"""The relation that each predicate with a logical meaning stands for."""


def reviewable(axiom: m.Axiom) -> m.LogicalAxiom:
    if isinstance(axiom, m.DLSafeRule):
        raise NoAxiom("rules are not reasoned with")
    if not isinstance(axiom, m.LogicalAxiom):
        raise NoAxiom("a declaration or an annotation has no logical meaning")
    return axiom


def functional_axiom(text: str, prefixes: Mapping[str, str] | None = None) -> m.LogicalAxiom:
    try:
        return reviewable(functional.parse_axiom(text, prefixes))
    except InputError as error:
        raise NoAxiom(str(error)) from None


class Signature:
    """The kinds of entity that each IRI has in the ontology."""

    def __init__(self, ontology: Ontology) -> None:
        self.kinds: dict[str, set[type[m.Entity]]] = defaultdict(set)
        for entity in (*ontology.entities, m.THING, m.NOTHING):
            self.kinds[entity.iri].add(type(entity))
        self._unescaped = {unquote(iri): iri for iri in sorted(self.kinds)}

    def known(self, iri: str) -> str | None:
        """The ontology's spelling of the IRI: tools differ in what they percent-encode."""
        return iri if iri in self.kinds else self._unescaped.get(unquote(iri))

    def axiom(self, mapping: Correspondence) -> m.LogicalAxiom:
        left, right = self.known(mapping.subject), self.known(mapping.object)
        # Guesses at the types of new individuals are as common as mappings between known things.
        if mapping.relation == "InstanceOf" and not left and m.Class in self.kinds.get(right or "", ()):
            return m.ClassAssertion(m.Class(str(right)), m.NamedIndividual(mapping.subject))
        if left is None or right is None:
            missing = [f"<{iri}>" for iri in dict.fromkeys((mapping.subject, mapping.object)) if not self.known(iri)]
            raise NoAxiom(f"{' and '.join(missing)} {'are' if missing[1:] else 'is'} not in the ontology")
        if mapping.predicate and mapping.predicate not in RELATIONS:
            return self._related(left, mapping.predicate, right)
        if left == right and mapping.relation in ("=", "<", ">"):
            raise NoAxiom("it maps a thing to itself")
        relation = _CONVERSE.get(mapping.relation, mapping.relation)
        first, second = (left, right) if relation == mapping.relation else (right, left)
        for form in _FORMS:
            fits = form.relation == relation and form.left in self.kinds[first] and form.right in self.kinds[second]
            if fits and mapping.predicate in ("", form.predicate, *_UNTYPED):
                return form.axiom(first, second)
        raise self._mismatch(left, local_name(mapping.predicate) or mapping.relation, right)

    def _related(self, left: str, predicate: str, right: str) -> m.LogicalAxiom:
        if m.ObjectProperty not in self.kinds.get(predicate, ()):
            raise NoAxiom(f"{local_name(predicate)} has no logical meaning; exactMatch, broadMatch and narrowMatch do")
        role, shared = m.ObjectProperty(predicate), self.kinds[left] & self.kinds[right]
        if m.Class in shared:
            return m.SubClassOf(m.Class(left), m.ObjectSomeValuesFrom(role, m.Class(right)))
        if m.NamedIndividual in shared:
            return m.ObjectPropertyAssertion(role, m.NamedIndividual(left), m.NamedIndividual(right))
        raise self._mismatch(left, local_name(predicate), right)

    def _mismatch(self, left: str, relation: str, right: str) -> NoAxiom:
        first, second = (
            next(f"the {word} {local_name(iri)}" for kind, word in KIND_WORDS.items() if kind in self.kinds[iri])
            for iri in (left, right)
        )
        return NoAxiom(f"“{relation}” cannot relate {first} to {second}")


def correspondence_of(candidate: Candidate) -> Correspondence | None:
    """The candidate as a mapping with a predicate, or None if it is no plain statement about two named things."""
    given = candidate.correspondence
    if given and given.predicate:
        return given
    parts: list[Any] = list(candidate.axiom.parts)
    for form in _FORMS:
        ends = parts[::-1] if form.relation == "InstanceOf" else parts
        if type(candidate.axiom) is form.kind and [type(end) for end in ends] == [form.left, form.right]:
            if form.symmetric and given and unquote(given.subject) != unquote(ends[0].iri):
                ends = ends[::-1]
            return Correspondence(ends[0].iri, form.relation, ends[1].iri, form.predicate)
    match candidate.axiom:
        case m.SubClassOf(m.Class(left), m.ObjectSomeValuesFrom(m.ObjectProperty(predicate), m.Class(right))):
            return Correspondence(left, "", right, predicate)
        case m.ObjectPropertyAssertion(m.ObjectProperty(predicate), m.NamedIndividual(left), m.NamedIndividual(right)):
            return Correspondence(left, "", right, predicate)
    return None
