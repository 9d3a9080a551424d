"""Saturation as a back end. It needs no JVM, and decides what it can."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from assistant.owl import model as m
from assistant.reasoning.backend import Fact, Membership
from assistant.reasoning.backends.saturation.normalisation import Normaliser
from assistant.reasoning.backends.saturation.rules import BOTTOM, OPEN, TOP, Rules
from assistant.reasoning.backends.saturation.state import THING, Saturated
from assistant.reasoning.backends.saturation.tracing import trace
from assistant.reasoning.theory import Amended, Theory, differences, is_plain
from assistant.version import __version__


class Saturation:
    """It keeps two theories: an ontology with its amendments, and the last small one that was asked about."""

    name = f"ontotalk {__version__} saturation"

    def __init__(self, pulse: Callable[[], None], *, search: bool = True) -> None:
        self._pulse = pulse
        self._search = search
        self._kept: dict[bool, Saturated] = {}

    def start(self) -> None:
        pass

    def close(self) -> None:
        self._kept.clear()

    def forget(self) -> None:
        for state in self._kept.values():
            state.forget()

    def satisfiable(
        self, theory: Theory, tests: Sequence[Sequence[Fact]], consistent: Callable[[], bool] | None = None
    ) -> Iterator[bool | None]:
        """`consistent` is asked where an unnamed thing is possible, and only the individuals are in doubt."""
        for facts in tests:
            state = self._state(theory)
            verdicts = [state.consistent()]
            if False not in verdicts and (named := [fact for fact in facts if fact[0]]):
                verdicts.append(state.holds(named))
            if False not in verdicts and (unnamed := [(cls, has) for individual, cls, has in facts if not individual]):
                atoms = frozenset(state.rules.named(cls) for cls, has in unnamed if has)
                verdicts.append(state.allows(atoms, [cls for cls, has in unnamed if not has]))
                if consistent and verdicts == [None, True]:
                    verdicts[0] = consistent()
            yield False if False in verdicts else None if None in verdicts else True

    def memberships(
        self, theory: Theory, classes: Sequence[m.Class], individuals: Sequence[m.Individual], negative: bool
    ) -> list[Membership | None]:
        """Without `search`, what is not derived is taken not to follow."""
        found: list[Membership | None] = []
        for cls in classes:
            members, undecided = self._members(theory, cls, individuals, True)
            others = [individual for individual in individuals if negative and individual not in members]
            excluded, unsure = self._members(theory, cls, others * (not undecided or not self._search), False)
            found.append(None if self._search and (undecided or unsure) else (members, excluded))
        return found

    def _members(
        self, theory: Theory, cls: m.Class, individuals: Sequence[m.Individual], inside: bool
    ) -> tuple[frozenset[m.Individual], bool]:
        """Those that are known to be inside the class, or else outside it, and whether there may be more."""
        state = self._state(theory)
        atoms, atom = {one: state.rules.individual(one) for one in individuals}, state.rules.named(cls)
        state.certain.saturate_individuals()
        known = {one for one in individuals if inside and atom in state.certain.individuals[atoms[one]].atoms}
        groups, undecided = [[one for one in individuals if one not in known]], False
        while groups:  # Mostly all the rest can be on the other side at once.
            group = groups.pop()
            verdict = state.holds([(one, cls, not inside) for one in group]) if group else True
            if verdict is None and self._search:
                return frozenset(known), True
            if verdict is False and len(group) > 1:
                groups += group[: len(group) // 2], group[len(group) // 2 :]
            elif verdict is False:
                known.update(group)
            undecided |= verdict is None
        return frozenset(known), undecided

    def subsumers(self, theory: Theory, classes: Sequence[m.Class]) -> Iterator[frozenset[m.Class] | None]:
        for cls in classes:
            known, possible = self.bounds(theory, cls)
            yield frozenset(known) if possible == set() else None

    def bounds(self, theory: Theory, cls: m.Class, search: bool = True) -> tuple[set[m.Class], set[m.Class] | None]:
        """The classes that are certainly above this one, and those that may be as well. None if any may."""
        return self._state(theory).subsumers(cls, search and self._search)

    def refuted(self, theory: Theory, classes: Sequence[m.Class]) -> Iterator[bool]:
        """For each class, whether saturation alone shows that it is empty. It looks for no model."""
        for cls in classes:
            state = self._state(theory)
            yield BOTTOM in state.certain.saturated(frozenset([state.rules.named(cls)])).atoms

    def is_enough(self, theory: Theory) -> bool:
        """Whether nothing in the theory could leave a question open."""
        state = self._state(theory)
        return state.faithful and not (state.rules.disjunctions or state.rules.limits or state.rules.data_bounds)

    def support(self, theory: Theory, facts: Sequence[Fact]) -> frozenset[m.LogicalAxiom] | None:
        """Axioms from which one derivation shows that the facts cannot hold, seldom many more than it needs.

        The theory is saturated afresh and in order, so that the result depends on nothing else.
        """
        state, axioms = Saturated(self._pulse, search=False), sorted(theory, key=str)
        state.become(frozenset(axioms), lambda _: axioms)
        supposed = state.supposed(facts)
        unnamed = state.certain.saturated(frozenset(supposed.pop(TOP, THING)))
        with state.certain.supposing(supposed):
            clashes = (c for c in (unnamed, *state.certain.individuals.values()) if BOTTOM in c.atoms)
            derivation = next((trace(state.links, context, BOTTOM) for context in clashes), None)
        return frozenset(a for a in axioms if derivation.may_use(state.normaliser.form(a))) if derivation else None

    def _state(self, theory: Theory) -> Saturated:
        amended = isinstance(theory, Amended)
        state = self._kept.get(amended)
        if state is not None and state.theory is not theory:
            if len(differences(state.theory, theory)[1]) > len(theory):
                state = None
            else:
                state.become(theory)
                # What is left over from withdrawn axioms may be all that makes the property hierarchy look too hard.
                state = state if state.links.faithful or not state.links.box.regular else None
        if state is None:
            state = self._kept[amended] = Saturated(self._pulse, self._search)
            state.become(theory)
        return state


def beyond(theory: Theory) -> list[m.LogicalAxiom]:
    """The axioms that saturation can use only in part, or not at all."""
    normaliser = Normaliser(Rules())
    forms = {axiom: normaliser.form(axiom) for axiom in theory if not is_plain(axiom)}
    rules = normaliser.rules
    inexact = {atom for atom, limit in rules.limits.items() if limit.most > 1 or not limit.exact}
    hard = {OPEN, *rules.disjunctions, *inexact, *rules.data_bounds}

    def leads_there(atom: int) -> bool:
        # The rules hold only definitions, which go from an expression to its parts.
        parts = [*rules.told.get(atom, ()), *(target for _, target in rules.universals.get(atom, ()))]
        parts += [rules.existentials[atom].filler] if atom in rules.existentials else []
        return atom in hard or (atom not in rules.classes and any(map(leads_there, parts)))

    return sorted(
        axiom
        for axiom, form in forms.items()
        if form.ignored or any(leads_there(atom) for _, atom in (*form.told, *form.everywhere))
    )
