"""Wrong answers that lie close to the right one."""

from typing import Any

import sympy as sp

from ecomark.authoring.kinds import Choice, Direction, Expression
from ecomark.authoring.part import Part
from ecomark.authoring.variant import Variant
from ecosolve.models import symbol

_MORE = sp.Rational(51, 50)


def nearby_wrong(variant: Variant, part: Part) -> list[Any]:
    """Values about 2% out, or the other options of a choice."""
    right = variant.workings.answer(part.name)
    if isinstance(part.answer, Choice):
        return [option for option in variant.options(part) if option != right]
    names = variant.workings.symbols(part)
    if isinstance(part.answer, Expression) and part.answer.up_to:
        return [right + symbol(names[0]) ** 2 / 50]
    if isinstance(part.answer, Direction):
        size = max((abs(entry) for entry in right if entry.is_number), default=1) or 1
        spoilt = next((i for i, entry in enumerate(right) if entry == 0), len(right) - 1)
        return [sp.Tuple(*(x + size / 10 * int(i == spoilt) for i, x in enumerate(right)))]
    return [_moved(right)]


def _moved(value: Any) -> Any:
    if isinstance(value, sp.MatrixBase):
        return sp.ImmutableMatrix(value.rows, value.cols, list(_moved(tuple(value))))
    if isinstance(value, tuple | sp.Tuple):
        items = (*value[:-1], _moved(value[-1])) if len(value) else (sp.S.One,)
        return sp.Tuple(*items) if isinstance(value, sp.Tuple) else items
    if isinstance(value, sp.Rel):
        left, right = value.args
        if isinstance(value, sp.Eq) and right == 0 and left.is_Add:
            return sp.Eq(left + left.args[0] / 50, 0, evaluate=False)
        return value.func(left, _moved(right), evaluate=False)
    if isinstance(value, sp.And | sp.Or):
        return value.func(*map(_moved, value.args))
    if isinstance(value, sp.logic.boolalg.BooleanAtom):
        return ~value
    return value * _MORE if value != 0 and not value.is_infinite else sp.Rational(1, 50)
