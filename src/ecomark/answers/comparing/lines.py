"""Cutting a line into cells, on each of which some formulas are smooth and keep their signs.

Spare cuts do no harm, since what is true at a cut or in a cell is always found by evaluating there.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise

from ecomark.answers.comparing.arithmetic import ZERO, Value, as_fraction, is_exact
from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator, Point
from ecomark.answers.comparing.polynomials import NotPolynomial, Polynomials, root_between
from ecomark.answers.comparing.scanning import Suggestion, curve, grid, suggestions
from ecomark.answers.tree import (
    RELATIONS,
    Node,
    Number,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    walk,
    whole,
)

_BREAK_AT_ZERO = ("sqrt", "log", "abs", "sign", "root", "arg", "acot", "acsch", "coth", "csch")
_BREAK_AT_ONE = ("asin", "acos", "asec", "acsc", "acosh", "atanh", "asech", "acoth")
_STEPS = ("floor", "ceiling")
# A wave has endless zeros. With several symbols there are many lines, so each follows fewer.
_MOST_ZEROS, _MOST_ZEROS_ON_MANY_LINES = 12, 4
_POLES = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}


def critical_formulas(*nodes: Node) -> list[Node]:
    """Formulas at whose zeros the nodes may break, bend or change their truth, innermost first."""
    inner_first = (part for node in nodes for part in reversed([*walk(node)]))
    found = (factor for part in inner_first for f in _critical(part) for factor in _factors(f))
    return [*dict.fromkeys(found)]


def _critical(node: Node) -> list[Node]:
    op, args = op_of(node), args_of(node)
    if op in RELATIONS:
        return [args[0] if args[1] == whole(0) else difference(*args)]
    if op == "div":
        return [args[1]]
    if op == "exp" or (op == "pow" and names_in(args[1])):
        # A narrow peak lies where the exponent turns.
        return [*args]
    if op in _BREAK_AT_ZERO or (op == "pow" and not is_whole(args[1])):
        return [*args] if op == "log" else [args[0]]
    if op in _STEPS:
        return [difference(args[0], whole(step)) for step in (-1, 0, 1)]
    if op in _BREAK_AT_ONE:
        return [difference(args[0], whole(1)), apply("add", args[0], whole(1))]
    if op in ("min", "max"):
        return [difference(*pair) for pair in combinations(args, 2)]
    return [apply(_POLES[op], *args)] if op in _POLES else []


def is_whole(node: Node) -> bool:
    return isinstance(node, Number) and node.value.denominator == 1


def _factors(node: Node) -> Iterator[Node]:
    op, args = op_of(node), args_of(node)
    if op in ("mul", "neg", "abs", "sqrt", "div", "pow"):
        for arg in args if op == "mul" else args[:1]:
            yield from _factors(arg)
    elif op == "log":
        yield difference(args[0], whole(1))
    elif op != "exp":
        yield node


class Line:
    """The line through `point` along which only the symbol `axis` varies."""

    def __init__(
        self, formulas: Iterable[Node], axis: str, point: Point, positive: bool, bits: int
    ) -> None:
        self._axis = axis
        self._point = point
        self._positive = positive
        # Cuts are found to twice the precision at which they will be tested.
        self._fine = Evaluator(2 * bits)
        self._resolution = Fraction(1, 2 ** (bits // 2))
        self._found: list[Value] = [ZERO]
        for formula in formulas:
            if axis in names_in(formula):
                with suppress(*NO_VALUE):
                    self._found += self._landmarks(formula)

    def at(self, value: Value) -> Point:
        return {**self._point, self._axis: value}

    @cached_property
    def cuts(self) -> list[Value]:
        """In increasing order. For a positive symbol, zero is no cut but the start of the line."""
        cuts: list[Value] = []
        for cut in sorted(self._found, key=as_fraction):
            if cuts and self._coincide(cuts[-1], cut):
                cuts[-1] = cut if is_exact(cut) else cuts[-1]
            elif cut > 0 or not self._positive:
                cuts.append(cut)
        return cuts

    def inside(self, cell: int, share: Fraction) -> Fraction:
        """A short number some way across a cell. Cell n lies just below cut n."""
        start = ZERO if self._positive else None
        low = as_fraction(self.cuts[cell - 1]) if cell else start
        high = as_fraction(self.cuts[cell]) if cell < len(self.cuts) else None
        if low is None:
            assert high is not None
            return _short(high, -(abs(high) + 1) * (1 - share) / share)
        if high is None:
            return _short(low, (abs(low) + 1) * share / (1 - share))
        return _short(low, (high - low) * share)

    def _coincide(self, a: Value, b: Value) -> bool:
        low, high = as_fraction(a), as_fraction(b)
        if is_exact(a) and is_exact(b):
            return low == high
        return high - low <= abs(high) * self._resolution

    def _landmarks(self, formula: Node) -> list[Value]:
        algebra = Polynomials(self._fine, self._axis, self._point)
        with suppress(NotPolynomial):
            return algebra.landmarks(algebra.numerator(formula))
        edges = {float(cut) for cut in self._found if abs(cut) < 1e300}
        ordered = sorted({-math.inf, *edges, math.inf})
        grids = [grid(a, b) for a, b in pairwise(ordered) if a >= 0 or not self._positive]
        self._fine.effort.spend(sum(map(len, grids)) * sum(1 for _ in walk(formula)) // 12)
        found = []
        height = curve(formula, self._axis, self._point, self._fine)
        most = _MOST_ZEROS_ON_MANY_LINES if len(self._point) > 1 else _MOST_ZEROS
        for suggestion in suggestions(height, grids, most):
            with suppress(*NO_VALUE):
                found += self._refined(formula, suggestion)
        return [cut for cut in found if cut is not None]

    def _refined(self, formula: Node, suggestion: Suggestion) -> list[Value]:
        fine = self._fine

        def height(x: Value) -> Value:
            value = fine.value(formula, self.at(x))
            return value if fine.sign(value) else ZERO

        def slope(x: Value) -> Value:
            step = fine.mp.ldexp(high - low, -fine.bits // 4)
            return fine.minus(height(x + step), height(x - step))

        low, high = fine.inexact(suggestion.low), fine.inexact(suggestion.high)
        if suggestion.dip is None:
            return [root_between(height, low, high, fine)]
        dip = Fraction(suggestion.dip)
        if fine.sign(height(dip)) == -fine.sign(height(low)):
            return [root_between(height, a, b, fine) for a, b in ((low, dip), (dip, high))]
        touches = abs(fine.inexact(height(dip))) < abs(fine.inexact(height(low))) / 10**5
        return [root_between(slope, low, high, fine) if touches else dip]


def _short(edge: Fraction, step: Fraction) -> Fraction:
    """`edge + step`, rounded to keep exact arithmetic on it quick."""
    unit = Fraction(2) ** (step.numerator.bit_length() - step.denominator.bit_length() - 24)
    return round((edge + step) / unit) * unit
