"""Paths as people type them, and as their shell needs them in a command that is printed for them to copy."""

from __future__ import annotations

import os
import re
import shlex
import sys

_CLOSING = {'"': '"', "'": "'", "“": "”", "‘": "’"}


def command(*words: str | os.PathLike[str]) -> str:
    """An ontotalk command line."""
    return " ".join(("ontotalk", *map(quote, words)))


def quote(word: str | os.PathLike[str]) -> str:
    text = os.fspath(word)
    # Git Bash and Cygwin set SHELL.
    if sys.platform != "win32" or os.environ.get("SHELL", "").removesuffix(".exe").endswith("sh"):
        return text if re.fullmatch(r"[\w@%+=:,./-]+", text) else shlex.quote(text)
    if re.fullmatch(r"[\w+:./\\-]+", text):
        return text
    # Double quotes suit both of Windows' shells, until one of them would expand something inside. Only cmd sets PROMPT.
    if "PROMPT" not in os.environ and re.search("[$`“”„]", text):
        return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", text) + "'"
    # cmd expands %NAME% even in quotes, and a backslash before a quotation mark has to be doubled.
    parts = text.split("%") if "PROMPT" in os.environ and text.count("%") > 1 else [text]
    return "^%".join('"' + re.sub(r"\\+$", r"\g<0>\g<0>", part) + '"' for part in parts)


def typed_path(text: str) -> str:
    """A path that was typed, pasted or dropped on the terminal.

    In double quotes a backslash stands for itself, unless every one is escaped as in a quoted name.
    """
    text = re.sub(r"^& (?=['\"])", "", text.strip())  # PowerShell puts this before a dropped file.
    if len(text) > 1 and _CLOSING.get(text[0]) == text[-1]:
        mark, text = text[0], text[1:-1]
        if mark == "'":
            text = text.replace("'\\''", "'")
        elif re.fullmatch(r'(?:[^\\]|\\["\\])*', text):
            text = re.sub(r"\\(.)", r"\1", text)
    elif sys.platform != "win32" and not re.match(r"[A-Za-z]:\\|\\\\", text):
        text = re.sub(r"""\\([ !"#$&'()*,;<=>?\[\]`{|}~])""", r"\1", text)  # as macOS and Linux write a dropped file
    return os.path.expanduser(text)
