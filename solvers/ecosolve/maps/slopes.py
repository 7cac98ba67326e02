"""The slope of a map at a point, in as simple a form as can be found."""

from collections.abc import Collection, Iterator, Set
from functools import lru_cache, partial

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import factors, size
from ecosolve.algebra.signs import value_at
from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.flows.reasoning import attempt
from ecosolve.maps.equilibria import crossings, piece_through
from ecosolve.maps.rule import equals, exact, image, single_rule, slope_of
from ecosolve.models import Map
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

_SECONDS = 2


def multiplier(model: Map, point: sp.Expr | float, slope: sp.Expr | None = None) -> Worked[sp.Expr]:
    """f'(point). A `slope` is used in place of the true derivative."""
    x, _ = single_rule(model)
    where = exact(point)
    value = slope_at(model, where, slope)
    if value is None:
        raise SolverError(f"the map has no slope at {x} = {where}")

    def explain() -> Iterator[Step]:
        yield f"At ${tex(x)}^* {equals(where)}$ the multiplier is $f'({tex(x)}^*) {equals(value)}$."

    return Worked(value, explain)


@lru_cache(maxsize=4096)
def slope_at(model: Map, point: sp.Expr, slope: sp.Expr | None) -> sp.Expr | None:
    """The slope, or None at a corner or where it is undefined."""
    x, _ = single_rule(model)
    smooth = model if slope is not None else piece_through(model, point)
    if smooth is None:
        return None
    formula = slope_of(smooth) if slope is None else slope
    positive = model.positive | frozenset(point.free_symbols - model.signed)
    value = value_at(formula, {x: point}, positive)
    if value is None and point == 0:
        value = _limit_at_zero(formula, x, positive)
    if value is None:
        return None
    forms = [value]
    if slope is None and point.free_symbols and point in _known_points(model):
        forms.append(_slope_when_fixed(smooth, point).xreplace({x: point}))
    return min((attempt(partial(_simplest, form, positive), form) for form in forms), key=size)


def _slope_when_fixed(model: Map, point: sp.Expr) -> sp.Expr:
    """A simpler formula for the slope, which uses the fact that f(x) = x at the point."""
    x, rule = single_rule(model)
    quadratics = [
        base
        for base, power in factors(rule - x)[1]
        if rule.is_rational_function(x) and power > 0 and sp.degree(base, x) == 2
    ]
    if len(quadratics) == 1 and not point.is_rational_function():
        top, bottom = sp.fraction(sp.together(slope_of(model)))
        return attempt(
            lambda: sp.rem(top * sp.invert(bottom, quadratics[0], x), quadratics[0], x),
            slope_of(model),
        )
    # In x f'/f the powers and exponentials of f cancel.
    return sp.Add(*(tidy(x * part.diff(x) / part) for part in sp.Mul.make_args(rule)))


def _known_points(model: Map) -> Collection[sp.Expr]:
    try:
        return crossings(model).points
    except SolverError:
        return ()


def _signed(expr: sp.Expr, positive: Set[sp.Symbol]) -> tuple[sp.Expr, dict[sp.Expr, sp.Expr]]:
    """The formula in symbols that SymPy knows to be positive, and the way back."""
    stand_ins = {name: sp.Symbol(name.name, positive=True) for name in positive}
    return expr.xreplace(stand_ins), {new: old for old, new in stand_ins.items()}


def _limit_at_zero(formula: sp.Expr, x: sp.Symbol, positive: Set[sp.Symbol]) -> sp.Expr | None:
    signed, back = _signed(formula, positive)
    try:
        value = within(_SECONDS, lambda: sp.limit(signed, x, 0, "+"))
    except (SolverError, NotImplementedError, ValueError):
        return None
    return None if value.has(sp.Limit, sp.AccumBounds, sp.nan, sp.zoo) else value.xreplace(back)


def vanishes_at_zero(model: Map) -> bool:
    """Whether a rule such as x ln x, which is undefined at zero, tends to zero there."""
    x, rule = single_rule(model)
    return image(model, sp.S.Zero) is None and _limit_at_zero(rule, x, model.positive) == 0


def _simplest(value: sp.Expr, positive: Set[sp.Symbol]) -> sp.Expr:
    """Powers of powers cancel, since a fixed point is real only where their bases are positive."""
    if value.is_infinite:
        return value
    value = tidy(value, positive)
    if any(p.base.is_Pow and not p.exp.is_Integer for p in value.atoms(sp.Pow)):
        nested = value.replace(
            lambda part: part.is_Pow and part.base.is_Pow and not part.base.exp.is_Integer,
            lambda part: part.base.base ** (part.base.exp * part.exp),
        )
        return tidy(nested, positive)
    return value
