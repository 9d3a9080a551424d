"""The outline of a large file in functional syntax, from the plain axioms that it has a line to each."""

from __future__ import annotations

import re
from collections.abc import Mapping

from assistant.owl import limits, progress
from assistant.owl import model as m
from assistant.owl.document import Document
from assistant.owl.formats import functional, grammar
from assistant.owl.outline import NODE, Outline, Skimmed, Unusual

_STRING = r'[^"\\]*+(?:\\.[^"\\]*+)*+'
_HEAD = re.compile(r"(?:\s++|#[^\r\n]*+|Prefix\([^<>()]*+<[^<>]*+>\))*+(?=Ontology\()")
_NO_NAME = re.compile(r"(?:\s++|#[^\r\n]*+)*+(?:[A-Za-z]++\s*+\(|\))").match
_BRACKETS = re.compile(rf'"{_STRING}"|<[^<>\r\n]*+>|#[^\r\n]*+|(?:[^\s()<>"\\]++|\\.)++|([()])|(\S)', re.DOTALL)


def skim(text: str, name: str) -> tuple[Document, Outline]:
    """What the reader made of the rest, and the outline of the whole."""
    if not (head := _HEAD.match(text)):
        raise Unusual
    prefixes = {**grammar.STANDARD_PREFIXES, **functional.read(head[0] + "Ontology()", name).prefixes}
    found, iris, plain = Skimmed(), _Iris(prefixes), _plain(prefixes)
    classes, notes = found.classes, found.notes
    place, reported = head.end() + len("Ontology("), 0
    rest = [text[:place]]
    while True:
        line = None
        for line in iter(plain.scanner(text, place).match, None):  # type: ignore[attr-defined]
            key, subject, value, language, node, declared, sub, sup, role, filler = line.groups()
            if key:
                found.keys.add(key := iris[key])
                if key in notes:
                    said = (iris[node], NODE) if node else (functional.unescape(value), language or "")
                    notes[key] += iris[subject], *said
            elif sub:
                parent = m.ObjectSomeValuesFrom(found.roles[iris[role]], classes[iris[filler]]) if role else None
                found.axioms.append(m.SubClassOf(classes[iris[sub]], parent or classes[iris[sup]]))
            elif declared:
                found.declared.add(classes[iris[declared]])
            if line.end() > reported + limits.MEGABYTE:
                reported = line.end()
                progress.report(f"Reading {name}", reported // limits.MEGABYTE, -(-len(text) // limits.MEGABYTE), "MB")
        start = line.end() if line else place
        if line and not _NO_NAME(text, start):
            raise Unusual  # With the axioms before it gone, a stray name could pass for the ontology's own.
        if not (place := _end_of_construct(text, start)):
            break
        rest.append(text[start:place])
    # A prefix that is declared further down would change the names after it.
    if any(re.search(r"Prefix\s*\(", piece) for piece in (*rest[1:], text[start:])):
        raise Unusual
    document = functional.read("\n".join((*rest, text[start:])), name)
    return document, found.with_rest(document.outline)


def _plain(prefixes: Mapping[str, str]) -> re.Pattern[str]:
    """The next axiom, if it is plain, after any comments. It knows the prefixes, so that a match is well-formed."""
    usable = [prefix for prefix in prefixes if re.fullmatch(r"(?!_)[\w.-]*", prefix)]
    name = rf"(?:<[^<>\r\n]*+>|(?:{'|'.join(map(re.escape, usable))}):[\w.-]*+)"
    datatype = rf"\^\^(?![^ )]*PlainLiteral){name}"
    remarks = rf'(?:Annotation\({name} (?:"{_STRING}"(?:@[\w-]++|\^\^{name})?|{name})\) )*+'
    value = rf'(?:"({_STRING})"(?:@([\w-]++)|{datatype})?|({name}))'
    axioms = (
        rf"AnnotationAssertion\({remarks}({name}) ({name}) {value}\)",
        rf"Declaration\(Class\(({name})\)\)",
        rf"SubClassOf\({remarks}({name}) (?:({name})|ObjectSomeValuesFrom\(({name}) ({name})\))\)",
    )
    comments = rf"(?:\s++|#(?!.{re.escape(grammar.LEFTOVER)})[^\r\n]*+)*+"
    return re.compile(rf"{comments}(?:{'|'.join(axioms)})", re.DOTALL)


def _end_of_construct(text: str, start: int) -> int:
    """Where the next brackets close. 0 if those are the ontology's own."""
    depth = 0
    for token in _BRACKETS.finditer(text, start):
        if token[2]:
            break
        if token[1]:
            depth += 1 if token[1] == "(" else -1
            if depth <= 0:
                return 0 if depth else token.end()
    raise Unusual


class _Iris(dict[str, str]):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes

    def __missing__(self, name: str) -> str:
        iri = self[name] = name[1:-1] if name[0] == "<" else grammar.expand(name, self._prefixes)
        return iri
