"""The questions that the rest of the program asks of logic.

A theory is a frozenset of axioms, and every result is a function of the arguments alone. Each question
is cut down to its module, looked up in a cache under that module, and only then put to a backend. So
a result survives every answer and every correction that does not touch its module.

Any method can raise Undetermined (which never means "no"), OutsideDL or Cancelled.
"""

from __future__ import annotations

import contextlib
import threading
from collections import OrderedDict, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Self

from assistant.errors import Cancelled
from assistant.owl import model as m
from assistant.reasoning.backend import Fact, Membership, Theory
from assistant.reasoning.backends.hermit.client import Hermit
from assistant.reasoning.backends.sat import Formula, Local, is_propositional
from assistant.reasoning.layers import Layers, Sorter, entangles
from assistant.reasoning.locality import Modules, symbols
from assistant.reasoning.naming import as_facts, is_atomic, name_of
from assistant.reasoning.refutation import Situation, inclusions, refutations, something
from assistant.reasoning.taxonomic import Taxonomy, is_taxonomic

DEFAULT_TIMEOUT = 60.0
DEFAULT_MEMORY = 1024
CACHED_AXIOMS = 600_000
"""The cache forgets its oldest modules once they hold this many axioms together."""

MANY_ASSERTIONS = 200
MANY_CLASSES = 100


