"""A surface that remembers where it has been drawn on, so that labels can keep clear."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ecomark.render import formulas
from ecomark.render.drawing import Drawing, Glyph, Mark, Path, Point, Rule
from ecomark.render.tex.boxes import Box, overlay, placed_marks

CELL = 3.0
# The cost of covering one cell of each kind.
FAINT_INK, INK, LETTERING = 1, 8, 100
Bounds = tuple[float, float, float, float]


class Canvas:
    def __init__(self, text_size: float) -> None:
        self.text_size = text_size
        self._marks: list[Mark] = []
        self._ink: Counter[tuple[int, int]] = Counter()
        self.bounds: Bounds = (0.0, 0.0, 0.0, 0.0)

    def add(self, *marks: Mark) -> None:
        self._marks += marks

    def cover(self, bounds: Bounds) -> None:
        """Make sure that the finished drawing includes this rectangle."""
        old = self.bounds
        self.bounds = (
            min(old[0], bounds[0]),
            min(old[1], bounds[1]),
            max(old[2], bounds[2]),
            max(old[3], bounds[3]),
        )

    def ink(self, points: Iterable[Point], cost: int) -> None:
        for x, y in points:
            cell = (math.floor(x / CELL), math.floor(y / CELL))
            self._ink[cell] = max(self._ink[cell], cost)

    def reserve(self, bounds: Bounds, cost: int = LETTERING) -> None:
        self.cover(bounds)
        for cell in _cells(bounds):
            self._ink[cell] = max(self._ink[cell], cost)

    def cost(self, bounds: Bounds) -> int:
        return sum(self._ink.get(cell, 0) for cell in _cells(bounds))

    def label(self, text: str) -> Box:
        """The text's box at full size, with room for any letter so that labels share baselines."""
        box = formulas.label(text)
        return box._replace(height=max(box.height, 6.8), depth=max(box.depth, 1.0))

    def size(self, text: str) -> Point:
        box = self.label(text)
        return box.width * self.text_size, (box.height + box.depth) * self.text_size

    def around(self, text: str, at: Point, anchor: Point) -> Bounds:
        """Where the text would go. `anchor` is (0, 0) for its bottom left, up to (1, 1)."""
        width, height = self.size(text)
        left, bottom = at[0] - anchor[0] * width, at[1] - anchor[1] * height
        return left, bottom, left + width, bottom + height

    def write(self, text: str, bounds: Bounds) -> None:
        box = self.label(text)
        self.add(
            *placed_marks(box, bounds[0], bounds[1] + box.depth * self.text_size, self.text_size)
        )
        self.reserve(bounds)

    def write_upwards(self, text: str, right: float, middle: float) -> None:
        width, height = self.size(text)
        box = self.label(text)
        bottom = middle - width / 2
        for mark in placed_marks(overlay(0, (box, 0, box.depth)), 0, 0, self.text_size):
            if isinstance(mark, Glyph):
                self.add(mark._replace(x=right - mark.y, y=bottom + mark.x, turned=True))
            elif isinstance(mark, Rule):
                x = right - mark.y - mark.height
                self.add(Rule(x, bottom + mark.x, mark.height, mark.width))
        self.reserve((right - height, bottom, right, bottom + width))

    def paste(self, other: "Canvas", x: float, y: float) -> None:
        self._marks += _moved(other._marks, x, y)
        left, bottom, right, top = other.bounds
        self.cover((left + x, bottom + y, right + x, top + y))

    def drawing(self, alt: str) -> Drawing:
        """Everything drawn, made smaller if it would not fit the page."""
        left, bottom, right, top = self.bounds
        scale = formulas.LINE / max(right - left, formulas.LINE)
        marks = tuple(_moved(self._marks, -left, -bottom, scale))
        return Drawing((right - left) * scale, (top - bottom) * scale, 0.0, marks, alt)


def _cells(bounds: Bounds) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (math.floor(edge / CELL) for edge in bounds)
    return ((x, y) for x in range(left, right + 1) for y in range(bottom, top + 1))


def _moved(marks: Sequence[Mark], dx: float, dy: float, scale: float = 1.0) -> Iterator[Mark]:
    for mark in marks:
        if isinstance(mark, Path):
            lines = [[((x + dx) * scale, (y + dy) * scale) for x, y in line] for line in mark.lines]
            yield mark._replace(lines=lines)
            continue
        x, y = (mark.x + dx) * scale, (mark.y + dy) * scale
        if isinstance(mark, Glyph):
            yield Glyph(mark.id, x, y, mark.size * scale, mark.text, mark.turned)
        else:
            yield Rule(x, y, mark.width * scale, mark.height * scale)
