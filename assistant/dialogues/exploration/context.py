"""Partial contexts (Definitions 2.1 to 2.3): objects that have some attributes and lack others."""

from __future__ import annotations

from assistant.bitsets import members
from assistant.owl.model import Individual


class PartialContext:
    """It only grows. Rows and columns are both kept, as bitsets."""

    def __init__(self, size: int) -> None:
        self.objects: list[Individual] = []
        self.places: dict[Individual, int] = {}
        self.has: list[int] = []
        self.lacks: list[int] = []
        self._having = [0] * (size + 1)
        self._lacking = [0] * (size + 1)

    def copy(self) -> PartialContext:
        twin = PartialContext(0)
        vars(twin).update({name: value.copy() for name, value in vars(self).items()})
        return twin

    def place(self, individual: Individual) -> int:
        if individual not in self.places:
            self.places[individual] = len(self.objects)
            self.objects.append(individual)
            self.has.append(0)
            self.lacks.append(0)
        return self.places[individual]

    def extend(self, place: int, has: int, lacks: int) -> None:
        for attribute in members(has & ~self.has[place]):
            self._having[attribute] |= 1 << place
        for attribute in members(lacks & ~self.lacks[place]):
            self._lacking[attribute] |= 1 << place
        self.has[place] |= has
        self.lacks[place] |= lacks

    def extent(self, attributes: int) -> int:
        """The objects that are known to have all these."""
        objects = (1 << len(self.objects)) - 1
        for attribute in members(attributes):
            objects &= self._having[attribute]
        return objects

    def refuted(self, premise: int, among: int) -> int:
        """The attributes that something with the premise lacks: those outside K(P) of Proposition 2.5."""
        objects = self.extent(premise)
        return sum(1 << a for a in members(among) if self._lacking[a] & objects) if objects else 0
