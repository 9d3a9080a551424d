"""N-Triples, one sorted line a triple."""

from __future__ import annotations

from assistant.owl import progress
from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import to_line
from assistant.owl.formats.rdf.to_graph import Triples


def write(document: Document) -> str:
    triples = Triples(document)
    # The header comes first, where a search for an import looks.
    lines = sorted(
        (triple[0] != triples.ontology, to_line(triple))
        for triple in progress.counted(triples.triples, "Writing", "triples")
    )
    return "".join(line + "\n" for _, line in lines)
