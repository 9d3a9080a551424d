"""One patch for every input file that a result changes."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from assistant import shell
from assistant.conversation.setting import Setting
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl.decoding import unpack
from assistant.owl.document import Source
from assistant.owl.editing.patch import unified
from assistant.session.exporting import files
from assistant.session.exporting.sources import versions
from assistant.session.exporting.statements import Result

EXTENSIONS = (".patch", ".diff")


class Patch(NamedTuple):
    data: bytes
    advice: str
    warnings: list[str]


def can_patch(setting: Setting) -> bool:
    """Not for a table, nor where an input was made by an earlier session and is no version of any file."""
    if files.is_table(setting):
        return False
    sources = setting.sources
    chained = any(source.role == "origin" for source in sources)
    inputs = (source for source in sources if source.role == "input")
    return not chained or all(Path(s.path).name == s.name or versions(s, sources)[1:] for s in inputs)


def patch(result: Result, path: Path) -> Patch:
    sources = result.setting.sources
    if not can_patch(result.setting):
        raise InputError(
            f"{path.name}: a patch changes ontology files, and this session did not start from any. Export the whole "
            "result instead, as .owl, .ofn or, for a cross table, .csv."
        )
    first = _folder(versions(next(source for source in sources if source.role == "input"), sources)[0])
    changed: list[tuple[Path, bytes, bytes]] = []
    warnings: list[str] = []
    for share in files.shares(result):
        history = versions(share.file.source, sources)
        if not share.change and history[0].data == history[-1].data:
            continue
        place, made = (_folder(history[0]) or first or Path()) / history[0].name, share.made()
        base, remarks = _base(history, made.data)
        if (old := unpack(base)) == made.data:
            continue
        if old != base.data:
            packed, place = place, place.with_name(place.name.removesuffix(".gz"))
            remarks.append(f"{packed.name} is compressed, so the patch is for {place.name}. Unpack it first.")
        if share.imported:
            remarks.append(
                f"{base.name} is an imported file. If it is made from another ontology, have it mended there too, or "
                "the fault will return when the import is refreshed."
            )
            remarks += [f"The log does not say where {base.name} is: check its path in the patch."] * (not base.path)
        changed.append((place, old, made.data))
        warnings += (*made.warnings, *remarks)
    if not changed:
        return Patch(b"", "The patch is empty.", warnings)
    folder = _common([first or Path(), *(place.parent for place, _, _ in changed)])
    named = [(place.relative_to(folder).as_posix(), old, new) for place, old, new in changed]
    where = f"In {folder}" if first else f"In the folder of {sources[0].name}"
    target = os.path.relpath(path.absolute(), folder) if path.absolute().is_relative_to(folder) else path.absolute()
    command = f"git apply {shell.quote(target)}"
    advice = f"It changes {english.join([name for name, _, _ in named])}. {where}, run `{command}`, or use `patch -p1`."
    return Patch(b"".join(unified(*entry) for entry in named), advice, warnings)


def _folder(source: Source) -> Path | None:
    return Path(source.path).parent if source.path else None


def _common(folders: list[Path]) -> Path:
    """Neither git nor patch follows `..`, so a file outside the first folder moves the patch's folder up."""
    try:
        return Path(os.path.commonpath(folders))
    except ValueError:
        raise InputError("The files to change are on different drives, which one patch cannot cover.") from None


def _base(history: list[Source], new: bytes) -> tuple[Source, list[str]]:
    """The version that is on the disk, since an earlier session's patch may have been applied. Else the oldest."""
    found = on_disk(history[0])
    for version in history:
        if found in (None, unpack(version)):
            return version, []
    if found == new:
        return history[0], [f"{history[0].name} has these changes already."]
    return history[0], [stale(history[0].name) + " The patch applies only if other parts of the file changed."]


def stale(name: str) -> str:
    return f"{name} has changed on the disk since the session began, and the session goes by its own copy."


def on_disk(source: Source) -> bytes | None:
    """What the file holds now, unpacked, if it is still there."""
    place = Path(source.path)
    try:
        return unpack(Source(place.name, place.read_bytes())) if place.name == source.name and place.is_file() else None
    except (OSError, InputError):
        return None
