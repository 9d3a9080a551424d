"""A query's solutions, as the W3C's JSON and CSV and as a table for people."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from assistant.conversation.replies import Paragraph, listing
from assistant.lattice import wording
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats.cells import safe_cell
from assistant.owl.formats.rdf.graph import Node
from assistant.owl.formats.rdf.vocabulary import xsd
from assistant.owl.names import Names
from assistant.owl.vocabulary import KIND_WORDS, split_iri, tidy
from assistant.owl.well_known import STANDARD_PREFIXES

Row = tuple[Node | None, ...]

WIDEST_PADDING = 60
_NUMBER = re.compile(r"[+-]?[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?")
_PREFIXES = {namespace: prefix for prefix, namespace in STANDARD_PREFIXES.items()}


@dataclass(frozen=True)
class Results:
    variables: tuple[str, ...]
    rows: list[Row]
    method: str
    """lattice or oxigraph."""
    boolean: bool | None = None
    """The answer to an ASK."""

    def to_json(self) -> dict[str, Any]:
        """SPARQL 1.1 Query Results JSON Format, which has no place for the method."""
        if self.boolean is not None:
            return {"head": {}, "boolean": self.boolean}
        bindings = [
            {name: _binding(node) for name, node in zip(self.variables, row, strict=True) if node is not None}
            for row in self.rows
        ]
        return {"head": {"vars": list(self.variables)}, "results": {"bindings": bindings}}

    def to_csv(self) -> str:
        if self.boolean is not None:
            return as_csv(["boolean"], [(str(self.boolean).lower(),)])
        return as_csv(self.variables, self.rows)

    def paragraphs(self, names: Names) -> list[Paragraph]:
        method = Paragraph(wording.answered_by(self.method))
        if self.boolean is not None:
            return [Paragraph("Yes (true)." if self.boolean else "No (false): that is not known to hold."), method]
        if not self.rows:
            return [Paragraph("No rows: nothing is known to match."), method]
        shown = {node: _shown(node, names) for node in {node for row in self.rows for node in row}}
        table = [[f"?{name}" for name in self.variables], *([shown[node] for node in row] for row in self.rows)]
        widths = [min(WIDEST_PADDING, max(map(len, column))) for column in zip(*table, strict=True)]
        lines = ("  ".join(map(str.ljust, cells, widths)).rstrip() for cells in table)
        return [listing(f"{english.count(len(self.rows), 'row')}:", lines, fold=True), method]


def as_csv(header: Iterable[str], rows: Iterable[Row]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(header)
    for row in rows:
        cells = (node.value if isinstance(node, m.Literal) else node or "" for node in row)
        writer.writerow(cell if _NUMBER.fullmatch(cell) else safe_cell(cell) for cell in cells)
    return out.getvalue()


def _binding(node: Node) -> dict[str, str]:
    if isinstance(node, str):
        return {"type": "bnode", "value": node[2:]} if node.startswith("_:") else {"type": "uri", "value": node}
    typed = {} if node.datatype == xsd.string else {"datatype": node.datatype}
    return {"type": "literal", "value": node.value} | ({"xml:lang": node.language} if node.language else typed)


def _shown(node: Node | None, names: Names) -> str:
    if not isinstance(node, str):
        return "" if node is None else tidy(node.value) + f"@{node.language}" * bool(node.language)
    namespace, word = split_iri(node)
    if namespace in _PREFIXES:
        return f"{_PREFIXES[namespace]}:{word}"
    entity = next((kind(node) for kind in KIND_WORDS if names.knows(kind(node))), None)
    return names.label(entity) if entity else node if node.startswith("_:") else f"<{node}>"
