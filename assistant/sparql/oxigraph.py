"""SPARQL by Oxigraph, over the materialised ontology."""

from __future__ import annotations

import json
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import pairwise
from pathlib import Path
from typing import Any, cast

from assistant.errors import InputError, Undetermined
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import Node, Triple, to_line
from assistant.owl.formats.rdf.vocabulary import rdf
from assistant.processes import DETACHED
from assistant.sparql import mistakes
from assistant.sparql.materialising import materialised
from assistant.sparql.reading import Query
from assistant.sparql.results import Results, Row
from assistant.sparql.tokens import TERMS, Token

MOST_ROWS = 500_000
LEAST_MEGABYTES = 1024
NARROW = "Check that its patterns share variables, or add LIMIT."


def answer(query: Query, knowledge: Knowledge) -> Results:
    text = mistakes.laid_out(query)
    # A dry run finds a mistake before the reasoner is put to work.
    if "error" not in (reply := _run({"query": text, "graph": "", "most": 1}, knowledge)):
        graph = "\n".join(map(to_line, _visible(query, knowledge)))
        reply = _run({"query": text, "graph": graph, "most": MOST_ROWS + 1}, knowledge)
    if "error" in reply:
        raise mistakes.explained(reply["error"], query)
    if "boolean" in reply:
        return Results((), [], "oxigraph", reply["boolean"])
    if len(reply["rows"]) > MOST_ROWS:
        raise InputError(f"The query has more than {MOST_ROWS:,} rows. {NARROW}")
    spellings = [(_node(kept), _node(original)) for kept, original in reply["spellings"]]
    counts = Counter(kept for kept, _ in spellings)
    as_stated = {kept: original for kept, original in spellings if counts[kept] == 1}
    computed = {token.value for before, token in pairwise(query.tokens) if before.key == "AS"}
    first_use = list(dict.fromkeys(token.value for token in query.tokens if token.kind == "variable"))
    variables = tuple(name for name in first_use if name in reply["variables"])
    if "*" not in (query.tokens[1].key, query.tokens[2].key):
        variables = tuple(reply["variables"])
    columns = [(reply["variables"].index(name), {} if name in computed else as_stated) for name in variables]
    rows: list[Row] = [
        tuple(restored.get(node := _node(row[place]), node) for place, restored in columns) for row in reply["rows"]
    ]
    is_ordered = any(token.key == "ORDER" for token in query.tokens)
    return Results(variables, rows if is_ordered else sorted(rows, key=_order), "oxigraph")


def _node(cell: list[str] | str | None) -> Node | None:
    return m.Literal(*cell) if isinstance(cell, list) else cell


def _order(row: Row) -> list[str]:
    return [node.value if isinstance(node, m.Literal) else node or "" for node in row] + [str(row)]


def _visible(query: Query, knowledge: Knowledge) -> list[Triple]:
    """The graph, complete for every predicate and class that the query could match."""
    tokens = query.tokens
    predicates: set[str] | None = {token.value for token in tokens if token.kind == "iri"}
    classes = predicates
    depth = 0
    for before, token, after, then in zip(tokens, tokens[1:], tokens[2:], [*tokens[3:], tokens[0]], strict=False):
        depth += (token.key == "{") - (token.key == "}")
        negated_path = token.key == "!" and (after.kind == "iri" or after.key in ("(", "^"))
        if depth and (negated_path or (token.kind == "variable" and _is_verb(before, after))):
            predicates = classes = None
        elif (
            token.kind == "iri"
            and token.value == rdf.type
            and (before.key == "^" or after.kind != "iri" or then.key == ",")
        ):
            classes = None
    return materialised(knowledge).triples(predicates, classes)


def _is_verb(before: Token, after: Token) -> bool:
    """Whether what stands between these could be a predicate."""
    follows_subject = before.kind in (*TERMS, "language") or before.key in (";", "[", "]", ")", "true", "false")
    return follows_subject and (after.kind in TERMS or after.key in ("[", "(", "true", "false"))


def _run(request: dict[str, Any], knowledge: Knowledge) -> dict[str, Any]:
    reasoner = knowledge.reasoner
    seconds, megabytes = reasoner.timeout, max(LEAST_MEGABYTES, reasoner.memory)
    command = [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), str(seconds), str(megabytes)]
    pipe, deadline = subprocess.PIPE, time.monotonic() + seconds
    process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, **DETACHED)
    with process, ThreadPoolExecutor(1) as pool:
        try:
            reply = pool.submit(process.communicate, json.dumps(request).encode())
            while not wait([reply], timeout=0.02).done:
                reasoner.pulse()
                if time.monotonic() > deadline:
                    raise Undetermined(
                        f"The query found no answer within {seconds:g} s. {NARROW} --timeout gives it longer."
                    )
        finally:
            process.kill()
    if process.returncode:
        raise Undetermined(
            f"The query stopped, probably for lack of memory ({megabytes} MB). {NARROW} --memory gives it more."
        )
    return cast(dict[str, Any], json.loads(reply.result()[0]))
