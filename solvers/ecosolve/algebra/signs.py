"""Signs that can be proved, and where a formula is real."""

from collections.abc import Iterator, Set
from functools import lru_cache

import sympy as sp

from ecosolve.algebra.factors import DIGITS, factors

# Terms that cancel to this share of their size are equal: Floats carry only DIGITS figures.
_CANCELLED = 10.0 ** (8 - DIGITS)


def sign(expr: sp.Expr, positive: Set[sp.Symbol] = frozenset()) -> int | None:
    """1, 0 or -1 if the formula has that sign wherever it is real, otherwise None."""
    if expr.is_Number:
        return None if expr is sp.nan else int(sp.sign(expr))
    return _sign(expr, frozenset(positive & expr.free_symbols))


@lru_cache(maxsize=16384)
def _sign(expr: sp.Expr, positive: frozenset[sp.Symbol]) -> int | None:
    if expr.is_number:
        return _number_sign(expr)
    if (plain := _plain_sign(expr, positive)) is not None:
        return plain
    number, parts = factors(expr)
    total = sign(number)
    for base, power in parts:
        found = _factor_sign(base, positive)
        if found is None or total is None or (found == 0 and power < 0):
            return None
        total *= found ** abs(power)
    return total


def _number_sign(number: sp.Expr) -> int | None:
    value = number.evalf(DIGITS)
    real, imaginary = value.as_real_imag()
    if not (real.is_Number and imaginary.is_Number) or real is sp.nan:
        return None
    if abs(imaginary) > _CANCELLED * abs(real):
        return None
    if number.is_Add and number.has(sp.Float):
        scale = max(abs(term.evalf(DIGITS)) for term in number.args)
        return 0 if abs(real) <= _CANCELLED * scale else sign(real)
    # SymPy marks a value that it cannot tell from zero by giving it no accurate figures.
    return 0 if real.is_Float and real._prec <= 1 else sign(real)


def _plain_sign(expr: sp.Expr, positive: frozenset[sp.Symbol]) -> int | None:
    """The sign that shows without rearranging."""
    if expr.is_number:
        return sign(expr)
    if expr in positive or isinstance(expr, sp.exp | sp.cosh):
        return 1
    if isinstance(expr, sp.log):
        return sign(expr.args[0] - 1, positive)
    if isinstance(expr, sp.tanh | sp.sinh | sp.atan):
        return sign(expr.args[0], positive)
    if expr.is_Pow:
        if not expr.exp.is_Integer:
            return 1 if expr.exp.is_number or sign(expr.base, positive) != -1 else None
        base = _plain_sign(expr.base, positive)
        return base ** abs(int(expr.exp)) if base else None
    if expr.is_Mul:
        total = 1
        for arg in expr.args:
            total *= _plain_sign(arg, positive) or 0
        return total or None
    if expr.is_Add:
        strict = {_plain_sign(arg, positive) for arg in expr.args if not _is_square(arg, positive)}
        squares = len(strict) and any(_is_square(arg, positive) for arg in expr.args)
        return strict.pop() if len(strict) == 1 and not (squares and strict != {1}) else None
    return None


def _is_square(term: sp.Expr, positive: frozenset[sp.Symbol]) -> bool:
    """Whether a term is never negative, though it may be zero."""
    unsigned = [part for part in sp.Mul.make_args(term) if _plain_sign(part, positive) != 1]
    return bool(unsigned) and all(part.is_Pow and part.exp.is_even for part in unsigned)


def _factor_sign(factor: sp.Expr, positive: frozenset[sp.Symbol]) -> int | None:
    plain = _plain_sign(factor, positive)
    if plain is not None or not factor.is_Add:
        return plain
    if not _has_higher_roots(factor) and (surd := split_surd(factor)):
        rest, multiple, radicand = surd
        first, second = sign(rest, positive), sign(multiple, positive)
        larger = sign(rest**2 - multiple**2 * radicand, positive)
        return first if first == second or larger == 1 else second if larger == -1 else None
    for power in sorted(factor.atoms(sp.exp), key=sp.default_sort_key):
        # Where e^u is known to lie above or below 1, write it so that this shows.
        if side := sign(power.args[0], positive):
            excess = sp.Dummy(real=True)
            return sign(factor.xreplace({power: (1 + excess) ** side}), positive | {excess})
    return _quadratic_sign(factor, positive)


def _has_higher_roots(expr: sp.Expr) -> bool:
    """Squaring a fourth root makes a new square root, so squaring would never finish."""
    return any(p.free_symbols and p.exp.is_Rational and p.exp.q > 2 for p in expr.atoms(sp.Pow))


