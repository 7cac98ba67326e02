"""SymPy's objects from trees."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from numbers import Rational, Real
from typing import Any

import sympy as sp

from ecomark.answers.errors import BadKey, ReadError
from ecomark.answers.printing import as_text
from ecomark.answers.reading.names import FUNCTIONS
from ecomark.answers.symbolic.growth import factorial_explodes, may_explode, power_explodes
from ecomark.answers.tree import Node, Number, Symbol, args_of, op_of
from ecomark.answers.verdict import Key

CONSTANTS = {
    "pi": sp.pi,
    "e": sp.E,
    "i": sp.I,
    "infinity": sp.oo,
    "true": sp.true,
    "false": sp.false,
}


def as_sympy(value: Any) -> Any:
    """Python's and NumPy's numbers and collections as SymPy's. Text is refused, never parsed."""
    match value:
        case sp.Basic():
            return value
        case sp.MatrixBase():
            return value.as_immutable()
        case bool():
            return sp.true if value else sp.false
        case Rational():
            return sp.Rational(int(value.numerator), int(value.denominator))
        case Real():
            return sp.Float(float(value))
        case complex():
            return as_sympy(value.real) + sp.I * as_sympy(value.imag)
        case tuple() | list():
            return sp.Tuple(*map(as_sympy, value))
        case set() | frozenset():
            return sp.FiniteSet(*map(as_sympy, value))
    if hasattr(value, "dtype") and (plain := value.tolist()) is not value:
        return as_sympy(plain)
    raise BadKey(f"{value!r} is not a number or a formula.")


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if power_explodes(base, exponent):
        raise OverflowError
    # An odd root of a negative number is real, as it is when marking.
    if exponent.is_Rational and exponent.q % 2 and base.is_number and base.is_negative:
        return (-1) ** (exponent.p % 2) * (-base) ** exponent
    return base**exponent


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(sp, name) for name in FUNCTIONS.values() if hasattr(sp, name)},
    "add": sp.Add,
    "mul": sp.Mul,
    "pow": _power,
    "exp": lambda value: _power(sp.E, value),
    "abs": sp.Abs,
    "min": sp.Min,
    "max": sp.Max,
    "!=": sp.Ne,
    "<": sp.Lt,
    "<=": sp.Le,
    ">": sp.Gt,
    ">=": sp.Ge,
    "=": sp.Eq,
    "and": sp.And,
    "or": sp.Or,
    "not": sp.Not,
    "()": sp.Tuple,
    "{}": sp.FiniteSet,
    "neg": lambda value: -value,
    "div": lambda top, bottom: top / bottom,
    "cbrt": lambda value: _power(value, sp.Rational(1, 3)),
    "root": lambda value, index: _power(value, 1 / index),
    "[]": lambda *items: sp.Tuple(*items) if len(items) != 1 else items[0],
}


def build(node: Node, values: Mapping[str, Any]) -> Any:
    if isinstance(node, Number):
        return sp.Rational(node.value.numerator, node.value.denominator)
    if isinstance(node, Symbol):
        if node.name in values:
            return as_sympy(values[node.name])
        return sp.Symbol(node.name, real=True)
    if node.op in CONSTANTS:
        return CONSTANTS[node.op]
    try:
        if node.op == "[]" and node.args and all(op_of(row) == "[]" for row in node.args):
            return sp.ImmutableMatrix([[build(x, values) for x in args_of(r)] for r in node.args])
        arguments = [build(arg, values) for arg in node.args]
        if node.op in ("factorial", "binomial") and factorial_explodes(*arguments):
            raise OverflowError
        return _OPERATIONS[node.op](*arguments)
    except OverflowError:
        raise ReadError(f"{as_text(node)} is too large to work with.") from None
    except (KeyError, TypeError, ValueError, AttributeError):
        raise ReadError(f"{as_text(node)} has no single value.") from None


@lru_cache(maxsize=4096)
def value_of(key: Key, response: str) -> Any:
    """A student's answer as a SymPy value, or a choice's option. None if it cannot be used."""
    from ecomark.answers.meaning import meaning_of

    meaning = meaning_of(key, response)
    if meaning is None or isinstance(meaning, str):
        return meaning
    try:
        if key.kind == "equation" and op_of(meaning) == "=":
            value = sp.Eq(*(build(side, {}) for side in args_of(meaning)), evaluate=False)
        else:
            value = build(meaning, {})
    except ReadError:
        return None
    return None if value.has(sp.nan, sp.zoo) or may_explode(value) else value
