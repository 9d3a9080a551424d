"""Users' text on a terminal."""

import re

CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With escape codes and direction overrides spelled out, so that they show and do nothing."""
    return CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def ending(typed: str, line: str) -> str:
    """The part of a completed line that is worth showing: from the start of the word or name being typed."""
    shared = typed[: next((i for i, (a, b) in enumerate(zip(typed, line, strict=False)) if a != b), len(typed))]
    return line[shared.rfind('"') if shared.count('"') % 2 else shared.rfind(" ") + 1 :]
