"""The steady states of a flow."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import numeric, sign
from ecosolve.algebra.factors import exactly
from ecosolve.algebra.roots import ascending
from ecosolve.algebra.signs import domain, value_at
from ecosolve.budget import OverBudget, within
from ecosolve.errors import SolverError
from ecosolve.flows.checks import is_singular, provisos, rates_vanish, satisfies
from ecosolve.flows.elimination import Case, Elimination, Stuck, cases
from ecosolve.flows.newton import REACH, search_points
from ecosolve.flows.reasoning import Assumptions, attempt
from ecosolve.flows.results import Point, State, SteadyStates
from ecosolve.flows.states_working import explain_states
from ecosolve.models import Flow
from ecosolve.working import Worked

_SECONDS_A_CASE = 3.0
_SECONDS_A_SEARCH = 10.0
_MOST_CASES = 256


def steady_states(
    flow: Flow, *, non_negative: bool = True, partial: bool = False
) -> Worked[SteadyStates]:
    """Every steady state, or by default those that can be populations.

    Raises `SolverError` if some have no formula in the parameters, unless `partial` is set.
    """
    solved, found = _solve(flow, non_negative)
    if found.unsolved and not partial:
        names = ", ".join(map(str, flow.parameters))
        advice = f"give values for {names}" if names else "try a simpler model"
        raise SolverError(f"not all the steady states could be found; {advice}")
    return Worked(found, lambda: explain_states(flow, solved, found, non_negative))


@lru_cache(maxsize=2048)
def _solve(flow: Flow, non_negative: bool) -> tuple[Sequence[Case], SteadyStates]:
    flow = replace(flow, rules=tuple(map(exactly, flow.rules)))
    solved = _solved_cases(flow)
    origin = (sp.S.Zero,) * len(flow.variables)
    points = dict.fromkeys(point for case in solved for point in case.points)
    if is_singular(flow, origin):
        points[origin] = None
    states = [state for point in points if (state := _state(flow, point, non_negative))]
    regions = [case.region for case in solved if case.region]
    region = (max(r[0] for r in regions), min(r[1] for r in regions)) if regions else None
    if region and non_negative:
        region = (0.0, region[1])
    unsolved = tuple(case.equations for case in solved if not case.solved)
    return solved, SteadyStates(_ordered(_distinct(states, flow), flow), region, unsolved)


@lru_cache(maxsize=2048)
def _solved_cases(flow: Flow) -> Sequence[Case]:
    whole = [Case(flow.rules)]
    found = attempt(lambda: cases(flow.rules, flow.variables), whole, _SECONDS_A_CASE)
    return [solved_case(case, flow) for case in (found if len(found) <= _MOST_CASES else whole)]


def solved_case(case: Case, flow: Flow) -> Case:
    if _eliminated(case, flow):
        return case
    # Where some population is absent the equations are simpler, and may yet be solved exactly.
    edges = [Case((name, *case.equations)) for name in flow.variables]
    points = [point for edge in edges if _eliminated(edge, flow) for point in edge.points]
    if sp.Tuple(*case.equations).free_symbols - set(flow.variables):
        return Case(case.equations, points=points, solved=False)
    found = attempt(lambda: search_points(case.equations, flow.variables), None, _SECONDS_A_SEARCH)
    points = list(dict.fromkeys([*points, *(found or ())]))
    return Case(case.equations, [], points, (-REACH, REACH), found is not None)


def _eliminated(case: Case, flow: Flow) -> bool:
    try:
        within(_SECONDS_A_CASE, Elimination(case, flow.variables, flow.positive).run)
    except (Stuck, OverBudget):
        return False
    return True


def _state(flow: Flow, point: Point, non_negative: bool) -> State | None:
    free = tuple(name for name in flow.variables if sp.Tuple(*point).has(name))
    exists_when = _existence(flow, point, free, non_negative)
    if exists_when is sp.false:
        return None
    singular = attempt(lambda: is_singular(flow, point), False)
    if not (rates_vanish(flow, point) if singular else satisfies(flow, point)):
        return None
    return State(point, exists_when, singular, free)


def _existence(
    flow: Flow, point: Point, free: tuple[sp.Symbol, ...], non_negative: bool
) -> Boolean:
    needs = attempt(lambda: provisos(flow, point), [])
    if non_negative:
        needs += [value for value in point if value != 0]
        return Assumptions(flow.positive | set(free)).all_positive(needs, strictly=not free)
    needs += [need.lhs for value in point for need in domain(value)]
    return Assumptions(flow.positive).all_positive(needs, strictly=False)


def _distinct(states: Sequence[State], flow: Flow) -> list[State]:
    """Without repeats, and without states that lie on a line of states."""
    kept: list[State] = []
    for state in sorted(states, key=lambda state: (-len(state.free), not state.exact)):
        if not any(_contains(other, state.point, flow) for other in kept):
            kept.append(state)
    return kept


def _contains(state: State, point: Point, flow: Flow) -> bool:
    values = {n: v for n, v in zip(flow.variables, point, strict=True) if n in state.free}
    mine = [value_at(value, values) if values else value for value in state.point]
    return None not in mine and all(map(_equal, mine, point))


def _equal(first: sp.Expr, second: sp.Expr) -> bool:
    if first.is_number and second.is_number:
        return bool(abs(sp.N(first - second)) <= 1e-20 * abs(sp.N(first)))
    names = sorted(sp.Tuple(first, second).free_symbols, key=str)
    a, b = numeric([first, second], names)(*(0.7 + 0.13 * index for index in range(len(names))))
    if abs(a - b) > 1e-6 * (abs(a) + abs(b)):
        return False
    return attempt(lambda: sign(first - second) == 0, False)


def _ordered(states: Iterable[State], flow: Flow) -> tuple[State, ...]:
    """Along the line in one variable; otherwise the origin, then the boundary, then the inside."""
    if len(flow.variables) == 1:
        by_value = {state.point[0]: state for state in states}
        return tuple(by_value[value] for value in ascending(by_value, flow.positive))

    def place(state: State) -> tuple[int, list[bool], tuple[float, ...]]:
        absent = [value == 0 for value in state.point]
        return -sum(absent), absent, state.floats or ()

    return tuple(sorted(states, key=place))
