"""One number for an answer of any kind, nearly equal for answers that are nearly the same."""

import math
import zlib
from typing import Any

import sympy as sp

from ecomark.answers.symbolic import value_of
from ecomark.answers.verdict import Key


def magnitude(key: Key, answer: str) -> float | None:
    """None if the answer has no finite value of the key's kind."""
    value = value_of(key, answer)
    if value is None:
        return None
    try:
        sizes = _sizes(value)
    except (TypeError, ValueError, ArithmeticError):
        return None
    if key.kind == "vector-up-to-scale" and any(sizes):
        return sum(sizes) / max(sizes)
    return sum(sizes) if math.isfinite(sum(sizes)) else None


def _sizes(value: Any) -> list[float]:
    if isinstance(value, sp.MatrixBase):
        return [size for entry in value for size in _sizes(entry)]
    if not isinstance(value, sp.Expr):
        return [size for member in value.args for size in _sizes(member)]
    # Each symbol has a value of its own, the same in every answer.
    point = {s: sp.Float(0.5 + zlib.crc32(s.name.encode()) % 97 / 97) for s in value.free_symbols}
    return [abs(complex(value.evalf(subs=point)))]
