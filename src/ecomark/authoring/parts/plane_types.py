"""Matrices of each type of linear flow in the plane: for drawing them, and for telling apart."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.ranges import Range, pick
from ecosolve import flows
from ecosolve.figure import Figure

FAMILIES = ("node", "saddle", "spiral", "centre", "repeated eigenvalue")
BORDERLINE = ("stable star", "unstable star", "stable degenerate node", "unstable degenerate node")
_SPIRAL = sp.ImmutableMatrix([[-1, -3], [4, -1]])
_NODE = sp.ImmutableMatrix([[-2, 1], [1, -2]])


def pleasant_invariants(family: str) -> list[tuple[int, int]]:
    """Traces and determinants whose eigenvalues have small whole real and imaginary parts."""
    whole = [n for n in range(-5, 6) if n]
    pairs = [(p + q, p * q) for p, q in combinations(whole, 2) if p * q < 0 or q - p > 1]
    return {
        "node": [pair for pair in pairs if pair[1] > 0],
        "saddle": [pair for pair in pairs if pair[1] < 0],
        "spiral": [(2 * p, p * p + q * q) for p in whole for q in range(2 * abs(p), 5)],
        "centre": [(0, q * q) for q in range(1, 7)],
        "repeated eigenvalue": [(2 * p, p * p) for p in whole],
    }[family]


def divisors(number: sp.Integer) -> Range:
    """The whole numbers of either sign that divide this one, or zero alone for zero."""
    return pick(*[side * n for n in sp.divisors(number) for side in (1, -1)] or [0])


def is_clear(a: sp.Expr, b: sp.Expr, c: sp.Expr, d: sp.Expr) -> bool:
    """Whether distinct eigenvectors are well apart, and spirals and ellipses are not thin."""
    gap = (a - d) ** 2 + 4 * b * c
    return bool(gap == 0 or (b - c) ** 2 <= 4 * abs(gap))


def leads(matrix: sp.ImmutableMatrix, vector: Sequence[sp.Expr]) -> bool:
    """Whether this is an eigenvector for the first eigenvalue, as any vector is at a star."""
    column = sp.Matrix(vector)
    residual = matrix * column - flows.eigenvalues(matrix).value[0] * column
    return not column.is_zero_matrix and all(sp.expand(entry) == 0 for entry in residual)


def leading_vector(matrix: sp.ImmutableMatrix) -> Any:
    """NumPy's eigenvector for the first eigenvalue. For checks."""
    import numpy as np

    values, vectors = np.linalg.eig(np.array(matrix, dtype=float))
    first = max(numerics.eigenvalues(matrix), key=lambda z: (round(z.real, 6), z.imag))
    return vectors[:, np.argmin(abs(values - first))]


def rivals(matrix: sp.ImmutableMatrix) -> dict[str, sp.ImmutableMatrix]:
    """The matrix, one of a clearly different shape, and each with time reversed, by type.

    With two such pairs, nothing in the set of four marks out the right one.
    """
    other = _NODE if flows.eigenvalues(matrix).value[0].has(sp.I) else _SPIRAL
    found: dict[str, sp.ImmutableMatrix] = {}
    for rival in (matrix, -matrix, other, -other):
        name = flows.classify(rival).value.type
        found[f"{name} reversed" if name in found else name] = rival
    return found


def portrait(matrix: sp.ImmutableMatrix, option: str) -> Figure:
    """The unlabelled portrait of one of the matrix's `rivals`."""
    return _portrait(rivals(matrix)[option])


@lru_cache(maxsize=256)
def _portrait(matrix: sp.ImmutableMatrix) -> Figure:
    return flows.phase_portrait(matrix, bare=True)
