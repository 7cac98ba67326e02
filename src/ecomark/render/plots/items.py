"""How each kind of item in a figure is drawn."""

import math
from collections.abc import Sequence

from ecomark.render.drawing import Path, Point, rectangle
from ecomark.render.plots import geometry
from ecomark.render.plots.canvas import CELL, FAINT_INK, INK, Canvas
from ecomark.render.plots.geometry import Frame
from ecosolve.figure import Arrow, Bars, Curve, Dots, Item, Marker, Region, Shape, Weight

# Each weight's line width, grey, and length of arrowhead.
_WEIGHTS = {
    "bold": (1.5, 0.0, 6.5),
    "normal": (0.95, 0.0, 6.0),
    "thin": (0.5, 0.15, 4.6),
    "faint": (0.45, 0.6, 3.2),
}
_DASHES = {"solid": (), "dashed": (4.0, 3.0), "dotted": (0.1, 2.2), "dash-dot": (6, 2.5, 0.1, 2.5)}
_SHADES = {"dark": 0.35, "light": 0.78, "white": 1.0}
_REGION = 0.9
RADIUS = 2.9


def draw_item(canvas: Canvas, frame: Frame, item: Item) -> None:
    """Draw anything but lettering."""
    match item:
        case Curve():
            _curve(canvas, frame, item)
        case Marker() if frame.holds(centre := frame.point(item.x, item.y)):
            _marker(canvas, centre, item.shape)
        case Arrow() if frame.holds(centre := frame.point(item.x, item.y)):
            _arrow(canvas, centre, frame.direction(item.dx, item.dy), item.weight)
        case Dots():
            _dots(canvas, [p for p in frame.points(item.x, item.y) if frame.holds(p)])
        case Bars():
            _bars(canvas, bar_outlines(frame, item), item)
        case Region() if len(corners := frame.polygon(item.x, item.y)) > 2:
            canvas.add(Path([corners], stroke=None, fill=_REGION, closed=True))


def draw_sample(canvas: Canvas, item: Item, left: float, right: float, y: float) -> None:
    """The item's look, for a legend."""
    middle = (left + right) / 2
    patch = [rectangle(middle - 6, y - 3.5, middle + 6, y + 3.5)]
    match item:
        case Curve():
            canvas.add(_stroke([[(left, y), (right, y)]], item))
        case Marker():
            _marker(canvas, (middle, y), item.shape)
        case Dots():
            _dots(canvas, [(middle + step, y) for step in (-5, 0, 5)])
        case Bars():
            _bars(canvas, patch, item)
        case Region():
            canvas.add(Path(patch, stroke=0.7, fill=_REGION, width=0.3, closed=True))


def bar_outlines(frame: Frame, bars: Bars) -> list[list[Point]]:
    outlines = []
    for x, height in zip(bars.x, bars.heights, strict=False):
        xs, ys = zip(*rectangle(x - bars.width / 2, 0, x + bars.width / 2, height), strict=True)
        outlines.append(frame.polygon(xs, ys))
    return [outline for outline in outlines if len(outline) > 2]


def _stroke(lines: Sequence[Sequence[Point]], curve: Curve) -> Path:
    width, grey, _ = _WEIGHTS[curve.weight]
    # Round ends eat into the gaps, so heavier lines need longer dashes.
    dashes = tuple(length * max(width, 0.8) for length in _DASHES[curve.dash])
    return Path(
        lines, grey, width=max(width, 0.8) if curve.dash == "dotted" else width, dashes=dashes
    )


def _curve(canvas: Canvas, frame: Frame, curve: Curve) -> None:
    lines = [geometry.thinned(line) for line in frame.lines(curve.x, curve.y)]
    length = geometry.length(lines)
    if not length:
        return
    canvas.add(_stroke(lines, curve))
    points = (point for point, _ in geometry.along(lines, CELL))
    canvas.ink(points, FAINT_INK if curve.weight == "faint" else INK)
    if curve.arrows:
        for point, direction in geometry.along(lines, max(length / curve.arrows, 14.0)):
            _head(canvas, point, direction, curve.weight)


def _arrow(canvas: Canvas, centre: Point, direction: Point, weight: Weight) -> None:
    size = math.hypot(*direction)
    if not 0 < size < math.inf:
        return
    width, grey, head = _WEIGHTS[weight]
    dx, dy = (1.25 * head * part / size for part in direction)
    tail = (centre[0] - dx, centre[1] - dy)
    neck = (centre[0] + 0.6 * dx, centre[1] + 0.6 * dy)
    canvas.add(Path([[tail, neck]], grey, width=width))
    canvas.ink([tail, centre], FAINT_INK if weight == "faint" else INK)
    _head(canvas, neck, direction, weight)


def _head(canvas: Canvas, centre: Point, direction: Point, weight: Weight) -> None:
    _, grey, length = _WEIGHTS[weight]
    dx, dy = (length * part / math.hypot(*direction) for part in direction)
    outline = [
        (centre[0] + ahead * dx - aside * dy, centre[1] + ahead * dy + aside * dx)
        for ahead, aside in ((0.55, 0.0), (-0.5, 0.38), (-0.27, 0.0), (-0.5, -0.38))
    ]
    canvas.add(Path([outline], stroke=None, fill=grey, closed=True))
    canvas.ink(outline, FAINT_INK if weight == "faint" else INK)


def _marker(canvas: Canvas, centre: Point, shape: Shape) -> None:
    x, y = centre
    canvas.reserve((x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS))
    if shape == "cross":
        arms = [[(x - 2.6, y - rise), (x + 2.6, y + rise)] for rise in (2.6, -2.6)]
        canvas.add(Path(arms, width=1.1))
        return
    # From the top, round the left side and back up the right.
    angles = [step * math.tau / 24 for step in range(25)]
    ring = [(x - RADIUS * math.sin(angle), y + RADIUS * math.cos(angle)) for angle in angles]
    canvas.add(Path([ring], fill=0.0 if shape == "filled" else 1.0, width=0.8, closed=True))
    if shape in ("half-left", "half-right"):
        half = ring[:13] if shape == "half-left" else ring[12:]
        canvas.add(Path([half], stroke=None, fill=0.0, closed=True))


def _dots(canvas: Canvas, points: Sequence[Point]) -> None:
    distinct = dict.fromkeys((round(x * 3) / 3, round(y * 3) / 3) for x, y in points)
    if distinct:
        width = 0.6 if len(distinct) > 400 else 2.2
        canvas.add(Path([[(x, y), (x + 0.02, y)] for x, y in distinct], width=width))
        canvas.ink(distinct, INK)


def _bars(canvas: Canvas, outlines: Sequence[Sequence[Point]], bars: Bars) -> None:
    if outlines:
        canvas.add(Path(outlines, fill=_SHADES[bars.shade], width=0.5, closed=True))
    for outline in outlines:
        xs, ys = zip(*outline, strict=True)
        canvas.reserve((min(xs), min(ys), max(xs), max(ys)), FAINT_INK)
