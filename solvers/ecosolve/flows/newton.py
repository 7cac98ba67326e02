"""A numerical search for the solutions of equations that elimination cannot separate."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import mpmath
import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.algebra.factors import DIGITS
from ecosolve.algebra.numerics import precise

REACH = 1e12
_STARTS = 4000
_ITERATIONS = 120
_MOST_SOLUTIONS = 60


def search_points(
    equations: Sequence[sp.Expr], variables: Sequence[sp.Symbol]
) -> list[tuple[sp.Expr, ...]]:
    """Solutions reached by Newton's method from starts of every size, smallest first."""
    slopes = [equation.diff(name) for equation in equations for name in variables]
    formulas = [precise(formula, variables) for formula in (*equations, *slopes)]
    found: list[tuple[sp.Expr, ...]] = []
    for guess in _converged(equations, slopes, variables)[:_MOST_SOLUTIONS]:
        point = _polished(formulas, guess)
        if point and not any(_close(point, other) for other in found):
            found.append(point)
    return found


def _close(first: Sequence[Any], second: Sequence[Any]) -> bool:
    pairs = zip(first, second, strict=True)
    return all(math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-14) for a, b in pairs)


def _starts(count: int) -> Any:
    import numpy as np

    generator = np.random.default_rng(0)
    shape = (_STARTS, count)
    # Some starts share one size and some mix sizes; most are moderate and most are positive.
    shared = generator.uniform(-9, 11, (_STARTS, 1)) * generator.choice([0, 0.3, 1], (_STARTS, 1))
    spread = generator.normal(0, 1, shape) * generator.choice([0.5, 1, 3], (_STARTS, 1))
    return 10 ** (shared + spread) * generator.choice([1, 1, 1, -1], shape)


def _converged(
    equations: Sequence[sp.Expr], slopes: Sequence[sp.Expr], variables: Sequence[sp.Symbol]
) -> list[list[float]]:
    import numpy as np

    count, evaluate = len(variables), numeric([*equations, *slopes], variables)
    points, settled = _starts(count), list[list[float]]()
    with np.errstate(all="ignore"):
        for _ in range(_ITERATIONS):
            values = np.stack(evaluate(*points.T), axis=1)
            matrices = values[:, count:].reshape(-1, count, count)
            usable = np.isfinite(values).all(axis=1) & (np.abs(np.linalg.det(matrices)) > 0)
            points, residuals = points[usable], values[usable, :count, None]
            steps = np.linalg.solve(matrices[usable], residuals)[..., 0]
            done = (np.abs(steps) <= 1e-7 * np.abs(points) + 1e-15).all(axis=1)
            # No coordinate may leap by more than a few times the size of the point.
            leap = np.abs(steps).max(axis=1) / (3 * np.abs(points).max(axis=1))
            points = points - steps / np.maximum(leap, 1)[:, None]
            for point in points[done].tolist():
                if len(settled) < 10 * _MOST_SOLUTIONS and not any(
                    _close(point, other) for other in settled
                ):
                    settled.append(point)
            points = points[~done & (np.abs(points) < REACH).all(axis=1)]
    return sorted(settled, key=lambda point: math.hypot(*point))


def _polished(
    formulas: Sequence[Callable[..., Any]], guess: list[float]
) -> tuple[sp.Expr, ...] | None:
    """Newton's method again, with digits to spare for a double root."""
    count = len(guess)
    with mpmath.workdps(3 * DIGITS):
        point = mpmath.matrix(guess)
        small = mpmath.mpf(10) ** -DIGITS * (mpmath.norm(point) + 1e-15)
        for _ in range(2 * _ITERATIONS):
            try:
                values = [formula(*point) for formula in formulas]
                rows = [values[count * row : count * (row + 1)] for row in range(1, count + 1)]
                exact = not any(values[:count])
                step = 0 * point if exact else mpmath.lu_solve(rows, values[:count])
            except (ArithmeticError, TypeError, ValueError):
                return None
            point -= step
            if not mpmath.norm(point) < 10 * REACH:
                return None
            if mpmath.norm(step) < small:
                return tuple(_coordinate(value, 100 * small) for value in point)
    return None


def _coordinate(value: mpmath.mpf, error: mpmath.mpf) -> sp.Expr:
    simple = sp.Rational(float(value)).limit_denominator(1000)
    return simple if abs(value - simple) < error else sp.Float(value, DIGITS)
