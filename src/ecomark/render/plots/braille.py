"""A figure as lines of characters, with curves in braille dots."""

import math
from collections.abc import Callable, Iterable

from ecomark.render.drawing import Point
from ecomark.render.plots import geometry
from ecomark.render.plots.geometry import Frame
from ecomark.render.plots.items import bar_outlines
from ecomark.render.plots.lettering import legend_entries
from ecomark.render.plots.ticks import ticks
from ecosolve.figure import Arrow, Bars, Curve, Dots, Figure, Item, Label, Marker, Region

Spell = Callable[[str], str]
_COLUMNS, _ROWS = 56, 12
_BLANK = 0x2800
# The bit for each dot of a character, by column and then from the bottom.
_BITS = ((0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08))
_MARKERS = {"filled": "●", "open": "○", "half-left": "◐", "half-right": "◑", "cross": "×"}
_ARROWS = "→↗↑↖←↙↓↘"
# Which steps along a line are drawn, and how the line looks in a legend.
_DASHES = {
    "solid": ("1", "⠒⠒⠒⠒"),
    "dashed": ("11110000", "⠒⠒  ⠒⠒"),
    "dotted": ("100", "⠂⠐ ⠂⠐"),
    "dash-dot": ("1111100100", "⠒⠒ ⠂ ⠒⠒"),
}
_SHADES = {"dark": "█", "light": "▒", "white": "░"}
_SHADING = "·"


class _Grid:
    """Each character is two dots wide and four high."""

    def __init__(self, figure: Figure) -> None:
        self.rows = _ROWS if figure.y else 3
        self.columns = 2 * _ROWS + 8 if figure.square else _COLUMNS
        self.frame = Frame.of(figure, 2 * self.columns - 1, 4 * self.rows - 1)
        self.cells = [[" "] * self.columns for _ in range(self.rows)]

    def cell(self, point: Point) -> tuple[int, int]:
        return round(point[1]) // 4, round(point[0]) // 2

    def dot(self, points: Iterable[Point]) -> None:
        for x, y in filter(self.frame.holds, points):
            row, column = self.cell((x, y))
            bits = ord(self.cells[row][column]) - _BLANK
            bits = bits if 0 <= bits <= 0xFF else 0
            self.cells[row][column] = chr(_BLANK + (bits | _BITS[round(x) % 2][round(y) % 4]))

    def put(self, point: Point, text: str, rise: int = 0) -> None:
        if self.frame.holds(point):
            row, column = self.cell(point)
            start = max(min(column - len(text) // 2, self.columns - len(text)), 0)
            row += rise if row + rise < self.rows else -rise
            self.cells[row][start : start + len(text)] = text

    def arrow(self, point: Point, direction: Point) -> None:
        if 0 < math.hypot(*direction) < math.inf:
            self.put(
                point, _ARROWS[round(math.atan2(direction[1], direction[0]) * 4 / math.pi) % 8]
            )

    def fill(self, corners: list[Point], char: str) -> None:
        edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
        for row, line in enumerate(self.cells):
            y = 4 * row + 1.5
            crossed = [(a, b) for a, b in edges if (a[1] > y) != (b[1] > y)]
            xs = [geometry.between(a, b, (y - a[1]) / (b[1] - a[1]))[0] for a, b in crossed]
            for column in range(self.columns):
                if sum(x > 2 * column + 0.5 for x in xs) % 2:
                    line[column] = char


def plot(figure: Figure, spell: Spell) -> list[str]:
    """`spell` turns a label into plain text."""
    grid = _Grid(figure)
    if figure.y is None:
        grid.cells[1] = ["─"] * grid.columns
    elif 0 < (zero := grid.frame.point(0, 0)[1]) < grid.frame.height:
        grid.cells[grid.cell((0, zero))[0]] = ["┈"] * grid.columns
    for item in figure.items:
        _draw(grid, item)
    for item in sorted(figure.items, key=lambda item: isinstance(item, Marker)):
        _annotate(grid, item, spell)
    legend = [f"{_sample(item)} {spell(text)}" for text, item in legend_entries([figure])]
    return [line.rstrip() for line in (*_with_axes(grid, figure, spell), *legend) if line.strip()]


def _draw(grid: _Grid, item: Item) -> None:
    match item:
        case Curve() if item.weight != "faint" or item.legend:
            pattern = _DASHES[item.dash][0]
            steps = enumerate(geometry.along(grid.frame.lines(item.x, item.y), 0.5))
            grid.dot(point for at, (point, _) in steps if pattern[at // 2 % len(pattern)] == "1")
        case Dots():
            grid.dot(grid.frame.points(item.x, item.y))
        case Bars():
            for outline in bar_outlines(grid.frame, item):
                grid.fill(outline, _SHADES[item.shade])
        case Region():
            grid.fill(grid.frame.polygon(item.x, item.y), _SHADING)


def _annotate(grid: _Grid, item: Item, spell: Spell) -> None:
    frame = grid.frame
    match item:
        case Curve() if item.arrows and item.weight != "faint":
            lines = frame.lines(item.x, item.y)
            for point, way in geometry.along(lines, max(geometry.length(lines) / item.arrows, 8)):
                grid.arrow(point, way)
        case Arrow() if item.weight != "faint":
            grid.arrow(frame.point(item.x, item.y), frame.direction(item.dx, item.dy))
        case Marker():
            grid.put(frame.point(item.x, item.y), spell(item.label), rise=1)
            grid.put(frame.point(item.x, item.y), _MARKERS[item.shape])
        case Label():
            grid.put(frame.point(item.x, item.y), spell(item.text))


def _with_axes(grid: _Grid, figure: Figure, spell: Spell) -> list[str]:
    rows = ["".join(row) for row in grid.cells]
    numbers = ""
    foot = ["─"] * grid.columns
    for at, text in ticks(figure.x, grid.columns // 9):
        column = grid.cell((grid.frame.point(at, 0)[0], 0))[1]
        foot[column] = "┬"
        start = max(column - len(spell(text)) // 2, 0)
        if not numbers or start > len(numbers):
            numbers = numbers.ljust(start) + spell(text)
    if figure.y is None:
        return [rows[2], f"{rows[1]} {spell(figure.x.label)}", rows[0], numbers]
    heights = {
        grid.cell((0, grid.frame.point(0, at)[1]))[0]: spell(text)
        for at, text in ticks(figure.y, 4)
    }
    margin = max(map(len, heights.values()), default=0) + 1
    body = [
        (f"{heights[at]} ┤" if at in heights else "│").rjust(margin + 1) + row
        for at, row in enumerate(rows)
    ]
    return [
        " " * margin + spell(figure.y.label),
        *reversed(body),
        f"{' ' * margin}└{''.join(foot)} {spell(figure.x.label)}",
        " " * (margin + 1) + numbers,
    ]


def _sample(item: Item) -> str:
    match item:
        case Curve():
            return _DASHES[item.dash][1]
        case Marker():
            return _MARKERS[item.shape]
        case Bars():
            return _SHADES[item.shade] * 2
        case Dots():
            return "⠌⠡"
    return _SHADING * 3
