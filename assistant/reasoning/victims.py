"""What a fault can strike: a class or a property that is left empty, or an unwanted axiom that is made to follow.

owl:Thing stands for consistency.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.reasoning.naming import name_of
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

Property = m.ObjectProperty | m.DataProperty
Victim = m.Class | Property | m.LogicalAxiom


@dataclass(frozen=True)
class Toll:
    """What is known of which victims a theory strikes, in the order in which they were given."""

    struck: tuple[Victim, ...] = ()
    undecided: tuple[Victim, ...] = ()
    doubt: Undetermined | None = None


def properties(ontology: Ontology) -> tuple[Property, ...]:
    found: tuple[Property, ...] = (*ontology.all(m.ObjectProperty), *ontology.all(m.DataProperty))
    return tuple(role for role in found if not role.iri.startswith(m.OWL))


def users(role: Property) -> m.ClassExpression:
    if isinstance(role, m.ObjectProperty):
        return m.ObjectSomeValuesFrom(role, m.THING)
    return m.DataSomeValuesFrom(role, m.ANY_VALUE)


def goal(victim: Victim) -> m.LogicalAxiom:
    """What a theory entails exactly if it strikes the victim."""
    if isinstance(victim, m.LogicalAxiom):
        return victim
    return m.SubClassOf(victim if isinstance(victim, m.Class) else users(victim), m.NOTHING)


def struck(reasoner: Reasoner, theory: Theory, victims: Collection[Victim]) -> list[Victim]:
    """In the order given."""
    found = toll(reasoner, theory, victims, time_outs=0)
    if found.doubt:
        raise found.doubt
    return list(found.struck)


def toll(reasoner: Reasoner, theory: Theory, victims: Collection[Victim], time_outs: int | None) -> Toll:
    """As `Reasoner.survey`."""
    hit: set[Victim] = set()
    undecided: set[Victim] = set()
    doubt = None
    for extended, names in _as_classes(theory, victims):
        try:
            survey = reasoner.survey(extended, names, None if doubt else time_outs)
        except Undetermined as error:  # Of the individuals' consistency, which bears on every class.
            hit.update(names[name] for name in reasoner.refuted(extended, names))
            undecided.update(names.values())
            doubt = error
        else:
            hit.update(names[name] for name in survey.unsatisfiable)
            undecided.update(names[name] for name in survey.undecided)
            doubt = doubt or survey.doubt
    if unwanted := _unwanted(victims):
        undecided.update(unwanted)
        try:
            if time_outs is not None:
                hit |= reasoner.entailed(theory, unwanted)
                undecided.difference_update(unwanted)
        except Undetermined as error:
            doubt = error
    undecided -= hit
    return Toll(_among(victims, hit), _among(victims, undecided), doubt)


def refuted(reasoner: Reasoner, theory: Theory, victims: Collection[Victim]) -> list[Victim]:
    """Those that saturation alone shows to be struck, in the order given. That is quick, and the same on every run."""
    hit: set[Victim] = {
        names[name] for extended, names in _as_classes(theory, victims) for name in reasoner.refuted(extended, names)
    }
    hit.update(a for a in _unwanted(victims) if reasoner.support(reasoner.module(theory, [a]), a) is not None)
    return list(_among(victims, hit))


def _as_classes(theory: Theory, victims: Iterable[Victim]) -> list[tuple[Theory, dict[m.Class, Victim]]]:
    """The classes, and a class of its users for each property, each with the theory that gives them their meaning."""
    classes: dict[m.Class, Victim] = {}
    probes: dict[m.Class, Victim] = {}
    definitions = []
    for victim in victims:
        if isinstance(victim, m.Class):
            classes[victim] = victim
        elif isinstance(victim, Property):
            probes[name := name_of(users(victim))] = victim
            definitions.append(m.SubClassOf(name, users(victim)))
    return [(theory, classes)] * bool(classes) + ([(theory.union(definitions), probes)] if probes else [])


def _unwanted(victims: Iterable[Victim]) -> list[m.LogicalAxiom]:
    return [victim for victim in victims if isinstance(victim, m.LogicalAxiom)]


def _among(victims: Iterable[Victim], wanted: set[Victim]) -> tuple[Victim, ...]:
    return tuple(victim for victim in victims if victim in wanted) if wanted else ()
