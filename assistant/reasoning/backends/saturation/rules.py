"""A theory in normal form. An atom is a number that stands for a class expression.

What an atom means is defined once, and holds in any theory. Only the rules that an axiom states can be withdrawn.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, TypeVar

from assistant.owl import model as m
from assistant.reasoning.backends.saturation.roles import Inclusion

K = TypeVar("K")

BOTTOM, TOP, OPEN, NAMED, HAS_DATA = range(5)
"""A thing with OPEN is subject to something beyond the calculus, so that what is derived for it may not be all."""


class Existential(NamedTuple):
    role: int
    filler: int
    least: int


class Limit(NamedTuple):
    most: int
    role: int
    filler: int
    exact: bool
    """If not, `filler` is wider than the class that is counted."""


class Disjunction(NamedTuple):
    satisfied_by: tuple[int, ...]
    options: tuple[int, ...]
    """Those that can be chosen for an unnamed thing."""


class DataDemand(NamedTuple):
    """There is a value. `role` is the atom for having any."""

    role: int
    datatype: str


class DataBound(NamedTuple):
    """All values are of the datatype, or there are at most so many."""

    role: int
    datatype: str | None = None
    most: int | None = None


class Everywhere(NamedTuple):
    """Whatever the role leads to has the atom, as by a range."""

    role: int
    atom: int


class Edge(NamedTuple):
    subject: int
    role: int
    value: int


@dataclass
class NormalForm:
    """What one axiom states."""

    told: list[tuple[int, int]] = field(default_factory=list)
    everywhere: list[Everywhere] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    inclusions: list[Inclusion] = field(default_factory=list)
    disjoint_roles: list[tuple[int, int]] = field(default_factory=list)
    ignored: bool = False
    """The axiom is beyond the calculus, and no atom shows where that matters."""


@dataclass
class Changes:
    """What has happened to the rules since the consequences were last brought up to date."""

    grown: set[int] = field(default_factory=set)
    """Atoms that have new consequences."""
    withdrawn: set[tuple[int, int]] = field(default_factory=set)
    relinked: set[int] = field(default_factory=set)
    """Individuals that have gained or lost an edge."""
    everything: bool = False


class Rules:
    def __init__(self) -> None:
        self._numbers = count(HAS_DATA + 1)
        self._interned: dict[Hashable, int] = {}
        self._roles: dict[m.ObjectProperty, int] = {}
        self.atom_of: dict[m.Term, int] = {m.NOTHING: BOTTOM, m.THING: TOP}
        self.classes: dict[int, m.Class] = {}
        self.leaves: set[int] = set()
        """Classes that no rule has ever led to. A thing has one only by being given it."""
        self.individuals: list[int] = []
        self.told: dict[int, list[int]] = defaultdict(list)
        self.joint: dict[int, dict[int, int]] = defaultdict(dict)
        """For two atoms, either way round, their conjunction."""
        self.conjuncts: dict[int, tuple[int, int]] = {}
        self.universals: dict[int, list[tuple[int, int]]] = defaultdict(list)
        """For an atom: roles, each with an atom that whatever it leads to then has."""
        self.existentials: dict[int, Existential] = {}
        self.loops: dict[int, int] = {}
        self.selves: dict[int, int] = {}
        """For a role, the atom of whatever it leads back to itself."""
        self.limits: dict[int, Limit] = {}
        self.disjunctions: dict[int, Disjunction] = {}
        self.data_roles: set[int] = set()
        self.data_demands: dict[int, DataDemand] = {}
        self.data_bounds: dict[int, DataBound] = {}
        self.everywhere: Counter[Everywhere] = Counter()
        self.edges: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
        """For an individual, its roles with their values. An edge stands at both its ends."""
        self.inclusions: Counter[Inclusion] = Counter()
        self.disjoint_roles: Counter[tuple[int, int]] = Counter()
        self.ignored = 0
        self._changes = Changes()
        self._known_below = 0

    def fresh(self) -> int:
        return next(self._numbers)

    def intern(self, key: Hashable) -> tuple[int, bool]:
        """An atom, and whether it is new."""
        if (atom := self._interned.get(key)) is not None:
            return atom, False
        atom = self._interned[key] = next(self._numbers)
        return atom, True

    def named(self, cls: m.Class) -> int:
        if (atom := self.atom_of.get(cls)) is None:
            atom = self.atom_of[cls] = next(self._numbers)
            self.classes[atom] = cls
            self.leaves.add(atom)
        return atom

    def individual(self, individual: m.Individual) -> int:
        if (atom := self.atom_of.get(individual)) is None:
            atom = self.atom_of[individual] = next(self._numbers)
            self.individuals.append(atom)
        return atom

    def role(self, role: m.Role) -> int:
        return self._roles.setdefault(m.property_of(role), 2 * len(self._roles)) | isinstance(role, m.ObjectInverseOf)

    def conjunction(self, atoms: Iterable[int]) -> int:
        first, *others = sorted(set(atoms) - {TOP}) or [TOP]
        for other in others:
            if (both := self.joint[first].get(other)) is None:
                both = self.joint[first][other] = self.joint[other][first] = next(self._numbers)
                self.conjuncts[both] = first, other
                self._grow(max(first, other))
            first = both
        return first

    def imply(self, atom: int, consequence: int) -> None:
        self.told[atom].append(consequence)
        if atom < self._known_below:
            self._changes.grown.add(atom)

    def restrict(self, atom: int, role: int, consequence: int) -> None:
        if atom == TOP:
            self.everywhere[Everywhere(role, consequence)] += 1
            self._changes.everything = True
        else:
            self.universals[atom].append((role, consequence))
            self._grow(atom)

    def watch_loops(self, role: int, atom: int) -> None:
        self.selves[role] = atom
        self._changes.everything = True

    def add(self, form: NormalForm) -> None:
        for atom, consequence in form.told:
            self.imply(atom, consequence)
        self._count(form, 1)

    def remove(self, form: NormalForm) -> None:
        for atom, consequence in form.told:
            self.told[atom].remove(consequence)
            if consequence not in self.told[atom]:
                self._changes.withdrawn.add((atom, consequence))
        self._count(form, -1)

    def begin_changes(self) -> Changes:
        """The record of what happens from now on."""
        self._changes, self._known_below = Changes(), next(self._numbers)
        return self._changes

    def _grow(self, atom: int) -> None:
        """An atom that is newer than the consequences is in none of them."""
        if atom < self._known_below:
            self._changes.grown.add(atom)

    def _count(self, form: NormalForm, sign: int) -> None:
        self.ignored += sign * form.ignored
        for subject, role, value in form.edges:
            _tally(self.edges[subject], (role, value), sign)
            _tally(self.edges[value], (role ^ 1, subject), sign)
            self._changes.relinked.update((subject, value))
        for rule in form.everywhere:
            self._changes.everything |= _tally(self.everywhere, rule, sign)
        for inclusion in form.inclusions:
            self._changes.everything |= _tally(self.inclusions, inclusion, sign)
        for pair in form.disjoint_roles:
            self._changes.everything |= _tally(self.disjoint_roles, pair, sign)


def _tally(counts: Counter[K], key: K, sign: int) -> bool:
    """Whether the key has come or gone."""
    counts[key] += sign
    if not counts[key]:
        del counts[key]
    return counts[key] == (sign > 0)
