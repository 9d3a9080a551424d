"""The parts in which two versions of a large file differ, so that the rest need not be read in full."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from assistant.owl.editing.splicing import Span

_LABEL = re.compile(r"""(?:nodeID\s*=\s*["']|_:)([\w-]+)""")


def excerpts(before: str, after: str, pieces: Callable[[str], Sequence[Span]]) -> tuple[str, str]:
    """Both texts without the top-level pieces that they share, but for the header and the blank nodes in use."""
    versions = [(text, pieces(text)) for text in (before, after)]
    old, new = ({text[piece.start : piece.end] for piece in found} for text, found in versions)
    users = defaultdict(list)
    for source in old & new:
        for label in _LABEL.findall(source) if "nodeID" in source or "_:" in source else ():
            users[label].append(source)
    needed = [*(old ^ new), *(source for source in old & new if re.search(r"[:#]Ontology\b", source[:1000]))]
    for source in needed:
        needed += (user for label in _LABEL.findall(source) for user in users.pop(label, ()))
    shared = (old & new).difference(needed)
    first, second = (_without(text, found, shared) for text, found in versions)
    return first, second


def _without(text: str, pieces: Sequence[Span], shared: set[str]) -> str:
    parts, reached = [], 0
    for piece in pieces:
        if text[piece.start : piece.end] in shared:
            parts.append(text[reached : piece.start])
            reached = piece.end
    return "".join((*parts, text[reached:]))
