"""The cycles of a map with numbers for parameters: the short ones, and those that attract."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import sympy as sp

from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.maps.attractors import fate
from ecosolve.maps.borderline import from_sides
from ecosolve.maps.equilibria import fixed_points
from ecosolve.maps.iteration import State, as_floats, as_value, orbit
from ecosolve.maps.laps import Laps
from ecosolve.maps.newton import cycle_near, is_near, turn_multipliers
from ecosolve.maps.results import Cycle, Stability
from ecosolve.maps.rule import brief, on_floats, require_numbers
from ecosolve.maps.systems import fixed_states
from ecosolve.maps.two_cycles import Involution, two_cycles
from ecosolve.models import Map
from ecosolve.notation import rounded
from ecosolve.working import Step, Table, Worked

LONGEST = 6
_LONGEST_IN_SYSTEMS = 4
_SECONDS = 2
# Cycles of one variable are sought out to this many times the greatest fixed point.
_REACH = 1e4
_BORDER = 1e-7
_MOST_ROWS = 12
_MOST_POINTS = 5


@dataclass(frozen=True)
class _Search:
    orbits: list[list[State]]
    longest: int


def cycles(model: Map, longest: int = LONGEST, negative: bool = False) -> Worked[tuple[Cycle, ...]]:
    """Cycles of period 2 to `longest`, and longer ones that attract. Shortest first.

    Two-cycles of rational maps are exact; the rest come from a numerical search.
    """
    require_numbers(model, "a search for cycles")
    single = len(model.variables) == 1
    exact = _exact_two_cycles(model, negative) if single else None
    search = (_along_line if single else _in_space)(model, longest, negative)
    found = list(exact.value) if exact else []
    for states in search.orbits:
        if not (exact and len(states) == 2) and not any(_same(states, old) for old in found):
            found.append(_measured(model, states))
    found.sort(key=lambda cycle: (cycle.period, as_floats(cycle.points[0])))

    def explain() -> Iterator[Step]:
        yield from exact.steps if exact else ()
        yield from _explain_search(found, search.longest, bool(exact))

    return Worked(tuple(found), explain)


def _exact_two_cycles(model: Map, negative: bool) -> Worked[tuple[Cycle, ...]] | None:
    try:
        return within(_SECONDS, lambda: two_cycles(model, negative))
    except Involution:
        raise
    except SolverError:
        return None


def _along_line(model: Map, longest: int, negative: bool) -> _Search:
    fixed = [float(point) for point in fixed_points(model, negative).value]
    reach = _REACH * (max(map(abs, fixed), default=0) or 1)
    laps = Laps(*on_floats(model), -reach if negative else 0.0, reach)
    orbits, searched = laps.cycles(longest, fixed)
    # An attracting cycle of a humped map nearly always draws in one of the turning points.
    starts = [(x,) for x in (*laps.turns[:4], *(0.99 * x for x in fixed[-3:] if x))]
    attracting = _attracting(model, starts, negative)
    short: list[list[State]] = [[(x,) for x in points] for points in orbits]
    return _Search([*short, *attracting], searched)


def _in_space(model: Map, longest: int, negative: bool) -> _Search:
    points = [tuple(map(float, point)) for point in fixed_states(model, negative).value.points]
    scale = tuple(
        max((abs(point[i]) for point in points), default=0) or 1.0
        for i in range(len(model.variables))
    )
    starts = [
        tuple(share * size for share, size in zip(shares, scale, strict=True))
        for shares in product((0.0, 0.37, 1.13), repeat=len(scale))
    ][1:27]
    orbits = list(_attracting(model, [start for start in starts if all(start)][:4], negative))
    longest = min(longest, _LONGEST_IN_SYSTEMS)
    for start in starts:
        for state, period in product(orbit(model, start, 24)[::12], range(2, longest + 1)):
            states = cycle_near(model, state, period, scale)
            if states and len(states) > 1 and (negative or min(map(min, states)) >= 0):
                orbits.append(states)
    return _Search([states for states in orbits if _is_isolated(model, states)], longest)


def _is_isolated(model: Map, states: Sequence[State]) -> bool:
    """A multiplier of 1 marks one of a family of cycles, or a fixed point blurred by rounding."""
    return all(abs(value - 1) > _BORDER for value in turn_multipliers(model, states))


def _attracting(model: Map, starts: Sequence[State], negative: bool) -> Iterator[list[State]]:
    for start in starts:
        if (found := fate(model, start, negative).value).outcome == "cycle":
            yield [as_floats(point) for point in found.points]


def _same(states: Sequence[State], cycle: Cycle) -> bool:
    scale = tuple(max(map(abs, values)) for values in zip(*states, strict=True))
    return len(states) == cycle.period and all(
        any(is_near(state, as_floats(point), scale, 1e-6) for point in cycle.points)
        for state in states
    )


def _measured(model: Map, states: list[State]) -> Cycle:
    first = states.index(min(states))
    points = tuple(map(as_value, states[first:] + states[:first]))
    value = turn_multipliers(model, states)[0]
    verdict: Stability = "stable" if abs(value) < 1 else "unstable"
    if math.isclose(abs(value), 1, abs_tol=_BORDER):
        verdict = _by_nudging(model, states) if len(states[0]) == 1 else "undecided"
    return Cycle(points, sp.Float(value.real) + sp.I * (value.imag or 0), verdict)


def _by_nudging(model: Map, states: Sequence[State]) -> Stability:
    """Follow a small step to each side for two turns, which undoes any change of side."""
    (x,) = max(states)

    def is_drawn_in(nudge: float) -> bool | None:
        ratio = (orbit(model, x + nudge, 2 * len(states))[-1][0] - x) / nudge
        return None if math.isclose(ratio, 1, abs_tol=1e-9) else ratio < 1

    return from_sides((is_drawn_in(-1e-5 * abs(x)), is_drawn_in(1e-5 * abs(x))))


def _explain_search(found: Sequence[Cycle], longest: int, follows: bool) -> Iterator[Step]:
    lead = (
        f"A numerical search covered periods up to {longest}, and followed several orbits in case "
        "a longer cycle attracts them."
    )
    if not any(cycle.period > 2 or not follows for cycle in found):
        yield f"{lead} It found no {'other ' if found else ''}cycle."
        return
    yield f"{lead} A cycle is stable when the multiplier of a whole turn has modulus below 1."
    shown = [c for i, c in enumerate(found) if i < _MOST_ROWS or c.stability != "unstable"]
    yield Table(["period", "points", "multiplier", "stability"], list(map(_row, shown)))
    if len(found) > len(shown):
        yield f"Unstable cycles left out of the table: {len(found) - len(shown)}."


def _row(cycle: Cycle) -> list[str]:
    most = 2 if isinstance(cycle.points[0], sp.Tuple) else _MOST_POINTS
    points = [f"${brief(as_value(as_floats(point)))}$" for point in cycle.points[:most]]
    text = ", ".join(points + ["…"] * (cycle.period > most))
    return [str(cycle.period), text, f"${rounded(cycle.multiplier)}$", cycle.stability]
