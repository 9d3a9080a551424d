"""Looking for a model where saturation leaves something open: guess, and on a clash change a guess that led to it.

A model that is found settles the question. A failure settles nothing, so the search can afford to be short.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from assistant.reasoning.backends.saturation.context import Context
from assistant.reasoning.backends.saturation.engine import FAULTS, Engine
from assistant.reasoning.backends.saturation.tracing import trace

ATTEMPTS = 16


def is_model(context: Context) -> bool:
    return context.atoms.keys().isdisjoint(FAULTS)


def find_model(engine: Engine, saturated: Callable[[], Context]) -> Context | None:
    """`saturated` gives the context that is wanted, under the guesses as they then are."""
    changed: Counter[tuple[frozenset[int], int]] = Counter()
    for _ in range(ATTEMPTS):
        if is_model(context := saturated()):
            return context
        for guessed, disjunction, option in trace(engine.links, context, min(context.atoms.keys() & FAULTS)).guesses:
            key, options = (guessed.core, disjunction), engine.rules.disjunctions[disjunction].options
            if changed[key] < len(options) - 1:
                changed[key] += 1
                engine.picks[key] = engine.usual_picks[disjunction] = (options.index(option) + 1) % len(options)
                engine.drop([guessed, context])
                break
        else:
            return None
    return None
