"""Where an orbit ends up, found by following it."""

import math
from collections.abc import Sequence
from itertools import islice

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.maps.equilibria import fixed_points
from ecosolve.maps.iteration import (
    Start,
    State,
    as_floats,
    as_point,
    as_value,
    exact_orbit,
    exact_step,
    start_tex,
    stepper,
)
from ecosolve.maps.newton import cycle_near, jacobians, turn_multipliers
from ecosolve.maps.results import Fate
from ecosolve.maps.rule import brief, is_long, require_numbers
from ecosolve.models import Map
from ecosolve.notation import listed, rounded
from ecosolve.working import Worked

# The orbit is examined at each of these lengths, so that the usual quick case stays quick.
_LENGTHS = (200, 2000, 12000)
_LONGEST_PERIOD = 256
_HUGE = 1e100
_CHAOS = 2e-3
_MOST_LISTED = 8


def fate(model: Map, start: Start, negative: bool = False) -> Worked[Fate]:
    """Where the orbit of `start` ends up. It stops on turning negative, unless that is allowed."""
    require_numbers(model, "following an orbit")
    point = as_point(model, start)
    found = _exact_fate(model, point, negative) or _float_fate(model, point, negative)
    return Worked(found, lambda: [f"Starting from {start_tex(model, point)}, {_told(found)}."])


def _exact_fate(model: Map, start: Sequence[sp.Expr], negative: bool) -> Fate | None:
    """An orbit may land exactly on a pole or a repelling cycle, which rounding would miss."""
    seen: list[sp.Expr | sp.Tuple] = []
    for point in islice(exact_orbit(model, start), _MOST_LISTED):
        if (value := as_value(point)) in seen:
            return _settled(seen[seen.index(value) :])
        if any(is_long(x) or (not negative and x.is_negative) for x in point):
            break
        seen.append(value)
        if exact_step(model, point) is None:
            return Fate("undefined", time=len(seen))
    return None


def _settled(points: Sequence[sp.Expr | sp.Tuple]) -> Fate:
    first = points.index(min(points, key=as_floats))
    return Fate("cycle" if len(points) > 1 else "fixed point", (*points[first:], *points[:first]))


def _float_fate(model: Map, start: Sequence[sp.Expr], negative: bool) -> Fate:
    step, states = stepper(model), [tuple(map(float, start))]
    for length in _LENGTHS:
        for time in range(len(states), length):
            # Without a little noise, rounding brings orbits such as the tent map's to rest at zero.
            noise = 1 - 2e-15 * (time * math.pi % 1)
            state = tuple(noise * value for value in step(*states[-1]))
            if not negative and any(value < 0 for value in state):
                return Fate("negative", time=time)
            if any(map(math.isnan, state)):
                return Fate("undefined", time=time)
            if max(map(abs, state)) > _HUGE:
                return Fate("unbounded")
            states.append(state)
        if cycle := _attracting_cycle(model, states):
            return _settled([_exactly(model, state, len(cycle)) for state in cycle])
    if _keeps_growing(states):
        return Fate("unbounded")
    exponent = _lyapunov_exponent(model, states[len(states) // 4 :])
    return Fate("chaotic" if exponent > _CHAOS else "aperiodic", lyapunov_exponent=exponent)


def _keeps_growing(states: Sequence[State]) -> bool:
    eighth = len(states) // 8
    peaks = [max(max(map(abs, s)) for s in states[k * eighth :][:eighth]) for k in range(8)]
    return peaks == sorted(peaks) and peaks[-1] > 1.05 * peaks[3]


def _exactly(model: Map, state: State, period: int) -> sp.Expr | sp.Tuple:
    """The exact fixed point that a state approximates, if there is one."""
    if period == len(state) == 1:
        try:
            known = fixed_points(model, negative=True).value
        except SolverError:
            known = ()
        nearest = min(known, key=lambda point: abs(float(point) - state[0]), default=None)
        if nearest is not None and math.isclose(nearest, state[0], rel_tol=1e-4, abs_tol=1e-7):
            return nearest
    return as_value(state)


def _attracting_cycle(model: Map, states: Sequence[State]) -> list[State] | None:
    """The shortest cycle that does not repel, and that the end of the orbit is closing in on."""
    import numpy as np

    path = np.array(states)
    scale = np.maximum(abs(path[:1]).max(axis=0), abs(path[len(path) // 2 :]).max(axis=0))
    scale[scale == 0] = 1
    window = len(path) // 4

    def nearly_repeats(period: int) -> bool:
        gaps = abs(path[-window:] - path[-window - period : -period]) / scale
        return bool(gaps.max() < (2e-2 if period <= 2 else 1e-3))

    periods = filter(nearly_repeats, range(1, min(_LONGEST_PERIOD, window) + 1))
    # A small cycle that has just doubled passes for its parent, so doubles are tried as well.
    tried = sorted({p * 2**k for p in islice(periods, 2) for k in range(4) if p * 2**k <= window})
    for period in tried:
        cycle = cycle_near(model, states[-1], period, tuple(scale))
        if cycle is None or abs(turn_multipliers(model, cycle)[0]) > 1 + 1e-7:
            continue
        distances = (abs(path[:: -len(cycle)] - cycle[0]) / scale).max(axis=1)
        quarter = max(1, len(distances) // 4)
        late, early = distances[:quarter].max(), distances[2 * quarter : 3 * quarter].max()
        if late < 1e-9 or (len(path) == _LENGTHS[-1] and late < 0.9 * early):
            return cycle
    return None


def _lyapunov_exponent(model: Map, states: Sequence[State]) -> float:
    """The mean rate at which a small displacement grows."""
    shift, total = [1 / (1 + k * math.pi) for k in range(len(states[0]))], 0.0
    for matrix in jacobians(model, states).tolist():
        after = [sum(a * b for a, b in zip(row, shift, strict=True)) for row in matrix]
        if 0 < (length := math.hypot(*after)) < math.inf:
            shift, total = [value / length for value in after], total + math.log(length)
    return total / len(states)


def _told(found: Fate) -> str:
    if found.outcome == "fixed point":
        return f"the orbit tends to the **fixed point** ${brief(found.points[0])}$"
    if found.outcome == "cycle":
        text = f"the orbit settles on a **cycle of period {len(found.points)}**"
        points = listed([f"${brief(point)}$" for point in found.points])
        return f"{text}, through {points}" if len(found.points) <= _MOST_LISTED else text
    return {
        "chaotic": "the orbit is **chaotic**: it does not repeat, and nearby orbits part from it, "
        f"with a Lyapunov exponent of about ${rounded(found.lyapunov_exponent or 0, 2)}$",
        "aperiodic": f"the orbit stays bounded but has not settled after {_LENGTHS[-1]} steps, "
        "and nearby orbits keep their distance, as they do on a closed curve",
        "unbounded": "the orbit **grows without bound**, as far as it can be followed",
        "negative": f"the orbit turns **negative** at step {found.time}, where the model fails",
        "undefined": f"the map is **undefined** at step {found.time}",
    }[found.outcome]
