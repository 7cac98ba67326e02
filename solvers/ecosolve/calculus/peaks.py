"""Where a function of one variable peaks: its stationary points, checked against a scan."""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.algebra.factors import factors
from ecosolve.calculus.equations import roots_between
from ecosolve.calculus.forms import KINKS, denominators, sign_of
from ecosolve.errors import SolverError

_SAMPLES = 40
_POINTS_A_DECADE = 8
_EVEN_POINTS = 100
# Heights that agree to this share are equal.
_TIE = 1e-8
_PRECISE_DIGITS = 80


class NoMaximum(SolverError):
    """The function is constant, or rises without ever reaching a greatest value."""


@dataclass(frozen=True)
class Summit:
    """The highest point of a range.

    `sure` is false if it is the highest for only some values of the parameters.
    """

    at: sp.Expr
    stationary: tuple[sp.Expr, ...]
    sure: bool = True


@lru_cache(maxsize=1024)
def summit(expr: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, ends: bool = True) -> Summit:
    """Without `ends`, the highest peak before any pole, however high the ends may be."""
    slope = expr.diff(x)
    if _vanishes(slope, x):
        raise NoMaximum(f"The function does not depend on {x}, so it has no single maximum.")
    names = sorted(sp.Tuple(expr, low, high).free_symbols - {x}, key=str)
    depends = f"Where the maximum lies depends on {', '.join(map(str, names))}. Give them values."
    if names and expr.has(*KINKS):
        raise SolverError(depends)
    stationary = () if expr.has(*KINKS) else roots_between(slope, x, low, high)
    if len(stationary) == 1 and _plainly_highest(expr, x, stationary[0], low, high):
        return Summit(stationary[0], stationary)
    if not names and ends:
        _require_bounded(expr, x, low, high)
    winners = list(_winners(expr, x, (low, high), stationary, names, ends))
    reached = list(dict.fromkeys(at for at in winners if at is not None))
    best = [at for at in reached if at in stationary] or reached
    if not best:
        raise NoMaximum(f"The function has no greatest value for {x} between {low} and {high}.")
    if len(best) > 1 or (names and best[0].is_Float):
        raise SolverError(depends)
    return Summit(best[0], stationary, all(at == best[0] for at in winners))


def _vanishes(expr: sp.Expr, x: sp.Symbol) -> bool:
    """Whether a formula is zero for every x. Proving its sign instead can take minutes."""
    number, parts = factors(expr)
    return number == 0 or any(sign_of(base) == 0 for base, _ in parts if not base.has(x))


def _plainly_highest(
    expr: sp.Expr, x: sp.Symbol, point: sp.Expr, low: sp.Expr, high: sp.Expr
) -> bool:
    """A smooth function whose only stationary point is a maximum is highest there."""
    return (
        not point.has(sp.Float)
        and sign_of(low) in (0, 1)
        and sign_of(point - low) == sign_of(high - point if high.is_finite else high) == 1
        and all(sign_of(base) for base in denominators(expr, x))
        and sign_of(expr.diff(x, 2).xreplace({x: point})) == -1
    )


