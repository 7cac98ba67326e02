"""Recognising a number, known to seventy figures, as a fraction, a surd or the like."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import mpmath
import sympy as sp

# A form has at most about thirty digits to choose, so a match to fifty is no accident.
_AGREEMENT = 1e-52
_LARGEST_DENOMINATOR = 10**14
_LARGEST_COEFFICIENT = 10**10
_SMALL = 10**4


def closed_form(number: Any) -> sp.Expr | None:
    """The exact value of an mpmath number, if it is of a familiar kind."""
    if not number:
        return sp.S.Zero
    if not 1e-14 < abs(number) < 1e14:
        return None
    for form in _candidates(number):
        if form is not None and abs(form.evalf(70) / sp.Float(number, 70) - 1) < _AGREEMENT:
            return form
    return None


def _candidates(number: Any) -> Iterator[sp.Expr | None]:
    yield _fraction(number)
    yield _surd(number)
    for root in (3, 4, 5):
        if power := _fraction(abs(number) ** root):
            yield int(mpmath.sign(number)) * sp.root(power, root)
    for constant, value in ((sp.pi, +mpmath.pi), (1 / sp.pi, 1 / mpmath.pi)):
        if multiple := _fraction(number / value):
            yield multiple * constant
    for power in (1, -1, 2, -2, 3, -3, 4, -4):
        if multiple := _fraction(number / mpmath.exp(power)):
            yield multiple * sp.exp(power)
    if number > 0 and (exponent := _fraction(mpmath.log(number))):
        yield sp.exp(exponent)
    if abs(number) < 30 and (argument := _fraction(mpmath.exp(number))):
        yield sp.log(argument)
    for base in (2, 3):
        if multiple := _fraction(number / mpmath.log(base)):
            yield multiple * sp.log(base)


def _fraction(number: Any) -> sp.Rational | None:
    near = Fraction(mpmath.nstr(number, 70)).limit_denominator(_LARGEST_DENOMINATOR)
    if abs(near.numerator) > _LARGEST_DENOMINATOR:
        return None
    error = abs(number * near.denominator - near.numerator)
    return sp.Rational(near) if error < _AGREEMENT * abs(near.numerator) else None


def _surd(number: Any) -> sp.Expr | None:
    # Round factors, as in a population of millions, would swell the coefficients.
    tens = int(mpmath.log10(abs(number))) if not 1 / _SMALL < abs(number) < _SMALL else 0
    x = number / mpmath.mpf(10) ** tens
    relation = mpmath.pslq([x * x, x, 1], tol=1e-55, maxcoeff=_LARGEST_COEFFICIENT, maxsteps=400)
    if not relation or not relation[0]:
        return None
    a, b, c = relation
    side = 1 if x > mpmath.mpf(-b) / (2 * a) else -1
    root = sp.Rational(-b, 2 * a) + side * sp.sqrt(b * b - 4 * a * c) / abs(2 * a)
    return root * sp.Integer(10) ** tens
