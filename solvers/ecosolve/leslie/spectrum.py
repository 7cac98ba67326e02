"""A matrix's characteristic polynomial and eigenvalues, and the growth rate among them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from ecosolve.budget import within
from ecosolve.errors import SolverError
from ecosolve.leslie import perron
from ecosolve.leslie.life_cycle import life_cycle
from ecosolve.leslie.matrices import (
    LAMBDA,
    MatrixLike,
    Rate,
    exact,
    float_rows,
    projection_matrix,
    require_numbers,
)
from ecosolve.leslie.polynomials import (
    factor_roots,
    has_formula,
    list_roots,
    monic_factors,
    ordered,
    polynomial_roots,
    polynomial_tex,
)
from ecosolve.leslie.wording import MOST_WRITTEN, equals, is_short
from ecosolve.notation import rounded, tex
from ecosolve.working import Step, Worked

# Larger matrices are solved in floating point.
MOST_EXACT = 10
_SECONDS = 5
_STEADY = 1e-13

Fate = Literal["grows", "declines", "steady"]


@lru_cache(maxsize=256)
def coefficients(matrix: sp.ImmutableMatrix) -> tuple[sp.Expr, ...]:
    """Those of det(lambda I - L), from the highest power down."""

    def expand() -> tuple[sp.Expr, ...]:
        entries = DomainMatrix.from_Matrix(matrix)
        return tuple(entries.domain.to_sympy(c) for c in entries.charpoly())

    return expand() if matrix.rows <= 4 else within(_SECONDS, expand)


def _polynomial(matrix: sp.ImmutableMatrix) -> sp.Expr:
    return sp.Add(*(c * LAMBDA**k for k, c in enumerate(reversed(coefficients(matrix)))))


def characteristic_polynomial(matrix: MatrixLike) -> Worked[sp.Expr]:
    """det(lambda I - L), in the symbol `LAMBDA`."""
    matrix = projection_matrix(matrix)
    polynomial = _polynomial(matrix)

    def explain() -> Iterator[Step]:
        yield r"The eigenvalues are the roots of $\det(\lambda I - L)$."
        if 1 < matrix.rows <= 4:
            shifted = tex(LAMBDA * sp.eye(matrix.rows) - matrix)
            yield rf"$$\det(\lambda I - L) = \det {shifted}$$"
            yield "Expanding along the top row gives"
        text = polynomial_tex(polynomial)
        yield f"$${text}$$" if matrix.rows <= MOST_WRITTEN else f"This is ${text}$."

    return Worked(polynomial, explain)


def eigenvalues(matrix: MatrixLike) -> Worked[tuple[sp.Expr, ...]]:
    """Every eigenvalue, with repeats, greatest modulus first."""
    matrix = projection_matrix(matrix)
    if _is_small(matrix):
        return polynomial_roots(_polynomial(matrix))
    roots = ordered(_float_eigenvalues(matrix))
    return Worked(roots, lambda: ["The eigenvalues are found numerically.", *list_roots(roots)])


def _is_small(matrix: sp.ImmutableMatrix) -> bool:
    if matrix.rows > MOST_EXACT:
        require_numbers(matrix, f"a matrix of more than {MOST_EXACT} classes")
        return False
    return bool(matrix.free_symbols) or all(entry.is_Rational for entry in matrix)


def _float_eigenvalues(matrix: sp.ImmutableMatrix) -> Iterator[sp.Expr]:
    import numpy as np

    for group, rate in life_cycle(matrix).rates.items():
        block = perron.submatrix(float_rows(matrix), group)
        # Scaling by the stable distribution makes every row sum the same, which is well balanced.
        scale = np.maximum(perron.eigenvector(block, rate) if rate else [1.0], 1e-300)
        for z in np.linalg.eigvals(np.array(block) * scale / scale[:, None]):
            yield sp.Float(float(z.real)) + sp.I * float(z.imag)


def dominant_eigenvalue(values: Iterable[Rate]) -> Worked[sp.Expr]:
    """The growth rate, given the eigenvalues: the greatest that is real and not negative."""
    roots = [value if isinstance(value, sp.Expr) else exact(value) for value in values]
    require_numbers(sp.Tuple(*roots), "choosing the greatest eigenvalue")
    real = [root for root in roots if complex(root).imag == 0 and complex(root).real >= 0]
    if not real:
        raise SolverError("a projection matrix always has a real eigenvalue that is not negative")
    rate = max(real, key=lambda root: complex(root).real)
    return Worked(rate, lambda: [_explain_rate(rate)])


def greatest_root(polynomial: sp.Expr) -> Worked[sp.Expr]:
    """The growth rate from a polynomial in `LAMBDA`, when the other roots are not wanted."""
    roots = polynomial_roots(polynomial)
    found = roots.then(dominant_eigenvalue)
    if not found.value.is_Rational or any(root.has(sp.Float) for root in roots.value):
        return found

    def explain() -> Iterator[Step]:
        whole = sp.Poly(sp.Mul(*(LAMBDA - root for root in roots.value)).expand(), LAMBDA)
        rest = whole.quo(sp.Poly(LAMBDA - found.value, LAMBDA))
        if not rest.degree() or any(c < 0 for c in rest.all_coeffs()):
            yield from found.steps
            return
        yield (
            rf"Trying values shows that $\lambda {equals(found.value)}$ is a root: "
            rf"$${polynomial_tex(whole.as_expr())} = \left({polynomial_tex(LAMBDA - found.value)}"
            rf"\right)\left({polynomial_tex(rest.as_expr())}\right)$$ The second factor has no "
            "negative term, so there is no other positive root."
        )

    return Worked(found.value, explain)


def _explain_rate(rate: sp.Expr) -> str:
    return (
        "In the long run the eigenvalue of greatest modulus outweighs the rest, so the growth "
        rf"rate is the greatest positive one: $\lambda_0 {equals(rate)}$."
        if rate != 0
        else r"No eigenvalue is positive, so the growth rate is $\lambda_0 = 0$."
    )


def growth_rate(matrix: MatrixLike) -> Worked[sp.Expr]:
    """The factor by which the population is multiplied at each step, in the long run."""
    rate = _growth_rate(projection_matrix(matrix))
    return Worked(rate, lambda: [_explain_rate(rate)])


@lru_cache(maxsize=256)
def _growth_rate(matrix: sp.ImmutableMatrix) -> sp.Expr:
    if not _is_small(matrix):
        rate = max(life_cycle(matrix).rates.values())
        return sp.Float(rate) if rate else sp.S.Zero
    factors = [factor for factor, _ in monic_factors(_polynomial(matrix))]
    if matrix.free_symbols:
        candidates = [factor_roots(factor)[0] for factor in factors]
        return sp.Max(*[root for root in candidates if not _is_never_positive(root)] or [0])
    # Only roots with exact forms are wanted from the polynomial: the rest are slow to find.
    rate = max(life_cycle(matrix).rates.values())
    simple = [factor_roots(f)[0] for f in factors if has_formula(f)]
    matches = (root for root in simple if abs(complex(root) - rate) <= _STEADY * rate)
    return next(matches, sp.Float(rate))


def _is_never_positive(root: sp.Expr) -> bool:
    positive = {name: sp.Dummy(positive=True) for name in root.free_symbols}
    return root.xreplace(positive).is_positive is False


def fate(rate: Rate) -> Worked[Fate]:
    """What a growth rate means for the population."""
    value = rate if isinstance(rate, sp.Expr) else exact(rate)
    require_numbers(value, "comparing the growth rate with 1")
    if not value.is_nonnegative:
        raise SolverError("a growth rate is a real number that is not negative")
    change = float(value - 1)
    if abs(change) <= (_STEADY if value.has(sp.Float) else 0):
        return Worked("steady", lambda: [r"As $\lambda_0 = 1$, the population holds **steady**."])
    outcome: Fate = "grows" if change > 0 else "declines"

    def explain() -> Iterator[Step]:
        about = "" if value.is_Rational and is_short(value) and 1000 % value.q == 0 else "about "
        ending = " and heads for extinction" if change < 0 else ""
        yield (
            rf"As $\lambda_0 {'>' if change > 0 else '<'} 1$, in the long run the population "
            rf"**{outcome}** by {about}${rounded(100 * abs(change), 3)}\%$ a step{ending}."
        )

    return Worked(outcome, explain)
