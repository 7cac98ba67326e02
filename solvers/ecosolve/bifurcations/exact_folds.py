"""Folds found exactly, as a student would. Other parameters may stay symbolic."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.algebra.factors import factors, is_negated
from ecosolve.algebra.signs import value_at
from ecosolve.errors import SolverError
from ecosolve.maps.rule import untimed
from ecosolve.models import Map, Model
from ecosolve.notation import in_powers, tex
from ecosolve.working import Step, Worked


@dataclass(frozen=True)
class Fold:
    """The parameter's value at a fold, and the state at which two steady states meet."""

    value: sp.Expr
    state: sp.Expr


@lru_cache(maxsize=1024)
def folds(model: Model, parameter: sp.Symbol) -> Worked[tuple[Fold, ...]]:
    """The folds of a one-variable flow or map at non-negative states, in order of the state."""
    balance = _balance(model, parameter)
    x = model.variables[0]
    if balance.is_polynomial(x) and sp.degree(balance, x) == 2:
        working = _double_roots(model, parameter, balance)
    else:
        working = _turning_points(model, parameter, balance)
    if not working.value:
        raise SolverError(f"no two non-negative steady states meet as {parameter} varies")
    return Worked(working.value, lambda: [_opening(model, balance), *working.steps])


def fold_curve(
    model: Model, first: sp.Symbol, second: sp.Symbol
) -> Worked[tuple[sp.Expr, sp.Expr]]:
    """The values of two parameters that put a fold at a given state, as formulas in that state."""
    balance = _balance(model, first)
    x = model.variables[0]
    level = _solved_for(first, balance, model)
    slope = tidy(level.diff(x), model.positive)
    second_value = _solved_for(second, slope, model)
    first_value = tidy(level.xreplace({second: second_value}), model.positive)

    def explain() -> Iterator[Step]:
        yield _opening(model, balance)
        yield from _turning_steps(first, x, level, slope)
        yield (
            f"Solve this for ${tex(second)}$, and put the result into the formula for "
            f"${tex(first)}$: $${tex(second)} = {tex(second_value)}, \\qquad "
            f"{tex(first)} = {tex(first_value)}.$$ As ${tex(x)}$ varies, these trace the curve "
            "of folds."
        )

    return Worked((first_value, second_value), explain)


def _balance(model: Model, parameter: sp.Symbol) -> sp.Expr:
    """The factors of the steady-state equation whose roots move with the parameter."""
    if len(model.variables) != 1:
        raise SolverError("an exact fold needs a model of one variable")
    x = model.variables[0]
    change = model.rules[0] - (x if isinstance(model, Map) else 0)
    moving = [b for b, power in factors(change)[1] if power > 0 and b.has(x) and b.has(parameter)]
    if not moving:
        raise SolverError(f"the steady states do not depend on {parameter}")
    return sp.Mul(*moving)


def _opening(model: Model, balance: sp.Expr) -> str:
    x = model.variables[0]
    name, right = ("fixed point", tex(x)) if isinstance(model, Map) else ("steady state", "0")
    at_zero = value_at(model.rules[0], {x: sp.S.Zero}, model.positive) == 0
    aside = f"Apart from ${tex(x)} = 0$, this" if at_zero else "This"
    rule = untimed(model)[0] if isinstance(model, Map) else model.rule_tex()
    equation = f"At a {name}, ${rule} = {right}$."
    if balance == model.rules[0]:
        return equation
    return f"{equation} {aside} rearranges to $${_by_powers(balance, x)} = 0.$$"


def _by_powers(formula: sp.Expr, x: sp.Symbol) -> str:
    """The side of an equation `formula = 0`: if a polynomial, from its highest power down."""
    if not formula.is_polynomial(x):
        return tex(formula)
    negated = all(map(is_negated, sp.Add.make_args(sp.Poly(formula, x).LC())))
    return in_powers(-formula if negated else formula, x)
