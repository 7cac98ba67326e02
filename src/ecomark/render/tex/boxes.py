"""Boxes of glyphs and rules, and the ways of putting them together."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ecomark.render import fonts
from ecomark.render.drawing import EM, Drawing, Glyph, Mark, Rule

# The height on which fraction bars and brackets are centred, in ems.
AXIS = 0.258
_OVERLAP = 0.1


class Box(NamedTuple):
    """`inside` holds marks, and other boxes with their offsets, so that no mark moves twice."""

    width: float
    height: float
    depth: float
    inside: tuple["Glyph | Rule | tuple[Box, float, float]", ...] = ()
    # How much of the width is there only to clear a slanted glyph's overhang.
    italic: float = 0.0


def gap(width: float) -> Box:
    return Box(width, 0.0, 0.0)


def rule(width: float, height: float) -> Box:
    return Box(width, height, 0.0, (Rule(0.0, 0.0, width, height),))


@lru_cache(maxsize=4096)
def glyph(shape: fonts.Metrics, size: float, text: str, slanted: bool = False) -> Box:
    italic = shape.italic * size if slanted else 0.0
    mark = Glyph(shape.id, 0.0, 0.0, size, text)
    return Box(
        shape.advance * size + italic, shape.top * size, -shape.bottom * size, (mark,), italic
    )


def overlay(width: float, *placed: tuple[Box, float, float]) -> Box:
    height = max((box.height + y for box, _, y in placed), default=0.0)
    depth = max((box.depth - y for box, _, y in placed), default=0.0)
    return Box(width, height, depth, placed)


def beside(boxes: Iterable[Box]) -> Box:
    placed = []
    x = height = depth = italic = 0.0
    for box in boxes:
        placed.append((box, x, 0.0))
        x += box.width
        height = max(height, box.height)
        depth = max(depth, box.depth)
        italic = box.italic
    return Box(x, height, depth, tuple(placed), italic)


def on_axis(box: Box, size: float) -> Box:
    return overlay(box.width, (box, 0.0, AXIS * size - (box.height - box.depth) / 2))


def stretched(char: str, length: float, size: float) -> Box:
    """A bracket or root sign at least `length` tall, if the font can make one."""
    for shape in fonts.taller(char):
        if (shape.top - shape.bottom) * size >= length:
            return glyph(shape, size, char)
    parts = fonts.pieces(char)
    return _assembled(parts, length / size, size) if parts else glyph(shape, size, char)


def drawn(box: Box, alt: str = "", scale: float = 1.0) -> Drawing:
    marks = tuple(placed_marks(box, 0.0, 0.0, scale))
    return Drawing(box.width * scale, box.height * scale, box.depth * scale, marks, alt)


def placed_marks(box: Box, x: float, y: float, scale: float = 1.0) -> Iterator[Mark]:
    """The box's marks, scaled, with its left end and baseline at (x, y)."""
    for item in box.inside:
        if isinstance(item, Glyph):
            yield Glyph(item.id, x, y, item.size * scale, item.text)
        elif isinstance(item, Rule):
            yield Rule(x, y, item.width * scale, item.height * scale)
        else:
            yield from placed_marks(item[0], x + item[1] * scale, y + item[2] * scale, scale)


@lru_cache(maxsize=2048)
def words(text: str, size: float = EM) -> Box:
    return beside(glyph(fonts.metrics(char), size, char) for char in text)


def _assembled(parts: tuple[fonts.Piece, ...], length: float, size: float) -> Box:
    fixed = sum(part.length - _OVERLAP for part in parts if not part.repeats) + _OVERLAP
    extra = sum(part.length - _OVERLAP for part in parts if part.repeats)
    copies = max(math.ceil((length - fixed) / extra), 1)
    run = [part for part in parts for _ in range(copies if part.repeats else 1)]
    # The repeated pieces are straight, so they can overlap as much as the length requires.
    spare = (fixed + copies * extra - length) / sum(part.repeats for part in run)
    placed: list[tuple[Box, float, float]] = []
    y = 0.0
    for part in run:
        slack = min(spare, part.length - _OVERLAP) / 2 if part.repeats else 0.0
        y -= slack if placed else 0.0
        placed.append((glyph(part.glyph, size, " "), 0.0, (y - part.glyph.bottom) * size))
        y += part.length - _OVERLAP - (slack if len(placed) > 1 else 2 * slack)
    return overlay(max(box.width for box, _, _ in placed), *placed)
