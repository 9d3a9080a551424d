"""From paths to bytes (`gather`), and from bytes alone to an ontology (`load`)."""

from __future__ import annotations

import os
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path

from assistant.cache import used as cache_used
from assistant.errors import InputError
from assistant.owl import code_pages, formats, imports, limits, load_warnings
from assistant.owl.anonymous import kept_apart
from assistant.owl.decoding import decode
from assistant.owl.document import Document, Ontology, Source
from assistant.owl.formats import tables
from assistant.owl.interning import uncollected
from assistant.owl.model import AnnotationProperty, Class, Entity
from assistant.owl.parsing import Parsed, parse
from assistant.owl.progress import Progress, told_to

_HEAD_BYTES = 250_000


def read_source(path: str | Path, role: str = "input", encoding: str = "") -> Source:
    if re.match(r"(https?|ftp):/", str(path)):
        raise InputError(f"{path} is a web address, and ontotalk fetches nothing. Download the file and give its path.")
    path = Path(os.path.expanduser(path))
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the path of a file in it.")
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            chunks = [] if size > limits.MAX_FILE_BYTES else [file.read(size)]
            # A pipe has no size, so the read is capped as well.
            while size <= limits.MAX_FILE_BYTES and (chunk := file.read(limits.MEGABYTE)):
                chunks.append(chunk)
                size += len(chunk)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. {_suggestion(path)}") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path} cannot be read: {cause}. Check the path and its permissions.") from None
    if size > limits.MAX_FILE_BYTES:
        raise InputError(
            f"{path} is larger than {limits.megabytes(limits.MAX_FILE_BYTES)}, the limit. "
            "Extract the part that you need, for example with `robot extract`."
        )
    return code_pages.settled(Source(path.name, b"".join(chunks), role, path=os.path.abspath(path)), encoding)


def gather(
    paths: Sequence[str | Path], *, encoding: str = "", cache: bool = True, progress: Progress | None = None
) -> tuple[Source, ...]:
    """The given files and all that they import. This is the only step that reads the user's files."""
    read = partial(read_source, encoding=encoding)
    given = tuple({source.path: source for source in map(read, paths)}.values())
    with _reading(cache, progress):
        return given if any(map(_is_table, given)) else imports.with_imports(given, read)


def gather_earlier(path: str | Path, encoding: str = "") -> list[Source]:
    """An earlier version of an ontology, with those of its imports that are to be found beside it."""
    return [replace(source, role="since") for source in gather([path], encoding=encoding)]


def load(sources: Sequence[Source], *, cache: bool = True, progress: Progress | None = None) -> Ontology:
    """Without `cache`, the result owes nothing to the cache, even if `gather` used it."""
    with _reading(cache, progress):
        return _load(sources)


@contextmanager
def _reading(cache: bool, progress: Progress | None) -> Iterator[None]:
    with cache_used(cache), told_to(progress), uncollected():
        yield


def _load(sources: Sequence[Source]) -> Ontology:
    given = [source for source in sources if source.role == "input"]
    if not given:
        raise InputError("No file was given. Name an ontology or a cross table.")
    if table := next(filter(_is_table, given), None):
        if len(given) > 1:
            raise InputError(
                f"{table.name} is a cross table, which cannot be combined with other files. Give it alone."
            )
        return tables.load(table)
    files = [(source, parse(source)) for source in (*given, *(s for s in sources if s.role == "import"))]
    # One file can be here twice: given twice, or asked for by two addresses.
    first = {source.sha256: number for number, (source, _) in reversed(list(enumerate(files)))}
    links = {
        number: {
            iri: None
            if (found := imports.match(iri, files, files[number][1])) is None
            else first[files[found][0].sha256]
            for iri in files[number][1].header.imports
        }
        for number in sorted(first.values())
    }
    documents = dict(zip(links, kept_apart(_documents([files[number][1] for number in links])), strict=True))
    own = _not_imported([number for number in links if number < len(given)], links)
    declared = Ontology(tuple(documents.values())).declared
    warnings: list[str] = []
    for number, document in documents.items():
        warnings += files[number][1].warnings
        for iri, target in links[number].items():
            warnings += load_warnings.about_import(document, iri, None if target is None else documents[target])
        warnings += load_warnings.about_content(document, declared)
    return Ontology(
        tuple(documents[number] for number in own),
        tuple(document for number, document in documents.items() if number not in own),
        tuple(dict.fromkeys(warnings)),
        _inherited_columns(sources) if len(given) == 1 else (),
        tuple(sorted({iri for targets in links.values() for iri, target in targets.items() if target is None})),
    )


def _is_table(source: Source) -> bool:
    """The start of a large ontology is enough to tell, and saves unpacking and decoding all of it."""
    if len(source.data) > _HEAD_BYTES:
        with suppress(InputError, zlib.error):
            head = source.data[:_HEAD_BYTES]
            if head.startswith(b"\x1f\x8b"):
                head = zlib.decompressobj(wbits=31).decompress(head, _HEAD_BYTES)
            start = replace(source, data=head[: head.rfind(b"\n") + 1])
            if formats.detect(decode(start)) and not tables.is_table(start):
                return False
    return tables.is_table(source)


def _inherited_columns(sources: Sequence[Source]) -> tuple[tuple[str, Class], ...]:
    """The result of a session on a table still has that table's columns."""
    for table in filter(_is_table, (source for source in sources if source.role == "origin")):
        return tables.load(table).columns
    return ()


def read_document(source: Source, context: Ontology | None = None) -> Document:
    """One file in any syntax, without its imports. Names that it does not declare are typed as in `context`."""
    document = parse(source, whole=True).document(context.entities if context else (), informal=context is not None)
    if context is None or source.role == "protect":  # Protected axioms are the ontology's own.
        return document
    return kept_apart([*context.documents, *context.imported, document])[-1]


def _suggestion(path: Path) -> str:
    try:
        close = get_close_matches(path.name, sorted(os.listdir(path.parent)), n=1, cutoff=0.8)
    except OSError:
        close = []
    return f"Did you mean {path.with_name(close[0])}?" if close and close[0] != path.name else "Check the path."


def _documents(files: list[Parsed]) -> list[Document]:
    """Imports come last and are read first, so that what they only imply also types the names of their importers."""
    if len(files) == 1:
        return [files[0].document()]
    known: set[Entity] = {entity for parsed in files for entity in parsed.entities()}
    documents: list[Document] = []
    for parsed in reversed(files):
        documents.insert(0, parsed.document(known))
        if parsed is not files[0]:
            stated = {entity.iri for entity in known}
            used = documents[0].outline.entities
            known |= {e for e in used if e.iri not in stated and not isinstance(e, AnnotationProperty)}
    return documents


def _not_imported(given: list[int], links: dict[int, dict[str, int | None]]) -> list[int]:
    """The given files that no other one imports. Of those that import each other, the first stands for all."""
    reached: dict[int, list[int]] = {}
    for start in given:
        reached[start] = [start]
        for number in reached[start]:
            reached[start] += {n for n in links[number].values() if n is not None and n not in reached[start]}
    return [
        number
        for number in given
        if not any(number in reached[other] and (other < number or other not in reached[number]) for other in given)
    ]
