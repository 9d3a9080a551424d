"""The classes that further axioms would leave without members."""

from __future__ import annotations

from collections.abc import Collection

from assistant.conversation.class_examples import by_iri
from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

MOST_CHECKED_IN_FULL = 500
"""More classes than this are left to saturation alone, which misses nothing in a Horn ontology."""


def emptied(reasoner: Reasoner, before: Theory, after: Theory, suspects: Collection[m.Class]) -> list[m.Class]:
    certain = reasoner.refuted(after, suspects) if len(suspects) > MOST_CHECKED_IN_FULL else None
    empty = reasoner.unsatisfiable(after, by_iri(suspects)) if certain is None else certain
    return by_iri(empty - reasoner.unsatisfiable(before, empty)) if empty else []
