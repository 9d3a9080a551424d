"""JSON-LD that carries its own context."""

from __future__ import annotations

import json
from typing import Any

from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import legal_iri
from assistant.owl.formats.rdf.layout import Description, Layout, ShortNames, Value
from assistant.owl.formats.rdf.vocabulary import rdf, xsd
from assistant.owl.model import Literal


def write(document: Document) -> str:
    layout = Layout(document)
    # A prefix spelled like a scheme in use, such as "urn", would change the meaning of full IRIs.
    iris = {node if isinstance(node, str) else node.datatype for triple in layout.graph.triples for node in triple}
    schemes = {iri.partition(":")[0] for iri in (*iris, *layout.prefixes.values())}
    prefixes = {prefix: iri for prefix, iri in layout.prefixes.items() if prefix not in schemes}
    usable = {prefix: iri for prefix, iri in prefixes.items() if prefix and iri.endswith(("#", "/"))}
    names = ShortNames(usable, "{}")
    graph = [_description(d, names) for _, descriptions in layout.sections() for d in descriptions]
    context = {
        prefix or "@vocab": iri if prefix in usable or not prefix else {"@id": iri, "@prefix": True}
        for prefix, iri in prefixes.items()
    }
    return json.dumps({"@context": context, "@graph": graph}, ensure_ascii=False, indent=2) + "\n"


def _description(description: Description, names: ShortNames) -> dict[str, Any]:
    node: dict[str, Any] = {"@id": names[description.subject]} if description.subject else {}
    for predicate, values in description.properties.items():
        if predicate == rdf.type and all(isinstance(value, str) for value in values):
            key, items = "@type", [names[str(value)] for value in values]
        else:
            key, items = names[predicate], [_value(value, names) for value in values]
        node[key] = items if len(items) > 1 else items[0]
    return node


def _value(value: Value, names: ShortNames) -> Any:
    if isinstance(value, Description):
        return _description(value, names)
    if isinstance(value, tuple):
        return {"@list": [_value(item, names) for item in value]}
    if not isinstance(value, Literal):
        return {"@id": names[value]}
    if value.language:
        return {"@value": value.value, "@language": value.language}
    if value.datatype == xsd.string:
        return value.value
    return {"@value": value.value, "@type": names[legal_iri(value.datatype)]}
