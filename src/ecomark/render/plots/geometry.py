"""From a figure's data to points inside its frame."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ecomark.render.drawing import Point
from ecosolve.figure import Axis, Figure

# Points this close to the edge are inside, whatever rounding has done to them.
_SLACK = 0.01
# Far beyond the frame, yet small enough to calculate with.
_FAR = 1e9


def extent(axis: Axis) -> tuple[float, float]:
    """The axis's ends, moved apart if they leave nothing to draw on."""
    low, high = float(axis.low), float(axis.high)
    if not math.isfinite(high - low):
        return 0.0, 1.0
    if abs(high - low) <= 1e-12 * abs(low):
        return low - (abs(low) or 1) / 2, high + (abs(low) or 1) / 2
    return low, high


@dataclass(frozen=True)
class Frame:
    """The rectangle from (0, 0) to (width, height), and the ranges that it shows."""

    width: float
    height: float
    xs: tuple[float, float]
    ys: tuple[float, float]

    @classmethod
    def of(cls, figure: Figure, width: float, height: float) -> "Frame":
        return cls(width, height, extent(figure.x), extent(figure.y) if figure.y else (-1.0, 1.0))

    def point(self, x: float, y: float) -> Point:
        return self.points([x], [y])[0]

    def points(self, xs: Sequence[float], ys: Sequence[float]) -> list[Point]:
        left, bottom = self.xs[0], self.ys[0]
        across, up = self.direction(1.0, 1.0)
        pairs = zip(map(float, xs), map(float, ys), strict=False)
        return [((x - left) * across, (y - bottom) * up) for x, y in pairs]

    def direction(self, dx: float, dy: float) -> Point:
        return (
            float(dx) * self.width / (self.xs[1] - self.xs[0]),
            float(dy) * self.height / (self.ys[1] - self.ys[0]),
        )

    def holds(self, point: Point) -> bool:
        x, y = point
        return -_SLACK <= x <= self.width + _SLACK and -_SLACK <= y <= self.height + _SLACK

    def lines(self, xs: Sequence[float], ys: Sequence[float]) -> list[list[Point]]:
        """The stretches of a curve that lie inside the frame."""
        stretches: list[list[Point]] = [[]]
        points = self.points(xs, ys)
        flagged = zip(points, map(self.holds, points), strict=True)
        for (start, start_inside), (end, end_inside) in pairwise(flagged):
            seen = (start, end) if start_inside and end_inside else self._clipped(start, end)
            if seen:
                stretches[-1] += seen[1:] if stretches[-1] else seen
            if not end_inside and stretches[-1]:
                stretches.append([])
        return [stretch for stretch in stretches if stretch]

    def polygon(self, xs: Sequence[float], ys: Sequence[float]) -> list[Point]:
        """The part of a polygon that lies inside the frame."""
        corners = [point for point in self.points(xs, ys) if abs(point[0]) + abs(point[1]) < _FAR]
        for axis, sign, edge in ((0, -1, 0), (0, 1, self.width), (1, -1, 0), (1, 1, self.height)):
            corners = list(_cut(corners, axis, sign, edge))
        return corners

    def _clipped(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        if not math.isfinite(sum(start) + sum(end)):
            return None
        enter, leave = 0.0, 1.0
        for a, b, size in zip(start, end, (self.width, self.height), strict=True):
            if a != b:
                first, last = sorted(((-_SLACK - a) / (b - a), (size + _SLACK - a) / (b - a)))
                enter, leave = max(enter, first), min(leave, last)
            elif not -_SLACK <= a <= size + _SLACK:
                return None
        return (between(start, end, enter), between(start, end, leave)) if enter < leave else None


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def thinned(line: Sequence[Point], nearest: float = 0.6) -> list[Point]:
    """The line without points too close together to tell apart."""
    kept = [line[0]]
    for point in line[1:-1]:
        if math.dist(point, kept[-1]) >= nearest:
            kept.append(point)
    return [*kept, line[-1]]


def length(lines: Sequence[Sequence[Point]]) -> float:
    return sum(math.dist(*pair) for line in lines for pair in pairwise(line))


def along(lines: Sequence[Sequence[Point]], step: float) -> Iterator[tuple[Point, Point]]:
    """Points `step` apart along the lines, starting half a step in, each with its direction."""
    ahead = step / 2
    for start, end in (pair for line in lines for pair in pairwise(line)):
        span = math.dist(start, end)
        while ahead < span:
            yield between(start, end, ahead / span), (end[0] - start[0], end[1] - start[1])
            ahead += step
        ahead -= span


def _cut(corners: list[Point], axis: int, sign: int, edge: float) -> Iterator[Point]:
    for start, end in pairwise(corners + corners[:1]):
        before, after = sign * (start[axis] - edge), sign * (end[axis] - edge)
        if before <= 0:
            yield start
        if before * after < 0:
            yield between(start, end, before / (before - after))
