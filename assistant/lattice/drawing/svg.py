"""The line diagram as SVG that needs no style sheet, script or font of its own, and prints well in grey."""

from __future__ import annotations

from collections.abc import Iterator

from assistant.lattice import wording
from assistant.lattice.concepts import Lattice
from assistant.lattice.context import shown
from assistant.lattice.drawing import diagram
from assistant.lattice.drawing.geometry import Box, Point
from assistant.lattice.drawing.labels import FONT_SIZE, LINE_HEIGHT, RADIUS, Label, text_width
from assistant.owl.formats.markup import escape

MARGIN = 24
INK, ATTRIBUTE_INK, EDGE_INK = "#1a1a1a", "#1c56a3", "#707780"
ATTRIBUTE_STYLE = f'fill="{ATTRIBUTE_INK}" font-weight="bold"'
OBJECT_STYLE = f'fill="{INK}" font-style="italic"'
PATCH_STYLE = 'fill="white" opacity="0.85"'
MOST_IN_TOOLTIP = 200
NOTE_SCALE = 0.85


def write(lattice: Lattice) -> str:
    drawn = diagram.draw(lattice)
    bounds, points = drawn.bounds, drawn.points
    notes = [f"{wording.summary(lattice)}.", "An object has the attributes that lines lead up to."]
    middle, key_y = (bounds.left + bounds.right) / 2, bounds.bottom + 40
    half = max(bounds.right - bounds.left, *(NOTE_SCALE * text_width(note) for note in notes)) / 2
    page = Box(middle - half, bounds.top, middle + half, key_y + 8 + LINE_HEIGHT * len(notes)).grown(MARGIN)
    size = f'width="{page.right - page.left:.0f}" height="{page.bottom - page.top:.0f}"'
    view = f"0 0 {page.right - page.left:.0f} {page.bottom - page.top:.0f}"

    def on_page(x: float, y: float) -> Point:
        return round(x - page.left, 1), round(y - page.top, 1)

    points = [on_page(*point) for point in points]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{view}" role="img" '
        f'font-family="Helvetica, Arial, \'Liberation Sans\', sans-serif" font-size="{FONT_SIZE}">',
        f"<title>Concept lattice: {wording.summary(lattice)}</title>",
        f'<rect {size} fill="white"/>',
        f'<g class="edges" stroke="{EDGE_INK}" stroke-width="1.2">',
        *('<line x1="{}" y1="{}" x2="{}" y2="{}"/>'.format(*points[a], *points[b]) for a, b in lattice.edges),
        '</g>\n<g class="labels">',
    ]
    for label, box in drawn.labels:
        lines += _label(label, Box(*on_page(box.left, box.top), *on_page(box.right, box.bottom)), points[label.concept])
    lines.append('</g>\n<g class="concepts">')
    for concept, point in enumerate(points):
        halves = bool(lattice.own_attributes(concept)), bool(lattice.own_objects(concept))
        lines.append(f"<g><title>{_tooltip(lattice, concept)}</title>{_circle(point, *halves)}</g>")
    return "\n".join([*lines, "</g>", *_key(on_page(middle, key_y), notes), "</svg>", ""])


def _label(label: Label, box: Box, concept: Point) -> Iterator[str]:
    """The text leans towards its concept, on a patch that hides any edge behind it."""
    anchor, x = "middle", round((box.left + box.right) / 2, 1)
    if abs(x - concept[0]) > 1:
        anchor, x = ("start", box.left) if x > concept[0] else ("end", box.right)
    style = ATTRIBUTE_STYLE if label.is_attribute else OBJECT_STYLE
    for index, line in enumerate(label.lines):
        top, width = box.top + index * LINE_HEIGHT, text_width(line) * (1 if label.is_attribute else 0.95)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        yield f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{LINE_HEIGHT}" {PATCH_STYLE}/>'
        yield f'<text x="{x}" y="{top + FONT_SIZE - 1:.1f}" text-anchor="{anchor}" {style}>{escape(line)}</text>'


def _circle(point: Point, has_attributes: bool, has_objects: bool) -> str:
    """The upper half is filled where attributes are written, and the lower half where objects are."""
    x, y = point
    radius = RADIUS if has_attributes or has_objects else RADIUS - 2
    circle = f'<circle cx="{x}" cy="{y}" r="{radius}" fill="white" stroke="{INK}" stroke-width="1.2"/>'
    return circle + _half(point, True) * has_attributes + _half(point, False) * has_objects


def _half(point: Point, upper: bool) -> str:
    x, y = point
    arc = f"M{x - RADIUS:.1f} {y}a{RADIUS} {RADIUS} 0 0 {int(upper)} {2 * RADIUS} 0z"
    return f'<path d="{arc}" fill="{ATTRIBUTE_INK if upper else INK}" stroke="{INK}" stroke-width="0.6"/>'


def _tooltip(lattice: Lattice, concept: int) -> str:
    parts = {"Attributes": lattice.intent(concept), "Objects": lattice.extent(concept)}
    listed = {word: ", ".join(wording.abridged(shown(names), MOST_IN_TOOLTIP)) for word, names in parts.items()}
    return "\n".join(f"{word}: {escape(names) or 'none'}" for word, names in listed.items())


def _key(at: Point, notes: list[str]) -> Iterator[str]:
    x, y = at
    yield f'<g class="key" font-size="{FONT_SIZE * NOTE_SCALE:.0f}">'
    yield f'{_half((x - 66, y), True)}<text x="{x - 54:.1f}" y="{y}" {ATTRIBUTE_STYLE}>attribute</text>'
    yield f'{_half((x + 26, y - 7), False)}<text x="{x + 38:.1f}" y="{y}" {OBJECT_STYLE}>object</text>'
    for index, note in enumerate(notes, 1):
        yield f'<text x="{x}" y="{y + index * LINE_HEIGHT + 4:g}" text-anchor="middle" fill="#555">{note}</text>'
    yield "</g>"
