"""The keys of each kind of event, as docs/audit.md lists them. Anyone can hash an event, so its shape is checked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from datetime import datetime

from assistant.conversation.answers import Stored
from assistant.conversation.events import Event
from assistant.conversation.ledger import Ledger

Shape = object
"""A type, a set of allowed words, [the shape of each item], {key: shape} or (alternatives). "key?" is optional."""

REPLY = {
    "say": [{"text": str, "lines": [[str]], "tone": {"plain", "warning", "error"}, "fold": bool}],
    "decided": [{"axiom": str, "text": str, "verdict": {"approved", "declined"}, "because": str}],
    "reopened": [{"axiom": str, "text": str}],
    "done": bool,
    "next": (type(None), {"text": str, "undetermined": str}),
}
EVERY = {"format?": int, "program": str, "reasoner": str, "reply": REPLY}
TYPED = EVERY | {"line": str, "read?": str, "earlier?": [str]}
ATTRIBUTES = {"attributes": [{"name": str, "expression": str}]}
ANSWER = {
    "number": int,
    "asked": str,
    "said": str,
    "undetermined?": str,
    "set_aside?": [int],
    "trimmed?": [{"number": int, "axioms": [str]}],
}
START = {
    "format": int,
    "options": {"kind": str},
    "inputs": [{"name": str, "role": str, "iri": str, "sha256": str, "encoding?": str}],
}
KINDS: dict[str, Mapping[str, Shape]] = {
    "start": {**EVERY, **ATTRIBUTES, **START},
    "answer": {**TYPED, **ANSWER},
    "change": {**TYPED, **ANSWER, "corrects": int, "withdrawn": [int], "set_aside": [int]},
    "retract": {**TYPED, "withdrawn": [int]},
    "add": {**TYPED, **ATTRIBUTES},
    "undo": TYPED,
    "redo": TYPED,
    "note": {**TYPED, "number": int, "text": str},
}


def check(event: Event, ledger: Ledger | None = None) -> None:
    """Raise ValueError, with the reason, if this is no event. The ledger knows its dialogue's kinds of answer."""
    if event.kind not in KINDS:
        raise ValueError(f"there is no kind of event called {event.kind!r}")
    if not re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z", event.time):
        raise ValueError("its time is not written as in 2030-01-31T09:30:00.000Z")
    datetime.fromisoformat(event.time)
    shape = KINDS[event.kind]
    if ledger and "said" in shape:
        shape = {**shape, "question": _any_of(ledger.questions), "response": _any_of(ledger.responses)}
    if where := _misfit(event.data, shape, "data"):
        raise ValueError(f"{where} is missing or malformed")


def _any_of(kinds: Iterable[type[Stored]]) -> Shape:
    return tuple({"kind": {kind.key}, **kind.shape} for kind in kinds)


def _misfit(value: object, shape: Shape, where: str) -> str:
    match shape:
        case tuple():
            return where if all(_misfit(value, option, where) for option in shape) else ""
        case set():
            return "" if isinstance(value, str) and value in shape else where
        case list() if isinstance(value, list):
            faults = (_misfit(item, shape[0], where) for item in value)
        case dict() if isinstance(value, dict):
            wanted = ((key.rstrip("?"), part) for key, part in shape.items() if key[-1] != "?" or key[:-1] in value)
            faults = (_misfit(value.get(key, ...), part, f"{where}.{key}") for key, part in wanted)
        case _:
            return "" if type(value) is shape else where
    return next(filter(None, faults), "")
