"""The dominant eigenvalue and eigenvector of a non-negative matrix, in floating point.

General eigenvalue routines lose the small entries of a long life table, and sometimes the growth
rate too. Here everything rests on one fact: elimination on (shift I - A) has only positive pivots
exactly when the shift exceeds the growth rate. Solving then adds only positive numbers.
"""

import math
from collections.abc import Sequence

from ecosolve.errors import SolverError

Square = Sequence[Sequence[float]]
_SHIFT = 1 + 1e-11
_MOST_ROUNDS = 100


def submatrix(rows: Square, kept: Sequence[int]) -> list[list[float]]:
    return [[rows[i][j] for j in kept] for i in kept]


def factorise(rows: Square, shift: float) -> list[list[float]] | None:
    """L and U of (shift I - A) in one array, or None if the shift is not above the growth rate."""
    table = [[-a for a in row] for row in rows]
    for k, row in enumerate(table):
        row[k] += shift
    for k, pivot_row in enumerate(table):
        pivot, tail = pivot_row[k], pivot_row[k + 1 :]
        if not pivot > 0:
            return None
        for row in table[k + 1 :]:
            if row[k]:
                ratio = row[k] = row[k] / pivot
                row[k + 1 :] = [a - ratio * b for a, b in zip(row[k + 1 :], tail, strict=True)]
    return table


def solve(table: Square, right: Sequence[float]) -> list[float]:
    """The solution of (shift I - A) x = right, from the result of `factorise`."""
    x = list(right)
    for k, row in enumerate(table):
        x[k] -= sum(a * b for a, b in zip(row[:k], x, strict=False))
    for k in reversed(range(len(x))):
        known = sum(a * b for a, b in zip(table[k][k + 1 :], x[k + 1 :], strict=True))
        x[k] = (x[k] - known) / table[k][k]
    return x


def radius(rows: Square) -> float:
    """The growth rate of an irreducible matrix."""
    low, high = _bracket(rows)
    while high - low > 4e-16 * high:
        middle = math.sqrt(low * high) if high > 2 * low else (low + high) / 2
        if factorise(rows, middle) is None:
            low = middle
        else:
            high = middle
    return low


def _bracket(rows: Square) -> tuple[float, float]:
    """For any positive x, the growth rate lies between the least and greatest of (Ax)_i / x_i."""
    x = [1.0] * len(rows)
    for _ in range(_MOST_ROUNDS // 2):
        image = [sum(a * b for a, b in zip(row, x, strict=True)) for row in rows]
        ratios = [after / before for after, before in zip(image, x, strict=True)]
        largest = max(image)
        if min(image) <= 1e-100 * largest:
            break
        x = [value / largest for value in image]
    return min(ratios), max(ratios)


def eigenvector(rows: Square, rate: float) -> list[float]:
    """The eigenvector for the growth rate, summing to 1. It must be unique and positive."""
    table = factorise(rows, rate * _SHIFT)
    x = [1.0] * len(rows)
    for _ in range(_MOST_ROUNDS if table else 0):
        image = solve(table or (), x)
        total = sum(image)
        before, x = x, [value / total for value in image]
        if all(math.isclose(a, b, rel_tol=1e-13) for a, b in zip(before, x, strict=True)):
            return x
    raise SolverError("the rates span too many orders of magnitude to find an eigenvector")
