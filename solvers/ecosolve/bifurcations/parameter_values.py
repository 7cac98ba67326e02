"""The values of a parameter that satisfy a bifurcation's condition."""

from collections.abc import Set

import sympy as sp

from ecosolve.algebra import real_roots, sign
from ecosolve.errors import SolverError


def allowed_roots(
    equation: sp.Expr, parameter: sp.Symbol, positive: Set[sp.Symbol]
) -> list[sp.Expr]:
    barred = (0, -1) if parameter in positive else ()
    values = real_roots(equation, parameter, positive).values
    return [value for value in values if sign(value, positive) not in barred]


def only_value(values: list[sp.Expr], description: str) -> sp.Expr:
    if len(values) != 1:
        raise SolverError(f"there is {'more than one' if values else 'no'} value {description}")
    return values[0]
