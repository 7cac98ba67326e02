"""A figure's axes, with their ticks and names."""

from ecomark.render.drawing import Path, rectangle
from ecomark.render.plots import geometry
from ecomark.render.plots.canvas import CELL, INK, Canvas
from ecomark.render.plots.geometry import Frame
from ecomark.render.plots.ticks import ticks
from ecosolve.figure import Axis, Figure

_TICK = 3.0
_CLEAR = 5.5
_AXIS_WIDTH = 0.55


def draw_grid(canvas: Canvas, frame: Frame, figure: Figure) -> None:
    """The lines that go under the data: the grid if asked for, and zero where it is inside."""
    if figure.y is None:
        return
    if figure.grid:
        xs = [x for x, _ in _x_ticks(canvas, frame, figure.x)]
        ys = [y for y, _ in _y_ticks(frame, figure.y)]
        lines = [[(x, 0.0), (x, frame.height)] for x in xs]
        lines += [[(0.0, y), (frame.width, y)] for y in ys]
        if lines:
            canvas.add(Path(lines, 0.82, width=0.35))
    x, y = frame.point(0, 0)
    zeros = [[(0.0, y), (frame.width, y)]] if 1 < y < frame.height else []
    zeros += [[(x, 0.0), (x, frame.height)]] if 1 < x < frame.width else []
    if zeros:
        canvas.add(Path(zeros, 0.4, width=0.45))
        canvas.ink((point for point, _ in geometry.along(zeros, CELL)), INK)


def draw_axes(canvas: Canvas, frame: Frame, figure: Figure) -> None:
    if figure.y is None:
        middle = frame.height / 2
        canvas.add(Path([[(0, middle), (frame.width, middle)]], width=_AXIS_WIDTH))
        canvas.reserve((0, middle - 1, frame.width, middle + 1), INK)
        _across(canvas, frame, figure.x, middle - 1.5)
        name = figure.x.label
        canvas.write(name, canvas.around(name, (frame.width + 8, middle), (0, 0.5)))
        return
    border = rectangle(0, 0, frame.width, frame.height)
    canvas.add(Path([border], width=_AXIS_WIDTH, closed=True))
    canvas.ink((point for point, _ in geometry.along([[*border, border[0]]], CELL)), INK)
    canvas.cover((-1, -1, frame.width + 1, frame.height + 1))
    _across(canvas, frame, figure.x, 0.0)
    _up(canvas, frame, figure.y)
    left, bottom, _, _ = canvas.bounds
    name = figure.x.label
    canvas.write(name, canvas.around(name, (frame.width / 2, bottom - 3), (0.5, 1)))
    name = figure.y.label
    if canvas.label(name).width < 22:
        canvas.write(name, canvas.around(name, (left - 5, frame.height / 2), (1, 0.5)))
    else:
        canvas.write_upwards(name, left - 5, frame.height / 2)


def _x_ticks(canvas: Canvas, frame: Frame, axis: Axis) -> list[tuple[float, str]]:
    widest = max((canvas.size(text)[0] for _, text in ticks(axis, 6)), default=0.0)
    most = max(int(frame.width / max(widest + 12, 28)), 2)
    return [(frame.point(at, 0)[0], text) for at, text in ticks(axis, most)]


def _y_ticks(frame: Frame, axis: Axis) -> list[tuple[float, str]]:
    most = max(int(frame.height / 21), 3)
    return [(frame.point(0, at)[1], text) for at, text in ticks(axis, most)]


def _across(canvas: Canvas, frame: Frame, axis: Axis, y: float) -> None:
    marks = _x_ticks(canvas, frame, axis)
    if marks:
        canvas.add(
            Path([[(x, y + 1.5 * bool(y)), (x, y - _TICK)] for x, _ in marks], width=_AXIS_WIDTH)
        )
    # A label that would touch its neighbour drops to a second row, or failing that is left out.
    drop = max((canvas.size(text)[1] for _, text in marks), default=0.0) + 2
    ends = [-1e9, -1e9]
    for x, text in sorted(marks):
        for row, end in enumerate(ends):
            bounds = canvas.around(text, (x, y - _CLEAR - row * drop), (0.5, 1))
            if text and bounds[0] > end + 2.5:
                canvas.write(text, bounds)
                ends[row] = bounds[2]
                break


def _up(canvas: Canvas, frame: Frame, axis: Axis) -> None:
    marks = _y_ticks(frame, axis)
    if marks:
        canvas.add(Path([[(0, y), (-_TICK, y)] for y, _ in marks], width=_AXIS_WIDTH))
    # A label that would touch the one below moves up, if a little is enough.
    end = -1e9
    for y, text in sorted(marks):
        half = canvas.size(text)[1] / 2
        bottom = max(y - half, end + 0.5)
        if text and bottom < y + half:
            canvas.write(text, canvas.around(text, (-_CLEAR, bottom), (1, 0)))
            end = bottom + 2 * half
