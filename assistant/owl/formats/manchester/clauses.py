"""Axioms as Manchester syntax states them: a subject, a keyword and a value, or a keyword and a list."""

from __future__ import annotations

import re
from abc import ABC
from collections.abc import Callable
from typing import Any

from assistant.owl import model as m
from assistant.owl.formats.manchester.expressions import PROPERTIES, ExpressionParser, Property
from assistant.owl.formats.manchester.tokens import (
    CHARACTERISTICS,
    FRAMES,
    OPERATORS,
    VARIABLES,
    Mistake,
    Token,
    keyword,
)

Reader = Callable[[Any, Any], m.Axiom]
"""Takes the parser and the subject, and reads one value."""

_CHARACTERISTICS = {name.lower(): make for name, make in CHARACTERISTICS.items()}
SWRLB = "http://www.w3.org/2003/11/swrlb#"
# Protégé takes these without a prefix.
_BUILT_IN = re.compile(
    "(?:not)?[eE]qual|(?:less|greater)Than(?:OrEqual)?|add|subtract|multiply|divide|integerDivide|mod|pow|abs|ceiling|"
    "unary(?:Plus|Minus)|floor|round|roundHalfToEven|sin|cos|tan|booleanNot|string(?:EqualIgnoreCase|Concat|Length)|"
    "substring(?:Before|After)?|normalizeSpace|(?:upper|lower)Case|translate|contains(?:IgnoreCase)?|"
    "(?:starts|ends)With|matches|replace|tokenize"
)
_SAME = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}


def is_built_in(predicate: m.IRI) -> bool:
    """Whether a rule's predicate is from one of the SWRL libraries. The syntax itself does not tell."""
    return "swrl" in predicate.iri or "sqwrl" in predicate.iri


def characteristic(word: Token, role: Property) -> m.Axiom:
    if keyword(word) not in _CHARACTERISTICS:
        raise Mistake(word, f"Expected one of {', '.join(CHARACTERISTICS)}.")
    if not isinstance(role, m.DataProperty):
        return _CHARACTERISTICS[keyword(word)](role)
    if keyword(word) != "functional":
        raise Mistake(word, "Of the characteristics, a data property can only be Functional.")
    return m.FunctionalDataProperty(role)


