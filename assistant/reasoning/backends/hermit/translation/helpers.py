"""What the translations share: the names that they add, which no result may show, and substitution."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

from assistant.owl import model as m
from assistant.reasoning.refutation import PRIVATE

HELPER = PRIVATE + "helper:"
T = TypeVar("T")


def helper(*meaning: object) -> str:
    """An IRI that depends only on what it stands for, so that similar theories share their translated axioms."""
    return HELPER + hashlib.sha256(ascii(meaning).encode()).hexdigest()[:24]


def substituted(value: T, replacement: Callable[[Any], m.Term | None]) -> T:
    """The term with a replacement for each outermost part that has one."""
    if isinstance(value, tuple):
        return cast(T, tuple(substituted(part, replacement) for part in value))
    if not isinstance(value, m.Term):
        return value
    return cast(T, replacement(value) or type(value)(*substituted(value.fields, replacement)))
