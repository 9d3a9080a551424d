"""A dialogue's options: from what was given, and to and from the start event."""

from __future__ import annotations

from typing import Any

from assistant.conversation.answers import Json
from assistant.conversation.events import Event
from assistant.conversation.options import COMMON, Options
from assistant.dialogues.table import DIALOGUES
from assistant.errors import InputError


def choose(kind: str, **given: Any) -> Options:
    """What is not given takes its default. What is no option of this dialogue is passed over."""
    choices = {}
    for option in DIALOGUES[kind].options:
        value = choices[option.name] = given.get(option.name, option.default)
        if option.choices and value not in option.choices:
            raise InputError(f"There is no {option.name} {value!r}. Choose from {', '.join(option.choices)}.")
    return Options(kind, choices=choices, **{name: given[name] for name in (*COMMON, "format") if name in given})


def encode(options: Options) -> Json:
    own = {option.name: options[option.name] for option in DIALOGUES[options.kind].options if option.stored}
    return {"kind": options.kind, **{name: getattr(options, name) for name in COMMON}, **own}


def decode(start: Event) -> Options:
    stored = dict(start.data["options"])
    if (kind := stored.pop("kind")) not in DIALOGUES:
        raise ValueError(f"unknown kind of dialogue {kind!r}")
    former = {option.name: option.formerly for option in DIALOGUES[kind].options if option.formerly is not None}
    return choose(kind, **former | stored | {"format": start.data["format"]})
