"""From what Oxigraph says of a faulty query to a message with the place in the query as typed."""

from __future__ import annotations

import re
from itertools import pairwise

from assistant.errors import InputError
from assistant.sparql.reading import Query
from assistant.sparql.tokens import TERMS, mistake

PADDING = " " * 40
"""Oxigraph places a mistake after the longest keyword that it tried. This keeps that on the token's own line."""


def laid_out(query: Query) -> str:
    """The query for Oxigraph with a line for each token, so that the line of a mistake names the token."""
    lines = [query.spelled(token) for token in query.tokens]
    for index, (token, following) in enumerate(pairwise(query.tokens)):
        if following.key == "(" and token.key in ("CONCAT", "COALESCE", "BNODE"):  # It allows no space after these.
            lines[index : index + 2] = lines[index] + "(", ""
    return "".join(f"{line}{PADDING}\n" for line in lines)


def explained(error: str, query: Query) -> InputError:
    place = re.match(r"error at (\d+):\d+: expected (.*)", error, re.DOTALL)
    if place is None:
        return InputError(
            f"The SPARQL query cannot be run: {error[:300].rstrip('.')}. Use the functions of SPARQL 1.1."
        )
    if "variable that is unbound" in error or "SELECT * is not authorized" in error:
        cause = "with an aggregate or GROUP BY, every other selected variable must be listed after GROUP BY."
        return mistake(query.text, query.tokens[0].start, cause)
    index = int(place[1]) - 1
    if index >= len(query.tokens):
        rule = re.search(r"(?:one of )?([A-Z][a-z]* [^,]{15,})", place[2])
        cause = (
            f"{rule[1].rstrip('.')}."
            if rule
            else "the query ends too soon. A whole one reads `SELECT ?x WHERE { ?x a :A }`."
        )
        return mistake(query.text, query.tokens[-1].end, cause)
    token = query.tokens[index]
    return mistake(
        query.text, token.start, f"“{query.typed(token)}” was not expected here. {_advice(query, index, place[2])}"
    )


def _advice(query: Query, index: int, expected: str) -> str:
    token, before = query.tokens[index], query.tokens[max(0, index - 3) : index]
    if token.kind == "iri" and "IRI parsing failed" in expected:
        return "It is no valid IRI: correct or percent-encode it."
    is_whole = bool(before) and (before[-1].key in (")", ".", "}") or all(t.kind in TERMS for t in before))
    if token.key == "}" and is_whole and any(t.key == "BIND" for t in query.tokens[:index]):
        return "Does a BIND before it set a variable that is already in use? Give that a new name."
    if before and before[-1].key in ("ORDER", "GROUP"):
        return f"Write {before[-1].key} BY."
    if before and before[-1].key in ("LIMIT", "OFFSET"):
        return "Give a whole number."
    if before and before[-1].key in ("SELECT", "DISTINCT"):
        return "List variables such as ?x, or *, or an expression such as (COUNT(?x) AS ?n)."
    inside = sum((t.key == "{") - (t.key == "}") for t in query.tokens[:index])
    if sum((t.key == "(") - (t.key == ")") for t in query.tokens[:index]):
        return "An operand, an operator or AS is missing or misplaced."
    if not inside:
        return "The order is SELECT, WHERE { ... }, GROUP BY, HAVING, ORDER BY, LIMIT."
    if token.kind in TERMS and len(before) == 3 and all(t.kind in TERMS for t in before):
        return "Is a “.” missing before it?"
    return "A triple pattern has a subject, a predicate and an object, and a “.” separates it from the next."
