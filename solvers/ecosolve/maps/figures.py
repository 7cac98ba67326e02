"""Cobweb diagrams, time series and orbits in the plane."""

import math
from collections.abc import Sequence
from itertools import cycle

from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Dash, Dots, Figure, Item, Marker, Shape
from ecosolve.maps.equilibria import fixed_points
from ecosolve.maps.iteration import Start, State, as_floats, orbit, start_tex
from ecosolve.maps.multipliers import attracting_sides, stability
from ecosolve.maps.results import FixedPoint
from ecosolve.maps.rule import on_floats, require_numbers, single_rule
from ecosolve.models import Map
from ecosolve.notation import rounded, tex

_SAMPLES = 160
_MARGIN = 0.12
# An orbit that strays this many times beyond the fixed points is left to run off the page.
_FARTHEST = 8
_EXPLOSION = 1e4
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted", "dash-dot")


def cobweb(
    model: Map, start: Start | None = None, steps: int = 14, high: float | None = None
) -> Figure:
    """The graph, the diagonal and the fixed points, with the orbit of `start` if there is one.

    The axes reach to `high`, or else far enough to show the fixed points and the orbit.
    """
    require_numbers(model, "a cobweb diagram")
    name, (f, _) = tex(single_rule(model)[0]), on_floats(model)
    path = [] if start is None else [x for (x,) in orbit(model, start, steps)]
    points = _fixed(model, negative=bool(path) and path[0] < 0)
    low, top = _cobweb_range(model, [float(point.value) for point in points], path)
    top = top if high is None else float(high)
    grid = [low + (top - low) * k / _SAMPLES for k in range(_SAMPLES + 1)]
    graph = [y if abs(y := f(x)) < 4 * (top - low) else math.nan for x in grid]
    items: list[Item] = [
        Curve(grid, graph, weight="bold", legend=f"$f({name})$"),
        Curve([low, top], [low, top], "dashed", "thin", legend="diagonal"),
    ]
    if len(path) > 1:
        corners = [min(max(x, low - 9 * (top - low)), 9 * top) for x in path for _ in range(2)]
        items.append(Curve(corners[:-1], [0.0, *corners[2:]], weight="thin", arrows=3))
    items += [Marker(float(p.value), float(p.value), _shape(model, p)) for p in points]
    caption = f"Cobweb from ${{{name}}}_0 = {rounded(path[0])}$. " if path else ""
    caption += "Filled points are stable and open points unstable." if points else ""
    across, up = Axis(f"${{{name}}}_t$", low, top), Axis(f"${{{name}}}_{{t+1}}$", low, top)
    return Figure(across, up, items, caption.strip(), square=True)


def _fixed(model: Map, negative: bool) -> list[FixedPoint]:
    try:
        points = fixed_points(model, negative).value
    except SolverError:
        return []
    return [stability(model, point, negative).value for point in points]


def _shape(model: Map, point: FixedPoint) -> Shape:
    if point.stability == "semi-stable" and len(model.variables) == 1:
        return "half-left" if attracting_sides(model, point.value).value[0] else "half-right"
    shapes: dict[str, Shape] = {"stable": "filled", "unstable": "open"}
    return shapes.get(point.stability, "cross")


def _cobweb_range(model: Map, fixed: list[float], path: list[float]) -> tuple[float, float]:
    f, _ = on_floats(model)
    anchors = [*fixed, *path[:1], 0.0]
    size = max(map(abs, anchors)) or 1.0
    hump = [f(max(anchors) * k / 40) for k in range(41)]
    seen = [x for x in (*anchors, *path, *hump) if abs(x) <= _FARTHEST * size]
    low = min(seen) if min(anchors) < 0 else 0.0
    high = max(*seen, 1.2 * max(fixed, default=0.0)) or size
    return low * (1 + _MARGIN), high + _MARGIN * (high - low)


def time_series(model: Map, start: Start, steps: int = 30) -> Figure:
    """Each variable against time."""
    states = _shown(orbit(model, start, steps))
    times = [float(time) for time in range(len(states))]
    names = [tex(name) for name in model.variables]
    items: list[Item] = []
    for name, values, dash in zip(names, zip(*states, strict=True), cycle(_DASHES), strict=False):
        legend = f"${name}$" if len(names) > 1 else ""
        items += [Curve(times, values, dash, "thin", legend), Dots(times, values)]
    every = max(1, len(times) // 30 * 5 or len(times) // 6)
    across = Axis("$t$", 0, max(times[-1], 1), [(time, f"{time:g}") for time in times[::every]])
    label = ", ".join(f"${{{name}}}_t$" for name in names)
    up = _axis(label, [value for state in states for value in state])
    return Figure(across, up, items, f"The orbit from {start_tex(model, states[0])}.")


def orbit_in_plane(
    model: Map, start: Start, points: Sequence[FixedPoint] = (), steps: int = 600
) -> Figure:
    """The orbit in the first two variables, among some fixed points."""
    if len(model.variables) < 2:
        raise SolverError("an orbit in the plane needs a map of two variables or more")
    states = _shown(orbit(model, start, steps))
    places = [(as_floats(point.value), _shape(model, point)) for point in points]
    marks = [Marker(place[0], place[1], shape) for place, shape in places]
    xs, ys = ([state[index] for state in states] for index in range(2))
    across = _axis(f"${tex(model.variables[0])}$", xs + [mark.x for mark in marks])
    up = _axis(f"${tex(model.variables[1])}$", ys + [mark.y for mark in marks])
    items: list[Item] = [Curve(xs[:30], ys[:30], weight="faint", arrows=2), Dots(xs, ys), *marks]
    caption = f"The orbit from {start_tex(model, states[0])}, with its first steps joined."
    return Figure(across, up, items, caption, square=True)


def _shown(states: list[State]) -> list[State]:
    """The orbit, or just its beginning if it grows so large that this could not be seen."""
    sizes = [max(map(abs, state)) for state in states]
    early = max(sizes[:3])
    if max(sizes) <= _EXPLOSION * early:
        return states
    return states[: next(time for time, size in enumerate(sizes) if size > 30 * early)]


def _axis(label: str, values: Sequence[float]) -> Axis:
    low, high = min(0.0, *values), max(0.0, *values)
    return Axis(label, low * (1 + _MARGIN), (high + _MARGIN * (high - low)) or 1.0)
