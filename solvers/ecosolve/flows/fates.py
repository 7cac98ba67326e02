"""Where each starting value ends up, in one variable."""

from collections.abc import Iterable

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.phrases import signed
from ecosolve.flows.stretches import Stretch, only_rule, rest_points, stretches
from ecosolve.models import Flow
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Worked

_MOVES = {1: "rises", -1: "falls"}


def fate(
    flow: Flow,
    start: sp.Expr,
    *,
    states: Iterable[sp.Expr] | None = None,
    non_negative: bool = True,
) -> Worked[sp.Expr]:
    """The limit of the solution from `start`, which may be infinite.

    Any `states` are taken on trust as the steady states. By default a population that falls to
    zero is extinct, and stays there.
    """
    x, rule = only_rule(flow)
    start = sp.S.One * start
    if non_negative and sign(start, flow.positive) == -1:
        raise SolverError("a population cannot start below zero")
    rests, line = _phase_line(flow, states, non_negative)
    if _among(start, rests, flow):
        text = f"${tex(x)} = {tex(start)}$ is a steady state, so the solution stays there."
        return Worked(start, lambda: [text])
    rate = value_at(rule, {x: start}, flow.positive)
    direction = None if rate is None else sign(rate, flow.positive)
    if not direction:
        raise SolverError(f"the direction of motion at {x} = {start} is not known")
    stops = [-sp.oo, *(piece.high for piece in line)][::direction]
    ahead = [sign(direction * (stop - start), flow.positive) for stop in stops]
    if None in ahead:
        raise SolverError("the outcome depends on the parameters; give them values")
    extinct = non_negative and start == 0 and direction == -1
    end = start if extinct else stops[ahead.index(1)]
    return Worked(end, lambda: [_fate_text(flow, start, rate, direction, end, end in rests)])


def _phase_line(
    flow: Flow, states: Iterable[sp.Expr] | None, non_negative: bool
) -> tuple[tuple[sp.Expr, ...], list[Stretch]]:
    """The steady states and the stretches, joined across zero where solutions pass through it."""
    given = None if states is None else tuple(sp.S.One * state for state in states)
    rests, line = rest_points(flow) if given is None else given, list(stretches(flow, given))
    at = next(index for index, piece in enumerate(line) if piece.high == 0)
    below, above = line[at : at + 2]
    defined = value_at(flow.rules[0], {flow.variables[0]: sp.S.Zero}, flow.positive) is not None
    if defined and not non_negative and 0 not in rests and below.direction == above.direction:
        line[at : at + 2] = [Stretch(below.low, above.high, above.direction)]
    return rests, line


def _among(value: sp.Expr, states: Iterable[sp.Expr], flow: Flow) -> bool:
    return any(sign(state - value, flow.positive) == 0 for state in states)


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
    flow: Flow,
    state: sp.Expr,
    start: sp.Symbol | None = None,
    *,
    states: Iterable[sp.Expr] | None = None,
    non_negative: bool = True,
) -> Worked[Boolean]:
    """The starting values that lead to a steady state, as a condition on the symbol `start`.

    Any `states` are taken on trust as the steady states.
    """
    name, state = start or only_rule(flow)[0], sp.S.One * state
    rests, line = _phase_line(flow, states, non_negative)
    if not _among(state, rests, flow):
        raise SolverError(f"{state} is not a steady state")
    at = next(index for index, piece in enumerate(line) if _among(piece.high, [state], flow))
    below, above = line[at : at + 2]
    from_below = below.direction == 1 and not (non_negative and state == 0)
    low = sp.Gt(name, below.low) if from_below else sp.Ge(name, state)
    if from_below and below.low == 0 and 0 not in rests and _leaves_zero(flow):
        low = sp.Ge(name, 0)
    high = sp.Lt(name, above.high) if above.direction == -1 else sp.Le(name, state)
    condition = sp.And(low, high) if from_below or above.direction == -1 else sp.Eq(name, state)
    return Worked(
        condition,
        lambda: [
            f"Solutions move towards ${tex(state)}$ wherever the arrows on the phase line point at"
            " it, and cannot cross another steady state. So it is reached from the starting values"
            f" $${tex(condition)}.$$"
        ],
    )


def _leaves_zero(flow: Flow) -> bool:
    rate = value_at(flow.rules[0], {flow.variables[0]: sp.S.Zero}, flow.positive)
    return rate is not None and sign(rate, flow.positive) == 1
