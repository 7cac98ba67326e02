"""Values as a lecturer would write them, in LaTeX."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

_DECIMALS: ContextVar[bool] = ContextVar("decimals", default=False)
_MOST_PLACES = 4
_FEWEST_ZEROS = 9


@contextmanager
def decimal_style(on: bool = True) -> Iterator[None]:
    """Within this block 2/5 is written 0.4, to suit a question posed in decimals."""
    token = _DECIMALS.set(on)
    try:
        yield
    finally:
        _DECIMALS.reset(token)


def tex(value: Any) -> str:
    """LaTeX for a number, formula, relation, point, set or matrix, without dollar signs."""
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return rounded(value)
    if isinstance(value, complex):
        return rounded(value)
    return str(_Printer({"ln_notation": True, "mat_delim": "("}).doprint(value))


def bracketed(value: Any) -> str:
    """LaTeX that is safe as a factor, or after a sign: sums and negatives get brackets."""
    text = tex(value)
    return rf"\left({text}\right)" if isinstance(value, sp.Add) or text.startswith("-") else text


def in_powers(polynomial: sp.Expr, *variables: sp.Symbol) -> str:
    """LaTeX for a polynomial in falling powers of `variables`, each after its coefficient."""
    text = ""
    for powers, coefficient in sp.Poly(polynomial, *variables).terms():
        negative = all(map(_is_negative, sp.Add.make_args(coefficient)))
        size = -coefficient if negative else coefficient
        term = sp.Mul(*(x**power for x, power in zip(variables, powers, strict=True)))
        shown = [bracketed(factor) for factor in (size, term) if factor != 1] or ["1"]
        text += f" {'-' if negative else '+'} {' '.join(shown)}"
    return text.removeprefix(" +").strip()


def rounded(value: Any, figures: int = 4) -> str:
    """A real or complex number to so many significant figures, never losing whole digits."""
    number = complex(value)
    real = _rounded_real(number.real, figures)
    if abs(number.imag) <= 1e-12 * abs(number):
        return real
    size = _rounded_real(abs(number.imag), figures)
    imaginary = "i" if size == "1" else f"{size}i"
    if abs(number.real) <= 1e-12 * abs(number):
        return imaginary if number.imag > 0 else f"-{imaginary}"
    return f"{real} {'+' if number.imag > 0 else '-'} {imaginary}"


def with_decimal(value: Any, figures: int = 4) -> str:
    """The exact form, followed by its decimal value where that tells the reader more."""
    text = tex(value)
    if not isinstance(value, sp.Expr) or not value.is_number or not value.is_finite:
        return text
    if value.is_Integer or value.is_Float or "\\" not in text + ("\\" if "^" in text else ""):
        return text
    decimal = rounded(value, figures)
    exact = (
        value.is_Rational
        and "\\" not in decimal
        and Fraction(decimal) == Fraction(value.p, value.q)
    )
    return f"{text} = {decimal}" if exact else rf"{text} \approx {decimal}"


def listed(items: Sequence[str], joiner: str = "and") -> str:
    """Items as in a sentence: "a, b and c"."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}"


def _rounded_real(number: float, figures: int) -> str:
    if number == 0:
        return "0"
    if 10 ** (figures - 1) <= abs(number) < 1e7:
        return f"{number:.0f}"
    mantissa, _, power = f"{number:.{figures}g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa


def _whole(number: int) -> str:
    """Nobody can count a long run of zeros, so it becomes a power of ten."""
    digits = str(number).rstrip("0")
    zeros = len(str(number)) - len(digits)
    if zeros < _FEWEST_ZEROS:
        return str(number)
    power = f"10^{{{zeros}}}"
    return digits[:-1] + power if digits in ("1", "-1") else rf"{digits} \times {power}"


def _terminating(number: sp.Rational) -> str | None:
    if 10**_MOST_PLACES % number.q:
        return None
    return f"{Decimal(number.p) / Decimal(number.q):f}"


def _is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def _has_root(term: sp.Expr) -> bool:
    return any(piece.is_Pow and piece.exp == sp.S.Half for piece in sp.Mul.make_args(term))


def _is_divisor(coefficient: sp.Expr) -> bool:
    """N/500 reads better than 0.002N, even among decimals."""
    return bool(coefficient.is_Rational and abs(coefficient.p) == 1 and coefficient.q > 10)


def _is_small_share(coefficient: sp.Rational, rest: sp.Expr) -> bool:
    """As in 0.04/λ², which would otherwise be 1/(25λ²)."""
    return bool(100 % coefficient.q == 0 and sp.numer(rest) == 1)


def _fractions_shown(value: sp.Basic) -> Iterator[sp.Rational]:
    """The numbers that could be written either way: not divisors, and not powers."""
    if value.is_Rational:
        yield value
    elif value.is_Pow and value.exp.is_Rational:
        yield from _fractions_shown(value.base)
    else:
        for piece in value.args:
            if not (value.is_Mul and _is_divisor(piece)):
                yield from _fractions_shown(piece)


