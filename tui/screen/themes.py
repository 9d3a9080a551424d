"""Which theme to start in, and remembering the one that was chosen."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Collection

from storage import catalogue

LIGHT_BACKGROUNDS = ("7", "15")


def initial(known: Collection[str]) -> str:
    if os.environ.get("NO_COLOR"):
        return "ansi-dark"  # The terminal's own background, with every colour filtered out.
    wanted = [os.environ.get("TEXTUAL_THEME", "")]
    with contextlib.suppress(OSError, UnicodeError):
        wanted.append((catalogue.folder() / "theme").read_text("utf-8").strip())
    light = os.environ.get("COLORFGBG", "").rpartition(";")[2] in LIGHT_BACKGROUNDS
    return next((name for name in wanted if name in known), "textual-light" if light else "textual-dark")


def remember(name: str) -> None:
    with contextlib.suppress(OSError):
        catalogue.folder().mkdir(parents=True, exist_ok=True)
        (catalogue.folder() / "theme").write_text(f"{name}\n", "utf-8")
