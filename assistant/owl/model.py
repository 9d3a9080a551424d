"""OWL 2 as immutable values, named and ordered as in the functional-style syntax.

`str(term)` is that syntax with full IRIs. Operands that form a set are kept sorted, so everything sorts
the same way on every run. Equal terms are one object, which makes sets of axioms fast to compare and hash.
An axiom carries no annotations: `document.Statement` pairs the two.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from threading import RLock
from typing import Any, ClassVar, Self, TypeVar, cast, dataclass_transform
from weakref import WeakValueDictionary

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"

T = TypeVar("T", bound="Term")
P = TypeVar("P", bound="ObjectProperty | DataProperty")

KINDS: dict[str, type[Term]] = {}
"""Every kind of term by its class name, which for compound terms is the functional-syntax keyword."""


@dataclass_transform(frozen_default=True, eq_default=False)
def term(cls: type[T]) -> type[T]:
    KINDS[cls.__name__] = cls
    dataclass(frozen=True, eq=False, repr=False)(cls)
    # `__new__` fills in the fields, since it may then return an existing term instead.
    cls._fill, cls.__init__ = cls.__init__, object.__init__  # type: ignore[method-assign]
    return cls


_TERMS: WeakValueDictionary[tuple[Any, ...], Any] = WeakValueDictionary()
_TERMS_LOCK = RLock()


class Term:
    __match_args__: ClassVar[tuple[str, ...]] = ()
    _fill: ClassVar[Callable[..., None]]
    unordered: ClassVar[tuple[str, ...]] = ()
    """The fields that are sets."""
    fields: tuple[Any, ...]

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        known: Self | None = None if kwargs else _TERMS.get((cls, args))
        if known is None:
            new = object.__new__(cls)
            new._fill(*args, **kwargs)
            values = vars(new)
            values["fields"] = tuple(values.values())
            with _TERMS_LOCK:
                return cast(Self, _TERMS.setdefault((cls, new.fields), new))
        return known

    def __post_init__(self) -> None:
        for name in self.unordered:
            given = getattr(self, name)
            members = tuple(sorted(set(given), key=str))
            # The syntax wants two operands, and "A is disjoint with A" says more than nothing.
            if len(members) == 1 and len(given) > 1 and not isinstance(self, ObjectOneOf | DataOneOf | HasKey):
                members *= 2
            object.__setattr__(self, name, members)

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

    @cached_property
    def signature(self) -> frozenset[Entity]:
        if isinstance(self, Entity):
            return frozenset((self,))
        return frozenset().union(*(part.signature for part in self.parts))

    @cached_property
    def text(self) -> str:
        return self._render()

    def _render(self) -> str:
        words = (" ".join(map(str, v)) if isinstance(v, tuple) else str(v) for v in self.fields if v is not None)
        return f"{type(self).__name__}({' '.join(words)})"

    def __str__(self) -> str:
        return self.text

    __repr__ = __str__

    def __lt__(self, other: Term) -> bool:
        return (self.text, type(self).__name__) < (other.text, type(other).__name__)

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

    def __post_init__(self) -> None:
        if self.language:
            object.__setattr__(self, "datatype", XSD + "string")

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

    def __post_init__(self) -> None:
        object.__setattr__(self, "annotations", tuple(sorted(set(self.annotations))))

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
ANY_VALUE = Datatype(RDFS + "Literal")
LABEL = AnnotationProperty(RDFS + "label")
INCONSISTENCY = SubClassOf(THING, NOTHING)
"""The axiom that exactly the inconsistent ontologies entail."""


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
