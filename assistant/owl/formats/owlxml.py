"""The OWL 2 XML serialization (https://www.w3.org/TR/owl2-xml-serialization/), with the OWL API's rules."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, unquote, urljoin

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import grammar
from assistant.owl.formats.abbreviation import Abbreviator
from assistant.owl.formats.grammar import Malformed
from assistant.owl.formats.markup import UNWRITABLE, escape
from assistant.owl.formats.xml import XML, XmlReader, escape_text
from assistant.owl.limits import MAX_NESTING

_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_LEFTOVER = re.compile(f"<!-- {re.escape(grammar.LEFTOVER)}([^<>]*) -->")
_WITH_TEXT = ("Literal", "IRI", "AbbreviatedIRI", "Import")
_ROLES = (m.ObjectProperty, m.ObjectInverseOf)


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    base: str
    parts: list[Any] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def attribute(self, key: str) -> str:
        if key not in self.attributes:
            raise Malformed(f"<{self.tag}> lacks its attribute {key}")
        return self.attributes[key]

    def resolve(self, iri: str) -> str:
        if _ABSOLUTE.match(iri) or not self.base:
            return iri
        # The OWL API makes an IRI relative by cutting the base off, whatever that leaves.
        if iri.startswith("#") or not iri or (iri[0] == "/" and self.base[-1] != "/"):
            return self.base.removesuffix("#") + iri
        try:
            return self.base + iri if self.base.endswith("#") else urljoin(self.base, iri)
        except ValueError:
            raise Malformed(f"“{iri[:100]}” makes no IRI with the base {self.base[:100]}") from None


class Reader:
    """Builds each term as its element closes, so that a fault is reported with its line."""

    def __init__(self, text: str, name: str) -> None:
        self.xml = XmlReader(text, name)
        self.stack = [_Element("", {}, "")]
        self.prefixes: dict[str, str] = {}
        self.imports: list[str] = []

    def start(self, qualified: str, given: dict[str, str]) -> None:
        namespace, _, tag = qualified.rpartition(" ")
        if len(self.stack) > MAX_NESTING + 4:
            raise Malformed(f"expressions are nested deeper than the limit of {MAX_NESTING} levels")
        if namespace not in (m.OWL, m.OWL[:-1], "") or (tag == "Ontology") != (len(self.stack) == 1):
            raise Malformed(f"<{tag}> cannot stand here in OWL/XML")
        attributes = {key.replace(XML + " ", "xml:").rpartition(" ")[2]: value for key, value in given.items()}
        base = attributes.get("xml:base", self.stack[-1].base or attributes.get("ontologyIRI", ""))
        self.stack.append(_Element(tag, attributes, base))

    def characters(self, text: str) -> None:
        if self.stack[-1].tag in _WITH_TEXT:
            self.stack[-1].text.append(text)
        elif text.strip():
            raise Malformed(f"<{self.stack[-1].tag}> holds the stray text “{text.strip()[:40]}”")

    def end(self, _: str) -> None:
        element = self.stack.pop()
        parent = self.stack[-1]
        if element.tag == "Ontology":
            parent.parts.append(element)
        elif element.tag == "Prefix" and parent.tag == "Ontology":
            self.prefixes[element.attribute("name").removesuffix(":")] = element.resolve(element.attribute("IRI"))
        elif element.tag == "Import" and parent.tag == "Ontology":
            self.imports.append(element.resolve("".join(element.text).strip()))
        else:
            built = self.build(element)
            if parent.tag == "Ontology" and not isinstance(built, Statement | m.Annotation):
                raise Malformed(f"<{element.tag}> stands where an axiom should")
            parent.parts.append(built)

    def build(self, element: _Element) -> Any:
        tag, parts, attributes, text = element.tag, element.parts, element.attributes, "".join(element.text)
        if parts and (tag in _WITH_TEXT or tag == "AnonymousIndividual"):
            raise Malformed(f"<{tag}> cannot hold other elements")
        match tag:
            case "IRI":
                return m.IRI(element.resolve(text.strip()))
            case "AbbreviatedIRI":
                return m.IRI(self.expand(text.strip()))
            case "AnonymousIndividual":
                return m.AnonymousIndividual(element.attribute("nodeID").removeprefix("_:"))
            case "Literal":
                datatype = element.resolve(attributes.get("datatypeIRI", grammar.PLAIN_LITERAL))
                if attributes.get("xml:lang") or datatype == grammar.PLAIN_LITERAL:
                    return m.Literal(text, language=attributes.get("xml:lang", ""))
                return m.Literal(text, datatype)
            case "FacetRestriction":
                if [type(part) for part in parts] != [m.Literal]:
                    raise Malformed("<FacetRestriction> holds one <Literal>")
                return m.Facet(element.resolve(element.attribute("facet")), parts[0])
            case "HasKey":
                roles = [part for part in parts[1:] if isinstance(part, _ROLES)]
                data_roles = [part for part in parts[1:] if isinstance(part, m.DataProperty)]
                rest = [part for part in parts if part not in (*roles, *data_roles)]
                parts = [*rest, grammar.Group("", roles), grammar.Group("", data_roles)]
            case _ if tag in grammar.ENTITIES or tag in ("Variable", "BuiltInAtom"):
                abbreviated = attributes.get("abbreviatedIRI")
                iri = self.expand(abbreviated) if abbreviated else element.resolve(element.attribute("IRI"))
                parts = [m.IRI(iri), *parts]
            case _ if tag.endswith("Cardinality") and tag in grammar.KEYWORDS:
                count = element.attribute("cardinality").strip()
                if not re.fullmatch(r"\+?[0-9]{1,99}", count):
                    raise Malformed(f"the cardinality “{count[:40]}” is no whole number")
                parts = [int(count), *parts]
        return grammar.build(tag, parts)

    def expand(self, name: str) -> str:
        return grammar.expand(name if ":" in name else ":" + name, self.prefixes)

    def document(self, text: str) -> Document:
        (root,) = self.stack[0].parts
        return Document(
            tuple(dict.fromkeys(part for part in root.parts if isinstance(part, Statement))),
            root.attributes.get("ontologyIRI", ""),
            root.attributes.get("versionIRI", ""),
            tuple(dict.fromkeys(self.imports)),
            grammar.distinct(part for part in root.parts if isinstance(part, m.Annotation)),
            self.prefixes,
            tuple(map(unquote, _LEFTOVER.findall(text))),
            self.xml.name,
            "OWL/XML",
        )


def read(text: str, name: str) -> Document:
    reader = Reader(text, name)
    try:
        reader.xml.run(reader.start, reader.end, reader.characters)
    except Malformed as fault:
        reader.xml.fail(str(fault))
    return reader.document(text)


def _attributes(attributes: dict[str, str]) -> str:
    return "".join(f' {key}="{escape(value)}"' for key, value in attributes.items())


class Writer(Abbreviator):
    def name(self, iri: str) -> dict[str, str]:
        short = self.shorten(iri)
        return {"abbreviatedIRI": short} if short and not short.startswith(":") else {"IRI": iri}

    def lines(self, term: m.Term, depth: int, annotations: Iterable[m.Term] = ()) -> Iterator[str]:
        tag, attributes = type(term).__name__, {}
        text: str | None = None
        parts: Iterable[m.Term] = term.parts
        match term:
            case m.IRI(iri):
                ((key, text),) = self.name(iri).items()
                tag = "IRI" if key == "IRI" else "AbbreviatedIRI"
            case m.Named(iri):
                attributes = self.name(iri)
            case m.Variable(iri):
                attributes = {"IRI": iri}
            case m.AnonymousIndividual(name):
                attributes = {"nodeID": name}
            case m.Literal(lexical, datatype, language):
                text = lexical
                if language or datatype != m.XSD + "string":
                    attributes = {"xml:lang": language} if language else {"datatypeIRI": datatype}
            case m.Facet(iri):
                tag, attributes = "FacetRestriction", {"facet": iri}
            case m.Annotation(subject, value, annotations):
                parts = (subject, value)
            case m.Atom("BuiltInAtom", m.Named(iri), parts):
                tag, attributes = "BuiltInAtom", {"IRI": iri}
            case m.Atom():
                tag = term.kind
            case _ if tag.endswith("Cardinality"):
                attributes = {"cardinality": str(term.fields[0])}
        if text is not None:
            yield f"{'  ' * depth}<{tag}{_attributes(attributes)}>{escape_text(text)}</{tag}>"
            return
        inner = self.each(annotations, depth + 1)
        if isinstance(term, m.DLSafeRule):
            for half, atoms in (("Body", term.body), ("Head", term.head)):
                inner += _element(half, {}, self.each(atoms, depth + 2), depth + 1)
        else:
            inner += self.each(parts, depth + 1)
        yield from _element(tag, attributes, inner, depth)

    def each(self, terms: Iterable[m.Term], depth: int) -> list[str]:
        return [line for term in terms for line in self.lines(term, depth)]


def _element(tag: str, attributes: dict[str, str], inner: list[str], depth: int) -> list[str]:
    start = f"{'  ' * depth}<{tag}{_attributes(attributes)}"
    return [start + ">", *inner, f"{'  ' * depth}</{tag}>"] if inner else [start + "/>"]


def write(document: Document) -> str:
    writer = Writer(document.prefixes)
    statements = grammar.ordered(document.statements)
    for term in (*document.annotations, *(t for s in statements for t in (s.axiom, *s.annotations))):
        if found := UNWRITABLE.search(term.text):
            raise InputError(
                f"XML cannot hold the control character U+{ord(found[0]):04X} in {term.text[:200]!r}. "
                "Export as Turtle (.ttl) or functional syntax (.ofn) instead."
            )
    names = {"ontologyIRI": document.iri, "versionIRI": document.iri and document.version_iri}
    lines = [f'  <Prefix name="{name}" IRI="{escape(namespace)}"/>' for name, namespace in writer.prefixes.items()]
    lines += [f"  <Import>{escape(iri)}</Import>" for iri in sorted(set(document.imports))]
    lines += writer.each(grammar.distinct(document.annotations), 1)
    for statement in grammar.written(statements):
        lines += writer.lines(statement.axiom, 1, statement.annotations)
    for triple in sorted(set(document.leftovers)):
        # A comment may not hold two hyphens in a row.
        encoded = quote(triple, safe=' "#/:@^', errors="replace").replace("-", "%2D")
        lines.append(f"  <!-- {grammar.LEFTOVER}{encoded} -->")
    root = _element("Ontology", {"xmlns": m.OWL} | {key: iri for key, iri in names.items() if iri}, lines, 0)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *root, ""])
