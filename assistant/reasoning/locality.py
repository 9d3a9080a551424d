"""Syntactic ⊥-locality modules (Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).

An axiom is local if it holds whenever all classes and properties outside a signature are empty. The
axioms that are not local form a module, which has every entailment over that signature and every
justification for one. Each axiom is compiled once into its triggers: the sets of symbols that, all
being in the signature, make it non-local. Too small a trigger costs a larger module, never a result.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import Any

from assistant.owl import model as m
from assistant.reasoning.theory import Axioms, Newcomers, Theory, is_plain

Triggers = list[frozenset[str]]
ALWAYS: Triggers = [frozenset()]
NEVER: Triggers = []
MOST_TRIGGERS = 32


def symbols(term: m.Term) -> frozenset[str]:
    return frozenset(e.iri for e in term.signature if isinstance(e, m.Class | m.ObjectProperty | m.DataProperty))


def every(conditions: Iterable[Triggers]) -> Triggers:
    result = ALWAYS
    for condition in conditions:
        if len(result) * len(condition) <= MOST_TRIGGERS:
            result = [a | b for a in result for b in condition]
    return result


def some(conditions: Iterable[Triggers]) -> Triggers:
    return [trigger for condition in conditions for trigger in condition]


def filled(term: m.Term | None) -> Triggers:
    """When a class expression or property may have members."""
    match term:
        case m.Class() | m.ObjectProperty() | m.DataProperty():
            if term in (m.NOTHING, m.BOTTOM_ROLE, m.BOTTOM_DATA_ROLE):
                return NEVER
            return ALWAYS if term in (m.THING, m.TOP_ROLE, m.TOP_DATA_ROLE) else [frozenset((term.iri,))]
        case m.ObjectComplementOf(operand):
            return partial(operand)
        case m.ObjectUnionOf(operands):
            return some(map(filled, operands))
        case m.ObjectMinCardinality(0) | m.ObjectExactCardinality(0):
            return ALWAYS
        case m.DataMinCardinality(0) | m.DataExactCardinality(0):
            return ALWAYS
        case (
            m.ObjectInverseOf()
            | m.ObjectPropertyChain()
            | m.ObjectIntersectionOf()
            | m.ObjectSomeValuesFrom()
            | m.ObjectHasValue()
            | m.ObjectHasSelf()
            | m.ObjectMinCardinality()
            | m.ObjectExactCardinality()
            | m.DataSomeValuesFrom()
            | m.DataHasValue()
            | m.DataMinCardinality()
            | m.DataExactCardinality()
        ):
            return every(map(filled, term.parts))
    return ALWAYS


def partial(expression: m.ClassExpression) -> Triggers:
    """When a class expression may leave something out."""
    match expression:
        case m.THING | m.ObjectMinCardinality(0) | m.DataMinCardinality(0):
            return NEVER
        case m.ObjectComplementOf(operand):
            return filled(operand)
        case m.ObjectIntersectionOf(operands):
            return some(map(partial, operands))
        case m.ObjectUnionOf(operands):
            return every(map(partial, operands))
        case m.ObjectAllValuesFrom(role, filler):
            return every((filled(role), partial(filler)))
        case m.DataAllValuesFrom() | m.ObjectMaxCardinality() | m.DataMaxCardinality():
            return every(map(filled, expression.parts))
        case m.ObjectExactCardinality(0) | m.DataExactCardinality(0):
            return every(map(filled, expression.parts))
    return ALWAYS


def triggers(axiom: m.LogicalAxiom) -> Triggers:
    match axiom:
        case m.SubClassOf(sub, sup):
            return every((filled(sub), partial(sup)))
        case m.ObjectPropertyDomain(role, cls) | m.ObjectPropertyRange(role, cls) | m.DataPropertyDomain(role, cls):
            return every((filled(role), partial(cls)))
        case m.DisjointClasses() | m.DisjointObjectProperties() | m.DisjointDataProperties():
            conditions = [filled(part) for part in axiom.parts]
            return some(map(every, combinations(conditions, 2)) if len(conditions) <= 8 else conditions)
        case m.SubObjectPropertyOf(_, sup) | m.SubDataPropertyOf(_, sup):
            return NEVER if sup in (m.TOP_ROLE, m.TOP_DATA_ROLE) else filled(axiom.sub)
        case m.NegativeObjectPropertyAssertion() | m.NegativeDataPropertyAssertion() | m.DataPropertyRange():
            return filled(axiom.role)
        case m.HasKey():
            return every(map(filled, axiom.parts))
        case m.Assertion() | m.ReflexiveObjectProperty() | m.DatatypeDefinition():
            return ALWAYS
        case m.DLSafeRule():
            return NEVER  # Rules are not reasoned with.
    # Equivalences, disjoint unions, inverses and property characteristics hold when all their parts are empty.
    return some(map(filled, axiom.parts))


class Modules:
    """One index over every axiom met so far, from which modules of any theory are drawn."""

    def __init__(self) -> None:
        self._newcomers = Newcomers()
        self._symbols: dict[m.LogicalAxiom, frozenset[str]] = {}
        self._always: set[m.LogicalAxiom] = set()
        self._waiting: dict[str, list[tuple[frozenset[str], m.LogicalAxiom]]] = defaultdict(list)
        self._leading_to: dict[str, list[tuple[frozenset[str], m.LogicalAxiom]]] = defaultdict(list)
        # Plain axioms have their subclass as their one trigger, and are indexed by that alone.
        self._plain_above: dict[str, list[Any]] = defaultdict(list)
        self._plain_below: dict[str, list[Any]] = defaultdict(list)
        self._ground = lru_cache(maxsize=16)(self._find_ground)
        self._all_symbols = lru_cache(maxsize=8)(self._find_symbols)

    def extract(self, theory: Theory, signature: Iterable[str]) -> Axioms:
        ground, reached = self._ground(theory)
        added = self._grow(theory, set(reached), set(signature) - reached)
        return ground | added if added else ground

    def dependents(self, theory: Theory, axiom: m.LogicalAxiom) -> frozenset[str] | None:
        """At least the symbols whose module holds this axiom of the theory. None if every module does."""
        ground, everywhere = self._ground(theory)
        if axiom in ground:
            return None

        def rarest(trigger: frozenset[str]) -> list[str]:
            """A module that sets off a trigger has all its symbols, so that any one of them will do."""
            return sorted(trigger - everywhere, key=lambda symbol: (len(self._waiting.get(symbol, ())), symbol))[:1]

        found: set[str] = set()
        new = {symbol for trigger in triggers(axiom) for symbol in rarest(trigger)}
        while new:
            found.add(symbol := new.pop())
            sources = {source.sub.iri for source in self._plain_below.get(symbol, ()) if source in theory}
            for trigger, source in self._leading_to.get(symbol, ()):
                if source in theory:
                    sources.update(rarest(trigger))
            new |= sources - found - everywhere
        return frozenset(found)

    def _find_ground(self, theory: Theory) -> tuple[Axioms, frozenset[str]]:
        """The module of the empty signature, which all others contain."""
        for axiom in self._newcomers.among(theory):
            (self._index_plain if is_plain(axiom) else self._index)(axiom)
        always = frozenset(theory & self._always)
        reached: set[str] = set()
        added = self._grow(theory, reached, set(self._all_symbols(always)))
        return always | added, frozenset(reached)

    def _index_plain(self, axiom: Any) -> None:
        self._plain_above[axiom.sub.iri].append(axiom)
        for symbol in _demanded(axiom):
            self._plain_below[symbol].append(axiom)

    def _index(self, axiom: m.LogicalAxiom) -> None:
        self._symbols[axiom] = symbols(axiom)
        for trigger in triggers(axiom):
            if not trigger:
                self._always.add(axiom)
            for symbol in trigger:
                self._waiting[symbol].append((trigger, axiom))
            for symbol in self._symbols[axiom] - trigger if trigger else ():
                self._leading_to[symbol].append((trigger, axiom))

    def _find_symbols(self, axioms: Axioms) -> frozenset[str]:
        return frozenset().union(*map(self._symbols.__getitem__, axioms))

    def _grow(self, theory: Theory, reached: set[str], new: set[str]) -> set[m.LogicalAxiom]:
        module = set()
        while new:
            reached.add(symbol := new.pop())
            for axiom in self._plain_above.get(symbol, ()):
                if axiom in theory:
                    module.add(axiom)
                    new.update(other for other in _demanded(axiom) if other not in reached)
            for trigger, axiom in self._waiting.get(symbol, ()):
                if trigger <= reached and axiom in theory:
                    module.add(axiom)
                    new |= self._symbols[axiom] - reached
        return module


def _demanded(plain: Any) -> tuple[str, ...]:
    sup = plain.sup
    return (sup.iri,) if type(sup) is m.Class else (sup.role.iri, sup.filler.iri)
