"""Writes OBO as ROBOT does: tags for what has one, and the rest in the header's `owl-axioms`."""

from assistant.owl.formats.obo_writing.stanzas import simplifies, write

__all__ = ["simplifies", "write"]
