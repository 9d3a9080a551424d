"""Unified diffs of bytes, which `patch -p1` and `git apply` both take.

There is no `diff --git` line, since with one git reads the names from the repository's root, not from where it is run.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator

from rapidfuzz.distance import Editops, Indel, Levenshtein

CONTEXT = 3
MAX_REALIGNED = 10**8

Stretch = tuple[int, int, int, int]
"""Where the old lines start and end, and where those that replace them do."""


def unified(name: str, old: bytes, new: bytes) -> bytes:
    """`name` is the file's path from the folder in which the patch is applied, with `/` between its parts."""
    if old == new:
        return b""
    before, after = (re.findall(rb"[^\n]*\n|[^\n]+", data) for data in (old, new))
    hunks = _grouped(_changes(before, after))
    header = b"--- " + _quoted(f"a/{name}") + b"\n+++ " + _quoted(f"b/{name}") + b"\n"
    return header + b"".join(line for hunk in hunks for line in _hunk(hunk, before, after))


def _quoted(name: str) -> bytes:
    raw = os.fsencode(name)
    if re.search(rb'[\x00-\x1f"\\]', raw):
        return b'"' + re.sub(rb'[\x00-\x1f"\\]', lambda found: b"\\%03o" % found[0][0], raw) + b'"'
    return raw + b"\t" * (b" " in raw)


def _changes(before: list[bytes], after: list[bytes]) -> Iterator[Stretch]:
    numbers: dict[bytes, int] = {}
    old, new = ([numbers.setdefault(line, len(numbers)) for line in lines] for lines in (before, after))
    # Told that few lines differ, it searches a narrow band. difflib takes minutes on a file of the size of GO.
    for near in _grouped(_stretches(Levenshtein.editops(old, new, score_hint=64), 0, 0)):
        (start, _, new_start, _), (_, end, _, new_end) = near[0], near[-1]
        # That counts a replaced line as one change, and a diff counts it as two.
        if (end - start) * (new_end - new_start) <= MAX_REALIGNED:
            yield from _stretches(Indel.editops(old[start:end], new[new_start:new_end]), start, new_start)
        else:
            yield from near


def _stretches(operations: Editops, start: int, new_start: int) -> Iterator[Stretch]:
    i = j = 0
    for block in operations.as_matching_blocks():
        if (block.a, block.b) != (i, j):
            yield start + i, start + block.a, new_start + j, new_start + block.b
        i, j = block.a + block.size, block.b + block.size


def _grouped(stretches: Iterable[Stretch]) -> list[list[Stretch]]:
    groups: list[list[Stretch]] = []
    for stretch in stretches:
        if groups and stretch[0] - groups[-1][-1][1] <= 2 * CONTEXT:
            groups[-1].append(stretch)
        else:
            groups.append([stretch])
    return groups


def _hunk(stretches: list[Stretch], before: list[bytes], after: list[bytes]) -> Iterator[bytes]:
    lead, trail = min(CONTEXT, stretches[0][0]), min(CONTEXT, len(before) - stretches[-1][1])
    at, end = stretches[0][0] - lead, stretches[-1][1] + trail
    yield b"@@ -%s +%s @@\n" % (_range(at, end), _range(stretches[0][2] - lead, stretches[-1][3] + trail))
    for start, stop, new_start, new_stop in stretches:
        yield from _marked(b" ", before[at:start])
        yield from _marked(b"-", before[start:stop])
        yield from _marked(b"+", after[new_start:new_stop])
        at = stop
    yield from _marked(b" ", before[at:end])


def _range(start: int, end: int) -> bytes:
    return b"%d,%d" % (start + (end > start), end - start)


def _marked(mark: bytes, lines: list[bytes]) -> Iterator[bytes]:
    return (mark + line + (b"" if line.endswith(b"\n") else b"\n\\ No newline at end of file\n") for line in lines)
