"""Figures as plain data. They use no colour, so they read in black and white.

Every piece of text here may hold `$inline mathematics$`. Coordinates are in the axes' units.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Dash = Literal["solid", "dashed", "dotted", "dash-dot"]
Weight = Literal["bold", "normal", "thin", "faint"]
Shape = Literal["filled", "open", "half-left", "half-right", "cross"]


@dataclass(frozen=True)
class Axis:
    """A range and its name. Without `ticks`, round numbers are chosen."""

    label: str
    low: float
    high: float
    ticks: Sequence[tuple[float, str]] | None = None


@dataclass(frozen=True)
class Curve:
    """A line through points, broken at each NaN, with `arrows` arrowheads along its direction."""

    x: Sequence[float]
    y: Sequence[float]
    dash: Dash = "solid"
    weight: Weight = "normal"
    legend: str = ""
    arrows: int = 0


@dataclass(frozen=True)
class Marker:
    """One point. Filled is stable, open is unstable, and a half is filled on the stable side."""

    x: float
    y: float
    shape: Shape = "filled"
    label: str = ""
    legend: str = ""


@dataclass(frozen=True)
class Arrow:
    """A short arrow of fixed size, centred on (x, y) and pointing along (dx, dy)."""

    x: float
    y: float
    dx: float
    dy: float
    weight: Weight = "normal"


@dataclass(frozen=True)
class Dots:
    """Many small points, as in an orbit diagram."""

    x: Sequence[float]
    y: Sequence[float]
    legend: str = ""


@dataclass(frozen=True)
class Bars:
    """Upright bars from zero. Series drawn together are told apart by `shade`."""

    x: Sequence[float]
    heights: Sequence[float]
    width: float = 0.7
    shade: Literal["dark", "light", "white"] = "light"
    legend: str = ""


@dataclass(frozen=True)
class Region:
    """A lightly shaded polygon."""

    x: Sequence[float]
    y: Sequence[float]
    legend: str = ""


@dataclass(frozen=True)
class Label:
    """Text centred on a point."""

    x: float
    y: float
    text: str


Item = Curve | Marker | Arrow | Dots | Bars | Region | Label


@dataclass(frozen=True)
class Figure:
    """Items drawn in order and clipped to the axes.

    Without a `y` axis the figure is a flat strip with its items at y = 0: a bare phase line.
    """

    x: Axis
    y: Axis | None
    items: Sequence[Item]
    caption: str = ""
    square: bool = False
    grid: bool = False


@dataclass(frozen=True)
class Gallery:
    """Small figures set side by side and lettered A, B, C..., for a reader to choose among."""

    figures: Sequence[Figure]
