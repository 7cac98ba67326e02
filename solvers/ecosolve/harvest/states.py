"""Steady states under a harvest, and whether they attract."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.calculus.derivatives import value_at
from ecosolve.calculus.equations import solve_for, stated
from ecosolve.calculus.forms import sign_of
from ecosolve.errors import SolverError
from ecosolve.harvest.law import stock_symbol, surplus
from ecosolve.models import Map, Model
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Table, Worked


def linearisation(model: Model, catch: sp.Expr, state: sp.Expr) -> sp.Expr:
    """The eigenvalue of a flow, or the multiplier of a map, with the catch taken away."""
    stock = stock_symbol(model)
    return value_at((model.rules[0] - catch).diff(stock), stock, state)


def stability(model: Model, catch: sp.Expr, state: sp.Expr) -> str:
    """One of stable, unstable, semi-stable and undecided."""
    stock = stock_symbol(model)
    slope = linearisation(model, catch, state)
    growth = sign_of(slope - 1 if isinstance(model, Map) else slope)
    overshoot = sign_of(-1 - slope) if isinstance(model, Map) else -1
    if 1 in (growth, overshoot):
        return "unstable"
    if growth == overshoot == -1:
        return "stable"
    if growth == 0 and sign_of(value_at((surplus(model) - catch).diff(stock, 2), stock, state)):
        return "semi-stable"
    return "undecided"


def stability_steps(model: Model, catch: sp.Expr, states: Sequence[sp.Expr]) -> Iterator[Step]:
    """A table of the states with the test of each, where the parameters let it be made."""
    # With a parameter under a root, the slopes would fill the page and decide nothing.
    if any(state.free_symbols and not state.is_rational_function() for state in states):
        return
    verdicts = [stability(model, catch, state) for state in states]
    if all(verdict == "undecided" for verdict in verdicts):
        return
    name = tex(stock_symbol(model))
    rule = "lies between $-1$ and $1$" if isinstance(model, Map) else "is negative"
    yield f"A state is stable if the slope of the right-hand side, harvest included, {rule} there."
    rows = [
        (f"${with_decimal(state)}$", f"${with_decimal(linearisation(model, catch, state))}$", word)
        for state, word in zip(states, verdicts, strict=True)
    ]
    yield Table((f"${name}^*$", "slope", "stability"), rows)


def meeting_point(state: sp.Expr, pressure: sp.Symbol) -> Worked[sp.Expr]:
    """The effort or quota at which a quadratic's root, given as a formula, meets the other root."""
    surds = (power for power in state.atoms(sp.Pow) if abs(power.exp) == sp.S.Half)
    radicands = sorted({surd.base for surd in surds if surd.has(pressure)}, key=sp.default_sort_key)
    if not radicands:
        raise SolverError(f"The state has no square root that depends on {pressure}.")
    radicand = sp.Mul(*radicands)
    value = solve_for(radicand, pressure).value
    words = (
        "The two states differ only in the sign of the square root, so they meet when "
        f"$${tex(radicand)} = 0.$$ The positive solution is ${stated(pressure, value)}$. Beyond it "
        "the square root is not real, and both states are gone."
    )
    return Worked(value, lambda: [words])
