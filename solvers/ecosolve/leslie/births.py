"""Births told apart from survival in a projection matrix."""

from collections.abc import Iterator
from functools import lru_cache

import sympy as sp

from ecosolve.errors import SolverError
from ecosolve.leslie.matrices import (
    MatrixLike,
    projection_matrix,
)
from ecosolve.leslie.wording import classes
from ecosolve.working import Step, Worked

# Published survival probabilities are rounded, so a column of them can add up to a little over 1.
_MOST_SURVIVAL = sp.Rational(101, 100)


def fecundity_matrix(matrix: MatrixLike) -> Worked[sp.ImmutableMatrix]:
    """The entries that are births. A matrix does not say which they are, so these rules decide.

    1. The top row is births.
    2. Where the rest of a column adds up to more than 1 it cannot all be survival, and its entries
       above the diagonal are births too, as when seeds germinate before the census.
    3. The top left entry is survival instead, as in a seed bank, if the second class has no births,
       the first column adds up to at most 1, and some middle class also keeps its members.
    """
    matrix = projection_matrix(matrix)
    births, _ = _default_split(matrix)

    def explain() -> Iterator[Step]:
        text = "The top row is read as births"
        if births[0, 0] != matrix[0, 0]:
            text += (
                ", apart from its first entry, which is read as staying in class 1 since class 2 "
                "does not breed"
            )
        prolific = [j for j in range(matrix.cols) if any(births[1:, j])]
        if prolific:
            text += (
                f". So are the entries above the diagonal for {classes(prolific)}, as they add up "
                "to more than survival could"
            )
        yield f"{text}. All other entries are read as survival."

    return Worked(births, explain)


def _births(matrix: sp.ImmutableMatrix) -> sp.ImmutableMatrix:
    rows, size = matrix.tolist(), matrix.rows
    births = [list(rows[0])] + [[sp.S.Zero] * size for _ in rows[1:]]
    for j in range(size):
        if _exceeds_survival([row[j] for row in rows[1:]]):
            for i in range(1, j):
                births[i][j] = rows[i][j]
    staged = any(rows[k][k] != 0 for k in range(1, size - 1))
    if staged and rows[0][1] == 0 and any(rows[0][1:]) and not _exceeds_survival(matrix[:, 0]):
        births[0][0] = sp.S.Zero
    return sp.ImmutableMatrix(size, size, [entry for row in births for entry in row])


def _exceeds_survival(column: list[sp.Expr]) -> bool:
    return bool(sp.Add(*(entry for entry in column if entry.is_number)) > _MOST_SURVIVAL)


@lru_cache(maxsize=256)
def _default_split(matrix: sp.ImmutableMatrix) -> tuple[sp.ImmutableMatrix, sp.ImmutableMatrix]:
    births = _births(matrix)
    return births, matrix - births


def split(
    matrix: sp.ImmutableMatrix, births: "MatrixLike | None"
) -> tuple[sp.ImmutableMatrix, sp.ImmutableMatrix]:
    """The births F and the survival T, which add up to the matrix."""
    if births is None:
        return _default_split(matrix)
    fecundity = projection_matrix(births)
    if fecundity.shape != matrix.shape:
        raise SolverError("the births must be a matrix of the same size as the projection matrix")
    survival = matrix - fecundity
    if any(entry.is_negative for entry in survival.values()):
        raise SolverError("no entry of the births can exceed that of the projection matrix")
    return fecundity, survival
