"""Which theme to start in, and remembering the one that was chosen."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Collection

from textual.theme import Theme

from storage import catalogue

DARK = "textual-dark"
# Textual's own light theme has too little contrast for text in its accent colour.
LIGHT = Theme(
    "ontotalk-light",
    primary="#0b63b5",
    accent="#b4530a",
    warning="#b07800",
    error="#c0263c",
    success="#1c8a43",
    foreground="#1c1c1c",
    background="#fcfcfa",
    surface="#f2f2ee",
    panel="#e6e8ea",
    dark=False,
)
LIGHT_BACKGROUNDS = ("7", "15")


def colourless() -> bool:
    return "NO_COLOR" in os.environ


def initial(known: Collection[str]) -> str:
    if colourless():
        return "ansi-dark"  # The terminal's own background, with every colour filtered out.
    wanted = [os.environ.get("TEXTUAL_THEME", "")]
    with contextlib.suppress(OSError, UnicodeError):
        wanted.append((catalogue.folder() / "theme").read_text("utf-8").strip())
    light = os.environ.get("COLORFGBG", "").rpartition(";")[2] in LIGHT_BACKGROUNDS
    return next((name for name in wanted if name in known), LIGHT.name if light else DARK)


def remember(name: str) -> None:
    with contextlib.suppress(OSError):
        catalogue.folder().mkdir(parents=True, exist_ok=True)
        (catalogue.folder() / "theme").write_text(f"{name}\n", "utf-8")
