"""Small rewritings that the steps of calculus share. Every parameter is taken to be positive."""

from collections.abc import Callable, Iterator

import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.factors import size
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


def neat(expr: sp.Expr) -> sp.Expr:
    """The shortest of the forms that are quick to find."""
    names = expr.free_symbols
    plain = tidy(expr, names)
    if not names or plain.is_rational_function():
        return plain
    plain = tidy(plain.replace(_is_surd, _without_square_number), names)
    forms = [plain, *_through_surd(plain)]
    if plain.has(sp.log):
        forms.append(tidy(sp.expand_log(plain, force=_has_positive_logs(plain)), names))
    if plain.has(sp.LambertW):
        forms.insert(0, tidy(plain.replace(sp.exp, _without_lambert), names))
    return min(forms, key=size)


def _is_surd(expr: sp.Expr) -> bool:
    return bool(expr.is_Pow and abs(expr.exp) == sp.S.Half and expr.base.is_Add)


def _without_square_number(surd: sp.Pow) -> sp.Expr:
    """sqrt(4 c + 4) as 2 sqrt(c + 1)."""
    number, rest = surd.base.primitive()
    return number**surd.exp * rest**surd.exp if sp.sqrt(number).is_Rational else surd


def _through_surd(expr: sp.Expr) -> Iterator[sp.Expr]:
    """Forms found by writing a parameter in terms of a square root, so that factors cancel."""
    radicands = {power.base for power in expr.atoms(sp.Pow) if _is_surd(power)}
    if len(radicands) != 1:
        return
    radicand, root = radicands.pop(), sp.Dummy(positive=True)
    for name in sorted(radicand.free_symbols, key=str):
        if (slope := radicand.diff(name)).is_number:
            changed = expr.xreplace({name: (root**2 - radicand + slope * name) / slope})
            yield tidy(changed, changed.free_symbols).xreplace({root: sp.sqrt(radicand)})


def _has_positive_logs(expr: sp.Expr) -> bool:
    inner = (part for log in expr.atoms(sp.log) for part in sp.Mul.make_args(log.args[0]))
    return all(sign_of(part) == 1 and not part.has(sp.Add) for part in inner)


def _without_lambert(power: sp.Expr) -> sp.Expr:
    """The exponential of a sum, with exp(W(z)) written as z/W(z)."""
    terms = [term for term in sp.Add.make_args(power) if isinstance(term, sp.LambertW)]
    return sp.exp(power - sp.Add(*terms)) * sp.Mul(*(term.args[0] / term for term in terms))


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
