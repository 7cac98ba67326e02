"""Solutions drawn against time."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle, islice, pairwise

from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Dash, Figure
from ecosolve.flows.integration import Field, Start, Stepper, Vector, as_vector, field_of
from ecosolve.flows.line_figures import line_axis, shown_states
from ecosolve.flows.states import steady_states
from ecosolve.flows.window import Window
from ecosolve.models import Flow
from ecosolve.notation import listed, tex

Path = list[tuple[float, Vector]]
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted", "dash-dot")
_TOLERANCE = 1e-4
_POINTS = 70
_MOST_STEPS = 2500
# A solution has settled once this near a state, as a share of the window, and still closing.
_SETTLED = 0.005
_MOST_TURNS = 10


def time_series(
    flow: Flow, starts: Sequence[Start] | None = None, duration: float | None = None
) -> Figure:
    """The solutions from some starts, for long enough to settle or to show several cycles.

    By default there is a start on each side of every state, or in several variables just one.
    """
    field, count = field_of(flow), len(flow.variables)
    points = [as_vector(flow, start) for start in starts or typical_starts(flow)]
    non_negative = min(map(min, points)) >= 0
    found = steady_states(flow, non_negative=non_negative, partial=True).value
    states = [at for state in found if (at := state.floats)]
    window = Window.around([*states, *points], count, non_negative, 0.1)
    stepper = Stepper(field, [width / 1000 for width in window.widths], _TOLERANCE)
    end = float(duration or max(_duration(stepper, at, states, window) for at in points) or 1)
    paths = [
        list(islice(stepper.follow(at, end, lambda _: end / _POINTS), 4 * _MOST_STEPS))
        for at in points
    ]
    draw = _one_variable if count == 1 else _several_variables
    return draw(flow, paths, window, Axis("$t$", 0, end))


def typical_starts(flow: Flow, non_negative: bool = True) -> list[Vector]:
    """In one variable, a start between each pair of states; in several, one near the last state."""
    field = field_of(flow)
    if len(flow.variables) == 1:
        states = shown_states(flow, non_negative)
        axis = line_axis(flow, states, non_negative)
        edges = sorted({axis.low, *map(float, states), axis.high})
        starts = list(_between(field, edges))
    else:
        found = steady_states(flow, non_negative=non_negative, partial=True).value
        points = [at for state in found if (at := state.floats)]
        size = max((abs(x) for point in points for x in point), default=0) or 1
        last = points[-1] if points else [0.0] * len(flow.variables)
        starts = [
            [x * share or size * share / 10 for x, share in zip(last, cycle((0.6, 0.8, 0.5)))]
        ]
    usable = [start for start in starts if all(map(math.isfinite, field(start)))]
    if not usable:
        raise SolverError("no starting value was found at which the equations are defined")
    return usable


def _between(field: Field, edges: Sequence[float]) -> Iterator[Vector]:
    """A start in each gap, near the end that solutions leave, so that the whole course shows."""
    for low, high in pairwise(edges):
        rising = field([(low + high) / 2])[0] > 0
        yield [low + (high - low) * (0.1 if rising else 0.9)]


def _duration(stepper: Stepper, start: Vector, states: Sequence[Vector], window: Window) -> float:
    """The time to settle, to run away, or to turn back several times."""
    gaps = [window.distance(start, state) for state in states]
    reach = 1.3 if len(start) == 1 else 30
    before, changes, turns = start, [0.0] * len(start), [0] * len(start)
    time, travelled, since = 0.0, 0.0, math.inf
    for time, point in islice(stepper.follow(start), 1, _MOST_STEPS):
        latest = [window.distance(point, state) for state in states]
        near = any(new < min(old, _SETTLED) for new, old in zip(latest, gaps, strict=True))
        # An orbit may only be passing a saddle, so it must stay for a while.
        since = min(since, time) if near else math.inf
        moves = [after - x for x, after in zip(before, point, strict=True)]
        turns = [n + (a * b < 0) for n, a, b in zip(turns, changes, moves, strict=True)]
        stride = window.distance(before, point)
        travelled += stride
        resting = stride < 1e-6 * travelled
        gone = max(abs(share - 0.5) for share in window.shares(point)) > reach
        if time > 1.25 * since or resting or gone or max(turns) >= _MOST_TURNS:
            break
        before, changes, gaps = point, moves, latest
    return min(time, 1.25 * since)


def _one_variable(flow: Flow, paths: Sequence[Path], window: Window, times: Axis) -> Figure:
    name, low, high = tex(flow.variables[0]), window.lows[0], window.highs[0]
    states = shown_states(flow, non_negative=low == 0)
    levels = [
        Curve([0, times.high], [float(state)] * 2, "dashed", "thin", "steady state")
        for state in states
    ]
    curves = [Curve([t for t, _ in path], [at[0] for _, at in path]) for path in paths]
    if not any(states) or max(curve.y[-1] for curve in curves) > high:
        high += high - low
    caption = f"${name}$ against time" + (", from several starts." if paths[1:] else ".")
    return Figure(times, Axis(f"${name}$", low, high), [*levels, *curves], caption)


def _several_variables(flow: Flow, paths: Sequence[Path], window: Window, times: Axis) -> Figure:
    columns = list(zip(*(point for path in paths for _, point in path), strict=True))
    peaks = [max(map(abs, column)) for column in columns]
    curves: list[Curve] = []
    for index, (name, dash) in enumerate(zip(flow.variables, cycle(_DASHES))):
        # A variable too small to see beside the others is magnified by a power of ten.
        ratio = max(peaks) / peaks[index] if peaks[index] else 1
        power = int(math.log10(ratio)) if ratio > 20 else 0
        legend = rf"${tex(name)} \times 10^{{{power}}}$" if power else f"${tex(name)}$"
        for path in paths:
            values = [point[index] * 10.0**power for _, point in path]
            curves.append(Curve([time for time, _ in path], values, dash, legend=legend))
    low = min(min(curve.y) for curve in curves)
    high = max(max(curve.y) for curve in curves)
    spare = 0.08 * (high - min(low, 0)) or 1
    names = [f"${tex(name)}$" for name in flow.variables]
    axis = Axis(", ".join(names), low - spare if low < -spare / 100 else 0, high + spare)
    return Figure(times, axis, curves, f"{listed(names)} against time.")