def _require_bounded(expr: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> None:
    height = numeric(expr, x)
    for base in denominators(expr, x):
        for pole in map(float, roots_between(base, x, low, high)):
            for step in (abs(pole) or 1.0, -abs(pole) or -1.0):
                if height(pole + 1e-12 * step) > 100 * abs(height(pole + 1e-6 * step)):
                    raise NoMaximum(f"The function is infinite at {x} = {pole:.6g}.")


def _winners(
    expr: sp.Expr,
    x: sp.Symbol,
    bounds: tuple[sp.Expr, sp.Expr],
    stationary: tuple[sp.Expr, ...],
    names: list[sp.Symbol],
    ends: bool,
) -> Iterator[sp.Expr | None]:
    """The highest point for each of some seeded parameter values; None where none is reached."""
    height, slope = _Probe(expr, x, names), _Probe(expr.diff(x), x, names)
    points = [_evaluator(point, names) for point in (*bounds, *stationary)]
    generator = random.Random(0)
    for _ in range(_SAMPLES if names else 1):
        height.sample = slope.sample = [generator.lognormvariate(0, 1.2) for _ in names]
        low, high, *places = (point(*height.sample) for point in points)
        if not low < high:
            continue
        grid = _grid(low, high, 6 if names else 30)
        peaks = {
            at: height.precise(place)
            for at, place in zip(stationary, places, strict=True)
            if low < place < high
            and _is_peak(slope, place, [low, high, *places])
            and (ends or not height.has_pole_between(grid[0], place))
        }
        if ends:
            rims = zip(bounds, (low, high), (grid[0], grid[-1]), strict=True)
            peaks |= {at: height.precise(near) for at, end, near in rims if math.isfinite(end)}
        if not names:
            peaks |= {at: height.precise(float(at)) for at in _missed_peaks(slope, grid, places)}
        yield _highest(peaks, height, grid if ends else [])


class _Probe:
    """A function of x alone, for one sample of the parameters."""

    def __init__(self, expr: sp.Expr, x: sp.Symbol, names: list[sp.Symbol]) -> None:
        self.expr, self.x = expr, x
        self.function = numeric(expr, [x, *names])
        self.denominators = numeric(denominators(expr, x), [x, *names])
        self.sample: list[float] = []

    def __call__(self, place: float) -> float:
        return float(self.function(place, *self.sample))

    def has_pole_between(self, left: float, right: float) -> bool:
        before, after = (self.denominators(place, *self.sample) for place in (left, right))
        return any(first * second < 0 for first, second in zip(before, after, strict=True))

    def precise(self, place: float) -> float:
        """The value without the rounding that spoils floats far out, as in 1 - exp(-x) near 0."""
        rough = self(place)
        if self.sample or not math.isfinite(rough):
            return rough
        value = self.expr.xreplace({self.x: sp.Float(place, _PRECISE_DIGITS)})
        value = value.evalf(_PRECISE_DIGITS)
        return float(value) if value.is_real else math.nan


def _evaluator(point: sp.Expr, names: list[sp.Symbol]) -> Callable[..., float]:
    if not point.has(sp.LambertW):
        return numeric(point, names)
    return lambda *values: float(point.xreplace(dict(zip(names, values, strict=True))))


def _highest(peaks: dict[sp.Expr, float], height: _Probe, grid: list[float]) -> sp.Expr | None:
    """The first of the highest candidates, unless the function climbs above it somewhere."""
    top = max((value for value in peaks.values() if not math.isnan(value)), default=math.inf)
    margin = _TIE * abs(top)
    if math.isinf(top) or any(
        height(place) > top + margin and height.precise(place) > top + margin for place in grid
    ):
        return None
    return next(at for at, value in peaks.items() if value >= top - margin)


def _is_peak(slope: _Probe, place: float, others: list[float]) -> bool:
    gaps = [abs(other - place) for other in others if other != place and math.isfinite(other)]
    step = 1e-3 * min([abs(place) or 1.0, *gaps])
    return slope(place - step) > 0 > slope(place + step)


def _missed_peaks(slope: _Probe, grid: list[float], known: list[float]) -> Iterator[sp.Expr]:
    """Peaks that are not stationary points, as at a corner, found by bisection."""
    samples = [(place, value) for place in grid if (value := slope(place)) != 0]
    for (left, before), (right, after) in pairwise(samples):
        if not before > 0 > after or any(left <= at <= right for at in known):
            continue
        if slope.precise(left) > 0 > slope.precise(right):
            for _ in range(60):
                middle = (left + right) / 2
                left, right = (middle, right) if slope(middle) > 0 else (left, middle)
            yield sp.Float(right, 15)


def _grid(low: float, high: float, decades: int) -> list[float]:
    """Points that crowd towards each finite end and reach far towards an infinite one."""
    count = decades * _POINTS_A_DECADE
    offsets = [10 ** (step / _POINTS_A_DECADE) for step in range(-count, count + 1)]
    starts = [end for end in (low, high) if math.isfinite(end)] or [0.0]
    points = {start + side * offset for start in starts for offset in offsets for side in (1, -1)}
    if math.isfinite(high - low):
        points |= {low + (high - low) * step / _EVEN_POINTS for step in range(_EVEN_POINTS)}
    return sorted(point for point in points if low < point < high)
