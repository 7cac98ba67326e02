"""The values that a parameter may take, and the dice that choose among them."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

import sympy as sp

from ecomark.authoring.errors import ExerciseError

T = TypeVar("T")


class Dice:
    """Random choices that depend on the seed alone.

    Only `random()` is used: Python promises its sequence for a seed, and no other method's.
    """

    def __init__(self, seed: str) -> None:
        self.uniform = random.Random(seed).random

    def pick(self, values: Sequence[T]) -> T:
        return values[int(self.uniform() * len(values))]

    def shuffled(self, values: Sequence[T]) -> list[T]:
        return sorted(values, key=lambda _: self.uniform())


@dataclass(frozen=True)
class Range:
    """Equally likely values, each a multiple of `unit` where there is one."""

    values: Sequence[Any]
    unit: sp.Rational | None = None
    # Whether a question that uses these values should be written in decimals.
    decimal: bool = False

    def draw(self, dice: Dice) -> Any:
        if not self.values:
            raise EmptyRange("a range has no values in it")
        value = dice.pick(self.values)
        return exact(value) if self.unit is None else self.unit * value


class EmptyRange(ExerciseError):
    """A range that depends on earlier draws came out empty, so they must be drawn again."""


def exact(value: Any) -> Any:
    """Python's numbers as SymPy's, with 0.1 meaning one tenth; lists as tuples."""
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float | Fraction):
        ratio = Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value)
        return sp.Rational(ratio.numerator, ratio.denominator)
    if isinstance(value, list | tuple):
        return tuple(exact(item) for item in value)
    if isinstance(value, sp.MatrixBase):
        return value.as_immutable()
    return value


def pick(*values: Any) -> Range:
    """One of these numbers, words or tuples."""
    return Range(values, decimal=any(isinstance(value, float) for value in values))


def multiples(unit: Any, low: Any, high: Any) -> Range:
    """From `low` to `high` times `unit`: `multiples(100, 2, 20)` is 200, 300, ..., 2000."""
    counts = range(int(sp.ceiling(low)), int(sp.floor(high)) + 1)
    return Range(counts, exact(unit), decimal=isinstance(unit, float))


def integers(low: Any, high: Any) -> Range:
    return multiples(1, low, high)


def tenths(low: Any, high: Any) -> Range:
    """`tenths(2, 12)` is 0.2, 0.3, ..., 1.2."""
    return multiples(0.1, low, high)


def hundredths(low: Any, high: Any) -> Range:
    return multiples(0.01, low, high)


def fractions(low: Any, high: Any, denominators: Sequence[int] = (1, 2, 3, 4)) -> Range:
    """Fractions strictly between `low` and `high`, with one of these denominators."""
    low, high = exact(low), exact(high)
    found = {
        Fraction(top, bottom)
        for bottom in denominators
        for top in range(int(sp.floor(low * bottom)) + 1, int(sp.ceiling(high * bottom)))
    }
    return Range(sorted(found))
