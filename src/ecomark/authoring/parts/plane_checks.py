"""Numerical routes that follow the orbits of a plane flow, for the `check` of a part."""

import math
from collections.abc import Sequence
from typing import Any

from ecomark.authoring import numerics
from ecosolve.models import Flow

# For each outcome of competition: whether species 1 can invade species 2, and whether 2 can 1.
OUTCOMES = {
    "coexistence": (True, True),
    "species 1 wins": (True, False),
    "species 2 wins": (False, True),
    "depends on the start": (False, False),
}
_RARE = 1e-3
_VAST = 1e6


def orbit(model: Flow, start: Sequence[Any], stop: Any, duration: float = 1e4) -> Any:
    """SciPy's solution until the event `stop`. Two more rows hold the variables' integrals."""
    from scipy.integrate import solve_ivp

    rates = numerics.rule(model)
    return solve_ivp(
        lambda _, state: [*rates(*state[:2]), *state[:2]],
        (0, duration),
        [*map(float, start), 0, 0],
        "LSODA",
        events=stop,
        rtol=1e-10,
        atol=1e-12,
    )


def cycle(model: Flow, share: float) -> tuple[float, tuple[float, float]]:
    """The period and time averages of a closed orbit round the interior state.

    It starts at that state, but with both populations multiplied by `share`.
    """
    centre = next(point for point in numerics.states(model) if all(point))

    def level(_: float, state: Any) -> float:
        return float(state[1] - centre[1])

    vars(level).update(direction=1, terminal=2)
    path = orbit(model, [share * x for x in centre], level)
    (began, ended), (before, after) = path.t_events[0], path.y_events[0]
    first, second = (after - before)[2:] / (ended - began)
    return float(ended - began), (first, second)


def separated(model: Flow, x: Any, y: Any) -> float:
    """The conserved quantity at (x, y), where each rate per head depends on the other species."""
    rates = numerics.rule(model)
    along_x = numerics.integral(lambda size: rates(size, 1)[1] / size, 1, x)
    return along_x - numerics.integral(lambda size: rates(1, size)[0] / size, 1, y)


def fate(model: Flow, start: Sequence[Any]) -> tuple[float, float]:
    """Where an orbit settles, with infinity for a population that runs away."""

    def escaped(_: float, state: Any) -> float:
        return float(state[0] + state[1] - _VAST)

    vars(escaped).update(terminal=True)
    path = orbit(model, start, escaped)
    first, second = (math.inf if x > _RARE * _VAST else float(x) for x in path.y[:2, -1])
    return first, second


def contest(model: Flow) -> str:
    """The outcome of competition, from starts at which each species in turn is rare."""
    first, second = (numerics.settle(model, start) for start in ((_RARE, 1), (1, _RARE)))
    invades = (first[0] > _RARE, second[1] > _RARE)
    return next(name for name, pattern in OUTCOMES.items() if pattern == invades)
