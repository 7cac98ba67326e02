"""Finding what the rounded decimals in an answer stand for.

A tolerance on a formula's values would hide a small missing term. So instead the decimals alone are
moved until the formulas agree exactly, and then each is asked how far it had to move.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ecomark.answers.comparing.arithmetic import Value, as_fraction
from ecomark.answers.comparing.evaluation import NO_VALUE, Evaluator, Point
from ecomark.answers.comparing.rounding import (
    APPROXIMATION_ERROR,
    Match,
    allowance,
    is_multiple,
    match_literal,
)
from ecomark.answers.tree import Node, Number, Symbol, apply, rewritten, substituted
from ecomark.answers.verdict import Key

_MOST_STEPS = 14


class Slot(NamedTuple):
    """A number that may have been rounded, and the symbol that stands in for it."""

    name: str
    typed: Number
    in_key: bool

    def slack(self, key: Key) -> Fraction:
        if self.in_key:
            return self.typed.value * APPROXIMATION_ERROR
        return allowance(self.typed.value, key)

    def match(self, meant: Fraction, key: Key) -> Match:
        moved = abs(meant - self.typed.value)
        if self.in_key or moved < self.typed.value / 10**40:
            return Match.SAME if moved <= self.slack(key) else Match.DIFFERENT
        # 1.001x is no rounding of x, since there was nothing to round.
        if self.typed.place and not key.tolerance and is_multiple(meant, self.typed.place):
            return Match.DIFFERENT
        return match_literal(meant, self.typed, key)


def loosened(node: Node, numbers: Sequence[Number], in_key: bool) -> tuple[Node, list[Slot]]:
    """The tree with a symbol in place of each of the numbers."""
    slots = [Slot(f"#{in_key:d}.{n}", number, in_key) for n, number in enumerate(numbers)]
    symbols: dict[Node, Node] = {slot.typed: Symbol(slot.name) for slot in slots}
    return rewritten(node, lambda n: symbols.get(n, n) if isinstance(n, Number) else n), slots


def tightened(node: Node, meant: dict[Slot, Fraction]) -> Node:
    values = {slot.name: apply("inexact", Number(value, "")) for slot, value in meant.items()}
    return substituted(node, values)


def match_slots(meant: dict[Slot, Fraction], key: Key) -> Match:
    return min((slot.match(value, key) for slot, value in meant.items()), default=Match.SAME)


class Fit:
    """Moves the slots as little as will make `residual` zero at some points (Gauss-Newton)."""

    def __init__(self, residual: Node, slots: Sequence[Slot], key: Key, bits: int) -> None:
        self._residual = residual
        self._slots = slots
        self._numbers = Evaluator(2 * bits, complex_allowed=True)
        self._typed = [self._numbers.inexact(slot.typed.value) for slot in slots]
        self._slacks = [self._numbers.inexact(slot.slack(key)) for slot in slots]
        self._tiny: Callable[[float], Value] = lambda p: self._numbers.mp.ldexp(1, -int(p * bits))

    def distance(self, point: Point) -> Value | None:
        """How many slacks the slots must move to suit one point. None if moving does nothing."""
        with suppress(*NO_VALUE):
            return max((abs(row[-1]) for row in self._rows(point, self._typed)), default=None)
        return None

    def is_hopeless(self, point: Point) -> bool:
        """Whether the numbers would have to change by far more than any rounding changes them."""
        pairs = zip(self._typed, self._slacks, strict=True)
        reach = sum(2 + typed / slack / 4 for typed, slack in pairs if slack)
        return bool((self.distance(point) or 0) > reach)

    def solve(self, points: Sequence[Point]) -> dict[Slot, Fraction] | None:
        values, earlier = self._typed, None
        with suppress(*NO_VALUE):
            for _ in range(_MOST_STEPS):
                rows = [row for point in points for row in self._rows(point, values)]
                error = max((abs(row[-1]) for row in rows), default=0)
                if error < self._tiny(0.9):
                    return dict(zip(self._slots, map(as_fraction, values), strict=True))
                if earlier is not None and error > earlier / 2:
                    break
                moves = zip(values, self._step(rows), self._slacks, strict=True)
                values, earlier = [value - move * slack for value, move, slack in moves], error
        return None

    def _at(self, point: Point, values: Sequence[Value]) -> Value:
        given = {slot.name: value for slot, value in zip(self._slots, values, strict=True)}
        return self._numbers.value(self._residual, {**point, **given})

    def _rows(self, point: Point, values: Sequence[Value]) -> list[list[Value]]:
        """The slopes and then the residual, scaled alike, for the real and imaginary parts."""
        numbers, nudge = self._numbers, self._tiny(0.5)
        here, row = self._at(point, values), []
        for index, slack in enumerate(self._slacks):
            nudged = [*values[:index], values[index] + nudge * slack, *values[index + 1 :]]
            row.append(numbers.inexact(numbers.minus(self._at(point, nudged), here)) / nudge)
        scale = max(map(abs, row))
        row = [entry / scale for entry in (*row, numbers.inexact(here))] if scale else []
        return [part for part in ([x.real for x in row], [x.imag for x in row]) if any(part)]

    def _step(self, rows: list[list[Value]]) -> list[Value]:
        mp, count = self._numbers.mp, len(self._slots)
        self._numbers.effort.spend(count**2 * (len(rows) + count))
        slopes, residuals = mp.matrix([row[:-1] for row in rows]), mp.matrix([r[-1] for r in rows])
        # The slight damping picks the least move when several would do.
        normal = slopes.T * slopes + mp.eye(count) * self._tiny(0.3)
        return [*mp.lu_solve(normal, slopes.T * residuals)]
