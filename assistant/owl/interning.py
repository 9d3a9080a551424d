"""Making equal terms one object, quickly: a large ontology has hundreds of thousands."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from threading import RLock
from types import CodeType
from typing import Any, Generic, TypeVar
from weakref import ref

V = TypeVar("V")
Fields = tuple[Any, ...]

_LEAST_SWEPT = 10_000
_MANY_OBJECTS = 50_000
_LOCK = RLock()

# Written out for each shape, as dataclasses do: a loop over the fields takes twice as long. `setdefault` is atomic,
# so of two threads that make the same term, both get the first one's.
_CONSTRUCTOR = """
def __new__(cls, {names}):
    fields = ({names},)
    known = find(fields)
    if known is not None and (new := known()) is not None:
        return new
    if normal:
        {names}, = fields = normal(fields)
    new = create(cls)
    {assignments}
    assign(new, "fields", fields)
    mine = ref(new)
    if enter(fields, mine) is mine and len(terms) < table.sweep_at:
        return new
    return table.settle(fields, new)
"""


class _Table:
    """The terms of one kind, held weakly. Dead ones are swept out in bulk, which is cheaper than a callback each."""

    def __init__(self) -> None:
        self.terms: dict[Fields, ref[Any]] = {}
        self.sweep_at = _LEAST_SWEPT

    def settle(self, fields: Fields, new: object) -> object:
        """The term to use. Only a dead entry is ever replaced or removed, and only under the lock."""
        with _LOCK:
            known = self.terms.setdefault(fields, ref(new))()
            if known is None:
                self.terms[fields] = ref(new)
            if len(self.terms) >= self.sweep_at:
                for dead in [key for key, entry in self.terms.copy().items() if entry() is None]:
                    del self.terms[dead]
                self.sweep_at = max(_LEAST_SWEPT, 3 * len(self.terms))
        return new if known is None else known


def constructor(names: tuple[str, ...], defaults: Fields, normal: Callable[[Fields], Fields] | None) -> Any:
    """A `__new__` with these parameters, and with a table of its own."""
    table = _Table()
    scope: dict[str, Any] = {"table": table, "terms": table.terms, "normal": normal, "ref": ref}
    scope |= {"find": table.terms.get, "enter": table.terms.setdefault}
    scope |= {"create": object.__new__, "assign": object.__setattr__}
    exec(_compiled(names), scope)
    scope["__new__"].__defaults__ = defaults
    return scope["__new__"]


@cache
def _compiled(names: tuple[str, ...]) -> CodeType:
    assignments = "; ".join(f"assign(new, {name!r}, {name})" for name in names)
    return compile(_CONSTRUCTOR.format(names=", ".join(names), assignments=assignments), "<term>", "exec")


class kept(Generic[V]):
    """`functools.cached_property`, without its lock and without making a dictionary for each object."""

    def __init__(self, compute: Callable[[Any], V]) -> None:
        self._compute, self._name = compute, compute.__name__

    def __get__(self, instance: object, owner: object = None) -> V:
        if instance is None:
            return self  # type: ignore[return-value]
        value = self._compute(instance)
        object.__setattr__(instance, self._name, value)
        return value


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that makes many objects and no cycles. The collector would walk them all again and again."""
    was_on, young = gc.isenabled(), gc.get_count()[0]
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            if gc.get_count()[0] - young > _MANY_OBJECTS and not gc.get_freeze_count():  # That count is slow.
                # This makes them old at once. Otherwise each generation would walk them on their way there.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
