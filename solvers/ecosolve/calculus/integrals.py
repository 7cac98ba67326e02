"""Definite integrals, with their working."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra.roots import known_roots
from ecosolve.calculus.antiderivatives import antiderivative, real_near
from ecosolve.calculus.forms import denominators, is_finite, multiplied_out, neat, sign_of
from ecosolve.calculus.limits import limit_value
from ecosolve.errors import SolverError
from ecosolve.notation import bracketed, tex, with_decimal
from ecosolve.working import Step, Worked


def integral(
    expr: sp.Expr, x: sp.Symbol, low: sp.Expr = sp.S.Zero, high: sp.Expr = sp.oo, name: str = ""
) -> Worked[sp.Expr]:
    """The integral from `low` to `high`, which may be infinite.

    `high` may be `x` itself, for a running total such as the exponent of a survival function.
    """
    low, high = sp.S.One * low, sp.S.One * high
    _require_no_pole(expr, x, low, high)
    found, method = antiderivative(expr, x)
    found = real_near(found, x, low)
    value = _between(found, x, low, high)

    def explain() -> Iterator[Step]:
        # The variable of integration must differ from the limit.
        dummy = spare_symbol("suvw", expr, x) if high.has(x) else x
        shown, inside = expr.xreplace({x: dummy}), found.xreplace({x: dummy})
        limits = f"_{{{tex(low)}}}^{{{tex(high)}}}"
        line = rf"{name + ' = ' if name else ''}\int{limits} {bracketed(shown)} \, d{tex(dummy)}"
        if not found.has(sp.erf):
            line += rf" = \left[{tex(inside)}\right]{limits}"
        yield f"Integrate{' ' + method if method else ''}: $${line} = {with_decimal(value)}.$$"
        if found.has(sp.erf):
            yield r"This uses $\int_0^\infty e^{-a x^2} \, dx = \frac{1}{2} \sqrt{\pi/a}$."

    return Worked(value, explain)


def spare_symbol(letters: str, *used: sp.Basic) -> sp.Symbol:
    """The first of these letters that none of the expressions uses."""
    taken = {symbol.name for expr in used for symbol in expr.free_symbols}
    names = [*letters, *(f"{letters[0]}_{index}" for index in range(1, len(taken) + 2))]
    return sp.Symbol(next(name for name in names if name not in taken), real=True)


def _between(found: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    inwards = -1 if sign_of(high - low) == -1 else 1
    top = found.xreplace({x: high}) if high.has(x) else limit_value(found, x, high, -inwards)
    value = top - limit_value(found, x, low, inwards)
    if value in (sp.oo, -sp.oo):
        return value
    if not is_finite(value):
        raise SolverError("The integral does not converge.")
    value = multiplied_out(value)
    return value if high.has(x) else neat(value)


def _require_no_pole(expr: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> None:
    if high.has(x):
        return
    if sign_of(high - low) == -1:
        low, high = high, low
    for base in denominators(expr.replace(sp.tan, lambda u: 1 / sp.cos(u)), x):
        for pole in known_roots(base, x, frozenset(base.free_symbols) - {x}).values:
            if sign_of(pole - low) == sign_of(high - pole if high.is_finite else high) == 1:
                raise SolverError(f"The integrand is infinite at {x} = {pole}, inside the range.")
