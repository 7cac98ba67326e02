"""Folds found exactly, as a student would. Other parameters may stay symbolic."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from ecosolve.algebra import real_roots, sign, tidy
from ecosolve.algebra.factors import factors, is_negated
from ecosolve.algebra.signs import value_at
from ecosolve.bifurcations.parameter_values import allowed_roots, only_value
from ecosolve.errors import SolverError
from ecosolve.maps.rule import untimed
from ecosolve.models import Map, Model
from ecosolve.notation import in_powers, listed, tex, with_decimal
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


def _double_roots(model: Model, parameter: sp.Symbol, balance: sp.Expr) -> Worked[tuple[Fold, ...]]:
    x = model.variables[0]
    a, b, c = sp.Poly(balance, x).all_coeffs()
    discriminant = tidy(tidy(b) ** 2 - tidy(4 * a * c), model.positive)
    # At a root of even order the two states cross, and neither vanishes.
    odd = sp.Mul(*(base for base, power in factors(discriminant)[1] if power % 2))
    found = _real_folds(
        model,
        parameter,
        [
            (value, value_at(-b / (2 * a), {parameter: value}, model.positive))
            for value in real_roots(odd, parameter, model.positive).values
        ],
    )

    def explain() -> Iterator[Step]:
        yield (
            f"At a fold the two roots of this quadratic in ${tex(x)}$ meet and then vanish, so its "
            f"discriminant is zero: $${tex(discriminant)} = 0.$$"
        )
        yield f"With the double root non-negative, this gives {_listed(found, parameter, x)}."

    return Worked(found, explain)


def _turning_points(
    model: Model, parameter: sp.Symbol, balance: sp.Expr
) -> Worked[tuple[Fold, ...]]:
    x = model.variables[0]
    level = _solved_for(parameter, balance, model)
    slope = tidy(level.diff(x), model.positive)
    odd = sp.Mul(*(base for base, power in factors(slope)[1] if power > 0 and power % 2))
    states = real_roots(odd, x, model.positive).values
    found = _real_folds(
        model, parameter, [(value_at(level, {x: state}, model.positive), state) for state in states]
    )

    def explain() -> Iterator[Step]:
        yield from _turning_steps(parameter, x, level, slope)
        yield f"Solving this, and putting the state back, gives {_listed(found, parameter, x)}."

    return Worked(found, explain)


def _turning_steps(
    parameter: sp.Symbol, x: sp.Symbol, level: sp.Expr, slope: sp.Expr
) -> Iterator[Step]:
    p = tex(parameter)
    yield f"The value of ${p}$ that holds the population at ${tex(x)}$ is $${p} = {tex(level)}.$$"
    yield (
        "At a fold two such states meet and vanish, which happens where this curve turns back: "
        f"$$\\frac{{d{p}}}{{d{tex(x)}}} = {tex(slope)} = 0.$$"
    )


def _real_folds(
    model: Model, parameter: sp.Symbol, pairs: list[tuple[sp.Expr | None, sp.Expr | None]]
) -> tuple[Fold, ...]:
    x, positive = model.variables[0], model.positive
    # Where 0 is always a steady state, a pair that meets there makes a pitchfork.
    barred = (-1, 0) if value_at(model.rules[0], {x: sp.S.Zero}, positive) == 0 else (-1,)
    found = [
        Fold(tidy(value, positive), tidy(state, positive))
        for value, state in pairs
        if value is not None and state is not None
        if sign(state, positive) not in barred
        if parameter not in positive or sign(value, positive) != -1
    ]
    numbers = all(fold.state.is_number for fold in found)
    return tuple(sorted(found, key=lambda fold: float(fold.state)) if numbers else found)


def _listed(found: tuple[Fold, ...], parameter: sp.Symbol, x: sp.Symbol) -> str:
    return listed(
        [
            f"${tex(parameter)} = {with_decimal(fold.value)}$ at "
            f"${tex(x)} = {with_decimal(fold.state)}$"
            for fold in found
        ]
    )


def _solved_for(parameter: sp.Symbol, equation: sp.Expr, model: Model) -> sp.Expr:
    values = allowed_roots(equation, parameter, model.positive | set(model.variables))
    return tidy(only_value(values, f"of {parameter} for each state"), model.positive)
