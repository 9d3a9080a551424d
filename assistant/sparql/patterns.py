"""The plain queries: triples of variables, IRIs and strings, with UNION, MINUS and FILTER NOT EXISTS."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import Node
from assistant.owl.formats.rdf.vocabulary import rdf, rdfs
from assistant.sparql.reading import Query
from assistant.sparql.results import Results, Row
from assistant.sparql.tokens import Token

MOST_TOKENS = 2_000


class Variable(NamedTuple):
    name: str


class Pattern(NamedTuple):
    subject: Variable | Node
    predicate: Variable | Node
    value: Variable | Node


@dataclass(frozen=True)
class Union:
    """One alternative is a plain pair of braces."""

    alternatives: tuple[Group, ...]


@dataclass(frozen=True)
class Without:
    group: Group


Group = tuple[Pattern | Union | Without, ...]


@dataclass(frozen=True)
class Shape:
    selected: tuple[str, ...] | None
    """None for ASK."""
    where: Group
    distinct: bool = False
    order: tuple[tuple[str, bool], ...] = ()
    """Variables, each with whether it descends."""
    offset: int = 0
    limit: int | None = None

    def results(self, variables: Sequence[str], rows: list[Row]) -> Results:
        """Apply the solution modifiers to sorted rows. They hold IRIs only."""
        if self.selected is None:
            return Results((), [], "lattice", boolean=bool(rows))
        for name, descending in reversed(self.order):
            if name in variables:
                place = variables.index(name)
                rows = sorted(rows, key=lambda row: str(row[place]), reverse=descending)
        if tuple(variables) != self.selected:
            places = [variables.index(name) if name in variables else None for name in self.selected]
            rows = [tuple(None if place is None else row[place] for place in places) for row in rows]
        if self.distinct:
            rows = list(dict.fromkeys(rows))
        return Results(self.selected, rows[self.offset :][: self.limit], "lattice")


def variables(group: Group) -> Iterator[str]:
    """Those that a solution can bind."""
    for part in group:
        if isinstance(part, Pattern):
            yield from (term.name for term in part if isinstance(term, Variable))
        elif isinstance(part, Union):
            yield from (name for alternative in part.alternatives for name in variables(alternative))


def shape(query: Query) -> Shape | None:
    """None for any other query, and for one with a mistake in it."""
    try:
        return _Parser(query.tokens).shape() if len(query.tokens) <= MOST_TOKENS else None
    except _NotPlain:
        return None


class _NotPlain(Exception):
    pass


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.rest = [Token("end", "", 0, 0), *reversed(tokens)]
        self.counts_repeats = True

    def accept(self, *keys: str) -> bool:
        """Take these marks or keywords if they all come next."""
        found = len(self.rest) > len(keys) and all(self.rest[-1 - i].key == key for i, key in enumerate(keys))
        if found:
            del self.rest[-len(keys) :]
        return found

    def take(self, kind: str, value: str = "") -> str:
        if self.rest[-1].kind != kind or value not in ("", self.rest[-1].value):
            raise _NotPlain
        return self.rest.pop().value

    def shape(self) -> Shape:
        asks = self.take("keyword") == "ASK"
        distinct = asks or self.accept("DISTINCT") or self.accept("REDUCED")
        self.counts_repeats = not distinct
        selected: list[str] = []
        if not asks and not self.accept("*"):
            while not selected or self.rest[-1].kind == "variable":
                selected.append(self.take("variable"))
        self.accept("WHERE")
        where = self.group()
        if len(set(selected)) < len(selected):
            raise _NotPlain
        order = () if asks or not self.accept("ORDER", "BY") else tuple(self.order())
        slicing: dict[str, int] = {}
        while not asks and (word := self.rest[-1].key) in ("LIMIT", "OFFSET") and word not in slicing:
            self.rest.pop()
            if not (number := self.take("number")).isdecimal() or len(number) > 15:
                raise _NotPlain
            slicing[word] = int(number)
        self.take("end")
        names = None if asks else tuple(selected or dict.fromkeys(variables(where)))
        return Shape(names, where, distinct, order, slicing.get("OFFSET", 0), slicing.get("LIMIT"))

    def order(self) -> Iterator[tuple[str, bool]]:
        while True:
            descending = self.accept("DESC", "(")
            bracketed = descending or self.accept("ASC", "(")
            yield self.take("variable"), descending
            if bracketed:
                self.take("mark", ")")
            if self.rest[-1].kind != "variable" and self.rest[-1].key not in ("ASC", "DESC"):
                return

    def group(self) -> Group:
        self.take("mark", "{")
        parts: list[Pattern | Union | Without] = []
        while not self.accept("}"):
            if self.accept("MINUS") or self.accept("FILTER", "NOT", "EXISTS"):
                parts.append(Without(self.group()))
            elif self.rest[-1].key == "{":
                alternatives = [self.group()]
                while self.accept("UNION"):
                    alternatives.append(self.group())
                parts.append(Union(tuple(alternatives)))
            else:
                parts += self.triples()
                if not self.rest[-1].key:
                    raise _NotPlain
            self.accept(".")
        return tuple(parts)

    def triples(self) -> Iterator[Pattern]:
        subject = self.term()
        while True:
            predicate = self.predicate()
            yield Pattern(subject, predicate, self.term())
            while self.accept(","):
                yield Pattern(subject, predicate, self.term())
            if not self.accept(";") or self.rest[-1].key:
                return

    def predicate(self) -> Variable | Node:
        if self.rest[-1].kind == "variable":
            return self.term()
        iri = self.take("iri")
        # The paper's rewritten query. Types are inferred here, so the path finds nothing more.
        if iri == rdf.type and not self.counts_repeats and self.accept("/"):
            self.take("iri", rdfs.subClassOf)
            self.take("mark", "*")
            if self.rest[-1].kind != "iri" or self.rest[-2].key == "," or self.rest[-1].value.startswith(m.OWL):
                raise _NotPlain
        return iri

    def term(self) -> Variable | Node:
        if self.rest[-1].kind == "variable":
            return Variable(self.take("variable"))
        if self.rest[-1].kind != "string":
            return self.take("iri")
        return m.Literal(self.take("string"))
