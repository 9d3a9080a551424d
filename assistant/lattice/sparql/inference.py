"""What a materialised ontology holds besides types: the hierarchies, equalities and property values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from assistant.bitsets import members
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m

Value = tuple[m.Entity, m.Term, m.Term]
"""A property, a subject and its value."""
Hierarchy = dict[m.Entity, set[m.Entity]]
"""Each class or property with all that include it, itself among them."""


def superclasses(knowledge: Knowledge) -> Hierarchy:
    classes = [m.THING, *knowledge.all(m.Class)]
    knowledge.reasoner.pulse("Classifying the ontology")
    direct: Mapping[m.Class, frozenset[m.Class]]
    if knowledge.health.ontology.columns:  # Classifying would start the JVM.
        direct = {
            cls: frozenset([m.NOTHING] if implied is None else (classes[i] for i in members(implied)))
            for cls, implied in zip(classes, knowledge.implied(classes, classes), strict=True)
        }
    else:
        direct = knowledge.reasoner.superclasses(knowledge.theory, classes)
    above: Hierarchy = {}
    for cls in classes:
        found, pending = {cls, m.THING}, [cls, m.THING]
        while pending:
            new = direct.get(pending.pop(), frozenset()) - found
            found |= new
            pending += new
        above[cls] = {*found, *classes} if m.NOTHING in found else {*found}
    if empty := {cls for cls, found in above.items() if m.NOTHING in found}:
        above[m.NOTHING] = {m.NOTHING, *classes, *empty}
    return above


def superproperties(knowledge: Knowledge, kind: type[Any], roles: Sequence[m.Entity] = ()) -> Hierarchy:
    """Of all the properties of a kind, or as far as they are among `roles`."""
    inclusion: Any = m.SubObjectPropertyOf if kind is m.ObjectProperty else m.SubDataPropertyOf
    everything = knowledge.all(kind)
    wanted = set(roles or everything)
    questions = {
        inclusion(sub, sup): (sub, sup)
        for sub in everything
        for sup in wanted & knowledge.within_reach(sub)
        if sup != sub
    }
    above: Hierarchy = {role: {role} for role in everything}
    for axiom in knowledge.reasoner.entailed(knowledge.theory, questions):
        sub, sup = questions[axiom]
        above[sub].add(sup)
    return above


def equalities(knowledge: Knowledge) -> dict[m.Individual, list[m.Individual]]:
    """Each individual that has other names, with those."""
    same: dict[m.Individual, list[m.Individual]] = defaultdict(list)
    if any(map(_may_equate, knowledge.theory)):
        for axiom in sorted(knowledge.reasoner.relations(knowledge.theory, [], knowledge.individuals)):
            if isinstance(axiom, m.SameIndividual):
                first, second = axiom.operands
                same[first].append(second)
                same[second].append(first)
    return dict(same)


def _may_equate(axiom: m.LogicalAxiom) -> bool:
    limits = (m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.ObjectOneOf, m.ObjectHasValue)
    kinds = (m.SameIndividual, m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.HasKey, *limits)
    return any(isinstance(term, kinds) for term in axiom.walk())


def links(knowledge: Knowledge, roles: Sequence[m.ObjectProperty]) -> Iterator[Value]:
    if knowledge.individuals:
        knowledge.reasoner.pulse("Finding the values of properties")
        for axiom in knowledge.reasoner.relations(knowledge.theory, roles, knowledge.individuals):
            if isinstance(axiom, m.ObjectPropertyAssertion) and isinstance(axiom.role, m.ObjectProperty):
                yield axiom.role, axiom.subject, axiom.value


def values(
    knowledge: Knowledge, roles: Sequence[m.DataProperty], same: Mapping[m.Individual, list[m.Individual]]
) -> Iterator[Value]:
    """HermiT's own list of data values misses those that a class gives its members, and respells the others."""
    told = [axiom for axiom in knowledge.theory if isinstance(axiom, m.DataPropertyAssertion)]
    above = superproperties(knowledge, m.DataProperty, roles) if knowledge.individuals else {}
    for axiom in told:
        for role in above[axiom.role].intersection(roles):
            yield from ((role, who, axiom.value) for who in (axiom.subject, *same.get(axiom.subject, ())))
    given = sorted(
        {
            m.DataHasValue(role, literal)
            for axiom in knowledge.theory.difference(told)
            for sub in axiom.signature
            for role in roles
            if role in above.get(sub, ())
            for literal in axiom.walk()
            if isinstance(literal, m.Literal)
        }
    )
    for restriction, extent in zip(given, knowledge.extents(given), strict=True):
        yield from ((restriction.role, who, restriction.value) for who in knowledge.individuals_in(extent))
