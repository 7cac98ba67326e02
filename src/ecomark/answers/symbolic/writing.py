"""SymPy's objects as text in the answer grammar."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy as sp

from ecomark.answers.errors import BadKey
from ecomark.answers.printing import as_text
from ecomark.answers.reading.names import FUNCTIONS
from ecomark.answers.reading.tokens import number_from
from ecomark.answers.symbolic.building import CONSTANTS, as_sympy
from ecomark.answers.tree import Apply, Node, Symbol, apply, args_of, joined, names_in, op_of, whole

_FIGURES = 12
_CONSTANT_NAMES = {value: name for name, value in CONSTANTS.items()}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def write(value: Any) -> str:
    """Readable text that reads back to the same value. A choice's words stand as they are."""
    if isinstance(value, str):
        return value
    return as_text(_tree(value))


def _tree(value: Any) -> Node:
    if isinstance(value, sp.MatrixBase):
        return Apply("[]", tuple(_applied("[]", row) for row in value.tolist()))
    if isinstance(value, sp.Tuple | tuple | list):
        return _applied("()", value)
    value = as_sympy(value)
    if isinstance(value, sp.FiniteSet) or value is sp.S.EmptySet:
        return _applied("{}", sorted(value, key=member_order))
    if value in _CONSTANT_NAMES:
        return apply("exp", whole(1)) if value is sp.E else Apply(_CONSTANT_NAMES[value])
    if isinstance(value, sp.Expr):
        return _formula(value)
    return _statement(value)


def _applied(op: str, values: Iterable[Any]) -> Node:
    return Apply(op, tuple(map(_tree, values)))


def member_order(value: Any) -> tuple[Any, ...]:
    """Sorts a set's members: numbers in increasing order, then formulas, then points."""
    if isinstance(value, sp.Tuple):
        return (2, *map(member_order, value))
    if value.is_Rational:
        return (0, Fraction(value.p, value.q), 0)
    if value.is_number:
        number = complex(value)
        return (0, number.real, number.imag)
    return (1, sp.default_sort_key(value))


def _statement(value: Any) -> Node:
    if isinstance(value, sp.core.relational.Relational):
        return _applied("=" if value.rel_op == "==" else value.rel_op, value.args)
    if isinstance(value, sp.And):
        return _conjunction([_tree(part) for part in value.args])
    if isinstance(value, sp.Or | sp.Not):
        return _applied(type(value).__name__.lower(), value.args)
    raise BadKey(f"{value} cannot be written as an answer.")


def _conjunction(parts: list[Node]) -> Node:
    """Two bounds on one thing are put in the order that prints as `1 < r < 3`."""
    if len(parts) == 2 and all(op_of(part) in _MIRRORED for part in parts):
        rising = [
            part if "<" in op_of(part) else Apply(_MIRRORED[op_of(part)], args_of(part)[::-1])
            for part in parts
        ]
        for low, high in (rising, rising[::-1]):
            if args_of(low)[1] == args_of(high)[0] and names_in(args_of(low)[1]):
                return apply("and", low, high)
    return Apply("and", tuple(parts))


def _formula(value: sp.Expr) -> Node:
    if value.is_Symbol:
        return Symbol(value.name)
    if _is_negative(value):
        coefficient, factors = value.as_coeff_mul(rational=False)
        return apply("neg", _fraction([-coefficient, *factors]))
    if value.is_Integer:
        return whole(int(value))
    if value.is_Float:
        return number_from(_decimal(value))
    if value.is_Add:
        terms = value.as_ordered_terms()
        if _is_negative(terms[0]):
            terms.sort(key=_is_negative)
        return _applied("add", terms)
    if value.is_Rational or value.is_Mul or (value.is_Pow and _is_negative(value.exp)):
        return _fraction(value.as_ordered_factors())
    if value.is_Pow:
        return apply("sqrt", _tree(value.base)) if value.exp is sp.S.Half else _power(value)
    if (name := type(value).__name__.lower()) in FUNCTIONS.values():
        return _applied(name, value.args)
    return _approximation(value)


def _power(value: sp.Pow) -> Node:
    # The grammar's odd root of a negative number is the real one, but SymPy's is not.
    is_root = value.exp.is_Rational and not value.exp.is_Integer
    if is_root and value.is_number and value.base.is_negative:
        return _tree(sp.expand_complex(value))
    return _applied("pow", value.args)


def _is_negative(value: sp.Expr) -> bool:
    return bool(value.as_coeff_Mul()[0].is_extended_negative)


def _fraction(factors: Iterable[sp.Expr]) -> Node:
    top, bottom = [], []
    for factor in factors:
        if factor.is_Rational:
            top.append(sp.Integer(factor.p))
            bottom.append(sp.Integer(factor.q))
        elif factor.is_Pow and _is_negative(factor.exp):
            bottom.append(factor.base**-factor.exp)
        else:
            top.append(factor)
    above, below = ([_tree(x) for x in side if x is not sp.S.One] for side in (top, bottom))
    numerator = joined("mul", above or [whole(1)])
    return apply("div", numerator, joined("mul", below)) if below else numerator


def _decimal(value: sp.Float) -> str:
    """Every figure is kept, zeros too, unless the number is short: length marks it as rounded."""
    text = str(sp.Float(value, _FIGURES))
    digits, mark, power = text.partition("e")
    short = digits.rstrip("0")
    if "." not in digits or len(digits) - len(short) < _FIGURES // 2:
        return text
    return short.rstrip(".") + mark + power


def _approximation(value: sp.Expr) -> Node:
    """A number that the grammar has no name for, such as the root of a quintic."""
    parts = value.evalf(_FIGURES + 3).as_real_imag() if value.is_number else ()
    if not parts or not all(part.is_Number and part.is_finite for part in parts):
        raise BadKey(f"{value} cannot be written as an answer.")
    return _tree(parts[0] + sp.I * parts[1])
