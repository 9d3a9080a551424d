"""A document's outline as bytes for the cache, and back. It is lines of JSON, so reading it runs nothing."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, filterfalse
from operator import attrgetter
from typing import Any

from assistant.owl import model as m
from assistant.owl.document import Deferred, Document, Statement
from assistant.owl.outline import Notes, Outline

_HEADER = ("iri", "version_iri", "name", "syntax")


def pack(document: Document) -> bytes:
    outline, terms = document.outline, _Numbering()
    head = {name: getattr(document, name) for name in _HEADER} | {
        "imports": document.imports,
        "prefixes": dict(document.prefixes),
        "leftovers": document.leftovers,
        "entities": terms.numbers(sorted(outline.entities, key=attrgetter("iri"))),
        "declared": terms.numbers(list(outline.declared)),
        "axioms": terms.numbers(outline.axioms),
        "annotations": terms.numbers(document.annotations),
        "terms": terms.batches,
        "blanks": sorted(outline.blanks),
        "doubtful": outline.doubtful,
        "notes": list(outline.notes),
    }
    return b"\n".join([json.dumps(part, separators=(",", ":")).encode() for part in (head, *outline.notes.values())])


def unpack(data: bytes, read: Callable[[], tuple[Statement, ...]]) -> Document:
    """`read` gives the statements, should they be wanted."""
    first, *lines = data.split(b"\n")
    head = json.loads(first)
    terms = _terms(head["terms"])
    axioms, declared, entities, annotations = (
        map(terms.__getitem__, head[name]) for name in ("axioms", "declared", "entities", "annotations")
    )
    notes = _PackedNotes(dict(zip(head["notes"], lines, strict=True)))
    doubtful = [(key, subject) for key, subject in head["doubtful"]]
    outline = Outline(list(axioms), set(declared), set(entities), notes, set(head["blanks"]), doubtful)
    return Document(
        Deferred(outline, read),
        imports=tuple(head["imports"]),
        annotations=tuple(annotations),
        prefixes=head["prefixes"],
        leftovers=tuple(head["leftovers"]),
        **{name: head[name] for name in _HEADER},
    )


class _PackedNotes(Mapping[str, Notes]):
    """Each property is decoded when it is asked for."""

    def __init__(self, lines: dict[str, bytes]) -> None:
        self._lines = lines

    def __getitem__(self, key: str) -> Notes:
        notes: Notes = json.loads(self._lines[key])
        return notes

    def __iter__(self) -> Iterator[str]:
        return iter(self._lines)

    def __len__(self) -> int:
        return len(self._lines)


class _Numbering:
    """Terms in batches of one kind, a column to a field, so that `map` can make them again. Parts come first."""

    def __init__(self) -> None:
        self.batches: list[tuple[str, list[tuple[str, Sequence[Any]]]]] = []
        self._numbers: dict[m.Term | None, int] = {None: 0}

    def numbers(self, terms: Sequence[Any]) -> list[int]:
        kinds: dict[type, list[m.Term]] = defaultdict(list)
        for new in filterfalse(self._numbers.__contains__, dict.fromkeys(terms)):
            kinds[type(new)].append(new)
        for kind, batch in kinds.items():
            columns = [self._column(list(map(attrgetter(name), batch))) for name in batch[0].__match_args__]
            # One that was numbered meanwhile, as a part of another, just gets a second number.
            self._numbers.update(zip(batch, count(1 + sum(len(made[0][1]) for _, made in self.batches))))
            self.batches.append((kind.__name__, columns))
        return list(map(self._numbers.__getitem__, terms))

    def _column(self, values: list[Any]) -> tuple[str, Sequence[Any]]:
        if isinstance(values[0], str | int):
            return "values", values
        if not isinstance(values[0], tuple):
            return "terms", self.numbers(values)
        self.numbers(list(chain.from_iterable(values)))
        return "tuples", [[self._numbers[part] for part in parts] for parts in values]


def _terms(batches: Iterable[Any]) -> list[Any]:
    terms: list[Any] = [None]

    def column(holds: str, items: list[Any]) -> Iterable[Any]:
        if holds == "tuples":
            return [tuple(map(terms.__getitem__, numbers)) for numbers in items]
        return items if holds == "values" else map(terms.__getitem__, items)

    for kind, columns in batches:
        terms += list(map(m.KINDS[kind], *(column(*pair) for pair in columns)))
    return terms
