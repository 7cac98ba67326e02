"""From a plane matrix to its trace and determinant, its eigenvalues and its type, step by step."""

from collections.abc import Iterator, Sequence

import sympy as sp

from ecosolve.algebra import tidy
from ecosolve.errors import SolverError
from ecosolve.flows.phrases import displayed
from ecosolve.flows.spectrum import (
    coefficients,
    eigenvalues,
    eigenvalues_tex,
    polynomial_tex,
    square,
)
from ecosolve.notation import bracketed, tex
from ecosolve.working import Step, Worked


def trace_and_determinant(matrix: sp.MatrixBase) -> Worked[tuple[sp.Expr, sp.Expr]]:
    """Of a matrix with two rows and two columns."""
    if matrix.shape != (2, 2):
        raise SolverError("this needs a matrix with two rows and two columns")
    minus_trace, determinant = coefficients(square(matrix))
    trace = tidy(-minus_trace)

    def explain() -> Iterator[Step]:
        a, b, c, d = map(bracketed, matrix)
        lines = [
            f"T = {tex(matrix[0])} + {d} = {tex(trace)}",
            rf"D = {a} \times {d} - {b} \times {c} = {tex(determinant)}",
        ]
        if matrix.free_symbols:
            lines = [f"T = {tex(trace)}", f"D = {tex(determinant)}"]
        yield " ".join(["The trace and determinant are", *displayed(lines)])

    return Worked((trace, determinant), explain)


def characteristic_roots(trace: sp.Expr, determinant: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    """The eigenvalues of any plane matrix with this trace and determinant."""
    values = eigenvalues(sp.ImmutableMatrix([[0, 1], [-determinant, trace]])).value

    def explain() -> Iterator[Step]:
        yield (
            r"The characteristic equation $\lambda^2 - T\lambda + D = 0$ is"
            f" $${polynomial_tex([-trace, determinant])} = 0.$$"
            f" Its roots are {eigenvalues_tex(values)}."
        )

    return Worked(values, explain)


def type_from_eigenvalues(values: Sequence[sp.Expr], *, diagonal: bool) -> Worked[str]:
    """The type of a linear system in the plane. A repeated eigenvalue may be given once."""
    roots = sorted({complex(value) for value in values}, key=lambda z: (z.real, z.imag))
    if len(roots) not in (1, 2) or 0 in roots:
        raise SolverError("this needs the two eigenvalues, neither of them zero")
    low, high = roots[0], roots[-1]
    if (low.imag or high.imag) and low != high.conjugate():
        raise SolverError("complex eigenvalues of a real matrix come in a conjugate pair")
    stability, side = ("stable", "negative") if high.real < 0 else ("unstable", "positive")
    if low.imag and not low.real:
        name, reason = "centre", "purely imaginary, so the orbits are closed"
    elif low.imag:
        name, reason = f"{stability} spiral", f"complex, with {side} real part"
    elif low.real < 0 < high.real:
        name, reason = "saddle", "real and of opposite signs"
    elif low != high:
        name, reason = f"{stability} node", f"real, distinct and both {side}"
    elif diagonal:
        name, reason = f"{stability} star", f"equal and {side}, with every direction an eigenvector"
    else:
        name = f"{stability} degenerate node"
        reason = f"equal and {side}, with only one direction of eigenvectors"
    article = "an" if name.startswith("un") else "a"
    return Worked(name, lambda: [f"The eigenvalues are {reason}. This is {article} **{name}**."])
