"""A quick test for zero in whole-number arithmetic, which settles most everyday answers."""

from fractions import Fraction
from functools import lru_cache
from hashlib import blake2b
from typing import TypeAlias

from ecomark.answers.tree import Apply, E, Node, Number, Symbol

# A top and a bottom, not in lowest terms, since cancelling is most of a Fraction's cost.
_Ratio: TypeAlias = tuple[int, int]

_MOST_BITS = 3000
_HIGHEST_POWER = 20


class _NotSimple(Exception):
    """Only the full comparison can tell."""


def is_identically_zero(node: Node) -> bool | None:
    """Whether the formula is zero everywhere, or None if this test cannot tell.

    A ratio of polynomials is decided by its value at an arbitrary point. An exponential, or the
    root or logarithm of a positive number, is taken as one more symbol: what then cancels is zero,
    but what does not may still be.
    """
    reckoner = _Reckoner()
    try:
        top, _ = reckoner.ratio(node)
    except _NotSimple:
        return None
    return True if not top else None if reckoner.stand_ins else False


@lru_cache(maxsize=4096)
def _arbitrary(*seed: object) -> _Ratio:
    return int.from_bytes(blake2b(repr(seed).encode(), digest_size=10).digest()) | 1, 1


class _Reckoner:
    stand_ins = 0
    symbols = 0

    def ratio(self, node: Node) -> _Ratio:
        if type(node) is Number:
            return node.value.as_integer_ratio()
        if type(node) is Symbol:
            self.symbols += 1
            return _arbitrary(node.name)
        assert type(node) is Apply
        op, args = node
        if op == "neg":
            top, bottom = self.ratio(args[0])
            return -top, bottom
        if op in ("add", "mul"):
            top, bottom = self.ratio(args[0])
            for arg in args[1:]:
                a, b = self.ratio(arg)
                top, bottom = top * b + a * bottom if op == "add" else top * a, bottom * b
                _check_size(top, bottom)
            return top, bottom
        if op == "div":
            (top, bottom), (a, b) = self.ratio(args[0]), self._divisor(args[1])
            return top * b, bottom * a
        if op == "pow":
            return self._stand_in("exp", args[1]) if args[0] == E else self._power(*args)
        if op in ("exp", "log", "sqrt") and len(args) == 1:
            return self._stand_in(op, args[0])
        raise _NotSimple

    def _divisor(self, node: Node) -> _Ratio:
        before = self.stand_ins
        top, bottom = self.ratio(node)
        # With a stand-in, the divisor could be zero without seeming so.
        if not top or self.stand_ins > before:
            raise _NotSimple
        return top, bottom

    def _power(self, base: Node, exponent: Node) -> _Ratio:
        if type(exponent) is not Number or exponent.value.denominator > 1:
            raise _NotSimple
        power = exponent.value.numerator
        if not 0 < power <= _HIGHEST_POWER:
            raise _NotSimple
        top, bottom = self.ratio(base)
        _check_size(top, bottom)
        return top**power, bottom**power

    def _stand_in(self, op: str, argument: Node) -> _Ratio:
        before = self.stand_ins, self.symbols
        top, bottom = self.ratio(argument)
        _check_size(top, bottom)
        value = Fraction(top, bottom)
        if op != "exp" and (value <= 0 or before != (self.stand_ins, self.symbols)):
            raise _NotSimple
        self.stand_ins += 1
        return _arbitrary(op, *value.as_integer_ratio())


def _check_size(top: int, bottom: int) -> None:
    if top.bit_length() + bottom.bit_length() > _MOST_BITS:
        raise _NotSimple
