"""Phase lines."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.figure import Arrow, Axis, Curve, Figure, Item, Marker, Shape
from ecosolve.flows.integration import Field, field_of
from ecosolve.flows.line import stability_from_sides
from ecosolve.flows.stretches import only_rule, rest_points
from ecosolve.models import Flow
from ecosolve.notation import rounded, tex

_POINTS = 160
_MARGIN = 0.2
_LONGEST_TICK = 16


def phase_line(flow: Flow, *, non_negative: bool = True) -> Figure:
    """The graph of the rate, with the steady states and the direction of motion on its axis."""
    field = field_of(flow)
    states = shown_states(flow, non_negative)
    axis = line_axis(flow, states, non_negative)
    xs = [axis.low + (axis.high - axis.low) * step / _POINTS for step in range(_POINTS + 1)]
    xs = sorted({*xs, *map(float, states)})
    rates = [field([x])[0] for x in xs]
    low, high = _rate_range(xs, rates, [float(state) for state in states])
    # A jump from far above the frame to far below it is a pole, and is not joined up.
    for index, (before, after) in enumerate(pairwise(rates[:])):
        if min(before, after) < low and max(before, after) > high:
            rates[index] = math.nan
    name = tex(flow.variables[0])
    return Figure(
        axis,
        Axis(f"$d{name}/dt$", low, high),
        [Curve(xs, rates, weight="bold"), *_on_the_line(field, states, axis)],
        f"The phase line: ${name}$ rises where the graph is above the axis, and falls where it is"
        " below.",
    )


def phase_strip(flow: Flow, *, non_negative: bool = True) -> Figure:
    """The bare phase line, without the graph or a caption."""
    field = field_of(flow)
    states = shown_states(flow, non_negative)
    axis = line_axis(flow, states, non_negative)
    return Figure(axis, None, list(_on_the_line(field, states, axis)))


def shown_states(flow: Flow, non_negative: bool) -> list[sp.Expr]:
    return [state for state in rest_points(flow) if not non_negative or state >= 0]


def line_axis(flow: Flow, states: Sequence[sp.Expr], non_negative: bool) -> Axis:
    """From a little below the least state, or from zero, to a little above the greatest."""
    x, _ = only_rule(flow)
    places = [float(state) for state in states] + [0.0] * (non_negative or len(states) < 2)
    low, high = min(places), max(places)
    margin = _MARGIN * (high - low) or _typical_size(flow)
    ticks = [(float(state), f"${_tick(state)}$") for state in states]
    start = 0.0 if non_negative else low - margin
    return Axis(f"${tex(x)}$", start, high + margin, ticks if any(states) else None)


def _tick(state: sp.Expr) -> str:
    return tex(state) if len(tex(state)) <= _LONGEST_TICK else rounded(state, 3)


def _typical_size(flow: Flow) -> float:
    """With no state to set the scale: twice the place where the rate turns, if it does."""
    field = field_of(flow)
    sizes = [10 ** (step / 8) for step in range(-48, 97)]
    rates = [field([size])[0] for size in sizes]
    for size, before, here, after in zip(sizes[1:], rates, rates[1:], rates[2:], strict=False):
        if (here - before) * (after - here) < 0:
            return 2 * size
    return 1.0


def _rate_range(
    xs: Sequence[float], rates: Sequence[float], states: Sequence[float]
) -> tuple[float, float]:
    """Set by the humps between the states, which the steep ends would otherwise flatten."""
    defined = [(x, rate) for x, rate in zip(xs, rates, strict=True) if math.isfinite(rate)]
    if not defined:
        raise SolverError("the rate is undefined over the range to be drawn")
    last = max(states, default=xs[0])
    first = min(states) if len(states) > 1 else xs[0]
    inner = [rate for x, rate in defined if first <= x <= last and first < last]
    every = [rate for _, rate in defined]
    sizes = sorted(map(abs, inner or every))
    # Near a pole the greatest value is far above the usual ones.
    size = min(sizes[-1], 3 * sizes[len(sizes) * 9 // 10]) or 1.0
    low, high = max(min(every), -size), min(max(every), size)
    return min(low, -size / 5) * 1.15, max(high, size / 5) * 1.15


def _on_the_line(field: Field, states: Sequence[sp.Expr], axis: Axis) -> Iterator[Item]:
    width = axis.high - axis.low
    places = [float(state) for state in states]
    edges = [axis.low, *places, axis.high]
    if places and places[0] == axis.low:
        edges[0] -= 1e-6 * (edges[2] - edges[1])
    directions = [_direction(field, (low + high) / 2) for low, high in pairwise(edges)]
    for (low, high), direction in zip(pairwise(edges), directions, strict=True):
        if direction and high - low > width / 25:
            yield Arrow((low + high) / 2, 0, direction, 0)
    for place, (below, above) in zip(places, pairwise(directions), strict=True):
        verdict = stability_from_sides(below, above)
        half: Shape = "half-left" if below == 1 else "half-right"
        shapes: dict[str, Shape] = {"stable": "filled", "semi-stable": half}
        yield Marker(place, 0, shapes.get(verdict, "open"), legend=verdict)


def _direction(field: Field, place: float) -> int:
    (rate,) = field([place])
    return (rate > 0) - (rate < 0)
