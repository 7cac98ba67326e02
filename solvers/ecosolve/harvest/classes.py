"""Harvesting a population in age or stage classes, just after each projection step."""

from collections.abc import Iterator

import sympy as sp

from ecosolve.calculus.equations import stated
from ecosolve.calculus.forms import neat, sign_of
from ecosolve.calculus.integrals import spare_symbol
from ecosolve.errors import SolverError
from ecosolve.notation import tex
from ecosolve.working import Step, Worked

_GROWTH_RATE = r"\lambda_0"


def uniform_fraction(growth_rate: sp.Expr) -> Worked[sp.Expr]:
    """The share of every class that can be taken at each step, leaving the population steady."""
    growth_rate = sp.S.One * growth_rate
    if sign_of(growth_rate - 1) == -1:
        raise SolverError("The population declines even without harvesting.")
    value = neat(1 - 1 / growth_rate)

    def explain() -> Iterator[Step]:
        formula = r"h = 1 - \frac{1}{\lambda_0}"
        yield (
            r"Taking a fraction $h$ of every class multiplies the matrix, and so its growth rate "
            rf"${stated(_GROWTH_RATE, growth_rate)}$, by $1 - h$. The population is steady when "
            rf"$(1 - h) \lambda_0 = 1$, so $${stated(formula, value)}.$$"
        )

    return Worked(value, explain)


def class_fraction(matrix: sp.MatrixBase, index: int) -> Worked[sp.Expr]:
    """The share of one class, counted from 0, that can be taken leaving the population steady."""
    if not matrix.is_square or not 0 <= index < matrix.rows:
        raise SolverError("The matrix must be square, and the class one of its own.")
    share = spare_symbol("hks", matrix)
    kept = sp.diag(*(1 - share if row == index else 1 for row in range(matrix.rows))) * matrix
    gap = sp.eye(matrix.rows) - kept
    condition = sp.expand(gap.det(method="berkowitz"))
    others = [row for row in range(matrix.rows) if row != index]
    # Without this class the rest must decline, which is so if these minors are all positive.
    minors = (gap.extract(others[:size], others[:size]).det() for size in range(1, matrix.rows))
    if not condition.has(share) or any(sign_of(minor) in (0, -1) for minor in minors):
        raise SolverError("Even taking the whole of this class would not stop the growth.")
    value = neat(-condition.xreplace({share: 0}) / condition.diff(share))
    if sign_of(value) == -1:
        raise SolverError("The population declines even without harvesting.")

    def explain() -> Iterator[Step]:
        name = tex(share)
        yield (
            f"Taking a fraction ${name}$ of class {index + 1} after each step multiplies that row "
            f"of the matrix by $1 - {name}$: $$M = {tex(kept)}.$$ The population is steady when "
            rf"$1$ is an eigenvalue: $$\det(I - M) = {tex(condition)} = 0.$$ So "
            f"${stated(share, value)}$."
        )

    return Worked(value, explain)
