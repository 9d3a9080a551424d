"""SPARQL SELECT and ASK with inferred answers: on the lattice where possible, else over the materialised ontology."""

from __future__ import annotations

from assistant.lattice.knowledge import Knowledge
from assistant.sparql import oxigraph, patterns, reading, reduction
from assistant.sparql.results import Results

__all__ = ["Results", "answer"]


def answer(knowledge: Knowledge, text: str) -> Results:
    query = reading.read(text, knowledge)
    shape = patterns.shape(query)
    if shape and (results := reduction.on_lattice(shape, knowledge)):
        return results
    return oxigraph.answer(query, knowledge)
