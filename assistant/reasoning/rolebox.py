"""The hierarchy of object properties with its chains: which properties are simple, and which chains are regular."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Set
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from assistant.owl import model as m
from assistant.reasoning.graphs import reachable

STRUCTURE = (
    m.SubObjectPropertyOf,
    m.EquivalentObjectProperties,
    m.InverseObjectProperties,
    m.SymmetricObjectProperty,
    m.TransitiveObjectProperty,
)
TOP = (m.TOP_ROLE, m.inverse(m.TOP_ROLE))


class Inclusion(NamedTuple):
    """Whatever the path links, the role links too."""

    path: tuple[m.Role, ...]
    role: m.Role

    def mirrored(self) -> Inclusion:
        return Inclusion(tuple(map(m.inverse, reversed(self.path))), m.inverse(self.role))


def role_inclusions(axiom: m.LogicalAxiom) -> list[Inclusion]:
    """What the axiom says of the hierarchy, less what is true anyway."""
    found = []
    match axiom:
        case m.SubObjectPropertyOf(sub, sup):
            found = [Inclusion(sub.roles if isinstance(sub, m.ObjectPropertyChain) else (sub,), sup)]
        case m.TransitiveObjectProperty(role):
            found = [Inclusion((role, role), role)]
        case m.SymmetricObjectProperty(role):
            found = [Inclusion((role,), m.inverse(role))]
        case m.EquivalentObjectProperties(roles):
            found = [Inclusion((a,), b) for a, b in permutations(roles, 2)]
        case m.InverseObjectProperties(roles):
            found = [Inclusion((a,), m.inverse(b)) for a, b in permutations(roles, 2)]
    return [inclusion for inclusion in found if inclusion.role not in TOP]


class RoleBox:
    def __init__(self, axioms: Iterable[m.LogicalAxiom]) -> None:
        self.chains: dict[m.LogicalAxiom, Inclusion] = {}
        """Transitivity is among them."""
        self.parents: dict[m.Role, set[m.Role]] = defaultdict(set)
        self._above: dict[m.Role, set[m.Role]] = {}
        self._leaders: dict[m.Role, m.Role] = {}
        for axiom in axioms:
            for inclusion in role_inclusions(axiom):
                if len(inclusion.path) > 1:
                    self.chains[axiom] = inclusion
                else:
                    for path, role in (inclusion, inclusion.mirrored()):
                        self.parents[path[0]].add(role)

    def above(self, role: m.Role) -> set[m.Role]:
        """The role itself is among them."""
        if role not in self._above:
            self._above[role] = reachable([role], self.parents)
        return self._above[role]

    def leader(self, role: m.Role) -> m.Role:
        """The one role that stands for all that are equivalent to this one."""
        if role not in self._leaders:
            self._leaders[role] = min(other for other in self.above(role) if role in self.above(other))
        return self._leaders[role]

    def not_simple(self, without: Set[m.LogicalAxiom] = frozenset()) -> set[m.ObjectProperty]:
        composite = (chain.role for axiom, chain in self.chains.items() if axiom not in without)
        return set(map(m.property_of, reachable((m.TOP_ROLE, *composite), self.parents)))

    def inner(self, chain: Inclusion) -> tuple[m.Role, ...]:
        """The links of a chain that must come strictly below its superproperty."""
        path, role = tuple(map(self.leader, chain.path)), self.leader(chain.role)
        if path == (role, role):
            return ()
        return path[1:] if path[0] == role else path[:-1] if path[-1] == role else path

    @cached_property
    def irregular(self) -> frozenset[m.LogicalAxiom]:
        """Chains without which the rest is regular (OWL 2, section 11.2), equivalent properties counting as one."""
        higher: dict[m.ObjectProperty, set[m.ObjectProperty]] = defaultdict(set)
        for role, parents in self.parents.items():
            higher[m.property_of(role)].update(map(m.property_of, parents))
        found = set()
        for axiom, chain in sorted(self.chains.items()):
            lower, upper = set(map(m.property_of, self.inner(chain))), m.property_of(chain.role)
            if lower and lower & reachable([upper], higher):
                found.add(axiom)
            else:
                for link in lower:
                    higher[link].add(upper)
        return frozenset(found)
