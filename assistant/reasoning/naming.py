"""Backends take facts about named classes only. Here complex expressions get a name."""

from __future__ import annotations

import hashlib
from functools import lru_cache
from typing import TypeGuard

from assistant.owl import model as m
from assistant.reasoning.backend import Fact
from assistant.reasoning.refutation import PRIVATE, Situation
from assistant.reasoning.theory import Theory


def is_atomic(expression: m.ClassExpression) -> TypeGuard[m.Class]:
    return isinstance(expression, m.Class) and expression not in (m.THING, m.NOTHING)


def name_of(expression: m.ClassExpression) -> m.Class:
    return m.Class(PRIVATE + hashlib.sha256(ascii(expression.text).encode()).hexdigest()[:32])


def as_facts(situation: Situation) -> tuple[tuple[Fact, ...], Theory]:
    """Facts about named classes only, with the axioms that give the complex ones a name."""
    facts: list[Fact] = []
    definitions = set()
    for individual, expression in situation.facts:
        for cls, holds, definition in _literals(expression):
            facts.append((individual, cls, holds))
            if definition:
                definitions.add(definition)
    return tuple(facts), frozenset(definitions)


@lru_cache(maxsize=50_000)
def _literals(expression: m.ClassExpression) -> list[tuple[m.Class, bool, m.LogicalAxiom | None]]:
    literals: list[tuple[m.Class, bool, m.LogicalAxiom | None]] = []
    for part in m.conjuncts(expression):
        match part:
            case m.ObjectComplementOf(m.NOTHING):
                continue
            case m.Class() if is_atomic(part):
                literals.append((part, True, None))
            case m.ObjectComplementOf(m.Class() as cls) if is_atomic(cls):
                literals.append((cls, False, None))
            case _:
                literals.append((name_of(part), True, m.SubClassOf(name_of(part), part)))
    return literals
