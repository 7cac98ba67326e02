"""When a number as typed is close enough to a reference."""

import math
from enum import IntEnum
from fractions import Fraction

from ecomark.answers.comparing.arithmetic import (
    Arithmetic,
    Imprecise,
    Undefined,
    Value,
    as_fraction,
)
from ecomark.answers.comparing.effort import Undecided
from ecomark.answers.comparing.evaluation import constant
from ecomark.answers.comparing.exact import is_identically_zero
from ecomark.answers.tree import INFINITY, Node, Number, apply, args_of, difference, op_of, walk
from ecomark.answers.verdict import Key

# A decimal this long in a key was computed, and is itself only close to the true value.
_FIGURES_OF_AN_APPROXIMATION = 10
APPROXIMATION_ERROR = Fraction(1, 10**8)
# Lets a tie through when the reference is known to a hundred figures rather than exactly.
_LEEWAY = 1 + Fraction(1, 10**30)
_MINUS_INFINITY = apply("neg", INFINITY)


class Match(IntEnum):
    DIFFERENT = 0
    # Right, but rounded too coarsely.
    ROUGH = 1
    # The same region, but for whether an end point belongs to it.
    BUT_FOR_ENDS = 2
    SAME = 3


def decimals_in(node: Node) -> list[Number]:
    found = (n for n in walk(node) if isinstance(n, Number) and n.place and n.value)
    return [*dict.fromkeys(found)]


def approximations_in(reference: Node) -> list[Number]:
    return [n for n in decimals_in(reference) if n.figures >= _FIGURES_OF_AN_APPROXIMATION]


def allowance(reference: Fraction, key: Key) -> Fraction:
    """How far a decimal may lie from the reference."""
    if key.tolerance:
        return Fraction(key.tolerance)
    return _unit(reference, key.figures) / 2 * _LEEWAY if reference else Fraction(0)


def match_literal(reference: Fraction, typed: Number, key: Key) -> Match:
    """Compare a number as typed, which has no sign, with a reference."""
    error = abs(typed.value - reference)
    if not error or ((typed.place or key.tolerance) and error <= allowance(reference, key)):
        return Match.SAME
    if reference <= 0 or error > reference / 10:
        return Match.DIFFERENT
    if typed.place:
        return Match.ROUGH if error <= typed.place / 2 * _LEEWAY else Match.DIFFERENT
    place = 10 ** (len(str(typed.value)) - typed.figures)
    if is_multiple(reference, Fraction(1)) or error > Fraction(place, 2):
        return Match.DIFFERENT
    if error <= min(allowance(reference, key), Fraction(place, 2)):
        return Match.SAME
    return Match.ROUGH if typed.value >= 10 and typed.figures >= 2 else Match.DIFFERENT


def is_multiple(value: Fraction, unit: Fraction) -> bool:
    """Whether the value is a whole number of units, but for rounding error."""
    count = value / unit
    return abs(count - round(count)) < _LEEWAY - 1


def match_numbers(reference: Node, answer: Node, key: Key) -> Match:
    """Compare two formulas without symbols."""
    if reference == answer:
        return Match.SAME
    if isinstance(reference, Number) and isinstance(answer, Number) and not reference.place:
        return match_literal(reference.value, answer, key)
    if infinite_sign(reference) or infinite_sign(answer):
        return Match.SAME if infinite_sign(reference) == infinite_sign(answer) else Match.DIFFERENT
    try:
        gap = difference(reference, answer)
        known = is_identically_zero(gap)
        if known or (known is None and not constant(gap)):
            return Match.SAME
        return _match_unequal(reference, answer, key)
    except Undefined:
        return Match.DIFFERENT
    except Imprecise:
        raise Undecided("its numbers differ too widely in size") from None


def infinite_sign(node: Node) -> int:
    return (node == INFINITY) - (node == _MINUS_INFINITY)


def _match_unequal(reference: Node, answer: Node, key: Key) -> Match:
    true, given = constant(reference), constant(answer)
    if approximations_in(reference):
        error = abs(Arithmetic().minus(true, given))
        if as_fraction(error) <= as_fraction(abs(true)) * APPROXIMATION_ERROR:
            return Match.SAME
    negative = op_of(answer) == "neg"
    literal = args_of(answer)[0] if negative else answer
    if isinstance(literal, Number) and not true.imag:
        return match_literal(as_fraction(-true if negative else true), literal, key)
    if not decimals_in(answer) and not key.tolerance:
        return Match.DIFFERENT
    pairs = zip(_parts(true), _parts(given), strict=True)
    close = all(abs(mine - theirs) <= allowance(theirs, key) for theirs, mine in pairs)
    return Match.SAME if close else Match.DIFFERENT


def _parts(value: Value) -> tuple[Fraction, Fraction]:
    return as_fraction(value.real), as_fraction(value.imag)


def _unit(value: Fraction, figure: int) -> Fraction:
    """The worth of a significant figure of the value."""
    size = abs(value) * _LEEWAY
    power = math.floor(math.log10(size.numerator) - math.log10(size.denominator))
    power += (Fraction(10) ** (power + 1) <= size) - (Fraction(10) ** power > size)
    return Fraction(10) ** (power - figure + 1)
