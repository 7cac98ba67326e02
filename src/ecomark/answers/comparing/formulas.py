"""Whether two formulas are equal wherever both are defined."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import TypeAlias

from ecomark.answers.comparing.arithmetic import USUAL_BITS, Imprecise, Undefined, as_fraction
from ecomark.answers.comparing.corners import corners, is_allowed
from ecomark.answers.comparing.effort import Undecided
from ecomark.answers.comparing.evaluation import NO_VALUE, Point, settled
from ecomark.answers.comparing.exact import is_identically_zero
from ecomark.answers.comparing.fitting import Fit, loosened, match_slots, tightened
from ecomark.answers.comparing.lines import Line, critical_formulas, is_whole
from ecomark.answers.comparing.rounding import Match, approximations_in, decimals_in, match_numbers
from ecomark.answers.comparing.sampling import is_positive, sample, samples, share
from ecomark.answers.errors import TooLarge
from ecomark.answers.reading.names import TRIGONOMETRIC
from ecomark.answers.tree import (
    Apply,
    E,
    Node,
    Number,
    Symbol,
    apply,
    args_of,
    difference,
    names_in,
    op_of,
    ops_in,
    substituted,
    walk,
    whole,
)
from ecomark.answers.verdict import Key

# From the reference and the answer, a formula that is zero everywhere if they agree.
Residual: TypeAlias = Callable[[Node, Node], Node]

_MOST_BITS = 32 * USUAL_BITS
_MOST_ROUNDED_WHOLES = 4
_MOST_CORNERS = 6
_JUMPS = {"sign", "floor", "ceiling"}
_ANALYTIC = {"", "add", "neg", "mul", "div", "exp", "e", "pi", "i", "inexact", *TRIGONOMETRIC}


def up_to_constant(reference: Node, answer: Node) -> Node:
    return difference(_change(reference), _change(answer))


def up_to_scale(reference: Node, answer: Node) -> Node:
    """The answer is a divisor, so that zero is a multiple of nothing."""
    return _change(apply("div", reference, answer))


def up_to_scale_and_constant(reference: Node, answer: Node) -> Node:
    return up_to_scale(_change(reference), _change(answer))


def _change(node: Node) -> Node:
    """The formula less its value at a second, unrelated point."""
    names = [name for name in names_in(node) if not name.startswith("#")]
    primes = "'" * (1 + max((name.count("'") for name in names), default=0))
    return difference(node, substituted(node, {name: Symbol(name + primes) for name in names}))


def match_formulas(
    reference: Node, answer: Node, key: Key, residual: Residual = difference
) -> Match:
    if reference == answer:
        return Match.SAME
    if residual is difference and not names_in(reference, answer):
        match = match_numbers(reference, answer, key)
        if match or isinstance(answer, Number) or not decimals_in(answer):
            return match
        # The value is too far out, so at best it was worked from coarsely rounded numbers.
        return min(Match.ROUGH, _match_rounded(reference, answer, key, residual))
    if vanishes(residual(reference, answer), key):
        return Match.SAME
    return _match_rounded(reference, answer, key, residual)


def vanishes(residual: Node, key: Key, most_bits: int = _MOST_BITS) -> bool:
    """Whether the formula is zero wherever it is real, or everywhere if it is real nowhere."""
    if (known := is_identically_zero(residual)) is not None:
        return known
    # An analytic function that is zero at arbitrary points is zero everywhere.
    enough = 2 if _is_analytic(residual) and not key.integers else None
    trouble: Exception | None = None
    for complex_allowed in (False, True):
        zeros = 0
        for point in _points(residual, key, thorough=enough is None):
            try:
                if settled(residual, point, complex_allowed, most_bits)[0]:
                    return False
                zeros += 1
            except (Imprecise, TooLarge) as error:
                trouble = error
            except Undefined:
                continue
            if zeros == enough:
                break
        if zeros >= 2:
            return True
        if trouble:
            raise (
                trouble if isinstance(trouble, TooLarge) else Undecided("it is too finely balanced")
            )
    return False


def _is_analytic(node: Node) -> bool:
    return all(op_of(n) in _ANALYTIC or _is_analytic_part(n) for n in walk(node))


def _is_analytic_part(node: Node) -> bool:
    if op_of(node) != "pow":
        return not names_in(node)
    base, exponent = args_of(node)
    size = args_of(exponent)[0] if op_of(exponent) == "neg" else exponent
    return is_whole(size) or base == E or isinstance(base, Number)


def _points(residual: Node, key: Key, thorough: bool) -> Iterator[Point]:
    """Arbitrary points, then some between each pair of places where the formula may break."""
    names = sorted(names_in(residual))
    yield from samples(names, key)
    formulas = critical_formulas(residual) if thorough else []
    axes = [name for name in names if name in names_in(*formulas) and name not in key.integers]
    for attempt in range(1 if len(axes) == 1 == len(names) else 3):
        point = sample(names, attempt, key)
        for axis in axes:
            line = Line(formulas, axis, point, is_positive(axis, key), USUAL_BITS)
            cells = range(len(line.cuts) + 1)
            shares = (share(axis, attempt) / 4 + Fraction(k, 8) for k in (1, 5))
            inside = [line.at(line.inside(cell, part)) for part in shares for cell in cells]
            yield from inside
            if ops_in(residual) & _JUMPS:
                yield from map(line.at, line.cuts)
            # The next line starts inside the domain, which may be small.
            point = next((p for p in inside if _precision_at(residual, p)), point)
    if axes == names and len(names) > 1:
        found = islice(corners(formulas, (), key, USUAL_BITS, meeting=False), _MOST_CORNERS)
        # A little to one side, since at a corner itself 0^0 and its like are matters of convention.
        beside = ({n: as_fraction(x) + share(n) / 2**20 for n, x in p.items()} for p in found)
        yield from (point for point in beside if is_allowed(point, key))


def _precision_at(node: Node, point: Point, complex_allowed: bool = False) -> int:
    """The precision needed at a point, or zero if the formula has no value there."""
    with suppress(*NO_VALUE):
        return settled(node, point, complex_allowed, _MOST_BITS)[1]
    return 0


def _match_rounded(reference: Node, answer: Node, key: Key, residual: Residual) -> Match:
    wholes = _long_coefficients(answer)
    # Someone who gives many long coefficients is multiplying out, not rounding.
    typed = [*decimals_in(answer), *(wholes if len(wholes) <= _MOST_ROUNDED_WHOLES else ())]
    computed = approximations_in(reference)
    if not typed and not computed:
        return Match.DIFFERENT
    loose_reference, key_slots = loosened(reference, computed, in_key=True)
    loose_answer, slots = loosened(answer, typed, in_key=False)
    loose, slots = residual(loose_reference, loose_answer), [*key_slots, *slots]
    as_typed = tightened(loose, {slot: slot.typed.value for slot in slots})
    points, bits = _fitting_points(as_typed, key, 1)
    if not points or Fit(loose, slots, key, bits).is_hopeless(points[0]):
        return Match.DIFFERENT
    points, bits = _fitting_points(as_typed, key, len(slots) + 2)
    meant = Fit(loose, slots, key, bits).solve(points)
    match = match_slots(meant, key) if meant else Match.DIFFERENT
    if meant and match and vanishes(tightened(loose, meant), key, bits):
        return match
    return Match.DIFFERENT


def _fitting_points(residual: Node, key: Key, count: int) -> tuple[list[Point], int]:
    for complex_allowed in (False, True):
        tried = (
            (p, _precision_at(residual, p, complex_allowed)) for p in _points(residual, key, True)
        )
        if usable := [*islice(((point, bits) for point, bits in tried if bits), count)]:
            return [point for point, _ in usable], max(bits for _, bits in usable)
    return [], USUAL_BITS


def _long_coefficients(node: Node) -> list[Number]:
    """Whole coefficients of three or more digits, which may be roundings, as in 184r for 500r/e."""
    if isinstance(node, Apply) and node.op in ("add", "neg"):
        return [*dict.fromkeys(n for term in node.args for n in _long_coefficients(term))]
    first = args_of(node)[0] if op_of(node) == "mul" else node
    return [first] if isinstance(first, Number) and not first.place and first.value >= 100 else []


def is_zero(node: Node, key: Key) -> bool:
    return node == whole(0) or vanishes(node, key)
