"""Names as blocks of text, and a free place for each beside its concept."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assistant.lattice import wording
from assistant.lattice.drawing.geometry import Box, Point
from assistant.lattice.drawing.layers import Edge

FONT_SIZE = 13
LINE_HEIGHT = 16
RADIUS = 7
GAP = 4
"""Between a concept's circle and a label."""
MOST_ON_OWN_LINES = 6
LONGEST_NAME = 90

# In ems, rounded up from bold Helvetica, whose widths Arial and Liberation Sans share.
_WIDTHS = {
    character: width
    for characters, width in (
        ("ijlI.,'/\\| ", 0.28),
        ("ft!:;()[]-`", 0.34),
        ("r*{}", 0.39),
        ('aceksvxyzJ0123456789$#_"', 0.56),
        ("bdghnopquFLTZ+<=>?^~", 0.62),
        ("EPSVXY", 0.67),
        ("ABCDHKNRU&", 0.73),
        ("GOQw", 0.78),
        ("Mm%", 0.89),
    )
    for character in characters
}


def text_width(text: str) -> float:
    letters = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return FONT_SIZE * sum(
        _WIDTHS.get(c, 1.25 if c > "\U0001f000" else 1.0 if c > "\u0530" or c in "W@" else 0.8) for c in letters
    )


@dataclass(frozen=True)
class Label:
    concept: int
    is_attribute: bool
    is_above: bool
    lines: tuple[str, ...]

    @property
    def width(self) -> float:
        return max(map(text_width, self.lines))

    @property
    def height(self) -> float:
        return LINE_HEIGHT * len(self.lines)

    def boxes(self, at: Point, shares_concept: bool) -> Iterator[Box]:
        """Where it could go, best first: straight above or below its concept, or else beside it."""
        (x, y), width, height, away = at, self.width, self.height, RADIUS + GAP
        spots: list[Point] = [
            (-width / 2, away),
            (away - 2, 3),
            (2 - away - width, 3),
            (away + 1, 0),
            (-away - 1 - width, 0),
        ]
        if not shares_concept:
            spots += [(away + 2, -height / 2), (-away - 2 - width, -height / 2)]
        spots += [(0, away), (-width, away), (2 * away, 0), (-2 * away - width, 0)]
        if not shares_concept:
            spots += [(away + 2, LINE_HEIGHT / 2 - height), (-away - 2 - width, LINE_HEIGHT / 2 - height)]
            spots += [(2 * away, -height / 2), (-2 * away - width, -height / 2)]
        for left, distance in spots:
            top = y - distance - height if self.is_above else y + distance
            yield Box(x + left, top, x + left + width, top + height)


def lines_of(names: Sequence[str], most: int, width: float) -> tuple[str, ...]:
    """A line for each of a few names. Many are run together, and beyond `most` they are counted."""
    names = [name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…" for name in names]
    names = wording.abridged(names, most)
    separated = [*(name + "," for name in names[:-1]), names[-1]]
    if len(names) > MOST_ON_OWN_LINES:
        return tuple(_flow([part for name in separated for part in _wrapped(name, width)], width))
    wraps = any(len(_wrapped(name, width)) > 1 for name in names)  # Then only a comma shows where a name ends.
    return tuple(line for name in (separated if wraps else names) for line in _wrapped(name, width))


def _wrapped(name: str, width: float) -> list[str]:
    """On as few lines as fit, and those as even as can be."""
    lines = _flow(words := name.split(" "), width)
    while len(lines) > 1 and width > 0 and len(narrower := _flow(words, width := width - FONT_SIZE)) == len(lines):
        lines = narrower
    return lines


def _flow(pieces: Sequence[str], width: float) -> list[str]:
    lines = [pieces[0]]
    for piece in pieces[1:]:
        if text_width(longer := f"{lines[-1]} {piece}") <= width:
            lines[-1] = longer
        else:
            lines.append(piece)
    return lines


def arrange(labels: Sequence[Label], points: Sequence[Point], edges: Sequence[Edge]) -> tuple[list[Box], int]:
    """A box for each label, and how often an edge runs under one.

    The layout has left each label's first place free. A label only ever moves to another free one, so none overlap.
    """
    owners = [label.concept for label in labels]
    options = [list(label.boxes(points[label.concept], owners.count(label.concept) > 1)) for label in labels]
    boxes = [choices[0] for choices in options]
    cuts: list[dict[Box, int]] = []
    for label, choices in zip(labels, options, strict=True):
        others = [point for concept, point in enumerate(points) if concept != label.concept]
        usable = (box for box in choices if box == choices[0] or _is_plainly_its(box, points[label.concept], others))
        cuts.append({box: sum(box.grown(1).is_cut_by(points[a], points[b]) for a, b in edges) for box in usable})
    for index in list(range(len(labels))) * 3:
        taken = boxes[:index] + boxes[index + 1 :]
        free = (
            box
            for box in cuts[index]
            if box == boxes[index]
            or not any(
                box.grown(0 if owners[i + (i >= index)] == owners[index] else 5).overlaps(other)
                for i, other in enumerate(taken)
            )
        )
        boxes[index] = min(free, key=cuts[index].__getitem__)
    return boxes, sum(counts[box] for counts, box in zip(cuts, boxes, strict=True))


def _is_plainly_its(box: Box, own: Point, others: Sequence[Point]) -> bool:
    least = box.distance(own) + 2 * RADIUS
    return all(box.distance(point) > least for point in others)
