"""The elements of an RDF/XML text, as nodes and their properties."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from assistant.owl.editing import rdf
from assistant.owl.editing.elements import Element, Tree
from assistant.owl.editing.file import File, NotInPlace
from assistant.owl.editing.splicing import Splices
from assistant.owl.formats.xml import escape_attribute

LABELS = re.compile(r"""nodeID\s*=\s*["']([^"']+)""").findall


class Outline(Tree):
    def __init__(self, text: str, file: File) -> None:
        super().__init__(text)
        if self.root.name != "RDF":
            raise NotInPlace("its root is not rdf:RDF")
        self.file = file
        self.base = rdf.resolve(file.base, self.attributes(self.root).get("base", ""))
        self.description = self.root.tag.removesuffix("RDF") + "Description"

    def iri(self, element: Element) -> str:
        """What a node element is about, or what a property element points to. Empty if that has no IRI."""
        given = self.attributes(element)
        reference = given.get("about", given.get("resource", "#" + given["ID"] if "ID" in given else None))
        return "" if reference is None else rdf.resolve(self.base, reference)

    def word(self, element: Element) -> str:
        return self.namespaces.get(element.tag.rpartition(":")[0], "") + element.name

    def nested(self, part: Element) -> Iterator[Element]:
        """The outermost named nodes inside a property element, or inside a blank node."""
        for child in () if self.attributes(part).get("parseType") == "Literal" else part.children:
            if {"about", "ID"} & self.attributes(child).keys():
                yield child
            else:
                yield from self.nested(child)

    def inside(self, element: Element) -> Iterator[Element]:
        for child in element.children:
            yield child
            yield from self.inside(child)

    def own(self, element: Element) -> Iterator[Element]:
        """The element and those inside it, short of the named nodes."""
        yield element
        for child in element.children:
            if not {"about", "ID"} & self.attributes(child).keys():
                yield from self.own(child)

    def typed(self, element: Element) -> str:
        """What the element's `rdf:type` attribute says, as a node of its own."""
        prefix, kind = self.root.tag.removesuffix("RDF"), escape_attribute(self.attributes(element).get("type", ""))
        return f'<{self.description} {prefix}about="{escape_attribute(self.iri(element))}" {prefix}type="{kind}"/>'

    def shallow(self, element: Element) -> str:
        """Its text with mere references for the named nodes inside, which make their own statements."""
        splices = Splices(self.source(element))
        for node in self.nested(element):
            splices.replace(node.start - element.start, node.end - element.start, self.reference(node))
        return splices.result()

    def reference(self, node: Element, inside: str = "", tag: str = "") -> str:
        tag = tag or self.description
        kept = (pair for pair in self.spelled(node) if re.search(r"^xml|\b(about|ID|nodeID|resource)$", pair[0]))
        attributes = "".join(f' {key}="{value.replace(chr(34), "&quot;")}"' for key, value in kept)
        return f"<{tag}{attributes}>{inside}</{tag}>"

    def pieces(self) -> rdf.Pieces[Element]:
        return rdf.Pieces(self.text, self.root.children, LABELS, lambda node: self.attributes(node).get("nodeID", ""))


def pieces(text: str, file: File) -> Sequence[Element]:
    return Tree(text).root.children
