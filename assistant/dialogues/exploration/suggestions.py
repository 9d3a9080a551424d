"""Attributes worth exploring, for an expert who has named none."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import COMFORTABLE_ATTRIBUTES, of_class
from assistant.owl import model as m
from assistant.reasoning.health import Health

MOST_GROUPS = 5


@dataclass(frozen=True)
class Group:
    title: str
    attributes: tuple[Attribute, ...]


@lru_cache(maxsize=1)
def suggest(health: Health) -> list[Group]:
    """Sibling classes make good attributes. Those that individuals belong to come first."""
    names, classes = (
        health.names,
        [c for c in health.ontology.classes if c not in health.known_unsatisfiable],
    )
    if not classes:
        return []
    told = Counter(axiom.type for axiom in health.theory if isinstance(axiom, m.ClassAssertion))
    usable = set(classes)
    families = {f"kinds of {names.label(c)}": [k for k in names.children(c) if k in usable] for c in classes}
    families["the top-level classes"] = [c for c in classes if not set(names.parents(c)) - {m.THING}]
    ranked = sorted(
        (family for family in families.items() if len(family[1]) > 1),
        key=lambda family: (-sum(c in told for c in family[1]), abs(len(family[1]) - 6), family[0]),
    )
    if len(classes) <= COMFORTABLE_ATTRIBUTES or not ranked:
        ranked.insert(0, ("all classes" if len(classes) <= COMFORTABLE_ATTRIBUTES else "some classes", classes))
    distinct = {tuple(family[:COMFORTABLE_ATTRIBUTES]): title for title, family in ranked[:MOST_GROUPS]}
    return [Group(title, tuple(of_class(c, health) for c in family)) for family, title in distinct.items()]
