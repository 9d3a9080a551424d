"""The complete back ends, for what saturation leaves open.

Each question is cut down to its module, looked up in a cache under that module, and only then put to a back end. So a
result survives every answer and every correction that does not touch its module.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.reasoning.backend import Backend, Fact, Membership
from assistant.reasoning.backends.hermit.client import Hermit
from assistant.reasoning.backends.sat import Sat, is_propositional
from assistant.reasoning.layers import Layers, Sorter, entangles
from assistant.reasoning.locality import Modules, symbols
from assistant.reasoning.naming import as_facts
from assistant.reasoning.refutation import something
from assistant.reasoning.theory import Theory

CACHED_AXIOMS = 600_000
"""The cache forgets its oldest modules once they hold this many axioms together."""
MANY_ASSERTIONS = 200

Test = tuple[Fact, ...]


class Complete:
    """Without `shortcuts`, the authority gets every question on the whole theory. `used` hears who answered."""

    def __init__(
        self, authority: Hermit, used: Callable[[Backend, bool], None], *, cache: bool, shortcuts: bool
    ) -> None:
        self.authority = authority
        self.shortcuts = shortcuts
        self.sat: Sat | None = Sat() if shortcuts else None
        self.modules = Modules()
        self.layers = Sorter().layers
        self._used = used
        self._results: OrderedDict[Theory, dict[Test, bool | Undetermined]] = OrderedDict()
        self._room = CACHED_AXIOMS if cache else 0

    def module(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        return self.modules.extract(theory, frozenset().union(*map(symbols, terms)))

    def terminology(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        layers, terms = self.layers(theory), list(terms)
        return self.module(theory if layers.entangled or any(map(entangles, terms)) else layers.terminology, terms)

    def relevant(self, theory: Theory, classes: Iterable[m.ClassExpression]) -> Theory:
        if not self.shortcuts:
            return frozenset(axiom for axiom in theory if not isinstance(axiom, m.DLSafeRule))
        terms = list(classes)
        module = self.module(theory, terms)
        layers = self.layers(module)
        idle = layers.facts.idle_links(chain(terms, layers.terminology))
        return module.difference(*idle) if idle else module

    def consistent(self, theory: Theory) -> bool:
        layers = self.layers(theory)
        if self._is_crowded(layers):
            # Checked apart, a large web of individuals stays cached while lone ones come and go.
            lone = [as_facts(something(*classes)) for classes in layers.facts.lone_types]
            definitions = frozenset[m.LogicalAxiom]().union(*(added for _, added in lone))
            if not all(self.satisfiable(layers.terminology, definitions, [facts for facts, _ in lone])):
                return False
            theory = layers.terminology | layers.facts.linked
        return all(self._lookup(self.relevant(theory, ()), [()]))

    def satisfiable(
        self, theory: Theory, added: Theory, tests: Sequence[Test], about: Iterable[m.Class] = ()
    ) -> Iterator[bool]:
        """`added` gives the tests' private names their meaning. The module also covers the classes `about`."""
        extended = theory | added if added else theory
        # A class that is only denied can stay out of the signature: outside the module, it is empty.
        wanted = {cls for facts in tests for _, cls, holds in facts if holds}.union(about)
        named = {individual for facts in tests for individual, _, _ in facts if individual}
        layers, near = self.layers(extended), extended
        apart = self._is_crowded(layers) if named else self.shortcuts and layers.assertions and not layers.entangled
        if apart and added.isdisjoint(layers.assertions):
            # Individuals that the tests do not touch only have to be possible, which is checked once for all tests.
            near = layers.terminology | layers.facts.around(named) if named else layers.terminology
        if tests and len(near) < len(extended) and not self.consistent(theory):
            return iter([False] * len(tests))
        return self._lookup(self.relevant(near, wanted), tests)

    def memberships(
        self, theory: Theory, classes: Sequence[m.Class], individuals: Sequence[m.Individual], negative: bool
    ) -> Sequence[Membership]:
        layers = self.layers(theory)
        if self._is_crowded(layers):
            theory = layers.terminology | layers.facts.around(individuals)
        backend = self._backend(part := self.relevant(theory, classes))
        self._used(backend, True)
        return backend.memberships(part, classes, individuals, negative)

    def subsumers(self, theory: Theory, classes: Sequence[m.Class]) -> Iterator[frozenset[m.Class]]:
        backend = self._backend(part := self.terminology(theory, classes))
        self._used(backend, True)
        return backend.subsumers(part, classes)

    def entails_key(self, theory: Theory, key: m.HasKey) -> bool:
        self._used(self.authority, True)
        return self.authority.entails_key(self.module(theory, [key]), key)

    def _is_crowded(self, layers: Layers) -> bool:
        return self.shortcuts and len(layers.assertions) > MANY_ASSERTIONS and not layers.entangled

    def _lookup(self, part: Theory, tests: Sequence[Test]) -> Iterator[bool]:
        known = self._results.get(part)
        if known is None:
            known = self._results[part] = {}
            self._room -= len(part) + 10
        self._results.move_to_end(part)
        while self._room < 0:
            self._room += len(self._results.popitem(last=False)[0]) + 10
        backend, missing = self._backend(part), [facts for facts in dict.fromkeys(tests) if facts not in known]
        self._used(backend, bool(missing))
        found = zip(missing, backend.satisfiable(part, missing) if missing else (), strict=True)
        for facts in tests:
            while facts not in known:
                try:
                    known.update([next(found)])
                except Undetermined as error:
                    known[facts] = error  # It would cost its time-out again at every turn.
            if isinstance(result := known[facts], Undetermined):
                raise Undetermined(str(result))
            yield result

    def _backend(self, part: Theory) -> Sat | Hermit:
        return self.sat if self.sat and all(map(is_propositional, part)) else self.authority
