"""Theories: sets of axioms, among them a large one with a few amendments that is never copied."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from itertools import chain, filterfalse
from typing import Any

from assistant.owl import model as m

Axioms = frozenset[m.LogicalAxiom]


class Amended(Set[m.LogicalAxiom]):
    """An ontology with some axioms added and some removed. Its set operations cost only as much as those."""

    __slots__ = ("_hashed", "added", "base", "removed")

    def __init__(self, base: Axioms, added: Axioms = frozenset(), removed: Axioms = frozenset()) -> None:
        """None of `added` is in the base, and all of `removed` are."""
        self.base = base
        self.added = added
        self.removed = removed
        self._hashed = hash((id(base), added, removed))

    @classmethod
    def _from_iterable(cls, axioms: Iterable[Any]) -> frozenset[Any]:
        return frozenset(axioms)

    def __contains__(self, axiom: object) -> bool:
        return axiom not in self.removed if axiom in self.base else axiom in self.added

    def __iter__(self) -> Iterator[m.LogicalAxiom]:
        return chain(filterfalse(self.removed.__contains__, self.base) if self.removed else self.base, self.added)

    def __len__(self) -> int:
        return len(self.base) + len(self.added) - len(self.removed)

    def __hash__(self) -> int:
        """As a key it finds only amendments of the same base, which is all that a cache needs."""
        return self._hashed

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Amended) and other.base is self.base:
            return (self.added, self.removed) == (other.added, other.removed)
        return super().__eq__(other)

    def union(self, *others: Iterable[m.LogicalAxiom]) -> Amended:
        more = frozenset().union(*(self._beyond_base(other) for other in others))
        return self._with(self.added | (more - self.base), self.removed - more)

    def difference(self, *others: Iterable[object]) -> Amended:
        fewer = frozenset().union(*others)
        return self._with(self.added - fewer, self.removed | (self.base & fewer))

    def intersection(self, other: Iterable[object]) -> Theory:
        if isinstance(other, Amended) and other.base is self.base:
            return self._with(self.added & other.added, self.removed | other.removed)
        given = other if isinstance(other, set | frozenset) else frozenset(other)
        return (self.base & given) - self.removed | (self.added & given)

    def isdisjoint(self, other: Iterable[object]) -> bool:
        return not self.intersection(other)

    def __or__(self, other: Set[m.LogicalAxiom]) -> Amended:  # type: ignore[override]
        return self.union(other)

    def __ror__(self, other: Set[m.LogicalAxiom]) -> Amended:
        return self.union(other)

    def __and__(self, other: Set[object]) -> Theory:
        return self.intersection(other)

    def __rand__(self, other: Set[object]) -> Theory:
        return self.intersection(other)

    def __sub__(self, other: Set[object]) -> Theory:
        if isinstance(other, Amended) and other.base is self.base:
            return (self.added - other.added) | (other.removed - self.removed)
        return self.difference(other)

    def __rsub__(self, other: Set[m.LogicalAxiom]) -> Axioms:
        return frozenset(axiom for axiom in other if axiom not in self)

    def _beyond_base(self, other: Iterable[m.LogicalAxiom]) -> Iterable[m.LogicalAxiom]:
        if isinstance(other, Amended) and other.base is self.base:
            return other.added | (self.removed - other.removed)
        return other

    def _with(self, added: Axioms, removed: Axioms) -> Amended:
        unchanged = len(added) == len(self.added) and len(removed) == len(self.removed)
        return self if unchanged else Amended(self.base, added, removed)


Theory = Axioms | Amended


def differences(old: Theory, new: Theory) -> tuple[Theory, Theory]:
    """What is added, and what is removed."""
    return (new - old, old - new) if old else (new, old)


def is_plain(axiom: m.Term) -> bool:
    """A class below a class, or below "some" class. Most axioms of a large ontology are, and can take a short cut."""
    if type(axiom) is not m.SubClassOf or type(axiom.sub) is not m.Class or axiom.sub in (m.THING, m.NOTHING):
        return False
    sup = axiom.sup
    if type(sup) is m.ObjectSomeValuesFrom:
        role = sup.role
        return type(sup.filler) is m.Class and type(role) is m.ObjectProperty and role not in m.BUILT_IN_ROLES
    return type(sup) is m.Class and sup is not m.THING


class Newcomers:
    """For an index over all axioms met so far: those of a theory that it has yet to take in."""

    def __init__(self) -> None:
        self._bases: list[Axioms] = []
        self._others: set[m.LogicalAxiom] = set()

    def among(self, theory: Theory) -> Axioms:
        new_base = isinstance(theory, Amended) and not any(base is theory.base for base in self._bases)
        axioms = theory if isinstance(theory, frozenset) else theory.base | theory.added if new_base else theory.added
        new = axioms - self._others
        for base in self._bases:
            new -= base
        if isinstance(theory, Amended) and new_base:
            self._bases.append(theory.base)
            self._others |= theory.added
        else:
            self._others |= new
        return new
