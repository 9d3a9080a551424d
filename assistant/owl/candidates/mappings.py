"""From a mapping between two IRIs to an axiom, and back. The ontology says what kind of thing each IRI is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple
from urllib.parse import unquote

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates.items import Candidate, Correspondence, NoAxiom, Relation, Verdict
from assistant.owl.document import Ontology
from assistant.owl.formats import functional
from assistant.owl.vocabulary import KIND_WORDS, local_name

SSSOM = "https://w3id.org/sssom/"
CONCEPT = m.Class(m.SKOS + "Concept")
SKOS_MATCHES = tuple(f"{m.SKOS}{kind}Match" for kind in ("exact", "close", "broad", "narrow", "related"))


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
_SKOS_FOR = {relation: predicate for predicate, relation in _UNTYPED.items() if predicate in SKOS_MATCHES}
_INSTEAD = {"narrower": m.SKOS + "broadMatch", "broader": m.SKOS + "narrowMatch", "close": m.SKOS + "closeMatch"}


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

    def __init__(self, ontology: Ontology, *, strict: bool = False) -> None:
        self.strict = strict
        """Whether a mapping has to be an axiom about the ontology's own terms."""
        facts = (axiom for axiom in ontology.axioms if isinstance(axiom, m.ClassAssertion) and axiom.type == CONCEPT)
        self.concepts = {fact.individual.iri for fact in facts if isinstance(fact.individual, m.NamedIndividual)}
        self.kinds: dict[str, set[type[m.Entity]]] = defaultdict(set)
        for entity in (*ontology.entities, m.THING, m.NOTHING):
            self.kinds[entity.iri].add(type(entity))
        self._unescaped = {unquote(iri): iri for iri in sorted(self.kinds)}

    def known(self, iri: str) -> str | None:
        """The ontology's spelling of the IRI: tools differ in what they percent-encode."""
        return iri if iri in self.kinds else self._unescaped.get(unquote(iri))

    def kind(self, iri: str) -> type[m.Entity] | None:
        return next((kind for kind in KIND_WORDS if kind in self.kinds.get(iri, ())), None)

    def candidate(self, mapping: Correspondence) -> Candidate:
        """The mapping as an axiom or, where its predicate or its terms allow none, as a candidate without logic."""
        left, right = self.known(mapping.subject), self.known(mapping.object)
        concepts = any(end in self.concepts and m.Class not in self.kinds[end] for end in (left, right) if end)
        predicate = mapping.predicate or (_SKOS_FOR.get(mapping.relation, "") if concepts else "")
        if self.strict or not (predicate and left and right) or left == right:
            return Candidate(self.axiom(mapping), correspondence=mapping)
        match = predicate in SKOS_MATCHES
        # An ontology that imports SKOS has closeMatch among its object properties.
        if not match or (mapping.relation and not concepts):
            try:
                return Candidate(self.axiom(mapping), correspondence=mapping)
            except NoAxiom:
                if mapping.relation and not match:
                    raise
        return _without_logic(left, predicate, right)

    def stated(self, axiom: m.LogicalAxiom) -> Candidate:
        """An axiom from a file of decisions, where it may only be the name of a candidate without logic."""
        match axiom:
            case m.ObjectPropertyAssertion(m.ObjectProperty(key), m.NamedIndividual(left), m.NamedIndividual(right)):
                classes = m.Class in (self.kind(left), self.kind(right)) and self.kind(key) is not m.ObjectProperty
                if not self.strict and (key in SKOS_MATCHES or classes):
                    return _without_logic(left, key, right)
        return Candidate(axiom)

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


def _without_logic(left: str, predicate: str, right: str) -> Candidate:
    name = m.ObjectPropertyAssertion(m.ObjectProperty(predicate), m.NamedIndividual(left), m.NamedIndividual(right))
    mapping = Correspondence(left, RELATIONS.get(predicate, ""), right, predicate)
    return Candidate(name, correspondence=mapping, logical=False)


def kind_mapped_by(predicate: str, side: str, other: type[m.Entity] | None) -> type[m.Entity]:
    """The likeliest kind of an unknown subject or object, given that of the other end."""
    forms = [form for form in _FORMS if form.predicate == predicate]
    kinds = [form.left if side == "subject" else form.right for form in forms]
    return other if other and (other in kinds or not kinds) else next(iter(kinds), m.Class)


def related(candidate: Candidate, relation: Relation) -> Candidate:
    """The mapping between the same two terms with another relation. Raises ValueError if the candidate is no mapping.

    Subject and object are those of `correspondence_of`. `close` never has logic, nor has any relation between
    individuals or between the terms of a candidate without logic.
    """
    if (mapping := correspondence_of(candidate)) is None:
        raise ValueError(f"{candidate.axiom} is no mapping")
    kinds = {unquote(entity.iri): entity for entity in candidate.axiom.signature}
    left, right = kinds[unquote(mapping.subject)], kinds[unquote(mapping.object)]
    predicate = _INSTEAD[relation]
    for form in _FORMS if relation != "close" else ():
        if (form.left, form.relation, form.right) == (type(left), "<", type(right)):
            axiom = form.axiom(left.iri, right.iri) if relation == "narrower" else form.axiom(right.iri, left.iri)
            return Candidate(axiom, correspondence=Correspondence(left.iri, RELATIONS[predicate], right.iri, predicate))
    return _without_logic(left.iri, predicate, right.iri)


def replacement(row: Verdict) -> Verdict:
    """The approval that a verdict with a changed relation amounts to."""
    assert row.relation
    return replace(row, candidate=related(row.candidate, row.relation), verdict="approved", relation=None)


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
