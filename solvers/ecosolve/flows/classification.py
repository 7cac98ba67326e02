"""The type and stability of a steady state, from its Jacobian."""

from collections.abc import Sequence
from functools import cache, lru_cache

import sympy as sp

from ecosolve.algebra import sign
from ecosolve.flows.reasoning import Assumptions
from ecosolve.flows.results import DEPENDS, Classification
from ecosolve.flows.spectrum import (
    Matrix,
    blocks,
    coefficients,
    computed,
    discriminant,
    eigenvalues,
)


@lru_cache(maxsize=4096)
def classification(matrix: Matrix, known: Assumptions) -> Classification:
    if matrix.rows == 2 and (plane := _in_the_plane(matrix, known)):
        return plane
    if not matrix.free_symbols:
        return _from_eigenvalues(eigenvalues(matrix).value)
    tests = stability_tests(matrix)
    stable_when = known.all_positive(tests)
    if stable_when is sp.true:
        real = all(block.rows == 1 for block in blocks(matrix))
        return Classification.definite("stable node" if real else "stable node or spiral", "stable")
    if stable_when is not sp.false:
        return Classification(DEPENDS, "undecided", stable_when)
    if known.all_positive(tests, strictly=False) is sp.false:
        return Classification.definite(_unstable_type(matrix, known), "unstable")
    return Classification.definite("non-hyperbolic" if 0 in tests else DEPENDS, "undecided")


def _unstable_type(matrix: Matrix, known: Assumptions) -> str:
    sides = [known.sign(block[0]) if block.rows == 1 else None for block in blocks(matrix)]
    if set(sides) == {1}:
        return "unstable node"
    attracting = -1 in sides or known.sign(matrix.trace()) == -1
    return "saddle" if attracting and coefficients(matrix)[-1] != 0 else DEPENDS


def plane_signs(matrix: Matrix, known: Assumptions) -> list[tuple[sp.Expr, int | None]]:
    """The trace, determinant and discriminant, each with its sign."""
    b, c = coefficients(matrix)
    return [(value, known.sign(value)) for value in (-b, c, discriminant(b, c))]


def _in_the_plane(matrix: Matrix, known: Assumptions) -> Classification | None:
    trace, determinant, gap = (side for _, side in plane_signs(matrix, known))
    if determinant == -1:
        return Classification.definite("saddle", "unstable")
    if determinant is None or trace is None:
        return None
    if determinant == 0:
        return Classification.definite("non-hyperbolic", "unstable" if trace == 1 else "undecided")
    if trace == 0:
        return Classification.definite("centre", "undecided")
    if gap is None and matrix[0, 1] * matrix[1, 0] == 0:
        gap = 1
    repeated = "star" if matrix.is_diagonal() else "degenerate node"
    shape = {1: "node", -1: "spiral", 0: repeated, None: "node or spiral"}[gap]
    if trace == 1:
        return Classification.definite(f"unstable {shape}", "unstable")
    return Classification.definite(f"stable {shape}", "stable")


def _from_eigenvalues(values: Sequence[sp.Expr]) -> Classification:
    sides = {sign(value.coeff(sp.I, 0)) for value in values}
    if 0 in sides:
        return Classification.definite("non-hyperbolic", "unstable" if 1 in sides else "undecided")
    if len(sides) == 2:
        return Classification.definite("saddle", "unstable")
    shape = "spiral" if any(value.has(sp.I) for value in values) else "node"
    if sides == {1}:
        return Classification.definite(f"unstable {shape}", "unstable")
    return Classification.definite(f"stable {shape}", "stable")


def stability_tests(matrix: Matrix) -> list[sp.Expr]:
    """Quantities that are all positive exactly when every eigenvalue has negative real part."""
    return [test for block in blocks(matrix) for _, test in routh_hurwitz(block)]


def tests_across(matrix: Matrix, zeros: int) -> list[sp.Expr]:
    """As `stability_tests`, for the eigenvalues that remain when so many zeros are set aside."""
    terms = coefficients(matrix)[:-zeros]
    names, tests = _general_tests(len(terms))
    return [computed(test, names, terms) for test in tests]


def routh_hurwitz(matrix: Matrix) -> list[tuple[sp.Expr, sp.Expr]]:
    """The Routh-Hurwitz quantities: each in terms of the a_i, and its value."""
    names, tests = _general_tests(matrix.rows)
    return [(test, computed(test, names, coefficients(matrix))) for test in tests]


@cache
def _general_tests(n: int) -> tuple[list[sp.Symbol], list[sp.Expr]]:
    """In the Liénard-Chipart form, which needs only alternate coefficients and minors."""
    names = [sp.Symbol(f"a_{index + 1}") for index in range(n)]
    terms = dict(enumerate([1, *names]))
    hurwitz = sp.Matrix(n, n, lambda i, j: terms.get(2 * j - i + 1, 0))
    minors = [sp.expand(hurwitz[:k, :k].det()) for k in range(n - 1, 0, -2)]
    simple_first = [minor for minor in minors if minor.is_Symbol] + names[::-2][::-1]
    return names, simple_first + [minor for minor in minors if not minor.is_Symbol]
