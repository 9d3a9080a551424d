"""The questions that the rest of the program asks of logic.

Every result is a function of the arguments alone. Saturation is asked first, and a complete back end gets what it
cannot settle either way. Any method can raise Undetermined (which never means "no"), OutsideDL or Cancelled.
"""

from __future__ import annotations

import contextlib
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Self, TypeVar

from assistant.errors import Cancelled, Undetermined
from assistant.owl import model as m
from assistant.reasoning.backend import Backend, Membership
from assistant.reasoning.backends.hermit.client import Hermit
from assistant.reasoning.backends.sat import Sat, is_propositional
from assistant.reasoning.backends.saturation.backend import Saturation, beyond
from assistant.reasoning.complete import Complete, Test
from assistant.reasoning.modes import MODES
from assistant.reasoning.naming import as_facts, is_atomic, name_of
from assistant.reasoning.refutation import Situation, refutations, something
from assistant.reasoning.theory import Theory

T = TypeVar("T")
DEFAULT_TIMEOUT = 60.0
DEFAULT_MEMORY = 1024
COUNTED_EVERY = 1000


@dataclass(frozen=True)
class Survey:
    """What is known of which classes can have no members."""

    unsatisfiable: frozenset[m.Class]
    undecided: frozenset[m.Class] = frozenset()
    doubt: Undetermined | None = None
    """Why the complete reasoner left some undecided, if it was asked."""


