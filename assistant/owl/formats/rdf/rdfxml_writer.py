"""RDF/XML in the shape that Protégé gives it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from xml.parsers import expat

from assistant.errors import InputError
from assistant.owl.document import Document
from assistant.owl.formats.rdf.graph import digest, is_blank, legal_iri
from assistant.owl.formats.rdf.layout import Description, Layout, Value, free_prefix
from assistant.owl.formats.rdf.vocabulary import RESERVED, rdf, xsd
from assistant.owl.formats.xml import XML, escape_attribute, escape_text
from assistant.owl.model import RDF, Literal
from assistant.owl.well_known import STANDARD_PREFIXES

STEP = "    "
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_INSTEAD = "Export to Turtle (.ttl) or functional syntax (.ofn) instead."
_SYNTAX = frozenset(
    RDF + word for word in ("RDF", "Description", "about", "ID", "resource", "nodeID", "parseType", "datatype", "li")
)


def write(document: Document) -> str:
    layout = Layout(document)
    writer = Writer(layout.prefixes)
    lines: list[str] = []
    for heading, descriptions in layout.sections():
        lines += ["", f"{STEP}<!-- {heading} -->"] if heading else []
        for description in descriptions:
            lines += ["", *writer.block(description, STEP)]
    bindings = [f'xmlns{":" if p else ""}{p}="{escape_attribute(iri)}"' for p, iri in sorted(writer.prefixes.items())]
    root = "<rdf:RDF " + "\n         ".join(bindings) + ">"
    text = "\n".join(('<?xml version="1.0" encoding="UTF-8"?>', root, *lines, "</rdf:RDF>\n"))
    if found := _NOT_XML.search(text):
        line = text[text.rfind("\n", 0, found.start()) + 1 : found.start()].strip()
        raise InputError(f"XML cannot hold the character U+{ord(found[0]):04X}, which follows {line[-80:]}. {_INSTEAD}")
    return text


class Writer:
    def __init__(self, prefixes: dict[str, str], spelled: Callable[[str], str] = escape_attribute) -> None:
        """`spelled` gives an IRI as the value of an attribute."""
        self.prefixes = {p: iri for p, iri in prefixes.items() if p not in ("xml", "xmlns") and iri != XML}
        self.prefixes["rdf"] = RDF
        self._spelled = spelled
        self._lines: list[str] = []
        self._tags: dict[str, str] = {}
        self._waiting: list[Description] = []
        self._subject = ""
        self._lists: Counter[str] = Counter()

    def block(self, description: Description, indent: str) -> list[str]:
        self._subject, self._lines = description.subject, []
        self._node(description, indent)
        for cell in self.list_cells():
            self._node(cell, indent)
        return self._lines

    def property(self, subject: str, predicate: str, value: Value) -> list[str]:
        """One property element. Any `list_cells` have to be written beside its subject."""
        self._subject, self._lines = subject, []
        self._property(self._tag(predicate), value, "")
        return self._lines

    def list_cells(self) -> Iterator[Description]:
        while self._waiting:  # Writing one can add more.
            yield self._waiting.pop(0)

    def _node(self, description: Description, indent: str) -> None:
        pairs = [(predicate, value) for predicate, values in description.properties.items() for value in values]
        tag = "rdf:Description"
        if pairs and pairs[0][0] == rdf.type and _names_an_element(pairs[0][1]):
            tag = self._tag(str(pairs.pop(0)[1]))
        name = self._reference("rdf:about", description.subject) if description.subject else ""
        self._lines.append(f"{indent}<{tag}{name}{'>' if pairs else '/>'}")
        for predicate, value in pairs:
            self._property(self._tag(predicate), value, indent + STEP)
        self._lines += [f"{indent}</{tag}>"] if pairs else []

    def _property(self, tag: str, value: Value, indent: str) -> None:
        if isinstance(value, str):
            self._lines.append(f"{indent}<{tag}{self._reference('rdf:resource', value)}/>")
        elif isinstance(value, Literal):
            self._lines.append(f"{indent}<{tag}{_literal_attribute(value)}>{escape_text(value.value)}</{tag}>")
        elif isinstance(value, Description):
            self._lines.append(f"{indent}<{tag}>")
            self._node(value, indent + STEP)
            self._lines.append(f"{indent}</{tag}>")
        elif any(isinstance(item, Literal) for item in value):
            self._cells(tag, value, indent)
        else:
            self._lines.append(f'{indent}<{tag} rdf:parseType="Collection">')
            for item in value:
                self._node(item if isinstance(item, Description) else Description(str(item), {}), indent + STEP)
            self._lines.append(f"{indent}</{tag}>")

    def _cells(self, tag: str, items: tuple[Value, ...], indent: str) -> None:
        """A collection cannot hold literals. The cells stand side by side, so that a long list is not a deep one."""
        stem = digest(f"{self._subject} {items}")
        self._lists[stem] += 1
        labels = [f"_:list{stem}x{self._lists[stem]}x{number}" for number in range(len(items))]
        self._property(tag, labels[0], indent)
        for label, item, rest in zip(labels, items, (*labels[1:], rdf.nil), strict=True):
            self._waiting.append(Description(label, {rdf.first: [item], rdf.rest: [rest]}))

    def _reference(self, attribute: str, node: str) -> str:
        return f' rdf:nodeID="{node[2:]}"' if is_blank(node) else f' {attribute}="{self._spelled(node)}"'

    def _tag(self, iri: str) -> str:
        if iri not in self._tags:
            fitting = [
                (-len(namespace), prefix not in STANDARD_PREFIXES, prefix)
                for prefix, namespace in self.prefixes.items()
                if iri.startswith(namespace) and _is_name(iri[len(namespace) :])
            ]
            prefix = min(fitting)[2] if fitting else self._new_prefix(iri)
            self._tags[iri] = f"{prefix}:{iri[len(self.prefixes[prefix]) :]}".removeprefix(":")
        if iri in _SYNTAX:
            raise InputError(f"RDF/XML cannot use <{iri}> as a property. {_INSTEAD}")
        return self._tags[iri]

    def _new_prefix(self, iri: str) -> str:
        start = next((n for n in range(1, len(iri)) if _is_name(iri[n:])), None)
        if start is None:
            raise InputError(f"RDF/XML cannot write the property <{iri}>, which does not end in a name. {_INSTEAD}")
        prefix = free_prefix("ns", self.prefixes)
        self.prefixes[prefix] = iri[:start]
        return prefix


def _names_an_element(kind: Value) -> bool:
    plain = isinstance(kind, str) and re.fullmatch("[^#]*#[A-Za-z]+", kind)
    return bool(plain) and str(kind).startswith(RESERVED) and kind not in _SYNTAX


def _literal_attribute(literal: Literal) -> str:
    if literal.language:
        return f' xml:lang="{escape_attribute(literal.language)}"'
    return "" if literal.datatype == xsd.string else f' rdf:datatype="{escape_attribute(legal_iri(literal.datatype))}"'


@cache
def _is_name(text: str) -> bool:
    """Which letters a name may have is left to the XML parser, whose rule is narrower than Unicode's."""
    if not re.fullmatch(r"[\w.-]+", text):
        return False
    try:
        expat.ParserCreate().Parse(f"<{text}/>", True)
    except expat.ExpatError:
        return False
    return True
