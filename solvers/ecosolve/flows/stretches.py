"""The phase line as data: the intervals on which a single variable rises or falls."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from ecosolve.algebra import real_roots, sign
from ecosolve.algebra.roots import ascending, breaks
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.states import steady_states
from ecosolve.models import Flow


@dataclass(frozen=True)
class Stretch:
    """An open interval on which the rate has one sign; None where it is undefined."""

    low: sp.Expr
    high: sp.Expr
    direction: int | None


def only_rule(flow: Flow) -> tuple[sp.Symbol, sp.Expr]:
    if len(flow.variables) != 1:
        raise SolverError("this needs a model with one variable")
    return flow.variables[0], flow.rules[0]


def rest_points(flow: Flow) -> tuple[sp.Expr, ...]:
    """The steady states on the whole line, ascending."""
    x, _ = only_rule(flow)
    found = steady_states(flow, non_negative=False).value
    if any(state.free for state in found):
        raise SolverError(f"the steady states fill a whole range of {x}")
    return tuple(state.point[0] for state in found)


@lru_cache(maxsize=2048)
def stretches(flow: Flow, states: tuple[sp.Expr, ...] | None = None) -> tuple[Stretch, ...]:
    """The whole line, cut at zero, at each steady state and where the rule breaks down.

    If `states` are given, they stand in for the true ones.
    """
    x, rule = only_rule(flow)
    cuts = [sp.S.Zero, *(rest_points(flow) if states is None else states)]
    for edge in breaks(rule):
        cuts += real_roots(edge, x, flow.positive).values if edge.has(x) else ()
    # A wave has more states just past those that were found; a given state may be a little out.
    beyond = sp.Rational(101, 100) if states is None else sp.Integer(2)
    found = []
    for low, high in pairwise([-sp.oo, *ascending(cuts, flow.positive), sp.oo]):
        inside = _inside(low, high, beyond)
        rate = value_at(rule, {x: inside}, flow.positive)
        direction = None if rate is None else sign(rate, flow.positive)
        if sign(inside - low, flow.positive) != 1 or (rate is not None and direction is None):
            raise SolverError("the phase line depends on the parameters; give them values")
        found.append(Stretch(low, high, direction))
    return tuple(found)


def _inside(low: sp.Expr, high: sp.Expr, beyond: sp.Expr) -> sp.Expr:
    if low is -sp.oo:
        return high * beyond if high != 0 else sp.S.NegativeOne
    if high is sp.oo:
        return low * beyond if low != 0 else sp.S.One
    return (low + high) / 2