class ClauseParser(ExpressionParser, ABC):
    def subject(self, kind: type[m.Entity]) -> m.Term:
        """What a frame of this kind is about."""
        if kind is m.Class:
            return self.description()
        if kind is m.ObjectProperty:
            return self.role()
        return self.individual() if kind is m.NamedIndividual else self.named(kind)

    def several(self, item: Callable[[], Any], *separators: str) -> tuple[Any, ...]:
        items = self.listed(item, *separators)
        if len(items) < 2:
            raise self.expected(f"“{separators[0] if separators else ','}” and at least one more")
        return items

    def fact(self, subject: m.Individual, *, negative: bool = False) -> m.Axiom:
        negative ^= self.accept("not")
        role = self.property(1)
        if isinstance(role, m.DataProperty):
            data = m.NegativeDataPropertyAssertion if negative else m.DataPropertyAssertion
            return data(role, subject, self.literal())
        link = m.NegativeObjectPropertyAssertion if negative else m.ObjectPropertyAssertion
        return link(role, subject, self.individual())

    def annotation_value(self) -> m.IRI | m.Literal | m.AnonymousIndividual:
        if self.at_literal():
            return self.literal()
        return self.annotation_subject()

    def annotation_subject(self) -> m.IRI | m.AnonymousIndividual:
        return m.AnonymousIndividual(self.take().text[2:]) if self.token.key.startswith("_:") else self.iri()

    def key(self, owner: m.ClassExpression) -> m.Axiom:
        found = [self.property()]
        while self.accept(",") or self.at_name() or self.token.key == "inverse":
            found.append(self.property())
        data = tuple(role for role in found if isinstance(role, m.DataProperty))
        return m.HasKey(owner, tuple(role for role in found if not isinstance(role, m.DataProperty)), data)

    def disjoint_union(self, whole: m.ClassExpression) -> m.Axiom:
        if not isinstance(whole, m.Class):
            raise Mistake(self.token, "Only a named class can be a disjoint union.")
        return m.DisjointUnion(whole, self.several(self.description))

    def chain(self) -> m.ObjectPropertyChain:
        return m.ObjectPropertyChain(self.several(self.role, "o"))

    def properties(self, of_objects: Callable[[Any], m.Axiom], of_data: Callable[[Any], m.Axiom]) -> m.Axiom:
        start = self.position
        found = self.several(self.property)
        if not any(isinstance(role, m.DataProperty) for role in found):
            return of_objects(found)
        self.position = start
        return of_data(self.several(lambda: self.named(m.DataProperty)))

    # SWRL

    def rule(self) -> m.Axiom:
        body = () if self.token.key == "->" else self.listed(self._atom, ",", "^")
        self.expect("->")
        more = self.at_name() or self.token.key in ("(", "{", "inverse", *_SAME)
        return m.DLSafeRule(body, self.listed(self._atom, ",", "^") if more else ())

    def _atom(self) -> m.Atom:
        if self.token.key in _SAME:
            return m.Atom(_SAME[self.take().key], None, self._arguments(data_from=2, count=2))
        if self.token.key == "inverse":
            return m.Atom("ObjectPropertyAtom", self.role(), self._arguments(data_from=2, count=2))
        if self.token.key not in ("(", "{") and self.peek().key == "(":
            single = self._arity(self.position) == 1
            known = self.known((m.Class, m.Datatype) if single else PROPERTIES)
            if not known:
                start = self.position
                iri = m.IRI(SWRLB + self.take().text) if _BUILT_IN.fullmatch(self.token.text) else self.iri()
                if is_built_in(iri) or not (single or self._arity(start) == 2):
                    return m.Atom("BuiltInAtom", iri, self._arguments(data_from=0))
                self.position = start
            if not single:
                role = self.property()
                data = isinstance(role, m.DataProperty)
                kind = "DataPropertyAtom" if data else "ObjectPropertyAtom"
                return m.Atom(kind, role, self._arguments(data_from=1 if data else 2, count=2))
        if self.at_data() and not (self.token.key == "{" and self.peek().kind == "quoted"):
            return m.Atom("DataRangeAtom", self.data_primary(), self._arguments(data_from=0, count=1))
        return m.Atom("ClassAtom", self.primary(), self._arguments(data_from=1, count=1))

    def _arity(self, predicate_at: int) -> int:
        ahead, commas = predicate_at - self.position + 2, 0
        while (token := self.peek(ahead)).key != ")" and token.kind != "end":
            ahead, commas = ahead + 1, commas + (token.key == ",")
        return commas + 1

    def _arguments(self, data_from: int, count: int = 0) -> tuple[m.Term, ...]:
        self.expect("(")
        found: list[m.Term] = []
        while not found or self.accept(","):
            if self.accept("?"):
                bare = self.token.kind == "word" and ":" not in self.token.text
                found.append(m.Variable(VARIABLES + self.take().text if bare else self.iri().iri))
            else:
                found.append(self.literal() if len(found) >= data_from else self.individual())
        if count and len(found) != count:
            raise Mistake(self.token, f"This atom takes {count} argument{'s' * (count > 1)}, and has {len(found)}.")
        self.expect(")")
        return tuple(found)


