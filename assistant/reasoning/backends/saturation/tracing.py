"""Following an atom back through its causes, to the rules and the guesses that it rests on."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice

from assistant.reasoning.backends.saturation.context import Context, Inference, Neighbour
from assistant.reasoning.backends.saturation.links import Label, Links
from assistant.reasoning.backends.saturation.rules import BOTTOM, OPEN, NormalForm


@dataclass
class Derivation:
    told: set[tuple[int, int]] = field(default_factory=set)
    arrived: set[int] = field(default_factory=set)
    """Atoms that came, or were on their way, over some link."""
    roles: set[int] = field(default_factory=set)
    """Those of the links that it used."""
    individuals: set[int] = field(default_factory=set)
    guesses: list[tuple[Context, int, int]] = field(default_factory=list)
    """Each a context, a disjunction and the option that was picked, those nearest to the atom first."""

    def may_use(self, form: NormalForm) -> bool:
        return (
            not self.told.isdisjoint(form.told)
            or any(rule.atom in self.arrived for rule in form.everywhere)
            or any({edge.subject, edge.value} <= self.individuals for edge in form.edges)
            or any(self.roles.issuperset(path) for path, _ in form.inclusions)
            or any(self.roles.issuperset(pair) for pair in form.disjoint_roles)
        )


def trace(links: Links, start: Context, goal: int) -> Derivation:
    return _Tracer(links).run(start, goal)


class _Tracer:
    def __init__(self, links: Links) -> None:
        self.links = links
        self.found = Derivation()
        self._pending: list[tuple[Context, int]] = []
        self._needed: dict[Context, set[int]] = defaultdict(set)
        self._entered: dict[Context, set[tuple[Context, Label]]] = defaultdict(set)

    def run(self, start: Context, goal: int) -> Derivation:
        self._need(start, goal)
        for context, atom in self._pending:
            self._follow(context, atom)
        self.found.roles = self._implied(self.found.roles)
        return self.found

    def _need(self, context: Context, *atoms: int) -> None:
        for atom in atoms:
            if atom not in self._needed[context] and atom in context.atoms:
                self._needed[context].add(atom)
                self._pending.append((context, atom))

    def _follow(self, context: Context, atom: int) -> None:
        rules, cause = self.links.rules, context.atoms[atom]
        if context.edges is not None:
            self.found.individuals.add(max(context.core))
        if atom in self.links.demanding:
            self.found.roles |= self.links.demand(atom).label.roles
        if atom in rules.loops:
            self.found.roles.add(rules.loops[atom])
        if cause is None:
            for predecessor, label in list(self._entered[context]):
                self._crossed(predecessor, label, atom)
        elif isinstance(cause, Inference):
            if cause.chosen:
                self.found.guesses.append((context, cause.atoms[0], atom))
            self._need(context, *cause.atoms)
            for neighbour in cause.neighbours:
                self._visit(context, neighbour, atom)
        elif atom in rules.conjuncts:
            self._need(context, *rules.conjuncts[atom])
        else:
            self.found.told.add((cause, atom))
            self._need(context, cause)

    def _visit(self, context: Context, neighbour: Neighbour, atom: int) -> None:
        other, label, atoms = neighbour
        self.found.roles |= label.roles
        if other.edges is not None:
            self.found.individuals.add(max(other.core))
        else:
            self._entered[other].add((context, label.inverse))
            for given in sorted(other.core & self._needed[other]):
                self._crossed(context, label.inverse, given)
        if atoms is None:
            self._need(other, *[atom] * (atom in (BOTTOM, OPEN)))
            self._crossed(other, label, atom)
        else:
            self._need(other, *atoms)

    def _crossed(self, source: Context, label: Label, atom: int) -> None:
        message = self.links.messages.get(atom)
        self.found.arrived.add(message[1] if message else atom)
        if atom not in label.always:
            senders = (other for other in source.atoms if other in self.links.senders)
            self._need(source, *islice((s for s in senders if atom in self.links.across({s}, label)), 1))

    def _implied(self, roles: set[int]) -> set[int]:
        """With their inverses, and with the roles that chains of them imply."""
        found = {side for role in self.links.box.closure(roles) for side in (role, role ^ 1)}
        while new := {role for path, role in self.links.rules.inclusions if found.issuperset(path)} - found:
            found |= {side for role in new for side in (role, role ^ 1)}
        return found
