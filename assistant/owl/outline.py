"""What reasoning and naming need of a file: its logic, its entities, and the annotations that name them.

That is a small part of a large ontology, most of which is references and annotations of annotations.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.owl import model as m
from assistant.owl.well_known import ANNOTATION_VOCABULARIES, NAMING

Notes = list[str]
"""The uses of one property, three items to each: subject, value and tag. Flat, to be quick to make and to store."""

NODE = "<>"
"""The tag of a value that is an IRI or a blank node. That of a literal is its language."""


@dataclass(frozen=True, eq=False)
class Outline:
    axioms: list[m.LogicalAxiom]
    """They may repeat."""
    declared: set[m.Entity]
    entities: set[m.Entity]
    """Those of the axioms of every kind, and not those that only annotate an axiom."""
    notes: Mapping[str, Notes]
    """By property, for those in `well_known.NAMING`."""
    blanks: set[str] = field(default_factory=set)
    """The names of the anonymous individuals."""
    doubtful: list[tuple[str, str]] = field(default_factory=list)
    """Property and subject of each annotation that may be meant as a fact: the file does not declare the property."""


def outline_of(axioms: Iterable[m.Axiom], annotations: Iterable[m.Annotation] = ()) -> Outline:
    """`annotations` are those of the axioms."""
    logical: list[m.LogicalAxiom] = []
    declared: set[m.Entity] = set()
    others: list[m.Axiom] = []
    asserted: dict[m.AnnotationProperty, list[m.AnnotationAssertion]] = defaultdict(list)
    notes: dict[str, Notes] = defaultdict(list)
    for axiom in axioms:
        if type(axiom) is m.AnnotationAssertion:
            asserted[axiom.property].append(axiom)
        elif type(axiom) is m.Declaration:
            declared.add(axiom.entity)
        elif isinstance(axiom, m.LogicalAxiom):
            logical.append(axiom)
            if type(axiom) is m.DataPropertyAssertion and axiom.role.iri in NAMING:  # as the first SKOS had it
                notes[axiom.role.iri] += _note(axiom.subject, axiom.value)
        else:
            others.append(axiom)
    found = m.found_in((*logical, *others), (m.Entity, m.AnonymousIndividual))
    blanks = m.found_in(set(annotations), m.AnonymousIndividual) | {e for e in found if not isinstance(e, m.Entity)}
    entities = declared.union(found - blanks, asserted)
    doubtful = [
        (axiom.property.iri, "")
        for axiom in others
        if isinstance(axiom, m.AnnotationPropertyDomain) and _is_doubtful(axiom.property, declared)
    ]
    for key, uses in asserted.items():
        blanks.update(end for use in uses for end in use.fields if type(end) is m.AnonymousIndividual)
        if key.iri in NAMING:
            notes[key.iri] += [item for use in uses for item in _note(use.subject, use.value)]
        if _is_doubtful(key, declared):
            doubtful += [(key.iri, getattr(use.subject, "iri", "")) for use in uses]
    return Outline(logical, declared, entities, dict(notes), {blank.name for blank in blanks}, doubtful)


def _is_doubtful(key: m.AnnotationProperty, declared: set[m.Entity]) -> bool:
    return key not in declared and not key.iri.startswith(ANNOTATION_VOCABULARIES)


def _note(subject: Any, value: Any) -> tuple[str, str, str]:
    if isinstance(value, m.Literal):
        return _node(subject), value.value, value.language
    return _node(subject), _node(value), NODE


def _node(node: m.Named | m.AnonymousIndividual) -> str:
    return node.iri if isinstance(node, m.Named) else str(node)


class Unusual(Exception):
    """A file that cannot be skimmed, and has to be read in full."""


class _Made(dict[str, Any]):
    def __init__(self, kind: type[m.Entity]) -> None:
        self._kind = kind

    def __missing__(self, iri: str) -> Any:
        entity = self[iri] = self._kind(iri)
        return entity


class Skimmed:
    """The plain statements of a file, which are taken in without being made.

    A skimmer knows the few forms that make up nearly all of a large file, and leaves whatever else it meets to the
    syntax's reader. So what a file means, and what is wrong with it, is still decided there.
    """

    def __init__(self) -> None:
        self.classes: dict[str, m.Class] = _Made(m.Class)
        """Every class that was mentioned, by IRI. Looking one up mentions it."""
        self.roles: dict[str, m.ObjectProperty] = _Made(m.ObjectProperty)
        self.keys: set[str] = set()
        """The properties of the annotation assertions."""
        self.declared: set[m.Entity] = set()
        self.axioms: list[m.LogicalAxiom] = []
        self.notes: dict[str, Notes] = {key: [] for key in NAMING}

    def with_rest(self, rest: Outline) -> Outline:
        keys = map(m.AnnotationProperty, self.keys)
        notes = {key: [*self.notes[key], *rest.notes.get(key, ())] for key in sorted(NAMING)}
        return Outline(
            self.axioms + rest.axioms,
            self.declared | rest.declared,
            rest.entities.union(self.declared, self.classes.values(), self.roles.values(), keys),
            {key: rows for key, rows in notes.items() if rows},
            rest.blanks,
            rest.doubtful,
        )
