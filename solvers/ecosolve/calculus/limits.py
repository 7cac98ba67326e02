"""Limits, found from the fastest-growing term of each sum."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from ecosolve.algebra.signs import value_at
from ecosolve.calculus.forms import (
    KINKS,
    by_general_method,
    coefficients,
    is_finite,
    multiplied_out,
    neat,
    sign_of,
)
from ecosolve.errors import SolverError
from ecosolve.notation import listed, tex, with_decimal
from ecosolve.working import Step, Worked

_DEPENDS = "The limit depends on the parameters. Give them values."


def limit(expr: sp.Expr, x: sp.Symbol, to: sp.Expr = sp.oo, name: str = "") -> Worked[sp.Expr]:
    """The limit, which may be infinite. A finite point is approached from above."""
    value = limit_value(expr, x, sp.S.One * to)

    def explain() -> Iterator[Step]:
        if to == sp.oo:
            yield _what_dominates(expr, x)
        left = f"{name} = {tex(expr)}" if name else tex(expr)
        yield rf"$${left} \to {with_decimal(value)} \quad \text{{as }} {tex(x)} \to {tex(to)}.$$"

    return Worked(value, explain)


@lru_cache(maxsize=1024)
def limit_value(expr: sp.Expr, x: sp.Symbol, to: sp.Expr, side: int = 1) -> sp.Expr:
    """The limit as `x` tends to `to` from above (`side` 1) or below (-1)."""
    if to.is_infinite:
        far = expr.xreplace({x: x if to == sp.oo else -x})
    else:
        far = expr.xreplace({x: to + side / x})
        if (direct := _by_substitution(expr, x, to)) is not None:
            return direct
    try:
        value = _leading(far, x).limit(x)
    except _Unsettled:
        value = _general_limit(far, x)
    if value.has(sp.AccumBounds, sp.nan, sp.zoo, sp.I):
        raise SolverError(f"There is no limit as {x} tends to {to}.")
    if value.has(sp.oo, -sp.oo) and value not in (sp.oo, -sp.oo):
        raise SolverError(_DEPENDS)
    return neat(value) if is_finite(value) else value


def _general_limit(expr: sp.Expr, x: sp.Symbol) -> sp.Expr:
    try:
        return by_general_method("the limit", lambda f, v: sp.limit(f, v, sp.oo), expr, x)
    except SolverError:
        if expr.free_symbols - {x}:
            raise SolverError(_DEPENDS) from None
        raise


def _by_substitution(expr: sp.Expr, x: sp.Symbol, to: sp.Expr) -> sp.Expr | None:
    """The value at the point, or else l'Hôpital's rule applied once."""
    point, names = {x: to}, expr.free_symbols
    if (direct := value_at(expr, point, names)) is not None:
        return direct
    top, bottom = expr.as_numer_denom()
    if value_at(top, point, names) == 0 == value_at(bottom, point, names) and not top.has(*KINKS):
        return value_at(top.diff(x) / bottom.diff(x), point, names)
    return None


class _Unsettled(Exception):
    """Leading terms cancel, oscillate, or cannot be ranked."""


@dataclass(frozen=True)
class _Size:
    """How a function behaves for large x: factor * x^power * exp(exponent).

    The exponent is a polynomial without a constant term. The factor is constant or oscillates.
    """

    factor: sp.Expr
    power: sp.Expr = sp.S.Zero
    exponent: sp.Expr = sp.S.Zero

    def against(self, other: "_Size", x: sp.Symbol) -> int:
        """1 if this grows faster than the other, -1 if slower and 0 if at the same rate."""
        gap = sp.expand(self.exponent - other.exponent)
        order = sign_of(sp.LC(gap, x) if gap != 0 else self.power - other.power)
        if order is None:
            raise _Unsettled
        return order

    def limit(self, x: sp.Symbol) -> sp.Expr:
        trend = self.against(_Size(sp.S.One), x)
        if trend < 0:
            return sp.S.Zero
        direction = None if self.factor.has(x) else 1 if trend == 0 else sign_of(self.factor)
        if direction is None:
            raise _Unsettled
        return self.factor if trend == 0 else direction * sp.oo


def _leading(expr: sp.Expr, x: sp.Symbol) -> _Size:
    if not expr.has(x) or (isinstance(expr, sp.sin | sp.cos) and expr.args[0].is_polynomial(x)):
        return _Size(expr)
    if expr == x:
        return _Size(sp.S.One, sp.S.One)
    if expr.is_Add:
        return _leading_of_sum([_leading(term, x) for term in expr.args], x)
    if expr.is_Mul:
        sizes = [_leading(factor, x) for factor in expr.args]
        return _Size(
            sp.Mul(*(size.factor for size in sizes)),
            sp.Add(*(size.power for size in sizes)),
            sp.Add(*(size.exponent for size in sizes)),
        )
    if isinstance(expr, sp.exp):
        return _leading_of_exponential(expr.exp, x)
    if expr.is_Pow and not expr.base.has(x):
        return _leading_of_exponential(expr.exp * sp.log(expr.base), x)
    if expr.is_Pow and not expr.exp.has(x):
        base = _leading(expr.base, x)
        if not base.factor.has(x):
            return _Size(base.factor**expr.exp, base.power * expr.exp, base.exponent * expr.exp)
    if isinstance(expr, sp.Min | sp.Max) and len(expr.args) == 2:
        return _leading(_branch(expr, x), x)
    if isinstance(expr, sp.log | sp.erf | sp.atan):
        value = expr.func(_leading(expr.args[0], x).limit(x))
        if is_finite(value) and value != 0:
            return _Size(value)
    raise _Unsettled


def _branch(kink: sp.Min | sp.Max, x: sp.Symbol) -> sp.Expr:
    """Which of its two arguments the function equals for large x."""
    first, second = kink.args
    gap = _leading(first - second, x).factor
    side = None if gap.has(x) else sign_of(gap)
    if side is None:
        raise _Unsettled
    return first if (side == 1) == isinstance(kink, sp.Max) else second


def _leading_of_sum(sizes: list[_Size], x: sp.Symbol) -> _Size:
    best = sizes[0]
    for size in sizes[1:]:
        order = size.against(best, x)
        if order == 0:
            best = _Size(best.factor + size.factor, best.power, best.exponent)
        elif order > 0:
            best = size
    if sp.expand(best.factor) == 0:
        raise _Unsettled
    return best


def _leading_of_exponential(exponent: sp.Expr, x: sp.Symbol) -> _Size:
    growing, settling = sp.S.Zero, sp.S.Zero
    for shape, constant in coefficients(exponent, x).items():
        if shape != 1 and shape.is_polynomial(x):
            growing += constant * shape
        else:
            settling += constant * _leading(shape, x).limit(x)
    if not is_finite(settling):
        raise _Unsettled
    return _Size(sp.exp(settling), sp.S.Zero, growing)


def _what_dominates(expr: sp.Expr, x: sp.Symbol) -> str:
    fading = [
        part
        for part in sorted(multiplied_out(expr).atoms(sp.exp), key=sp.default_sort_key)
        if part.has(x) and part.exp.is_polynomial(x) and sign_of(sp.LC(part.exp, x)) == -1
    ]
    if not fading:
        return f"For large ${tex(x)}$ only the fastest-growing term of each sum matters:"
    names = listed([f"${tex(part)}$" for part in fading])
    return f"As ${tex(x)}$ grows, {names} {'tends' if len(fading) == 1 else 'tend'} to $0$, so"
