"""OASIS XML catalogs, in which Protégé and ROBOT keep the local file of each import."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from assistant.owl.decoding import decode
from assistant.owl.document import Source
from assistant.owl.formats.xml import XML, parse_xml

CATALOG = "catalog-v001.xml"

_NAMESPACE = "{urn:oasis:names:tc:entity:xmlns:xml:catalog"


class _Entry(NamedTuple):
    kind: str
    element: Element
    folders: tuple[Path, ...]
    """What its addresses are relative to: first by the standard, then as its author may have meant."""

    def text(self, key: str) -> str:
        return unquote(self.element.get(key, ""))

    def paths(self, key: str, rest: str = "") -> Iterator[Path]:
        return filter(None, (local_path(self.element.get(key, "") + rest, folder) for folder in self.folders))


def resolve(iri: str, catalog: Path, read: Callable[[Path], Source]) -> Path | None:
    """The first file that the catalog gives for the IRI and that exists."""
    search = _Search(iri, read)
    if found := next(filter(os.path.isfile, search.standard(catalog)), None):
        return found
    # Protégé marks the entries of files that share an IRI as duplicates, and follows none. One alone leaves no doubt.
    duplicates = {os.path.realpath(path): path for path in search.duplicates if os.path.isfile(path)}
    spared = [*filter(os.path.isfile, search.near_misses), *(duplicates.values() if len(duplicates) == 1 else ())]
    return next(iter(spared), None)


class _Search:
    def __init__(self, iri: str, read: Callable[[Path], Source]) -> None:
        self.iri, self.read = iri, read
        self.seen: set[str] = set()
        self.near_misses: list[Path] = []
        self.duplicates: list[Path] = []

    def standard(self, catalog: Path) -> Iterator[Path]:
        """In the order of section 7.2.2 of XML Catalogs 1.1, whatever the order of the entries."""
        if not os.path.isfile(catalog) or os.path.realpath(catalog) in self.seen:
            return
        self.seen.add(os.path.realpath(catalog))
        text, iri = decode(self.read(catalog)), unquote(self.iri)
        entries = list(_entries(parse_xml(text, str(catalog)), catalog.parent)) if text.strip() else []

        def longest(kind: str, key: str, fits: Callable[[str], bool]) -> list[_Entry]:
            fitting = (entry for entry in entries if entry.kind == kind and entry.text(key) and fits(entry.text(key)))
            return sorted(fitting, key=lambda entry: -len(entry.text(key)))

        for entry in entries:
            name = entry.text("name") if entry.kind == "uri" else ""
            if name == iri:
                yield from entry.paths("uri")
            elif name and comparable(name.removeprefix("duplicate:")) == comparable(iri):
                (self.duplicates if name.startswith("duplicate:") else self.near_misses).extend(entry.paths("uri"))
        for entry in longest("rewriteURI", "uriStartString", iri.startswith):
            yield from entry.paths("rewritePrefix", iri.removeprefix(entry.text("uriStartString")).replace("%", "%25"))
        for entry in longest("uriSuffix", "uriSuffix", iri.endswith):
            yield from entry.paths("uri")
        delegates = longest("delegateURI", "uriStartString", iri.startswith)
        for entry in delegates or [entry for entry in entries if entry.kind == "nextCatalog"]:
            for further in entry.paths("catalog"):
                yield from self.standard(further)


def _entries(root: Element, folder: Path) -> Iterator[_Entry]:
    waiting: list[tuple[Element, tuple[Path, ...]]] = [(root, (folder,))]
    while waiting:
        element, folders = waiting.pop()
        namespace, _, kind = element.tag.rpartition("}")
        if namespace not in ("", _NAMESPACE):
            continue
        if base := element.get(f"{{{XML}}}base", "").replace("\\", "/"):
            # The last step of a base is a file's name unless a slash follows it, which people forget.
            found = (local_path(base[: base.rfind("/") + 1], folders[0]), local_path(base, folders[-1]))
            folders = tuple(dict.fromkeys(filter(None, found))) or folders
        yield _Entry(kind, element, folders)
        waiting += [(child, folders) for child in reversed(element)]


def local_path(address: str, folder: Path) -> Path | None:
    """None for an address on another machine, a network share included."""
    address = re.sub(r"^file:(//(localhost)?(?=/))?", "", address.replace("\\", "/"))
    if re.match(r"[A-Za-z][\w+.-]+:|//", address) or "\0" in unquote(address):
        return None
    path = unquote(address)
    if path.startswith(("//", "\\\\")):
        return None
    return folder / (path[1:] if os.name == "nt" and re.match("/[A-Za-z]:", path) else path)


def comparable(iri: str) -> str:
    """The IRI without what people vary freely: http or https, and a closing mark."""
    return re.sub("^https?:", "", iri).rstrip("#/")
