"""The OWL 2 functional-style syntax (https://www.w3.org/TR/owl2-syntax/), with the OWL API's syntax for rules."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.document import Document, Statement
from assistant.owl.formats import grammar
from assistant.owl.formats.abbreviation import Abbreviator
from assistant.owl.formats.grammar import Group, Malformed
from assistant.owl.limits import MAX_NESTING

_WORD = r'(?:[^\s()<>"\\]++|\\.)++'
_STRING = r'"(?:[^"\\]++|\\.)*+"'


def _tokens(iri: str) -> re.Pattern[str]:
    """The last choice takes all that is left, so that text which makes no token is scanned only once."""
    literal = rf'{_STRING}(?:\s*+@[^\s()<>"]*+|\s*+\^\^\s*+(?:{iri}|{_WORD}))?'
    return re.compile(rf"[A-Za-z]++\s*+\(|[()]|{iri}|{literal}|#[^\r\n]*+|{_WORD}|\S.*", re.DOTALL)


_TOKENS = _tokens(r"<[^<>\r\n]*+>")
# `str(term)` escapes nothing in an IRI. There one ends at the first ">" that the rest of a term can follow.
_RAW_TOKENS = _tokens(r'<.*?>(?=\)*+(?:\Z| (?:[<"()]|_:|[A-Z][A-Za-z]++\()))')
_LITERAL = re.compile(rf"({_STRING})\s*(?:@(.*)|\^\^\s*(.*))?", re.DOTALL)
_ESCAPE = re.compile(r'\\(["\\])')
_UNWRITABLE = re.compile(r"[<>\r\n]")


class _Parser:
    """Reads brackets with a stack of its own, so that no nesting can exhaust Python's."""

    def __init__(self, text: str, prefixes: Mapping[str, str], tokens: re.Pattern[str], *, file: bool = False) -> None:
        self.text, self.tokens, self.file = text, tokens, file
        self.prefixes = dict(prefixes)
        self.undeclared: Callable[[str], str] | None = None
        """Gives the IRI of a name whose prefix is not declared, where that is allowed."""
        self.leftovers: list[str] = []
        self.at = 0
        """The number of the token that a complaint is about."""

    def line(self) -> int:
        match = next(islice(self.tokens.finditer(self.text), self.at, None), None)
        before = self.text[: match.start() if match else None]
        return before.count("\n") + before.count("\r") - before.count("\r\n") + 1

    def parse(self, name: str = "") -> list[Any]:
        stack: list[tuple[str, int, list[Any]]] = []
        parts: list[Any] = []
        keyword = ""
        leaves: dict[str, Any] = {}
        tokens = progress.counted(self.tokens.findall(self.text), f"Reading {name}", "words", 200_000)
        for number, token in enumerate(tokens):
            self.at = number
            if token == ")":
                if not stack:
                    raise Malformed("this “)” closes nothing")
                outer, self.at, siblings = stack.pop()
                siblings.append(self.close(keyword, parts, outer))
                if keyword == "Prefix":
                    leaves.clear()
                keyword, parts = outer, siblings
            elif token in leaves and keyword != "Prefix":
                parts.append(leaves[token])
            elif token[0] == "#":
                if token.startswith(grammar.LEFTOVER, 2):
                    self.leftovers.append(token[2 + len(grammar.LEFTOVER) :])
            elif token[-1] == "(" and (token == "(" or token[:-1].rstrip().isalpha()):
                if len(stack) > MAX_NESTING + 2:
                    raise Malformed(f"expressions are nested deeper than the limit of {MAX_NESTING} levels")
                stack.append((keyword, self.at, parts))
                keyword, parts = token[:-1].rstrip(), []
            elif keyword == "Prefix":
                parts.append(token)
            else:
                parts.append(leaves.setdefault(token, self.leaf(token)))
        if stack:
            if keyword != "Ontology":
                self.at = stack[-1][1]
            raise Malformed(f"the text ends before “{keyword}(” is closed: it is cut off, or a “)” is missing")
        return parts

    def close(self, keyword: str, parts: list[Any], outer: str) -> Any:
        if self.file and keyword == "Prefix":
            found = re.fullmatch(r"([^:<]*):=<([^>]*)>", "".join(map(str, parts)))
            if not found:
                raise Malformed("a prefix is declared as Prefix(name:=<IRI>)")
            self.prefixes[found[1]] = found[2]
            return Group(keyword, parts)
        if self.file and keyword in ("Ontology", "Import"):
            if keyword == "Import" and [type(part) for part in parts] != [m.IRI]:
                raise Malformed("Import takes one IRI")
            return Group(keyword, parts)
        if keyword == "DatatypeRestriction":
            parts = parts[:1] + _facets(parts[1:])
        built = grammar.build(keyword, parts)
        if self.file and outer == "Ontology" and not isinstance(built, Statement | m.Annotation):
            raise Malformed(f"{keyword}(…) stands where an axiom should")
        if self.file and not outer and isinstance(built, Statement):
            raise Malformed(f"{keyword}(…) is outside Ontology(…), which is missing or closed by a stray “)”")
        if isinstance(built, Statement) and outer not in ("", "Ontology"):
            raise Malformed(f"the axiom {keyword}(…) starts inside {outer}(…), so a “)” is missing before it")
        return built

    def leaf(self, token: str) -> Any:
        if token[0] == '"':
            return self.literal(token)
        if token.startswith("_:") and len(token) > 2:
            return m.AnonymousIndividual(token[2:])
        if token.isascii() and token.isdigit() and len(token) < 100:
            return int(token)
        return m.IRI(self.iri(token))

    def iri(self, token: str) -> str:
        if token[0] == "<":
            if token[-1] != ">" or (self.tokens is _TOKENS and _UNWRITABLE.search(token[1:-1])):
                raise Malformed("an IRI is opened with “<” and not closed with “>”")
            return token[1:-1]
        if ":" not in token or token[0] in ">\\":
            raise Malformed(f"“{token.split()[0][:60]}” is neither an <IRI>, a prefixed name nor a keyword with “(”")
        name = re.sub(r"\\(.)", r"\1", token) if "\\" in token else token
        if self.undeclared and name.partition(":")[0] not in self.prefixes:
            return self.undeclared(name)
        return grammar.expand(name, self.prefixes)

    def literal(self, token: str) -> m.Literal:
        found = _LITERAL.fullmatch(token)
        if not found:
            raise Malformed("a quotation mark is opened and never closed")
        value = unescape(found[1][1:-1])
        if found[3] is None:
            return m.Literal(value, language=found[2] or "")
        datatype = self.iri(found[3])
        if self.file and datatype == grammar.PLAIN_LITERAL:
            tagged = re.fullmatch(r"(.*)@([A-Za-z0-9-]*)", value, re.DOTALL)
            return m.Literal(tagged[1], language=tagged[2]) if tagged else m.Literal(value)
        return m.Literal(value, datatype)


