"""An entry in the table of dialogues: labels, options and exports. It imports no engine, so `--help` is instant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Option:
    """Its default gives its type: False for a switch, a tuple for one that can be repeated, and otherwise text."""

    name: str
    flags: tuple[str, ...]
    help: str
    default: str | bool | tuple[str, ...] = ""
    metavar: str | None = None
    choices: tuple[str, ...] | None = None
    stored: bool = True
    """Whether the start event keeps it. One that only picks the attributes need not be: they are kept."""
    formerly: str | bool | None = None
    """What it is in a session from before there was such an option, if not the default."""


@dataclass(frozen=True)
class InputFile:
    """A file besides the ontology. Its flag is --ROLE."""

    role: str
    help: str
    required: bool = False
    title: str = ""
    """How a front end asks for a required one."""
    advice: str = ""
    metavar: str = "FILE"


@dataclass(frozen=True)
class MenuItem:
    """A way to start on a file that has been picked."""

    title: str
    about: str
    two_ontologies: bool = False


@dataclass(frozen=True)
class Export:
    """A kind of file that `Narrator.file` writes."""

    label: str
    ending: str
    """Of the file's name."""


@dataclass(frozen=True)
class Demo:
    """Its files are in assistant/examples."""

    title: str
    about: str
    greeting: str
    ontology: str
    files: Mapping[str, str] = field(default_factory=dict)
    """By role."""
    choices: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Dialogue:
    kind: str
    """Its command, and its stored key."""
    package: str
    """Its `engine` module has an `ENGINE`, and the module of the same name in `transcripts.rules` has its `RULES`."""
    summary: str
    noun: str
    verb: str
    gerund: str
    participle: str
    """Of an ontology that has been through it."""
    menu: tuple[MenuItem, ...]
    options: tuple[Option, ...] = ()
    files: tuple[InputFile, ...] = ()
    exports: tuple[Export, ...] = ()
    demo: Demo | None = None
    mends: bool = False
    """Whether it is there to remove faults. The others warn of them, and can make way for this one."""
