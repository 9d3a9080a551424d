"""A lattice query on the loaded LUBM department, against the same query with property paths in rdflib."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

import rdflib

from assistant import sparql
from assistant.conversation.setting import Setting
from assistant.lattice import knowledge
from assistant.owl import loading
from assistant.reasoning.reasoner import Reasoner
from assistant.session.options import choose

PROLOGUE = """PREFIX ub: <http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
"""
PLAIN = PROLOGUE + "SELECT DISTINCT ?x WHERE { ?x a ub:Professor }"
WITH_PATHS = PROLOGUE + "SELECT DISTINCT ?x WHERE { ?x a/rdfs:subClassOf* ub:Professor }"


def median_milliseconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def measure(data: Path) -> dict[str, float]:
    """Both sides are timed from the query's text to its rows, once loading is done.

    The lattice's loading includes completing the context, which is reported too. The query asks for professors
    because paths find them all. They miss most persons, so that larger query is timed on the lattice alone.
    """
    files = [data / "ontologies" / name for name in ("university0-0.owl", "univ-bench.owl")]
    graph = rdflib.Graph()
    for path in files:
        graph.parse(path, format="xml")
    with Reasoner() as reasoner:
        known = knowledge.of_files(Setting.load(choose("explore"), loading.gather([str(files[0])]), reasoner).health)
        context_ms = median_milliseconds(known.context, 1)
        results = sparql.answer(known, PLAIN)
        lattice_ms = median_milliseconds(lambda: sparql.answer(known, PLAIN), 51)
        persons_ms = median_milliseconds(lambda: sparql.answer(known, PLAIN.replace("Professor", "Person")), 51)
    assert results.method == "lattice"
    by_paths = {str(row[0]) for row in graph.query(WITH_PATHS)}
    assert by_paths == {row[0] for row in results.rows}
    rdflib_ms = median_milliseconds(lambda: list(graph.query(WITH_PATHS)), 11)
    return {
        "context_ms": context_ms,
        "lattice_ms": lattice_ms,
        "rdflib_ms": rdflib_ms,
        "speedup": rdflib_ms / lattice_ms,
        "rows": len(by_paths),
        "all_persons_ms": persons_ms,
    }
