"""The line diagram for Graphviz, with reduced labelling."""

from __future__ import annotations

from assistant.lattice import wording
from assistant.lattice.concepts import Lattice
from assistant.lattice.context import shown

MOST_NAMES = 30


def write(lattice: Lattice) -> str:
    lines = [
        "digraph lattice {",
        f"  tooltip={_quoted([wording.summary(lattice)])};",
        '  node [shape=box, style=rounded, fontname="Helvetica", fontsize=11];',
        "  edge [dir=none];",
    ]
    for concept in range(len(lattice.extents)):
        attributes = wording.abridged(shown(lattice.own_attributes(concept)), MOST_NAMES)
        objects = wording.abridged(shown(lattice.own_objects(concept)), MOST_NAMES)
        label = [*attributes, *(f"• {name}" for name in objects)]
        shape = "" if label else ", shape=circle, width=0.15"
        lines.append(f"  c{concept} [label={_quoted(label)}{shape}];")
    lines += [f"  c{above} -> c{below};" for above, below in lattice.edges]
    return "\n".join([*lines, "}", ""])


def _quoted(lines: list[str]) -> str:
    """Graphviz reads backslash sequences and character entities in a label."""
    escaped = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
    return '"' + "\\n".join(escaped) + '"'
