"""OWL 2 as immutable values, named and ordered as in the functional-style syntax.

`str(term)` is that syntax with full IRIs. Operands that form a set are kept sorted, so everything sorts
the same way on every run. Equal terms are one object, which makes sets of axioms fast to compare and hash.
An axiom carries no annotations: `document.Statement` pairs the two.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import FrozenInstanceError
from operator import attrgetter
from typing import Any, ClassVar, TypeVar, dataclass_transform

from assistant.owl.interning import constructor, kept

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"

T = TypeVar("T", bound="Term")
P = TypeVar("P", bound="ObjectProperty | DataProperty")

KINDS: dict[str, type[Term]] = {}
"""Every kind of term by its class name, which for compound terms is the functional-syntax keyword."""


_TEXT = attrgetter("text")


@dataclass_transform(frozen_default=True, eq_default=False)
def term(cls: type[T]) -> type[T]:
    """Like a frozen dataclass, except that making a term that exists already gives that one."""
    KINDS[cls.__name__] = cls
    names = (*cls.__match_args__, *vars(cls).get("__annotations__", ()))
    defaults = tuple(vars(cls)[name] for name in names if name in vars(cls))
    normal = cls._normal if cls.unordered or "_normal" in vars(cls) else None
    cls.__match_args__ = names  # type: ignore[misc]
    cls.__new__ = staticmethod(constructor(names, defaults, normal))  # type: ignore[method-assign]
    return cls


class Term:
    __match_args__: ClassVar[tuple[str, ...]] = ()
    unordered: ClassVar[tuple[str, ...]] = ()
    """The fields that are sets."""
    fields: tuple[Any, ...]

    @classmethod
    def _normal(cls, fields: tuple[Any, ...]) -> tuple[Any, ...]:
        """The one way in which these fields are kept."""
        values = list(fields)
        for place in map(cls.__match_args__.index, cls.unordered):
            members = tuple(sorted(set(values[place]), key=_TEXT))
            # The syntax wants two operands, and "A is disjoint with A" says more than nothing.
            if len(members) == 1 and len(values[place]) > 1 and cls not in (ObjectOneOf, DataOneOf, HasKey):
                members *= 2
            values[place] = members
        return tuple(values)

    def _refuse(self, name: str, *_: object) -> None:
        raise FrozenInstanceError(f"cannot change the field {name!r}")

    __setattr__: ClassVar[Callable[..., None]] = _refuse
    __delattr__: ClassVar[Callable[..., None]] = _refuse

    @property
    def parts(self) -> Iterator[Term]:
        """The terms directly inside this one."""
        for value in self.fields:
            if isinstance(value, Term):
                yield value
            elif isinstance(value, tuple):
                yield from value

    def walk(self) -> Iterator[Term]:
        """This term and every term inside it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    @kept
    def signature(self) -> frozenset[Entity]:
        return frozenset(found_in((self,), Entity))

    @kept
    def text(self) -> str:
        return self._render()

    def _render(self) -> str:
        words = [
            " ".join(map(_TEXT, value)) if type(value) is tuple else str(value) if type(value) is int else value.text
            for value in self.fields
            if value is not None
        ]
        return f"{type(self).__name__}({' '.join(words)})"

    def __str__(self) -> str:
        return self.text

    __repr__ = __str__

    def __lt__(self, other: Term) -> bool:
        mine, theirs = self.text, other.text
        return mine < theirs if mine != theirs else type(self).__name__ < type(other).__name__

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.fields


class ClassExpression(Term):
    pass


class DataRange(Term):
    pass


class Axiom(Term):
    pass


class LogicalAxiom(Axiom):
    """An axiom that bears on reasoning: neither a declaration nor about annotations."""


class Assertion(LogicalAxiom):
    """A fact about individuals: the ABox."""


@term
class Named(Term):
    iri: str

    def _render(self) -> str:
        return f"<{self.iri}>"


