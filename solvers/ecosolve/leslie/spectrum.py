"""The characteristic polynomial, its roots, and the growth rate among them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal

import sympy as sp
from mpmath.libmp import NoConvergence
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
from ecosolve.leslie.wording import MOST_WRITTEN, brief, equals, is_short
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table, Worked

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


def polynomial_tex(polynomial: sp.Expr) -> str:
    """In descending powers of lambda, whatever other symbols there are."""
    text = ""
    for (power,), coefficient in sp.Poly(polynomial, LAMBDA).terms():
        negative = coefficient.could_extract_minus_sign()
        size = -coefficient if negative else coefficient
        factor = "" if size == 1 and power else brief(size)
        factor = rf"\left({factor}\right)" if size.is_Add else factor
        text += f" {'-' if negative else '+'} {factor} {tex(LAMBDA**power) if power else ''}"
    return " ".join(text.split()).removeprefix("+ ")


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


def polynomial_roots(polynomial: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    """The roots of a polynomial or equation in `LAMBDA`, with repeats, greatest modulus first."""
    if isinstance(polynomial, sp.Eq):
        polynomial = sp.together(polynomial.lhs - polynomial.rhs).as_numer_denom()[0]
    polynomial = exact(polynomial)
    if not polynomial.is_polynomial(LAMBDA) or not 0 < sp.degree(polynomial, LAMBDA) <= 40:
        raise SolverError("eigenvalues need a polynomial in lambda, of degree 1 to 40")
    roots = _roots(polynomial)
    return Worked(roots, lambda: _explain_roots(polynomial, roots))


@lru_cache(maxsize=256)
def _factors(polynomial: sp.Expr) -> tuple[tuple[sp.Poly, int], ...]:
    factors = sp.Poly(polynomial, LAMBDA).factor_list()[1]
    return tuple((factor.monic(), repeats) for factor, repeats in factors if factor.degree())


@lru_cache(maxsize=256)
def _roots(polynomial: sp.Expr) -> tuple[sp.Expr, ...]:
    roots = [r for factor, repeats in _factors(polynomial) for r in _solve(factor) * repeats]
    return _ordered(roots) if polynomial.free_symbols == {LAMBDA} else tuple(roots)


def _solve(factor: sp.Poly) -> list[sp.Expr]:
    terms = factor.all_coeffs()
    if len(terms) == 2:
        return [-terms[1]]
    if len(terms) == 3:
        middle = -terms[1] / 2
        spread = sp.sqrt(sp.factor_terms(sp.expand(4 * (middle**2 - terms[2])))) / 2
        return [middle + spread, middle - spread]
    if _has_formula(factor):
        degree = factor.degree()
        turns = (sp.exp(2 * sp.pi * sp.I * k / degree) for k in range(degree))
        return [sp.root(-terms[-1], degree) * turn.expand(complex=True) for turn in turns]
    require_numbers(factor, f"solving a polynomial of degree {factor.degree()}")
    try:
        return [root.evalf(15) for root in factor.nroots(20, maxsteps=500)]
    except NoConvergence:
        raise SolverError("the roots of the polynomial are too close to tell apart") from None


def _ordered(roots: Iterable[sp.Expr]) -> tuple[sp.Expr, ...]:
    def rank(root: sp.Expr) -> tuple[float, float, float]:
        z = complex(root)
        return -float(f"{abs(z):.10g}"), -float(f"{z.real:.10g}"), -z.imag

    return tuple(sorted(roots, key=rank))


def _explain_roots(polynomial: sp.Expr, roots: tuple[sp.Expr, ...]) -> Iterator[Step]:
    factors = _factors(polynomial)
    degrees = [factor.degree() for factor, _ in factors]
    if (len(factors) > 1 or factors[0][1] > 1) and len(roots) <= MOST_WRITTEN:
        if len(roots) > 2 and 1 in degrees and polynomial.subs(LAMBDA, 0) != 0:
            simple = next(root for root in roots if root in _linear_roots(factors))
            yield rf"Trying simple values shows that $\lambda = {brief(simple)}$ is a root."
        yield f"The polynomial factorises: $${''.join(_factor_tex(*f) for f in factors)} = 0$$"
    for factor, _ in factors:
        if factor.degree() == 2 and factor.length() == 3:
            _, b, c = factor.all_coeffs()
            yield (
                f"By the quadratic formula, ${polynomial_tex(factor.as_expr())} = 0$ when "
                rf"$$\lambda = \frac{{{brief(-b)} \pm \sqrt{{{brief(sp.expand(b**2 - 4 * c))}}}}}"
                "{2}$$"
            )
    if any(root.has(sp.Float) for root in roots):
        yield "The roots that have no simple exact form are found numerically."
    yield from _list_roots(roots)


def _linear_roots(factors: Iterable[tuple[sp.Poly, int]]) -> list[sp.Expr]:
    return [_solve(factor)[0] for factor, _ in factors if factor.degree() == 1]


def _factor_tex(factor: sp.Poly, repeats: int) -> str:
    text = polynomial_tex(factor.as_expr())
    text = text if factor.length() == 1 else rf"\left({text}\right)"
    return f"{text}^{{{repeats}}}" if repeats > 1 else f"{text} "


def _list_roots(roots: tuple[sp.Expr, ...]) -> Iterator[Step]:
    numeric = all(root.is_number for root in roots)
    if not numeric or (len(roots) <= 4 and all(root.is_real for root in roots)):
        values = listed([rf"$\lambda {equals(root)}$" for root in roots])
        yield f"The {'eigenvalues are' if len(roots) > 1 else 'only eigenvalue is'} {values}."
        return
    shown = roots[:MOST_EXACT]
    yield "The eigenvalues are:" if shown == roots else f"The {len(shown)} of greatest modulus are:"
    yield Table(
        ["Eigenvalue", "Modulus"],
        [[f"${brief(root)}$", f"${rounded(abs(complex(root)))}$"] for root in shown],
    )


def eigenvalues(matrix: MatrixLike) -> Worked[tuple[sp.Expr, ...]]:
    """Every eigenvalue, with repeats, greatest modulus first."""
    matrix = projection_matrix(matrix)
    if _is_small(matrix):
        return polynomial_roots(_polynomial(matrix))
    roots = _ordered(_float_eigenvalues(matrix))
    return Worked(roots, lambda: ["The eigenvalues are found numerically.", *_list_roots(roots)])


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
    factors = [factor for factor, _ in _factors(_polynomial(matrix))]
    if matrix.free_symbols:
        candidates = [_solve(factor)[0] for factor in factors]
        return sp.Max(*[root for root in candidates if not _is_never_positive(root)] or [0])
    # Only roots with exact forms are wanted from the polynomial: the rest are slow to find.
    rate = max(life_cycle(matrix).rates.values())
    simple = [_solve(f)[0] for f in factors if _has_formula(f)]
    matches = (root for root in simple if abs(complex(root) - rate) <= _STEADY * rate)
    return next(matches, sp.Float(rate))


def _has_formula(factor: sp.Poly) -> bool:
    """Whether it is linear, quadratic, or gives the cube or fourth roots of a positive number."""
    pure = factor.length() == 2 and factor.TC().could_extract_minus_sign()
    return bool(factor.degree() <= (4 if pure else 2))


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
