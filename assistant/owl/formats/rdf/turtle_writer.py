"""Turtle, with one predicate or value a line so that a diff shows just what changed."""

from __future__ import annotations

from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import legal_iri, quoted, spell
from assistant.owl.formats.rdf.layout import Description, Layout, ShortNames, Value
from assistant.owl.formats.rdf.vocabulary import rdf, xsd
from assistant.owl.model import Literal

_STEP = "    "


def write(document: Document) -> str:
    layout = Layout(document)
    names = ShortNames(layout.prefixes, "<{}>")
    blocks = ["\n".join(f"@prefix {prefix}: <{iri}> ." for prefix, iri in layout.prefixes.items())]
    for heading, descriptions in layout.sections():
        blocks += [f"# {heading}"] if heading else []
        for description in descriptions:
            subject = names[description.subject] if description.subject else "[]"
            blocks.append(f"{subject}\n{_properties(description, names, _STEP)} .")
    return "\n\n".join(blocks) + "\n"


def _properties(description: Description, names: ShortNames, indent: str) -> str:
    lines = []
    for predicate, values in description.properties.items():
        verb = "a" if predicate == rdf.type else names[predicate]
        lines += [f"{indent}{verb} {_value(value, names, indent)}" for value in values]
    return " ;\n".join(lines)


def _value(value: Value, names: ShortNames, indent: str) -> str:
    inner = indent + _STEP
    if isinstance(value, Description):
        return f"[\n{_properties(value, names, inner)}\n{indent}]"
    if isinstance(value, tuple):
        return "(\n" + "".join([f"{inner}{_value(item, names, inner)}\n" for item in value]) + f"{indent})"
    if not isinstance(value, Literal):
        return names[value]
    if value.language or value.datatype == xsd.string:
        return spell(value)
    return f"{quoted(value.value)}^^{names[legal_iri(value.datatype)]}"
