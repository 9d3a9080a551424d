"""What a user should know about how a file was read: what is missing, what was guessed, what is not reasoned with."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from assistant.owl import model as m
from assistant.owl.catalogs import CATALOG
from assistant.owl.document import NO_ONTOLOGY, Document
from assistant.owl.formats import FORMATS
from assistant.owl.formats.rdf.vocabulary import is_built_in, rdf
from assistant.owl.imports import is_called
from assistant.owl.well_known import STANDARD_PREFIXES

_RDF = frozenset(name for name, entry in FORMATS.items() if entry.is_rdf)


def about_import(importer: Document, iri: str, found: Document | None) -> Iterator[str]:
    if found is None:
        yield (
            f"{importer.name} imports {iri}, which was not found, so its axioms are missing. Nothing is downloaded: "
            f"put the file beside {importer.name}, list it in {CATALOG}, or give it as well."
        )
    elif found.iri and not is_called(found, iri) and _are_strangers(importer, found):
        yield (
            f"{importer.name} imports {iri}, and {found.name} was taken for it. That file calls itself {found.iri} "
            f"and shares no name with its importer: if it is the wrong one, list the right one in {CATALOG}."
        )


def about_content(document: Document, declared: frozenset[m.Entity]) -> Iterator[str]:
    if not (
        document.outline.entities or document.outline.axioms or document.imports or document.name == NO_ONTOLOGY.name
    ):
        yield f"{document.name} has a header but no axioms. If it is a download, it may be cut off."
    if document.leftovers:
        yield _leftovers(document)
    if guessed := _taken_for_annotations(document, declared):
        names = ", ".join(re.split("[#/]", iri)[-1] or iri for iri in sorted(guessed)[:5])
        more = f" and {len(guessed) - 5:,} more" if len(guessed) > 5 else ""
        count = guessed.total()
        statements = "1 statement is" if count == 1 else f"{count:,} statements are"
        yield (
            f"In {document.name}, {statements} read as annotation and not reasoned with, because the property is "
            f"undeclared or its value does not fit its kind: {names}{more}. To reason with one, declare it as an "
            "object or data property to suit its values."
        )


def _are_strangers(importer: Document, found: Document) -> bool:
    own, other = ({e.iri for e in d.outline.entities if not is_built_in(type(e), e.iri)} for d in (importer, found))
    return bool(own) and own.isdisjoint(other)


def _leftovers(document: Document) -> str:
    groups: dict[str, list[str]] = {}
    for line in document.leftovers:
        _, predicate, value = line.removesuffix(" .").split(" ", 2)
        typing = predicate == f"<{rdf.type}>" and value.startswith("<")
        groups.setdefault(_short(f"{predicate} {value}" if typing else predicate), []).append(line)
    largest = sorted(groups, key=lambda word: -len(groups[word]))
    kinds = ", ".join(f"{len(groups[word]):,} with {word}" for word in largest[:4]) + (", …" if largest[4:] else "")
    # A triple that starts with a name is one that its author can find.
    example = min(document.leftovers, key=lambda line: (line.startswith("_:"), f" <{rdf.type}> " in line))
    count = len(document.leftovers)
    return (
        f"In {document.name}, {'1 triple forms' if count == 1 else f'{count:,} triples form'} no OWL axiom "
        f"({kinds}), such as {_short(example).removesuffix(' .')[:240]}. The usual cause is a name that is not "
        "declared, or an expression with a part missing. Such triples are not reasoned with, and an export keeps them."
    )


def _short(text: str) -> str:
    for prefix, namespace in STANDARD_PREFIXES.items():
        text = re.sub(f"<{re.escape(namespace)}(\\w+)>", f"{prefix}:\\1", text)
    return text


def _taken_for_annotations(document: Document, declared: frozenset[m.Entity]) -> Counter[str]:
    """Uses that look like facts. An undeclared dc:creator or skos:definition on a class is just an annotation."""
    doubtful = document.outline.doubtful if document.syntax in _RDF else []
    suspects = [(key, subject) for key, subject in doubtful if m.AnnotationProperty(key) not in declared]
    described = {entity.iri for entity in declared if not isinstance(entity, m.NamedIndividual)} if suspects else ()
    return Counter(key for key, subject in suspects if subject not in described)
