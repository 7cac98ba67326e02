"""Small rewritings that the steps of calculus share. Every parameter is taken to be positive."""

from collections.abc import Callable

import sympy as sp

from ecosolve.algebra import sign
from ecosolve.budget import OverBudget, within
from ecosolve.errors import SolverError

KINKS = (sp.Abs, sp.Min, sp.Max)
_GENERAL_SECONDS = 4.0
_HIGHEST_ROOT = 6


def sign_of(expr: sp.Expr) -> int | None:
    """The sign where it is the same for all positive values of the symbols."""
    if expr.is_infinite:
        return {sp.oo: 1, -sp.oo: -1}.get(expr)
    return sign(expr, frozenset(expr.free_symbols))


def is_finite(value: sp.Expr) -> bool:
    return not value.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I, sp.AccumBounds)


def denominators(expr: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """The functions of `x` that are raised to a negative power."""
    found = {p.base for p in expr.atoms(sp.Pow) if p.base.has(x) and p.exp.is_negative}
    return sorted(found, key=sp.default_sort_key)


def has_high_roots(expr: sp.Expr) -> bool:
    """Whether a power such as x^2.39 appears. Exact forms are then slow and unreadable."""
    return any(p.exp.is_Rational and p.exp.q > _HIGHEST_ROOT for p in expr.atoms(sp.Pow))


def multiplied_out(expr: sp.Expr) -> sp.Expr:
    """A sum of terms with one exponential each. Denominators and exponents are left alone."""
    if expr.is_Add:
        return sp.Add(*map(multiplied_out, expr.args))
    if expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp > 0:
        factors = [multiplied_out(expr.base)] * int(expr.exp)
    elif expr.is_Mul:
        factors = [multiplied_out(factor) for factor in expr.args]
    else:
        return expr
    terms = [sp.S.One]
    for factor in factors:
        product = sp.Add(*(term * part for term in terms for part in sp.Add.make_args(factor)))
        terms = list(sp.Add.make_args(product))
    return sp.Add(*map(one_exponential, terms))


def one_exponential(term: sp.Expr) -> sp.Expr:
    """A product with its exponentials joined."""
    powers = [factor for factor in sp.Mul.make_args(term) if isinstance(factor, sp.exp)]
    if len(powers) < 2:
        return term
    rest = [factor for factor in term.args if not isinstance(factor, sp.exp)]
    return sp.Mul(*rest) * sp.exp(sp.Add(*(multiplied_out(power.exp) for power in powers)))


def coefficients(expr: sp.Expr, x: sp.Symbol) -> dict[sp.Expr, sp.Expr]:
    """Each function of `x` in the multiplied-out sum, with its coefficient."""
    found: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(multiplied_out(expr)):
        constant, shape = term.as_independent(x, as_Add=False)
        found[shape] = found.get(shape, sp.S.Zero) + constant
    return {shape: constant for shape, constant in found.items() if constant != 0}


def by_general_method(task: str, method: Callable[..., sp.Basic], *given: sp.Basic) -> sp.Basic:
    """One of SymPy's general methods, under a budget, for what the quick rules do not cover."""
    names = sorted({name for item in given for name in item.free_symbols}, key=str)
    positive = {name: sp.Dummy(name.name, positive=True) for name in names}
    try:
        result = within(
            _GENERAL_SECONDS, lambda: method(*(item.xreplace(positive) for item in given))
        )
    except (OverBudget, NotImplementedError, ValueError, TypeError, sp.PoleError) as error:
        raise SolverError(f"No closed form was found for {task}.") from error
    if result.has(sp.Integral, sp.Limit, sp.ConditionSet):
        raise SolverError(f"No closed form was found for {task}.")
    return result.xreplace({dummy: name for name, dummy in positive.items()})
