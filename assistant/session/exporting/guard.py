"""An input or a session is never overwritten, wherever it has moved."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from assistant.conversation.events import SQLITE_HEADER
from assistant.errors import InputError
from assistant.owl.document import Source


def require_harmless(path: Path, inputs: Iterable[Source]) -> None:
    try:
        if not path.is_file():
            return
        if any(_is(path, source) for source in inputs):
            raise InputError(f"{path} is an input file, which is never overwritten. Choose another name.")
        with path.open("rb") as file:
            if file.read(len(SQLITE_HEADER)) == SQLITE_HEADER:
                raise InputError(f"{path} is a session or another database, and stays as it is. Choose another name.")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Choose another name.") from error


def _is(path: Path, source: Source) -> bool:
    place = Path(source.path)
    if source.path and place.exists() and path.samefile(place):
        return True
    # An export with no change is a copy. While the input is still in its place, a copy may be replaced.
    return path.name == source.name and _holds(path, source) and not (place.is_file() and _holds(place, source))


def _holds(path: Path, source: Source) -> bool:
    return path.stat().st_size == len(source.data) and path.read_bytes() == source.data
