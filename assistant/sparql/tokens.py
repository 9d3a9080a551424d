"""The words of a SPARQL query, each with its place."""

from __future__ import annotations

import re
from typing import NamedTuple

from assistant.errors import InputError

KEYWORDS = frozenset(
    """ABS AS ASC ASK AVG BASE BIND BNODE BOUND BY CEIL COALESCE CONCAT CONTAINS COUNT DATATYPE DAY DESC DISTINCT
    ENCODE_FOR_URI EXISTS FALSE FILTER FLOOR GROUP GROUP_CONCAT HAVING HOURS IF IN IRI ISBLANK ISIRI ISLITERAL ISNUMERIC
    ISURI LANG LANGMATCHES LCASE LIMIT MAX MD5 MIN MINUS MINUTES MONTH NOT NOW OFFSET OPTIONAL ORDER PREFIX RAND REDUCED
    REGEX REPLACE ROUND SAMETERM SAMPLE SECONDS SELECT SEPARATOR SHA1 SHA256 SHA384 SHA512 STR STRAFTER STRBEFORE STRDT
    STRENDS STRLANG STRLEN STRSTARTS STRUUID SUBSTR SUM TIMEZONE TRUE TZ UCASE UNDEF UNION URI UUID VALUES WHERE
    YEAR""".split()  # noqa: SIM905 - easier to read than ninety strings
)
TERMS = ("iri", "name", "variable", "blank", "string", "number")
DEEPEST = 40
CLOSERS = {"(": ")", "{": "}", "[": "]"}

_LOCAL = r"(?:[\w:\-·]|%[0-9A-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?#@%])"
_TOKEN = re.compile(
    rf"""(?P<space>(?:\s|\#[^\r\n]*)++)
      | (?P<iri><(?:[^<>"{{}}|^`\\\x00-\x20]|\\u[0-9A-Fa-f]{{4}}|\\U[0-9A-Fa-f]{{8}})*+>)
      | (?P<string>"{{3}}(?:"{{0,2}}(?:[^"\\]|\\.))*+"{{3}} | '{{3}}(?:'{{0,2}}(?:[^'\\]|\\.))*+'{{3}}
                 | "(?:[^"\\\r\n]|\\.)*+" | '(?:[^'\\\r\n]|\\.)*+')
      | (?P<language>@[A-Za-z]+(?:-[A-Za-z0-9]+)*)
      | (?P<variable>[?$]\w+)
      | (?P<blank>_:\w(?:[\w.\-]*[\w\-])?)
      | (?P<name>(?:[^\W\d_](?:[\w.\-]*[\w\-])?)?:(?:{_LOCAL}(?:\.*{_LOCAL})*+)?)
      | (?P<number>[+-]?(?:[0-9]+\.[0-9]*[eE][+-]?[0-9]+|[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?))
      | (?P<word>\w+(?:-\w+)*)
      | (?P<mark>\^\^|&&|\|\||[<>!]=|[{{}}()\[\].,;*+\-/|^!?=<>])""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))
SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*:")


class Token(NamedTuple):
    kind: str
    value: str
    """Without brackets, quotes and escapes."""
    start: int
    end: int

    @property
    def key(self) -> str:
        """A keyword or a punctuation mark, and empty for anything else."""
        return self.value if self.kind in ("keyword", "mark") else ""


def mistake(text: str, offset: int, cause: str) -> InputError:
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return InputError(f"SPARQL, line {line}, column {column}: {cause}")


def tokenize(text: str) -> list[Token]:
    """Raises InputError unless the brackets match."""
    tokens: list[Token] = []
    opened: list[Token] = []
    offset = 0
    while offset < len(text):
        found = _TOKEN.match(text, offset)
        if found is None:
            quote = text[offset] in "\"'"
            cause = "this quotation mark is never closed." if quote else f"“{text[offset]}” has no meaning here."
            raise mistake(text, offset, cause + " Put text in straight quotes." * (text[offset] in "“”‘’"))
        kind, value = str(found.lastgroup), found[0]
        if kind == "iri" and not SCHEME.match(value, 1) and _after_operand(tokens, opened):
            kind, value = "mark", "<=" if value.startswith("<=") else "<"  # As in ?a<?b&&?c>1.
        token = Token(kind, _content(kind, value, text, offset), offset, offset + len(value))
        offset = token.end
        if kind != "space":
            tokens.append(token)
            _balance(token, opened, text)
    if opened:
        raise mistake(
            text, opened[-1].start, f"this “{opened[-1].key}” is never closed. Add “{CLOSERS[opened[-1].key]}”."
        )
    return tokens


def _after_operand(tokens: list[Token], opened: list[Token]) -> bool:
    return bool(opened) and opened[-1].key == "(" and (tokens[-1].kind in TERMS or tokens[-1].key == ")")


def _balance(token: Token, opened: list[Token], text: str) -> None:
    if token.key in CLOSERS:
        opened.append(token)
        if len(opened) > DEEPEST:
            raise mistake(text, token.start, f"brackets go more than {DEEPEST} deep. Write a flatter query.")
    elif token.key in CLOSERS.values():
        if not opened:
            raise mistake(text, token.start, f"this “{token.key}” closes nothing. Remove it.")
        if (wanted := CLOSERS[opened.pop().key]) != token.key:
            raise mistake(text, token.start, f"“{wanted}” is missing before this “{token.key}”. Add it.")


def _content(kind: str, value: str, text: str, offset: int) -> str:
    def unescape(found: re.Match[str]) -> str:
        if found[3] in _ESCAPED:
            return _ESCAPED[found[3]]
        code = int(found[1] or found[2] or "-1", 16)
        if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            raise mistake(text, offset, f"“{found[0]}” is no escape sequence. Write a backslash twice.")
        return chr(code)

    if kind in ("iri", "string"):
        quotes = 3 if kind == "string" and len(value) >= 6 and value[:3] == value[0] * 3 else 1
        return _ESCAPE.sub(unescape, value[quotes:-quotes])
    return {"variable": value[1:], "name": value.replace("\\", "")}.get(kind, value)
