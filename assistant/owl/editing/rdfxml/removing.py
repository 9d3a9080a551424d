"""Cutting an axiom's elements out of RDF/XML, without losing what else is said inside them."""

from __future__ import annotations

import re
from collections import Counter

from assistant.owl import model as m
from assistant.owl.editing.elements import Element
from assistant.owl.editing.file import File, clues
from assistant.owl.editing.rdfxml.outline import LABELS, Outline
from assistant.owl.editing.splicing import Splices

_TYPE = re.compile(r"""\s(?:\w++:)?type\s*=\s*(?:"[^"]*"|'[^']*')""")
_PROPERTY = re.compile(r"""\s++([^\s=]++)\s*=\s*(?:"[^"]*"|'[^']*')""")
_NO_PROPERTY = re.compile(r"^xml|\b(?:about|ID|nodeID|type)$")


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    if _TYPE.search(text):
        text = _Remover(Outline(text, file), axioms).without_type_attributes()
    remover = _Remover(Outline(text, file), axioms)
    for number in sorted(set().union(*map(remover.pieces.suspects, axioms))):
        remover.visit(remover.graph.root.children[number])
    text = remover.result()
    if not remover.loosened:
        return text
    remover, loosened = _Remover(Outline(text, file), axioms), remover.loosened
    for node in remover.pieces.unused(loosened, lambda node: any(map(_states, node.children))):
        remover.cut(node, node)
    return remover.result()


