"""The transcript as Markdown, with GitHub's tables."""

from __future__ import annotations

import re

from transcripts import narrative
from transcripts.account import Account
from transcripts.layout import Block, Break, Bullets, Code, Link, Prose, Section, Strong, Table, Text, anchor, visible

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
_SPECIAL = re.compile(r"[\\`*\[\]|~$#<>&]|(?<![^\W_])_|_(?![^\W_])")
_OPENS_BLOCK = re.compile(r"^(\d*)((?<=\d)[.)]|(?<!\d)[-+=])")


def render(account: Account) -> bytes:
    return document(narrative.page(account))


def document(page: Block) -> bytes:
    return (_block(page, 1) + "\n").encode()


def _block(block: Block, level: int) -> str:
    match block:
        case Section(heading, blocks):
            return "\n\n".join([f"{'#' * level} {_escaped(heading)}", *(_block(b, level + 1) for b in blocks)])
        case Prose(text, style):
            return "> " * (style in ("note", "warning")) + _line(text, "  \n")
        case Bullets(items):
            return "\n".join("- " + _line(item, "  \n  ") for item in items)
        case Table(headings, rows):
            cells = [headings, ["---"] * len(headings), *([_line(cell, " ") for cell in row] for row in rows)]
            return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def _line(text: Text, line_break: str) -> str:
    parts = []
    for span in text:
        match span:
            case str():
                parts.append(_escaped(span))
            case Strong():
                parts.append(f"**{_escaped(span.text).strip()}**")
            case Code():
                # A table ends its cell at a bar even inside backticks.
                plain = re.search(r"[`|\n]", span.text) or not span.text.strip()
                parts.append(_escaped(span.text) if plain else f"`{visible(span.text)}`")
            case Link():
                parts.append(f"[{_escaped(span.text)}](#{anchor(span.heading)})")
            case Break():
                parts.append(line_break)
    line = "".join(parts).strip()
    return line if line_break == " " else "\n".join(_OPENS_BLOCK.sub(r"\1\\\2", row) for row in line.split("\n"))


def _escaped(text: str) -> str:
    one_line = re.sub(r"\s*[\n\t]\s*", " ", visible(text))
    return _SPECIAL.sub(lambda found: _ENTITIES.get(found[0], "\\" + found[0]), one_line)
