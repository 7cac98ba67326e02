"""A closing word on what a lecturer's own model means for its population."""

import sympy as sp

from ecosolve import flows, leslie, maps
from ecosolve.errors import SolverError
from ecosolve.figure import Figure
from ecosolve.models import Flow, Map
from ecosolve.notation import listed, rounded


def of_flow(model: Flow) -> str:
    try:
        points = flows.steady_states(model).value.points
        stable = [point for point in points if _stability(model, point) == "stable"]
    except SolverError:
        return ""
    return _settling([_place(point) for point in stable], "steady state")


def of_map(model: Map) -> str:
    try:
        points = maps.fixed_points(model).value
        stable = [x for x in points if abs(maps.multiplier(model, x).value) < 1]
    except SolverError:
        return ""
    return _settling([_place((x,)) for x in stable], "fixed point")


def of_matrix(model: sp.ImmutableMatrix) -> str:
    rate = leslie.growth_rate(model).value
    if rate == 1:
        return "In the long run the population just replaces itself."
    change = rounded(100 * abs(rate - 1), 3)
    verb = "gains" if rate > 1 else "loses"
    return rf"In the long run the population {verb} an average of ${change}\%$ at each step."


def approach_figure(model: Flow, interior: sp.Tuple) -> Figure:
    return flows.time_series(model, [tuple(x * 4 / 5 for x in interior)])


def _stability(model: Flow, point: tuple[sp.Expr, ...]) -> str:
    if len(point) == 1:
        return flows.stability(model, point[0]).value.stability
    return flows.classify(flows.jacobian_at(model, point).value).value.stability


def _place(point: tuple[sp.Expr, ...]) -> str:
    if not any(point):
        return "extinction"
    numbers = r",\, ".join(rounded(x, 3) for x in point)
    return f"${numbers}$" if len(point) == 1 else f"$({numbers})$"


def _settling(places: list[str], noun: str) -> str:
    if not places:
        return f"No {noun} draws in all the populations near it, so numbers need never settle."
    if len(places) == 1:
        return (
            f"The one stable {noun} is {places[0]}. Left alone, populations near it settle there."
        )
    return f"Where populations settle depends on where they start: at {listed(places, 'or')}."
