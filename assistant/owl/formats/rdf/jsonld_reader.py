"""JSON-LD to triples. A context that is not in the file itself is refused, never fetched."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import pyoxigraph as ox

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.formats.rdf.graph import Graph, collect, legal_iri
from assistant.owl.formats.rdf.turtle_reader import refusal


def parse(text: str, name: str, base: str) -> Graph:
    prefixes: dict[str, str] = {}
    for key, value in _members(_json(text, name), name):
        if key == "@vocab" and isinstance(value, str):
            prefixes.setdefault("", value)
        for address in value if isinstance(value, list) else [value]:
            if key in ("@context", "@import") and isinstance(address, str):
                raise InputError(
                    f"{name} takes its JSON-LD context from {address[:200]}, and ontotalk fetches nothing. "
                    'Put that context\'s content under "@context", or save the ontology as Turtle.'
                )
    try:
        parser = ox.parse(text.encode(errors="replace"), ox.RdfFormat.JSON_LD, base_iri=base, lenient=True)
        triples = collect(parser, text, name)
    except SyntaxError as error:
        raise refusal(error, name, "JSON-LD") from None
    # JSON-LD ignores a key that no context defines. The lenient parser passes it on, so that it can be named.
    undefined = sorted({predicate for _, predicate, _ in triples if not re.match(r"[A-Za-z][\w+.-]*:", predicate)})
    warning = f"{name} has keys that its context does not define, and that are left out: {', '.join(undefined[:5])}."
    return Graph(
        tuple(triple for triple in triples if triple[1] not in undefined),
        {prefix: legal_iri(iri) for prefix, iri in sorted((prefixes | parser.prefixes).items())},
        parser.base_iri or base,
        (warning,) if undefined else (),
    )


def _json(text: str, name: str) -> Any:
    try:
        return json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        place = (name, error.lineno, error.colno, None)
        raise refusal(SyntaxError("Unexpected end" if cut else error.msg, place), name, "JSON") from None
    except RecursionError:
        raise _too_deep(name) from None


def _members(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    waiting = [(value, 0)]
    while waiting:
        value, depth = waiting.pop()
        if depth > limits.MAX_JSON_NESTING:
            raise _too_deep(name)
        if isinstance(value, dict):
            yield from value.items()
            value = list(value.values())
        waiting += (
            [(inner, depth + 1) for inner in value if isinstance(inner, dict | list)] if isinstance(value, list) else []
        )


def _too_deep(name: str) -> InputError:
    return InputError(
        f"{name} is nested more than {limits.MAX_JSON_NESTING} deep, the limit. Save it as flattened JSON-LD or Turtle."
    )
