import math
from itertools import combinations
from xml.etree import ElementTree

import pytest

from assistant.lattice import concepts
from assistant.lattice.context import Context, Name
from assistant.lattice.drawing import diagram, dot, svg
from assistant.lattice.drawing.labels import RADIUS
from tests.data import DATA, needs_data
from tests.lattice.worlds import from_file, random_context

SVG = "{http://www.w3.org/2000/svg}"


def crossings(lattice, points):
    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    lines = [(points[a], points[b]) for a, b in lattice.edges]
    return sum(
        side(a, b, c) * side(a, b, d) < -1e-6 and side(c, d, a) * side(c, d, b) < -1e-6
        for (a, b), (c, d) in combinations(lines, 2)
    )


def nearest_stranger(lattice, points):
    """The least distance from an edge to a concept that it does not end at."""
    return min(
        (
            math.dist(point, (x1 + (x2 - x1) * step / 200, y1 + (y2 - y1) * step / 200))
            for (x1, y1), (x2, y2) in ((points[a], points[b]) for a, b in lattice.edges)
            for point in points
            if y1 < point[1] < y2
            for step in range(200)
        ),
        default=math.inf,
    )


@pytest.mark.parametrize("seed", range(12))
def test_edges_run_down_and_nothing_overlaps(seed):
    lattice = concepts.build(random_context(seed, seed, 1 + seed % 6), 300, min_objects=2 * (seed % 4 == 3))
    drawn = diagram.draw(lattice)
    boxes = [box for _, box in drawn.labels]
    assert all(drawn.points[above][1] < drawn.points[below][1] for above, below in lattice.edges)
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(box.distance(point) > RADIUS for box in boxes for point in drawn.points)
    assert nearest_stranger(lattice, drawn.points) > RADIUS + 2


def test_a_grid_is_drawn_without_crossings():
    cells = [(x, y) for x in range(4) for y in range(4)]
    columns = [sum(1 << i for i, cell in enumerate(cells) if cell[axis] > n) for n in range(3) for axis in (0, 1)]
    names = tuple(Name(str(n), str(n)) for n in range(16))
    lattice = concepts.build(Context(names, names[:6], tuple(columns)), 300)
    assert (len(lattice.extents), crossings(lattice, diagram.draw(lattice).points)) == (16, 0)


@needs_data
def test_living_beings_has_few_crossings_and_no_edge_under_a_label(reasoner):
    lattice = concepts.build(from_file(reasoner, DATA / "contexts/livingbeings_en.cxt").context(), 300)
    drawn = diagram.draw(lattice)
    assert crossings(lattice, drawn.points) <= 6
    assert not any(box.is_cut_by(drawn.points[a], drawn.points[b]) for _, box in drawn.labels for a, b in lattice.edges)
    picture = ElementTree.fromstring(svg.write(lattice))
    assert (len(list(picture.iter(SVG + "circle"))), len(list(picture.iter(SVG + "line")))) == (19, len(lattice.edges))


def test_names_stay_text_in_svg_and_dot():
    awkward = '<b>&amp;"\\N'
    lattice = concepts.build(Context((Name("o", awkward),), (Name("a", "x\x01]]>"),), (0,)), 300)
    texts = [element.text for element in ElementTree.fromstring(svg.write(lattice)).iter(SVG + "text")]
    assert texts[:2] == [awkward, "x\ufffd]]>"]
    assert r'c0 [label="• <b>&amp;amp;\"\\N"];' in dot.write(lattice)
    assert "c0 -> c1;" in dot.write(lattice)


def test_a_crowd_of_objects_is_counted():
    names = tuple(Name(f"o{n}", f"o{n}") for n in range(500))
    assert "and 497 more" in svg.write(concepts.build(Context(names, (), ()), 300))
