"""Questions about signs, answered under a budget so that no model can hang."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import holds_when, sign
from ecosolve.algebra.factors import size
from ecosolve.budget import OverBudget, within

T = TypeVar("T")
_SECONDS = 1.5
_LARGEST = 300


def unwieldy(formula: sp.Basic) -> bool:
    """Whether it holds symbols, and is too long for anything readable to come of it."""
    return size(formula) > _LARGEST and bool(formula.free_symbols)


def attempt(work: Callable[[], T], otherwise: T, seconds: float = _SECONDS) -> T:
    try:
        return within(seconds, work)
    except OverBudget:
        return otherwise


@dataclass(frozen=True)
class Assumptions:
    """The symbols that are positive, and whatever else is taken to hold."""

    positive: frozenset[sp.Symbol] = frozenset()
    given: Boolean = sp.true

    def all_positive(self, exprs: list[sp.Expr], strictly: bool = True) -> Boolean:
        """When every one of these is positive. Left unreduced if reducing takes too long."""
        allowed = (1,) if strictly else (0, 1)
        if any(expr.is_number and sign(expr) not in allowed for expr in exprs):
            return sp.false
        relation = sp.Gt if strictly else sp.Ge
        raw = sp.And(*(relation(e, 0, evaluate=False) for e in exprs if not e.is_number))
        if raw is sp.true:
            return raw
        return _reduced(raw, self)

    def sign(self, expr: sp.Expr) -> int | None:
        if expr.is_number:
            return sign(expr)
        return _symbolic_sign(expr, self)


# Failures are remembered too, so that the working agrees with the result and costs no more.
@lru_cache(maxsize=4096)
def _reduced(condition: Boolean, known: Assumptions) -> Boolean:
    if unwieldy(condition):
        return condition
    return attempt(lambda: holds_when(condition, known.positive, known.given), condition)


@lru_cache(maxsize=4096)
def _symbolic_sign(expr: sp.Expr, known: Assumptions) -> int | None:
    if unwieldy(expr):
        return None
    plain = attempt(lambda: sign(expr, known.positive), None)
    if plain is not None or known.given is sp.true:
        return plain
    sides = (side for side in (1, -1) if known.all_positive([side * expr]) is sp.true)
    return next(sides, None)
