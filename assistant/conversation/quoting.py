"""Names as they are typed: in quotes where they need them, and in lists."""

from __future__ import annotations

import re


def quote(name: str) -> str:
    """A name as it can be typed in any answer."""
    return name if re.fullmatch(r"\w[\w-]*", name) else quoted(name)


def quoted(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


QUOTED = r'(?:"(?:[^"\\]|\\.)*"|“[^“”"]*”)'


def unquote(text: str) -> str:
    text = text.strip()
    found = re.fullmatch(QUOTED, text, re.DOTALL)
    return re.sub(r'\\(["\\])', r"\1", text[1:-1]) if found else text


def split_list(text: str) -> list[str]:
    """Split at the commas that are outside quotes and brackets. Joined by commas, the pieces are the text."""
    pieces, depth = [""], 0
    for token in re.finditer(rf"{QUOTED}|<[^\s<>]*>|.", text, re.DOTALL):
        depth += (token[0] in ("(", "{", "[")) - (token[0] in (")", "}", "]"))
        if token[0] == "," and depth <= 0:
            pieces.append("")
        else:
            pieces[-1] += token[0]
    return pieces
