"""Walking the lattice one concept at a time. It is never built whole, so its size does not matter."""

from __future__ import annotations

from dataclasses import dataclass, field

from assistant.conversation.position import Position
from assistant.lattice import knowledge
from assistant.lattice.context import Context, shown


@dataclass(frozen=True)
class Concept:
    extent: tuple[str, ...]
    """The objects that are known to have all the attributes."""
    intent: tuple[str, ...]
    """The attributes that all the objects are known to have."""
    rows: int = field(default=0, repr=False)


class Browser:
    """A snapshot that needs no reasoner, so any thread may use it."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.top = self._concept(context.top)
        self.bottom = self._concept(context.bottom)

    def upper(self, concept: Concept) -> tuple[Concept, ...]:
        """The next more general concepts, largest first."""
        return tuple(map(self._concept, self._context.upper(concept.rows)))

    def lower(self, concept: Concept) -> tuple[Concept, ...]:
        """The next more specific concepts, largest first."""
        return tuple(map(self._concept, self._context.lower(concept.rows)))

    def _concept(self, extent: int) -> Concept:
        context = self._context
        return Concept(shown(context.objects_in(extent)), shown(context.attributes_in(context.intent(extent))), extent)


def browse(position: Position) -> Browser:
    """This may reason, so call it inside `Session.attention`. An inconsistent ontology raises Refused."""
    return Browser(knowledge.of_position(position).context(position.state.attributes, classes=position.class_examples))
