"""Manchester syntax, one line at a time, with labels for names. Whole files are in `files`."""

from assistant.owl.formats.manchester.lines import parse_axiom, parse_class, render

__all__ = ["parse_axiom", "parse_class", "render"]
