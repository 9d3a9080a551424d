"""What a materialised ontology holds besides types and links: the hierarchies and data values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from assistant.bitsets import members
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.reasoning import classification
from assistant.reasoning.graphs import reachable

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
        direct = classification.superclasses(knowledge.reasoner, knowledge.theory, classes)
    above: Hierarchy = {}
    for cls in classes:
        found = reachable([cls, m.THING], direct)
        above[cls] = {*found, *classes} if m.NOTHING in found else {*found}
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


def values(
    knowledge: Knowledge, roles: Sequence[m.DataProperty], same: Mapping[m.Individual, list[m.Individual]]
) -> Iterator[Value]:
    """The stated ones as they are spelled, and those that a class gives its members."""
    told = [axiom for axiom in knowledge.theory if isinstance(axiom, m.DataPropertyAssertion)]
    above = superproperties(knowledge, m.DataProperty, roles) if knowledge.individuals else {}
    for axiom in told:
        for role in above.get(axiom.role, set()).intersection(roles):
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
