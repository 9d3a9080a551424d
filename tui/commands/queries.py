"""ontotalk query and ontotalk lattice"""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

from assistant.conversation import attributes
from assistant.conversation.replies import Paragraph
from assistant.conversation.setting import Setting
from assistant.errors import InputError
from assistant.lattice import concepts, files, knowledge, queries, wording
from assistant.lattice.context import Context
from assistant.lattice.knowledge import Knowledge
from assistant.owl import code_pages, decoding
from assistant.owl.document import Source
from assistant.owl.formats.cells import safe_row
from assistant.session.exporting import require_harmless
from tui import inputs
from tui.text import printable

MOST_LISTED = 2_000
LONGEST_QUERY = 1_000_000


def query(args: argparse.Namespace) -> int:
    if args.json and args.format not in (None, "json"):
        raise InputError(f"--json and --format {args.format} ask for different things. Give one of them.")
    form = "json" if args.json else args.format or "table"
    sparql = None if args.sparql is None else _sparql_text(args.sparql, args.encoding)
    with inputs.loaded(args) as setting:
        known = knowledge.of_files(setting.health)
        if sparql is not None:
            _run_sparql(known, sparql, form)
        elif args.objects:
            _list_attributes(known, args.objects, form)
        else:
            _list_members(known, args.expression, form)
        _warn(setting)
    return 0


def _sparql_text(given: str, encoding: str) -> str:
    """The argument itself, the file that it names, or standard input for a dash."""
    if given == "-":
        return sys.stdin.read(LONGEST_QUERY)
    if not os.path.exists(given):
        if "{" in given or not given.strip() or re.match(r"\s*[A-Za-z]+\s", given):
            return given
        raise InputError(f"{given} is neither a file nor a SPARQL query. Check the path, or quote the whole query.")
    try:
        with open(given, "rb") as file:
            data = file.read(LONGEST_QUERY + 1)
    except OSError as error:
        raise InputError(f"{given} cannot be read: {error.strerror}. Give a file that holds the query.") from None
    if len(data) > LONGEST_QUERY:
        raise InputError(f"{given} is too long for a query. The ontology goes before --sparql, and the query after it.")
    return decoding.decode(code_pages.settled(Source(Path(given).name, data), encoding))


def _run_sparql(known: Knowledge, text: str, form: str) -> None:
    from assistant import sparql  # Only SPARQL needs the RDF libraries, which are slow to import.

    results = sparql.answer(known, text)
    if form == "table":
        _say(results.paragraphs(known.names))
        return
    _print_data(json.dumps(results.to_json()) + "\n" if form == "json" else results.to_csv())
    print(wording.answered_by(results.method), file=sys.stderr)  # The W3C's formats have no place for it.


def _list_members(known: Knowledge, text: str, form: str) -> None:
    found = queries.members(known, queries.parse(text, known.names))
    if form == "json":
        print(json.dumps({"instances": [e.iri for e in found.individuals], "method": found.method}))
    elif form == "csv":
        _print_csv([("instance", "label"), *((e.iri, known.names.plain(e)) for e in found.individuals)], found.method)
    else:
        _say(wording.members(known, found))


def _list_attributes(known: Knowledge, texts: list[str], form: str) -> None:
    individuals = [individual for text in texts for individual in queries.read_individuals(text, known.names)]
    if not individuals:
        raise InputError("--object needs the name of an individual.")
    shared = queries.shared_attributes(known, individuals)
    if form == "json":
        names = [attribute.name for attribute in shared]
        print(json.dumps({"objects": [e.iri for e in individuals], "attributes": names, "method": "lattice"}))
    elif form == "csv":
        _print_csv([("attribute", "label"), *map(known.name, shared)], "lattice")
    else:
        _say(wording.attributes(known, individuals, shared))


def lattice(args: argparse.Namespace) -> int:
    output = None if args.output is None else Path(args.output)
    if output:
        files.extension(output)
    with inputs.loaded(args) as setting:
        if output:
            require_harmless(output, setting.sources)
        known = knowledge.of_files(setting.health)
        chosen = attributes.novel((attributes.resolve(text, setting.health) for text in args.attributes), ())
        classes = known.class_examples(
            chosen, "individuals" if args.hierarchy and args.examples == "auto" else args.examples
        )
        context = known.context(chosen, hierarchy=args.hierarchy, classes=classes)
    try:
        _show_lattice(context, output, args)
    except concepts.TooLarge as error:
        message = wording.too_large(error, "draw" if output else "list", "-a", "--min-objects")
        raise InputError(f"{setting.health.files}: {message} --limit allows more.") from None
    _warn(setting)
    if not context.objects and not args.hierarchy:
        print("There are no individuals. --hierarchy shows how the classes relate.", file=sys.stderr)
    return 0


def _show_lattice(context: Context, output: Path | None, args: argparse.Namespace) -> None:
    if args.json:
        whole = concepts.build(context, args.limit or files.MOST_CONCEPTS[".json"], args.min_objects)
        if output:
            files.write(output, context, args.min_objects, args.limit)
        print(json.dumps(files.as_json(whole)))
    elif output:
        _say([Paragraph(files.write(output, context, args.min_objects, args.limit))])
    else:
        _say([wording.concepts(concepts.build(context, args.limit or MOST_LISTED, args.min_objects))])


def _say(paragraphs: Iterable[Paragraph]) -> None:
    print(printable("\n".join(paragraph.plain(unfold=True) for paragraph in paragraphs)))


def _print_csv(rows: Iterable[Iterable[str]], method: str) -> None:
    _print_data("".join(map(safe_row, rows)))
    print(wording.answered_by(method), file=sys.stderr)


def _print_data(text: str) -> None:
    """Unchanged for a program, and harmless on a terminal."""
    sys.stdout.write(printable(text.replace("\r\n", "\n")) if sys.stdout.isatty() else text)


def _warn(setting: Setting) -> None:
    for warning in setting.health.warnings:
        print(printable(f"Warning: {warning}"), file=sys.stderr)
