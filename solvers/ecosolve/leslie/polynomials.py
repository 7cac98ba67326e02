"""Polynomials in lambda and their roots, exact where they have a simple form."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import sympy as sp
from mpmath.libmp import NoConvergence

from ecosolve.errors import SolverError
from ecosolve.leslie.matrices import (
    LAMBDA,
    exact,
    require_numbers,
)
from ecosolve.leslie.wording import MOST_WRITTEN, brief, equals, is_short
from ecosolve.notation import listed, rounded, tex
from ecosolve.working import Step, Table, Worked

_MOST_LISTED = 10
_SIMPLE_DENOMINATOR = 20


def polynomial_tex(polynomial: sp.Expr) -> str:
    """In descending powers of lambda, whatever other symbols there are."""
    text = ""
    terms = sp.Poly(polynomial, LAMBDA).terms()
    # Fractions and decimals are not mixed.
    inexact = any(coefficient.is_number and not is_short(coefficient) for _, coefficient in terms)
    for (power,), coefficient in terms:
        negative = coefficient.could_extract_minus_sign()
        size = -coefficient if negative else coefficient
        factor = rounded(size) if inexact and size.is_number else brief(size)
        factor = "" if size == 1 and power else factor
        factor = rf"\left({factor}\right)" if size.is_Add else factor
        text += f" {'-' if negative else '+'} {factor} {tex(LAMBDA**power) if power else ''}"
    return " ".join(text.split()).removeprefix("+ ")


def polynomial_roots(polynomial: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    """The roots of a polynomial or equation in `LAMBDA`, with repeats, greatest modulus first."""
    if isinstance(polynomial, sp.Eq):
        polynomial = sp.together(polynomial.lhs - polynomial.rhs).as_numer_denom()[0]
    polynomial = exact(polynomial)
    if not polynomial.is_polynomial(LAMBDA) or not 0 < sp.degree(polynomial, LAMBDA) <= 40:
        raise SolverError("eigenvalues need a polynomial in lambda, of degree 1 to 40")
    roots = _roots(polynomial)
    return Worked(roots, lambda: _explain_roots(polynomial, roots))


def separated(polynomial: sp.Expr, rate: sp.Symbol) -> sp.Eq:
    """A monic polynomial as an equation: the terms in `rate` on the right, the rest factorised."""
    free = sp.expand(polynomial).xreplace({rate: 0})
    left = sp.Mul(*(factor.as_expr() ** repeats for factor, repeats in monic_factors(free)))
    return sp.Eq(left, sp.expand(free - polynomial), evaluate=False)


@lru_cache(maxsize=256)
def monic_factors(polynomial: sp.Expr) -> tuple[tuple[sp.Poly, int], ...]:
    factors = sp.Poly(polynomial, LAMBDA).factor_list()[1]
    return tuple((factor.monic(), repeats) for factor, repeats in factors if factor.degree())


@lru_cache(maxsize=256)
def _roots(polynomial: sp.Expr) -> tuple[sp.Expr, ...]:
    roots = [
        r for factor, repeats in monic_factors(polynomial) for r in factor_roots(factor) * repeats
    ]
    return ordered(roots) if polynomial.free_symbols == {LAMBDA} else tuple(roots)


def factor_roots(factor: sp.Poly) -> list[sp.Expr]:
    terms = factor.all_coeffs()
    if len(terms) == 2:
        return [-terms[1]]
    if len(terms) == 3:
        middle = -terms[1] / 2
        spread = sp.sqrt(sp.factor_terms(sp.expand(4 * (middle**2 - terms[2])))) / 2
        return [middle + spread, middle - spread]
    if has_formula(factor):
        degree = factor.degree()
        turns = (sp.exp(2 * sp.pi * sp.I * k / degree) for k in range(degree))
        return [sp.root(-terms[-1], degree) * turn.expand(complex=True) for turn in turns]
    require_numbers(factor, f"solving a polynomial of degree {factor.degree()}")
    try:
        return [root.evalf(15) for root in factor.nroots(20, maxsteps=500)]
    except NoConvergence:
        raise SolverError("the roots of the polynomial are too close to tell apart") from None


def ordered(roots: Iterable[sp.Expr]) -> tuple[sp.Expr, ...]:
    def rank(root: sp.Expr) -> tuple[float, float, float]:
        z = complex(root)
        return -float(f"{abs(z):.10g}"), -float(f"{z.real:.10g}"), -z.imag

    return tuple(sorted(roots, key=rank))


def _explain_roots(polynomial: sp.Expr, roots: tuple[sp.Expr, ...]) -> Iterator[Step]:
    factors = monic_factors(polynomial)
    if (len(factors) > 1 or factors[0][1] > 1) and len(roots) <= MOST_WRITTEN:
        simple = [root for root in roots if root.is_Rational and root.q <= _SIMPLE_DENOMINATOR]
        if len(roots) > 2 and simple and 0 not in simple:
            yield rf"Trying simple values shows that $\lambda = {brief(simple[0])}$ is a root."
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
    yield from list_roots(roots)


def _factor_tex(factor: sp.Poly, repeats: int) -> str:
    text = polynomial_tex(factor.as_expr())
    text = text if factor.length() == 1 else rf"\left({text}\right)"
    return f"{text}^{{{repeats}}}" if repeats > 1 else f"{text} "


def list_roots(roots: tuple[sp.Expr, ...]) -> Iterator[Step]:
    numeric = all(root.is_number for root in roots)
    if not numeric or (len(roots) <= 4 and all(root.is_real for root in roots)):
        values = listed([rf"$\lambda {equals(root)}$" for root in roots])
        yield f"The {'eigenvalues are' if len(roots) > 1 else 'only eigenvalue is'} {values}."
        return
    shown = roots[:_MOST_LISTED]
    yield "The eigenvalues are:" if shown == roots else f"The {len(shown)} of greatest modulus are:"
    yield Table(
        ["Eigenvalue", "Modulus"],
        [[f"${brief(root)}$", f"${rounded(abs(complex(root)))}$"] for root in shown],
    )


def has_formula(factor: sp.Poly) -> bool:
    """Whether it is linear, quadratic, or gives the cube or fourth roots of a positive number."""
    pure = factor.length() == 2 and factor.TC().could_extract_minus_sign()
    return bool(factor.degree() <= (4 if pure else 2))
