"""Solving equations to many more figures than a float holds."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from ecosolve.bifurcations.faces import UNDEFINED, Array

DIGITS = 100
_CONVERGED = 1e-70
# At a multiple root Newton's method gains less than a figure a step, so it is asked for fewer.
_NEARLY = 1e-18
_MOST_STEPS = 120
_NUDGE = 1e-45

Equations = Callable[[Array], Sequence[Any]]


def precise(point: Array) -> Array:
    return np.array([mpmath.mpf(entry) for entry in point.tolist()], object)


def solve(
    equations: Equations, guess: Array, unknowns: list[int], scale: Array, fully: bool = False
) -> Array | None:
    """A root close to the guess, by Gauss-Newton steps. There may be more equations than unknowns.

    Only the errors need the full precision: each step, found in floats, adds a dozen figures.
    A multiple root is reached only roughly, and is refused if `fully` is set.
    """
    point, size, slopes = precise(guess), 1.0, None
    try:
        for count in range(_MOST_STEPS):
            errors = np.array(equations(point), object)
            if not errors.any():
                return _tidied(point, scale, _CONVERGED)
            if slopes is None:
                slopes = _slopes(equations, point, errors, unknowns, scale)
            step, left = _step(slopes, errors.astype(float))
            previous, size = size, float(np.abs(step).max())
            point[unknowns] -= step * scale[unknowns]
            if not size < 0.5 or (count > 8 and size > 0.95 * previous):
                break
            if max(size, left) < _CONVERGED:
                return _tidied(point, scale, _CONVERGED)
            if size > 1e-8 * previous:
                slopes = None
    except UNDEFINED:
        return None
    return _tidied(point, scale, _NEARLY) if not fully and max(size, left) < _NEARLY else None


def _slopes(
    equations: Equations, point: Array, errors: Array, unknowns: list[int], scale: Array
) -> Array:
    columns = []
    for i in unknowns:
        moved = point.copy()
        moved[i] += _NUDGE * scale[i]
        columns.append((np.array(equations(moved), object) - errors).astype(float) / _NUDGE)
    return np.array(columns).T


def _step(slopes: Array, errors: Array) -> tuple[Array, float]:
    """The least-squares step, and the error that it cannot remove."""
    sizes = np.abs(slopes).max(axis=1)
    sizes[sizes == 0] = 1
    slopes, errors = slopes / sizes[:, None], errors / sizes
    # LAPACK prints a complaint of its own if given a NaN.
    if not (np.isfinite(slopes).all() and np.isfinite(errors).all()):
        raise ValueError("not finite")
    step = np.linalg.lstsq(slopes, errors, rcond=1e-15)[0]
    return step, float(np.abs(errors - slopes @ step).max())


def _tidied(point: Array, scale: Array, accuracy: float) -> Array:
    """Coordinates that cannot be told from a simple fraction, above all 0, are made equal to it."""
    for i, entry in enumerate(point):
        near = Fraction(float(entry)).limit_denominator(10_000)
        simple = mpmath.mpf(near.numerator) / near.denominator
        if abs(entry - simple) < 1e3 * accuracy * scale[i]:
            point[i] = simple
    return point
