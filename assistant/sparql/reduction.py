"""Section 3 of the paper: a SPARQL query that asks for objects by attributes, or the reverse, is a lattice query."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import or_

from assistant.bitsets import members
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import Node, legal_iri
from assistant.owl.formats.rdf.vocabulary import owl, rdf
from assistant.sparql.materialising import materialised
from assistant.sparql.patterns import Group, Pattern, Shape, Union, Variable, Without
from assistant.sparql.results import Results, Row

MOST_ALTERNATIVES = 256

Bag = list[int]
"""Extents whose members all count: without DISTINCT, what matches both sides of a UNION is listed twice."""


class _Irreducible(Exception):
    pass


def on_lattice(shape: Shape, knowledge: Knowledge) -> Results | None:
    """Exactly what the materialised ontology would answer, or None."""
    if not materialised(knowledge).types_are_in_context:
        return None
    try:
        patterns = list(_patterns(shape.where))
        match patterns:
            case [Pattern(str() as iri, _, Variable(name))] if shape.where == tuple(patterns):
                return shape.results([name], _types(_individual(iri, knowledge), knowledge))
        classes = [_class(pattern.value, knowledge) for pattern in patterns]
        subjects = {pattern.subject for pattern in patterns}
        if not any(isinstance(subject, Variable) for subject in subjects) and shape.where == tuple(patterns):
            rows = [knowledge.rows[_individual(pattern.subject, knowledge)] for pattern in patterns]
            holds = all(extent >> row & 1 for extent, row in zip(knowledge.extents(classes), rows, strict=True))
            return shape.results([], [()] * holds)
        if len(subjects) != 1 or not isinstance(subject := subjects.pop(), Variable):
            return None
        bag = _bag(shape.where, dict(zip(patterns, knowledge.extents(classes), strict=True)))
    except _Irreducible:
        return None
    found = sorted(knowledge.individuals[row].iri for extent in bag for row in members(extent))
    return shape.results([subject.name], [(iri,) for iri in found])


def _patterns(group: Group) -> Iterator[Pattern]:
    # MINUS and FILTER NOT EXISTS are both a difference only after something has bound the variable.
    if not group or isinstance(group[0], Without):
        raise _Irreducible
    for part in group:
        match part:
            case Union(alternatives):
                yield from (pattern for alternative in alternatives for pattern in _patterns(alternative))
            case Without(excluded):
                yield from _patterns(excluded)
            case Pattern() if part.predicate == rdf.type:
                yield part
            case _:
                raise _Irreducible


def _bag(group: Group, extents: dict[Pattern, int]) -> Bag:
    bag = [-1]
    for part in group:
        match part:
            case Union(alternatives):
                other = [extent for alternative in alternatives for extent in _bag(alternative, extents)]
            case Without(excluded):
                other = [~reduce(or_, _bag(excluded, extents), 0)]
            case Pattern():
                other = [extents[part]]
        bag = [both for first in bag for second in other if (both := first & second)]
        if len(bag) > MOST_ALTERNATIVES:
            raise _Irreducible
    return bag


def _class(node: Variable | Node, knowledge: Knowledge) -> m.Class:
    if node == owl.NamedIndividual:
        return m.THING
    if not isinstance(node, str) or not knowledge.names.knows(m.Class(node)):
        raise _Irreducible
    if node.startswith((m.OWL, m.RDF, m.RDFS)) and node not in (owl.Thing, owl.Nothing):
        raise _Irreducible
    return m.Class(node)


def _individual(node: Variable | Node, knowledge: Knowledge) -> m.NamedIndividual:
    if not isinstance(node, str) or m.NamedIndividual(node) not in knowledge.rows:
        raise _Irreducible
    return m.NamedIndividual(node)


def _types(individual: m.NamedIndividual, knowledge: Knowledge) -> list[Row]:
    """Unless the graph also gives it a type that is no attribute: a restriction, or owl:Class for a pun."""
    told = (a.type for a in knowledge.theory if isinstance(a, m.ClassAssertion) and a.individual == individual)
    kinds = (m.Class, m.ObjectProperty, m.DataProperty, m.AnnotationProperty, m.Datatype)
    punned = any(knowledge.names.knows(kind(individual.iri)) for kind in kinds)
    header = any(document.iri == individual.iri for document in knowledge.health.ontology.documents)
    if punned or header or not all(isinstance(expression, m.Class) for expression in told):
        raise _Irreducible
    classes, row = [m.THING, *knowledge.all(m.Class)], knowledge.rows[individual]
    found = [cls.iri for cls, extent in zip(classes, knowledge.extents(classes), strict=True) if extent >> row & 1]
    return [(legal_iri(iri),) for iri in sorted([*found, owl.NamedIndividual])]
