"""A map's rule: its pieces, its derivative, and its values."""

from collections.abc import Callable, Iterator, Set
from functools import lru_cache

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import holds_when, numeric, tidy
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.flows.reasoning import attempt
from ecosolve.models import Map, symbol
from ecosolve.notation import listed, rounded, tex, with_decimal
from ecosolve.working import Step, Worked

Function = Callable[[float], float]
CORNERS = (sp.Abs, sp.Min, sp.Max)
_MOST_CORNERS = 4
_LONGEST_EXACT = 99999


def single_rule(model: Map) -> tuple[sp.Symbol, sp.Expr]:
    if len(model.variables) != 1:
        raise SolverError(f"this needs a map of one variable, not {len(model.variables)}")
    return model.variables[0], model.rules[0]


def untimed(model: Map) -> tuple[str, ...]:
    """The right-hand sides in LaTeX as functions of x, where their author may have written x_t."""
    texts = [model.rule_tex(index) for index in range(len(model.rules))]
    for name in model.variables:
        texts = [text.replace(tex(symbol(f"{name}_t")), tex(name)) for text in texts]
    return tuple(texts)


def require_numbers(model: Map, purpose: str) -> None:
    if model.parameters:
        raise SolverError(f"{purpose} needs a value for {listed(list(map(str, model.parameters)))}")


def reduced(condition: Boolean, positive: Set[sp.Symbol], given: Boolean = sp.true) -> Boolean:
    """The condition in its simplest form, or as it stands if that takes too long to find."""
    return attempt(lambda: holds_when(condition, positive, given), condition)


def exact(value: sp.Expr | float) -> sp.Expr:
    """A Python float is read as the decimal it spells."""
    if isinstance(value, float):
        if not abs(value) < float("inf"):
            raise SolverError(f"{value} is not a finite number")
        return sp.Rational(repr(float(value)))
    return sp.S.One * value


def is_long(value: sp.Expr) -> bool:
    """Whether a number is easier to read as a decimal."""
    return bool(value.is_number) and (
        value.has(sp.Float)
        or sp.count_ops(value) > 12
        or any(max(abs(r.p), r.q) > _LONGEST_EXACT for r in value.atoms(sp.Rational))
    )


def brief(value: sp.Expr | sp.Tuple) -> str:
    if isinstance(value, sp.Tuple):
        return r"\left(" + r",\, ".join(map(brief, value)) + r"\right)"
    return rounded(value) if is_long(value) else tex(value)


def equals(value: sp.Expr | sp.Tuple) -> str:
    """The end of an equation, with a sign that admits to any rounding."""
    if any(map(is_long, value if isinstance(value, sp.Tuple) else [value])):
        return rf"\approx {brief(value)}"
    return f"= {with_decimal(value)}"


def branches(rule: sp.Expr) -> list[tuple[sp.Expr, Boolean]]:
    """The smooth formulas that a rule with moduli, minima or maxima is made of, and where."""
    corners = sorted(rule.atoms(*CORNERS), key=lambda c: (sp.count_ops(c), sp.default_sort_key(c)))
    if not corners:
        return [(rule, sp.true)]
    if len(corners) > _MOST_CORNERS:
        raise SolverError(f"a rule may hold at most {_MOST_CORNERS} moduli, minima and maxima")
    corner = corners[0]
    options = [corner.args[0], -corner.args[0]] if isinstance(corner, sp.Abs) else corner.args
    beats = sp.Le if isinstance(corner, sp.Min) else sp.Ge
    return [
        (piece, sp.And(where, *(beats(option - other, 0) for other in options if other != option)))
        for option in options
        for piece, where in branches(rule.xreplace({corner: option}))
    ]


@lru_cache(maxsize=1024)
def slope_of(model: Map) -> sp.Expr:
    x, rule = single_rule(model)
    slope = rule.diff(x)
    return slope if rule.has(*CORNERS) else tidy(slope, model.positive)


def derivative(model: Map) -> Worked[sp.Expr]:
    """f'(x), for the map x -> f(x)."""
    x, rule = single_rule(model)
    slope = slope_of(model)

    def explain() -> Iterator[Step]:
        name = tex(x)
        if rule.has(*CORNERS):
            yield "The graph has corners, so the slope is taken on each smooth piece."
            return
        top, bottom = sp.fraction(rule) if not rule.has(sp.exp) else (rule, sp.S.One)
        factors = [factor for factor in sp.Mul.make_args(top) if factor.has(x)]
        method = "Differentiating"
        if bottom.has(x) and factors:
            method = "By the quotient rule, differentiating"
        elif len(factors) > 1 and not rule.is_polynomial(x):
            method = "By the product rule, differentiating"
        yield f"{method} $f({name}) = {untimed(model)[0]}$ gives $$f'({name}) = {tex(slope)}$$"

    return Worked(slope, explain)


def image(model: Map, point: sp.Expr) -> sp.Expr | None:
    """f(point), or None where the rule is undefined."""
    x, rule = single_rule(model)
    return value_at(rule, {x: point}, model.positive)


@lru_cache(maxsize=1024)
def on_floats(model: Map) -> tuple[Function, Function]:
    """The rule and its slope as functions."""
    x, rule = single_rule(model)
    return numeric(rule, x), numeric(rule.diff(x), x)