class _Printer(LatexPrinter):  # type: ignore[misc]
    def doprint(self, expr: Any) -> str:
        # Decimals and fractions are not mixed within one formula.
        whole = sp.Tuple(*expr) if isinstance(expr, tuple | list | sp.MatrixBase) else expr
        self.decimals = (
            _DECIMALS.get()
            and isinstance(whole, sp.Basic)
            and all(_terminating(number) for number in _fractions_shown(whole))
        )
        return str(super().doprint(expr))

    def _print_Rational(self, expr: sp.Rational) -> str:
        if expr.q == 1:
            return _whole(expr.p)
        sign = "- " if expr.p < 0 else ""
        fraction = rf"{sign}\frac{{{_whole(abs(expr.p))}}}{{{_whole(expr.q)}}}"
        return (self.decimals and _terminating(expr)) or fraction

    def _print_Float(self, expr: sp.Float) -> str:
        return rounded(expr)

    def _print_Mul(self, expr: sp.Mul) -> str:
        number, rest = expr.as_coeff_Mul()
        # sqrt(5)/2 reads better than 0.5 sqrt(5).
        if (
            self.decimals
            and number.is_Rational
            and not number.is_Integer
            and not (_is_divisor(number) and not _is_small_share(number, rest))
            and not (rest.is_number and rest is not sp.I)
        ):
            top, bottom = sp.fraction(rest) if not rest.has(sp.exp) else (rest, sp.S.One)
            factor = "" if top == 1 else self._print(top)
            factor = rf"\left({factor}\right)" if top.is_Add else factor
            size = f"{self._print(abs(number))} {factor}".strip()
            size = size if bottom == 1 else rf"\frac{{{size}}}{{{self._print(bottom)}}}"
            return f"- {size}" if number < 0 else size
        return str(super()._print_Mul(expr))

    def _print_Pow(self, expr: sp.Pow) -> str:
        if expr.exp.is_Rational and expr.exp.q > 1 and expr.exp > 0 and expr.exp != sp.S.Half:
            plain = expr.base.is_Symbol or self._print(expr.base).isdigit()
            base = self._print(expr.base)
            base = base if plain else rf"\left({base}\right)"
            return f"{base}^{{{expr.exp.p}/{expr.exp.q}}}"
        if expr.base.is_Integer and "^" in (base := self._print(expr.base)):
            return rf"\left({base}\right)^{{{self._print(expr.exp)}}}"
        return str(super()._print_Pow(expr))

    def _print_exp(self, expr: sp.exp, exp: str | None = None) -> str:
        # A stacked fraction in an exponent is too small to read.
        power = expr.args[0]
        terms = self._as_ordered_terms(power) if power.is_Add else [power]
        text = " ".join(self._sloped(term) for term in terms).removeprefix("+ ")
        return str(self._do_exponent(f"e^{{{text}}}", exp))

    def _sloped(self, term: sp.Expr) -> str:
        sign, size = ("- ", -term) if _is_negative(term) else ("+ ", term)
        text = self._print(size)
        top, bottom = sp.fraction(size)
        if r"\frac" in text and bottom != 1 and not size.has(sp.exp):
            above, below = self._print(top), self._print(bottom)
            above = f"({above})" if top.is_Add else above
            text = f"{above}/{below}" if bottom.is_Atom else f"{above}/({below})"
        return sign + str(text)

    def _print_log(self, expr: sp.log, exp: str | None = None) -> str:
        text = rf"\ln\left({self._print(expr.args[0])}\right)"
        if expr.args[0].is_Symbol or expr.args[0].is_Integer:
            text = rf"\ln {self._print(expr.args[0])}"
        return rf"\left({text}\right)^{{{exp}}}" if exp else text

    def _as_ordered_terms(self, expr: sp.Add, order: Any = None) -> list[sp.Expr]:
        """Lead with a positive term, as in 1 - x, unless that jumbles a polynomial's powers."""
        terms = list(super()._as_ordered_terms(expr, order=order))
        if expr.is_number:
            return terms
        if len(terms) == 2 and terms[1].is_Rational and _has_root(terms[0]) and terms[1] > 0:
            return terms[::-1]
        if not _is_negative(terms[0]):
            return terms
        if len(expr.free_symbols) == 1 and expr.is_polynomial():
            return terms if _is_negative(terms[-1]) else terms[::-1]
        return sorted(terms, key=lambda term: (_is_negative(term), not term.is_number))

    def _print_tuple(self, expr: Sequence[Any]) -> str:
        return r"\left(" + r",\, ".join(self._print(item) for item in expr) + r"\right)"

    def _print_Tuple(self, expr: sp.Tuple) -> str:
        return self._print_tuple(expr)

    def _print_And(self, expr: sp.And) -> str:
        ordered = [arg for arg in expr.args if isinstance(arg, _ORDERINGS)]
        if len(ordered) == len(expr.args) == 2:
            for low, high in (ordered, ordered[::-1]):
                if low.gts == high.lts:
                    first = f"{self._print(low.lts)} {_less(low)} {self._print(low.gts)}"
                    return f"{first} {_less(high)} {self._print(high.gts)}"
        return r" \text{ and } ".join(
            rf"\left({self._print(arg)}\right)" if isinstance(arg, sp.Or) else self._print(arg)
            for arg in expr.args
        )

    def _print_Or(self, expr: sp.Or) -> str:
        return r" \text{ or } ".join(self._print(arg) for arg in expr.args)


_ORDERINGS = (sp.Lt, sp.Le, sp.Gt, sp.Ge)


def _less(relation: sp.Rel) -> str:
    return "<" if isinstance(relation, sp.Lt | sp.Gt) else r"\leq"
