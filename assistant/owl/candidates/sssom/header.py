"""The metadata of an SSSOM table: YAML, in comment lines above the rows or in a file of its own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import yaml

from assistant.owl.candidates.mapping_set import Header
from assistant.owl.candidates.sssom.schema import LIST, SLOT

_KEY = re.compile(r"""["']?([\w.-]+)["']? ?:(?: |$)(.*)""")
_PREFIX = re.compile(
    r"""(?<![\w.-])["']?([\w.-]+)["']? ?: ["'<]?([A-Za-z][\w+.-]*:[^\s"'<>]*?)(?=["'>]|[,}]*(?:\s|$))"""
)
_PROSE = re.compile("comment|other|mapping_set_title|mapping_set_description")


def parse(lines: Sequence[str], marker: str = "#") -> Header | None:
    """None unless the lines are a well-formed YAML mapping. Every value stays the text that it was."""
    indent = min((len(line) - len(line.lstrip(" ")) for line in lines if line.strip()), default=0)
    lines = [line[indent:] for line in lines if line.strip() not in ("---", "...")]
    try:
        loader = yaml.BaseLoader("\n".join(lines) + "\n")
        root = loader.get_single_node()
        if not isinstance(root, yaml.MappingNode):
            return None
        values = loader.construct_document(root)
    except (yaml.YAMLError, RecursionError):
        return None
    # YAML also breaks lines at a few characters that nothing else does, which would put the count out.
    if root.flow_style or len(values) != len(root.value) or re.search("[\x85\u2028\u2029]", "".join(lines)):
        return Header(values)
    starts = [0, *(key.start_mark.line for key, _ in root.value[1:]), len(lines)]
    blocks = {key: tuple(lines[start:end]) for key, (start, end) in zip(values, pairwise(starts), strict=True)}
    return Header(values, blocks, marker + " " * indent)


def salvage(lines: Iterable[str]) -> Header:
    """What lines without their indentation say. The curie_map is told from the rest by SSSOM's own keys."""
    values: dict[str, Any] = {}
    slot = ""
    for line in lines:
        entry = _KEY.fullmatch(line)
        nested = slot in ("curie_map", "extension_definitions") or _PROSE.fullmatch(slot)
        if entry and (entry[1] == "curie_map" or SLOT.fullmatch(entry[1]) or (slot and not nested)):
            slot, line = entry[1], entry[2]
        if slot == "curie_map":
            values.setdefault(slot, {}).update(_PREFIX.findall(line[:100_000]))
        elif slot == "extension_definitions":
            entry = _KEY.fullmatch(line.removeprefix("- "))
            if entry and entry[1] in ("slot_name", "property", "type_hint"):
                definitions = values.setdefault(slot, [])
                definitions += [{}] * (line.startswith("- ") or not definitions)
                definitions[-1][entry[1]] = entry[2].strip("\"' ")
        elif LIST.fullmatch(slot):
            items = line.strip("[]").split(", ") if line.startswith("[") else [line.removeprefix("- ")]
            values.setdefault(slot, []).extend(filter(None, (item.strip("\"' ") for item in items)))
        elif not re.fullmatch("[|>][-+]?", line):
            if not slot or (values.get(slot) and not _PROSE.fullmatch(slot)):
                slot = "comment"  # A remark that belongs to no key.
            text = line.strip("\"' ")
            values[slot] = f"{values[slot]} {text}" if values.get(slot) else text
    return Header({slot: value for slot, value in values.items() if value})


def write(header: Header, values: Mapping[str, Any]) -> str:
    """The comment lines for these values. What the file had already stays as it was written."""
    lines: list[str] = []
    for slot, value in values.items():
        kept = header.lines.get(slot)
        if kept and value is header.values[slot]:
            lines += kept
        elif kept and slot == "curie_map" and (indent := _indent_of_entries(kept)):
            added = {name: iri for name, iri in value.items() if name not in header.prefixes}
            lines += [*kept, *(indent + line for line in _dump(added))]
        else:
            lines += _dump({slot: value})
    return "".join(f"{header.marker}{line}\n" if line else "#\n" for line in lines)


def _indent_of_entries(block: Sequence[str]) -> str:
    found = re.search(r"^curie_map: *\n( +)[^\s{#]", "\n".join(block), re.MULTILINE)
    return found[1] if found else ""


def _dump(values: Mapping[str, Any]) -> list[str]:
    text = yaml.safe_dump(dict(values), allow_unicode=True, sort_keys=False, width=1 << 30)
    return text.removesuffix("\n").split("\n") if values else []
