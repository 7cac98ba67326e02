"""Questions about signs, answered under a budget so that no model can hang."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import sympy as sp
from sympy.logic.boolalg import Boolean

from ecosolve.algebra import holds_when, sign
from ecosolve.budget import OverBudget, within

T = TypeVar("T")
_SECONDS = 1.5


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
        return attempt(lambda: holds_when(raw, self.positive, self.given), raw)

    def sign(self, expr: sp.Expr) -> int | None:
        if expr.is_number:
            return sign(expr)
        return attempt(lambda: self._symbolic_sign(expr), None)

    def _symbolic_sign(self, expr: sp.Expr) -> int | None:
        plain = sign(expr, self.positive)
        if plain is not None or self.given is sp.true:
            return plain
        above = holds_when(sp.Gt(expr, 0, evaluate=False), self.positive, self.given)
        below = holds_when(sp.Lt(expr, 0, evaluate=False), self.positive, self.given)
        return 1 if above is sp.true else -1 if below is sp.true else None
