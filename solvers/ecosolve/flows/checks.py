"""Checks on a point that the algebra offers as a steady state."""

from collections.abc import Sequence
from itertools import product

import mpmath
import sympy as sp

from ecosolve.algebra import sign, tidy
from ecosolve.algebra.numerics import precise
from ecosolve.algebra.signs import value_at
from ecosolve.flows.results import Point
from ecosolve.models import Flow

_DIGITS = 100
_FAR, _CLOSE = "1e-10", "1e-20"


def is_singular(flow: Flow, point: Point) -> bool:
    """Whether some rule is undefined at the point."""
    values = dict(zip(flow.variables, point, strict=True))
    rules = [rule for rule in flow.rules if not rule.is_polynomial(*flow.variables)]
    return any(value_at(rule, values, flow.positive) is None for rule in rules)


def satisfies(flow: Flow, point: Point) -> bool:
    """False for a point brought in by undoing a root or a modulus, at which a rate is not zero."""
    rules = [rule for rule in flow.rules if not rule.is_rational_function()]
    if not rules or sp.Tuple(*point, *flow.parameters).free_symbols:
        return True
    with mpmath.workdps(_DIGITS):
        here = [precise(value, [])() for value in point]
        near = [x * (1 + mpmath.mpf(_FAR) * (2 + i)) for i, x in enumerate(here)]
        rates = [precise(rule, flow.variables) for rule in rules]
        # The point has only so many digits, so a rate is zero if it is far larger close by.
        return not any(abs(rate(*here)) > abs(rate(*near)) / 100 + 1e-80 for rate in rates)


def provisos(flow: Flow, point: Point) -> list[sp.Expr]:
    """What must not be negative for a formula to be a state: (a - b)^2 solves sqrt(x) = a - b."""
    if not flow.parameters or all(rule.is_rational_function() for rule in flow.rules):
        return []
    values = dict(zip(flow.variables, point, strict=True))
    found = [value_at(rule, values, flow.positive) for rule in flow.rules]
    rates = sp.Tuple(*(tidy(rate, flow.positive) for rate in found if rate is not None))
    moduli = sorted(rates.atoms(sp.Abs), key=sp.default_sort_key)
    choices = product(*((modulus.args[0], -modulus.args[0]) for modulus in moduli))
    for choice in choices if moduli else ():
        if all(sign(rate) == 0 for rate in rates.xreplace(dict(zip(moduli, choice, strict=True)))):
            return list(choice)
    return []


def rates_vanish(flow: Flow, point: Point) -> bool:
    """Whether the rates tend to zero however the point is approached, for typical parameters.

    The paths tried are a straight line, and for each variable a curve that hugs its zero.
    """
    names = sorted(sp.Tuple(*point, *flow.parameters).free_symbols, key=str)
    count = len(point)
    paths = [[3 if i == hugged else 1 for i in range(count)] for hugged in range(-1, count)]
    rates = [precise(rule, [*flow.variables, *flow.parameters]) for rule in flow.rules]
    with mpmath.workdps(_DIGITS):
        typical = {name: mpmath.mpf(7 + 2 * index) / 11 for index, name in enumerate(names)}
        here = [precise(value, names)(*typical.values()) for value in point]

        def sizes(distance: str, powers: Sequence[int]) -> list[mpmath.mpf]:
            offsets = [(2 + i) * mpmath.mpf(distance) ** power for i, power in enumerate(powers)]
            near = [x + offset for x, offset in zip(here, offsets, strict=True)]
            return [abs(rate(*near, *(typical[p] for p in flow.parameters))) for rate in rates]

        return all(
            close <= far / 2
            for path in paths
            for far, close in zip(sizes(_FAR, path), sizes(_CLOSE, path), strict=True)
        )
