"""What one theory says about its individuals, as a formal context whose columns are filled in on demand."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Sequence
from functools import cached_property, lru_cache, reduce
from operator import or_
from typing import TypeVar

from assistant.bitsets import bitset, members
from assistant.conversation import class_examples
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import of_class, spelling
from assistant.conversation.position import Position
from assistant.errors import InputError, Refused
from assistant.lattice.context import Context, Name
from assistant.lattice.horn import is_horn
from assistant.lattice.transformation import Transformation, is_attribute, some
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import quote
from assistant.reasoning.health import Health
from assistant.reasoning.theory import Theory

E = TypeVar("E", bound=m.Entity)

MOST_IN_HIERARCHY = 500
REMEMBERED_THEORIES = 4
REMEMBERED_EXPRESSIONS = 256
"""For each theory, besides the attributes of the paper."""


class Knowledge:
    """The theory is consistent. `newcomers` names what it mentions and the loaded files do not."""

    def __init__(self, health: Health, theory: Theory, newcomers: tuple[tuple[m.Entity, str], ...] = ()) -> None:
        self.health = health
        self.reasoner = health.reasoner
        self.theory = theory
        self.newcomers = dict(newcomers)
        self.names = health.names.with_labels(self.newcomers) if newcomers else health.names
        self._columns: dict[m.ClassExpression, int] = {}
        self._recent: OrderedDict[m.ClassExpression, int] = OrderedDict()

    def all(self, kind: type[E]) -> list[E]:
        found = (*self.health.ontology.all(kind), *(e for e in self.newcomers if isinstance(e, kind)))
        return [entity for entity in found if entity not in (m.THING, m.NOTHING) and entity not in m.BUILT_IN_ROLES]

    @cached_property
    def individuals(self) -> list[m.NamedIndividual]:
        """A table's in the order of its rows, an ontology's by IRI."""
        everyone = self.all(m.NamedIndividual)
        if not self.health.ontology.columns:
            return sorted(everyone, key=lambda individual: individual.iri)
        declared = (s.axiom.entity for s in self.health.ontology.statements if isinstance(s.axiom, m.Declaration))
        return list(dict.fromkeys((*(e for e in declared if isinstance(e, m.NamedIndividual)), *everyone)))

    @cached_property
    def rows(self) -> dict[m.Individual, int]:
        return {individual: row for row, individual in enumerate(self.individuals)}

    @cached_property
    def transformation(self) -> Transformation:
        return Transformation(self.theory, self.rows)

    @cached_property
    def horn(self) -> bool:
        return all(map(is_horn, self.theory))

    @cached_property
    def attributes(self) -> tuple[Attribute, ...]:
        """A table's columns, or the class names with ∃R.⊤ and ∃R⁻.⊤ for every object property."""
        if columns := self.health.ontology.columns:
            return tuple(Attribute(heading, cls) for heading, cls in columns)
        attributes = [of_class(cls, self.health) for cls in self.all(m.Class)]
        for role in self.all(m.ObjectProperty):
            name = f"{quote(self.names.short(role))} some Thing"
            attributes += [Attribute(name, some(role)), Attribute(f"inverse {name}", some(m.inverse(role)))]
        return tuple(attributes)

    def extents(self, expressions: Sequence[m.ClassExpression]) -> list[int]:
        """For each class, the individuals that are entailed to be in it."""
        found = {e: known[e] for known in (self._columns, self._recent) for e in expressions if e in known}
        missing = [e for e in dict.fromkeys(expressions) if e not in found]
        if any(map(is_attribute, missing)) and self.transformation.complete:
            found |= {e: self.transformation.extents.get(e, 0) for e in missing if is_attribute(e)}
        if asked := [e for e in missing if e not in found]:
            self.reasoner.pulse("Finding what is known of each individual")
            memberships = self.reasoner.memberships(self.theory, asked, self.individuals)
            found |= {
                e: bitset(map(self.rows.__getitem__, has)) for e, (has, _) in zip(asked, memberships, strict=True)
            }
        for expression in missing:
            (self._columns if is_attribute(expression) else self._recent)[expression] = found[expression]
        while len(self._recent) > REMEMBERED_EXPRESSIONS:
            self._recent.popitem(last=False)
        return [found[expression] for expression in expressions]

    def individuals_in(self, extent: int) -> list[m.NamedIndividual]:
        return [self.individuals[row] for row in members(extent)]

    def name(self, attribute: Attribute) -> Name:
        expression = attribute.expression
        if isinstance(expression, m.Class):
            return Name(attribute.name, self.names.label(expression))
        if is_attribute(expression):
            return Name(attribute.name, manchester.render(expression, self.names).replace("owl:Thing", "Thing"))
        return Name(attribute.name, attribute.name)

    @cached_property
    def objects(self) -> tuple[Name, ...]:
        return tuple(
            Name(self.newcomers.get(individual) or spelling(individual, self.health), self.names.label(individual))
            for individual in self.individuals
        )

    def class_examples(self, attributes: Sequence[Attribute], wish: str) -> list[m.Class]:
        """The classes below the attributes, if `wish` is `classes`, or is `auto` and no individual has an attribute."""
        expressions = [attribute.expression for attribute in attributes]
        if not expressions or wish == "individuals" or (wish == "auto" and any(self.extents(expressions))):
            return []
        return class_examples.below(self.health, expressions)

    def context(
        self, attributes: Sequence[Attribute] = (), *, hierarchy: bool = False, classes: Sequence[m.Class] = ()
    ) -> Context:
        """The `classes` are objects too, in place of the individuals that have no attribute.

        With `hierarchy`, two attributes share a concept only if the terminology makes them equivalent.
        """
        attributes = attributes or self.attributes
        if hierarchy and len(attributes) > MOST_IN_HIERARCHY:
            raise InputError(
                f"A hierarchy takes at most {MOST_IN_HIERARCHY} attributes, and there are {len(attributes):,}. "
                "Choose some with -a or, in a dialogue, with `lattice hierarchy with A, B`."
            )
        expressions = [attribute.expression for attribute in attributes]
        objects, columns = self.objects, self.extents(expressions)
        if classes:
            rows = list(members(reduce(or_, columns)))
            below = class_examples.columns_of(self.health, self.theory, expressions, classes)
            objects = (
                *(objects[row] for row in rows),
                *(Name(self.names.short(c), self.names.label(c)) for c in classes),
            )
            columns = [
                bitset(place for place, row in enumerate(rows) if column >> row & 1)
                | bitset(place for place, cls in enumerate(classes, len(rows)) if cls in kinds)
                for column, kinds in zip(columns, below, strict=True)
            ]
        context = Context(objects, tuple(map(self.name, attributes)), tuple(columns))
        if not hierarchy:
            return context
        implied = self.implied([m.THING, *expressions], expressions)
        return context.with_generic(intent for intent in implied if intent is not None)

    def implied(self, premises: Sequence[m.ClassExpression], among: Sequence[m.ClassExpression]) -> list[int | None]:
        """For each premise, the attributes that it is entailed to imply. None if nothing can have it."""
        self.reasoner.pulse("Finding how the attributes are related")
        questions = []
        for premise in premises:
            reach = self.within_reach(premise)
            likely = (i for i, e in enumerate(among) if not is_attribute(e) or e.signature <= reach)
            questions.append((m.SubClassOf(premise, m.NOTHING), {i: m.SubClassOf(premise, among[i]) for i in likely}))
        axioms = [axiom for empty, asked in questions for axiom in (empty, *asked.values())]
        holding = self.reasoner.entailed(self.theory, axioms)
        return [None if no in holding else bitset(i for i in asked if asked[i] in holding) for no, asked in questions]

    def within_reach(self, term: m.Term) -> frozenset[m.Entity]:
        """The only classes and properties that can include this one, unless it is empty."""
        return term.signature.union([m.THING], *(a.signature for a in self.reasoner.terminology(self.theory, [term])))


def of_files(health: Health) -> Knowledge:
    health.require_consistent()
    return _remembered(health, health.theory, ())


def of_position(position: Position) -> Knowledge:
    """The knowledge as it stands in a dialogue."""
    health, theory = position.setting.health, position.theory
    mentioned = frozenset().union(*(axiom.signature for axiom in theory - health.theory))
    new = sorted(entity for entity in mentioned if not health.names.knows(entity))
    return _remembered(health, theory, tuple((entity, position.names.plain(entity)) for entity in new))


@lru_cache(maxsize=REMEMBERED_THEORIES)
def _remembered(health: Health, theory: Theory, newcomers: tuple[tuple[m.Entity, str], ...]) -> Knowledge:
    if not health.reasoner.consistent(theory):
        raise Refused(
            "The ontology is still inconsistent, so everything follows from it and every individual is in every "
            "class. Go on with the repair, then ask again."
        )
    return Knowledge(health, theory, newcomers)
