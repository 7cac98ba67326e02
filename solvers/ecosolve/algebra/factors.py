"""Quick factorisation, treating anything that is not a polynomial as a symbol of its own."""

from collections import Counter
from collections.abc import Iterator, Set
from functools import cache, lru_cache
from typing import Any

import sympy as sp
from sympy.polys.rings import PolyRing

DIGITS = 30
Factors = tuple[sp.Expr, tuple[tuple[sp.Expr, int], ...]]

# Powers above this stay whole, since expanding them costs more than it can reveal.
_HIGHEST_POWER = 60


@lru_cache(maxsize=8192)
def factors(expr: sp.Expr) -> Factors:
    """A number, and irreducible factors with their powers, which are negative in a denominator."""
    if expr.is_Number:
        return expr, ()
    if expr.is_Mul:
        return _product([(factors(arg), 1) for arg in expr.args])
    if expr.is_Pow and expr.exp.is_Integer:
        return _product([(factors(expr.base), int(expr.exp))])
    return _sum_factors(expr) if expr.is_Add else (sp.S.One, ((expr, 1),))


def factorised(expr: sp.Expr) -> sp.Expr:
    """The product of the factors, with a minus sign taken into a bracket where that helps."""
    number, parts = factors(expr)
    powers = dict(parts)
    for base, power in parts:
        if number < 0 and power % 2 and base.is_Add and any(map(is_negated, base.args)):
            number, powers[-base] = -number, powers.pop(base)
    return sp.Mul(number, *(base**power for base, power in powers.items()))


def exactly(expr: sp.Expr) -> sp.Expr:
    """With each decimal replaced by the fraction that it is written as."""
    return expr.xreplace({number: sp.Rational(str(number)) for number in expr.atoms(sp.Float)})


