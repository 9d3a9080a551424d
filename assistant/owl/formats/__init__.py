"""The syntaxes of OWL: one table of them, and how each is recognised by its content."""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType


@dataclass(frozen=True)
class Format:
    """The reader has `read(text, name)`, or for RDF `parse(text, name, base)`. The writer has `write(document)`.

    The skimmer, for large files, has `skim` with the reader's parameters: see `outline.Skimmed`.
    """

    name: str
    extensions: tuple[str, ...]
    reader: str
    writer: str
    skimmer: str = ""

    @property
    def is_rdf(self) -> bool:
        return self.reader.startswith("rdf.")

    def module(self, which: str) -> ModuleType:
        # Imported on demand, so that start-up pays for no syntax that is not used.
        return import_module(f"{__name__}.{which}")


FORMATS = {
    entry.name: entry
    for entry in (
        Format("RDF/XML", (".owl", ".rdf", ".xml"), "rdf.rdfxml_reader", "rdf.rdfxml_writer", "rdf.rdfxml_skimmer"),
        Format("Turtle", (".ttl",), "rdf.turtle_reader", "rdf.turtle_writer", "rdf.turtle_skimmer"),
        Format("N-Triples", (".nt",), "rdf.turtle_reader", "rdf.ntriples_writer", "rdf.turtle_skimmer"),
        Format("JSON-LD", (".jsonld",), "rdf.jsonld_reader", "rdf.jsonld_writer"),
        Format("OWL/XML", (".owx",), "owlxml", "owlxml", "owlxml_skimmer"),
        Format("functional", (".ofn",), "functional", "functional", "functional_skimmer"),
        Format("Manchester", (".omn",), "manchester.files", "manchester.files"),
        Format("OBO", (".obo",), "obo", "obo_writing", skimmer="obo_skimmer"),
    )
}

_COMMENTS = re.compile(r"(?:\s+|[#!][^\n]*|//[^\n]*)*+")
_XML_PROLOG = re.compile(
    r"""(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[(?:<!--.*?-->|"[^"]*"|'[^']*'|[^\]])*+\]\s*)?>)*+""", re.S
)
_XML_ROOT = re.compile(r"""<(?:[\w.-]++:)?([\w.-]++)(\s++[\w:.-]++\s*+=(?:"[^"]*+"|'[^']*+'|[^>])*+|\s*+/?>)""")
_NODE = r'(?:<[^<>\n]*+>|_:\S++|"(?:[^"\\\n]|\\.)*+"(?:@[\w-]++|\^\^<[^<>\n]*+>)?)'
_N_TRIPLES = re.compile(rf"(?:[ \t]*+(?:{_NODE}[ \t]*+){{3,4}}\.[ \t\r]*+(?:\n|\Z)\s*+){{1,20}}+")
_FRAMES = (
    "Prefix|Ontology|Import|Class|Individual|Datatype|(?:Object|Data|Annotation)Property|(?:Equivalent|Disjoint)"
    "(?:Classes|Properties)|SameIndividual|DifferentIndividuals|Rule"
)
_OBO_TAGS = (
    "format-version|data-version|ontology|date|saved-by|auto-generated-by|default-namespace|subsetdef|"
    "synonymtypedef|idspace|import|remark|property_value"
)
_OPENINGS = (
    ("OBO", re.compile(rf"\[(?:Term|Typedef|Instance)\]|(?:{_OBO_TAGS}):")),
    ("JSON-LD", re.compile(r'\{\s*(?:["}]|\Z)|\[\s*\{|\[\s*\]\s*\Z')),
    ("functional", re.compile(r"[A-Z][A-Za-z]+\s*\(")),
    ("Manchester", re.compile(rf"(?:{_FRAMES}):")),
    ("Turtle", re.compile(r"@prefix|@base|(?i:prefix)\s+[\w.-]*:|(?i:base)\s*<|<[^<>\n]*>|_:|\[|[\w-]*:\w\S*\s+\S")),
)


def detect(text: str) -> str | None:
    """The name of the OWL syntax that the text starts in, if any."""
    if is_html(text):
        return None
    prolog = _end(_XML_PROLOG, text)
    root = _XML_ROOT.match(text, prolog)
    if text[:prolog].strip() or text.startswith(("<?", "<!"), prolog) or (root and _is_xml(root)):
        return _xml_syntax(root)
    start = _end(_COMMENTS, text)
    if triples := _N_TRIPLES.match(text, start):
        whole = triples.end() == len(text) or triples[0].count("\n") >= 20
        return "N-Triples" if whole else "Turtle"
    return next((name for name, opening in _OPENINGS if opening.match(text, start)), None)


def is_html(text: str) -> bool:
    opening = r"\s*+(?:<\?xml[^>]*+>\s*+)?(?:<!--.*?-->\s*+)*+<(?:!doctype\s+html|html|head|body|title|h1)[\s>]"
    return bool(re.match(opening, text[:10_000], re.I | re.S))


def _is_xml(root: re.Match[str]) -> bool:
    """`<a>` alone could also be a relative IRI that starts a Turtle triple."""
    return "=" in root[2] or root[1] in ("RDF", "Ontology") or f"</{root[1]}>" in root.string


def _xml_syntax(root: re.Match[str] | None) -> str | None:
    if root is None or root[1] == "RDF":
        return "RDF/XML"  # Without a root the file is damaged, and the XML reader can say where.
    if root[1] == "Ontology" and not re.search(r"\s[\w.-]+:(?:about|ID)\s*=", root[2]):
        return "OWL/XML"
    return "RDF/XML" if "22-rdf-syntax-ns#" in root[2] or "&rdf;" in root[2] else None


def _end(pattern: re.Pattern[str], text: str) -> int:
    found = pattern.match(text)
    return found.end() if found else 0
