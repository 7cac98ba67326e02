"""Phase portraits of flows in two variables."""

import math
from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra.numerics import vector_field
from ecosolve.algebra.search import domain_edges
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Dash, Figure, Item, Marker, Shape, Weight
from ecosolve.flows.contours import zero_curve
from ecosolve.flows.integration import Start, Vector, as_vector, field_of
from ecosolve.flows.linearisation import is_linear
from ecosolve.flows.nullclines import nullclines
from ecosolve.flows.orbits import Tracer
from ecosolve.flows.results import Classification, State
from ecosolve.flows.states import steady_states
from ecosolve.flows.verdicts import classify_state
from ecosolve.flows.window import Window
from ecosolve.models import Flow, symbols
from ecosolve.notation import tex

_POINTS = 80
_DASHES: tuple[Dash, Dash] = ("dashed", "dotted")


def phase_portrait(
    flow: Flow | sp.MatrixBase,
    starts: Sequence[Start] | None = None,
    *,
    non_negative: bool | None = None,
    bare: bool = False,
) -> Figure:
    """Nullclines, steady states, separatrices and some orbits, which `starts` may choose.

    A matrix M stands for X' = MX. Linear systems are shown about the origin and others in the
    positive quadrant, unless `non_negative` says otherwise. A `bare` portrait has orbits alone,
    so that it gives no answer away.
    """
    flow = flow if isinstance(flow, Flow) else _linear_flow(flow)
    if len(flow.variables) != 2:
        raise SolverError("a phase portrait needs a model with two variables")
    field, linear = field_of(flow), is_linear(flow)
    non_negative = not linear if non_negative is None else non_negative
    states = steady_states(flow, non_negative=non_negative, partial=True).value
    found = {at: classify_state(flow, state).value for state in states if (at := state.floats)}
    chosen = [as_vector(flow, start) for start in starts or ()]
    window = _window(flow, found, chosen, non_negative)
    tracer = Tracer(field, window, list(found))
    items: list[Item] = [] if bare or linear else list(_nullclines(flow, window))
    items += [curve for state in states if state.free for curve in _family(flow, state, window)]
    items += _special_orbits(tracer, found, linear, bare)
    orbits = map(tracer.orbit, chosen) if chosen else tracer.spread(both_ways=linear)
    items += [_curve(orbit, weight="thin", arrows=2) for orbit in orbits]
    items += [_marker(point, verdict, bare) for point, verdict in found.items()]
    x, y = (
        Axis(f"${tex(name)}$", low, high, () if bare else None)
        for name, low, high in zip(flow.variables, window.lows, window.highs, strict=True)
    )
    caption = "" if bare else "The phase plane. Arrows show the direction of motion."
    return Figure(x, y, items, caption, square=True)


def _linear_flow(matrix: sp.MatrixBase) -> Flow:
    if matrix.shape != (2, 2):
        raise SolverError("a phase portrait needs a matrix with two rows and two columns")
    names = symbols("x y")
    return Flow.of(dict(zip(names, matrix * sp.Matrix(names), strict=True)))


def _window(
    flow: Flow,
    found: dict[tuple[float, ...], Classification],
    starts: Sequence[Vector],
    non_negative: bool,
) -> Window:
    """Room for the states, the starts, the nullclines' intercepts, and cycles round a state."""
    points: list[Vector] = [*found, *starts]
    points += [[1.8 * x for x in point] for point in found if found[point].type == "centre"]
    inner = Window.around(points, 2, non_negative)
    if non_negative:
        for point in _intercepts(flow):
            unscaled = not all(any(at[i] for at in points) for i in (0, 1) if point[i])
            if unscaled or max(inner.shares(point)) < 2:
                points.append(point)
    for point, verdict in found.items():
        repels = verdict.type in ("unstable spiral", "unstable node") and not is_linear(flow)
        if repels and (all(point) or not non_negative):
            rooms = _rooms(points, non_negative)
            orbits = (_escape(flow, point, list(found), room) for room in rooms)
            points += next(filter(None, orbits), [])
    return Window.around(points, 2, non_negative, 0.2 if non_negative else 0.35)