def _quadratic_sign(factor: sp.Expr, positive: frozenset[sp.Symbol]) -> int | None:
    if len(factor.free_symbols) > 2 or not factor.is_polynomial():
        return None
    for name in sorted(factor.free_symbols, key=str):
        polynomial = sp.Poly(factor, name)
        if polynomial.degree() == 2 and sign(polynomial.discriminant(), positive) == -1:
            return sign(polynomial.LC(), positive)
    return None


def split_linear(expr: sp.Expr, kernel: sp.Expr) -> tuple[sp.Expr, sp.Expr] | None:
    """(a, b) such that an expanded sum is a + b kernel, if there are such."""
    rest, multiple = [], []
    for term in sp.Add.make_args(expr):
        parts = list(sp.Mul.make_args(term))
        if kernel in parts:
            parts.remove(kernel)
            multiple.append(sp.Mul(*parts))
        else:
            rest.append(term)
    pair = sp.Add(*rest), sp.Add(*multiple)
    return None if not multiple or any(part.has(kernel) for part in pair) else pair


def split_surd(expr: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Expr] | None:
    """(a, b, c) such that an expanded sum is a + b sqrt(c), where c holds symbols."""
    halves = [p for p in expr.atoms(sp.Pow) if p.free_symbols and _is_half(p.exp)]
    root = sp.Dummy()
    for base in sorted({power.base for power in halves}, key=sp.default_sort_key):
        forms = {p: base ** (p.exp - sp.S.Half) * root for p in halves if p.base == base}
        if pair := split_linear(expr.xreplace(forms), root):
            return *pair, base
    return None


def _is_half(exponent: sp.Expr) -> bool:
    return bool(exponent.is_Rational and exponent.q == 2 and exponent > 0)


def vanishing_roots(expr: sp.Expr, positive: Set[sp.Symbol]) -> list[sp.Expr]:
    """The radicands of those factors that are roots, which `sign` takes never to be zero."""
    roots = [base for base, power in factors(expr)[1] if power > 0 and base.is_Pow]
    bases = [root.base for root in roots if root.exp.is_Rational and not root.exp.is_Integer]
    return [base for base in bases if sign(base, positive) is None]


def domain(expr: sp.Expr) -> Iterator[sp.Rel]:
    """What must hold for the roots and logarithms in a formula to be real."""
    for part in sp.preorder_traversal(expr):
        if isinstance(part, sp.log):
            yield sp.Gt(part.args[0], 0, evaluate=False)
        elif part.is_Pow and not part.exp.is_Integer:
            relation = sp.Ge if part.exp.is_positive else sp.Gt
            yield relation(part.base, 0, evaluate=False)


def value_at(
    expr: sp.Expr, values: dict[sp.Symbol, sp.Expr], positive: Set[sp.Symbol] = frozenset()
) -> sp.Expr | None:
    """The formula with values put in, or None if it is then undefined or certainly not real."""
    if expr in values:
        return values[expr]
    if expr.is_Atom:
        return expr if expr.is_finite is not False and expr is not sp.nan else None
    args = [value_at(arg, values, positive) for arg in expr.args]
    if any(arg is None for arg in args):
        return None
    if isinstance(expr, sp.log) and sign(args[0], positive) in (0, -1):
        return None
    if expr.is_Pow and not (expr.exp.is_Integer and expr.exp > 0):
        base, power = sign(args[0], positive), sign(args[1], positive)
        if base == 0:
            return sp.S.Zero if power == 1 else None
        if base == -1 and not expr.exp.is_Integer:
            return None
    result = _power(*args) if expr.is_Pow else expr.func(*args)
    if expr.is_Add and result.is_Float:
        scale = max(abs(sp.N(arg)) for arg in args)
        return sp.S.Zero if abs(result) <= _CANCELLED * scale else result
    if result.is_number and not result.is_Number and result.has(sp.Float):
        return result.evalf(DIGITS)
    return None if result is sp.zoo or result is sp.nan else result


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """With (u^(1/n))^n written as u: a root is real only where the two are equal."""
    roots = [part for part in sp.Mul.make_args(base) if part.is_Pow and not part.exp.is_Integer]
    if exponent.is_Integer or not roots or base.is_number:
        return base**exponent
    rest = sp.Mul(*(part for part in sp.Mul.make_args(base) if part not in roots))
    return sp.Mul(rest**exponent, *(root.base ** (root.exp * exponent) for root in roots))
