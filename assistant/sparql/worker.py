"""Runs one query on one graph: JSON in, JSON out.

It is a process of its own because Oxigraph cannot be interrupted, and a forgotten join can run for hours.
It is run as a script and imports nothing of ontotalk, so that it starts at once.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import math
import sys
from typing import Any


def evaluate(request: dict[str, Any]) -> dict[str, Any]:
    import pyoxigraph as ox

    store = ox.Store()
    quads = list(ox.parse(request["graph"], ox.RdfFormat.N_TRIPLES, lenient=True))
    store.extend(quads)
    solutions = store.query(request["query"])
    if not isinstance(solutions, ox.QuerySolutions):
        return {"boolean": bool(solutions)}
    rows = [[_text(term) for term in row] for row in itertools.islice(solutions, request["most"])]
    # The store keeps numbers and dates by value. This tells how the ontology spelled them.
    typed = {q.object for q in quads if isinstance(q.object, ox.Literal) and not q.object.language}
    scratch, originals = ox.Store(), list(typed)
    scratch.extend(ox.Quad(ox.BlankNode(f"n{n}"), ox.NamedNode("urn:is"), term) for n, term in enumerate(originals))
    stored = [(_text(quad.object), _text(originals[int(str(quad.subject)[3:])])) for quad in scratch]
    respelled = {str(kept) for kept, original in stored if kept != original}
    spellings = [pair for pair in stored if str(pair[0]) in respelled]
    return {"variables": [variable.value for variable in solutions.variables], "rows": rows, "spellings": spellings}


def _text(term: Any) -> Any:
    """An IRI or a blank node as a string, and a literal as its value, datatype and language."""
    if hasattr(term, "datatype"):
        return (
            [term.value, "http://www.w3.org/2001/XMLSchema#string", term.language]
            if term.language
            else [term.value, term.datatype.value, ""]
        )
    return None if term is None else str(term) if str(term).startswith("_:") else term.value


def main(seconds: float, megabytes: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError, OverflowError):  # Not every system has these limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(seconds) + 2,) * 2)  # In case the program is killed.
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20,) * 2)  # Last, since macOS may refuse it.
    request = json.load(sys.stdin)
    try:
        reply = evaluate(request)
    except MemoryError:
        raise
    except Exception as error:
        reply = {"error": str(error)}
    sys.stdout.write(json.dumps(reply))


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]))
