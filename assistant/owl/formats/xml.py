"""XML as ontology files have it, read safely: internal entities within limits, and nothing from outside the text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from html.entities import html5
from typing import NoReturn, Protocol
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from assistant.errors import InputError
from assistant.owl import limits, progress
from assistant.owl.model import OWL, RDF, RDFS, XSD
from assistant.owl.outline import Unusual

XML = "http://www.w3.org/XML/1998/namespace"

_CHUNK = 250_000
_PREDEFINED = frozenset(("amp", "lt", "gt", "quot", "apos"))
_CUSTOMARY = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
_NAME = r"[^\W\d][\w.:-]{0,200}"
_REFERENCE = re.compile(rf"&({_NAME});")
_VERBATIM_OR_REFERENCE = re.compile(rf"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&({_NAME});", re.S)
_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
    )
}


def parse_xml(text: str, name: str) -> Element:
    """The root element, with tags and attributes named `{namespace}local` as ElementTree names them."""
    builder = TreeBuilder()
    reader = XmlReader(text, name)

    def qualified(tag: str) -> str:
        return "{" + tag.replace(" ", "}") if " " in tag else tag

    def start(tag: str, attributes: dict[str, str]) -> None:
        builder.start(qualified(tag), {qualified(key): value for key, value in attributes.items()})

    reader.run(start, lambda tag: builder.end(qualified(tag)), builder.data)
    return builder.close()


class XmlReader:
    """One pass over a text. Handlers get names as the namespace, a space and the local name."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.prefixes: dict[str, str] = {}
        """The first namespace that each prefix is bound to."""
        self._text = text.lstrip()
        self._skipped_lines = text.count("\n", 0, len(text) - len(self._text))
        self._parser = self._new_parser(" ")

    def run(
        self,
        start: Callable[[str, dict[str, str]], object],
        end: Callable[[str], object],
        characters: Callable[[str], object],
    ) -> None:
        data = self._with_entities_checked().encode(errors="replace")
        depth = 0

        def enter(tag: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            depth += 1
            if depth > limits.MAX_MARKUP_NESTING:
                self.fail(f"elements are nested more than {limits.MAX_MARKUP_NESTING:,} deep, the limit")
            start(tag, attributes)

        def leave(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag)

        parser = self._parser = self._new_parser(" ")
        parser.StartElementHandler = enter
        parser.EndElementHandler = leave
        parser.CharacterDataHandler = characters
        parser.ExternalEntityRefHandler = lambda *_: self.fail("an entity stands for another file, and none is read")
        parser.StartNamespaceDeclHandler = self._bind
        self._parse(data)

    def elements(self) -> Iterator[Element]:
        """For skimming: the root, to be read for its attributes, and then each of its children in turn.

        Only a few are in memory at a time. Raises Unusual at any fault, which `run` can then put into words.
        """
        text = self._with_entities_checked() if "<!DOCTYPE" in self._text else self._text
        builder = TreeBuilder()
        holder = builder.start("", {})
        parser, root = XMLParser(target=builder), None
        try:
            namespaces = self._new_parser(" ")
            namespaces.StartNamespaceDeclHandler = self._bind
            namespaces.Parse(text[: text.rfind("xmlns") + _CHUNK].encode())
            for start in range(0, len(text), _CHUNK):
                self._report(start, len(text))
                parser.feed(text[start : start + _CHUNK])
                if start + _CHUNK >= len(text):
                    parser.close()
                if root is None and len(holder):
                    yield (root := holder[0])
                if root is not None:
                    yield from root[:-1]  # The last may be unfinished.
                    del root[:-1]
        except (ParseError, expat.ExpatError, UnicodeError):
            raise Unusual from None
        if root is None or not is_space(root.text):
            raise Unusual
        yield from root

    def _bind(self, prefix: str | None, iri: str | None) -> None:
        self.prefixes.setdefault(prefix or "", iri or "")

    def _report(self, done: int, total: int) -> None:
        if done and not done % limits.MEGABYTE:
            progress.report(f"Reading {self.name}", done // limits.MEGABYTE, -(-total // limits.MEGABYTE), "MB")

    def fail(self, cause: str, way_out: str = "Correct the file there.") -> NoReturn:
        """Refuse the file at the place that has been reached."""
        line, column = self._parser.CurrentLineNumber + self._skipped_lines, self._parser.CurrentColumnNumber + 1
        raise InputError(f"{self.name}, line {line}, column {column}: {cause}. {way_out}") from None

    def _new_parser(self, separator: str | None) -> expat.XMLParserType:
        parser = expat.ParserCreate("utf-8", separator)
        parser.buffer_text = True
        parser.buffer_size = limits.MEGABYTE
        return parser

    def _parse(self, data: bytes) -> None:
        try:
            for start in range(0, len(data) or 1, limits.MEGABYTE):
                self._report(start, len(data))
                self._parser.Parse(data[start : start + limits.MEGABYTE], start + limits.MEGABYTE >= len(data))
        except expat.ExpatError as error:
            if error.code in _CUT_OFF:
                self.fail("the XML stops before it is complete", "The file seems cut off: download or save it again.")
            self.fail(f"this is not well-formed XML: {expat.ErrorString(error.code)}")

    def _with_entities_checked(self) -> str:
        """The text with customary entities filled in, once the declared ones are known to be harmless."""
        declared = self._declared_entities()
        sizes = self._sizes(declared)
        text, growth = self._text, 0

        def resolve(found: re.Match[str]) -> str:
            nonlocal growth
            entity = found[1]
            if entity is None or entity in _PREDEFINED:
                return found[0]
            if declared.get(entity) is not None:
                growth += sizes[entity]
                return found[0]
            if entity in declared:
                problem = "stands for another file, and ontotalk reads none. Put its text in its place."
            elif meaning := _CUSTOMARY.get(entity) or self._namespaces.get(entity) or _character(entity):
                return meaning
            else:
                problem = "is not declared. Declare it in the DOCTYPE, or write &amp; for a plain &."
            line = text.count("\n", 0, found.start()) + 1 + self._skipped_lines
            raise InputError(f"{self.name}, line {line}: the entity &{entity}; {problem}")

        resolved = _VERBATIM_OR_REFERENCE.sub(resolve, text) if "&" in text else text
        if growth > min(max(limits.MAX_ENTITY_GROWTH * len(text), 10 * limits.MEGABYTE), limits.MAX_UNPACKED_BYTES):
            raise InputError(
                f"{self.name}: its DOCTYPE entities would expand to {limits.megabytes(growth)}, which is past the "
                "limit. Write the file without them."
            )
        return resolved

    @cached_property
    def _namespaces(self) -> dict[str, str]:
        """Protégé gives an entity and a prefix the same name, so one stands in where the DOCTYPE was lost."""
        bound = re.findall(r"""xmlns:([\w.-]+)\s*=\s*["']([^"'<&]{1,500})["']""", self._text[:100_000])
        return dict(reversed(bound))

    def _declared_entities(self) -> dict[str, str | None]:
        """The DOCTYPE's entities, with None for an external one."""
        declared: dict[str, str | None] = {}

        def declare(entity: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
            if not is_parameter:
                declared.setdefault(entity, value)

        def stop(*_: object) -> None:
            raise _PrologEnded

        if "<!DOCTYPE" in self._text:
            parser = self._parser = self._new_parser(None)
            parser.EntityDeclHandler = declare
            parser.EndDoctypeDeclHandler = parser.StartElementHandler = stop
            with suppress(_PrologEnded):
                self._parse(self._text.encode(errors="replace"))
        return declared

    def _sizes(self, declared: dict[str, str | None]) -> dict[str, int]:
        sizes: dict[str, int] = {}

        def size(entity: str, depth: int) -> int:
            if entity not in sizes:
                if depth > limits.MAX_NESTING:
                    self.fail(f"the entity &{entity}; is defined through itself or too many others")
                value = declared.get(entity) or ""
                sizes[entity] = len(value) + sum(size(inner, depth + 1) for inner in _REFERENCE.findall(value))
                if sizes[entity] > limits.MAX_ENTITY_CHARACTERS:
                    self.fail(
                        f"the entity &{entity}; expands to more than {limits.MAX_ENTITY_CHARACTERS:,} characters, "
                        "the limit",
                        "Write the file without it.",
                    )
            return sizes[entity]

        return {entity: size(entity, 0) for entity in declared}


class Handlers(Protocol):
    def start(self, name: str, attributes: dict[str, str], /) -> None: ...
    def end(self, name: str, /) -> None: ...
    def characters(self, text: str, /) -> None: ...


def begin(element: Element, handlers: Handlers) -> None:
    """Pass on an element's start tag, as `XmlReader.run` would."""
    handlers.start(_spaced(element.tag), {_spaced(key): value for key, value in element.items()})


def replay(element: Element, handlers: Handlers, depth: int = 0) -> None:
    """Pass on a whole element, and the text after it."""
    if depth > 3 * limits.MAX_NESTING:
        raise Unusual
    begin(element, handlers)
    if element.text:
        handlers.characters(element.text)
    for child in element:
        replay(child, handlers, depth + 1)
    handlers.end(element.tag)
    if element.tail:
        handlers.characters(element.tail)


def is_space(text: str | None) -> bool:
    return not text or text.isspace()


def _spaced(name: str) -> str:
    return " ".join(name[1:].rsplit("}", 1)) if name[0] == "{" else name


class _PrologEnded(Exception):
    pass


def _character(entity: str) -> str:
    return "".join(f"&#{ord(character)};" for character in html5.get(entity + ";", ""))


def escape_text(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def escape_attribute(text: str) -> str:
    """For a value in double quotes."""
    return escape_text(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
