"""One patch for every input file that a result changes."""

from __future__ import annotations

import os
from contextlib import suppress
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
        base = history[0]
        place = (_folder(base) or first or Path()) / base.name
        old, made, remarks = _old_and_new(share, history)
        if old == made.data:
            warnings += remarks
            continue
        if base.data.startswith(b"\x1f\x8b"):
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


def _old_and_new(share: files.Share, history: list[Source]) -> tuple[bytes, files.Changed, list[str]]:
    """A patch starts from what is on the disk, which an earlier patch or a colleague may have changed."""
    found, name, made = on_disk(history[0]), history[0].name, share.made()
    oldest = unpack(history[0])
    if found is None or found in (oldest, *map(unpack, history[1:])):
        return found or oldest, made, []
    if found == made.data:
        return oldest, made, [f"{name} has these changes already."]
    # What earlier sessions of a chain changed is at hand only as their versions of the file.
    if history[0].data == history[-1].data:
        with suppress(InputError):
            remark = (
                f"{stale(name)} The patch is for the file as it is now: it has what that still lacks, and undoes "
                "nothing. Run `ontotalk check` on the result."
            )
            return found, share.upon(found).made(), [remark]
    return oldest, made, [f"{stale(name)} The patch applies only if other parts of the file changed."]


def stale(name: str) -> str:
    return f"{name} has changed on the disk since the session began, and the session goes by its own copy."


def on_disk(source: Source) -> bytes | None:
    """What the file holds now, unpacked, if it is still there."""
    place = Path(source.path)
    try:
        return unpack(Source(place.name, place.read_bytes())) if place.name == source.name and place.is_file() else None
    except (OSError, InputError):
        return None
