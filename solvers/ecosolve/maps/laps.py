"""A numerical search for the cycles of a map of one variable.

Between one turning point of the nth iterate and the next, a lap, the iterate is monotone. Looking
at every lap finds cycles that a plain grid would step over.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ecosolve.maps.rule import Function

Orbit = tuple[float, ...]
_GRID = 240
_CUTS_A_LAP = 4
# The search stops before the period whose iterate has more laps than this.
_MOST_LAPS = 700


def crossing(f: Function, low: float, high: float) -> float:
    """Where f changes sign, by false position with a halving at every third step."""
    before, after = f(low), f(high)
    for step in range(200):
        middle = low + (high - low) * before / (before - after) if before != after else low
        if step % 3 == 2 or not low < middle < high:
            middle = (low + high) / 2
        if not low < middle < high or (value := f(middle)) == 0:
            return middle
        if (value < 0) == (before < 0):
            low, before, after = middle, value, after / 2
        else:
            high, after, before = middle, value, before / 2
        if high - low <= 1e-15 * abs(middle):
            break
    return (low + high) / 2


def sign_changes(f: Function, grid: Sequence[float]) -> list[float]:
    samples = [(x, value) for x in grid if (value := f(x)) != 0]
    return [
        crossing(f, low, high)
        for (low, before), (high, after) in pairwise(samples)
        if before < 0 < after or after < 0 < before
    ]


def spread(low: float, high: float) -> list[float]:
    """Even steps, joined by steps that close in on zero, where populations have fine detail."""
    even = [low + (high - low) * k / _GRID for k in range(_GRID + 1)]
    fine = [end * 10 ** (-k / 12) for end in (low, high) for k in range(1, _GRID // 2)]
    return sorted({x for x in even + fine if low <= x <= high})


class Laps:
    """The part of [low, high] that could hold a cycle, and the map's turning points there."""

    def __init__(self, f: Function, slope: Function, low: float, high: float) -> None:
        self.f, self.slope = f, slope
        for _ in range(4):
            self.grid = spread(low, high)
            self.turns = sign_changes(slope, self.grid)
            # Every point of a cycle is the image of another.
            images = [y for x in self.grid + self.turns if not math.isnan(y := f(x))]
            margin = 1e-3 * (min(high, max(images, default=high)) - low)
            low = max(low, min(images, default=low) - abs(margin))
            high = max(low, min(high, max(images, default=high) + abs(margin)))

    def cycles(self, longest: int, fixed: Sequence[float]) -> tuple[list[Orbit], int]:
        """The cycles of period 2 and up, and the greatest period that was searched."""
        found: list[Orbit] = []
        ends = newest = self.turns
        for period in range(2, longest + 1):
            newest = [x for target in newest for x in self._preimages(target)]
            ends = sorted({*ends, *newest})
            if len(ends) > _MOST_LAPS:
                return found, period - 1
            shorter = [x for orbit in found if period % len(orbit) == 0 for x in orbit]
            for x in self._returns(period, self._mesh(ends, [*fixed, *shorter])):
                if (orbit := self.cycle_through(x, period)) and is_new(orbit, found):
                    found.append(orbit)
        return found, longest

    def _preimages(self, target: float) -> list[float]:
        ends = [self.grid[0], self.grid[1], *self.turns, self.grid[-1]]
        return sign_changes(lambda x: self.f(x) - target, sorted(ends))

    def _mesh(self, ends: Sequence[float], known: Sequence[float]) -> list[float]:
        cuts = [
            a + (b - a) * k / _CUTS_A_LAP for a, b in pairwise(ends) for k in range(_CUTS_A_LAP)
        ]
        # A cycle that has just doubled lies very close to its parent.
        near = [x * (1 + side * 10.0**-k) for x in known for side in (1, -1) for k in range(2, 7)]
        return sorted({x for x in (*self.grid, *ends, *cuts, *near) if self._inside(x)})

    def _inside(self, x: float) -> bool:
        return self.grid[0] <= x <= self.grid[-1]

    def _returns(self, period: int, mesh: list[float]) -> Iterator[float]:
        def gap(x: float) -> float:
            return self.orbit(x, period + 1)[-1] - x

        # Two cycles born at a fold lie either side of a point where the gap turns.
        bends = sign_changes(lambda x: self.multiplier(self.orbit(x, period)) - 1, mesh)
        yield from sign_changes(gap, sorted({*mesh, *bends}))
        yield from (x for x in bends if abs(gap(x)) <= 1e-13 * abs(x))

    def orbit(self, x: float, length: int) -> Orbit:
        points = [x]
        for _ in range(length - 1):
            points.append(self.f(points[-1]))
        return tuple(points)

    def multiplier(self, orbit: Orbit) -> float:
        return math.prod(map(self.slope, orbit))

    def cycle_through(self, x: float, period: int) -> Orbit | None:
        """The cycle from its least point, if x returns after just this many steps."""
        *orbit, back = self.orbit(x, period + 1)
        size = max(map(abs, orbit))
        if not (all(map(self._inside, orbit)) and abs(back - x) <= 1e-7 * max(abs(x), 1e-6 * size)):
            return None
        # Where the iterate is tangent to the diagonal, rounding blurs a shorter cycle widely.
        blur = 1e-4 if abs(self.multiplier(tuple(orbit)) - 1) < 1e-6 else 1e-8
        for shift in range(1, period):
            turned = orbit[shift:] + orbit[:shift]
            if period % shift == 0 and _alike(orbit, turned, blur):
                return None
        first = orbit.index(min(orbit))
        return tuple(orbit[first:] + orbit[:first])


def _alike(first: Sequence[float], second: Sequence[float], share: float) -> bool:
    floor = 1e-12 * max(*map(abs, first), 1e-200)
    pairs = zip(first, second, strict=True)
    return all(math.isclose(a, b, rel_tol=share, abs_tol=floor) for a, b in pairs)


def is_new(orbit: Orbit, found: Sequence[Orbit]) -> bool:
    return not any(len(other) == len(orbit) and _alike(orbit, other, 1e-6) for other in found)
