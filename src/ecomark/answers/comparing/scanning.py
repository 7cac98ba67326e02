"""A quick search in floating point for where a formula may be zero. It only makes suggestions."""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ecomark.answers.comparing.evaluation import Evaluator, Point
from ecomark.answers.tree import Node, Symbol, args_of, names_in, op_of

Curve: TypeAlias = Callable[[float], float]

_FAR = [10.0**power for power in (-60, -30, -15, -12, -9, -7, -5, -4, 4, 5, 6, 8, 12, 30, 100)]
# Distances from an edge: evenly spaced nearby, and then ever wider.
_OFFSETS = [
    *_FAR,
    *(1.013 * 10 ** (k / 5) for k in range(-15, 20)),
    *(k / 6.1 for k in range(1, 64)),
]
_ACROSS = [k / 41 for k in range(1, 41)]


def _power(base: float, exponent: float) -> float:
    odd_root = base < 0 and 0 < abs(exponent) < 1 and (1 / exponent) % 2 == 1
    return -math.pow(-base, exponent) if odd_root else math.pow(base, exponent)


_FUNCTIONS: dict[str, Callable[..., float]] = {
    "neg": operator.neg,
    "div": operator.truediv,
    "pow": _power,
    "ceiling": math.ceil,
    "abs": abs,
    "min": min,
    "max": max,
    "add": lambda *terms: sum(terms),
    "mul": lambda *factors: math.prod(factors),
    "root": lambda x, index: _power(x, 1 / index),
    "sign": lambda x: math.copysign(1, x),
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "cot": lambda x: 1 / math.tan(x),
}
_IN_MATH = "exp log sqrt cbrt floor sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"
_FUNCTIONS |= {name: getattr(math, name) for name in _IN_MATH.split()}


class Suggestion(NamedTuple):
    low: float
    high: float
    # Where the curve comes closest to zero, if it has the same sign at both ends.
    dip: float | None = None


def curve(node: Node, axis: str, point: Point, evaluator: Evaluator) -> Curve:
    """The formula as a function of one symbol, which is NaN wherever it has no real value."""
    compiled = _compiled(node, axis, point, evaluator)

    def height(x: float) -> float:
        try:
            return float(compiled(x))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    return height


def _compiled(node: Node, axis: str, point: Point, evaluator: Evaluator) -> Curve:
    if isinstance(node, Symbol) and node.name == axis:
        return float
    if axis not in names_in(node):
        value = evaluator.value(node, point)
        number = math.nan if value.imag or abs(value) > 1e300 else float(value)
        return lambda _: number
    if op_of(node) not in _FUNCTIONS:
        return lambda x: float(evaluator.value(node, {**point, axis: evaluator.inexact(x)}))
    function = _FUNCTIONS[op_of(node)]
    parts = [_compiled(arg, axis, point, evaluator) for arg in args_of(node)]
    return lambda x: function(*[part(x) for part in parts])


def surface(
    node: Node, names: Sequence[str], evaluator: Evaluator
) -> Callable[[Sequence[float]], float]:
    """The formula as a function of all its symbols. It raises where it has no real value."""
    if isinstance(node, Symbol):
        return operator.itemgetter(names.index(node.name))
    if not names_in(node):
        value = evaluator.value(node, {})
        number = math.nan if value.imag or abs(value) > 1e300 else float(value)
        return lambda _: number
    if op_of(node) not in _FUNCTIONS:
        return lambda _: math.nan
    function = _FUNCTIONS[op_of(node)]
    parts = [surface(arg, names, evaluator) for arg in args_of(node)]
    return lambda place: function(*[part(place) for part in parts])


def grid(low: float, high: float) -> list[float]:
    """Points between two edges, crowded towards each."""
    points = [low + offset for offset in _OFFSETS] + [high - offset for offset in _OFFSETS]
    points += [low + (high - low) * share for share in _ACROSS]
    return sorted({x for x in points if low < x < high})


def suggestions(height: Curve, grids: Sequence[Sequence[float]], most: int) -> list[Suggestion]:
    """Where the curve crosses zero or dips towards it, those nearest the origin first."""
    found = [suggestion for xs in grids for suggestion in _along(height, xs)]
    nearest = sorted(found, key=lambda suggestion: abs(suggestion.low))[:most]
    return [s if s.dip is None else s._replace(dip=_lowest(height, s)) for s in nearest]


def _along(height: Curve, xs: Sequence[float]) -> Iterator[Suggestion]:
    samples = [(x, y) for x in xs if (y := height(x)) != 0]
    for (low, at_low), (high, at_high) in pairwise(samples):
        if at_low < 0 < at_high or at_high < 0 < at_low:
            yield Suggestion(low, high)
    for (low, a), (middle, b), (high, c) in zip(samples, samples[1:], samples[2:], strict=False):
        if a / b > 1 and c / b > 1 and max(a / b, c / b) > 1.0001:
            yield Suggestion(low, high, middle)


def _lowest(height: Curve, around: Suggestion) -> float:
    low, high = around.low, around.high
    sign = math.copysign(1, height(low))
    for _ in range(45):
        left, right = low + 0.4 * (high - low), low + 0.6 * (high - low)
        low, high = (low, right) if sign * height(left) < sign * height(right) else (left, high)
    return (low + high) / 2
