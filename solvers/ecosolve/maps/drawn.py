"""Maps known only by a graph of straight pieces, and cobwebs seen close up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Figure, Item, Marker
from ecosolve.maps.multipliers import classify
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

Corner = tuple[sp.Expr, sp.Expr]
# For each behaviour: a typical slope, a displacement to start from, and the steps that fit.
_CLOSE_UPS = {
    "monotone approach": (0.55, -0.85, 5),
    "oscillating approach": (-0.7, -0.8, 7),
    "monotone escape": (1.7, -0.1, 4),
    "oscillating escape": (-1.4, -0.16, 5),
}


@dataclass(frozen=True)
class Graph:
    """The map whose graph joins these corners, which run from left to right."""

    corners: Sequence[Corner]
    name: str = "N"

    def __post_init__(self) -> None:
        if len(self.corners) < 2 or any(a[0] >= b[0] for a, b in pairwise(self.corners)):
            raise SolverError("a graph needs two corners or more, in order from left to right")

    def __call__(self, x: sp.Expr) -> sp.Expr:
        left, right = self._pieces_at(x)[0]
        return left[1] + _slope(left, right) * (x - left[0])

    def iterates(self, start: sp.Expr, steps: int) -> Worked[tuple[sp.Expr, ...]]:
        path = self._path(start, steps)

        def explain() -> Iterator[Step]:
            readings = [
                f"${self.name}_{{{time}}} = f({tex(before)}) = {tex(after)}$"
                for time, (before, after) in enumerate(pairwise(path), 1)
            ]
            yield f"The height of the graph above each value is the next: {listed(readings)}."

        return Worked(tuple(path[1:]), explain)

    def fixed_points(self) -> Worked[tuple[sp.Expr, ...]]:
        points = _zeros([(x, y - x) for x, y in self.corners])
        places = listed([f"${self.name} = {tex(x)}$" for x in points]) or "no point"
        words = f"A fixed point is where the graph meets the diagonal, which it does at {places}."
        return Worked(points, lambda: [words])

    def reaching(self, height: sp.Expr) -> tuple[sp.Expr, ...]:
        """The values that are mapped to `height`, ascending."""
        return _zeros([(x, y - height) for x, y in self.corners])

    def multiplier(self, point: sp.Expr) -> Worked[sp.Expr]:
        pieces = self._pieces_at(point)
        if len({_slope(*piece) for piece in pieces}) > 1:
            raise SolverError(f"the graph has a corner at {point}, and so no slope")
        left, right = pieces[0]
        value = _slope(left, right)

        def explain() -> Iterator[Step]:
            yield (
                f"At ${self.name} = {tex(point)}$ the graph is the line from ${tex(left)}$ to "
                f"${tex(right)}$, whose slope is ${tex(value)}$."
            )

        return Worked(value, explain)

    def stable_among(self, points: Sequence[sp.Expr]) -> Worked[tuple[sp.Expr, ...]]:
        slopes = {point: self.multiplier(point).value for point in points}
        verdicts = {point: classify(slope).value for point, slope in slopes.items()}

        def explain() -> Iterator[Step]:
            each = [f"${tex(slopes[x])}$ at ${tex(x)}$ (**{verdicts[x]}**)" for x in points]
            yield f"Stability needs a slope between $-1$ and $1$. The slope is {listed(each)}."

        return Worked(tuple(x for x in points if verdicts[x] == "stable"), explain)

    def figure(self, start: sp.Expr | None = None, steps: int = 8) -> Figure:
        """The graph on squared paper, with the cobweb from `start` if there is one."""
        xs, ys = ([float(corner[i]) for corner in self.corners] for i in range(2))
        top = max(*xs, *ys)
        items: list[Item] = [
            Curve(xs, ys, weight="bold"),
            Curve([0, top], [0, top], "dashed", "thin"),
            # A slight bend is easily missed, and a slope then misread.
            *(Marker(x, y) for x, y in zip(xs, ys, strict=True)),
        ]
        if start is not None:
            items.append(_staircase([float(x) for x in self._path(start, steps)], foot=0))
        ticks = [(float(k), str(k)) for k in range(int(top) + 1)]
        across, up = (Axis(f"${self.name}_{{{time}}}$", 0, top, ticks) for time in ("t", "t+1"))
        caption = "" if start is None else f"Cobweb from ${self.name}_0 = {tex(start)}$."
        return Figure(across, up, items, caption, square=True, grid=True)

    def _path(self, start: sp.Expr, steps: int) -> list[sp.Expr]:
        path = [start]
        for _ in range(steps):
            path.append(self(path[-1]))
        return path

    def _pieces_at(self, x: sp.Expr) -> list[tuple[Corner, Corner]]:
        pieces = [(a, b) for a, b in pairwise(self.corners) if a[0] <= x <= b[0]]
        if not pieces:
            raise SolverError(f"the graph does not reach {x}")
        return pieces


def close_up(behaviour: str, name: str = "N") -> Figure:
    """A typical cobweb near a fixed point with one of the four behaviours, without a scale."""
    if behaviour not in _CLOSE_UPS:
        raise SolverError(f"the behaviour must be {listed(list(_CLOSE_UPS), 'or')}")
    slope, start, steps = _CLOSE_UPS[behaviour]
    items: list[Item] = [
        Curve([-1, 1], [-slope, slope], weight="bold"),
        Curve([-1, 1], [-1, 1], "dashed", "thin"),
        _staircase([start * slope**time for time in range(steps + 1)], foot=start),
        Marker(start, start, "cross"),
    ]
    ticks = [(0.0, f"${name}^*$")]
    across, up = (Axis(f"${name}_{{{time}}}$", -1, 1, ticks) for time in ("t", "t+1"))
    return Figure(across, up, items, f"Close to the fixed point: {behaviour}.", square=True)


def _staircase(path: Sequence[float], foot: float) -> Curve:
    corners = [x for x in path for _ in range(2)]
    return Curve(corners[:-1], [foot, *corners[2:]], weight="thin", arrows=3)


def _slope(left: Corner, right: Corner) -> sp.Expr:
    return sp.S.One * (right[1] - left[1]) / (right[0] - left[0])


def _zeros(corners: Sequence[Corner]) -> tuple[sp.Expr, ...]:
    found = set()
    for left, right in pairwise(corners):
        if left[1] == right[1] == 0:
            raise SolverError(f"every value from {left[0]} to {right[0]} is a solution")
        if left[1] * right[1] <= 0:
            found.add(left[0] - left[1] / _slope(left, right))
    return tuple(sorted(found))
