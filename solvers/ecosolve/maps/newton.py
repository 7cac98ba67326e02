"""Cycles in any number of variables by Newton's method, in floats."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.maps.iteration import State, stepper
from ecosolve.models import Map

_MOST_STEPS = 60


@lru_cache(maxsize=256)
def _slopes(model: Map) -> Callable[..., State]:
    # SymPy writes the derivative of x^n as n x^n / x, which is undefined at 0.
    entries = [sp.powsimp(rule.diff(name)) for rule in model.rules for name in model.variables]
    return numeric(entries, model.variables)


def jacobians(model: Map, states: Sequence[State]) -> Any:
    """An array that holds the Jacobian at each state."""
    import numpy as np

    slopes, size = _slopes(model), len(model.variables)
    return np.array([slopes(*state) for state in states]).reshape(-1, size, size)


def _turn_jacobian(model: Map, cycle: Sequence[State]) -> Any:
    import numpy as np

    product = np.eye(len(model.variables))
    with np.errstate(all="ignore"):
        for matrix in jacobians(model, cycle):
            product = matrix @ product
    return product


def turn_multipliers(model: Map, cycle: Sequence[State]) -> list[complex]:
    """The multipliers of one turn round a cycle, greatest modulus first."""
    import numpy as np

    matrix = _turn_jacobian(model, cycle)
    if not np.isfinite(matrix).all():
        return [complex(math.inf)]
    return sorted(map(complex, np.linalg.eigvals(matrix)), key=lambda z: (-abs(z), -z.imag))


def cycle_near(model: Map, state: State, period: int, scale: State) -> list[State] | None:
    """A cycle near the state, whose period divides this one. `scale` is each variable's size."""
    import numpy as np

    step, x, size = stepper(model), np.array(state), np.array(scale)
    for _ in range(_MOST_STEPS):
        cycle = [tuple(x.tolist())]
        for _ in range(period):
            cycle.append(step(*cycle[-1]))
        gap = np.array(cycle.pop()) - x
        slope = _turn_jacobian(model, cycle) - np.eye(len(x))
        if not (abs(gap) < 1e6 * size).all() or not np.isfinite(slope).all():
            return None
        move = np.linalg.lstsq(slope * size / size[:, None], gap / size, rcond=None)[0] * size
        if (abs(move) <= 1e-13 * abs(x)).all():
            break
        x = x - move
        # Newton's method only approaches zero; a species that is dying out is put there.
        x[(abs(x) < 1e-14 * size) & (abs(x) < 1e-6 * np.abs(state))] = 0
    return _one_turn(model, cycle, scale) if (abs(gap) <= 1e-10 * size).all() else None


def _one_turn(model: Map, cycle: list[State], scale: State) -> list[State]:
    # Where a multiplier is 1, rounding blurs a shorter cycle widely.
    tangent = any(abs(value - 1) < 1e-6 for value in turn_multipliers(model, cycle))
    for shift in range(1, len(cycle)):
        pairs = zip(cycle, cycle[shift:], strict=False)
        if len(cycle) % shift == 0 and all(
            is_near(first, second, scale, 1e-4 if tangent else 1e-9) for first, second in pairs
        ):
            return cycle_near(model, cycle[0], shift, scale) or cycle[:shift]
    return cycle


def is_near(first: State, second: State, scale: State, share: float) -> bool:
    return all(abs(a - b) <= share * size for a, b, size in zip(first, second, scale, strict=True))
