"""Finding what an ontology imports among files that are already here. Nothing is ever fetched."""

from __future__ import annotations

import os
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.catalogs import CATALOG, comparable, local_path, resolve
from assistant.owl.document import Document, Source
from assistant.owl.formats import FORMATS
from assistant.owl.formats.rdf.from_graph import Header
from assistant.owl.parsing import Parsed, parse

_EXTENSIONS = (*(extension for entry in FORMATS.values() for extension in entry.extensions), ".n3", ".json", ".rdfs")
_HEAD_BYTES = 64 * 1024


Files = Sequence[tuple[Source, Parsed]]


def match(iri: str, files: Files, importer: Parsed) -> int | None:
    """Which of the files an import means: the one found for it, else by ontology IRI, else by file name."""
    tests: tuple[Callable[[Source, Parsed], bool], ...] = (
        lambda source, _: source.iri == iri,
        lambda _, parsed: is_called(parsed.header, iri),
        lambda source, parsed: source.role == "input" and _stands_in(parsed, iri, importer, files),
    )
    return next((number for test in tests for number, file in enumerate(files) if test(*file)), None)


def with_imports(given: Sequence[Source], read: Callable[[Path], Source]) -> tuple[Source, ...]:
    files = [(source, parse(source, keep=True)) for source in given]
    found: set[str] = set()
    for importer, parsed in files:  # The list grows as imports are found.
        folders = list(dict.fromkeys(Path(source.path).parent for source in (*given, importer)))
        for iri in parsed.header.imports:
            if iri in found:
                continue
            known = match(iri, files, parsed)
            if path := next(filter(None, (resolve(iri, folder / CATALOG, read) for folder in folders)), None):
                at_hand = known is not None and _same_file(path, files[known][0])
                source = None if at_hand else replace(read(path), role="import", iri=iri)
            else:
                source = None if known is not None else _alongside(iri, folders, (importer, parsed), files, read)
            if source:
                files.append((source, parse(source, keep=True)))
            if source or known is not None:
                found.add(iri)
            if len(files) > len(given) + limits.MAX_IMPORTS:
                raise InputError(
                    f"{given[0].name} imports more than {limits.MAX_IMPORTS:,} files, the limit. Merge some of them."
                )
    return tuple(source for source, _ in files)


def _alongside(
    iri: str, folders: list[Path], importer: tuple[Source, Parsed], files: Files, read: Callable[[Path], Source]
) -> Source | None:
    """The neighbour that has this ontology IRI or, failing that, the one that is named as the IRI ends."""
    name = _file_name(iri)
    nearby = [path for path in _nearby(iri, folders[::-1], importer[0]) if not _same_file(path, importer[0])]
    namesake, damage = None, None
    for path in sorted(nearby, key=lambda path: (path.name != name, _stem(path.name) != _stem(name))):
        try:
            if _stem(path.name) == _stem(name) or _mentions(path, iri):
                source = replace(read(path), role="import", iri=iri)
                parsed = parse(source, keep=True)
                if is_called(parsed.header, iri):
                    return source
                if namesake is None and _stands_in(parsed, iri, importer[1], files):
                    namesake = source
        except (InputError, OSError, zlib.error) as error:
            # A broken neighbour is no concern of this ontology, unless it is the very file that was asked for.
            damage = error if isinstance(error, InputError) and path.name == name else damage
    if damage and not namesake:
        raise InputError(f"{damage} ({importer[0].name} imports that file.)")
    return namesake


def _stands_in(parsed: Parsed, iri: str, importer: Parsed, files: Files) -> bool:
    """A file's name is enough, unless the file is known to be some other ontology of those in play."""
    if parsed is importer or _stem(parsed.name) != _stem(_file_name(iri)):
        return False
    others = (importer.header.iri, *(other for _, file in files for other in file.header.imports))
    return not any(is_called(parsed.header, other) for other in others if other)


def _nearby(iri: str, folders: list[Path], importer: Source) -> Iterator[Path]:
    if iri.startswith("file:"):
        # A relative import was resolved against the root, and an absolute one is an address on this machine.
        relative = unquote(iri.removeprefix("file:")).lstrip("/")
        beside = Path(importer.path).parent / relative
        yield from (path for path in (beside, local_path(iri, Path())) if path and os.path.isfile(path))
    for folder in folders:
        for place in (folder, folder / "imports"):
            with suppress(OSError):
                for path in sorted(place.iterdir()):
                    named = path.name == _file_name(iri) or path.name.lower().removesuffix(".gz").endswith(_EXTENSIONS)
                    if named and path.name != CATALOG and os.path.isfile(path):
                        yield path


def _mentions(path: Path, iri: str) -> bool:
    """A cheap look at a file's start, to save parsing every ontology in the folder."""
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    if head.startswith(b"\x1f\x8b"):
        head = zlib.decompressobj(wbits=31).decompress(head, _HEAD_BYTES)
    text = head.replace(b"\0", b"").decode(errors="replace")
    address = re.escape(comparable(iri))
    return bool(re.search(rf"""{address}[#/]?["'>]|^ontology: *{re.escape(_stem(_file_name(iri)))}\s""", text, re.M))


def is_called(ontology: Header | Document, iri: str) -> bool:
    return comparable(iri) in (comparable(own) for own in (ontology.iri, ontology.version_iri) if own)


def _file_name(iri: str) -> str:
    return unquote(re.split("[/:]", iri.partition("?")[0].rstrip("#/"))[-1])


def _stem(name: str) -> str:
    name = name.lower().removesuffix(".gz")
    return name.rpartition(".")[0] if name.endswith(_EXTENSIONS) else name


def _same_file(path: Path, source: Source) -> bool:
    return os.path.realpath(path) == os.path.realpath(source.path)
