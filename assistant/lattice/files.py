"""A lattice or its context as a file, in the format that the extension names."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from assistant.errors import InputError
from assistant.lattice import concepts, wording
from assistant.lattice.concepts import Lattice
from assistant.lattice.context import Context, spelled
from assistant.lattice.drawing import dot, svg
from assistant.owl import english, writing
from assistant.owl.formats import tables

MOST_CONCEPTS = {".svg": 300, ".dot": 2_000, ".gv": 2_000, ".json": 20_000}
EXTENSIONS = (*MOST_CONCEPTS, *tables.WRITTEN_EXTENSIONS)


def extension(path: Path) -> str:
    if path.suffix.lower() not in EXTENSIONS:
        raise InputError(
            f"{path}: the extension picks the format. Use .svg or .dot for the diagram, .json for the concepts, "
            "or .cxt, .csv or .tsv for the context."
        )
    return path.suffix.lower()


def write(path: Path, context: Context, min_objects: int = 0, limit: int | None = None) -> str:
    """Say what was written. Raises TooLarge."""
    kind = extension(path)
    if kind in tables.WRITTEN_EXTENSIONS:
        writing.write_atomically(path, tables.write_table(context.table(), path.name))
        size = (
            f"{english.count(len(context.objects), 'object')} and {english.count(len(context.attributes), 'attribute')}"
        )
        return f"Wrote the context to {path}: {size}."
    lattice = concepts.build(context, limit or MOST_CONCEPTS[kind], min_objects)
    if not lattice.extents:
        raise InputError(
            f"No concept has {min_objects:,} objects, since there are only {len(context.objects):,}. Ask for fewer."
        )
    writing.write_atomically(path, _WRITERS[kind](lattice).encode("utf-8", "replace"))
    return f"Wrote the lattice to {path}: {wording.summary(lattice)}."


def as_json(lattice: Lattice) -> dict[str, Any]:
    """An edge is a concept's index and that of a next more specific one."""
    return {
        "concepts": [
            {"extent": spelled(lattice.extent(concept)), "intent": spelled(lattice.intent(concept))}
            for concept in range(len(lattice.extents))
        ],
        "edges": lattice.edges,
        "objects": spelled(lattice.context.objects),
        "attributes": spelled(lattice.context.attributes),
    }


def _json(lattice: Lattice) -> str:
    return json.dumps(as_json(lattice)) + "\n"


_WRITERS = {".svg": svg.write, ".dot": dot.write, ".gv": dot.write, ".json": _json}