class _Remover:
    def __init__(self, graph: Outline, axioms: frozenset[m.Axiom]) -> None:
        self.graph, self.axioms = graph, axioms
        self.entities = frozenset().union(*(axiom.signature for axiom in axioms))
        self.clues = [clues(axiom) for axiom in axioms]
        self.pieces = graph.pieces()
        self.splices = Splices(graph.text)
        self.loosened: set[str] = set()
        """The labels of blank nodes that were used by what was cut."""
        self._references: Counter[tuple[str, str]] = Counter()
        self._moved: list[tuple[Element, Element]] = []
        self._inner: dict[str, Element] = {}
        """The labelled blank nodes that are defined where they are first used."""
        for number in set().union(*self.pieces.users.values()):
            for element in graph.inside(graph.root.children[number]):
                if element.children and (label := graph.attributes(element).get("nodeID")):
                    self._inner[label], self.pieces.holders[label] = element, number

    def without_type_attributes(self) -> str:
        """A type can be an attribute of any element that names its subject."""
        graph = self.graph
        for element in graph.inside(graph.root):
            if (found := _TYPE.search(graph.text, element.start, element.content)) and self._goes(graph.typed(element)):
                self.splices.replace(*found.span(), "")
        return self.splices.result()

    def _logical(self, excerpt: str) -> set[m.Axiom]:
        nodes = self.graph.root.children
        whole = excerpt + "".join(self._definition(nodes[number]) for number in self.pieces.needed(excerpt))
        for label in dict.fromkeys(LABELS(whole)):
            if label in self._inner and self.graph.shallow(self._inner[label]) not in whole:
                whole += self.graph.shallow(self._inner[label])
        if not any(all(word in whole for word in words) for words in self.clues) and not LABELS(excerpt):
            return set()
        stated = self.graph.file.states(self.graph.around(whole), self.entities)
        return {axiom for axiom in stated if isinstance(axiom, m.LogicalAxiom)}

    def _definition(self, node: Element) -> str:
        """A blank node without any general axiom that it is the subject of."""
        parts = "".join(self.graph.shallow(part) for part in node.children if not _states(part))
        return self.graph.reference(node, parts, node.tag)

    def _goes(self, excerpt: str) -> bool:
        return bool(self._logical(excerpt) & self.axioms)

    def visit(self, top: Element, node: Element | None = None) -> None:
        graph, node = self.graph, node or top
        if not graph.iri(node):
            self._visit_blank(top)
            return
        if node.tag != graph.description and self._goes(graph.reference(node, tag=node.tag)):
            self.splices.replace(node.start + 1, node.start + 1 + len(node.tag), graph.description)
            if node.closing < node.end:
                self.splices.replace(node.closing, node.end, f"</{graph.description}>")
        for found in _PROPERTY.finditer(graph.text, node.start, node.content):
            if not _NO_PROPERTY.search(found[1]) and self._goes(graph.reference(node).replace(">", found[0] + ">", 1)):
                self.splices.replace(*found.span(), "")
        gone = [part for part in node.children if self._goes(graph.reference(node, graph.shallow(part)))]
        if node is top and node.tag == graph.description and gone and gone == node.children:
            self.cut(top, top)
            return
        for part in node.children:
            if part in gone:
                self.cut(top, part)
            else:
                self._visit_nested(top, part)

    def _visit_blank(self, top: Element) -> None:
        graph = self.graph
        stating = [part for part in top.children if _states(part)]
        rest = "".join(graph.shallow(part) for part in top.children if part not in stating)
        labelled = "nodeID" in graph.attributes(top)
        own = "" if labelled else rest  # A labelled node's definition comes with every use of it.
        gone = [part for part in stating if self._goes(graph.reference(top, own + graph.shallow(part), top.tag))]
        is_axiom = not stating and self._goes(graph.reference(top, own, top.tag))
        if is_axiom or (gone and gone == stating and not labelled):
            self.cut(top, top)
            return
        for part in top.children:
            if part in gone:
                self.cut(top, part)
                self.loosened.update(LABELS(graph.text[top.start : top.content]))
            else:
                self._visit_nested(top, part)

    def _visit_nested(self, top: Element, part: Element) -> None:
        for node in self.graph.nested(part):
            self.visit(top, node)

    def cut(self, top: Element, element: Element) -> None:
        self.loosened.update(LABELS(self.graph.source(element)))
        for node in self.graph.nested(element):
            self._references[node.tag, self.graph.iri(node)] += 1
            if self._says_more(node):
                self._moved.append((top, node))
        graph, text = self.graph, self.graph.source(element)
        for inner in graph.own(element):
            given = graph.attributes(inner)
            if "resource" in given and "type" in given:
                self.splices.before(top.start, f"{self.splices.indent(top.start)}{graph.typed(inner)}\n")
            label = given.get("nodeID", "")
            if self._inner.get(label) is inner and graph.text.count(label) > text.count(label):
                self._moved.append((top, inner))
        self.splices.cut(element.start, element.end, block=element is top)

    def _says_more(self, node: Element) -> bool:
        """Whether a nested node is more than a reference: if it has a type, the file may not give that elsewhere."""
        graph = self.graph
        if node.children or len(given := graph.attributes(node)) > 1 or "ID" in given:
            return True
        name = re.escape(re.split("[#/;]", next(value for _, value in graph.spelled(node)))[-1])
        typing = rf"""<{re.escape(node.tag)}\s+[\w:]+=["'](?:[^"']*[#/;])?{name}["']"""
        cut = self._references[node.tag, graph.iri(node)]
        return node.tag != graph.description and len(re.findall(typing, graph.text)) <= cut

    def result(self) -> str:
        for top, node in self._moved:
            # What moves to the top level may itself state an axiom that is to go.
            text = remove(self.graph.around(self.graph.source(node)), self.axioms, self.graph.file)
            body = text[self.graph.root.content : text.rindex("</")]
            old, new = self.splices.indent(node.start), self.splices.indent(top.start)
            self.splices.before(top.start, new + re.sub(rf"(?<=>)\n{old}(?=[ \t]*<)", "\n" + new, body) + "\n")
        return self.splices.result()


def _states(part: Element) -> bool:
    """Whether a property of a blank node makes an axiom about an expression, rather than being part of it."""
    return part.name in ("subClassOf", "equivalentClass", "disjointWith", "hasKey", "subPropertyOf", "domain", "range")
