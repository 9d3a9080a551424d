"""From the path of a file of candidates to all that a session has to keep of it."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from assistant.owl.document import Source
from assistant.owl.loading import read_source

_TABLE = re.compile(r"(?i)(.+?)(\.sssom)?\.(?:tsv|csv|xlsx)(?:\.gz)?")


def gather(path: str | Path, role: str, encoding: str = "") -> list[Source]:
    """The file and, for an SSSOM table, the file of metadata that has its name."""
    source = read_source(path, role, encoding)
    named = _TABLE.fullmatch(source.name)
    stems = dict.fromkeys((named[1] + (named[2] or ""), f"{named[1]}.sssom", named[1])) if named else {}
    for beside in (Path(source.path).with_name(stem + ending) for stem in stems for ending in (".yml", ".yaml")):
        if os.path.isfile(beside):
            metadata = read_source(beside, "metadata", encoding)
            # Unless its name says SSSOM, it may be some other tool's settings.
            if ".sssom." in beside.name.lower() or re.search(rb"curie_map|mapping_set_id", metadata.data):
                return [source, replace(metadata, iri=source.name)]
    return [source]


def metadata_of(source: Source, sources: Sequence[Source]) -> Source | None:
    """It is the source that follows its table."""
    following = sources[sources.index(source) + 1 :]
    return following[0] if following and following[0].role == "metadata" else None