CLAUSES: dict[type[m.Entity], dict[str, Reader]] = {
    m.Class: {
        "SubClassOf": lambda p, s: m.SubClassOf(s, p.description()),
        "EquivalentTo": lambda p, s: m.EquivalentClasses((s, p.description())),
        "DisjointWith": lambda p, s: m.DisjointClasses((s, p.description())),
        "DisjointUnionOf": ClauseParser.disjoint_union,
        "HasKey": ClauseParser.key,
        "SuperClassOf": lambda p, s: m.SubClassOf(p.description(), s),
        "Individuals": lambda p, s: m.ClassAssertion(s, p.individual()),
    },
    m.ObjectProperty: {
        "Domain": lambda p, s: m.ObjectPropertyDomain(s, p.description()),
        "Range": lambda p, s: m.ObjectPropertyRange(s, p.description()),
        "Characteristics": lambda p, s: characteristic(p.take(), s),
        "SubPropertyOf": lambda p, s: m.SubObjectPropertyOf(s, p.role()),
        "EquivalentTo": lambda p, s: m.EquivalentObjectProperties((s, p.role())),
        "DisjointWith": lambda p, s: m.DisjointObjectProperties((s, p.role())),
        "InverseOf": lambda p, s: m.InverseObjectProperties((s, p.role())),
        "SubPropertyChain": lambda p, s: m.SubObjectPropertyOf(p.chain(), s),
        "SuperPropertyOf": lambda p, s: m.SubObjectPropertyOf(p.role(), s),
    },
    m.DataProperty: {
        "Domain": lambda p, s: m.DataPropertyDomain(s, p.description()),
        "Range": lambda p, s: m.DataPropertyRange(s, p.data_range()),
        "Characteristics": lambda p, s: characteristic(p.take(), s),
        "SubPropertyOf": lambda p, s: m.SubDataPropertyOf(s, p.named(m.DataProperty)),
        "EquivalentTo": lambda p, s: m.EquivalentDataProperties((s, p.named(m.DataProperty))),
        "DisjointWith": lambda p, s: m.DisjointDataProperties((s, p.named(m.DataProperty))),
    },
    m.NamedIndividual: {
        "Types": lambda p, s: m.ClassAssertion(p.description(), s),
        "Facts": ClauseParser.fact,
        "SameAs": lambda p, s: m.SameIndividual((s, p.individual())),
        "DifferentFrom": lambda p, s: m.DifferentIndividuals((s, p.individual())),
    },
    m.Datatype: {"EquivalentTo": lambda p, s: m.DatatypeDefinition(s, p.data_range())},
    m.AnnotationProperty: {
        "Domain": lambda p, s: m.AnnotationPropertyDomain(s, p.iri()),
        "Range": lambda p, s: m.AnnotationPropertyRange(s, p.iri()),
        "SubPropertyOf": lambda p, s: m.SubAnnotationPropertyOf(s, p.named(m.AnnotationProperty)),
    },
}
"""For each kind of frame, the keywords that it takes."""

LISTS: dict[str, Callable[[ClauseParser], m.Axiom]] = {
    "EquivalentClasses": lambda p: m.EquivalentClasses(p.several(p.description)),
    "DisjointClasses": lambda p: m.DisjointClasses(p.several(p.description)),
    "EquivalentProperties": lambda p: p.properties(m.EquivalentObjectProperties, m.EquivalentDataProperties),
    "DisjointProperties": lambda p: p.properties(m.DisjointObjectProperties, m.DisjointDataProperties),
    "SameIndividual": lambda p: m.SameIndividual(p.several(p.individual)),
    "DifferentIndividuals": lambda p: m.DifferentIndividuals(p.several(p.individual)),
    "Rule": ClauseParser.rule,
}
"""The axioms that stand outside any frame."""

CLAUSE_WORDS = {word.lower(): word for clauses in CLAUSES.values() for word in clauses} | {
    "type": "Types",
    "instanceof": "Types",
}
NAME_BREAKS = OPERATORS | {"o", *CLAUSE_WORDS}
KEYWORDS = NAME_BREAKS | {"true", "false", *(word.lower() for word in (*LISTS, *FRAMES, *CHARACTERISTICS))}
