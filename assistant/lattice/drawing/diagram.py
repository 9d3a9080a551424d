"""A lattice's line diagram with reduced labelling, as geometry."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate

from assistant.lattice.concepts import Lattice
from assistant.lattice.context import shown
from assistant.lattice.drawing import labels, layers, placing
from assistant.lattice.drawing.geometry import Box, Point
from assistant.lattice.drawing.labels import GAP, RADIUS, Label

NARROWEST = 48
"""The least room for a concept, across."""
LOWEST = 76
"""The least distance between layers."""
LABEL_WIDTH = 150
END_LABEL_WIDTH = 460
"""Above the top and below the bottom a label is in nobody's way."""
MOST_ATTRIBUTES, MOST_OBJECTS = 60, 16
CROWD, MOST_IN_A_CROWD = 100, 4
"""Among so many objects, a few names in a label will do."""
MAGNIFICATIONS = ((1.0, 1.0), (1.2, 1.0), (1.2, 1.25), (1.45, 1.25), (1.45, 1.5), (1.75, 1.5))
"""Across and down. More room often gets the last labels off the edges."""


@dataclass(frozen=True)
class Diagram:
    points: list[Point]
    labels: list[tuple[Label, Box]]

    @property
    def bounds(self) -> Box:
        boxes = [*(Box(x, y, x, y).grown(RADIUS) for x, y in self.points), *(box for _, box in self.labels)]
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return Box(min(lefts), min(tops), max(rights), max(bottoms))


def draw(lattice: Lattice) -> Diagram:
    size, edges = len(lattice.extents), lattice.edges
    texts = _labels(lattice)
    rank = layers.ranks(size, edges)
    widths = [float(NARROWEST)] * size
    for label in texts:
        widths[label.concept] = max(widths[label.concept], label.width + 16)
    levels = _levels(rank, widths, texts)
    drawing = placing.place(rank, [levels[layer] for layer in rank], widths, edges)
    attempts = []
    for across, down in MAGNIFICATIONS if len(edges) <= placing.MOST_EDGES_TO_SWAP else MAGNIFICATIONS[:1]:
        points = [(x * across, y * down) for x, y in map(drawing.point, range(size))]
        boxes, cuts = labels.arrange(texts, points, edges)
        attempts.append((cuts + 1.5 * across * down, Diagram(points, list(zip(texts, boxes, strict=True)))))
    return min(attempts, key=lambda attempt: attempt[0])[1]


def _labels(lattice: Lattice) -> list[Label]:
    found = []
    most_objects = MOST_IN_A_CROWD if len(lattice.context.objects) > CROWD else MOST_OBJECTS
    for concept, extent in enumerate(lattice.extents):
        width = END_LABEL_WIDTH if extent in (lattice.context.top, lattice.context.bottom) else LABEL_WIDTH
        if attributes := shown(lattice.own_attributes(concept)):
            # The bottom's attributes are nobody's. With no objects below it, they go there, clear of the edges.
            hangs = concept > 0 and extent == lattice.context.bottom and not lattice.own_objects(concept)
            found.append(Label(concept, True, not hangs, labels.lines_of(attributes, MOST_ATTRIBUTES, width)))
        if objects := shown(lattice.own_objects(concept)):
            rises = concept == 0 and not attributes and len(lattice.extents) > 1
            found.append(Label(concept, False, rises, labels.lines_of(objects, most_objects, width)))
    return found


def _levels(rank: list[int], widths: list[float], texts: list[Label]) -> list[float]:
    """Each layer's y, with room for the labels between, and steep enough for a wide diagram's edges to be followed."""
    count = max(rank) + 1
    above, below, breadth = [0.0] * count, [0.0] * count, [0.0] * count
    for label in texts:
        side, layer = above if label.is_above else below, rank[label.concept]
        side[layer] = max(side[layer], label.height)
    for layer, width in zip(rank, widths, strict=True):
        breadth[layer] += width
    least = max(LOWEST, max(breadth) / max(count + 2, 8) * 0.9)
    gaps = (max(least, below[n] + above[n + 1] + 2 * (RADIUS + GAP) + 18) for n in range(count - 1))
    return list(accumulate(gaps, initial=0.0))
