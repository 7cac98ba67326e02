"""Derivatives, with their working."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.algebra.factors import DIGITS
from ecosolve.calculus.differentiation import differentiation_steps
from ecosolve.calculus.forms import has_high_roots, is_finite, neat
from ecosolve.errors import SolverError
from ecosolve.notation import tex, with_decimal
from ecosolve.working import Step, Worked


def derivative(
    expr: sp.Expr, x: sp.Symbol, name: str = "f", at: sp.Expr | None = None
) -> Worked[sp.Expr]:
    """The derivative of the function called `name` (in LaTeX), or its value at a point."""
    slope = neat_derivative(expr, x)
    value = slope if at is None else value_at(slope, x, sp.S.One * at)

    def explain() -> Iterator[Step]:
        yield from differentiation_steps(expr, x, name, slope)
        if at is not None:
            yield rf"So ${name}'\left({tex(at)}\right) = {with_decimal(value)}$."

    return Worked(value, explain)


def neat_derivative(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """The derivative in whichever of its usual forms is shortest."""
    slope = expr.diff(x)
    if expr.is_polynomial(x):
        return min(sp.expand(slope), sp.factor_terms(sp.expand(slope)), key=sp.count_ops)
    forms = [neat(slope), slope]
    if expr.is_Add:
        forms.append(sp.Add(*(neat_derivative(term, x) for term in expr.args)))
    return min(forms, key=sp.count_ops)


def value_at(expr: sp.Expr, x: sp.Symbol, point: sp.Expr) -> sp.Expr:
    """The tidied value at a point, or an error where it is undefined."""
    value = expr.xreplace({x: point})
    if not is_finite(value):
        raise SolverError(f"The formula is not defined at {x} = {point}.")
    if value.is_number and has_high_roots(value):
        return value.evalf(DIGITS)
    return neat(value)
