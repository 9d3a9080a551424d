"""Turtle, and N-Triples as a part of it, to triples."""

from __future__ import annotations

import re
from dataclasses import replace

import pyoxigraph as ox

from assistant.errors import InputError
from assistant.owl.formats.rdf.graph import Graph, Triple, collect, legal_iri

_ABOUT_IRIS = re.compile(r"IRI|percent|scheme|port|host|subtag|language tag", re.I)
_ABOUT_NAMES = re.compile(r"'[^\x00-\xa0]' is not allowed|An integer should not be empty")


def parse(text: str, name: str, base: str) -> Graph:
    try:
        return _parse(text, name, base, lenient=False)
    except SyntaxError as error:
        fault = error
    # The lenient parser takes IRIs with spaces, but would also read on past an IRI that was never closed.
    if _ABOUT_IRIS.search(fault.msg):
        try:
            graph = _parse(text, name, base, lenient=True)
            if not any(isinstance(node, str) and re.search("%0A|%3C", node) for t in graph.triples for node in t):
                return graph
        except SyntaxError as error:
            fault = error if error.lineno != fault.lineno else fault
    elif _ABOUT_NAMES.search(fault.msg):
        from assistant.owl.formats.rdf import loose_turtle  # rdflib is slow to import.

        if loose := loose_turtle.parse(text, base):
            warning = f"{name}, line {fault.lineno}: a name has a character that Turtle does not allow. It was kept."
            return replace(loose, warnings=(warning,))
    raise refusal(fault, name, "Turtle")


def refusal(error: SyntaxError, name: str, syntax: str) -> InputError:
    place = f", line {error.lineno}, column {error.offset}" if error.lineno else ""
    cause = " ".join(re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg).split())[:200].rstrip(".")
    if re.search("Unexpected end|end of file", cause, re.I):
        return InputError(
            f"{name}{place}: the {syntax} stops before it is complete. The file seems cut off, or a closing quote "
            "or bracket is missing: download it again or correct it."
        )
    return InputError(f"{name}{place}: this is not valid {syntax}: {cause}. Correct the file there.")


def _parse(text: str, name: str, base: str, lenient: bool) -> Graph:
    parser = quads(text, base, lenient)
    return graph_of(parser, collect(parser, text, name), base)


def quads(text: str, base: str, lenient: bool = False) -> ox.QuadParser:
    # TriG is Turtle with named graphs, which triple stores like to export.
    syntax = ox.RdfFormat.TRIG if re.search(r"\{\s*$", text, re.M) else ox.RdfFormat.TURTLE
    return ox.parse(text.encode(errors="replace"), syntax, base_iri=base, lenient=lenient)


def graph_of(finished: ox.QuadParser, triples: tuple[Triple, ...], base: str) -> Graph:
    prefixes = {prefix: legal_iri(iri) for prefix, iri in sorted(finished.prefixes.items())}
    return Graph(triples, prefixes, finished.base_iri or base)
