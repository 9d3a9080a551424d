"""Saturating contexts, and keeping them up to date as the rules change.

What is derived holds in every model. If it has neither BOTTOM nor OPEN, the contexts form a model: nothing else holds.
With `guessing`, one case of each disjunction is picked: nothing derived is then certain, but a model is still a model.
"""

from __future__ import annotations

import contextlib
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from assistant.reasoning.backends.saturation import data
from assistant.reasoning.backends.saturation.context import NOTHING, Context, Inference, Neighbour
from assistant.reasoning.backends.saturation.counting import Counting
from assistant.reasoning.backends.saturation.holders import Holders
from assistant.reasoning.backends.saturation.links import Label, Links
from assistant.reasoning.backends.saturation.rules import BOTTOM, NAMED, OPEN, TOP, Changes

FAULTS = frozenset((BOTTOM, OPEN))
REFINED_CONTEXTS = 60_000
"""Inverses can ask for a context for every path. Past so many, a successor is told no more than its range."""
PULSE_EVERY = 500


class Engine:
    def __init__(self, links: Links, pulse: Callable[[], None], *, guessing: bool = False) -> None:
        self.links = links
        self.rules = links.rules
        self.guessing = guessing
        self.picks: dict[tuple[frozenset[int], int], int] = {}
        """For a core and a disjunction, the place of the option to pick."""
        self.usual_picks: dict[int, int] = {}
        self.contexts: dict[frozenset[int], Context] = {}
        self.individuals: dict[int, Context] = {}
        self._pulse = pulse
        self._counting = Counting(links, guessing)
        self._stack: list[Context] = []
        self._with_leaf: dict[int, set[frozenset[int]]] = defaultdict(set)
        self._index = Holders(self.rules.fresh)
        self._refined = 0
        self._trail: dict[Context, tuple[Any, ...]] | None = None

    def saturated(self, core: frozenset[int]) -> Context:
        context = self._context(core)
        self._run()
        return context

    def saturate_individuals(self) -> None:
        if len(self.individuals) < len(self.rules.individuals):
            new = [atom for atom in self.rules.individuals if atom not in self.individuals]
            for atom in new:
                self.individuals[atom] = Context(frozenset((atom, NAMED)), dict.fromkeys((TOP, NAMED, atom)))
            for atom in new:
                self._connect(atom)
        self._run()

    @contextlib.contextmanager
    def supposing(self, facts: Mapping[int, Iterable[int]]) -> Iterator[Collection[Context]]:
        """The individuals that change if they have these atoms too. Afterwards they are as they were."""
        self.saturate_individuals()
        trail = self._trail = {}
        try:
            for individual, atoms in facts.items():
                self._tell(self.individuals[individual], atoms, None)
            self._run()
            yield trail.keys()
        finally:
            self._trail = None
            for context, snapshot in trail.items():
                context.restore(snapshot)

    def update(self, changes: Changes) -> None:
        """A withdrawal drops the contexts that used it, to be derived again on demand. An addition adds to them."""
        gone = changes.withdrawn
        users = [c for c in self._holders({atom for atom, _ in gone}) if _used(c, gone)] if gone else []
        self.drop([*users, *(self.individuals[atom] for atom in changes.relinked if atom in self.individuals)])
        for context in self._holders(changes.grown) if changes.grown else ():
            context.todo += context.atoms.keys() & changes.grown
            context.announced, context.sent = 0, None
            self._queue(context)

    def drop(self, contexts: Iterable[Context]) -> None:
        """With all that have drawn on them."""
        pending, dropped = list(contexts), set()
        while pending:
            if (context := pending.pop()) in dropped:
                continue
            dropped.add(context)
            pending += [*(context.predecessors or ()), *(context.edges or ())]
            context.queued = True  # For ever, so that no earlier successor wakes it.
            if context.edges is not None and self.individuals.get(max(context.core)) is context:
                del self.individuals[max(context.core)]
            elif self.contexts.get(context.core) is context:
                del self.contexts[context.core]
                self._refined -= len(context.core) > 1
        for context in dropped:
            for successor in context.successors.values():
                if successor.predecessors:
                    successor.predecessors.pop(context, None)
        self._stack[:] = [context for context in self._stack if context not in dropped]

    def _holders(self, atoms: set[int]) -> list[Context]:
        if atoms <= self.rules.leaves:
            cores = {core for atom in atoms for core in (frozenset([atom]), *self._with_leaf.get(atom, ()))}
            return [self.contexts[core] for core in cores if core in self.contexts]
        found = self._index.of(atoms, lambda: chain(self.contexts.values(), self.individuals.values()))
        self._index.recent.update(dict.fromkeys(self._stack))
        return [c for c in found if self.contexts.get(c.core) is c or self.individuals.get(max(c.core)) is c]

    def _context(self, core: frozenset[int]) -> Context:
        if (context := self.contexts.get(core)) is None:
            context = self.contexts[core] = Context(core, dict.fromkeys((TOP, *core)))
            self._queue(context)
            if len(core) > 1:
                self._refined += 1
                for leaf in core & self.rules.leaves:
                    self._with_leaf[leaf].add(core)
        return context

    def _connect(self, atom: int) -> None:
        roles: dict[int, list[int]] = defaultdict(list)
        for role, value in self.rules.edges.get(atom, ()):
            roles[value].append(role)
        context = self.individuals[atom]
        context.edges = {self.individuals[value]: self.links.label(found) for value, found in roles.items()}
        self._queue(context)

    def _queue(self, context: Context) -> None:
        if not context.queued:
            context.queued = True
            self._index.recent[context] = None
            self._stack.append(context)

    def _tell(self, individual: Context, atoms: Iterable[int], cause: Inference | None) -> None:
        if self._trail is not None and individual not in self._trail:
            self._trail[individual] = individual.snapshot()
        individual.derive(atoms, cause)
        self._queue(individual)

    def _run(self) -> None:
        stack, steps = self._stack, 0
        while stack:
            if not (steps := steps + 1) % PULSE_EVERY:
                self._pulse()
            depth = len(stack)
            context = stack[-1]
            if self._advance(context):
                del stack[depth - 1]
                context.queued = False
                self._announce(context)

    def _advance(self, context: Context) -> bool:
        """False if new successors have to be saturated first. They are then on the stack, above it."""
        if len(context.atoms) == 2 and not self.guessing and not self._inherit(context):
            return False
        atoms, rules = context.atoms, self.rules
        while True:
            self._close(context)
            if BOTTOM in atoms:
                return True
            loop = self._loop(context) if rules.loops or context.edges else None
            if context.todo:
                continue
            if not self._link(context):
                return False
            if not context.todo and rules.limits:
                self._counting.apply(context, loop)
            if not context.todo and rules.disjunctions:
                self._decide(context)
            bounds = atoms.keys() & rules.data_bounds.keys() if rules.data_bounds and not context.todo else None
            if bounds and (misfits := data.trouble(rules, atoms.keys() & rules.data_demands.keys(), bounds)):
                context.derive([OPEN], Inference(misfits))
            if not context.todo:
                return True

    def _inherit(self, context: Context) -> bool:
        """A class starts from a copy of what is known of a parent, which spares most of the work."""
        atom, classes, best = max(context.core), self.rules.classes, None
        for parent in self.rules.told.get(atom, ()):
            if parent in classes:
                if (known := self.contexts.get(core := frozenset((parent,)))) is None:
                    self._context(core)
                    return False
                if not known.todo and OPEN not in known.atoms and (best is None or len(known.atoms) > len(best.atoms)):
                    best = known
        if best and best is not context:
            context.atoms = best.atoms | {max(best.core): atom, atom: None}
            context.todo, context.merged = [atom], best.merged
            best.attach(context)
        return True

    def _close(self, context: Context) -> None:
        """Told consequences and conjunctions. Most of the time is spent here."""
        atoms, todo, told, joint = context.atoms, context.todo, self.rules.told.get, self.rules.joint.get
        if todo:
            context.sent = None
        for atom in todo:
            for consequence in told(atom, ()):
                if consequence not in atoms:
                    atoms[consequence] = atom
                    todo.append(consequence)
            if partners := joint(atom):
                for partner in partners.keys() & atoms.keys():
                    if (both := partners[partner]) not in atoms:
                        atoms[both] = atom
                        todo.append(both)
        todo.clear()

    def _link(self, context: Context) -> bool:
        """Find a successor for each existential restriction, and take what it sends back."""
        links, atoms, depth = self.links, context.atoms, len(self._stack)
        demands = atoms.keys() & links.demanding
        if not demands:
            return True
        successors, senders = {}, None
        for atom in demands - context.merged:
            label, fillers, _ = links.demand(atom)
            if label.clashes:
                context.derive([BOTTOM], Inference((atom,)))
                return True
            successor = self._context(fillers)
            if successor.todo:
                self._bring_forward(successor, depth)
            elif label.always or not label.roles.isdisjoint(links.alphabet):
                senders = atoms.keys() & links.senders if senders is None else senders
                successor = self._refine(context, atom, successor, links.across(senders, label) | label.always)
            successors[atom] = successor
        if len(self._stack) > depth:
            return False
        for atom, successor in successors.items():
            successor.attach(context, back := links.demands[atom].label.inverse)
            if new := self._sent(successor, back).difference(atoms):
                context.derive(new, Inference((atom,), (Neighbour(successor, back),)))
        context.successors = successors
        return True

    def _bring_forward(self, successor: Context, depth: int) -> None:
        """One that has not been started goes first, even if it is queued further down."""
        if successor not in self._stack[depth:]:
            self._stack.append(successor)

    def _refine(self, context: Context, demand: int, plain: Context, told: set[int]) -> Context:
        """The context of the filler with what this predecessor tells it, if that is anything new."""
        if not (new := told.difference(plain.atoms)):
            return plain
        if self.guessing:
            new = told  # What was guessed for the filler alone may not be guessed again.
        if self._refined > REFINED_CONTEXTS and plain.core | new not in self.contexts:
            context.derive([OPEN], Inference((demand,)))
            new &= self.links.demands[demand].label.always
        return self._context(plain.core | new)

    def _sent(self, context: Context, label: Label) -> set[int]:
        if context.sent is None:
            context.sent = {}
        if (sent := context.sent.get(label)) is None:
            sent = context.sent[label] = self.links.across(context.atoms.keys() & self.links.senders, label)
            sent |= label.always | (context.atoms.keys() & FAULTS if context.edges is None else frozenset())
        return sent

    def _loop(self, context: Context) -> Label | None:
        """A link from the thing to itself, which can be followed either way."""
        rules, causes = self.rules, tuple(context.atoms.keys() & self.rules.loops.keys())
        asserted = context.edges[context].roles if context.edges and context in context.edges else ()
        roles = [*asserted, *(rules.loops[atom] for atom in causes)]
        if not roles:
            return None
        label = self.links.label(side for role in roles for side in (role, role ^ 1))
        context.derive(self._sent(context, label), Inference(causes, (Neighbour(context, label),)))
        own = [rules.selves[role] for role in label.roles & rules.selves.keys()]
        context.derive([*own, *[BOTTOM] * label.clashes], Inference(causes))
        return label

    def _decide(self, context: Context) -> None:
        atoms, disjunctions = context.atoms, self.rules.disjunctions
        for atom in sorted(atoms.keys() & disjunctions.keys()):
            satisfied_by, options = disjunctions[atom]
            if not atoms.keys().isdisjoint(satisfied_by):
                continue
            if not self.guessing or not options:
                context.derive([OPEN], Inference((atom,)))
                return
            place = self.picks.get((context.core, atom), self.usual_picks.get(atom, 0))
            context.derive([options[place]], Inference((atom,), chosen=True))
            self._close(context)
            context.todo.append(TOP)  # What was picked may need successors.

    def _announce(self, context: Context) -> None:
        if context.announced == len(context.atoms):
            return
        context.announced = len(context.atoms)
        for predecessor, labels in (context.predecessors or NOTHING).items():
            if predecessor.queued or not self._concerns(context, predecessor, labels):
                continue
            if predecessor.edges is None:
                self._queue(predecessor)
            else:
                self._tell(predecessor, (), None)
        for neighbour, label in (context.edges or {}).items():
            if label.clashes:
                self._tell(context, [BOTTOM], Inference((), (Neighbour(neighbour, label.inverse, ()),)))
            if new := self._sent(context, label).difference(neighbour.atoms):
                self._tell(neighbour, new, Inference((), (Neighbour(context, label),)))

    def _concerns(self, grown: Context, predecessor: Context, labels: tuple[Label, ...]) -> bool:
        if labels and (grown.counted or predecessor.counted):
            return True
        return not all(predecessor.atoms.keys() >= self._sent(grown, label) for label in labels)


def _used(context: Context, rules: set[tuple[int, int]]) -> bool:
    return any(context.atoms.get(consequence) == atom for atom, consequence in rules)
