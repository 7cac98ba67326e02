"""The greatest or least value of a function, with the reason that it is so."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from ecosolve.calculus.derivatives import neat_derivative, value_at
from ecosolve.calculus.equations import solving_steps, stated
from ecosolve.calculus.forms import is_finite, sign_of
from ecosolve.calculus.limits import limit_value
from ecosolve.calculus.peaks import NoMaximum, Summit, summit
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Table, Worked


@dataclass(frozen=True)
class Extremum:
    """Where a function is greatest or least, and its value there."""

    at: sp.Expr
    value: sp.Expr


def maximise(
    expr: sp.Expr,
    x: sp.Symbol,
    low: sp.Expr = sp.S.Zero,
    high: sp.Expr = sp.oo,
    name: str = "f",
    *,
    show_value: bool = True,
) -> Worked[Extremum]:
    """The greatest value between `low` and `high`, ends included. Raises `NoMaximum` if none.

    Without `show_value` the working stops once it has found the place.
    """
    return _extremum(expr, x, sp.S.One * low, sp.S.One * high, name, 1, show_value)


def minimise(
    expr: sp.Expr,
    x: sp.Symbol,
    low: sp.Expr = sp.S.Zero,
    high: sp.Expr = sp.oo,
    name: str = "f",
    *,
    show_value: bool = True,
) -> Worked[Extremum]:
    """The least value between `low` and `high`, ends included."""
    return _extremum(expr, x, sp.S.One * low, sp.S.One * high, name, -1, show_value)


def _extremum(
    expr: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, name: str, side: int, show_value: bool
) -> Worked[Extremum]:
    top = summit(side * expr, x, low, high)
    at_end = top.at in (low, high)
    if at_end:
        value = limit_value(expr, x, top.at, 1 if top.at == low else -1)
    else:
        value = value_at(expr, x, top.at)
    if not is_finite(value):
        raise NoMaximum(f"The function is unbounded near {x} = {top.at}.")
    kind, most = ("maximum", "greatest") if side == 1 else ("minimum", "least")

    def explain() -> Iterator[Step]:
        if at_end or top.at in top.stationary:
            slope = neat_derivative(expr, x)
            yield (
                f"At a {kind} inside the range the derivative is zero: "
                f"$${name}'({tex(x)}) = {tex(slope)} = 0.$$"
            )
            yield from solving_steps((side * expr).diff(x), x, top.stationary)
        # Of three stationary points two may be peaks, and only their heights can part them.
        if len(top.stationary) > (1 if show_value else 2) and not expr.free_symbols - {x}:
            rows = [(at, value_at(expr, x, at)) for at in top.stationary]
            header = (f"${tex(x)}$", f"${name}({tex(x)})$")
            yield Table(header, [[f"${with_decimal(cell)}$" for cell in row] for row in rows])
        reason = _reason(expr, x, top, name, side, at_end)
        yield f"{reason} The {most} value is $${stated(name, value)}.$$" if show_value else reason

    return Worked(Extremum(top.at, value), explain)


def _reason(expr: sp.Expr, x: sp.Symbol, top: Summit, name: str, side: int, at_end: bool) -> str:
    kind, where = "maximum" if side == 1 else "minimum", f"${stated(x, top.at)}$"
    if at_end:
        return f"So the {kind} is at the end of the range, {where}."
    if top.at not in top.stationary:
        return f"A numerical search puts the {kind} at {where}."
    proviso = "" if top.sure else ", for parameter values that put it inside the range"
    bend = value_at(expr.diff(x, 2), x, top.at)
    place = f"At {where}," if len(top.stationary) > 1 else "There"
    if sign_of(bend) == -side and sp.count_ops(bend) < 12:
        # Only the sign matters, so an exact form that is not a plain fraction is left out.
        bend = bend.evalf() if bend.is_number and not bend.is_Rational else bend
        test = f"{stated(name + chr(39) * 2, bend)} {'<' if side == 1 else '>'} 0"
        return f"{place} ${test}$, so this is a {kind}{proviso}."
    change = "positive to negative" if side == 1 else "negative to positive"
    return f"{place} ${name}'$ changes from {change}, so this is a {kind}{proviso}."
