"""`all disjoint` as it is stored. A correction can take single pairs out of it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import ClassVar, Self

from assistant.conversation.answers import (
    Answer,
    Attribute,
    Json,
    Question,
    Response,
    Spelling,
    Yes,
    decode_axiom,
    spelled,
)
from assistant.conversation.quoting import quote
from assistant.dialogues.exploration.answers import Stated, named
from assistant.owl import model as m


def _disjoint(attributes: Collection[Attribute]) -> m.DisjointClasses:
    return m.DisjointClasses(tuple(attribute.expression for attribute in attributes))


@dataclass(frozen=True)
class Disjointness(Question):
    key = "disjointness"
    shape: ClassVar = {"attributes": [str], "released": [str]}

    attributes: tuple[Attribute, ...]
    released: frozenset[m.LogicalAxiom] = frozenset()
    """The pairs that corrections have taken out."""

    @property
    def axiom(self) -> m.LogicalAxiom:
        return _disjoint(self.attributes)

    @cached_property
    def axioms(self) -> tuple[m.LogicalAxiom, ...]:
        return tuple(pair for pair in map(_disjoint, combinations(self.attributes, 2)) if pair not in self.released)

    def without(self, axioms: Collection[m.LogicalAxiom]) -> Question | None:
        left = replace(self, released=self.released.union(axioms))
        return left if left.axioms and set(axioms).issubset(self.axioms) else None

    def fields(self) -> Json:
        return {"attributes": spelled(self.attributes), "released": sorted(map(str, self.released))}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        return cls(named(fields["attributes"], attributes), frozenset(map(decode_axiom, fields["released"])))


@dataclass(frozen=True)
class AllDisjoint(Response):
    """It holds its attributes, and so can take the place of the answer to any question."""

    key, verdict = "all disjoint", "approved"
    shape: ClassVar = {"attributes": [str], "except": [[str]]}

    attributes: tuple[Attribute, ...]
    exceptions: tuple[tuple[Attribute, ...], ...] = ()
    """Groups whose members may overlap. One that is a group by itself is left out altogether."""

    @cached_property
    def pairs(self) -> list[tuple[Attribute, Attribute]]:
        kept = [attribute for attribute in self.attributes if (attribute,) not in self.exceptions]
        return [pair for pair in combinations(kept, 2) if not any({*pair} <= {*group} for group in self.exceptions)]

    def asserted(self, question: Question) -> tuple[m.LogicalAxiom, ...]:
        """Few axioms that cover the pairs: each starts from one that is left, and takes in all that it can."""
        pairs = self._left(question)
        disjoint = {*pairs, *((second, first) for first, second in pairs)}
        axioms, covered = [], set[tuple[Attribute, Attribute]]()
        for pair in pairs:
            if pair not in covered:
                group = list(pair)
                for attribute in self.attributes:
                    if all((attribute, other) in disjoint for other in group):
                        group.append(attribute)
                covered.update((first, second) for first in group for second in group)
                axioms.append(_disjoint(group))
        return tuple(axioms)

    def parts(self, answer: Answer) -> tuple[Answer, ...]:
        if not isinstance(answer.question, Disjointness) or answer.question.attributes != self.attributes:
            return (answer,)
        return tuple(Answer(answer.number, Stated(_disjoint(pair)), Yes()) for pair in self._left(answer.question))

    def _left(self, question: Question) -> list[tuple[Attribute, Attribute]]:
        released = question.released if isinstance(question, Disjointness) else ()
        return [pair for pair in self.pairs if _disjoint(pair) not in released]

    def words(self, spell: Spelling = spelled) -> str:
        groups = (" and ".join(map(quote, spell(group))) for group in self.exceptions)
        return "all disjoint" + " except " * bool(self.exceptions) + "; ".join(groups)

    def fields(self) -> Json:
        return {"attributes": spelled(self.attributes), "except": list(map(spelled, self.exceptions))}

    @classmethod
    def decode(cls, fields: Json, attributes: Mapping[str, Attribute]) -> Self:
        groups = tuple(named(group, attributes) for group in fields["except"])
        return cls(named(fields["attributes"], attributes), groups)


@dataclass(frozen=True)
class MostlyDisjoint(AllDisjoint):
    key, verdict = "all disjoint except", "partly approved"
