"""The words of Manchester syntax, and a cursor over them."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from assistant.owl import model as m

T = TypeVar("T")

RESTRICTIONS = frozenset(("some", "only", "value", "self", "min", "max", "exactly"))
OPERATORS = RESTRICTIONS | {"and", "or", "not", "that", "inverse"}

CHARACTERISTICS: dict[str, Callable[[m.Role], m.Axiom]] = {
    "Functional": m.FunctionalObjectProperty,
    "InverseFunctional": m.InverseFunctionalObjectProperty,
    "Reflexive": m.ReflexiveObjectProperty,
    "Irreflexive": m.IrreflexiveObjectProperty,
    "Symmetric": m.SymmetricObjectProperty,
    "Asymmetric": m.AsymmetricObjectProperty,
    "Transitive": m.TransitiveObjectProperty,
}
FRAMES: dict[str, type[m.Entity]] = {
    "AnnotationProperty": m.AnnotationProperty,
    "Datatype": m.Datatype,
    "ObjectProperty": m.ObjectProperty,
    "DataProperty": m.DataProperty,
    "Class": m.Class,
    "Individual": m.NamedIndividual,
}
FACETS = {
    ">=": m.XSD + "minInclusive",
    ">": m.XSD + "minExclusive",
    "<=": m.XSD + "maxInclusive",
    "<": m.XSD + "maxExclusive",
    **{name: m.XSD + name for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")},
    "langRange": m.RDF + "langRange",
}
NUMBERS = {
    m.XSD + "integer": re.compile(r"[+-]?[0-9]+"),
    m.XSD + "decimal": re.compile(r"[+-]?[0-9]+\.[0-9]+"),
}
BARE_DATATYPES = ("integer", "decimal", "float", "string")
FLOATS = (m.XSD + "float", m.XSD + "double")
VARIABLES = "urn:swrl:var#"

_COMMON = r"""
    (?P<iri><(?:[A-Za-z][\w+.-]*:[^<>\n]*|[^\s<>="\d+-][^\s<>]*|)>)
  | (?P<string>"(?:[^"\\]|\\.)*+")
  | (?P<mark>\^\^|->|[<>]=?|[()\[\]{},?≤≥])
  | (?P<language>(?<=")@[A-Za-z0-9-]+)
"""
_WORD_PART = r"""(?:[^\s()\[\]{},"<>]|(?<=\\)[(),])"""
_LINE = re.compile(
    rf"""\s*+(?:{_COMMON}
      | (?P<quoted>'(?:[^'\\]|\\.|(?<=\w)'(?=\w))*+'|“[^“”]*+”|‘[^‘’]*+’)
      | (?P<word>{_WORD_PART}+|\S) | (?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)
_FILE = re.compile(
    rf"""\s*+(?:(?P<comment>\#[^\r\n]*) | {_COMMON}
      | (?P<quoted>'(?:[^'\\\n]|\\.)*+')
      | (?P<word>{_WORD_PART}+|\S) | (?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    key: str
    """The text as a keyword: in lower case, and empty for anything quoted."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def content(self) -> str:
        """The text without its quotes."""
        if self.kind not in ("string", "quoted"):
            return self.text
        return re.sub(r"""\\([\\"'])""", r"\1", self.text[1:-1])


class Mistake(Exception):
    """Why the text cannot be read at this token."""

    def __init__(self, token: Token, cause: str) -> None:
        super().__init__(cause)
        self.token = token
        self.cause = cause


def keyword(token: Token) -> str:
    """The token as a keyword whose colon is optional."""
    return token.key.removesuffix(":")


def tokenize(text: str, *, comments: bool = False) -> list[Token]:
    """The tokens of the text, the last of which is of the kind `end`."""
    tokens, unclosed = [], 0
    for match in (_FILE if comments else _LINE).finditer(text):
        kind = match.lastgroup or "end"
        found = match[kind]
        tokens.append(Token(kind, found, match.start(kind), found.lower() if kind in ("word", "mark") else ""))
        if kind == "end":
            return tokens
        # The search for a closing mark runs to the end of the text each time, and by now the text is past saving.
        if found in ('"', "'") and (unclosed := unclosed + 1) > 50:
            break
    return [*tokens, Token("word", '"', len(text), '"'), Token("end", "", len(text), "")]


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0

    @property
    def token(self) -> Token:
        return self.tokens[self.position]

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.token
        self.position += token.kind != "end"
        return token

    def accept(self, *keys: str) -> bool:
        found = self.token.key in keys
        self.position += found
        return found

    def expect(self, key: str) -> None:
        if not self.accept(key):
            raise self.expected(f"“{key}”")

    def expected(self, wanted: str) -> Mistake:
        token = self.token
        if token.kind == "end":
            return Mistake(token, f"The text ends where {wanted} should follow.")
        if token.text in ('"', "'"):
            return Mistake(token, "This quotation mark is never closed.")
        shown = "".join(c if c.isprintable() else "?" for c in token.text[:40])
        return Mistake(token, f"Expected {wanted}, but found “{shown}”.")

    def listed(self, item: Callable[[], T], *separators: str) -> tuple[T, ...]:
        items = [item()]
        while self.accept(*separators or (",",)):
            items.append(item())
        return tuple(items)
