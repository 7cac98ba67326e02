"""Formulas as fast functions of floats or arrays."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any

import mpmath
import sympy as sp

from ecosolve.errors import SolverError

Node = Callable[[Sequence[Any]], Any]
Library = Mapping[str, Callable[..., Any]]

_SHARED_NAMES = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan")


def numeric(
    exprs: sp.Expr | Sequence[sp.Expr], variables: sp.Symbol | Sequence[sp.Symbol]
) -> Callable[..., Any]:
    """A function with one argument for each variable, all floats or some of them NumPy arrays.

    One formula gives one result and a sequence gives a tuple. Results are NaN where the formula
    is undefined or not real. NumPy is imported only when arrays are passed.
    """
    single = isinstance(exprs, sp.Expr)
    formulas = [exprs] if single else [sp.S.One * expr for expr in exprs]
    names = [variables] if isinstance(variables, sp.Symbol) else list(variables)
    on_floats = [_build(formula, names, _FLOATS) for formula in formulas]
    on_arrays = cache(lambda: [_build(formula, names, _arrays()) for formula in formulas])

    def evaluate(*values: Any) -> Any:
        if any(getattr(value, "ndim", 0) for value in values):
            results = _at_arrays(on_arrays(), values)
        else:
            point = [float(value) for value in values]
            results = [_at_floats(node, point) for node in on_floats]
        return results[0] if single else tuple(results)

    return evaluate


def vector_field(
    exprs: Sequence[sp.Expr], variables: Sequence[sp.Symbol]
) -> Callable[[Sequence[float]], list[float]]:
    """As `numeric`, but from one point to a list of floats, which is quicker in a tight loop."""
    nodes = [_build(expr, list(variables), _FLOATS) for expr in exprs]
    return lambda point: [_at_floats(node, point) for node in nodes]


def precise(expr: sp.Expr, variables: Sequence[sp.Symbol]) -> Callable[..., mpmath.mpf]:
    """As `numeric`, but in mpmath's numbers at its working precision, of up to 100 digits."""
    node = _build(expr, list(variables), _PRECISE)

    def evaluate(*values: Any) -> mpmath.mpf:
        try:
            return mpmath.mpf(node([mpmath.mpf(value) for value in values]))
        except (ArithmeticError, TypeError, ValueError):
            return mpmath.nan

    return evaluate


def _at_floats(node: Node, point: Sequence[float]) -> float:
    try:
        return float(node(point))
    except (ArithmeticError, ValueError):
        return math.nan


def _at_arrays(nodes: Sequence[Node], values: Sequence[Any]) -> list[Any]:
    import numpy as np

    arrays = [np.asarray(value, dtype=float) for value in values]
    zeros = np.zeros(np.broadcast_shapes(*(array.shape for array in arrays)))
    with np.errstate(all="ignore"):
        return [node(arrays) + zeros for node in nodes]


def _build(expr: sp.Expr, names: list[sp.Symbol], library: Library) -> Node:
    if expr.is_Symbol:
        if expr not in names:
            raise SolverError(f"this needs a value for {expr}")
        return operator.itemgetter(names.index(expr))
    if expr.is_number:
        constant = library.get("number", _constant)(expr)
        return lambda _: constant
    parts = [_build(arg, names, library) for arg in expr.args]
    if expr.is_Add:
        return reduce(lambda a, b: lambda v: a(v) + b(v), parts)
    if expr.is_Mul:
        return reduce(lambda a, b: lambda v: a(v) * b(v), parts)
    function = library.get(type(expr).__name__)
    if function is None:
        raise SolverError(f"the function {type(expr).__name__} is not one the solvers can use")
    if len(parts) == 1:
        (inner,) = parts
        return lambda v: function(inner(v))
    return reduce(lambda a, b: lambda v: function(a(v), b(v)), parts)


def _constant(number: sp.Expr) -> float:
    try:
        return number.p / number.q if number.is_Rational else float(number)
    except (TypeError, OverflowError):
        return math.nan


def _exp(power: float) -> float:
    try:
        return math.exp(power)
    except OverflowError:
        return math.inf


def _power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return -math.inf if base < 0 and exponent % 2 == 1 else math.inf


_FLOATS: Library = {
    **{name: getattr(math, name) for name in _SHARED_NAMES},
    "Pow": _power,
    "exp": _exp,
    "log": math.log,
    "Abs": abs,
    "Min": min,
    "Max": max,
    "sign": lambda x: (x > 0) - (x < 0),
    "Heaviside": lambda x, middle: middle if x == 0 else float(x > 0),
}


def _precise_exp(power: mpmath.mpf) -> mpmath.mpf:
    # mpmath never overflows, so a tower of exponentials would exhaust the memory instead.
    return mpmath.exp(power if abs(power) < 1e30 else power * mpmath.inf)


def _precise_number(number: sp.Expr) -> mpmath.mpf:
    value = number.evalf(100)
    with mpmath.workdps(100):
        return mpmath.mpf(value) if value.is_Number else mpmath.nan


_PRECISE: Library = {
    **_FLOATS,
    **{name: getattr(mpmath, name) for name in _SHARED_NAMES},
    "number": _precise_number,
    "Pow": operator.pow,
    "exp": _precise_exp,
    "log": lambda x: mpmath.log(x) if x > 0 else mpmath.nan,
}


@cache
def _arrays() -> Library:
    import numpy as np

    return {
        **{name: getattr(np, name) for name in _SHARED_NAMES},
        "Pow": lambda x, power: np.where((x == 0) & (power < 0), np.nan, np.power(x, power)),
        "exp": np.exp,
        "log": lambda x: np.log(np.where(x > 0, x, np.nan)),
        "Abs": np.abs,
        "Min": np.minimum,
        "Max": np.maximum,
        "sign": np.sign,
        "Heaviside": np.heaviside,
    }
