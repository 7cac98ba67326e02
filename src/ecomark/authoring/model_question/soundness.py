"""What makes a draw of a lecturer's own model unfit to set.

Each table gives requirements: words that complete "failed the requirement that...", and a test.
"""

from typing import Any

import sympy as sp

from ecosolve import flows, leslie, maps
from ecosolve.models import Flow, Map

# Nearer than this to a border, working to three figures could land on its other side.
_MARGIN = 0.02


def several_interior(model: Flow) -> bool:
    return len(flows.steady_states(model).value.interior) > 1


def several_positive(model: Map) -> bool:
    return sum(point != 0 for point in maps.fixed_points(model).value) > 1


def _isolated(model: Flow) -> bool:
    return not any(state.free for state in flows.steady_states(model).value)


def _populated(model: Flow) -> bool:
    return any(any(point) for point in flows.steady_states(model).value.points)


def _spectrum(matrix: sp.MatrixBase) -> list[complex]:
    return [complex(value) for value in flows.eigenvalues(matrix).value]


def _clear_of_axis(matrix: sp.MatrixBase) -> bool:
    return all(abs(value.real) > _MARGIN * abs(value) for value in _spectrum(matrix))


def _hyperbolic(model: Flow) -> bool:
    points = flows.steady_states(model).value.points
    if len(model.variables) == 1:
        # The phase line decides at zero, where a slope that vanishes or is infinite is usual.
        return all(flows.slope(model, x).value != 0 for (x,) in points if x != 0)
    return all(_clear_of_axis(flows.jacobian_at(model, point).value) for point in points)


def _clear_type(linearisation: sp.MatrixBase) -> bool:
    trace, determinant = float(linearisation.trace()), float(linearisation.det())
    # An empty diagonal makes a centre by the model's design, as in Lotka-Volterra, not by chance.
    neutral = linearisation[0, 0] == linearisation[1, 1] == 0 and determinant > 0
    repeated = abs(trace**2 - 4 * determinant) <= _MARGIN * trace**2
    return neutral or (_clear_of_axis(linearisation) and not repeated)


def _apart(value: Any, *borders: Any) -> bool:
    return all(abs(float(value) - border) > _MARGIN for border in borders)


ISOLATED = {
    "the steady states are isolated": _isolated,
    "some steady state is positive": _populated,
}
HYPERBOLIC = {"linearisation decides the stability of every state": _hyperbolic}
CLEAR_START = {
    "the start is positive and not a steady state": (
        lambda start, steady_states: start > 0 and start not in steady_states
    )
}
CLEAR_TYPE = {"the state is not on a border between types": _clear_type}
CLEAR_STABILITY = {
    "linearisation decides the stability": lambda linearisation: _clear_of_axis(linearisation)
}
CLEAR_MULTIPLIER = {
    "the multiplier is not close to -1, 0 or 1": lambda multiplier: _apart(multiplier, -1, 0, 1)
}
PRIMITIVE = {
    "the proportions settle (the matrix is not periodic)": (
        lambda model: leslie.structure(model).value.period == 1
    )
}
CLEAR_GROWTH = {
    "the growth rate is 1 or clearly not": (
        lambda growth_rate: growth_rate == 1 or _apart(growth_rate, 1)
    )
}
