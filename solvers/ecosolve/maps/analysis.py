"""Everything that can be said about one map."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra.roots import ascending
from ecosolve.budget import OverBudget, within
from ecosolve.errors import SolverError
from ecosolve.flows import SteadyStates
from ecosolve.maps import figures, systems
from ecosolve.maps.attractors import fate
from ecosolve.maps.equilibria import Crossings, crossings, existence, fixed_points
from ecosolve.maps.iteration import Start, as_floats
from ecosolve.maps.multipliers import stability
from ecosolve.maps.periodic import cycles
from ecosolve.maps.results import Cycle, Fate, FixedPoint
from ecosolve.maps.rule import brief, derivative
from ecosolve.maps.slopes import vanishes_at_zero
from ecosolve.maps.two_cycles import Involution, two_cycles
from ecosolve.models import Map
from ecosolve.notation import decimal_style, listed, tex
from ecosolve.working import Step, Table, Worked

_SECONDS = 5
_SECONDS_FOR_CYCLES = 10


@dataclass(frozen=True)
class Analysis:
    """`fate` is that of one orbit, if the map has numbers. `notes` say what may be missing."""

    model: Map
    fixed_points: tuple[FixedPoint, ...]
    cycles: tuple[Cycle, ...]
    fate: Fate | None
    notes: tuple[str, ...]
    _working: dict[str, Sequence[Worked[Any]]] = field(repr=False, compare=False)

    @cached_property
    def sections(self) -> tuple[tuple[str, tuple[Step, ...]], ...]:
        """The working and figures, under titles."""
        with decimal_style(not self.model.parameters):
            return tuple(
                (title, tuple(step for part in parts for step in part.steps))
                for title, parts in self._working.items()
                if parts
            )


def analyse(model: Map, negative: bool = False, start: Start | None = None) -> Analysis:
    """Fixed points, cycles and the fate of `start`. Negative states are left out by default."""
    notes: list[str] = []
    single = len(model.variables) == 1
    located, judged = (_along_line if single else _in_space)(model, negative, notes)
    points = tuple(point.value for point in judged)
    periodic = _cycles(model, negative, notes)
    orbit = None if model.parameters else _orbit(model, points, start, negative)
    slope = derivative(model) if single else systems.jacobian(model)
    working: dict[str, Sequence[Worked[Any]]] = {
        "Fixed points": [located],
        "Stability": [slope, *judged, Worked(None, lambda: [_summary(points)])] if points else [],
        "Cycles": [periodic],
        "An orbit": [orbit] if orbit else [],
    }
    ending = orbit.value if orbit else None
    return Analysis(model, points, periodic.value, ending, tuple(notes), working)


_Found = tuple[Worked[Any], list[Worked[FixedPoint]]]


def _along_line(model: Map, negative: bool, notes: list[str]) -> _Found:
    if sp.expand_mul(model.rules[0]) == (x := model.variables[0]):
        line = FixedPoint(x, (sp.S.One,), "undecided", "line of fixed points")
        text = "A disturbance neither grows nor decays, so none attracts its neighbours."
        return Worked((x,), lambda: [f"Every ${tex(x)}$ is fixed."]), [Worked(line, lambda: [text])]
    try:
        located = within(2 * _SECONDS, lambda: fixed_points(model, negative, partial=True))
    except OverBudget:
        raise SolverError(f"the fixed points could not be found{_advice(model)}") from None
    notes += _gaps(model, crossings(model))
    points = located.value
    if 0 not in points and vanishes_at_zero(model):
        points, solved = tuple(ascending((*points, sp.S.Zero), model.positive)), located
        limit = "The rule is undefined at zero but tends to zero, so count that as a fixed point."
        located = Worked(points, lambda: [*solved.steps, limit])
    return located, [
        _judged(partial(stability, model, p, negative), p, existence(model, p, negative))
        for p in located.value
    ]


def _in_space(model: Map, negative: bool, notes: list[str]) -> _Found:
    located = systems.fixed_states(model, negative)
    notes += _gaps(model, located.value)
    return located, [
        _judged(partial(systems.linear_stability, model, s), sp.Tuple(*s.point), s.exists_when)
        for s in located.value
    ]


def _gaps(model: Map, found: Crossings | SteadyStates) -> Iterator[str]:
    if found.region:
        yield "The fixed points come from a numerical search, which cannot rule out others."
    if found.unsolved:
        yield f"There may be further fixed points, which have no formula{_advice(model)}."


def _advice(model: Map) -> str:
    names = listed([str(name) for name in model.parameters])
    return f"; give values for {names}" if names else ""


def _judged(
    judge: Callable[[], Worked[FixedPoint]], point: sp.Expr | sp.Tuple, exists: Boolean
) -> Worked[FixedPoint]:
    try:
        return within(_SECONDS, judge)
    except SolverError:
        text = f"The stability of ${brief(point)}$ is **undecided**: the algebra is too hard."
        return Worked(FixedPoint(point, (), "undecided", "undecided", exists), lambda: [text])


def _cycles(model: Map, negative: bool, notes: list[str]) -> Worked[tuple[Cycle, ...]]:
    try:
        if not model.parameters:
            return within(_SECONDS_FOR_CYCLES, lambda: cycles(model, negative=negative))
        found = within(_SECONDS / 2, lambda: two_cycles(model, negative))
    except SolverError as error:
        plain = model.parameters and not isinstance(error, Involution)
        text = f"Cycles are not listed{_advice(model) if plain else f': {error}'}."
        notes.append(text)
        return Worked((), lambda: [text])
    notes.append(f"Cycles of period above 2 are not listed{_advice(model)}.")
    return found


def _summary(points: Sequence[FixedPoint]) -> Table:
    def row(point: FixedPoint) -> list[str]:
        exists = "always" if point.exists_when == sp.true else f"${tex(point.exists_when)}$"
        verdict: str = point.stability
        if verdict == "undecided" and point.stable_when not in (None, sp.false):
            verdict = f"stable when ${tex(point.stable_when)}$"
        elif point.kind != verdict:
            verdict = point.kind if verdict in point.kind else f"{verdict}: {point.kind}"
        return [f"${brief(point.value)}$", *[exists] * conditional, verdict]

    conditional = any(point.exists_when != sp.true for point in points)
    return Table(["fixed point", *["exists"] * conditional, "stability"], list(map(row, points)))


def _orbit(
    model: Map, points: Sequence[FixedPoint], start: Start | None, negative: bool
) -> Worked[Fate]:
    isolated = [point for point in points if not point.value.free_symbols]
    begin = _typical_start(model, isolated) if start is None else start
    found = fate(model, begin, negative)

    def explain() -> Iterator[Step]:
        yield from found.steps
        if len(model.variables) == 1:
            yield figures.cobweb(model, begin, steps=24)
        else:
            yield figures.orbit_in_plane(model, begin, isolated)
        yield figures.time_series(model, begin, steps=40)

    return Worked(found.value, explain)


def _typical_start(model: Map, points: Sequence[FixedPoint]) -> tuple[float, ...]:
    """Round numbers a little short of the last fixed point, yet above any threshold."""
    places = [as_floats(point.value) for point in points] or [(0.0,) * len(model.variables)]
    if len(model.variables) == 1 and len(places) > 1:
        (below,), (last,) = places[-2:]
        return (float(f"{below + 0.31 * (last - below):.{2 if below == 0 else 3}g}"),)
    return tuple(float(f"{0.83 * value or 0.3:.2g}") for value in places[-1])