def is_negated(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def tidy(expr: sp.Expr, positive: Set[sp.Symbol] = frozenset()) -> sp.Expr:
    """A short, pleasant form, found quickly. Symbols in `positive` may leave roots and logs."""
    return expr if expr.is_Atom else _tidy(expr, frozenset(positive & expr.free_symbols))


@lru_cache(maxsize=8192)
def _tidy(expr: sp.Expr, positive: frozenset[sp.Symbol]) -> sp.Expr:
    if expr.is_number:
        return _tidy_number(expr)
    if not expr.is_rational_function():
        signed = {name: sp.Symbol(name.name, positive=True) for name in positive}
        expr = _tidy_inside(expr.xreplace(signed))
        expr = expr.xreplace({new: old for old, new in signed.items()})
        return min(_gathered(factorised(expr)), _gathered(expr), key=size)
    product = factorised(expr)
    forms = [product, expr]
    if product.is_polynomial():
        forms.append(sp.expand(product))
    return min(forms, key=size)


def size(expr: sp.Expr) -> int:
    """How many names and numbers are written, not counting signs and division."""
    if expr.is_Atom:
        return int(expr != -1)
    return sum(map(size, expr.args))


def _tidy_inside(expr: sp.Expr) -> sp.Expr:
    """Factorise within functions and roots, so that SymPy sees what cancels."""
    if expr.is_Atom:
        return expr
    args = [_tidy_inside(arg) for arg in expr.args]
    if expr.is_Pow and not expr.exp.is_Integer:
        base, power = (min(factorised(arg), arg, key=size) for arg in args)
        return base**power
    if isinstance(expr, sp.log) and sp.fraction(argument := factorised(args[0]))[0] == 1:
        return -sp.log(1 / argument)
    if expr.is_Function:
        return expr.func(*(min(factorised(arg), arg, key=size) for arg in args))
    rebuilt = expr.func(*args)
    return sp.powsimp(rebuilt, combine="exp") if expr.is_Mul else rebuilt


def _gathered(expr: sp.Expr) -> sp.Expr:
    """With each product of square roots under one root sign, which SymPy splits when it can."""
    if not (expr.is_Add or expr.is_Mul):
        return expr
    args = [_gathered(arg) for arg in expr.args]
    roots = [arg for arg in args if arg.is_Pow and abs(arg.exp) == sp.S.Half and arg.free_symbols]
    if expr.is_Add or len(roots) < 2:
        return expr.func(*args)
    radicand = sp.Mul(*(root**2 for root in roots))
    return sp.Mul(sp.sqrt(radicand), *(arg for arg in args if arg not in roots))


def _tidy_number(number: sp.Expr) -> sp.Expr:
    if number.has(sp.Float):
        return number.evalf(DIGITS)
    if number.has(sp.Function):
        inner = _tidy_inside(number)
        return min(factorised(inner), sp.expand(inner, log=False), inner, key=size)
    expanded = sp.expand(number)
    if any(power.exp.is_negative for power in expanded.atoms(sp.Pow)):
        expanded = sp.expand(sp.radsimp(factorised(number)))
    return min(expanded, number, key=size)


def _product(parts: list[tuple[Factors, int]]) -> Factors:
    number = sp.S.One
    powers: Counter[sp.Expr] = Counter()
    for (coefficient, bases), outer in parts:
        number *= coefficient**outer
        for base, inner in bases:
            powers[base] += inner * outer
    if number == 0 or not number.is_Number:
        return number, ()
    return number, tuple((base, power) for base, power in powers.items() if power)


def _sum_factors(expr: sp.Expr) -> Factors:
    kernels = sorted(set(_kernels(expr)), key=sp.default_sort_key)
    if not kernels:
        return sp.S.One, ((expr, 1),)
    ring = _ring(len(kernels))
    top, bottom = _fraction(expr, dict(zip(kernels, ring.gens, strict=True)), ring)
    if not top:
        return sp.S.Zero, ()
    parts = [(_polynomial_factors(top, kernels), 1), (_polynomial_factors(bottom, kernels), -1)]
    return _product(parts)


def _polynomial_factors(polynomial: Any, kernels: list[sp.Expr]) -> Factors:
    common = tuple(map(min, zip(*polynomial, strict=True)))
    polynomial = polynomial.quo_term((common, 1))
    number, rest = polynomial.primitive()
    if rest.LC < 0:
        number, rest = -number, -rest
    pieces = [(rest, 1)] if _plainly_irreducible(rest) else rest.factor_list()[1]
    parts: list[tuple[Factors, int]] = [((sp.Integer(number), ()), 1)]
    parts += [(factors(kernel**power), 1) for kernel, power in zip(kernels, common, strict=True)]
    for piece, power in pieces:
        base = piece.as_expr(*kernels)
        # Powers of a root collapse as they are written out, which may reveal new factors.
        collapsed = any(
            degree > 0 and degree % kernel.exp.q == 0
            for degrees in piece
            for kernel, degree in zip(kernels, degrees, strict=True)
            if _is_root(kernel)
        )
        whole = base.is_Add and not collapsed
        parts.append(((sp.S.One, ((base, 1),)) if whole else factors(base), power))
    return _product(parts)


def _is_root(kernel: sp.Expr) -> bool:
    fractional = kernel.is_Pow and kernel.exp.is_Rational and not kernel.exp.is_Integer
    return bool(fractional and not kernel.base.is_Symbol)


def _plainly_irreducible(polynomial: Any) -> bool:
    """Whether some variable appears to the first power only, and in one term or all but one."""
    for powers in zip(*polynomial, strict=True):
        if max(powers) == 1 and sum(powers) in (1, len(powers) - 1):
            return True
    return len(polynomial) == 1


@cache
def _ring(count: int) -> Any:
    return PolyRing([f"k{index}" for index in range(count)], sp.ZZ)


def _as_power(expr: sp.Expr) -> tuple[sp.Expr, int]:
    """The expression as a whole power of a kernel: x^(-3/2) is sqrt(x) to the power -3."""
    if expr.is_Pow or isinstance(expr, sp.exp):
        base, exponent = expr.as_base_exp()
        number, rest = exponent.as_coeff_Mul(rational=True)
        if abs(number.p) <= (_HIGHEST_POWER if exponent.is_Integer else 8):
            return base ** (rest / number.q), int(number.p)
    return expr, 1


def _kernels(expr: sp.Expr) -> Iterator[sp.Expr]:
    if expr.is_Add or expr.is_Mul:
        for arg in expr.args:
            yield from _kernels(arg)
    elif not expr.is_Number or not expr.is_finite:
        base, power = _as_power(expr)
        yield from [expr] if power == 1 else _kernels(base)


def _fraction(expr: sp.Expr, gens: dict[sp.Expr, Any], ring: Any) -> tuple[Any, Any]:
    if expr in gens:
        return gens[expr], ring.one
    if expr.is_Number:
        exact = expr if expr.is_Rational else exactly(expr)
        return ring(exact.p), ring(exact.q)
    if not (expr.is_Add or expr.is_Mul):
        base, power = _as_power(expr)
        top, bottom = _fraction(base, gens, ring)[:: 1 if power > 0 else -1]
        return top ** abs(power), bottom ** abs(power)
    top, bottom = _fraction(expr.args[0], gens, ring)
    for arg in expr.args[1:]:
        above, below = _fraction(arg, gens, ring)
        if expr.is_Mul:
            top, bottom = top * above, bottom * below
        else:
            _, mine, theirs = bottom.cofactors(below)
            top, bottom = top * theirs + above * mine, bottom * theirs
    return top, bottom
