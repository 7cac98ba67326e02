"""Arithmetic that is exact while it can be, and otherwise knows its own rounding error.

A sum that cancels down to rounding error is exactly zero, so equality is a test for zero. That is
safe only if nothing real is that small, and `is_trustworthy` says whether anything could have been.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, TypeAlias

from ecomark.answers.comparing.effort import current_effort
from ecomark.answers.errors import TooLarge

# A Fraction, or one of mpmath's real or complex numbers.
Value: TypeAlias = Any

USUAL_BITS = 320
LARGEST_BITS = 40_000
ZERO, ONE = Fraction(0), Fraction(1)
TOO_LARGE = "The answer holds a number too large or too small to work with."


class Undefined(ArithmeticError):
    """A formula has no value at a point."""


class Imprecise(ArithmeticError):
    """A value would need more precision than is allowed."""


@cache
def _context(bits: int) -> Any:
    # Imported late, since most answers never leave exact arithmetic.
    from mpmath import MPContext

    context = MPContext()
    context.prec = bits
    return context


def bits_for(spread: int) -> int:
    """A precision that can tell apart sizes whose ratio is 2^spread, and that ratio's cube."""
    bits = USUAL_BITS
    while _noise(bits) < 3 * spread + 80:
        bits *= 2
    return bits


def _noise(bits: int) -> int:
    return bits * 5 // 8


def is_exact(value: Value) -> bool:
    return type(value) is Fraction


def size_in_bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def as_fraction(value: Value) -> Fraction:
    """A real value as a Fraction, with nothing lost."""
    if isinstance(value, Fraction | int):
        return Fraction(value)
    negative, mantissa, exponent, _ = value._mpf_
    size = Fraction(int(mantissa) << max(exponent, 0), 1 << max(-exponent, 0))
    return -size if negative else size


class Arithmetic:
    def __init__(self, bits: int = USUAL_BITS) -> None:
        self.bits = bits
        # What is smaller than its surroundings by this many bits counts as rounding error.
        self.noise = _noise(bits)
        # No value may be above 2^widest, or below its reciprocal.
        self.widest = LARGEST_BITS
        self.effort = current_effort()
        self._step = 1 + (bits // 640) ** 2
        self.forget()

    @cached_property
    def mp(self) -> Any:
        return _context(self.bits)

    def forget(self) -> None:
        # The widest ratio of sizes met, in bits.
        self.spread = 0
        self.rounded = False

    def note(self, spread: int) -> None:
        self.spread = max(self.spread, spread)

    def is_trustworthy(self) -> bool:
        return not self.rounded or bits_for(self.spread) <= self.bits

    def is_resolved(self) -> bool:
        """A weaker test, for points that are close to a boundary on purpose."""
        return not self.rounded or self.spread <= self.noise // 2

    def inexact(self, value: Value) -> Value:
        self.rounded = True
        self.effort.spend(self._step)
        if is_exact(value):
            top = self.mp.mpf(value.numerator)
            return top if value.denominator == 1 else top / value.denominator
        return self.mp.convert(value)

    def sum(self, terms: Sequence[Value]) -> Value:
        if all(map(is_exact, terms)):
            total = terms[0]
            for term in terms[1:]:
                total = self._bounded(total + term)
                if not is_exact(total):
                    raise Imprecise
            return total
        values = [self.inexact(term) for term in terms if term]
        if not values:
            return ZERO
        sizes = [self.mp.mag(value) for value in values]
        total = self.denoised(self.mp.fsum(values), max(sizes))
        self.note(max(sizes) - min([*sizes, self.mp.mag(total)] if total else sizes))
        return total

    def minus(self, left: Value, right: Value) -> Value:
        return self.sum((left, -right))

    def times(self, left: Value, right: Value) -> Value:
        if is_exact(left) and is_exact(right):
            return self._bounded(left * right)
        return self.checked(self.inexact(left) * self.inexact(right))

    def over(self, top: Value, bottom: Value) -> Value:
        if not bottom:
            raise Undefined
        if is_exact(top) and is_exact(bottom):
            return self._bounded(top / bottom)
        return self.checked(self.inexact(top) / self.inexact(bottom))

    def sign(self, value: Value) -> int:
        if value.imag:
            raise Undefined
        return int(value.real > 0) - int(value.real < 0)

    def denoised(self, value: Value, scale: int) -> Value:
        """The value without any part that is mere rounding error beside 2^scale."""
        real, imaginary = value.real, value.imag
        if real and self.mp.mag(real) < scale - self.noise:
            real = 0
        if imaginary and self.mp.mag(imaginary) >= scale - self.noise:
            return self.mp.mpc(real, imaginary)
        return real or ZERO

    def checked(self, value: Value) -> Value:
        """An inexact result, provided that it is finite and of a size that can be worked with."""
        if not value:
            return ZERO
        if not self.mp.isfinite(value):
            raise Undefined
        size = self.mp.mag(value)
        if abs(size) > self.widest:
            raise TooLarge(TOO_LARGE)
        return self.denoised(value, size) if value.imag else value.real

    def _bounded(self, value: Fraction) -> Value:
        size = size_in_bits(value)
        self.effort.spend(1 + (size >> 10) ** 2)
        return value if size <= LARGEST_BITS else self.checked(self.inexact(value))