class Reasoner:
    """`timeout` is in seconds for each call and `memory` in megabytes.

    Without `cache` nothing is remembered. Without `shortcuts` HermiT gets every question, on the whole theory.
    One thread at a time may ask; any thread may `cancel`.
    """

    def __init__(
        self,
        timeout: float = DEFAULT_TIMEOUT,
        memory: int = DEFAULT_MEMORY,
        *,
        cache: bool = True,
        shortcuts: bool = True,
    ) -> None:
        self.calls = 0
        """How many requests have reached a backend."""
        self.on_progress: Callable[[str], None] = lambda message: None
        self.stop = threading.Event()
        """While this is set, all work raises Cancelled."""
        self.timeout, self.memory = timeout, memory
        self.authority = Hermit(self.stop, timeout, memory)
        """The complete back end, which decides what the others leave."""
        self.shortcuts = shortcuts
        self._quiet = False
        self._modules = Modules()
        self._results: OrderedDict[Theory, dict[tuple[Fact, ...], bool]] = OrderedDict()
        self._room = CACHED_AXIOMS if cache else 0
        self.layers = Sorter().layers

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def start(self) -> None:
        self.authority.start()

    def close(self) -> None:
        self.authority.close()

    def cancel(self) -> None:
        self.stop.set()

    def pulse(self, progress: str | None = None) -> None:
        """Long loops call this, to be cancelled and to say how far they are."""
        if self.stop.is_set():
            raise Cancelled("Cancelled.")
        if progress is not None and not self._quiet:
            self.on_progress(progress)

    @contextlib.contextmanager
    def quietly(self) -> Iterator[None]:
        """For work that nobody is waiting for."""
        self._quiet = True
        try:
            yield
        finally:
            self._quiet = False

    def module(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        """The part of the theory that holds every justification of anything said in these terms."""
        return self._modules.extract(theory, frozenset().union(*map(symbols, terms)))

    def terminology(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        """The module of a consistent theory for questions about classes alone. It can often do without assertions."""
        layers, terms = self.layers(theory), list(terms)
        return self.module(theory if layers.entangled or any(map(entangles, terms)) else layers.terminology, terms)

    def consistent(self, theory: Theory) -> bool:
        layers = self.layers(theory)
        if self._is_crowded(layers):
            # Checked apart, a large web of individuals stays cached while lone ones come and go.
            alone = self.possible(layers.terminology, [something(*classes) for classes in layers.facts.lone_types])
            return all(alone) and self._lookup(self.relevant(layers.terminology | layers.facts.linked, ()), [()])[0]
        return self._lookup(self.relevant(theory, ()), [()])[0]

    def satisfiable(self, theory: Theory, expression: m.ClassExpression) -> bool:
        return self.possible(theory, [something(expression)])[0]

    def unsatisfiable(self, theory: Theory, classes: Iterable[m.Class]) -> frozenset[m.Class]:
        """Those of the classes that can have no member: all of them, if the theory is inconsistent."""
        doubtful = set(classes)
        if self.shortcuts and len(doubtful) > MANY_CLASSES:
            # Whatever a satisfiable class is said to be, or to have, is satisfiable too. So try the others first.
            needs = _needs(self.layers(theory).terminology)
            first = sorted(doubtful.difference(*needs.values()), key=str)
            allowed = self.possible(theory, [something(cls) for cls in first])
            satisfiable = [cls for cls, ok in zip(first, allowed, strict=True) if ok]
            while satisfiable:
                doubtful.discard(cls := satisfiable.pop())
                satisfiable += needs.pop(cls, ())
        ordered = sorted(doubtful, key=str)
        allowed = self.possible(theory, [something(cls) for cls in ordered])
        return frozenset(cls for cls, ok in zip(ordered, allowed, strict=True) if not ok)

    def entails(self, theory: Theory, axiom: m.LogicalAxiom) -> bool:
        return bool(self.entailed(theory, [axiom]))

    def entailed(self, theory: Theory, axioms: Iterable[m.LogicalAxiom]) -> frozenset[m.LogicalAxiom]:
        """Those of the axioms that follow, in as few calls as possible."""
        holding = set(axioms)
        doubts: list[tuple[m.LogicalAxiom, Situation]] = []
        for axiom in sorted(holding - theory, key=str):
            if isinstance(axiom, m.DLSafeRule):
                holding.remove(axiom)
            elif isinstance(axiom, m.HasKey):
                self.calls += 1
                if self.consistent(theory) and not self.authority.entails_key(self.module(theory, [axiom]), axiom):
                    holding.remove(axiom)
            else:
                doubts += [(axiom, situation) for situation in refutations(axiom)]
        allowed = self.possible(theory, [situation for _, situation in doubts])
        return frozenset(holding - {axiom for (axiom, _), ok in zip(doubts, allowed, strict=True) if ok})

    def possible(
        self, theory: Theory, situations: Sequence[Situation], about: Iterable[m.ClassExpression] = ()
    ) -> list[bool]:
        """For each situation, whether the theory has a model in which it holds.

        Calls that are all `about` the same classes share a module, which the worker then loads only once.
        """
        shared = [something(side) for expression in about for side in (expression, m.negation(expression))]
        batches: dict[Theory, list[int]] = defaultdict(list)
        for index, situation in enumerate(situations):
            batches[situation.axioms].append(index)
        result = [False] * len(situations)
        for given, indexes in batches.items():
            compiled = [*(as_facts(situations[index]) for index in indexes), *map(as_facts, shared)]
            tests = [facts for facts, _ in compiled[: len(indexes)]]
            # A class that is only denied can stay out of the signature: outside the module, it is empty.
            wanted = {cls for facts, _ in compiled for _, cls, holds in facts if holds}
            added = given.union(*(definitions for _, definitions in compiled))
            for index, allowed in zip(indexes, self._satisfiable(theory, added, wanted, tests), strict=True):
                result[index] = allowed
        return result

    def memberships(
        self,
        theory: Theory,
        expressions: Sequence[m.ClassExpression],
        individuals: Sequence[m.Individual],
        *,
        negative: bool = False,
    ) -> list[Membership]:
        """For each expression: who is entailed to be in it and, if `negative`, not to be. The theory is consistent."""
        if not individuals or not expressions:
            return [(frozenset(), frozenset()) for _ in expressions]
        classes = [e if is_atomic(e) else name_of(e) for e in expressions]
        definitions = {m.EquivalentClasses((c, e)) for c, e in zip(classes, expressions, strict=True) if c != e}
        layers = self.layers(theory := theory | definitions)
        if self._is_crowded(layers):
            theory = layers.terminology | layers.facts.around(individuals)
        part = self.relevant(theory, classes)
        return self._backend(part).memberships(part, classes, list(individuals), negative)

    def superclasses(self, theory: Theory, classes: Sequence[m.Class]) -> dict[m.Class, frozenset[m.Class]]:
        """Each class's direct superclasses and equivalents, or just owl:Nothing. The theory is consistent."""
        self.pulse()
        self.calls += 1
        part = self.terminology(theory, classes)
        above = dict(zip(classes, self.authority.subsumers(part, classes), strict=True))
        more = sorted(frozenset().union(*above.values()).difference(above, [m.NOTHING]))
        above |= dict(zip(more, self.authority.subsumers(part, more), strict=True))
        return {cls: _nearest(cls, above) for cls in classes}

    def relevant(self, theory: Theory, classes: Iterable[m.ClassExpression]) -> Theory:
        """What bears on membership of these classes: their module, less the links that no axiom looks at."""
        if not self.shortcuts:
            return _without_rules(theory)
        terms = list(classes)
        module = self.module(theory, terms)
        layers = self.layers(module)
        idle = layers.facts.idle_links(chain(terms, layers.terminology))
        return module.difference(*idle) if idle else module

    def affected(self, theory: Theory, axiom: m.LogicalAxiom) -> frozenset[str] | None:
        """The IRIs of the classes and properties whose module may hold this axiom of the theory. None for all."""
        layers = self.layers(theory)
        if not self.shortcuts:
            return None
        if layers.entangled:
            return self._modules.dependents(theory, axiom)
        return frozenset() if axiom in layers.assertions else self._modules.dependents(layers.terminology, axiom)

    def _satisfiable(
        self, theory: Theory, added: Theory, wanted: set[m.Class], tests: list[tuple[Fact, ...]]
    ) -> list[bool]:
        extended = theory | added if added else theory
        named = {individual for facts in tests for individual, _, _ in facts if individual}
        layers = self.layers(extended)
        apart = self._is_crowded(layers) if named else self.shortcuts and layers.assertions and not layers.entangled
        if apart and added.isdisjoint(layers.assertions):
            # Individuals that the tests do not touch only have to be possible, which is checked once for all tests.
            near = layers.terminology | layers.facts.around(named) if named else layers.terminology
            allowed = self._lookup(self.relevant(near, wanted), tests)
            whole = len(near) == len(extended)
            return allowed if whole or not any(allowed) or self.consistent(theory) else [False] * len(tests)
        return self._lookup(self.relevant(extended, wanted), tests)

    def _is_crowded(self, layers: Layers) -> bool:
        return self.shortcuts and len(layers.assertions) > MANY_ASSERTIONS and not layers.entangled

    def _lookup(self, part: Theory, tests: list[tuple[Fact, ...]]) -> list[bool]:
        self.pulse()
        if part not in self._results:
            self._results[part] = {}
            self._room -= len(part) + 10
        self._results.move_to_end(part)
        known = self._results[part]
        try:
            if missing := [facts for facts in dict.fromkeys(tests) if facts not in known]:
                known.update(zip(missing, self._backend(part).satisfiable(part, missing), strict=True))
            return [known[facts] for facts in tests]
        finally:
            while self._room < 0:
                self._room += len(self._results.popitem(last=False)[0]) + 10

    def _backend(self, part: Theory) -> Local | Hermit:
        self.pulse()
        self.calls += 1
        if self.shortcuts and all(map(is_propositional, part)):
            return Local(Formula)
        return Local(Taxonomy) if self.shortcuts and all(map(is_taxonomic, part)) else self.authority


def _nearest(cls: m.Class, above: dict[m.Class, frozenset[m.Class]]) -> frozenset[m.Class]:
    if m.NOTHING in above[cls]:
        return above[cls]
    strict = {other for other in above[cls] if cls not in above[other]}
    distant = {far for near in strict for far in above[near] if near not in above[far]}
    return above[cls] - distant if strict else above[cls] | {m.THING}


def _needs(terminology: Theory) -> dict[m.Class, list[m.Class]]:
    """For each class, classes that plainly have a member if it has one."""
    needs: dict[m.Class, list[m.Class]] = defaultdict(list)
    for axiom in terminology:
        if isinstance(axiom, m.SubClassOf | m.EquivalentClasses):
            for inclusion in inclusions(axiom) or ():
                parts = (p.filler if isinstance(p, m.ObjectSomeValuesFrom) else p for p in m.conjuncts(inclusion.sup))
                if isinstance(inclusion.sub, m.Class):
                    needs[inclusion.sub] += [part for part in parts if isinstance(part, m.Class)]
    return needs


def _without_rules(theory: Theory) -> Theory:
    return frozenset(axiom for axiom in theory if not isinstance(axiom, m.DLSafeRule))
