"""RDF/XML to triples.

pyoxigraph does the RDF, but is never shown the file itself. The XML is first checked by `xml.XmlReader` and written
out again without a DOCTYPE and with the slips of old editors mended, so that every refusal has a line and a column.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from urllib.parse import urljoin

import pyoxigraph as ox

from assistant.errors import InputError
from assistant.owl.formats.rdf.graph import LANGUAGE, Graph, Nodes, collect, legal_iri, legal_label
from assistant.owl.formats.xml import XML, XmlReader, escape_attribute, escape_text
from assistant.owl.model import RDF

_BARE = frozenset(("about", "ID", "resource", "nodeID", "parseType", "datatype", "type"))
_SYNTAX = frozenset(f"rdf:{word}" for word in ("RDF", "about", "ID", "resource", "nodeID", "parseType", "datatype"))
_NOT_A_VALUE = frozenset(("rdf:ID", "rdf:datatype", "rdf:parseType", "xml:lang", "xml:base"))
_SKIPPED = ox.NamedNode(RDF + "_skipped")


def parse(text: str, name: str, base: str) -> Graph:
    reader = XmlReader(text, name)
    tidy = Tidier(reader, base)
    reader.run(tidy.start, tidy.end, tidy.characters)
    return tidy.graph()


class _Holds(Enum):
    NODES = auto()
    PROPERTIES = auto()
    VALUE = auto()
    NOTHING = auto()
    MARKUP = auto()


@dataclass(slots=True)
class _Open:
    tag: str
    holds: _Holds
    base: str
    text: str = ""
    has_node: bool = False
    namespace: str = ""


class Tidier:
    def __init__(self, reader: XmlReader, base: str) -> None:
        self.base = base
        self._reader = reader
        self._out: list[str] = []
        self._open = [_Open("", _Holds.NODES, base)]
        self._prefixes = {RDF: "rdf", XML: "xml"}
        self._names: dict[str, str] = {}
        self._inherited: dict[str, str] = {}
        self._skips = False

    def skip_blanks(self, count: int) -> None:
        """Mark the place where a skimmer took so many blank nodes."""
        self._skips = True
        self._out.append(f'<rdf:Description rdf:about="{_SKIPPED.value}" rdf:value="{count}"/>')

    def graph(self) -> Graph:
        markup, reader = self._markup(), self._reader
        try:
            quads = ox.parse(markup, ox.RdfFormat.RDF_XML, base_iri=self._open[0].base, lenient=True)
            nodes = Nodes(markup)
            triples = collect(_skipping(quads, nodes) if self._skips else quads, nodes, reader.name)
        except SyntaxError as error:
            raise InputError(f"{reader.name} is not valid RDF/XML: {error.msg}. Correct the file there.") from None
        prefixes = {prefix: legal_iri(iri) for prefix, iri in reader.prefixes.items() if ":" in iri and iri != XML}
        return Graph(triples, prefixes, self.base)

    def _markup(self) -> str:
        bound = "".join(f' xmlns:{p}="{escape_attribute(iri)}"' for iri, p in self._prefixes.items() if iri != XML)
        return f"<rdf:RDF{bound}>{''.join(self._out)}</rdf:RDF>"

    def start(self, name: str, given: dict[str, str]) -> None:
        parent = self._open[-1]
        if parent.holds is _Holds.MARKUP:
            self._start_markup(name, given)
            return
        tag = self._names.get(name) or self._name(name)
        attributes = self._attributes(given)
        base = parent.base
        if "xml:base" in attributes:
            base = attributes["xml:base"] = _resolve(base, attributes["xml:base"])
        if len(self._open) == 1:
            self.base = base
            if tag == "rdf:RDF":
                self._inherited = {key: value for key, value in attributes.items() if key.startswith("xml:")}
                self._open.append(_Open("", _Holds.NODES, base))
                return
        if tag in _SYNTAX or (tag == "rdf:Description" and parent.holds is _Holds.PROPERTIES):
            self._reader.fail(f"RDF/XML allows no {tag} element here")
        if parent.holds is _Holds.PROPERTIES:
            holds = self._property(attributes)
        else:
            holds = self._node(parent, attributes)
            if not parent.tag and len(self._open) == 2:
                attributes = self._inherited | attributes
        spelled = "".join([f' {key}="{escape_attribute(value)}"' for key, value in attributes.items()])
        self._out.append(f"<{tag}{spelled}>")
        self._open.append(_Open(tag, holds, base))

    def end(self, _: str) -> None:
        element = self._open.pop()
        if self._open[-1].holds is _Holds.MARKUP:
            self._out.append(escape_text(f"</{element.tag}>"))
        elif element.tag:
            self._out.append(f"{'' if element.has_node else escape_text(element.text)}</{element.tag}>")

    def characters(self, text: str) -> None:
        element = self._open[-1]
        if element.holds is _Holds.VALUE and not element.has_node:
            element.text += text
        elif element.holds is _Holds.MARKUP:
            self._out.append(escape_text(escape_text(text)))
        elif not text.isspace():
            self._reader.fail(f"RDF/XML allows no text here, but there is {text.strip()[:40]!r}")

    def _node(self, parent: _Open, attributes: dict[str, str]) -> _Holds:
        if parent.holds is _Holds.NOTHING:
            self._reader.fail("this element is inside a property whose attributes already give its value")
        if parent.holds is _Holds.VALUE:
            if parent.text.strip():
                self._reader.fail(
                    "text and elements are mixed", 'Write &lt; for <, or mark the property rdf:parseType="Literal".'
                )
            if parent.has_node:
                self._out.append(f"</{parent.tag}><{parent.tag}>")
            parent.has_node = True
        if "rdf:resource" in attributes:
            attributes.setdefault("rdf:about", attributes.pop("rdf:resource"))
        if "rdf:ID" in attributes:  # Unlike rdf:ID, rdf:about may hold any name.
            attributes.setdefault("rdf:about", "#" + attributes.pop("rdf:ID"))
        if "rdf:parseType" in attributes or "rdf:datatype" in attributes:
            self._reader.fail("rdf:parseType and rdf:datatype belong on a property, and this element is not one")
        if "rdf:about" in attributes and "rdf:nodeID" in attributes:
            self._reader.fail("this element has both a name and an rdf:nodeID")
        return _Holds.PROPERTIES

    def _property(self, attributes: dict[str, str]) -> _Holds:
        if "rdf:about" in attributes:
            attributes.setdefault("rdf:resource", attributes.pop("rdf:about"))
        if "rdf:resource" in attributes and "rdf:nodeID" in attributes:
            self._reader.fail("this property has both an rdf:resource and an rdf:nodeID")
        match attributes.get("rdf:parseType"):
            case None:
                return _Holds.VALUE if _NOT_A_VALUE.issuperset(attributes) else _Holds.NOTHING
            case "Resource":
                return _Holds.PROPERTIES
            case "Collection" | "daml:collection" | "owl:collection":
                attributes["rdf:parseType"] = "Collection"
                return _Holds.NODES
        del attributes["rdf:parseType"]
        attributes["rdf:datatype"] = RDF + "XMLLiteral"
        return _Holds.MARKUP

    def _start_markup(self, name: str, given: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        attributes = {"xmlns": namespace} if namespace != self._open[-1].namespace else {}
        for number, (key, value) in enumerate(sorted(given.items())):
            space, _, local = key.rpartition(" ")
            if space and space != XML:
                attributes[f"xmlns:a{number}"] = space
            attributes[f"xml:{local}" if space == XML else f"a{number}:{local}" if space else local] = value
        spelled = "".join(f' {key}="{escape_attribute(value)}"' for key, value in attributes.items())
        self._out.append(escape_text(f"<{tag}{spelled}>"))
        self._open.append(_Open(tag, _Holds.MARKUP, "", namespace=namespace))

    def _attributes(self, given: dict[str, str]) -> dict[str, str]:
        attributes = {}
        for name, value in given.items():
            key = f"rdf:{name}" if name in _BARE else self._names.get(name) or self._name(name)
            if key == "rdf:nodeID":
                value = legal_label(value)
            elif key == "xml:lang":
                value = value.strip()
                if not LANGUAGE.fullmatch(value):
                    self._reader.fail(f"{value[:40]!r} is not a language tag, such as en or pt-BR")
            elif key != "xml:base" and (key.startswith("xml:") or key == "rdf:bagID"):
                continue
            attributes[key] = value
        return attributes

    def _name(self, name: str) -> str:
        namespace, _, local = name.rpartition(" ")
        namespace = _resolve(self.base, namespace or "#")
        self._names[name] = f"{self._prefixes.setdefault(namespace, f'n{len(self._prefixes)}')}:{local}"
        return self._names[name]


def _skipping(quads: Iterable[ox.Quad], nodes: Nodes) -> Iterator[ox.Quad]:
    for quad in quads:
        if quad.subject == _SKIPPED and isinstance(quad.object, ox.Literal):
            nodes.count_blanks(int(quad.object.value))
        else:
            yield quad


def _resolve(base: str, reference: str) -> str:
    if re.match(r"[A-Za-z][\w+.-]*:", reference):
        return reference
    if reference.startswith("#"):
        return base.partition("#")[0] + reference
    try:
        return urljoin(base, reference) + ("#" if reference.endswith("#") else "")
    except ValueError:
        return reference