def _rooms(points: Sequence[Vector], non_negative: bool) -> Iterator[Window]:
    """Where to look for a cycle. The origin alone suggests no size, so several are tried."""
    yield Window.around(points, 2, non_negative, 3)
    if not any(map(any, points)):
        for size in (5.0, 25.0, 125.0):
            yield Window((0.0 if non_negative else -size,) * 2, (size, size))


def _escape(flow: Flow, state: Vector, states: Sequence[Vector], room: Window) -> list[Vector]:
    """An orbit leaving the state, if it stays in the room, as it does when there is a cycle."""
    start = (state[0] + 0.05 * room.widths[0], state[1])
    orbit = Tracer(field_of(flow), room, states).orbit(start)
    return orbit if all(map(room.holds, orbit)) else []


def _intercepts(flow: Flow) -> Iterator[Vector]:
    for branch in (branch for some in nullclines(flow).value for branch in some):
        if branch.lhs in flow.variables:
            (value,) = vector_field([branch.rhs], flow.variables)((0.0, 0.0))
            if 0 < value < math.inf:
                yield [value * (name == branch.lhs) for name in flow.variables]


def _nullclines(flow: Flow, window: Window) -> Iterator[Curve]:
    for name, branches, dash in zip(flow.variables, nullclines(flow).value, _DASHES, strict=True):
        for branch in branches:
            points = _branch_points(flow, branch, window)
            yield _curve(points, dash=dash, legend=f"$d{tex(name)}/dt = 0$")


def _branch_points(flow: Flow, branch: sp.Eq, window: Window) -> list[Vector]:
    if branch.lhs not in flow.variables:
        function = vector_field([branch.lhs], flow.variables)
        return zero_curve(lambda point: function(point)[0], window)
    place = [branch.rhs if name == branch.lhs else name for name in flow.variables]
    return _traced(flow, place, window)


def _traced(flow: Flow, place: Sequence[sp.Expr], window: Window) -> list[Vector]:
    """A curve whose coordinates are formulas in one of the variables, broken at its poles."""
    field = vector_field(place, flow.variables)

    def locate(share: float) -> Vector:
        return field(window.at(share, share))

    shares = [step / _POINTS or 1e-9 for step in range(_POINTS + 1)]
    shares += domain_edges(lambda share: sum(locate(share)), shares[:], halvings=10)
    points: list[Vector] = []
    for point in map(locate, sorted(shares)):
        if points and not window.holds(point) and not window.holds(points[-1]):
            points.append((math.nan, math.nan))
        points.append(point)
    return points


def _family(flow: Flow, state: State, window: Window) -> Iterator[Curve]:
    if len(state.free) == 1:
        yield _curve(_traced(flow, state.point, window), weight="bold", legend="steady states")


def _special_orbits(
    tracer: Tracer, found: dict[tuple[float, ...], Classification], linear: bool, bare: bool
) -> Iterator[Curve]:
    """Separatrices, a linear node's eigenvectors, and an orbit that shows each centre or cycle."""
    for point, verdict in found.items():
        if verdict.type == "saddle" or (linear and verdict.type.endswith("node")):
            for value, orbit in tracer.straight_out(point):
                if verdict.type == "saddle" and value < 0 and not bare:
                    yield _curve(orbit, weight="bold", legend="separatrix", arrows=1)
                else:
                    yield _curve(orbit, weight="thin", arrows=1)
        elif verdict.type == "centre" or (verdict.type == "unstable spiral" and not linear):
            for share in (0.1, 0.22, 0.34) if linear else (0.1,):
                start = (point[0] + share * tracer.window.widths[0], point[1])
                yield _curve(tracer.orbit(start), weight="thin", arrows=2)


def _marker(point: Vector, verdict: Classification, bare: bool) -> Marker:
    if bare:
        return Marker(point[0], point[1], "cross")
    shapes: dict[str, Shape] = {"stable": "filled", "undecided": "cross"}
    shape = shapes.get(verdict.stability, "open")
    legend = verdict.type if verdict.stability == "undecided" else verdict.stability
    return Marker(point[0], point[1], shape, legend=legend)


def _curve(
    points: Sequence[Vector],
    dash: Dash = "solid",
    weight: Weight = "normal",
    legend: str = "",
    arrows: int = 0,
) -> Curve:
    return Curve([x for x, _ in points], [y for _, y in points], dash, weight, legend, arrows)
