"""Whether one vector is a multiple of another."""

from collections.abc import Sequence
from fractions import Fraction

from ecomark.answers.comparing.arithmetic import Imprecise, Undefined, as_fraction
from ecomark.answers.comparing.evaluation import constant
from ecomark.answers.comparing.formulas import is_zero, match_formulas
from ecomark.answers.comparing.rounding import (
    APPROXIMATION_ERROR,
    Match,
    allowance,
    approximations_in,
    decimals_in,
)
from ecomark.answers.tree import Node, apply, names_in
from ecomark.answers.verdict import Key


def match_directions(reference: Sequence[Node], answer: Sequence[Node], key: Key) -> Match:
    if [is_zero(entry, key) for entry in reference] != [is_zero(entry, key) for entry in answer]:
        return Match.DIFFERENT
    pairs = [pair for pair in zip(reference, answer, strict=True) if not is_zero(pair[0], key)]
    rounded = any(approximations_in(true) or decimals_in(given) for true, given in pairs)
    if rounded and not names_in(*reference, *answer) and _are_real(*reference, *answer):
        if _one_scale_suits(pairs, key, coarse=False):
            return Match.SAME
        return Match.ROUGH if _one_scale_suits(pairs, key, coarse=True) else Match.DIFFERENT
    ratios = [[apply("div", entry, side[0]) for entry in side] for side in zip(*pairs, strict=True)]
    matches = (match_formulas(true, given, key) for true, given in zip(*ratios, strict=True))
    return min(matches, default=Match.SAME)


def _are_real(*entries: Node) -> bool:
    try:
        return not any(constant(entry).imag for entry in entries)
    except (Undefined, Imprecise):
        return False


def _one_scale_suits(pairs: Sequence[tuple[Node, Node]], key: Key, coarse: bool) -> bool:
    """Each entry allows a range of scales, and the ranges must overlap."""
    ranges = []
    for true, given in pairs:
        size, value = as_fraction(constant(true)), as_fraction(constant(given))
        slack = abs(value) * (
            APPROXIMATION_ERROR if approximations_in(true) else Fraction(1, 10**40)
        )
        if decimals := decimals_in(given):
            last_place = max(number.place or 0 for number in decimals)
            rounding = min(Fraction(last_place) / 2, abs(value) / 10) if coarse else Fraction(0)
            slack = max(allowance(value, key), rounding)
        ranges.append(sorted(((value - slack) / size, (value + slack) / size)))
    return max(low for low, _ in ranges) <= min(high for _, high in ranges)
