"""Numerical routes for the checks of exercises whose rates depend on the time, `t`."""

import math
from itertools import pairwise
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecosolve.models import Flow, symbols

_TOTAL, _SUM = symbols("H W")
# Long enough for a probability that falls only as a power of the time.
_FOREVER = 1e9
_STEPS = 1200


def accumulated(rate: sp.Expr, time: Any) -> float:
    """The integral of the rate from 0."""
    return float(numerics.evolve(Flow.of({_TOTAL: rate}), 0, time))


def still_waiting(rate: sp.Expr, time: Any) -> float:
    """The probability that an event with this rate has not yet happened."""
    return float(numerics.evolve(Flow.of({_TOTAL: -rate * _TOTAL}), 1, time))


def while_waiting(rate: sp.Expr, gain: Any = 1) -> float:
    """The mean amount gained, at the rate `gain`, before the event: by default, the mean wait."""
    flow = Flow.of({_TOTAL: rate, _SUM: gain * sp.exp(-_TOTAL)})
    return float(numerics.evolve(flow, (0, 0), _FOREVER)[1])


def seasonal_area(rate: Any, season: Any, period: Any, cycles: int = 90) -> float:
    """The area under the probability of still waiting, for a rate that acts only in season."""
    season, period = float(season), float(period)

    def chance(time: float) -> float:
        return math.exp(-float(rate) * (time // period * season + min(time % period, season)))

    ends = [time for k in range(cycles) for time in (k * period, k * period + season)]
    return sum(numerics.integral(chance, *span) for span in pairwise([*ends, cycles * period]))


def birth_chances(rate: Any, founders: Any, time: Any, most: int = 250) -> Any:
    """The probability of each size below `most` in a pure birth process, from its equations."""
    import numpy as np
    from scipy.integrate import solve_ivp

    def change(_: float, chances: Any) -> Any:
        return -np.diff(float(rate) * np.arange(most) * chances, prepend=0)

    start = np.eye(most)[int(founders)]
    return solve_ivp(change, (0, float(time)), start, rtol=1e-9, atol=1e-12).y[:, -1]


def course(model: Flow, start: Any, end: Any) -> numerics.Function:
    """One population as a function of the time up to `end`, from a single integration."""
    from scipy.integrate import solve_ivp

    rate = sp.lambdify((*symbols("t"), *model.variables), model.rules[0], "math")
    path = solve_ivp(
        lambda t, x: [rate(t, x[0])],
        (0, float(end)),
        [float(start)],
        "LSODA",
        dense_output=True,
        rtol=1e-11,
        atol=1e-12,
    )
    return lambda time: float(path.sol(float(time))[0])


def extremes(model: Flow, start: Any, period: Any, skipped: int = 0) -> tuple[float, float]:
    """The least and greatest population over one period, after so many have been skipped."""
    size = course(model, start, (skipped + 1) * period)
    sizes = [size(float(period) * (skipped + step / _STEPS)) for step in range(_STEPS)]
    return min(sizes), max(sizes)


def direction(model: Flow, time: Any, start: Any = 1) -> int:
    """1, 0 or -1, as the population at that time is above, back at or below its start."""
    change = numerics.evolve(model, start, time) / float(start) - 1
    return int(change > 1e-6) - int(change < -1e-6)
