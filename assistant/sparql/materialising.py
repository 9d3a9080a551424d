"""The ontology as triples, with what is entailed added. Only what a query can see is inferred."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.owl import progress, writing
from assistant.owl.document import Statement
from assistant.owl.formats.rdf.graph import Node, Triple, legal_iri, legal_label
from assistant.owl.formats.rdf.to_graph import Triples
from assistant.owl.formats.rdf.vocabulary import owl, rdf, rdfs
from assistant.reasoning.refutation import PRIVATE
from assistant.sparql import inference
from assistant.sparql.links import Links

STAND_IN = "urn:ontotalk:anonymous:"
HIERARCHIES = {
    m.Class: (rdfs.subClassOf, owl.equivalentClass),
    m.ObjectProperty: (rdfs.subPropertyOf, owl.equivalentProperty),
    m.DataProperty: (rdfs.subPropertyOf, owl.equivalentProperty),
}


class Materialised:
    def __init__(self, knowledge: Knowledge) -> None:
        self._told = knowledge
        self._values: dict[m.Entity, list[Triple]] = {}
        self._hierarchies: dict[type[m.Entity], list[Triple]] = {}

    @cached_property
    def _with_anonymous(self) -> list[m.LogicalAxiom]:
        axioms = self._told.theory
        return [axiom for axiom in axioms if "_:" in axiom.text and _with_stand_ins(axiom) != axiom]

    @cached_property
    def types_are_in_context(self) -> bool:
        """Whether the members of a class are named individuals, and are known from the axioms alone."""
        health = self._told.health
        leftovers = (line for d in (*health.ontology.documents, *health.ontology.imported) for line in d.leftovers)
        skipped = any(isinstance(axiom, m.Assertion) for axiom in health.outside)
        return not (self._with_anonymous or skipped or any(f"<{rdf.type}>" in line for line in leftovers))

    @cached_property
    def _knowledge(self) -> Knowledge:
        """The reasoner reports on named individuals only, so blank nodes get a name for the while."""
        told = self._told
        if not self._with_anonymous:
            return told
        renamed = [_with_stand_ins(axiom) for axiom in self._with_anonymous]
        new = {e: e.iri for axiom in renamed for e in axiom.signature if e.iri.startswith(STAND_IN)}
        theory = told.theory.difference(self._with_anonymous).union(renamed)
        if keys := [axiom for axiom in theory if isinstance(axiom, m.HasKey)]:
            theory = theory.difference(keys).union(_binding_only(told.individuals, keys))
        return Knowledge(told.health, theory, tuple(sorted((told.newcomers | new).items())))

    @cached_property
    def stated(self) -> list[Triple]:
        told = self._told
        ontology, loaded = told.health.ontology, told.health.theory
        removed = loaded - told.theory
        added: list[m.Axiom] = [*(told.theory - loaded), *map(m.Declaration, (*told.individuals, *told.newcomers))]
        added += [m.AnnotationAssertion(m.LABEL, m.IRI(e.iri), m.Literal(name)) for e, name in told.newcomers.items()]
        leftovers = tuple(line for d in (*ontology.documents, *ontology.imported) for line in d.leftovers)
        with progress.told_to(told.health.reasoner.pulse):
            statements = (*(s for s in ontology.statements if s.axiom not in removed), *map(Statement, added))
            whole = replace(writing.merge(ontology.documents), statements=statements, leftovers=leftovers)
            return list(Triples(whole).triples)

    @cached_property
    def nodes(self) -> frozenset[Node]:
        return frozenset(node for triple in self.stated for node in triple)

    def triples(
        self, predicates: Collection[str] | None = None, classes: Collection[str] | None = None
    ) -> list[Triple]:
        """All that is stated, and all that is entailed with these predicates and, for rdf:type, these classes."""

        def wanted(iri: str, among: Collection[str] | None = predicates) -> bool:
            return among is None or legal_iri(iri) in among

        knowledge = self._knowledge
        inferred: list[Triple] = []
        if wanted(rdf.type):
            inferred += self._types([cls for cls in (m.THING, *knowledge.all(m.Class)) if wanted(cls.iri, classes)])
        if wanted(owl.sameAs):
            inferred += [(_node(a), owl.sameAs, _node(b)) for a, others in self._links.same.items() for b in others]
        for kind, words in HIERARCHIES.items():
            if any(map(wanted, words)):
                inferred += self._hierarchy(kind)
        links = [role for role in knowledge.all(m.ObjectProperty) if wanted(role.iri)]
        if missing := [role for role in links if role not in self._values]:
            self._remember(missing, self._links.of(missing))
        values = [role for role in knowledge.all(m.DataProperty) if wanted(role.iri)]
        if unknown := [role for role in values if role not in self._values]:
            self._remember(unknown, inference.values(knowledge, unknown, self._links.same))
        inferred += [triple for role in (*links, *values) for triple in self._values[role]]
        return list(dict.fromkeys((*self.stated, *inferred)))

    def _types(self, classes: list[m.Class]) -> Iterator[Triple]:
        for cls, extent in zip(classes, self._knowledge.extents(classes), strict=True):
            yield from ((_node(member), rdf.type, _node(cls)) for member in self._knowledge.individuals_in(extent))

    @cached_property
    def _links(self) -> Links:
        return Links(self._knowledge)

    def _hierarchy(self, kind: type[Any]) -> list[Triple]:
        if kind not in self._hierarchies:
            knowledge = self._knowledge
            above = inference.superclasses(knowledge) if kind is m.Class else inference.superproperties(knowledge, kind)
            under, equivalent = HIERARCHIES[kind]
            pairs = [(sub, sup) for sub, sups in above.items() for sup in sorted(sups)]
            self._hierarchies[kind] = [
                *((_node(sub), under, _node(sup)) for sub, sup in pairs),
                *((_node(a), equivalent, _node(b)) for a, b in pairs if a != b and (b == m.NOTHING or a in above[b])),
            ]
        return self._hierarchies[kind]

    def _remember(self, roles: Iterable[m.Entity], assertions: Iterable[inference.Value]) -> None:
        found = defaultdict(list)
        for role, subject, value in assertions:
            found[role].append((_node(subject), _node(role), value if isinstance(value, m.Literal) else _node(value)))
        self._values.update((role, sorted(found[role], key=str)) for role in roles)


@lru_cache(maxsize=2)
def materialised(knowledge: Knowledge) -> Materialised:
    return Materialised(knowledge)


def _node(term: m.Term) -> str:
    assert isinstance(term, m.Named)
    return "_:" + term.iri.removeprefix(STAND_IN) if term.iri.startswith(STAND_IN) else legal_iri(term.iri)


def _binding_only(named: Iterable[m.NamedIndividual], keys: Iterable[m.HasKey]) -> Iterator[m.LogicalAxiom]:
    """The keys, made to pass over the stand-ins as they pass over blank nodes."""
    loop = m.ObjectProperty(PRIVATE + "named")
    yield from (m.ObjectPropertyAssertion(loop, individual, individual) for individual in named)
    for key in keys:
        to_named = {role: m.ObjectProperty(f"{PRIVATE}to-named:{role}") for role in key.roles}
        yield from (m.SubObjectPropertyOf(m.ObjectPropertyChain((role, loop)), new) for role, new in to_named.items())
        yield m.HasKey(m.conjunction((key.owner, m.ObjectHasSelf(loop))), tuple(to_named.values()), key.data_roles)


def _with_stand_ins(value: Any) -> Any:
    if isinstance(value, m.AnonymousIndividual):
        return m.NamedIndividual(STAND_IN + legal_label(value.name))
    if isinstance(value, tuple):
        return tuple(map(_with_stand_ins, value))
    return type(value)(*_with_stand_ins(value.fields)) if isinstance(value, m.Term) else value
