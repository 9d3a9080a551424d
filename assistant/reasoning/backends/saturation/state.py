"""One theory under saturation. It can be turned into another theory, and keeps what the difference leaves alone."""

from __future__ import annotations

import contextlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from assistant.owl import model as m
from assistant.reasoning.backend import Fact
from assistant.reasoning.backends.saturation.context import Context
from assistant.reasoning.backends.saturation.engine import Engine
from assistant.reasoning.backends.saturation.links import Links
from assistant.reasoning.backends.saturation.normalisation import Normaliser
from assistant.reasoning.backends.saturation.rules import BOTTOM, NAMED, OPEN, TOP, Rules
from assistant.reasoning.backends.saturation.search import find_model, is_model
from assistant.reasoning.theory import Theory, differences

THING = frozenset([TOP])


class Saturated:
    """Each verdict is True, False, or None for "I cannot tell". Without `search`, no model is looked for."""

    def __init__(self, pulse: Callable[[], None], search: bool) -> None:
        self.theory: Theory = frozenset()
        self.rules = Rules()
        self.normaliser = Normaliser(self.rules)
        self._pulse = pulse
        self._search = search
        self._consistent: list[bool | None] = []
        """The verdict, once there is one."""
        self._restart()

    def become(self, theory: Theory, order: Callable[[Theory], Iterable[m.LogicalAxiom]] = iter) -> None:
        if theory is self.theory:
            return
        added, removed = differences(self.theory, theory)
        self.theory = theory
        if added or removed:
            self._consistent = []
            with self.editing():
                for axiom in removed:
                    self.rules.remove(self.normaliser.form(axiom))
                for axiom in order(added):
                    self.normaliser.load(axiom)

    @contextlib.contextmanager
    def editing(self) -> Iterator[None]:
        """Any new rule or expression is made inside this, which then brings the consequences up to date."""
        changes = self.rules.begin_changes()
        yield
        if changes.everything:
            self._restart()
        else:
            self.links.refresh(changes.grown)
            self.certain.update(changes)
            self.guessed.update(changes)

    def forget(self) -> None:
        """Keep the rules, and drop all that has been derived."""
        for context in self.certain.contexts.values():  # Without these cycles, their memory is free at once.
            context.predecessors, context.successors = None, {}
        self._restart()

    def _restart(self) -> None:
        self.links = Links(self.rules)
        self.certain = Engine(self.links, self._pulse)
        self.guessed = Engine(self.links, self._pulse, guessing=True)
        self._consistent = []

    @property
    def faithful(self) -> bool:
        """Whether the rules stand for every axiom, so that a model of them is one of the theory."""
        return not self.rules.ignored and self.links.faithful

    def consistent(self) -> bool | None:
        if not self._consistent:
            self.certain.saturate_individuals()
            verdict = _verdict([self.certain.saturated(THING), *self.certain.individuals.values()])
            if verdict is None and self._search and self._model(THING) and self._model_of_individuals():
                verdict = True
            self._consistent = [self._final(verdict)]
        return self._consistent[0]

    def allows(self, has: frozenset[int], lacks: Sequence[m.Class] = ()) -> bool | None:
        """Whether an unnamed thing can have the atoms and be in none of the classes, if the theory is consistent."""
        denied = [self.rules.named(cls) for cls in lacks]
        atoms = self.certain.saturated(has or THING).atoms
        if BOTTOM in atoms or not atoms.keys().isdisjoint(denied):
            return False
        if OPEN not in atoms:
            return self._final(True)
        model = self._model(has or THING) if self._search else None
        if model and not model.atoms.keys().isdisjoint(denied):
            model = self._model(has.union(self.supposed((None, cls, False) for cls in lacks)[TOP]))
        return self._final(True) if model else None

    def holds(self, facts: Sequence[Fact]) -> bool | None:
        """Whether the facts about named individuals can hold with the theory."""
        supposed = self.supposed(facts)
        consistent = self.consistent()
        with self.certain.supposing(supposed) as changed:
            verdict = _verdict(changed)
        if verdict is False or not consistent:
            return False if False in (verdict, consistent) else None
        if verdict and all(map(is_model, self.certain.individuals.values())):
            return True
        return True if self._search and self._model_with(supposed) else None

    def subsumers(self, cls: m.Class, search: bool) -> tuple[set[m.Class], set[m.Class] | None]:
        """The classes that are certainly above it, and those that may be as well. None if any may."""
        core, classes = frozenset([self.rules.named(cls)]), self.rules.classes
        atoms = self.certain.saturated(core).atoms
        if BOTTOM in atoms:
            return {m.NOTHING}, set()
        known = {classes[atom] for atom in atoms.keys() & classes.keys()} - {cls}
        if not self.faithful or OPEN not in atoms:
            return known, set() if self.faithful else None
        model = self._model(core) if search else None
        return known, {classes[a] for a in (model.atoms.keys() & classes.keys()) - atoms.keys()} if model else None

    def _final(self, verdict: bool | None) -> bool | None:
        return None if verdict and not self.faithful else verdict

    def supposed(self, facts: Iterable[Fact]) -> dict[int, set[int]]:
        """For each individual the atoms that the facts give it. TOP stands for the unnamed thing."""
        atoms: dict[int, set[int]] = defaultdict(set)
        with self.editing():
            for individual, cls, has in facts:
                atom = self.rules.named(cls) if has else self.normaliser.expressions.positive(m.negation(cls))
                atoms[self.rules.individual(individual) if individual else TOP].add(atom)
        return atoms

    def _model(self, core: frozenset[int]) -> Context | None:
        return find_model(self.guessed, partial(self.guessed.saturated, core))

    def _model_of_individuals(self) -> bool:
        engine = self.guessed

        def saturated(individual: int) -> Context:
            engine.saturate_individuals()
            return engine.individuals[individual]

        engine.saturate_individuals()
        for individual in [atom for atom, context in engine.individuals.items() if not is_model(context)]:
            if not find_model(engine, partial(saturated, individual)):
                return False
        engine.saturate_individuals()
        return all(map(is_model, engine.individuals.values()))

    def _model_with(self, supposed: dict[int, set[int]]) -> bool:
        """An individual without links can be guessed afresh. For the others the guesses that there are must do."""
        alone = [individual for individual in supposed if not self.rules.edges.get(individual)]
        if not all(self._model(frozenset((individual, NAMED, *supposed[individual]))) for individual in alone):
            return False
        if not self._model_of_individuals():
            return False
        with self.guessed.supposing({key: atoms for key, atoms in supposed.items() if key not in alone}) as changed:
            return all(map(is_model, changed))


def _verdict(contexts: Iterable[Context]) -> bool | None:
    faulty = [context for context in contexts if not is_model(context)]
    return False if any(BOTTOM in context.atoms for context in faulty) else None if faulty else True
