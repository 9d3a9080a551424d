"""OWL/XML, which the OWL API writes an element an axiom, sorted by type and then by name."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.editing import order
from assistant.owl.editing.elements import Element, Tree, open_up, reindented
from assistant.owl.editing.file import File, clues
from assistant.owl.editing.splicing import Ranking, Splices, suspects
from assistant.owl.formats.owlxml import Writer


def pieces(text: str, file: File) -> Sequence[Element]:
    return [piece for piece in Tree(text).root.children if piece.name in order.RANKS]


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    tree, splices = Tree(text), Splices(text)
    tops = tree.root.children
    prefixes = "".join(tree.source(piece) for piece in tops if piece.name == "Prefix")
    for number in {n for axiom in axioms for n in suspects(text, tops, clues(axiom))}:
        if axioms & file.states(tree.around(prefixes + tree.source(tops[number]))):
            splices.cut(tops[number].start, tops[number].end)
    return splices.result()


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    tree, splices = Tree(text), Splices(text)
    writer = _Writer(tree)
    indent, step = tree.indents(splices)
    ranked = [(order.rank(piece.name, (child.name for child in piece.children)), piece) for piece in tree.root.children]
    alike = {
        rank: Ranking((writer.names(piece), piece) for other, piece in ranked if other == rank)
        for rank in {_rank(statement.axiom) for statement in statements}
    }
    by_type = Ranking(ranked)
    prefix, rest = tree.root.tag.removesuffix("Ontology"), ""
    for statement in sorted(statements, key=lambda s: (_rank(s.axiom), _names(s.axiom))):
        rank = _rank(statement.axiom)
        lines = reindented(list(writer.lines(statement.axiom, 0, statement.annotations)), "  ", indent, step)
        lines = re.sub("<(/?)", rf"<\g<1>{prefix}", lines)
        previous = alike[rank].predecessor(_names(statement.axiom)) if alike[rank].first else by_type.predecessor(rank)
        if previous:
            splices.insert(previous.end, "\n" + lines.removesuffix("\n"))
        elif following := alike[rank].first or by_type.first:
            splices.before(following.start, lines)
        else:
            rest += lines
    if rest:
        open_up(splices, tree.root, rest)
    return splices.result()


def _rank(axiom: m.Axiom) -> float:
    return order.rank(type(axiom).__name__, (type(part).__name__ for part in axiom.parts))


def _names(axiom: m.Axiom) -> tuple[str, ...]:
    if isinstance(axiom, m.Declaration):
        return str(order.ENTITIES.index(type(axiom.entity).__name__)), axiom.entity.iri
    return order.names(axiom)


class _Writer(Writer):
    """Spells names as the file does."""

    def __init__(self, tree: Tree) -> None:
        declared = [tree.attributes(piece) for piece in tree.root.children if piece.name == "Prefix"]
        super().__init__({found["name"].removesuffix(":"): found["IRI"] for found in declared}, complete=False)
        self.tree = tree
        self.base = tree.attributes(tree.root).get("base", "")
        self.relative = re.search(r"""IRI(?:=["']|>)#""", tree.text) is not None

    def name(self, iri: str) -> dict[str, str]:
        if self.relative and self.base and iri.startswith(self.base + "#"):
            return {"IRI": iri.removeprefix(self.base)}
        return super().name(iri)

    def names(self, piece: Element) -> tuple[str, ...]:
        operands = [child for child in piece.children if child.name != "Annotation"]
        if piece.name == "Declaration":
            return str(order.ENTITIES.index(operands[0].name)), self._iri(operands[0])
        return order.by_subject(piece.name, list(map(self._operand, operands)))

    def _operand(self, element: Element) -> str:
        return self._iri(element) or order.expression(element.name, map(self._operand, element.children))

    def _iri(self, element: Element) -> str:
        given = self.tree.attributes(element)
        given[element.name.replace("Abb", "abb")] = self.tree.text[element.content : element.closing].strip()
        if short := given.get("abbreviatedIRI"):
            prefix, _, local = short.rpartition(":")
            return self.prefixes.get(prefix, prefix) + local
        iri = given.get("IRI", "")
        return iri if ":" in iri or not iri else self.base + iri