@term
class IRI(Named):
    """An IRI that stands for itself, as the subject or value of an annotation."""


@term
class Entity(Named):
    pass


@term
class Class(Entity, ClassExpression):
    pass


@term
class Datatype(Entity, DataRange):
    pass


@term
class ObjectProperty(Entity):
    pass


@term
class DataProperty(Entity):
    pass


@term
class AnnotationProperty(Entity):
    pass


@term
class NamedIndividual(Entity):
    pass


@term
class AnonymousIndividual(Term):
    name: str

    def _render(self) -> str:
        return f"_:{self.name}"


@term
class Literal(Term):
    """A plain literal is an xsd:string. With a language, the datatype is ignored."""

    value: str
    datatype: str = XSD + "string"
    language: str = ""

    @classmethod
    def _normal(cls, fields: tuple[Any, ...]) -> tuple[Any, ...]:
        return (fields[0], XSD + "string", fields[2]) if fields[2] else fields

    def _render(self) -> str:
        quoted = '"' + self.value.replace("\\", "\\\\").replace('"', '\\"') + '"'
        if self.language:
            return f"{quoted}@{self.language}"
        return quoted if self.datatype == XSD + "string" else f"{quoted}^^<{self.datatype}>"


@term
class ObjectInverseOf(Term):
    property: ObjectProperty


Role = ObjectProperty | ObjectInverseOf
Individual = NamedIndividual | AnonymousIndividual


@term
class ObjectPropertyChain(Term):
    roles: tuple[Role, ...]


@term
class Facet(Term):
    iri: str
    value: Literal

    def _render(self) -> str:
        return f"<{self.iri}> {self.value}"


@term
class Annotation(Term):
    property: AnnotationProperty
    value: IRI | Literal | AnonymousIndividual
    annotations: tuple[Annotation, ...] = ()

    @classmethod
    def _normal(cls, fields: tuple[Any, ...]) -> tuple[Any, ...]:
        return (*fields[:2], tuple(sorted(set(fields[2]), key=_TEXT))) if len(fields[2]) > 1 else fields

    def _render(self) -> str:
        return f"Annotation({' '.join(map(str, (*self.annotations, self.property, self.value)))})"


# Data ranges


@term
class DataIntersectionOf(DataRange):
    unordered = ("operands",)
    operands: tuple[DataRange, ...]


@term
class DataUnionOf(DataRange):
    unordered = ("operands",)
    operands: tuple[DataRange, ...]


@term
class DataComplementOf(DataRange):
    operand: DataRange


@term
class DataOneOf(DataRange):
    unordered = ("operands",)
    operands: tuple[Literal, ...]


@term
class DatatypeRestriction(DataRange):
    unordered = ("facets",)
    datatype: Datatype
    facets: tuple[Facet, ...]


# Class expressions. A cardinality without a filler is unqualified.


@term
class ObjectIntersectionOf(ClassExpression):
    unordered = ("operands",)
    operands: tuple[ClassExpression, ...]


@term
class ObjectUnionOf(ClassExpression):
    unordered = ("operands",)
    operands: tuple[ClassExpression, ...]


@term
class ObjectComplementOf(ClassExpression):
    operand: ClassExpression


@term
class ObjectOneOf(ClassExpression):
    unordered = ("operands",)
    operands: tuple[Individual, ...]


@term
class ObjectSomeValuesFrom(ClassExpression):
    role: Role
    filler: ClassExpression


@term
class ObjectAllValuesFrom(ClassExpression):
    role: Role
    filler: ClassExpression


@term
class ObjectHasValue(ClassExpression):
    role: Role
    value: Individual


@term
class ObjectHasSelf(ClassExpression):
    role: Role


@term
class ObjectMinCardinality(ClassExpression):
    count: int
    role: Role
    filler: ClassExpression | None = None


@term
class ObjectMaxCardinality(ClassExpression):
    count: int
    role: Role
    filler: ClassExpression | None = None


