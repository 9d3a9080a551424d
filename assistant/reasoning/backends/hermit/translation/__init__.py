"""Rewriting a theory into the part of OWL 2 that HermiT gets right. docs/owl-limits.md lists its faults.

The result allows just what the theory allows of its own classes and individuals.
"""

from __future__ import annotations

from collections.abc import Iterable

from assistant.owl import model as m
from assistant.reasoning.backends.hermit.translation.chains import without_chains
from assistant.reasoning.backends.hermit.translation.data import with_integers
from assistant.reasoning.backends.hermit.translation.special import without_special_cases


def translated(theory: Iterable[m.LogicalAxiom]) -> set[m.LogicalAxiom]:
    """Raises OutsideDL, or Undetermined where the translation would be too large."""
    return without_chains(without_special_cases(with_integers(set(theory))))
