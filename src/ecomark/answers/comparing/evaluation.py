"""The value of a formula at a point."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from ecomark.answers.comparing.arithmetic import (
    LARGEST_BITS,
    ONE,
    TOO_LARGE,
    USUAL_BITS,
    ZERO,
    Arithmetic,
    Imprecise,
    Undefined,
    Value,
    bits_for,
    is_exact,
    size_in_bits,
)
from ecomark.answers.errors import TooLarge
from ecomark.answers.tree import E, Node, Number, Symbol

Point: TypeAlias = Mapping[str, Value]

# What can go wrong at one point without saying anything about the others.
NO_VALUE = (Undefined, Imprecise, TooLarge)
MOST_BITS = USUAL_BITS * 64
_LARGEST_FACTORIAL = 3000
_SMALL_INDEX = 99
LARGEST_EXPONENT = 100_000
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh"}
_EXPONENTIAL = ("exp", "sinh", "cosh", "tanh", "coth")


class Evaluator(Arithmetic):
    """Unless `complex_allowed`, the root or logarithm of a negative number is undefined."""

    def __init__(self, bits: int = USUAL_BITS, complex_allowed: bool = False) -> None:
        super().__init__(bits)
        self._complex_allowed = complex_allowed

    def value(self, node: Node, point: Point) -> Value:
        if isinstance(node, Number):
            # A long number may agree with something else for many figures.
            self.note(2 * len(node.text))
            return node.value
        if isinstance(node, Symbol):
            return point[node.name]
        if node.op == "pow" and node.args[0] == E:
            return self._elementary("exp", self.value(node.args[1], point))
        values = [self.value(arg, point) for arg in node.args]
        match node.op:
            case "add":
                return self.sum(values)
            case "neg":
                return -values[0]
            case "mul":
                return reduce(self.times, values)
            case "div":
                return self.over(*values)
            case "pow":
                return self.power(*values)
            case "inexact":
                return self.inexact(values[0])
            case "pi" | "e":
                return self.inexact(+getattr(self.mp, node.op))
            case "i":
                return self.inexact(self.mp.j)
            case "infinity":
                raise Undefined
        return self._function(node.op, *values)

    def power(self, base: Value, exponent: Value) -> Value:
        if not base:
            if exponent.real <= 0:
                raise Undefined
            return ZERO
        if is_exact(exponent):
            top, bottom = exponent.numerator, exponent.denominator
            if bottom == 1 and is_exact(base):
                size = (size_in_bits(base) - 1) * abs(top)
                if size <= LARGEST_BITS:
                    self.effort.spend(1 + (size >> 10) ** 2)
                    return base**top
            if bottom % 2 and bottom <= _SMALL_INDEX and not base.imag and base < 0:
                return self.power(-base, exponent) * (-1 if top % 2 else 1)
            if bottom == 1 and abs(top) <= LARGEST_EXPONENT:
                return self.checked(self.inexact(base) ** top)
        return self._elementary("exp", self.times(exponent, self._elementary("log", base)))

    def _function(self, name: str, x: Value, *others: Value) -> Value:
        match name:
            case "sqrt":
                return self.square_root(x)
            case "cbrt" | "root":
                return self.power(x, self.over(ONE, others[0] if others else Fraction(3)))
            case "log" if others:
                return self.over(self._elementary("log", x), self._elementary("log", others[0]))
            case "abs":
                return abs(x)
            case "sign":
                return Fraction(self.sign(x))
            case "re" | "im" | "conjugate":
                part = x.real if name == "re" else x.imag if name == "im" else x.conjugate()
                return part or ZERO
            case "floor" | "ceiling":
                return self._floor(x) if name == "floor" else -self._floor(-x)
            case "min" | "max":
                wanted = 1 if name == "max" else -1
                return reduce(
                    lambda a, b: a if self.sign(self.minus(a, b)) == wanted else b, others, x
                )
            case "factorial":
                return self._factorial(x)
            case "binomial":
                return self._binomial(x, others[0])
            case "tan":
                return self.over(self._elementary("sin", x), self._elementary("cos", x))
            case "cot":
                return self.over(self._elementary("cos", x), self._elementary("sin", x))
            case "sec" | "csc" | "sech" | "csch":
                return self.over(ONE, self._elementary(_RECIPROCALS[name], x))
        return self._elementary(name, x)

    def square_root(self, x: Value) -> Value:
        if is_exact(x) and x >= 0:
            root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
            if root * root == x:
                return root
        return self._elementary("sqrt", x)

    def _elementary(self, name: str, argument: Value) -> Value:
        x = self.inexact(argument)
        self.effort.spend(3 * self._step)
        size = self.mp.mag(x) if x else 0
        grows = abs(x.real) if name in _EXPONENTIAL else abs(x.imag) * (name in ("sin", "cos"))
        if grows > LARGEST_BITS:
            raise TooLarge(TOO_LARGE)
        if name not in ("log", "sqrt"):
            if size > self.bits:
                raise Imprecise
            self.note(abs(size) + (3 * int(grows) if name in ("tanh", "coth") else 0))
        # These functions magnify rounding error at 1 and -1, or are zero there.
        if not x.imag and abs(size) <= 1 and not self.minus(abs(x), ONE):
            x = self.mp.sign(x)
        try:
            result = getattr(self.mp, name)(x)
        except (ZeroDivisionError, ValueError):
            raise Undefined from None
        if result.imag and not x.imag and not self._complex_allowed:
            raise Undefined
        if name in ("sin", "cos", "sinh", "cosh") and size > 0:
            result = self.denoised(result, size)
        return result if is_exact(result) else self.checked(result)

    def _floor(self, x: Value) -> Fraction:
        if x.imag:
            raise Undefined
        if not is_exact(x) and self.mp.mag(x) > self.bits:
            raise Imprecise
        below = Fraction(math.floor(x) if is_exact(x) else int(self.mp.floor(x)))
        return below if self.minus(x, below + 1) else below + 1

    def _factorial(self, x: Value) -> Value:
        if abs(x) > _LARGEST_FACTORIAL:
            raise TooLarge(TOO_LARGE)
        if not x.imag and not self.minus(x, below := self._floor(x)):
            if below < 0:
                raise Undefined
            self.effort.spend(int(below) // 10)
            return Fraction(math.factorial(int(below)))
        if self.bits > 2 * USUAL_BITS:
            raise Imprecise  # The gamma function takes seconds to prepare at high precision.
        self.effort.spend(50)
        return self._elementary("factorial", x)

    def _binomial(self, n: Value, k: Value) -> Value:
        rest = self.minus(n, k)
        if is_exact(n) and is_exact(k) and n.denominator == k.denominator == 1 and 0 <= n < k:
            return ZERO
        if is_exact(k) and k.denominator == 1 and 0 <= k <= _SMALL_INDEX:
            # The falling product has a value for a negative n too.
            factors = (self.over(self.minus(n, Fraction(j)), k - j) for j in range(int(k)))
            return reduce(self.times, factors, ONE)
        return self.over(self._factorial(n), self.times(self._factorial(k), self._factorial(rest)))


def settled(
    node: Node, point: Point, complex_allowed: bool = False, most_bits: int = MOST_BITS
) -> tuple[Value, int]:
    """The value, and the precision that it took for nothing to be lost in rounding."""
    bits = USUAL_BITS
    while bits <= most_bits:
        evaluator = Evaluator(bits, complex_allowed)
        if point:
            # Room for high powers of symbols. Such values are only ever tested for zero.
            evaluator.widest = 10 * LARGEST_EXPONENT
        try:
            value = evaluator.value(node, point)
        except Undefined:
            # A denominator may only have seemed to be zero.
            if evaluator.is_trustworthy():
                raise
        else:
            if evaluator.is_trustworthy():
                return value, bits
        bits = bits_for(evaluator.spread)
    raise Imprecise


def constant(node: Node) -> Value:
    """The value of a formula without symbols, which may be complex."""
    return node.value if isinstance(node, Number) else settled(node, {}, complex_allowed=True)[0]
