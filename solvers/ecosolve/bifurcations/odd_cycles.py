"""Cycles of odd period, which no doubling leads to, found by iterating until an orbit settles."""

from collections.abc import Iterator

import numpy as np

from ecosolve.bifurcations.faces import Array, Face
from ecosolve.bifurcations.orbits import Orbits
from ecosolve.bifurcations.results import ODD_PERIODS

_VALUES = 300
_SETTLING_STEPS = 600
_REPEATS = 1e-8
_DISTINCT = 1e-4


def odd_cycles(
    face: Face, steady: Array, low: float, high: float
) -> Iterator[tuple[Orbits, Array]]:
    """A point of each stable cycle met in the range. Orbits start beside the `steady` points."""
    values = np.linspace(low, high, _VALUES)
    nearest = np.abs(steady[:, -1] - values[:, None]).argmin(axis=1)
    points = np.column_stack([0.97 * steady[nearest, :-1], values])
    for _ in range(_SETTLING_STEPS):
        points = _image(face, points)
    later = [points]
    for _ in range(max(ODD_PERIODS)):
        later.append(_image(face, later[-1]))
    gaps = np.abs(np.array(later) - points).max(axis=2) / np.abs(points[:, :-1]).max(axis=1)
    for period in ODD_PERIODS:
        found = np.flatnonzero((gaps[period] < _REPEATS) & (gaps[1] > _DISTINCT))
        for run in np.split(found, np.flatnonzero(np.diff(found) > 1) + 1) if len(found) else ():
            yield Orbits(face, period), points[run[len(run) // 2]]


def _image(face: Face, points: Array) -> Array:
    return np.column_stack([face.rules.at_many(points)[:, :, 0], points[:, -1]])
