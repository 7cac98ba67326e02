import math
from itertools import combinations

import pytest
from tests.render import samples

from ecomark.render import formulas
from ecomark.render.drawing import Glyph, Path
from ecomark.render.plots.figures import draw_figure, draw_gallery
from ecomark.render.plots.geometry import Frame
from ecomark.render.plots.ticks import ticks
from ecomark.render.text import steps_text
from ecosolve.figure import Arrow, Axis, Bars, Curve, Dots, Figure, Gallery, Marker, Region

UNIT = Axis("", 0, 1, ticks=())
FRAME = Frame(100, 100, (0, 1), (0, 1))


def lettering(drawing):
    return "".join(mark.text for mark in drawing.marks if isinstance(mark, Glyph))


def points(drawing):
    paths = [mark for mark in drawing.marks if isinstance(mark, Path)]
    return [point for path in paths for line in path.lines for point in line]


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (0, 1, ["0", "0.2", "0.4", "0.6", "0.8", "1.0"]),
        (-30, 70, ["-20", "0", "20", "40", "60"]),
        (0, 0.3, ["0", "0.1", "0.2", "0.3"]),
    ],
)
def test_ticks_are_round_numbers(low, high, expected):
    assert [text.strip("$") for _, text in ticks(Axis("", low, high), 5)] == expected


def test_a_curve_is_cut_at_the_frame_and_at_each_gap():
    [line] = FRAME.lines([-1, 2], [0.5, 0.5])
    assert [x for x, _ in line] == pytest.approx([0, 100], abs=0.02)
    assert len(FRAME.lines([0, 0.2, 0.4, 0.6, 0.8], [0, 0.1, math.nan, 0.1, 0])) == 2


@pytest.mark.parametrize("ends", [(0, 1), (0, 0), (5, 5), (0, 1e-9), (0, 1e12), (0, math.inf)])
def test_awkward_data_stays_within_the_drawing(ends):
    xs, ys = [0, 0.5, 1, 2], [math.nan, math.inf, 1e300, 0.5]
    items = [Curve(xs, ys, arrows=2), Dots(xs, ys), Bars(xs, ys), Region(xs, ys), Curve([], [])]
    items += [Arrow(0.5, 0.5, 0, 0), Marker(math.nan, 0, label="lost")]
    drawing = draw_figure(Figure(Axis("$x$", *ends), Axis("$y$", *ends), items))
    assert drawing.width <= formulas.LINE
    assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points(drawing))


def test_labels_of_crowded_points_keep_apart():
    items = [Marker(0.5 + at / 100, 0.5, label=letter) for at, letter in enumerate("abcd")]
    marks = draw_figure(Figure(UNIT, UNIT, items)).marks
    labels = [mark for mark in marks if isinstance(mark, Glyph)]
    assert len(labels) == 4
    for one, other in combinations(labels, 2):
        assert abs(one.x - other.x) > 5 or abs(one.y - other.y) > 7


def test_a_figure_names_its_axes_and_curves():
    text = lettering(draw_figure(samples.growth_figure()))
    for name in ("stock N", "dN/dt", "catch EN", "unstable"):
        assert name in text


def test_a_gallery_is_lettered_and_its_captions_give_nothing_away():
    gallery = Gallery([samples.phase_line(stable) for stable in (1, 2, 3)])
    rows = draw_gallery(gallery)
    assert [lettering(row)[-1] for row in rows] == ["A", "B", "C"]
    assert not any("right" in lettering(row) + row.alt for row in rows)
    assert "right" not in steps_text([gallery])
