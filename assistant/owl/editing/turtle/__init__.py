"""Turtle, which Protégé writes a statement a subject, with predicates and objects lined up, and N-Triples."""

from assistant.owl.editing.turtle.adding import add
from assistant.owl.editing.turtle.outline import pieces
from assistant.owl.editing.turtle.removing import remove

__all__ = ["add", "pieces", "remove"]
