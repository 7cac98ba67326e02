"""Steady states to start from, by Newton's method from many points at once."""

import numpy as np
import sympy as sp

from ecosolve.bifurcations.faces import Array, Face

LARGEST_STATE = 1e17
_NEGLIGIBLE = 1e-14
_ROUGH_FLOOR = 1e-6
_STARTS_PER_VARIABLE = 900
_ITERATIONS = 60


def seeds(face: Face, low: float, high: float, signed: bool) -> Array:
    """Points on the face's branches, one a row, those of ordinary size first."""
    if not face.free:
        values = np.linspace(low, high, 9)[1:-1]
        return np.column_stack([np.zeros((len(values), len(face.zero))), values])
    random = np.random.default_rng(0)
    count = _STARTS_PER_VARIABLE * len(face.free)
    points = np.zeros((count, len(face.arguments)))
    points[:, face.free] = _states(face, random, count, signed)
    points[:, -1] = _values(low, high, random, count)
    found = _sharpened(face, _converge(face, points, high - low, random), _ROUGH_FLOOR)
    found = found[(low <= found[:, -1]) & (found[:, -1] <= high)]
    oddness = np.abs(np.log(np.abs(found[:, face.free]) + 1e-3)).sum(axis=1)
    ordered: Array = found[np.argsort(oddness, kind="stable")]
    return ordered


def settled(face: Face, points: Array, lows: Array) -> Array:
    """The seeds, made accurate beside their variables' floors, less any on a smaller face."""
    if not face.free or not len(points):
        return points
    points = _sharpened(face, points, lows)
    steps, _ = _shortest_steps(face, points, (np.abs(points) + lows)[:, face.unknowns])
    points = points[np.abs(steps).max(axis=1) < 1e-10]
    points[:, :-1][np.abs(points[:, :-1]) < 1e-9 * lows[:-1]] = 0
    for other in face.lattice:
        if set(other) > set(face.zero):
            points = points[points[:, other].any(axis=1)]
    return np.asarray(points)


def floors(starts: dict[Face, Array], span: float) -> Array:
    """Sizes well below those that each variable, and then the parameter, usually has."""
    points = np.vstack([_well_determined(face, found) for face, found in starts.items()])
    lows = []
    for column in np.abs(points[:, :-1].T):
        sizes = column[column > 0]
        small, usual = np.quantile(sizes, [0.1, 0.5]) if len(sizes) else (1, 1)
        lows.append(1e-2 * max(small, 1e-5 * usual))
    return np.array([*lows, _least_value(span)])


def _least_value(span: float) -> float:
    return 1e-4 * min(span, 100)


def _well_determined(face: Face, points: Array) -> Array:
    """Leave out seeds at a branch point or with a rounded zero, whose tiny sizes mean nothing."""
    if not face.free or not len(points):
        return points
    scale = np.abs(points[:, face.free]) + _NEGLIGIBLE
    rows = face.balance.at_many(points)
    slopes = rows[:, :, 1:][:, :, face.free] * scale[:, None, :]
    sizes = np.abs(slopes).max(axis=2)
    regular = np.abs(np.linalg.det(slopes / sizes[:, :, None])) > 1e-7
    kept: Array = points[regular & (np.abs(rows[:, :, 0]) <= 1e-9 * sizes).all(axis=1)]
    kept[:, :-1][np.abs(kept[:, :-1]) < _NEGLIGIBLE] = 0
    return kept


def _states(face: Face, random: np.random.Generator, count: int, signed: bool) -> Array:
    """Sizes near 1, near the model's own numbers and their reciprocals, and far and wide."""
    shape = (count, len(face.free))
    numbers = sorted({abs(n) for rule in face.formulas for n in rule.atoms(sp.Rational)} - {0})
    powers = [0.0, *(sign * np.log10(float(n)) for n in numbers for sign in (1, -1))]
    near = random.choice(powers, shape) + random.normal(0, 0.7, shape)
    alike = random.choice(powers, (count, 1)) + random.normal(0, 0.7, shape)
    wide = random.uniform(-7, 10, shape)
    sizes = 10 ** np.choose(random.integers(3, size=(count, 1)), [near, alike, wide])
    states: Array = sizes * random.choice([1, -1] if signed else [1], shape)
    return states


def _values(low: float, high: float, random: np.random.Generator, count: int) -> Array:
    """Half spread evenly, and half evenly in order of magnitude."""
    unit = _least_value(high - low)
    spread = unit * np.sinh(random.uniform(np.arcsinh(low / unit), np.arcsinh(high / unit), count))
    return np.where(random.random(count) < 0.5, random.uniform(low, high, count), spread)


def _converge(face: Face, points: Array, span: float, random: np.random.Generator) -> Array:
    """Take the shortest Newton steps, measured relative to each coordinate.

    Some starts may move the parameter too, which finds branches that exist over a narrow range
    only. Some may not change sign, which keeps them where the model is defined.
    """
    count, unknowns = len(points), face.unknowns
    freedom = random.choice([0, 0.1, 1], count)
    keeps_sign = random.random((count, 1)) < 0.5
    least = 1e-3 * np.abs(points[:, unknowns]) * ~keeps_sign
    active, done = np.arange(count), np.zeros(count, bool)
    for _ in range(_ITERATIONS):
        here = points[active][:, unknowns]
        scale = np.abs(here) + least[active]
        scale[:, -1] = freedom[active] * np.minimum(scale[:, -1], span)
        step, error = _shortest_steps(face, points[active], scale)
        outward = np.where(here < 0, -1, 1)
        step = outward * np.clip(outward * step, np.where(keeps_sign[active], -0.9, -3), 4)
        here += step * scale
        points[active[:, None], unknowns] = here
        arrived = (error < 1e-13) & (np.abs(step).max(axis=1) < 1e-9)
        done[active[arrived]] = True
        active = active[~arrived & (np.abs(here[:, :-1]).max(axis=1) < LARGEST_STATE)]
        if not len(active):
            break
    return points[done]


def _sharpened(face: Face, points: Array, lows: Array | float) -> Array:
    """A coordinate that should be zero is left with an error in proportion to its start."""
    for _ in range(3 if len(points) else 0):
        scale = (np.abs(points) + lows)[:, face.unknowns]
        scale[:, -1] = np.abs(points[:, -1])
        points[:, face.unknowns] += scale * np.nan_to_num(_shortest_steps(face, points, scale)[0])
    return points


def _shortest_steps(face: Face, points: Array, scale: Array) -> tuple[Array, Array]:
    rows = face.balance.at_many(points)
    slopes = rows[:, :, 1:][:, :, face.unknowns] * scale[:, None, :]
    sizes = np.linalg.norm(slopes, axis=2, keepdims=True)
    slopes, errors = slopes / sizes, rows[:, :, :1] / sizes
    lost = ~np.isfinite(slopes).all(axis=(1, 2))
    slopes[lost], errors[lost] = 0, np.nan
    across = slopes.transpose(0, 2, 1)
    normal = slopes @ across + 1e-13 * np.eye(len(face.free))
    return -(across @ np.linalg.solve(normal, errors))[:, :, 0], np.abs(errors).max(axis=(1, 2))
