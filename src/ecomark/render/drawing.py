"""Vector drawings as plain data. Formulas and figures become these, and these become SVG or PDF.

Lengths are in tenths of the surrounding text's size, with y upwards from the baseline.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ecomark.render.fonts import Face

EM = 10.0
Point = tuple[float, float]


class Glyph(NamedTuple):
    """`text` is what a reader gets by copying the glyph."""

    id: int
    x: float
    y: float
    size: float
    text: str
    # Turned a quarter to the left, to read up the page.
    turned: bool = False
    face: Face = "regular"


class Path(NamedTuple):
    """Polylines. Greys run from 0 (black) to 1 (white); None leaves that paint out."""

    lines: Sequence[Sequence[Point]]
    stroke: float | None = 0.0
    fill: float | None = None
    width: float = 0.6
    dashes: tuple[float, ...] = ()
    closed: bool = False


class Rule(NamedTuple):
    """A black rectangle, such as a fraction's bar."""

    x: float
    y: float
    width: float
    height: float


Mark = Glyph | Path | Rule


# Compared by identity, so that what is made from a drawing can be cached cheaply.
@dataclass(frozen=True, eq=False)
class Drawing:
    width: float
    height: float
    depth: float
    marks: Sequence[Mark]
    alt: str = ""


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