@term
class ObjectExactCardinality(ClassExpression):
    count: int
    role: Role
    filler: ClassExpression | None = None


@term
class DataSomeValuesFrom(ClassExpression):
    role: DataProperty
    filler: DataRange


@term
class DataAllValuesFrom(ClassExpression):
    role: DataProperty
    filler: DataRange


@term
class DataHasValue(ClassExpression):
    role: DataProperty
    value: Literal


@term
class DataMinCardinality(ClassExpression):
    count: int
    role: DataProperty
    filler: DataRange | None = None


@term
class DataMaxCardinality(ClassExpression):
    count: int
    role: DataProperty
    filler: DataRange | None = None


@term
class DataExactCardinality(ClassExpression):
    count: int
    role: DataProperty
    filler: DataRange | None = None


# Axioms about classes and properties


@term
class SubClassOf(LogicalAxiom):
    sub: ClassExpression
    sup: ClassExpression


@term
class EquivalentClasses(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[ClassExpression, ...]


@term
class DisjointClasses(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[ClassExpression, ...]


@term
class DisjointUnion(LogicalAxiom):
    unordered = ("operands",)
    whole: Class
    operands: tuple[ClassExpression, ...]


@term
class SubObjectPropertyOf(LogicalAxiom):
    sub: Role | ObjectPropertyChain
    sup: Role


@term
class EquivalentObjectProperties(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[Role, ...]


@term
class DisjointObjectProperties(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[Role, ...]


@term
class InverseObjectProperties(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[Role, ...]


@term
class ObjectPropertyDomain(LogicalAxiom):
    role: Role
    domain: ClassExpression


@term
class ObjectPropertyRange(LogicalAxiom):
    role: Role
    range: ClassExpression


@term
class FunctionalObjectProperty(LogicalAxiom):
    role: Role


@term
class InverseFunctionalObjectProperty(LogicalAxiom):
    role: Role


@term
class ReflexiveObjectProperty(LogicalAxiom):
    role: Role


@term
class IrreflexiveObjectProperty(LogicalAxiom):
    role: Role


@term
class SymmetricObjectProperty(LogicalAxiom):
    role: Role


@term
class AsymmetricObjectProperty(LogicalAxiom):
    role: Role


@term
class TransitiveObjectProperty(LogicalAxiom):
    role: Role


@term
class SubDataPropertyOf(LogicalAxiom):
    sub: DataProperty
    sup: DataProperty


@term
class EquivalentDataProperties(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[DataProperty, ...]


@term
class DisjointDataProperties(LogicalAxiom):
    unordered = ("operands",)
    operands: tuple[DataProperty, ...]


@term
class DataPropertyDomain(LogicalAxiom):
    role: DataProperty
    domain: ClassExpression


@term
class DataPropertyRange(LogicalAxiom):
    role: DataProperty
    range: DataRange


@term
class FunctionalDataProperty(LogicalAxiom):
    role: DataProperty


@term
class DatatypeDefinition(LogicalAxiom):
    datatype: Datatype
    range: DataRange


@term
class HasKey(LogicalAxiom):
    unordered = ("roles", "data_roles")
    owner: ClassExpression
    roles: tuple[Role, ...]
    data_roles: tuple[DataProperty, ...]

    def _render(self) -> str:
        return f"HasKey({self.owner} ({' '.join(map(str, self.roles))}) ({' '.join(map(str, self.data_roles))}))"


# Assertions


@term
class SameIndividual(Assertion):
    unordered = ("operands",)
    operands: tuple[Individual, ...]


@term
class DifferentIndividuals(Assertion):
    unordered = ("operands",)
    operands: tuple[Individual, ...]


@term
class ClassAssertion(Assertion):
    type: ClassExpression
    individual: Individual


@term
class ObjectPropertyAssertion(Assertion):
    role: Role
    subject: Individual
    value: Individual


@term
class NegativeObjectPropertyAssertion(Assertion):
    role: Role
    subject: Individual
    value: Individual


@term
class DataPropertyAssertion(Assertion):
    role: DataProperty
    subject: Individual
    value: Literal


@term
class NegativeDataPropertyAssertion(Assertion):
    role: DataProperty
    subject: Individual
    value: Literal


# Declarations and annotations


@term
class Declaration(Axiom):
    entity: Entity

    def _render(self) -> str:
        return f"Declaration({type(self.entity).__name__}({self.entity}))"


@term
class AnnotationAssertion(Axiom):
    property: AnnotationProperty
    subject: IRI | AnonymousIndividual
    value: IRI | Literal | AnonymousIndividual


@term
class SubAnnotationPropertyOf(Axiom):
    sub: AnnotationProperty
    sup: AnnotationProperty


@term
class AnnotationPropertyDomain(Axiom):
    property: AnnotationProperty
    domain: IRI


@term
class AnnotationPropertyRange(Axiom):
    property: AnnotationProperty
    range: IRI


# SWRL rules, which are kept but not reasoned with


@term
class Variable(Term):
    iri: str

    def _render(self) -> str:
        return f"Variable(<{self.iri}>)"


@term
class Atom(Term):
    """`kind` is the keyword, such as ClassAtom or BuiltInAtom."""

    kind: str
    predicate: Term | None
    arguments: tuple[Term, ...]

    def _render(self) -> str:
        return f"{self.kind}({' '.join(map(str, self.parts))})"


@term
class DLSafeRule(LogicalAxiom):
    body: tuple[Atom, ...]
    head: tuple[Atom, ...]

    def _render(self) -> str:
        return f"DLSafeRule(Body({' '.join(map(str, self.body))}) Head({' '.join(map(str, self.head))}))"


THING = Class(OWL + "Thing")
NOTHING = Class(OWL + "Nothing")
TOP_ROLE = ObjectProperty(OWL + "topObjectProperty")
BOTTOM_ROLE = ObjectProperty(OWL + "bottomObjectProperty")
TOP_DATA_ROLE = DataProperty(OWL + "topDataProperty")
BOTTOM_DATA_ROLE = DataProperty(OWL + "bottomDataProperty")
BUILT_IN_ROLES = frozenset((TOP_ROLE, BOTTOM_ROLE, TOP_DATA_ROLE, BOTTOM_DATA_ROLE))
ANY_VALUE = Datatype(RDFS + "Literal")
LABEL = AnnotationProperty(RDFS + "label")
INCONSISTENCY = SubClassOf(THING, NOTHING)
"""The axiom that exactly the inconsistent ontologies entail."""


def found_in(terms: Iterable[Term], kind: type[Term] | tuple[type[Term], ...]) -> set[Any]:
    """The outermost terms of a kind inside these. Unlike `signature`, it keeps nothing for each."""
    found: set[Any] = set()
    waiting: list[Any] = list(terms)
    while waiting:
        value = waiting.pop()
        if isinstance(value, kind):
            found.add(value)
        elif isinstance(value, Term):
            waiting += value.fields
        elif type(value) is tuple:
            waiting += value
    return found


def conjunction(operands: Iterable[ClassExpression]) -> ClassExpression:
    members = tuple(set(operands))
    return ObjectIntersectionOf(members) if len(members) > 1 else members[0] if members else THING


def conjuncts(expression: ClassExpression) -> tuple[ClassExpression, ...]:
    if isinstance(expression, ObjectIntersectionOf):
        return tuple(part for operand in expression.operands for part in conjuncts(operand))
    return () if expression == THING else (expression,)


def negation(expression: ClassExpression) -> ClassExpression:
    return expression.operand if isinstance(expression, ObjectComplementOf) else ObjectComplementOf(expression)


def inverse(role: Role) -> Role:
    return role.property if isinstance(role, ObjectInverseOf) else ObjectInverseOf(role)


def property_of(role: ObjectInverseOf | P) -> ObjectProperty | P:
    return role.property if isinstance(role, ObjectInverseOf) else role
