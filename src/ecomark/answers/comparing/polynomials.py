"""Formulas that are ratios of polynomials in one symbol, and their roots."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import pairwise, zip_longest
from typing import TypeAlias

from ecomark.answers.comparing.arithmetic import ONE, ZERO, Arithmetic, Value, as_fraction, is_exact
from ecomark.answers.comparing.effort import Undecided
from ecomark.answers.comparing.evaluation import Evaluator, Point
from ecomark.answers.tree import Node, Symbol, args_of, names_in, op_of

# Coefficients from the constant upwards, with no zeros at the end.
Polynomial: TypeAlias = list[Value]
_Ratio: TypeAlias = tuple[Polynomial, Polynomial]

_HIGHEST_DEGREE = 16
_MOST_STEPS = 300


class NotPolynomial(Exception):
    """The formula is no ratio of polynomials of modest degree."""


class Polynomials:
    """Algebra in the symbol `axis`, the other symbols having their values at `point`."""

    def __init__(self, evaluator: Evaluator, axis: str, point: Point) -> None:
        self._numbers = evaluator
        self._axis = axis
        self._point = point

    def numerator(self, node: Node) -> Polynomial:
        return self._ratio(node)[0]

    def landmarks(self, polynomial: Polynomial) -> list[Value]:
        """The real roots and turning points."""
        if any(coefficient.imag for coefficient in polynomial):
            return []
        turns = self._real_roots(self._derivative(polynomial))
        return [*self._real_roots(polynomial, turns), *turns]

    def complex_roots(self, polynomial: Polynomial) -> list[Value]:
        if len(polynomial) < 2:
            return []
        # Repeated roots are divided out, since iteration converges badly on them.
        common, rest = polynomial, self._derivative(polynomial)
        while rest:
            common, rest = rest, self._divided(common, rest)[1]
        simple = [self._numbers.inexact(c) for c in reversed(self._divided(polynomial, common)[0])]
        self._numbers.effort.spend(100 * len(simple) ** 2)
        mp = self._numbers.mp
        try:
            roots = mp.polyroots(simple, maxsteps=200, extraprec=100)
        except mp.NoConvergence:
            raise Undecided("its solutions could not be found") from None
        return [self._numbers.checked(root) for root in roots]

    def _ratio(self, node: Node) -> _Ratio:
        if node == Symbol(self._axis):
            return [ZERO, ONE], [ONE]
        if self._axis not in names_in(node):
            return _trimmed([self._numbers.value(node, self._point)]), [ONE]
        op, args = op_of(node), args_of(node)
        if op == "pow" and self._axis not in names_in(args[1]):
            return self._raised(self._ratio(args[0]), self._numbers.value(args[1], self._point))
        if op not in ("add", "neg", "mul", "div"):
            raise NotPolynomial
        ratios = [self._ratio(arg) for arg in args]
        if op == "neg":
            return [-c for c in ratios[0][0]], ratios[0][1]
        if op == "div":
            return self._multiplied(ratios[0], (ratios[1][1], ratios[1][0]))
        return reduce(self._added if op == "add" else self._multiplied, ratios)

    def _raised(self, base: _Ratio, exponent: Value) -> _Ratio:
        if not is_exact(exponent) or exponent.denominator > 1 or abs(exponent) > _HIGHEST_DEGREE:
            raise NotPolynomial
        factor = base if exponent > 0 else (base[1], base[0])
        return reduce(self._multiplied, [factor] * abs(int(exponent)), ([ONE], [ONE]))

    def _added(self, a: _Ratio, b: _Ratio) -> _Ratio:
        if a[1] == b[1]:
            return self._sum(a[0], b[0]), a[1]
        top = self._sum(self._product(a[0], b[1]), self._product(b[0], a[1]))
        return top, self._product(a[1], b[1])

    def _multiplied(self, a: _Ratio, b: _Ratio) -> _Ratio:
        return self._product(a[0], b[0]), self._product(a[1], b[1])

    def _sum(self, a: Polynomial, b: Polynomial) -> Polynomial:
        return _trimmed([self._numbers.sum(pair) for pair in zip_longest(a, b, fillvalue=ZERO)])

    def _product(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if len(a) + len(b) - 2 > _HIGHEST_DEGREE:
            raise NotPolynomial
        rows = [[ZERO] * n + [self._numbers.times(x, y) for y in b] for n, x in enumerate(a) if x]
        return _trimmed(reduce(self._sum, rows)) if rows else []

    def _derivative(self, polynomial: Polynomial) -> Polynomial:
        return [coefficient * power for power, coefficient in enumerate(polynomial)][1:]

    def _divided(self, top: Polynomial, bottom: Polynomial) -> _Ratio:
        """The quotient and the remainder."""
        quotient: Polynomial = []
        while len(top) >= len(bottom):
            term = [ZERO] * (len(top) - len(bottom)) + [self._numbers.over(top[-1], bottom[-1])]
            quotient = self._sum(quotient, term)
            top = _trimmed(self._sum(top[:-1], [-c for c in self._product(term, bottom)[:-1]]))
        return quotient, top

    def _at(self, polynomial: Polynomial, x: Value) -> Value:
        numbers = self._numbers
        return reduce(lambda total, c: numbers.sum((numbers.times(total, x), c)), polynomial[::-1])

    def _real_roots(self, polynomial: Polynomial, turns: list[Value] | None = None) -> list[Value]:
        """There is at most one root between neighbouring turning points, so none is missed."""
        if len(polynomial) < 3:
            return [-self._numbers.over(*polynomial)] if len(polynomial) == 2 else []
        if not polynomial[0]:
            return [ZERO, *filter(None, self._real_roots(polynomial[1:]))]
        if len(polynomial) == 3:
            return self._quadratic_roots(*polynomial)
        turns = self._real_roots(self._derivative(polynomial)) if turns is None else turns
        bound = Fraction(
            2 + max(int(abs(self._numbers.over(c, polynomial[-1]))) for c in polynomial)
        )
        stops = [-bound, *sorted(turns, key=as_fraction), bound]
        found = (
            root_between(lambda x: self._at(polynomial, x), low, high, self._numbers)
            for low, high in pairwise(stops)
        )
        touching = [turn for turn in turns if not self._at(polynomial, turn)]
        return [*touching, *(root for root in found if root is not None)]

    def _quadratic_roots(self, c: Value, b: Value, a: Value) -> list[Value]:
        numbers = self._numbers
        discriminant = numbers.minus(numbers.times(b, b), 4 * numbers.times(a, c))
        if discriminant <= 0:
            return [] if discriminant else [numbers.over(-b, 2 * a)]
        root = numbers.square_root(discriminant)
        # This form never subtracts nearly equal numbers.
        half = -numbers.sum((b, root if b > 0 else -root)) / 2
        return [numbers.over(half, a), numbers.over(c, half)]


def root_between(
    function: Callable[[Value], Value], low: Value, high: Value, numbers: Arithmetic
) -> Value | None:
    """The root between two points, or None unless the function has opposite signs at them."""
    a, b = numbers.inexact(low), numbers.inexact(high)
    at_a, at_b = numbers.inexact(function(a)), numbers.inexact(function(b))
    if at_a * at_b >= 0:
        return None
    earlier = abs(b - a)
    for step in range(1, _MOST_STEPS):
        # False position, with a bisection whenever four steps have gained little.
        x = b - at_b * (b - a) / (at_b - at_a)
        if step % 4 == 0:
            x, earlier = (a + b) / 2 if abs(b - a) > earlier / 4 else x, abs(b - a)
        at_x = numbers.inexact(function(x))
        if not at_x or not numbers.minus(a, b):
            break
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            at_a *= at_b / (at_b + at_x)
        b, at_b = x, at_x
    return x


def _trimmed(polynomial: Polynomial) -> Polynomial:
    while polynomial and not polynomial[-1]:
        polynomial = polynomial[:-1]
    return polynomial
