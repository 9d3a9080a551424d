"""Points, straight lines and boxes. y grows downwards."""

from __future__ import annotations

import math
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def distance(self, point: Point) -> float:
        x, y = point
        return math.hypot(max(self.left - x, 0, x - self.right), max(self.top - y, 0, y - self.bottom))

    def is_cut_by(self, upper: Point, lower: Point) -> bool:
        top, bottom = max(self.top, upper[1]), min(self.bottom, lower[1])
        if top >= bottom:
            return False
        first, last = x_at(upper, lower, top), x_at(upper, lower, bottom)
        return min(first, last) < self.right and max(first, last) > self.left


def x_at(upper: Point, lower: Point, y: float) -> float:
    return upper[0] + (lower[0] - upper[0]) * (y - upper[1]) / (lower[1] - upper[1])


def clearance(point: Point, upper: Point, lower: Point) -> float:
    """How far the point is from the line through the other two."""
    dx, dy = lower[0] - upper[0], lower[1] - upper[1]
    return abs(dx * (point[1] - upper[1]) - dy * (point[0] - upper[0])) / math.hypot(dx, dy)
