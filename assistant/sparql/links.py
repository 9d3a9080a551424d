"""Which named individuals are entailed to be linked by a property, or to be the same.

Where only the property hierarchy and transitivity can add a link, the stated links are closed under those.
Otherwise the reasoner is asked about membership: b is a value of a if marking all of a's values marks b.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from assistant.lattice.knowledge import Knowledge
from assistant.lattice.transformation import role_inclusions, some
from assistant.owl import model as m
from assistant.reasoning.graphs import reachable
from assistant.reasoning.refutation import PRIVATE

Link = tuple[m.Individual, m.Individual]

_EQUATING = (
    m.SameIndividual,
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.HasKey,
    m.ObjectMinCardinality,  # Negated, it is a maximum.
    m.ObjectMaxCardinality,
    m.ObjectExactCardinality,
    m.ObjectOneOf,
    m.ObjectHasValue,
)
_LOOPING = (m.ReflexiveObjectProperty, m.ObjectHasSelf)


class Links:
    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._kinds: set[type[m.Term]] = set()
        self._told: dict[m.Role, set[Link]] = defaultdict(set)
        self._narrower: dict[m.Role, set[m.Role]] = defaultdict(set)
        self._transitive: set[m.Role] = set()
        self._chained: set[m.Role] = set()
        for axiom in knowledge.theory:
            self._take(axiom)

    def _take(self, axiom: m.LogicalAxiom) -> None:
        self._kinds.update(map(type, axiom.walk()))
        if m.TOP_ROLE in axiom.signature and not (isinstance(axiom, m.SubObjectPropertyOf) and axiom.sup == m.TOP_ROLE):
            self._kinds.add(m.ReflexiveObjectProperty)
        match axiom:
            case m.ObjectPropertyAssertion(role, subject, value):
                self._told[role].add((subject, value))
                self._told[m.inverse(role)].add((value, subject))
            case m.TransitiveObjectProperty(role):
                self._transitive |= {role, m.inverse(role)}
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(), role):
                self._chained |= {role, m.inverse(role)}
        for narrow, wide in role_inclusions(axiom):
            self._narrower[wide].add(narrow)

    @cached_property
    def same(self) -> dict[m.Individual, list[m.Individual]]:
        """Each individual that has other names, with those."""
        if self._kinds.isdisjoint(_EQUATING):
            return {}
        # Two rows differ in some binary digit. So whatever has a second name gets both marks for that digit.
        everyone = self._knowledge.individuals
        digits = range(len(everyone).bit_length())
        halves = [[x for row, x in enumerate(everyone) if row >> d & 1 == bit] for d in digits for bit in (0, 1)]
        marked = self._marked([(half, None) for half in halves])
        suspects = sorted(frozenset().union(*(marked[2 * d] & marked[2 * d + 1] for d in digits)))
        found = zip(suspects, self._marked([([suspect], None) for suspect in suspects]), strict=True)
        return {individual: sorted(names - {individual}) for individual, names in found if len(names) > 1}

    def of(self, roles: Sequence[m.ObjectProperty]) -> Iterator[tuple[m.ObjectProperty, m.Individual, m.Individual]]:
        knowledge = self._knowledge
        hard = [role for role in roles if not self._closure_suffices(role)]
        for role in roles:
            if role not in hard:
                yield from ((role, *link) for link in self._closure(role))
        extents = knowledge.extents([some(role) for role in hard])
        starts = [(r, x) for r, extent in zip(hard, extents, strict=True) for x in knowledge.individuals_in(extent)]
        for (role, subject), values in zip(starts, self._marked([([x], r) for r, x in starts]), strict=True):
            yield from ((role, subject, value) for value in values)

    def _below(self, role: m.Role) -> set[m.Role]:
        return reachable([role], self._narrower)

    def _closure_suffices(self, role: m.Role) -> bool:
        """No two names can meet, and no path can lead through something unnamed and come back."""
        below = self._below(role)
        two_way = any(m.inverse(r) in self._below(t) for t in below & self._transitive for r in self._below(t))
        return self._kinds.isdisjoint((*_EQUATING, *_LOOPING)) and not below & self._chained and not two_way

    def _closure(self, role: m.Role) -> set[Link]:
        links = set().union(*(self._told[narrow] for narrow in self._below(role)))
        for transitive in self._below(role) & self._transitive:
            steps: dict[m.Individual, set[m.Individual]] = defaultdict(set)
            for narrow in self._below(transitive):
                for subject, value in self._told[narrow]:
                    steps[subject].add(value)
            links |= {(start, end) for start in steps for end in reachable(steps[start], steps)}
        return links

    def _marked(self, marks: Sequence[tuple[Sequence[m.Individual], m.Role | None]]) -> list[frozenset[m.Individual]]:
        """Put a new class on some individuals, or on all their values for a property: who must then be in it?"""
        knowledge = self._knowledge
        classes = [m.Class(f"{PRIVATE}marked{number}") for number in range(len(marks))]
        told = {
            m.ClassAssertion(cls if role is None else m.ObjectAllValuesFrom(role, cls), individual)
            for cls, (individuals, role) in zip(classes, marks, strict=True)
            for individual in individuals
        }
        if told:
            knowledge.reasoner.pulse("Finding how the individuals are linked")
        return [
            has for has, _ in knowledge.reasoner.memberships(knowledge.theory | told, classes, knowledge.individuals)
        ]
