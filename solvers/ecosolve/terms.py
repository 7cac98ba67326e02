"""Formulas as sums of terms, so that two of the same shape can be compared constant by constant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.monomials import power_of


@dataclass(frozen=True)
class Term:
    """The constant `size` times `body`, a function of the variables.

    `shape` is the body with 1 for every constant, and `inner` lists those constants.
    """

    size: sp.Expr
    body: sp.Expr = sp.S.One
    shape: sp.Expr = sp.S.One
    inner: tuple[sp.Expr, ...] = ()


class Splitter:
    """Splits formulas into terms. A denominator is scaled as the first of its shape was."""

    def __init__(self, variables: Sequence[sp.Symbol]) -> None:
        self._variables = variables
        # For each shape of sum, which of its terms is given the coefficient 1.
        self._pivots: dict[sp.Expr, int] = {}

    def terms(self, expr: sp.Expr) -> list[Term]:
        """The formula multiplied out, but for denominators and arguments, in a standard order."""
        if not expr.has(*self._variables):
            return [Term(expr)]
        if expr.is_Symbol:
            return [Term(sp.S.One, expr, expr)]
        if expr.is_Add:
            return _gathered([term for piece in expr.args for term in self.terms(piece)])
        if expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer and expr.exp > 0):
            factors = expr.args if expr.is_Mul else [expr.base] * int(expr.exp)
            return _gathered(list(map(_multiplied, product(*map(self.terms, factors)))))
        if expr.is_Pow and expr.exp.is_number:
            base, power = self._whole(expr.base), expr.exp
            size = power_of(base.size, power)
            return [Term(size, base.body**power, base.shape**power, base.inner)]
        if len(expr.args) != 1:
            raise SolverError(f"cannot compare the constants of {expr}: powers must be numbers")
        argument = self._whole(expr.args[0])
        return [Term(sp.S.One, expr, expr.func(argument.shape), (argument.size, *argument.inner))]

    def _whole(self, expr: sp.Expr) -> Term:
        """A sum as one term."""
        terms = self.terms(expr)
        shape = sp.Add(*(term.shape for term in terms))
        plain = next((index for index, term in enumerate(terms) if term.size.is_number), 0)
        size = terms[self._pivots.setdefault(shape, plain)].size
        return Term(
            size,
            sp.Add(*(term.size / size * term.body for term in terms)),
            shape,
            tuple(constant for term in terms for constant in (term.size / size, *term.inner)),
        )


def _multiplied(factors: Sequence[Term]) -> Term:
    return Term(
        sp.Mul(*(factor.size for factor in factors)),
        sp.Mul(*(factor.body for factor in factors)),
        sp.Mul(*(factor.shape for factor in factors)),
        tuple(constant for factor in _ordered(factors) for constant in factor.inner),
    )


def _gathered(terms: Sequence[Term]) -> list[Term]:
    found: dict[sp.Expr, Term] = {}
    for term in terms:
        if old := found.get(term.shape):
            if old.inner != term.inner:
                raise SolverError(f"two terms have the shape {term.shape} and cannot be told apart")
            term = replace(term, size=sp.factor_terms(old.size + term.size))
        found[term.shape] = term
    return _ordered(list(found.values()))


def _ordered(terms: Sequence[Term]) -> list[Term]:
    return sorted(terms, key=lambda t: (sp.count_ops(t.shape), sp.default_sort_key(t.shape)))
