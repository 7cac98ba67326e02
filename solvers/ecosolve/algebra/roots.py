"""The real roots of one equation."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from functools import lru_cache
from math import gcd, lcm

import sympy as sp

from ecosolve.algebra.factors import DIGITS, exactly, factors, tidy
from ecosolve.algebra.search import search_roots
from ecosolve.algebra.signs import domain, sign, split_linear, split_surd, value_at
from ecosolve.errors import SolverError

Positive = frozenset[sp.Symbol]
_HIGHEST_DEGREE = 200


@dataclass(frozen=True)
class Roots:
    """Distinct real roots, ascending where their order is known.

    A symbolic root is listed if it may be real for some values of the parameters. `region` is the
    range of a numerical search; without one, no root is missing. `unsolved` holds the factors whose
    roots have no formula.
    """

    values: tuple[sp.Expr, ...] = ()
    region: tuple[float, float] | None = None
    unsolved: tuple[sp.Expr, ...] = ()

    @property
    def exact(self) -> bool:
        return self.region is None and not any(value.has(sp.Float) for value in self.values)


def real_roots(expr: sp.Expr, x: sp.Symbol, positive: Set[sp.Symbol] = frozenset()) -> Roots:
    """Where `expr` is defined and zero. Raises `SolverError` if some roots have no formula."""
    roots = known_roots(expr, x, frozenset(positive) - {x})
    if roots.unsolved:
        names = ", ".join(sorted(str(name) for name in roots.unsolved[0].free_symbols - {x}))
        raise SolverError(f"there is no simple formula for {x}; give values for {names}")
    return roots


@lru_cache(maxsize=4096)
def known_roots(expr: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots:
    """As `real_roots`, but factors that cannot be solved are handed back."""
    if expr.has(sp.Float):
        roots = known_roots(exactly(expr), x, positive)
        return replace(roots, values=tuple(value.evalf(DIGITS) for value in roots.values))
    if factors(expr)[0] == 0:
        raise SolverError(f"the equation holds for every value of {x}")
    roots = candidate_roots(expr, x, positive)
    values = dict.fromkeys(tidy(value, positive) for value in roots.values)
    if not expr.is_polynomial(x):
        values = {v: None for v in values if value_at(expr, {x: v}, positive) is not None}
    return replace(roots, values=ascending(values, positive))


def candidate_roots(expr: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots:
    """The roots of each factor, whether or not the other factors are defined there."""
    bases = [base for base, power in factors(expr)[1] if power > 0 and base.has(x)]
    return _union(_factor_roots(base, x, positive) for base in bases)


def breaks(expr: sp.Expr) -> list[sp.Expr]:
    """Factors at whose zeros a formula has a pole, or stops being real."""
    inner = [need.lhs for need in domain(expr)]
    inner += [power.base for power in expr.atoms(sp.Pow) if power.exp.is_negative]
    bases = {base for part in inner for base, _ in factors(part)[1]}
    return sorted(bases, key=sp.default_sort_key)


def ascending(values: Iterable[sp.Expr], positive: Positive) -> tuple[sp.Expr, ...]:
    """Without repeats, and each before any value that is known to exceed it."""
    ordered: list[sp.Expr] = []
    for value in values:
        signs = [sign(other - value, positive) for other in ordered]
        if 0 not in signs:
            place = signs.index(1) if 1 in signs else len(ordered)
            ordered.insert(0 if value == 0 and -1 not in signs else place, value)
    return tuple(ordered)


def _union(parts: Iterable[Roots]) -> Roots:
    found = list(parts)
    regions = [part.region for part in found if part.region]
    return Roots(
        tuple(value for part in found for value in part.values),
        (max(low for low, _ in regions), min(high for _, high in regions)) if regions else None,
        tuple(factor for part in found for factor in part.unsolved),
    )


def _factor_roots(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots:
    if factor == x:
        return Roots((sp.S.Zero,))
    if factor.is_Pow and sign(factor.exp, positive) != -1:
        return candidate_roots(factor.base, x, positive)
    if factor.is_Pow or isinstance(factor, sp.exp):
        return Roots()
    for method in (_polynomial, _inverted, _two_terms, _fractional_powers, _squared):
        roots = method(factor, x, positive)
        if roots is not None and not roots.unsolved:
            return roots
    if factor.free_symbols == {x}:
        values, region = search_roots(factor, x)
        return Roots(tuple(values), region)
    return Roots(unsolved=(factor,))


def _polynomial(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots | None:
    if pair := split_linear(factor, x):
        return Roots((-pair[0] / pair[1],))
    if not factor.is_polynomial(x):
        return None
    if any(power.exp > _HIGHEST_DEGREE for power in factor.atoms(sp.Pow) if power.has(x)):
        return None
    coefficients = sp.Poly(factor, x).all_coeffs()
    stride = gcd(*(power for power, value in enumerate(coefficients[::-1]) if value != 0))
    if len(coefficients) == 3:
        return Roots(_quadratic(coefficients, positive))
    if len(coefficients) - 1 <= 2 * stride:
        short = coefficients[::stride]
        powers = _quadratic(short, positive) if len(short) == 3 else (-short[1] / short[0],)
        return Roots(tuple(root for power in powers for root in _nth(power, stride, positive)))
    if factor.free_symbols != {x}:
        return None
    exact = [c if c.is_Rational else sp.Rational(c.evalf(2 * DIGITS)) for c in coefficients]
    return Roots(_isolated(sp.Poly(exact, x)))


def _isolated(polynomial: sp.Poly) -> tuple[sp.Expr, ...]:
    """Every real root, by exact isolation, so that none is missed however close they lie."""
    simple = polynomial.sqf_part()
    roots = []
    for low, high in simple.intervals(sqf=True, fast=True):
        while high - low > min(abs(low), abs(high)) / 10 ** (DIGITS + 2):
            low, high = simple.refine_root(low, high, eps=(high - low) / 10**12, fast=True)
        roots.append(sp.Float((low + high) / 2, DIGITS))
    return tuple(roots)


def _quadratic(coefficients: list[sp.Expr], positive: Positive) -> tuple[sp.Expr, ...]:
    a, b, c = coefficients
    if sign(a, positive) == -1:
        a, b, c = -a, -b, -c
    discriminant = tidy(b**2 - 4 * a * c, positive)
    side = sign(discriminant, positive)
    if side in (0, -1):
        return () if side else (-b / (2 * a),)
    if b == 0:
        return _nth(-c / a, 2, positive)
    root = square_root(discriminant)
    return (-b - root) / (2 * a), (-b + root) / (2 * a)


def square_root(expr: sp.Expr) -> sp.Expr:
    """One of the two square roots, with square factors brought outside."""
    if expr.is_number:
        return sp.sqrt(expr)
    number, parts = factors(expr)
    whole = sp.sqrt(abs(number)).as_coeff_Mul()[0] or sp.S.One
    outside = whole * sp.Mul(*(base ** (power // 2) for base, power in parts))
    inside = sp.Mul(number / whole**2, *(base for base, power in parts if power % 2))
    return outside * sp.sqrt(tidy(inside))


def _nth(value: sp.Expr, n: int, positive: Positive) -> tuple[sp.Expr, ...]:
    value = tidy(value, positive)
    if sign(value, positive) == -1:
        return (-sp.root(-value, n),) if n % 2 else ()
    return (sp.root(value, n),) if n % 2 else (-sp.root(value, n), sp.root(value, n))


def _inverted(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots | None:
    """Where x appears only within one function, solve for the function and undo it."""
    kernels = [part for part in factor.atoms(sp.Pow, sp.Function) if part.has(x)]
    for kernel in sorted(kernels, key=sp.default_sort_key):
        if kernel.is_Pow and kernel.exp.is_Integer:
            continue
        u = sp.Dummy(real=True)
        outer = factor.xreplace({kernel: u})
        if outer.has(x) and not kernel.is_Pow:
            outer = factor.subs(kernel, u)
        if outer.has(x) or not outer.is_rational_function(u):
            continue
        levels = known_roots(outer, u, positive)
        equations = [_undone(kernel, level, x, positive) for level in levels.values]
        if not levels.unsolved and None not in equations:
            return _union(known_roots(e, x, positive) for some in equations for e in some or ())
    return None


def _undone(
    kernel: sp.Expr, level: sp.Expr, x: sp.Symbol, positive: Positive
) -> list[sp.Expr] | None:
    """Simpler expressions, which are zero where `kernel` equals `level`."""
    inner, side = kernel.args[0], sign(level, positive)
    if isinstance(kernel, sp.log):
        return [inner - sp.exp(level)]
    if isinstance(kernel, sp.Abs):
        return [] if side == -1 else [inner - level, inner + level]
    if not (kernel.is_Pow or isinstance(kernel, sp.exp)):
        return None
    base, exponent = kernel.as_base_exp()
    if base.has(x) and exponent.has(x):
        return None
    if base.has(x):
        return [] if side == -1 else [base if side == 0 else base - level ** (1 / exponent)]
    return [] if side in (0, -1) else [exponent - logarithm(level) / sp.log(base)]


def logarithm(value: sp.Expr) -> sp.Expr:
    """The logarithm, of a number above 1 where there is the choice: -ln 2, not ln(1/2)."""
    return -sp.log(1 / value) if value.is_Rational and value < 1 else sp.log(value)


def _two_terms(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots | None:
    """Solve a x^p = b x^q, a e^p = b e^q and sums of logarithms by gathering x in one place."""
    terms: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(factor):
        coefficient, rest = term.as_independent(x, as_Add=False)
        terms[rest] = terms.get(rest, 0) + coefficient
    constant = terms.pop(sp.S.One, sp.S.Zero)
    if len(terms) == 2 and constant == 0:
        (first, a), (second, b) = terms.items()
        ratio = sp.powsimp(sp.expand_power_base(first / second, force=True), combine="exp")
        roots = _inverted(a * ratio + b, x, positive)
        zero = Roots((sp.S.Zero,) if value_at(factor, {x: sp.S.Zero}, positive) == 0 else ())
        return _union([zero, roots]) if roots else None
    if len(terms) > 1 and all(isinstance(term, sp.log) for term in terms):
        unit = next(iter(terms.values()))
        if all((weight / unit).is_Rational for weight in terms.values()):
            product = sp.Mul(*(term.args[0] ** (weight / unit) for term, weight in terms.items()))
            return known_roots(product - sp.exp(-constant / unit), x, positive)
    return None


def _fractional_powers(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots | None:
    powers = [power.exp for power in factor.atoms(sp.Pow) if power.base == x]
    if not all(power.is_Rational for power in powers):
        return None
    n = lcm(*(power.q for power in powers))
    u = sp.Dummy(positive=True)
    if not 1 < n <= 12 or not (changed := factor.xreplace({x: u**n})).is_polynomial(u):
        return None
    roots = known_roots(changed, u, positive)
    return replace(roots, values=tuple(v**n for v in roots.values if sign(v, positive) != -1))


def _squared(factor: sp.Expr, x: sp.Symbol, positive: Positive) -> Roots | None:
    """Solve a + b sqrt(c) = 0 by squaring, and drop the roots that squaring brought in."""
    surd = split_surd(factor)
    if surd is None or not surd[2].has(x):
        return None
    rest, multiple, radicand = surd
    roots = known_roots(rest**2 - multiple**2 * radicand, x, positive)
    sides = [sign((rest * multiple).xreplace({x: root}), positive) for root in roots.values]
    if None in sides:
        return None
    kept = (root for root, side in zip(roots.values, sides, strict=True) if side != 1)
    return replace(roots, values=tuple(kept))