def unescape(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "\\" in text else text


def _facets(parts: list[Any]) -> list[Any]:
    pairs = list(zip(parts[::2], parts[1::2], strict=False))
    if len(parts) % 2 or any(type(facet) is not m.IRI or type(value) is not m.Literal for facet, value in pairs):
        raise Malformed("DatatypeRestriction needs a datatype, then facets that each have a literal")
    return [m.Facet(facet.iri, value) for facet, value in pairs]


def read(text: str, name: str, undeclared: Callable[[str], str] | None = None) -> Document:
    parser = _Parser(text.removeprefix("\ufeff"), {}, _TOKENS, file=True)
    parser.undeclared = undeclared
    try:
        top = [part for part in parser.parse(name) if not (isinstance(part, Group) and part.keyword == "Prefix")]
        if len(top) != 1 or not isinstance(top[0], Group) or top[0].keyword != "Ontology":
            raise Malformed("the file must hold its prefixes and then one Ontology(…) with all the axioms inside")
        return _document(top[0].members, parser, name)
    except Malformed as fault:
        raise InputError(
            f"{name}, line {parser.line()}: {fault}. Correct the functional syntax there, or get the file again."
        ) from None


def _document(members: Iterable[Any], parser: _Parser, name: str) -> Document:
    iris: list[str] = []
    imports, annotations, statements = [], [], []
    for index, part in enumerate(members):
        if isinstance(part, Statement):
            statements.append(part)
        elif isinstance(part, m.Annotation):
            annotations.append(part)
        elif isinstance(part, Group) and part.keyword == "Import":
            imports.append(part.members[0].iri)
        elif isinstance(part, m.IRI) and index == len(iris) < 2:
            iris.append(part.iri)
        else:
            raise Malformed(f"the Ontology(…) that starts here holds {str(part)[:100]} where an axiom should stand")
    iri, version_iri = (*iris, "", "")[:2]
    return Document(
        tuple(dict.fromkeys(statements)),
        iri,
        version_iri,
        tuple(dict.fromkeys(imports)),
        grammar.distinct(annotations),
        parser.prefixes,
        tuple(parser.leftovers),
        name,
        "functional",
    )


def _parse_one(text: str, prefixes: Mapping[str, str] | None) -> Any:
    try:
        parts = _Parser(text, prefixes or {}, _TOKENS).parse()
        if len(parts) != 1:
            raise Malformed("there must be exactly one axiom or expression")
    except Malformed as fault:
        if prefixes is None:
            with suppress(Malformed):
                raw = _Parser(text, {}, _RAW_TOKENS).parse()
                if len(raw) == 1 and str(raw[0].axiom if isinstance(raw[0], Statement) else raw[0]) == text:
                    return raw[0]
        raise InputError(f"“{text[:100]}” is not functional syntax: {fault}.") from None
    return parts[0]


def parse_axiom(text: str, prefixes: Mapping[str, str] | None = None) -> m.Axiom:
    """The inverse of `str(axiom)`. For text that a person wrote, pass the prefixes in force (`{}` if none)."""
    found = _parse_one(text, prefixes)
    if not isinstance(found, Statement):
        raise InputError(f"“{text[:100]}” is not an axiom.")
    return found.axiom


def parse_class(text: str, prefixes: Mapping[str, str] | None = None) -> m.ClassExpression:
    """The inverse of `str(expression)`."""
    found = _parse_one(text, prefixes)
    if type(found) is m.IRI:
        return m.Class(found.iri)
    if not isinstance(found, m.ClassExpression):
        raise InputError(f"“{text[:100]}” is not a class expression.")
    return found


def _full(iri: str) -> str:
    return "<" + _UNWRITABLE.sub(lambda found: f"%{ord(found[0]):02X}", iri) + ">"


class Writer(Abbreviator):
    def name(self, iri: str) -> str:
        return self.shorten(iri) or _full(iri)

    def all(self, terms: Iterable[Any]) -> list[str]:
        return [self.term(term) for term in terms]

    def term(self, term: Any, annotations: Iterable[m.Annotation] = ()) -> str:
        keyword = type(term).__name__
        match term:
            case m.Named(iri):
                return self.name(iri)
            case m.Literal(value, datatype, "") if datatype != m.XSD + "string":
                return f"{m.Literal(value)}^^{self.name(datatype)}"
            case m.Literal() | m.AnonymousIndividual() | int():
                return str(term)
            case m.Facet(iri, value):
                return f"{self.name(iri)} {self.term(value)}"
            case m.Variable(iri):
                words = [self.name(iri)]
            case m.Declaration(entity):
                words = [f"{type(entity).__name__}({self.name(entity.iri)})"]
            case m.Annotation(key, value, annotations):
                words = self.all((key, value))
            case m.HasKey(owner, roles, data_roles):
                words = [self.term(owner), *(f"({' '.join(self.all(group))})" for group in (roles, data_roles))]
            case m.DLSafeRule(body, head):
                words = [f"Body({' '.join(self.all(body))})", f"Head({' '.join(self.all(head))})"]
            case m.Atom(keyword):
                words = self.all(term.parts)
            case _:
                words = self.all((*(field for field in term.fields if isinstance(field, int)), *term.parts))
        return f"{keyword}({' '.join(self.all(annotations) + words)})"


def write(document: Document) -> str:
    writer = Writer(document.prefixes)
    iris = [document.iri, document.version_iri] if document.iri else []
    lines = [f"Prefix({name}:={_full(namespace)})" for name, namespace in writer.prefixes.items()]
    lines += ["", f"Ontology({' '.join(_full(iri) for iri in iris if iri)}"]
    lines += [f"Import({_full(iri)})" for iri in sorted(set(document.imports))]
    lines += [*writer.all(grammar.distinct(document.annotations)), ""]
    statements = grammar.written(grammar.ordered(document.statements))
    lines += [writer.term(statement.axiom, statement.annotations) for statement in statements]
    lines += [f"# {grammar.LEFTOVER}{triple.strip()}" for triple in sorted(set(document.leftovers))]
    return "\n".join([*lines, ")", ""])
