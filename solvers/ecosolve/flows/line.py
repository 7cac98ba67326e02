"""The stability of a steady state in one variable."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.roots import ascending
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.linearisation import jacobian
from ecosolve.flows.phrases import equals, signed
from ecosolve.flows.reasoning import Assumptions, attempt
from ecosolve.flows.results import DEPENDS, Classification, Stability
from ecosolve.flows.stretches import only_rule, stretches
from ecosolve.models import Flow
from ecosolve.notation import listed, tex
from ecosolve.working import Step, Worked

_TYPES = {"stable": "sink", "unstable": "source", "semi-stable": "semi-stable"}
_SIDES = {1: "positive", -1: "negative"}
_HIGHEST_DERIVATIVE = 6
_LONGEST_ARGUMENT = 24


def stability_from_sides(below: int | None, above: int | None) -> Stability:
    """From the direction of motion on each side of a state; None is a side that does not exist."""
    towards = {side == inward for side, inward in ((below, 1), (above, -1)) if side}
    if len(towards) == 1:
        return "stable" if towards.pop() else "unstable"
    return "semi-stable" if towards else "undecided"


def slope(flow: Flow, state: sp.Expr) -> Worked[sp.Expr]:
    """The derivative of the rule at a value. Raises `SolverError` where there is none."""
    value = _value(flow, _formula(flow), sp.S.One * state)
    if value is None:
        raise SolverError(f"the rate has no derivative at {flow.variables[0]} = {state}")

    def explain() -> Iterator[Step]:
        there = equals(flow.variables[0], sp.S.One * state)
        yield f"{derivative_text(flow)} At ${there}$, ${equals(_slope_tex(state), value)}$."

    return Worked(value, explain)


def slopes(flow: Flow, states: Iterable[sp.Expr]) -> Worked[tuple[sp.Expr, ...]]:
    """The derivative of the rule at each of several values."""
    found = {state: slope(flow, state).value for state in states}

    def explain() -> Iterator[Step]:
        values = listed([f"${equals(_slope_tex(state), found[state])}$" for state in found])
        yield f"Differentiate: $$f'({tex(flow.variables[0])}) = {tex(_formula(flow))}.$$"
        yield f"So {values}."

    return Worked(tuple(found.values()), explain)


def _formula(flow: Flow) -> sp.Expr:
    only_rule(flow)
    return jacobian(flow).value[0, 0]


def _value(flow: Flow, formula: sp.Expr, state: sp.Expr) -> sp.Expr | None:
    raw = value_at(formula, {flow.variables[0]: state}, flow.positive)
    return raw if raw is None else attempt(lambda: tidy(raw, flow.positive), raw)


def derivative_text(flow: Flow) -> str:
    x = flow.variables[0]
    return (
        f"Write $f({tex(x)})$ for the right-hand side. Then"
        f" $$f'({tex(x)}) = {tex(_formula(flow))}.$$"
    )


def _slope_tex(state: sp.Expr) -> str:
    """A long value is named once, just before, and not repeated inside the brackets."""
    text = tex(state)
    return rf"f'\left({text}\right)" if len(text) <= _LONGEST_ARGUMENT else "f'"


def stability(
    flow: Flow, state: sp.Expr, *, given: Boolean = sp.true, derive: bool = True
) -> Worked[Classification]:
    """By the sign of f' there or, failing that, by the sign of f on each side.

    Unset `derive` if the working has already shown the derivative.
    """
    found = _verdict(flow, sp.S.One * state, Assumptions(flow.positive, given), _formula(flow))
    return Worked(found.value, lambda: [*([derivative_text(flow)] * derive), *found.steps])


def _verdict(
    flow: Flow, state: sp.Expr, known: Assumptions, formula: sp.Expr
) -> Worked[Classification]:
    value = _value(flow, formula, state)
    if value is None or (side := known.sign(value)) == 0:
        return _by_sides(flow, state, known, flat=value is not None)
    return _by_slope(flow, state, known, value, side)


def _definite(verdict: Stability) -> Classification:
    return Classification.definite(_TYPES.get(verdict, "non-hyperbolic"), verdict)


def _by_slope(
    flow: Flow, state: sp.Expr, known: Assumptions, value: sp.Expr, side: int | None
) -> Worked[Classification]:
    if side is None:
        result = Classification(DEPENDS, "undecided", known.all_positive([-value]))
    else:
        result = _definite("stable" if side == -1 else "unstable")

    def explain() -> Iterator[Step]:
        name = f"${equals(flow.variables[0], state)}$"
        lead = f"At {name}, ${signed(_slope_tex(state), value, side)}$"
        if side is None:
            condition = tex(result.stable_when)
            yield f"{lead}. The state is **stable** if this is negative: ${condition}$."
        else:
            where = "" if known.given is sp.true else " wherever the state exists"
            change = "die away" if side == -1 else "grow"
            yield f"{lead}{where}, so small disturbances {change}: it is **{result.stability}**."

    return Worked(result, explain)


def sides(flow: Flow, state: sp.Expr, known: Assumptions) -> tuple[int | None, int | None]:
    """The sign of the rate just below and just above a state."""
    x, rule = only_rule(flow)
    try:
        pairs = list(pairwise(stretches(flow)))
    except SolverError:
        pairs = []
    for below, above in pairs:
        if sign(below.high - state, flow.positive) == 0:
            return below.direction, above.direction
    for order in range(1, _HIGHEST_DERIVATIVE):
        value = value_at(rule.diff(x, order), {x: state}, flow.positive)
        if value is None or (side := known.sign(value)) is None:
            break
        if side:
            return side * (-1) ** order, side
    unknown: tuple[int | None, int | None] = (None, None)
    return attempt(lambda: (_leaning(flow, state, -1), _leaning(flow, state, 1)), unknown)


def _leaning(flow: Flow, state: sp.Expr, side: int) -> int | None:
    """The sign of the rate on one side of a state where its graph is vertical."""
    gap = sp.Dummy(real=True)
    rate = value_at(flow.rules[0], {flow.variables[0]: state + side * gap}, flow.positive | {gap})
    if rate is None:
        return None
    signed_names = {name: sp.Dummy(positive=True) for name in (gap, *flow.positive)}
    try:
        steepness = sp.limit((rate / gap).xreplace(signed_names), signed_names[gap], 0)
    except (NotImplementedError, TypeError, ValueError):
        return None
    return {sp.oo: 1, -sp.oo: -1}.get(steepness)


def _by_sides(flow: Flow, state: sp.Expr, known: Assumptions, flat: bool) -> Worked[Classification]:
    below, above = sides(flow, state, known)
    verdict = stability_from_sides(below, above)

    def explain() -> Iterator[Step]:
        trouble = f"${_slope_tex(state)} = 0$" if flat else "$f'$ does not exist"
        lead = (
            f"At ${equals(flow.variables[0], state)}$, {trouble}, so linearisation cannot decide."
        )
        places = ((below, "below"), (above, "above"))
        signs = " and ".join(f"{_SIDES[side]} just {place}" for side, place in places if side)
        if verdict == "semi-stable":
            near, far = ("below", "above") if below == 1 else ("above", "below")
            motion = f"approach it from {near} but move away {far} it"
        else:
            motion = "move towards it" if verdict == "stable" else "move away from it"
        reason = f"But $f$ is {signs} the state, so solutions {motion}: it is **{verdict}**."
        yield f"{lead} {reason}" if signs else lead

    return Worked(_definite(verdict), explain)


def stable_among(
    flow: Flow, states: Iterable[sp.Expr], derivative: sp.Expr | None = None
) -> Worked[tuple[sp.Expr, ...]]:
    """Those of `states` that are stable.

    The states and any `derivative` are taken on trust, so the verdicts follow from them.
    """
    known = Assumptions(flow.positive)
    formula = _formula(flow) if derivative is None else sp.S.One * derivative
    verdicts = {
        state: _verdict(flow, state, known, formula)
        for state in ascending((sp.S.One * state for state in states), flow.positive)
    }
    if any(verdict.value.type == DEPENDS for verdict in verdicts.values()):
        raise SolverError("which states are stable depends on the parameters; give them values")
    stable = tuple(state for state, found in verdicts.items() if found.value.stability == "stable")

    def explain() -> Iterator[Step]:
        if derivative is None:
            yield derivative_text(flow)
        yield "A steady state is stable where $f'$ is negative, and unstable where it is positive."
        yield from (step for verdict in verdicts.values() for step in verdict.steps)

    return Worked(stable, explain)
