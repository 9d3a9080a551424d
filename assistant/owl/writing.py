"""From a document to a file, in the syntax that the file's extension names."""

from __future__ import annotations

import gzip
import os
import secrets
import stat
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from assistant.errors import InputError, NotSaved
from assistant.owl.document import Document
from assistant.owl.formats import FORMATS, Format

EXTENSIONS = tuple(extension for entry in FORMATS.values() for extension in entry.extensions)


def format_for(filename: str) -> Format:
    """The syntax that a file of this name is written in. Raises InputError if there is none."""
    name = filename.lower().removesuffix(".gz")
    entry = next((entry for entry in FORMATS.values() if name.endswith(entry.extensions)), None)
    if entry is None:
        raise InputError(
            f"{filename}: the extension picks the syntax, and this is not one that can be written. "
            f"Use one of {', '.join(EXTENSIONS)}, with .gz after it to compress."
        )
    return entry


def serialise(document: Document, filename: str, syntax: str = "") -> bytes:
    """In the syntax that the name stands for, unless one is given."""
    entry = FORMATS[syntax] if syntax else format_for(filename)
    text: str = entry.module(entry.writer).write(document)
    try:
        data = text.encode()
    except UnicodeEncodeError as error:
        near = text[max(0, error.start - 40) : error.start].strip()
        raise InputError(f"{filename}: the text after {near!r} is not valid Unicode. Correct it first.") from None
    return packed(data, filename)


def packed(data: bytes, filename: str) -> bytes:
    return gzip.compress(data, compresslevel=6, mtime=0) if filename.lower().endswith(".gz") else data


def losses(document: Document, filename: str, syntax: str = "") -> tuple[str, ...]:
    """A sentence for each thing in the document that other tools would not find in a file of this name."""
    entry, count = FORMATS[syntax] if syntax else format_for(filename), len(document.leftovers)
    triples = "1 triple that forms" if count == 1 else f"{count:,} triples that form"
    found = []
    if count and not entry.is_rdf:
        fate = f"has {triples} no axiom only in comments, which other tools skip"
        fate = f"lacks {triples} no axiom" if entry.name == "OBO" else fate
        found.append(f"{filename} {fate}. Export to .owl or .ttl to keep such triples for every tool.")
    if entry.name == "OBO" and entry.module(entry.writer).simplifies(document):
        found.append(
            f"{filename} has no language tags, and the annotations of its axioms are plain text, since OBO can hold "
            "no more. Export to .ofn or .owl to keep them whole."
        )
    return tuple(found)


def merge(documents: Sequence[Document]) -> Document:
    """One document that says all that these say, under the first one's name and IRI."""
    if len(documents) < 2:
        return documents[0] if documents else Document()
    own = {iri for document in documents for iri in (document.iri, document.version_iri)}
    named = next((document for document in documents if document.iri), documents[0])
    prefixes: dict[str, str] = {}
    for document in documents:
        for prefix, namespace in document.prefixes.items():
            # A prefix that two files use differently is numbered, unless its namespace has one already.
            if prefixes.setdefault(prefix, namespace) != namespace and namespace not in prefixes.values():
                numbered = (f"{prefix or 'ns'}{number + 2}" for number in range(len(prefixes) + 1))
                prefixes[next(name for name in numbered if name not in prefixes)] = namespace
    return replace(
        documents[0],
        iri=named.iri,
        version_iri=named.version_iri,
        statements=tuple(dict.fromkeys(s for document in documents for s in document.statements)),
        imports=tuple(dict.fromkeys(iri for document in documents for iri in document.imports if iri not in own)),
        annotations=tuple(sorted({annotation for document in documents for annotation in document.annotations})),
        prefixes=prefixes,
        leftovers=tuple(sorted({line for document in documents for line in document.leftovers})),
    )


def write_atomically(path: Path, data: bytes) -> None:
    """Afterwards the file holds all of the data or, if NotSaved is raised, what it held before."""
    try:
        target = Path(os.path.realpath(path))  # A symbolic link stays one.
        if target.is_dir():
            raise NotSaved(f"{path} is a folder. Give the name of a file.")
        if not target.parent.is_dir():
            raise NotSaved(f"{path} was not written: the folder {path.parent} does not exist. Create it first.")
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise NotSaved(f"{path} was not written: it is read-only, or not an ordinary file. Choose another name.")
        _replace(target, data)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise NotSaved(f"{path} was not written: {cause}. Put that right, or choose another place.") from None


def _write_unnamed(temporary: Path, target: Path, data: bytes) -> None:
    """The file gets its name only once it is whole, so a kill leaves no half-written one behind."""
    with open(os.open(target.parent, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb") as file:
        handle = Path(f"/proc/self/fd/{file.fileno()}")
        _fill(file, handle, target, data)
        # Given a descriptor, which an absolute path makes it ignore, Python calls linkat, and that follows the link.
        os.link(handle, temporary, src_dir_fd=file.fileno(), follow_symlinks=True)


def _fill(file: BinaryIO, path: Path, target: Path, data: bytes) -> None:
    if target.exists():
        with suppress(OSError):  # Some file systems have no permissions.
            path.chmod(stat.S_IMODE(target.stat().st_mode))
    file.write(data)
    file.flush()
    _flush(file.fileno())


def _flush(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # There fsync leaves the data in the drive's cache.
        import fcntl

        with suppress(OSError):  # Some file systems do not know this request.
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _replace(target: Path, data: bytes) -> None:
    temporary = target.with_name(f".ontotalk-{secrets.token_hex(6)}.tmp")
    try:
        try:
            _write_unnamed(temporary, target, data)
        except (OSError, AttributeError):  # Only Linux can, and not on every file system.
            with temporary.open("xb") as file:
                _fill(file, temporary, target, data)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
    sync_folder(target.parent)


def sync_folder(folder: Path) -> None:
    """Make a new name in the folder outlast a power cut."""
    with suppress(OSError):  # Windows cannot open a folder, and needs no such step.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _flush(descriptor)
        finally:
            os.close(descriptor)
