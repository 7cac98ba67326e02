"""A numerical search for the roots of a formula in one variable."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import mpmath
import sympy as sp

from ecosolve.algebra.factors import DIGITS
from ecosolve.algebra.numerics import numeric, precise
from ecosolve.algebra.signs import sign, value_at

_DECADES, _MOST_DECADES = 12, 60
_POINTS_A_DECADE = 40
_WAVES = (sp.sin, sp.cos, sp.tan)
_POINTS_A_WAVE = 200


def search_roots(expr: sp.Expr, x: sp.Symbol) -> tuple[list[sp.Expr], tuple[float, float]]:
    """Roots, and the range searched.

    Turning points join the grid, which reveals double roots and pairs closer than its spacing.
    """
    slope = expr.diff(x)
    grid = _grid(expr, x)
    grid = sorted({*grid, *domain_edges(numeric(expr, x), grid)})
    turns = list(_crossings(slope, x, grid))
    guesses = [(slope, turn) for turn in turns]
    guesses += [(expr, guess) for guess in _crossings(expr, x, sorted({*grid, *turns}))]
    roots = [sp.S.Zero] if _vanishes(expr, x, sp.S.Zero) else []
    for target, guess in guesses:
        if any(math.isclose(guess, root, rel_tol=1e-7) for root in roots):
            continue
        simple = [value for value in _simple_values(guess) if _vanishes(expr, x, value)]
        root = simple[0] if simple else _polished(target, x, guess)
        if root is not None and _vanishes(expr, x, root):
            roots.append(root)
    return roots, (grid[0], grid[-1])


def _grid(expr: sp.Expr, x: sp.Symbol) -> list[float]:
    # A formula with very large or small numbers in it may have roots of such a size.
    sizes = [abs(math.log10(abs(n.p)) - math.log10(n.q)) for n in expr.atoms(sp.Rational) if n]
    steps = min(max(_DECADES, 2 * round(max(sizes, default=0))), _MOST_DECADES) * _POINTS_A_DECADE
    half = [10 ** (step / _POINTS_A_DECADE) for step in range(-steps, steps + 1)]
    if waves := [wave.args[0].diff(x) for wave in expr.atoms(*_WAVES) if wave.has(x)]:
        # There may be roots without end, so look at a little over two periods each way.
        period = 2 * math.pi / min(abs(float(rate)) if rate.is_number else 1 for rate in waves)
        even = [period * (step + 0.5) / _POINTS_A_WAVE for step in range(2 * _POINTS_A_WAVE + 10)]
        half = [point for point in half if point < even[0]] + even
    return [-point for point in reversed(half)] + half


def domain_edges(
    f: Callable[[float], float], grid: list[float], halvings: int = 45
) -> Iterator[float]:
    """Points that crowd towards each edge of the formula's domain."""
    for low, high in pairwise(grid):
        if math.isnan(f(low)) != math.isnan(f(high)):
            inside, outside = (high, low) if math.isnan(f(low)) else (low, high)
            for _ in range(halvings):
                middle = (inside + outside) / 2
                inside, outside = (inside, middle) if math.isnan(f(middle)) else (middle, outside)
                yield inside


def _samples(expr: sp.Expr, x: sp.Symbol, grid: list[float]) -> list[tuple[float, float]]:
    """Values on the grid. Rounding can fake a change of sign, so each is checked with more digits.

    Zeros are left out: a run of them is underflow, and a true one lies between its neighbours.
    """
    rough, exact = numeric(expr, x), precise(expr, [x])
    samples = [(point, value) for point in grid if (value := rough(point)) != 0]
    checked: set[int] = set()
    with mpmath.workdps(2 * DIGITS):
        while doubtful := _beside_changes(samples) - checked:
            for index in doubtful:
                samples[index] = samples[index][0], float(exact(samples[index][0]))
            checked |= doubtful
    return [(point, value) for point, value in samples if value != 0]


def _beside_changes(samples: list[tuple[float, float]]) -> set[int]:
    pairs = enumerate(pairwise(value for _, value in samples))
    return {at + side for at, (a, b) in pairs if a < 0 < b or b < 0 < a for side in (0, 1)}


def _crossings(expr: sp.Expr, x: sp.Symbol, grid: list[float]) -> Iterator[float]:
    f, samples = numeric(expr, x), _samples(expr, x, grid)
    for (low, before), (high, after) in pairwise(samples):
        if before < 0 < after or after < 0 < before:
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (middle, high) if (f(middle) < 0) == (before < 0) else (low, middle)
            if abs(f(low)) <= max(abs(before), abs(after)):
                yield low


def _simple_values(guess: float) -> Iterator[sp.Expr]:
    for unit in (sp.S.One, sp.pi):
        value = sp.Rational(guess / float(unit)).limit_denominator(100) * unit
        if math.isclose(value, guess, rel_tol=1e-5):
            yield value


def _polished(expr: sp.Expr, x: sp.Symbol, guess: float) -> sp.Expr | None:
    f, error = precise(expr, [x]), min(abs(guess), 1) * 10.0 ** (-DIGITS - 5)
    with mpmath.workdps(2 * DIGITS):
        try:
            root = mpmath.findroot(f, (guess, guess * (1 + 1e-12)), tol=error, verify=False)
        except (ArithmeticError, TypeError, ValueError):
            return None
    return sp.Float(root, DIGITS) if math.isclose(root, guess, rel_tol=1e-4) else None


def _vanishes(expr: sp.Expr, x: sp.Symbol, point: sp.Expr) -> bool:
    if point.is_Float:
        # A true root is far smaller than the formula a short way off.
        here, near = (expr.xreplace({x: point * step}).evalf(DIGITS) for step in (1, 1 + 1e-6))
        return bool(here.is_real and abs(here) <= 1e-9 * abs(near))
    value = value_at(expr, {x: point})
    return value is not None and sign(value) == 0
