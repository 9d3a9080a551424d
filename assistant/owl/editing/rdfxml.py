"""RDF/XML: a node element for each subject, with a property element for each triple. Old editors nest the subjects."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.editing import rdf
from assistant.owl.editing.elements import Element, Tree, open_up, reindented
from assistant.owl.editing.file import File, NotInPlace, clues
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.formats.rdf import rdfxml_writer
from assistant.owl.formats.rdf.layout import Description
from assistant.owl.formats.xml import escape_attribute

_LABELS = re.compile(r"""nodeID\s*=\s*["']([^"']+)""").findall
_BANNER = re.compile(r"<!-- \S+ -->\s*\Z")


class _Graph(Tree):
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
        return rdf.Pieces(self.text, self.root.children, _LABELS, lambda node: self.attributes(node).get("nodeID", ""))


def pieces(text: str, file: File) -> Sequence[Element]:
    return Tree(text).root.children


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    remover = _Remover(_Graph(text, file), axioms)
    for number in sorted(set().union(*map(remover.pieces.suspects, axioms))):
        remover.visit(remover.graph.root.children[number])
    text = remover.result()
    if not remover.loosened:
        return text
    remover, loosened = _Remover(_Graph(text, file), axioms), remover.loosened
    for node in remover.pieces.unused(loosened, lambda node: any(map(_states, node.children))):
        remover.cut(node, node)
    return remover.result()


class _Remover:
    def __init__(self, graph: _Graph, axioms: frozenset[m.Axiom]) -> None:
        self.graph, self.axioms = graph, axioms
        self.entities = frozenset().union(*(axiom.signature for axiom in axioms))
        self.clues = [clues(axiom) for axiom in axioms]
        self.pieces = graph.pieces()
        self.splices = Splices(graph.text)
        self.loosened: set[str] = set()
        """The labels of blank nodes that were used by what was cut."""
        self._references: Counter[tuple[str, str]] = Counter()
        self._moved: list[tuple[Element, Element]] = []

    def _logical(self, excerpt: str) -> set[m.Axiom]:
        nodes = self.graph.root.children
        whole = excerpt + "".join(self._definition(nodes[number]) for number in self.pieces.needed(excerpt))
        if not any(all(word in whole for word in words) for words in self.clues) and not _LABELS(excerpt):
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
                self.loosened.update(_LABELS(graph.text[top.start : top.content]))
            else:
                self._visit_nested(top, part)

    def _visit_nested(self, top: Element, part: Element) -> None:
        for node in self.graph.nested(part):
            self.visit(top, node)

    def cut(self, top: Element, element: Element) -> None:
        self.loosened.update(_LABELS(self.graph.source(element)))
        for node in self.graph.nested(element):
            self._references[node.tag, self.graph.iri(node)] += 1
            if self._says_more(node):
                self._moved.append((top, node))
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


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    adder = _Adder(_Graph(text, file))
    for addition in rdf.additions(statements, adder.homes):
        adder.add(addition)
    return adder.result()


class _Adder:
    def __init__(self, graph: _Graph) -> None:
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
