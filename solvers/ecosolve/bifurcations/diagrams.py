"""The bifurcation diagram and the orbit diagram."""

import math
from collections.abc import Iterator
from itertools import pairwise

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.bifurcations.results import Bifurcation, Branch, Diagram
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Dots, Figure, Item, Marker
from ecosolve.models import Map
from ecosolve.notation import tex

_LETTERS = {"fold": "F", "transcritical": "T", "pitchfork": "P", "hopf": "H"}
_LONGEST_DRAWN = 4
_COLUMNS, _ROWS = 360, 240
_TRANSIENT, _KEPT = 1500, 64


def figures(diagram: Diagram) -> tuple[Figure, ...]:
    """A bifurcation diagram for each variable and, for a map, the orbit diagram."""
    drawn = [bifurcation_diagram(diagram, variable) for variable in diagram.model.variables]
    return (*drawn, orbit_diagram(diagram)) if isinstance(diagram.model, Map) else tuple(drawn)


def bifurcation_diagram(diagram: Diagram, variable: sp.Symbol | None = None) -> Figure:
    """Steady states and short cycles against the parameter: solid if stable, dashed if not."""
    index = _index(diagram, variable)
    branches = [branch for branch in diagram.branches if branch.period <= _LONGEST_DRAWN]
    paths = [(branch, path) for branch in branches for path in _paths(diagram, branch, index)]
    points = [point for point in diagram.points if point.period <= _LONGEST_DRAWN]
    heights = [state[index] for point in points for state in (point.state, *point.also_at)]
    axis = _state_axis(diagram, index, _typical_heights(diagram, paths), heights)
    items = [
        *_curves(paths, stable=True),
        *_curves(paths, stable=False),
        *(marker for point in points for marker in _markers(point, index)),
    ]
    names = {_letter(p): "Hopf" if p.kind == "hopf" else p.kind for p in points}
    key = "".join(f" {letter}: {name}." for letter, name in names.items())
    what = "Fixed points and short cycles" if isinstance(diagram.model, Map) else "Steady states"
    return Figure(
        _parameter_axis(diagram), axis, items, f"{what} as ${tex(diagram.parameter)}$ varies.{key}"
    )


def orbit_diagram(diagram: Diagram, variable: sp.Symbol | None = None) -> Figure:
    """Where a map's orbits settle, at each value of the parameter."""
    if not isinstance(diagram.model, Map):
        raise SolverError("an orbit diagram needs a map, and this model is a flow")
    index = _index(diagram, variable)
    visits = _long_run(diagram, index)
    heights = sorted(height for _, height in visits)
    axis = _state_axis(diagram, index, heights, [])
    # One dot for each cell of a fine grid keeps the file small.
    cell = (axis.high - axis.low) / _ROWS
    dots = list(
        {(value, round(height / cell)): (value, height) for value, height in visits}.values()
    )
    return Figure(
        _parameter_axis(diagram),
        axis,
        [Dots([value for value, _ in dots], [height for _, height in dots])],
        f"Orbit diagram: the values visited after {_TRANSIENT} steps, for each "
        f"${tex(diagram.parameter)}$.",
    )


def _index(diagram: Diagram, variable: sp.Symbol | None) -> int:
    if variable is not None and variable not in diagram.model.variables:
        raise SolverError(f"{variable} is not a variable of this model")
    return diagram.model.variables.index(variable) if variable is not None else 0


def _parameter_axis(diagram: Diagram) -> Axis:
    return Axis(f"${tex(diagram.parameter)}$", diagram.low, diagram.high)


def _state_axis(diagram: Diagram, index: int, heights: list[float], marked: list[float]) -> Axis:
    """Room for every marked point and for the curves, less any tail that runs off to infinity."""
    heights = sorted(heights) or [0.0]
    tail = len(heights) // 8
    core = [heights[tail], heights[-1 - tail], *marked]
    bottom, top = min(0, *core), max(0, *core)
    reach = 1.5 * (top - bottom) or math.inf
    bottom = min(bottom, max(heights[0], bottom - reach))
    top = max(top, min(heights[-1], top + reach))
    margin = 0.07 * (top - bottom) or 1
    return Axis(f"${tex(diagram.model.variables[index])}$", bottom - margin, top + margin)


def _paths(diagram: Diagram, branch: Branch, index: int) -> Iterator[list[float]]:
    """The variable along a branch: one path for each point of a cycle."""
    model = diagram.model
    states = branch.states
    for phase in range(branch.period):
        if phase:
            step = numeric(model.rules, (*model.variables, diagram.parameter))
            states = tuple(step(*x, p) for x, p in zip(states, branch.values, strict=True))
        yield [state[index] for state in states]


def _typical_heights(diagram: Diagram, paths: list[tuple[Branch, list[float]]]) -> list[float]:
    """Heights at evenly spaced values, since a branch's own samples crowd near its extremes."""
    grid = _columns(diagram)[::3]
    return [
        low + (high - low) * (value - start) / (end - start)
        for branch, path in paths
        for (start, low), (end, high) in pairwise(zip(branch.values, path, strict=True))
        for value in grid
        if (start <= value) != (end <= value) and math.isfinite(low + high)
    ]


def _columns(diagram: Diagram) -> list[float]:
    return [
        diagram.low + (diagram.high - diagram.low) * (i + 0.5) / _COLUMNS for i in range(_COLUMNS)
    ]


def _curves(paths: list[tuple[Branch, list[float]]], stable: bool) -> Iterator[Item]:
    x: list[float] = []
    y: list[float] = []
    for branch, path in paths:
        for i, (value, height) in enumerate(zip(branch.values, path, strict=True)):
            # A stretch takes in the next sample, so that solid and dashed lines meet.
            drawn = stable in branch.stable[max(i - 1, 0) : i + 1]
            x.append(value if drawn else math.nan)
            y.append(height if drawn else math.nan)
        x.append(math.nan)
        y.append(math.nan)
    if not all(map(math.isnan, x)):
        if stable:
            yield Curve(x, y, "solid", "bold", "stable")
        else:
            yield Curve(x, y, "dashed", "normal", "unstable")


def _letter(point: Bifurcation) -> str:
    return _LETTERS.get(point.kind, "D")


def _markers(point: Bifurcation, index: int) -> Iterator[Marker]:
    for height in dict.fromkeys(state[index] for state in (point.state, *point.also_at)):
        yield Marker(point.value, height, "open", _letter(point))


def _long_run(diagram: Diagram, index: int) -> list[tuple[float, float]]:
    """Iterate from beside each fixed point, at every value at once."""
    import numpy as np

    columns = _columns(diagram)
    starts = [
        (*branch.states[i], value)
        for branch in diagram.branches
        if branch.period == 1
        for i, (start, end) in enumerate(pairwise(branch.values))
        for value in columns
        if (start <= value) != (end <= value)
    ]
    if not starts:
        return []
    *fixed, values = np.array(starts).T
    # Unequal nudges, lest a symmetric model be kept on its diagonal.
    state = [
        np.where(x == 0, 1e-3 * (np.abs(x).mean() or 1), x * (0.98 - 0.003 * i))
        for i, x in enumerate(fixed)
    ]
    step = numeric(diagram.model.rules, (*diagram.model.variables, diagram.parameter))
    visits = []
    for count in range(_TRANSIENT + _KEPT):
        state = step(*state, values)
        if count >= _TRANSIENT:
            kept = (np.abs(state[index]) < 1e15) & (diagram.all_states | (state[index] >= 0))
            visits += list(zip(values[kept].tolist(), state[index][kept].tolist(), strict=True))
    return visits
