"""Equations between products of powers, which is all that units and scales involve."""

from collections.abc import Iterable, Sequence

import sympy as sp

from ecosolve.errors import SolverError


def solve_products(
    ratios: Iterable[sp.Expr], unknowns: Sequence[sp.Symbol]
) -> dict[sp.Symbol, sp.Expr]:
    """The positive unknowns that make each ratio 1, in the order in which they are found.

    Every symbol is taken to be positive. No solution, or many, is an error.
    """
    waiting = list(ratios)
    found: dict[sp.Symbol, sp.Expr] = {}
    while open_ratios := [ratio for ratio in waiting if ratio.has(*unknowns)]:
        ratio = min(open_ratios, key=lambda ratio: len(ratio.free_symbols & set(unknowns)))
        unknown = next(name for name in reversed(unknowns) if ratio.has(name))
        value = _isolated(ratio, unknown)
        found = {name: _put(old, unknown, value) for name, old in found.items()} | {unknown: value}
        waiting = [_put(other, unknown, value) for other in waiting]
    if clash := [ratio for ratio in waiting if sp.cancel(ratio) != 1]:
        raise SolverError(f"the conditions contradict each other: they need {clash[0]} = 1")
    if free := [name.name for name in unknowns if name not in found]:
        raise SolverError(f"the conditions do not fix {', '.join(free)}")
    return found


def _isolated(ratio: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    rest, power = ratio.as_coeff_exponent(unknown)
    if power == 0 or rest.has(unknown) or not power.is_number:
        raise SolverError(f"{unknown} must appear as a plain power, and does not in {ratio}")
    if rest.as_coeff_Mul()[0].is_negative:
        raise SolverError(f"{unknown} would have to be negative; check the signs")
    return power_of(rest, -1 / power)


def _put(expr: sp.Expr, unknown: sp.Symbol, value: sp.Expr) -> sp.Expr:
    return power_of(expr.xreplace({unknown: value}), sp.S.One)


def power_of(product: sp.Expr, power: sp.Expr) -> sp.Expr:
    """A power of a product of positive things, multiplied out, so that sqrt(K^2) is K."""
    positive = {name: sp.Dummy(positive=True) for name in product.free_symbols}
    raised = sp.expand_power_base(product.xreplace(positive) ** power)
    return raised.xreplace({dummy: name for name, dummy in positive.items()})
