"""Putting new triples into RDF/XML, beside those about the same subject."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assistant.owl.document import Statement
from assistant.owl.editing import rdf
from assistant.owl.editing.elements import open_up, reindented
from assistant.owl.editing.file import File
from assistant.owl.editing.rdfxml.outline import Outline
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.formats.rdf import rdfxml_writer
from assistant.owl.formats.rdf.layout import Description
from assistant.owl.formats.xml import escape_attribute

_BANNER = re.compile(r"<!-- \S+ -->\s*\Z")


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    adder = _Adder(Outline(text, file))
    for addition in rdf.additions(statements, adder.homes):
        adder.add(addition)
    return adder.result()


class _Adder:
    def __init__(self, graph: Outline) -> None:
        self.graph, self.splices = graph, Splices(graph.text)
        self.indent, self.step = graph.indents(self.splices)
        self.homes: dict[str, int] = {}
        ranked = []
        self.namespaces: dict[str, str] = {}
        """How the file spells the namespaces of its subjects: in full, as an entity, or relative to the base."""
        self.banners = False
        nodes = graph.root.children
        for number, node in enumerate(nodes):
            if not (iri := graph.iri(node)) or node.name == "Ontology":
                continue
            if iri not in self.homes or nodes[self.homes[iri]].tag == graph.description:
                self.homes[iri] = number
            ranked.append(((rdf.section([graph.word(node)]), iri), number))
            local = re.split("[#/]", iri)[-1]
            for key, value in graph.spelled(node):
                if key.endswith("about") and value.endswith(local) and local:
                    self.namespaces.setdefault(iri.removesuffix(local), value.removesuffix(local))
            self.banners = self.banners or bool(
                number and _BANNER.search(graph.text, nodes[number - 1].end, node.start)
            )
        self.ranked = Ranking(ranked)
        self.writer = rdfxml_writer.Writer(graph.namespaces, self._spelled)
        self.gap = "\n" * (len(nodes) > 1 and graph.text.count("\n", nodes[-2].end, nodes[-1].start) > 1)
        self.appended = ""

    def _spelled(self, iri: str) -> str:
        local = re.split("[#/]", iri)[-1]
        namespace = self.namespaces.get(iri.removesuffix(local))
        return namespace + escape_attribute(local) if namespace else escape_attribute(iri)

    def _lines(self, lines: list[str], indent: str) -> str:
        return reindented(lines, rdfxml_writer.STEP, indent, self.step)

    def _blocks(self, descriptions: list[Description]) -> str:
        return "".join(self._lines(self.writer.block(description, ""), self.indent) for description in descriptions)

    def add(self, addition: rdf.Addition) -> None:
        subject = addition.subject
        if subject is None:
            self.appended += self._blocks(addition.beside)
        elif subject.subject in self.homes:
            self._extend(self.homes[subject.subject], subject, addition.beside)
        else:
            banner = (
                f"{self.indent}<!-- {subject.subject} -->\n\n" if self.banners and "--" not in subject.subject else ""
            )
            lines = self.gap + banner + self._blocks([subject, *addition.beside])
            if (previous := self.ranked.predecessor((addition.section, subject.subject))) is not None:
                self._after(previous, lines)
            else:
                self.appended += lines

    def _after(self, number: int, lines: str) -> None:
        """After a subject and the blank nodes that stand beside it."""
        nodes = self.graph.root.children
        while number + 1 < len(nodes) and not self.graph.iri(following := nodes[number + 1]):
            if following.name != "Axiom" and "nodeID" not in self.graph.attributes(following):
                break
            if "<!--" in self.graph.text[nodes[number].end : following.start]:
                break
            number += 1
        self.splices.insert(nodes[number].end, "\n" + lines.removesuffix("\n"))

    def _extend(self, number: int, description: Description, beside: list[Description]) -> None:
        graph, node = self.graph, self.graph.root.children[number]
        ranked = Ranking((rdf.rank(graph.word(part), graph.iri(part) or None), part) for part in node.children)
        indent = self.splices.indent(node.children[0].start) if node.children else ""
        if not node.children or not self.splices.starts_line(node.children[0].start):
            indent = self.splices.indent(node.start) + self.step
        pairs = [(predicate, value) for predicate, values in description.properties.items() for value in values]
        inside = ""
        for predicate, value in sorted(pairs, key=lambda pair: rdf.rank(*pair)):
            lines = self._lines(self.writer.property(description.subject, predicate, value), indent)
            if previous := ranked.predecessor(rdf.rank(predicate, value)):
                self.splices.insert(previous.end, "\n" + lines.removesuffix("\n"))
            elif node.children:
                self.splices.before(node.children[0].start, lines)
            else:
                inside += lines
        if inside:
            open_up(self.splices, node, inside)
        if lines := self._blocks([*self.writer.list_cells(), *beside]):
            self._after(number, lines)

    def result(self) -> str:
        graph, root = self.graph, self.graph.root
        if self.appended and root.children:
            self.splices.insert(root.children[-1].end, "\n" + self.appended.removesuffix("\n"))
        elif self.appended:
            open_up(self.splices, root, self.appended)
        last = graph.text.rfind("xmlns", root.start, root.content)
        for prefix, namespace in self.writer.prefixes.items():
            if graph.namespaces.get(prefix) != namespace:
                gap = "\n" + self.splices.indent(last) if self.splices.starts_line(last) else " "
                self.splices.insert(last, f'xmlns:{prefix}="{escape_attribute(namespace)}"{gap}')
        return self.splices.result()