class Reasoner:
    """`timeout` is in seconds for each test and `memory` in megabytes.

    Without `cache` no result of a complete back end is remembered. Without `shortcuts` the authority gets every
    question, on the whole theory. One thread at a time may ask; any thread may `cancel`.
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
        """How many requests have reached a back end."""
        self.deciders: set[str] = set()
        """The back ends whose results have been used since a caller last cleared this."""
        self.on_progress: Callable[[str], None] = lambda message: None
        self.stop = threading.Event()
        """While this is set, all work raises Cancelled."""
        self.timeout, self.memory = timeout, memory
        self.authority = Hermit(self.stop, timeout, memory)
        self.shortcuts = shortcuts
        self._complete = Complete(self.authority, self._used, cache=cache, shortcuts=shortcuts)
        self.layers = self._complete.layers
        self._quiet = False
        self.mode = ""
        self.use("auto")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def use(self, mode: str) -> None:
        """One of `modes.MODES`. With `el`, what saturation does not refute counts as possible."""
        assert mode in MODES
        mode = mode if self.shortcuts else "hermit"
        if mode != self.mode:
            self.mode = mode
            self._saturation = None if mode == "hermit" else Saturation(self.pulse, search=mode == "auto")
            self._complete.sat = None if mode == "hermit" else Sat()

    @property
    def saturates(self) -> bool:
        return self._saturation is not None

    def prepare(self, theory: Theory) -> None:
        """Have the complete back end get ready in the background, if the theory looks like needing it."""
        enough = self._saturation and (self._saturation.is_enough(theory) or all(map(is_propositional, theory)))
        if self.mode != "el" and not enough:
            self.authority.start()

    def close(self) -> None:
        self.authority.close()

    def forget(self) -> None:
        """Drop what saturation has derived. Every class that it holds is kept up to date under each later change."""
        if self._saturation:
            self._saturation.forget()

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

    # Parts of a theory

    def module(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        """The part of the theory that holds every justification of anything said in these terms."""
        return self._complete.module(theory, terms)

    def terminology(self, theory: Theory, terms: Iterable[m.Term]) -> Theory:
        """The module of a consistent theory for questions about classes alone. It can often do without assertions."""
        return self._complete.terminology(theory, terms)

    def relevant(self, theory: Theory, classes: Iterable[m.ClassExpression]) -> Theory:
        """What bears on membership of these classes: their module, less the links that no axiom looks at."""
        return self._complete.relevant(theory, classes)

    def affected(self, theory: Theory, axiom: m.LogicalAxiom) -> frozenset[str] | None:
        """The IRIs of the classes and properties whose module may hold this axiom of the theory. None for all."""
        layers, modules = self.layers(theory), self._complete.modules
        if not self.shortcuts:
            return None
        if layers.entangled:
            return modules.dependents(theory, axiom)
        return frozenset() if axiom in layers.assertions else modules.dependents(layers.terminology, axiom)

    def support(self, theory: Theory, axiom: m.LogicalAxiom) -> Theory | None:
        """The few axioms that saturation derives this one from, if it does. The theory should be a module."""
        if not self._saturation or isinstance(axiom, m.HasKey | m.DLSafeRule):
            return None
        found: set[m.LogicalAxiom] = set()
        for situation in refutations(axiom):
            facts, definitions = as_facts(situation)
            if (used := self._saturation.support(theory | situation.axioms | definitions, facts)) is None:
                return None
            found |= used
        return part if self.entails(part := theory & frozenset(found), axiom) else None

    def left_out(self, theory: Theory) -> list[m.LogicalAxiom]:
        """The axioms that this mode reasons with only in part, or not at all."""
        return beyond(theory) if self.mode == "el" else []

    def is_cheap(self, theory: Theory) -> bool:
        """Whether questions about this theory and its parts can do without a JVM. The mode makes no difference."""
        return all(map(is_propositional, theory)) or not beyond(theory)

    # Questions

    def consistent(self, theory: Theory) -> bool:
        verdict = next(self._first(theory, [()]))
        return verdict if verdict is not None else self.mode == "el" or self._complete.consistent(theory)

    def satisfiable(self, theory: Theory, expression: m.ClassExpression) -> bool:
        return self.possible(theory, [something(expression)])[0]

    def unsatisfiable(self, theory: Theory, classes: Iterable[m.Class]) -> frozenset[m.Class]:
        """Those of the classes that can have no member: all of them, if the theory is inconsistent."""
        found = self.survey(theory, classes, time_outs=0)
        if found.doubt:
            raise found.doubt
        return found.unsatisfiable

    def refuted(self, theory: Theory, classes: Collection[m.Class]) -> frozenset[m.Class]:
        """Those that saturation alone shows to be unsatisfiable, which is always quick. None in a mode without it."""
        if not (saturation := self._saturation):
            return frozenset()
        self._used(saturation, True)
        verdicts = self._counted(saturation.refuted(theory, list(classes)), len(classes), "Checking classes")
        return frozenset(cls for cls, empty in zip(classes, verdicts, strict=True) if empty)

    def survey(self, theory: Theory, classes: Iterable[m.Class], time_outs: int | None) -> Survey:
        """Goes on past so many time-outs. With None, no complete back end is asked."""
        listed = list(dict.fromkeys(classes))
        first = self._first(theory, [((None, cls, True),) for cls in listed], alone=time_outs is None)
        verdicts = dict(zip(listed, self._counted(first, len(listed), "Checking classes"), strict=True))
        empty = {cls for cls, verdict in verdicts.items() if verdict is False}
        pending = sorted((cls for cls, verdict in verdicts.items() if verdict is None), key=str, reverse=True)
        too_hard: list[m.Class] = []
        doubt, total = None, len(pending)
        while pending and time_outs is not None and self.mode != "el" and len(too_hard) <= time_outs:
            compiled = [as_facts(something(cls)) for cls in reversed(pending)]
            definitions = frozenset[m.LogicalAxiom]().union(*(added for _, added in compiled))
            try:
                for allowed in self._complete.satisfiable(theory, definitions, [facts for facts, _ in compiled]):
                    cls = pending.pop()
                    empty.update([cls] * (not allowed))
                    self.pulse(
                        f"Checking the hardest classes: {total - len(pending):,} of {total:,}" if total > 20 else None
                    )
            except Undetermined as error:
                doubt = error
                too_hard.append(pending.pop())
        return Survey(frozenset(empty), frozenset((*too_hard, *pending)), doubt)

    def entails(self, theory: Theory, axiom: m.LogicalAxiom) -> bool:
        return bool(self.entailed(theory, [axiom]))

    def entailed(self, theory: Theory, axioms: Iterable[m.LogicalAxiom]) -> frozenset[m.LogicalAxiom]:
        """Those of the axioms that follow, in as few calls as possible."""
        holding = set(axioms)
        doubts: list[tuple[m.LogicalAxiom, Situation]] = []
        for axiom in sorted((axiom for axiom in holding if axiom not in theory), key=str):
            if isinstance(axiom, m.DLSafeRule):
                holding.remove(axiom)
            elif isinstance(axiom, m.HasKey):
                if self.consistent(theory) and (self.mode == "el" or not self._complete.entails_key(theory, axiom)):
                    holding.remove(axiom)
            else:
                doubts += [(axiom, situation) for situation in refutations(axiom)]
        allowed = self.possible(theory, [situation for _, situation in doubts])
        return frozenset(holding - {axiom for (axiom, _), ok in zip(doubts, allowed, strict=True) if ok})

    def possible(
        self, theory: Theory, situations: Sequence[Situation], about: Iterable[m.ClassExpression] = ()
    ) -> list[bool]:
        """For each situation, whether the theory has a model in which it holds.

        Calls that are all `about` the same classes share a module, which a complete back end then loads only once.
        """
        shared = [something(side) for expression in about for side in (expression, m.negation(expression))]
        batches: dict[Theory, list[int]] = defaultdict(list)
        for index, situation in enumerate(situations):
            batches[situation.axioms].append(index)
        result = [True] * len(situations)
        for given, indexes in batches.items():
            compiled = {index: as_facts(situations[index]) for index in indexes}
            definitions = frozenset[m.LogicalAxiom]().union(*(added for _, added in compiled.values()))
            verdicts = self._first(theory | given, [facts for facts, _ in compiled.values()], definitions)
            for index, verdict in zip(indexes, list(verdicts), strict=True):
                if verdict is not None:
                    result[index] = verdict
                    del compiled[index]
            if compiled and self.mode != "el":
                common = list(map(as_facts, shared))
                added = given.union(*(definitions for _, definitions in (*compiled.values(), *common)))
                wanted = [cls for facts, _ in common for _, cls, holds in facts if holds]
                found = self._complete.satisfiable(theory, added, [facts for facts, _ in compiled.values()], wanted)
                for index, allowed in zip(compiled, found, strict=True):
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
        theory = theory.union(m.EquivalentClasses((c, e)) for c, e in zip(classes, expressions, strict=True) if c != e)
        found: dict[m.Class, Membership | None] = dict.fromkeys(classes)
        if self._saturation:
            self._used(self._saturation, True)
            found = dict(
                zip(classes, self._saturation.memberships(theory, classes, individuals, negative), strict=True)
            )
        if rest := [cls for cls, membership in found.items() if membership is None]:
            found.update(zip(rest, self._complete.memberships(theory, rest, individuals, negative), strict=True))
        return [membership for cls in classes if (membership := found[cls])]

    def bounds(
        self, theory: Theory, classes: Sequence[m.Class], *, complete: bool = True
    ) -> dict[m.Class, tuple[set[m.Class], set[m.Class]]]:
        """For each class, others that are certainly above it, and all the rest that may be. The theory is consistent.

        An unsatisfiable class has just owl:Nothing above it. Unless `complete`, saturation's findings will do.
        """
        found, rest = {}, list(classes)
        if saturation := self._saturation:
            self._used(saturation, True)
            rest = []
            for cls in self._counted(classes, len(classes), "Classifying"):
                known, possible = saturation.bounds(theory, cls, complete)
                found[cls] = known, possible or set()
                rest += [cls] * (possible is None and complete and self.mode != "el")
        others = self._counted(self._complete.subsumers(theory, rest), len(rest), "Classifying", 20) if rest else ()
        return found | {cls: (set(above), set()) for cls, above in zip(rest, others, strict=True)}

    def _first(
        self, theory: Theory, tests: Sequence[Test], definitions: Theory = frozenset(), *, alone: bool = False
    ) -> Iterator[bool | None]:
        """Saturation's verdicts. Unless `alone`, it may ask a complete back end whether the individuals make sense."""
        self.pulse()
        if not self._saturation or not tests:
            return iter([None] * len(tests))
        self._used(self._saturation, True)
        consistent = cache(partial(self._complete.consistent, theory)) if self.mode == "auto" and not alone else None
        return self._saturation.satisfiable(theory | definitions if definitions else theory, tests, consistent)

    def _used(self, backend: Backend, asked: bool) -> None:
        self.pulse()
        self.calls += asked
        self.deciders.add(backend.name)

    def _counted(self, items: Iterable[T], total: int, doing: str, every: int = COUNTED_EVERY) -> Iterator[T]:
        for done, item in enumerate(items, 1):
            if not done % every:
                self.pulse(f"{doing}: {done:,} of {total:,}")
            yield item
