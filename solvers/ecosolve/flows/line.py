"""Flows in one variable: stability, and where each starting value ends up."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import real_roots, sign, tidy
from ecosolve.algebra.roots import ascending, breaks
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.linearisation import derivative
from ecosolve.flows.phrases import equals, signed
from ecosolve.flows.reasoning import Assumptions, attempt
from ecosolve.flows.results import DEPENDS, Classification, Stability
from ecosolve.flows.states import steady_states
from ecosolve.models import Flow
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Worked

_TYPES = {"stable": "sink", "unstable": "source", "semi-stable": "semi-stable"}
_MOVES = {1: "rises", -1: "falls"}
_SIDES = {1: "positive", -1: "negative"}
_HIGHEST_DERIVATIVE = 6


@dataclass(frozen=True)
class Stretch:
    """An open interval on which the rate has one sign; None where it is undefined."""

    low: sp.Expr
    high: sp.Expr
    direction: int | None


def _only(flow: Flow) -> tuple[sp.Symbol, sp.Expr]:
    if len(flow.variables) != 1:
        raise SolverError("this needs a model with one variable")
    return flow.variables[0], flow.rules[0]


@lru_cache(maxsize=2048)
def stretches(flow: Flow) -> tuple[Stretch, ...]:
    """The whole line, cut at zero, at each steady state and where the rule breaks down."""
    x, rule = _only(flow)
    cuts = [state.point[0] for state in steady_states(flow, non_negative=False).value]
    if any(cut.has(x) for cut in cuts):
        raise SolverError(f"every value of {x} is a steady state")
    for edge in breaks(rule):
        cuts += real_roots(edge, x, flow.positive).values if edge.has(x) else ()
    found = []
    for low, high in pairwise([-sp.oo, *ascending([*cuts, sp.S.Zero], flow.positive), sp.oo]):
        inside = _inside(low, high)
        rate = value_at(rule, {x: inside}, flow.positive)
        direction = None if rate is None else sign(rate, flow.positive)
        if sign(inside - low, flow.positive) != 1 or (rate is not None and direction is None):
            raise SolverError("the phase line depends on the parameters; give them values")
        found.append(Stretch(low, high, direction))
    return tuple(found)


def _inside(low: sp.Expr, high: sp.Expr) -> sp.Expr:
    if low is -sp.oo:
        return high * sp.Rational(101, 100) if high != 0 else sp.S.NegativeOne
    if high is sp.oo:
        return low * sp.Rational(101, 100) if low != 0 else sp.S.One
    return (low + high) / 2


def stability_from_sides(below: int | None, above: int | None) -> Stability:
    """From the direction of motion on each side of a state; None is a side that does not exist."""
    towards = {side == inward for side, inward in ((below, 1), (above, -1)) if side}
    if len(towards) == 1:
        return "stable" if towards.pop() else "unstable"
    return "semi-stable" if towards else "undecided"


def slope(flow: Flow, state: sp.Expr) -> Worked[sp.Expr]:
    """The derivative of the rule at a value. Raises `SolverError` where there is none."""
    x, rule = _only(flow)
    formula = derivative(rule, x)
    raw = value_at(formula, {x: sp.S.One * state}, flow.positive)
    if raw is None:
        raise SolverError(f"the rate has no derivative at {x} = {state}")
    value = attempt(lambda: tidy(raw, flow.positive), raw)
    return Worked(
        value, lambda: [f"{derivative_text(flow)} So ${equals(_slope_tex(state), value)}$."]
    )


def derivative_text(flow: Flow) -> str:
    x, rule = _only(flow)
    return (
        f"Write $f({tex(x)})$ for the right-hand side. Then"
        f" $$f'({tex(x)}) = {tex(derivative(rule, x))}.$$"
    )


def _slope_tex(state: sp.Expr) -> str:
    return rf"f'\left({tex(state)}\right)"


def stability(
    flow: Flow, state: sp.Expr, *, given: Boolean = sp.true, derive: bool = True
) -> Worked[Classification]:
    """By the sign of f' there or, failing that, by the sign of f on each side.

    Unset `derive` if the working has already shown the derivative.
    """
    state, known = sp.S.One * state, Assumptions(flow.positive, given)
    try:
        value = slope(flow, state).value
    except SolverError:
        value = None
    if value is None or (side := known.sign(value)) == 0:
        found = _by_sides(flow, state, known, flat=value is not None)
    else:
        found = _by_slope(flow, state, known, value, side)
    return Worked(found.value, lambda: [*([derivative_text(flow)] * derive), *found.steps])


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
            yield f"{lead}. The state is **stable** if this is negative: ${tex(result.stable_when)}$."
        else:
            where = "" if known.given is sp.true else " wherever the state exists"
            change = "die away" if side == -1 else "grow"
            yield f"{lead}{where}, so small disturbances {change}: it is **{result.stability}**."

    return Worked(result, explain)


def sides(flow: Flow, state: sp.Expr, known: Assumptions) -> tuple[int | None, int | None]:
    """The sign of the rate just below and just above a state."""
    x, rule = _only(flow)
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
    return None, None


def _by_sides(flow: Flow, state: sp.Expr, known: Assumptions, flat: bool) -> Worked[Classification]:
    below, above = sides(flow, state, known)
    verdict = stability_from_sides(below, above)

    def explain() -> Iterator[Step]:
        trouble = f"${_slope_tex(state)} = 0$" if flat else "$f'$ does not exist"
        lead = f"At ${equals(flow.variables[0], state)}$, {trouble}, so linearisation cannot decide."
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


def fate(flow: Flow, start: sp.Expr, *, non_negative: bool = True) -> Worked[sp.Expr]:
    """The limit of the solution from `start`, which may be infinite.

    By default a population that falls to zero is extinct, and stays there.
    """
    x, rule = _only(flow)
    start, name = sp.S.One * start, tex(x)
    if non_negative and sign(start, flow.positive) == -1:
        raise SolverError("a population cannot start below zero")
    states = [state.point[0] for state in steady_states(flow, non_negative=False).value]
    if any(sign(state - start, flow.positive) == 0 for state in states):
        return Worked(start, lambda: [f"${name} = {tex(start)}$ is a steady state: it stays there."])
    rate = value_at(rule, {x: start}, flow.positive)
    direction = None if rate is None else sign(rate, flow.positive)
    if not direction:
        raise SolverError(f"the direction of motion at {x} = {start} is not known")
    stops = [s.high for s in stretches(flow) if s.high != 0 or non_negative or _stops_at_zero(flow)]
    ahead = [(stop, sign(direction * (stop - start), flow.positive)) for stop in [-sp.oo, *stops]]
    if any(side is None for _, side in ahead):
        raise SolverError("the outcome depends on the parameters; give them values")
    reached = [stop for stop, side in ahead[::direction] if side == 1]
    end = start if non_negative and start == 0 and direction == -1 else reached[0]
    return Worked(end, lambda: [_fate_text(flow, start, rate, direction, end, end in states)])


def _stops_at_zero(flow: Flow) -> bool:
    return value_at(flow.rules[0], {flow.variables[0]: sp.S.Zero}, flow.positive) in (None, 0)


def _fate_text(
    flow: Flow, start: sp.Expr, rate: sp.Expr, direction: int, end: sp.Expr, steady: bool
) -> str:
    name = tex(flow.variables[0])
    lead = (
        f"At ${name} = {tex(start)}$ the rate is"
        f" ${signed(flow.left_tex(), tidy(rate, flow.positive), direction)}$,"
        f" so ${name}$ {_MOVES[direction]}."
    )
    if steady:
        return (
            f"{lead} It cannot cross a steady state, so it tends to the next one"
            rf" {'above' if direction == 1 else 'below'}: ${name} \to {with_decimal(end)}$."
        )
    if end.is_infinite:
        return f"{lead} No steady state lies in its way, so it {_MOVES[direction]} without limit."
    outcome = "the population dies out" if end == 0 else "the model breaks down"
    return f"{lead} No steady state lies in its way, so it reaches ${tex(end)}$, where {outcome}."


def basin(
    flow: Flow, state: sp.Expr, start: sp.Symbol | None = None, *, non_negative: bool = True
) -> Worked[Boolean]:
    """The starting values that lead to a steady state, as a condition on the symbol `start`."""
    name, state = start or _only(flow)[0], sp.S.One * state
    line = stretches(flow)
    places = [i for i, piece in enumerate(line) if sign(piece.high - state, flow.positive) == 0]
    states = [found.point[0] for found in steady_states(flow, non_negative=False).value]
    if not places or line[places[0]].high not in states:
        raise SolverError(f"{state} is not a steady state")
    below, above = line[places[0]], line[places[0] + 1]
    low = sp.Gt(name, below.low) if below.direction == 1 else sp.Ge(name, state)
    high = sp.Lt(name, above.high) if above.direction == -1 else sp.Le(name, state)
    if not _stops_at_zero(flow):
        # Zero is then no barrier, and the basin runs on through it.
        if below.direction == 1 and below.low == 0:
            low = sp.Ge(name, 0) if non_negative else sp.Gt(name, line[places[0] - 1].low)
        if above.direction == -1 and above.high == 0:
            high = sp.Lt(name, line[places[0] + 2].high)
    low = sp.Ge(name, 0) if non_negative and state == 0 else low
    alone = low == sp.Ge(name, state) and high == sp.Le(name, state)
    condition = sp.Eq(name, state) if alone else sp.And(low, high)
    return Worked(
        condition,
        lambda: [
            f"Solutions move towards ${tex(state)}$ wherever the arrows on the phase line point at"
            " it, and cannot cross another steady state. So it is reached from the starting values"
            f" $${tex(condition)}.$$"
        ],
    )
