"""To and from owlready2's ontologies, without letting it fetch an import."""

from __future__ import annotations

import io
from dataclasses import replace
from typing import TYPE_CHECKING

from assistant.errors import InputError
from assistant.owl import minting, writing
from assistant.owl.document import Document, Ontology, Source

if TYPE_CHECKING:
    import owlready2


def to_sources(ontology: owlready2.Ontology, role: str = "input") -> list[Source]:
    """The ontology first, then those of its imports that are loaded."""
    if not hasattr(ontology, "imported_ontologies"):
        raise InputError(f"Give a path or an owlready2 ontology, not a {type(ontology).__name__}.")
    found = [ontology]
    for current in found:
        found += [other for other in current.imported_ontologies if other not in found and len(other.graph) > 1]
    sources = []
    for current in found:
        current.save(triples := io.BytesIO(), format="ntriples")
        data = b"".join(sorted(triples.getvalue().splitlines(keepends=True)))
        iri = "" if current is ontology else current.base_iri.rstrip("#/")
        sources.append(Source(f"{current.name or 'ontology'}.nt", data, "import" if iri else role, iri))
    return sources


def from_ontology(ontology: Ontology) -> owlready2.Ontology:
    import owlready2  # Slow to import, and only this needs it.

    world = owlready2.World()

    def load(document: Document, number: int) -> owlready2.Ontology:
        iri = document.iri or f"{minting.FALLBACK_NAMESPACE.rstrip('#')}{number or ''}"
        data = writing.serialise(replace(document, iri=iri, imports=()), "ontology.owl")
        return world.get_ontology(iri).load(fileobj=io.BytesIO(data))

    documents = [*ontology.imported, writing.merge(ontology.documents)]
    loaded = [load(document, len(documents) - place) for place, document in enumerate(documents, 1)]
    for document, result in zip(documents, loaded, strict=True):
        result.imported_ontologies.extend(world.get_ontology(iri) for iri in document.imports)
    return loaded[-1]
