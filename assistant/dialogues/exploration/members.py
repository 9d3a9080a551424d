"""A class that is named as a counterexample, which stands for some member of it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count

from assistant.owl import minting
from assistant.owl import model as m
from assistant.reasoning.health import Health


def class_named(name: str, health: Health, named: Mapping[m.Entity, str]) -> m.Class | None:
    """The class that a counterexample's name stands for. An individual of that name goes first."""
    if (
        name in named.values()
        or health.names.matches(name, m.NamedIndividual)
        or not health.names.matches(name, m.Class)
    ):
        return None
    cls = health.names.find(name, m.Class)
    return None if cls in (m.THING, m.NOTHING) else cls


def new_member(cls: m.Class | None, health: Health, named: Mapping[m.Entity, str]) -> tuple[m.NamedIndividual, str]:
    """An individual for "some X", with its label. Each is new, as two answers need not mean the same member."""
    what = health.names.label(cls) if cls else "exception"
    labels = (f"some {what}" + f" {number}" * (number > 1) for number in count(1))
    label = next(label for label in labels if label not in named.values())
    return m.NamedIndividual(minting.mint(label, health.namespace, _Taken(health, named))), label


class _Taken:
    """The IRIs in use, without copying those of a large ontology."""

    def __init__(self, health: Health, named: Mapping[m.Entity, str]) -> None:
        self._loaded, self._named = health.iris, {entity.iri for entity in named}

    def __contains__(self, iri: object) -> bool:
        return iri in self._loaded or iri in self._named
