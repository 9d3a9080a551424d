"""Class expressions, data ranges, properties and literals, by recursive descent.

The grammar is that of the W3C note on Manchester syntax. How a name finds its entity is left to a subclass, since a
file has prefixes and a typed line has labels.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

from assistant.owl import model as m
from assistant.owl.formats.manchester.tokens import FACETS, FLOATS, NUMBERS, RESTRICTIONS, Cursor, Mistake, Token
from assistant.owl.limits import MAX_NESTING

E = TypeVar("E", bound=m.Entity)
T = TypeVar("T", bound=m.Term)
Kinds = tuple[type[m.Entity], ...]
Property = m.Role | m.DataProperty

PROPERTIES: Kinds = (m.ObjectProperty, m.DataProperty)
_FLOAT = re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)([fF]?)")
_FACETS = {name.lower(): iri for name, iri in FACETS.items()} | {"≥": FACETS[">="], "≤": FACETS["<="]}
_OBJECT_COUNTS = {"min": m.ObjectMinCardinality, "max": m.ObjectMaxCardinality, "exactly": m.ObjectExactCardinality}
_DATA_COUNTS = {"min": m.DataMinCardinality, "max": m.DataMaxCardinality, "exactly": m.DataExactCardinality}


class ExpressionParser(Cursor, ABC):
    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self._depth = self._deepest = 0

    @abstractmethod
    def entity(self, kinds: Kinds) -> m.Entity:
        """Read a name of one of these kinds. A name that is new is of the first."""

    @abstractmethod
    def known(self, kinds: Kinds) -> list[m.Entity]:
        """The known entities of these kinds that the name at the cursor stands for. Reads nothing."""

    @abstractmethod
    def iri(self) -> m.IRI:
        """Read a name that need not be an entity's."""

    @abstractmethod
    def at_name(self) -> bool: ...

    @abstractmethod
    def restricted_name(self) -> int:
        """How many tokens the property at the cursor takes up, if a word such as `some` follows it. Otherwise 0."""

    def named(self, kind: type[E]) -> E:
        return cast(E, self.entity((kind,)))

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth > MAX_NESTING:
            raise self._too_deep()
        self._depth += 1
        self._deepest = max(self._deepest, self._depth)
        try:
            yield
        finally:
            self._depth -= 1

    def _too_deep(self) -> Mistake:
        return Mistake(self.token, f"Expressions are nested deeper than the limit of {MAX_NESTING} levels.")

    def _within_limit(self, term: T) -> T:
        """One pair of brackets can hold three levels, as in `(A or B and p some C)`, so deep terms are measured."""
        if self._depth == 0 and self._deepest > MAX_NESTING // 4:
            self._deepest = 0
            level: list[m.Term] = [term]
            for _ in range(MAX_NESTING + 3):
                level = [part for outer in level for part in outer.parts]
            if level:
                raise self._too_deep()
        return term

    # Classes

    def description(self) -> m.ClassExpression:
        alternatives = []
        while True:
            operands = [self.primary()]
            while self.accept("and", "that"):
                operands.append(self.primary())
            alternatives.append(m.ObjectIntersectionOf(tuple(operands)) if len(operands) > 1 else operands[0])
            if not self.accept("or"):
                return self._within_limit(m.ObjectUnionOf(tuple(alternatives)) if alternatives[1:] else alternatives[0])

    def primary(self) -> m.ClassExpression:
        if self.accept("("):
            with self.nested():
                inner = self.description()
            self.expect(")")
            return inner
        if self.accept("{"):
            members = self.listed(self.individual)
            self.expect("}")
            return m.ObjectOneOf(members)
        if self.accept("not"):
            return m.ObjectComplementOf(self._operand())
        if self.token.key == "inverse":
            return self._object_restriction(self.role())
        if length := self.restricted_name():
            role = self.property(length + 1 + (self.peek(length).key in _OBJECT_COUNTS))
            return self._data_restriction(role) if isinstance(role, m.DataProperty) else self._object_restriction(role)
        return self.named(m.Class)

    def _operand(self) -> m.ClassExpression:
        if self.token.key == "(":
            return self.primary()
        with self.nested():
            return self.primary()

    def _object_restriction(self, role: m.Role) -> m.ClassExpression:
        word = self._restriction_word()
        if word == "self" or (word == "some" and self.accept("self")):
            return m.ObjectHasSelf(role)
        if word == "value":
            return m.ObjectHasValue(role, self.individual())
        if word in _OBJECT_COUNTS:
            return _OBJECT_COUNTS[word](self._count(), role, self._operand() if self._at_filler() else None)
        return (m.ObjectSomeValuesFrom if word == "some" else m.ObjectAllValuesFrom)(role, self._operand())

    def _data_restriction(self, role: m.DataProperty) -> m.ClassExpression:
        if self.token.key == "self":
            raise Mistake(self.token, "“Self” needs an object property, and this is a data property.")
        word = self._restriction_word()
        if word == "value":
            return m.DataHasValue(role, self.literal())
        if word in _DATA_COUNTS:
            return _DATA_COUNTS[word](self._count(), role, self.data_primary() if self._at_filler() else None)
        return (m.DataSomeValuesFrom if word == "some" else m.DataAllValuesFrom)(role, self.data_primary())

    def _restriction_word(self) -> str:
        if self.token.key not in RESTRICTIONS:
            raise self.expected("some, only, value, min, max, exactly or Self")
        return self.take().key

    def _count(self) -> int:
        if not re.fullmatch(r"[0-9]{1,10}", self.token.key):
            raise self.expected("a whole number")
        return int(self.take().key)

    def _at_filler(self) -> bool:
        return self.token.key in ("(", "{", "not", "inverse") or self.at_name()

    # Properties and individuals

    def role(self) -> m.Role:
        if not self.accept("inverse"):
            return self.named(m.ObjectProperty)
        bracketed = self.accept("(")
        with self.nested():
            role = m.inverse(self.role())
        if bracketed:
            self.expect(")")
        return role

    def property(self, value_at: int = 0) -> Property:
        """An object or data property. If the name leaves that open, what stands `value_at` tokens ahead decides."""
        if self.token.key == "inverse":
            return self.role()
        kinds = PROPERTIES
        if value_at and len(self.known(PROPERTIES)) != 1 and self.at_data(value_at):
            kinds = (m.DataProperty,) if self.known((m.DataProperty,)) else PROPERTIES[::-1]
        return cast(Property, self.entity(kinds))

    def at_data(self, ahead: int = 0) -> bool:
        """Whether a literal or a data range starts so many tokens ahead."""
        start = self.position
        self.position = min(start + ahead, len(self.tokens) - 1)
        while self.accept("(", "{", "not"):
            pass
        found = self.at_literal() or (bool(self.known((m.Datatype,))) and not self.known((m.Class,)))
        self.position = start
        return found

    def individual(self) -> m.Individual:
        if self.token.key.startswith("_:"):
            return m.AnonymousIndividual(self.take().text[2:])
        return self.named(m.NamedIndividual)

    # Data

    def data_range(self) -> m.DataRange:
        alternatives = []
        while True:
            operands = self.listed(self.data_primary, "and")
            alternatives.append(m.DataIntersectionOf(operands) if len(operands) > 1 else operands[0])
            if not self.accept("or"):
                return self._within_limit(m.DataUnionOf(tuple(alternatives)) if alternatives[1:] else alternatives[0])

    def data_primary(self) -> m.DataRange:
        if self.accept("not"):
            with self.nested():
                return m.DataComplementOf(self.data_primary())
        if self.accept("("):
            with self.nested():
                inner = self.data_range()
            self.expect(")")
            return inner
        if self.accept("{"):
            values = self.listed(self.literal)
            self.expect("}")
            return m.DataOneOf(values)
        datatype = self.named(m.Datatype)
        if not self.accept("["):
            return datatype
        facets = self.listed(lambda: self._facet(datatype))
        self.expect("]")
        return m.DatatypeRestriction(datatype, facets)

    def _facet(self, restricted: m.Datatype) -> m.Facet:
        if self.token.key in _FACETS:
            iri, bare = _FACETS[self.take().key], self.token.kind == "word"
            value = self.literal()
            # OWL keeps floats apart from all other numbers, so a bound of another datatype would be an error.
            return m.Facet(iri, m.Literal(value.value, restricted.iri) if bare and restricted.iri in FLOATS else value)
        if self.token.kind != "iri" and ":" not in self.token.key:
            raise self.expected("a facet such as >=, < or length")
        return m.Facet(self.iri().iri, self.literal())

    def at_literal(self) -> bool:
        token = self.token
        return token.kind == "string" or token.key in ("true", "false") or bool(_FLOAT.fullmatch(token.key))

    def string(self, token: Token) -> str:
        return token.content

    def literal(self) -> m.Literal:
        if not self.at_literal() and self.token.kind != "quoted":
            raise self.expected('a value such as 3, true or "text"')
        token = self.take()
        if token.kind == "word":
            return _bare_literal(token)
        if self.token.kind == "language":
            return m.Literal(self.string(token), language=self.take().text[1:])
        if self.accept("^^"):
            return m.Literal(self.string(token), self.named(m.Datatype).iri)
        return m.Literal(self.string(token))


def _bare_literal(token: Token) -> m.Literal:
    number = _FLOAT.fullmatch(token.text)
    if not number:
        return m.Literal(token.key, m.XSD + "boolean")
    if number[2]:
        return m.Literal(number[1], m.XSD + "float")
    if NUMBERS[m.XSD + "integer"].fullmatch(token.text):
        return m.Literal(token.text, m.XSD + "integer")
    return m.Literal(token.text, m.XSD + ("double" if "e" in token.key else "decimal"))
