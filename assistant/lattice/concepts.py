"""All the concepts of a context, in order. Every extent is an intersection of the attributes' extents."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from assistant.lattice.context import Context, Name, largest_first


class TooLarge(Exception):
    def __init__(self, limit: int, min_objects: int | None) -> None:
        self.limit = limit
        self.min_objects = min_objects
        """The smallest minimum number of objects that would bring the lattice within the limit, if any would."""


@dataclass(frozen=True, eq=False)
class Lattice:
    """With a minimum number of objects this is the lattice's upper part, which may have no bottom."""

    context: Context
    extents: tuple[int, ...]
    """The concepts, each after all that are more general."""
    min_objects: int = 0

    @cached_property
    def lower(self) -> list[list[int]]:
        places = {extent: place for place, extent in enumerate(self.extents)}
        return [[places[e] for e in self.context.lower(extent) if e in places] for extent in self.extents]

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        """Each concept with each next more specific one."""
        return [(above, below) for above, lower in enumerate(self.lower) for below in lower]

    def extent(self, concept: int) -> list[Name]:
        return self.context.objects_in(self.extents[concept])

    def intent(self, concept: int) -> list[Name]:
        return self.context.attributes_in(self.context.intent(self.extents[concept]))

    def own_attributes(self, concept: int) -> list[Name]:
        """Reduced labelling: those that no concept above has."""
        return self.context.attributes_in(self.context.distinct_columns.get(self.extents[concept], 0))

    def own_objects(self, concept: int) -> list[Name]:
        """Reduced labelling: those that no concept below has."""
        extent = self.extents[concept]
        for below in self.lower[concept]:
            extent &= ~self.extents[below]
        return self.context.objects_in(extent)


def build(context: Context, limit: int, min_objects: int = 0) -> Lattice:
    """Raises TooLarge if there are more than `limit` concepts, having never held more than twice as many."""
    least = min_objects
    sizes = {context.top: len(context.objects)} if len(context.objects) >= least else {}
    for column in context.distinct_columns:
        new = {extent & column for extent in sizes}.difference(sizes)
        sizes.update((extent, size) for extent in new if (size := context.size(extent)) >= least)
        if len(sizes) > limit:  # More attributes only add concepts, so no lower minimum can fit.
            least = sorted(sizes.values(), reverse=True)[limit] + 1
            sizes = {extent: size for extent, size in sizes.items() if size >= least}
    if least > min_objects:
        raise TooLarge(limit, least if sizes else None)
    return Lattice(context, tuple(sorted(sizes, key=largest_first)), min_objects)
