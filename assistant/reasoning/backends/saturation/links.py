"""What crosses a link: from the atoms at one end, those that follow at the other.

`A ⊑ ∀R.B` and `∃R⁻.A ⊑ B` both send B along every path that implies R. On its way it is a *message*: an atom that
pairs B with a state of R's automaton.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from assistant.reasoning.backends.saturation.roles import Moves, RoleBox
from assistant.reasoning.backends.saturation.rules import Rules


class Label:
    """The roles of a link, with all that are above them."""

    __slots__ = ("always", "clashes", "crossing", "inert", "inverse", "roles", "steps")
    inverse: Label

    def __init__(self, roles: frozenset[int]) -> None:
        self.roles = roles
        self.clashes = False
        self.always: frozenset[int] = frozenset()
        """What the far end has in any case."""
        self.crossing: dict[int, tuple[int, ...]] = {}
        self.inert: set[int] = set()
        """Atoms that are known to send nothing over it."""
        self.steps: dict[Moves, tuple[bool, Moves]] = {}


class Demand(NamedTuple):
    """So many successors are needed."""

    label: Label
    fillers: frozenset[int]
    least: int


class Links:
    """For one property hierarchy, with its domains and ranges."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.box = box = RoleBox(rules.inclusions)
        restricted = {*rules.selves, *(role for pair in rules.disjoint_roles for role in pair)}
        self.faithful = box.regular and box.composite.isdisjoint(restricted)
        self.senders: set[int] = set(rules.universals)
        self.alphabet: set[int] = set()
        """The roles over which some atom sends something. Without inverses, none leads to a successor."""
        self.messages: dict[int, tuple[Moves, int]] = {}
        self.demands: dict[int, Demand] = {}
        self.demanding: set[int] = set(rules.existentials)
        self._labels: dict[frozenset[int], Label] = {}
        self._states: dict[Moves, Moves] = {}
        self._atoms: dict[tuple[Moves, int] | Demand, int] = {}
        self._everywhere: dict[int, Moves] = {}
        for role, atom in sorted(rules.everywhere):
            self._everywhere[atom] = self._everywhere.get(atom, frozenset()) | box.start(role)
        self._listen(self.senders)
        self._seen = len(rules.universals), len(rules.existentials)

    def refresh(self, grown: Iterable[int]) -> None:
        """Take in the rules' new atoms, and what older ones now send."""
        rules = self.rules
        self.senders.update(new := _newest(rules.universals, self._seen[0]))
        self._listen([*new, *self.senders.intersection(grown)])
        self.demanding.update(_newest(rules.existentials, self._seen[1]))
        self._seen = len(rules.universals), len(rules.existentials)
        for atom in self.senders.intersection(grown):
            for label in self._labels.values():
                label.crossing.pop(atom, None)
                label.inert.discard(atom)

    def _listen(self, atoms: Iterable[int]) -> None:
        roles = {role for atom in atoms for role, _ in self.rules.universals.get(atom, ())}
        self.alphabet.update(first for role in roles for first, _ in self.box.start(role))

    def label(self, roles: Iterable[int]) -> Label:
        closed = self.box.closure(roles)
        if closed not in self._labels:
            label = self._labels[closed] = Label(closed)
            label.inverse = self.label(role ^ 1 for role in closed)
            label.clashes = any({a, b} <= closed or {a ^ 1, b ^ 1} <= closed for a, b in self.rules.disjoint_roles)
            sent = (self._send(moves, atom, label) for atom, moves in self._everywhere.items())
            label.always = frozenset().union(*sent)
        return self._labels[closed]

    def demand(self, atom: int) -> Demand:
        if (demand := self.demands.get(atom)) is None:
            role, filler, least = self.rules.existentials[atom]
            demand = self.demands[atom] = Demand(self.label([role]), frozenset([filler]), least)
        return demand

    def merged(self, demand: Demand) -> int:
        """The atom of a demand that stands for several."""
        if demand not in self._atoms:
            atom = self._atoms[demand] = self.rules.fresh()
            self.demands[atom] = demand
            self.demanding.add(atom)
        return self._atoms[demand]

    def across(self, senders: set[int], label: Label) -> set[int]:
        """What these atoms give the far end."""
        found: set[int] = set()
        crossing = label.crossing
        for atom in senders - label.inert:
            if (sent := crossing.get(atom)) is None:
                sent = self._cross(atom, label)
            found.update(sent)
        return found

    def _cross(self, atom: int, label: Label) -> tuple[int, ...]:
        if message := self.messages.get(atom):
            sent = self._send(*message, label)
        else:
            starts = ((self.box.start(role), target) for role, target in self.rules.universals[atom])
            sent = tuple(result for moves, target in starts for result in self._send(moves, target, label))
        if sent:
            label.crossing[atom] = sent
        else:
            label.inert.add(atom)
        return sent

    def _send(self, moves: Moves, target: int, label: Label) -> tuple[int, ...]:
        if moves not in label.steps:
            step = self.box.step(moves, label.roles)
            self.alphabet.update(first for first, _ in step.moves)
            label.steps[moves] = step.accepts, self._states.setdefault(step.moves, step.moves)
        accepts, onward = label.steps[moves]
        if onward and target in self._everywhere:
            onward -= self._everywhere[target]  # Those paths start from every thing anyway.
        if not onward:
            return (target,) * accepts
        if (message := self._atoms.get((onward, target))) is None:
            message = self._atoms[onward, target] = self.rules.fresh()
            self.messages[message] = onward, target
            self.senders.add(message)
        return (message, target) if accepts else (message,)


def _newest(table: dict[int, Any], seen: int) -> list[int]:
    return list(islice(reversed(table), len(table) - seen))
