"""The faces of state space: sets of variables that stay at zero once they are all zero.

Following each face by itself keeps a boundary state apart from the states that cross it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ecosolve.budget import OverBudget, within
from ecosolve.models import Map, Model

# Holds floats, or mpmath numbers when a point is being polished.
Array = NDArray[Any]
Indices = tuple[int, ...]
UNDEFINED = (ArithmeticError, ValueError, TypeError)
_LIMIT_SECONDS = 1.0


class Formulas:
    """A matrix of formulas in the variables and the parameter, to be evaluated many times."""

    def __init__(self, rows: Sequence[Sequence[sp.Expr]], arguments: Sequence[sp.Symbol]) -> None:
        self._entries = [entry for row in rows for entry in row]
        self._shape = (len(rows), len(rows[0]) if rows else len(arguments) + 1)
        self._arguments = arguments
        self._compiled: dict[str, Callable[..., list[Any]]] = {}

    def __call__(self, point: Array) -> Array:
        """The value in the point's own precision. Raises one of `UNDEFINED` where there is none."""
        if point.dtype != object:
            return np.array(self._function("math")(*point.tolist()), float).reshape(self._shape)
        values = self._function("mpmath")(*point)
        if any(value.imag for value in values):
            raise ValueError("not real")
        return np.array(values, object).reshape(self._shape)

    def at_many(self, points: Array) -> Array:
        """A matrix for each row of `points`, with NaN where there is no value."""
        columns = np.broadcast_arrays(points[:, 0], *self._function("numpy")(*points.T))[1:]
        return np.stack(columns, axis=1).astype(float).reshape(len(points), *self._shape)

    def _function(self, library: str) -> Callable[..., list[Any]]:
        if library not in self._compiled:
            self._compiled[library] = sp.lambdify(
                self._arguments, self._entries, library, cse=True, docstring_limit=0
            )
        return self._compiled[library]


@dataclass(frozen=True, eq=False)
class Face:
    """The model with the variables in `zero` held at zero.

    A point is every variable followed by the parameter. Each row of `rules` and of `balance` is a
    formula followed by its derivatives with respect to those.
    """

    arguments: tuple[sp.Symbol, ...]
    formulas: tuple[sp.Expr, ...]
    discrete: bool
    zero: Indices
    # Every face of the model.
    lattice: tuple[Indices, ...]

    @cached_property
    def free(self) -> Indices:
        return tuple(i for i in range(len(self.formulas)) if i not in self.zero)

    @cached_property
    def unknowns(self) -> list[int]:
        return [*self.free, len(self.formulas)]

    @cached_property
    def perishable(self) -> Indices:
        """The free variables that cannot recover from zero."""
        return tuple(i for i in self.free if tuple(sorted((*self.zero, i))) in self.lattice)

    @cached_property
    def rules(self) -> Formulas:
        """The right-hand sides. A derivative that does not exist on the face is given as 0."""
        rows = [[sp.S.Zero if entry is None else entry for entry in row] for row in self._rows]
        return Formulas(rows, self.arguments)

    @cached_property
    def balance(self) -> Formulas:
        """What vanishes at a steady state: per head, if that removes a root on another face."""
        rows = []
        for i in self.free:
            variable = self.arguments[i]
            change = self._rows[i][0] - (variable if self.discrete else 0)
            if i in self.perishable:
                change = sp.Add(*(term / variable for term in sp.Add.make_args(change)))
            rows.append([change, *(_slope(change, by) for by in self.arguments)])
        return Formulas(rows, self.arguments)

    @cached_property
    def invaders(self) -> dict[Indices, Indices]:
        """Groups of absent variables that invade together, each with those it leaves absent."""
        groups: dict[Indices, Indices] = {}
        for i in self.zero:
            wider = (face for face in self.lattice if i not in face and set(face) < set(self.zero))
            left = max(wider, key=len)
            groups[left] = (*groups.get(left, ()), i)
        return {
            group: left
            for left, group in groups.items()
            if all(self._rows[i][1 + j] is not None for i in group for j in group)
        }

    @cached_property
    def neutral(self) -> bool:
        """Whether some variable never changes here, so that no steady state is isolated."""
        return any(
            self._rows[i][0] == (self.arguments[i] if self.discrete else 0) for i in self.free
        )

    @cached_property
    def smooth(self) -> bool:
        """Whether the model has a linearisation here, as N ln N has not at zero."""
        return all(entry is not None for row in self._rows for entry in row)

    @cached_property
    def _rows(self) -> list[list[Any]]:
        absent = [self.arguments[i] for i in self.zero]
        return [
            [
                _at_zero(entry, absent)
                for entry in (rule, *(_slope(rule, by) for by in self.arguments))
            ]
            for rule in self.formulas
        ]


def faces_of(model: Model, parameter: sp.Symbol) -> dict[Indices, Face]:
    """Every face, the smallest first. The last is the whole space, where nothing is held at 0."""
    count = len(model.variables)
    # Names of our own cannot clash with anything in the compiled code.
    arguments = tuple(sp.Symbol(f"v{i}", real=True) for i in range(count + 1))
    renamed = dict(zip((*model.variables, parameter), arguments, strict=True))
    rules = tuple(_without_floats(rule).xreplace(renamed) for rule in model.rules)
    lattice = tuple(
        zero
        for size in range(count, -1, -1)
        for zero in combinations(range(count), size)
        if _stays_zero(rules, arguments, zero)
    )
    return {zero: Face(arguments, rules, isinstance(model, Map), zero, lattice) for zero in lattice}


def _without_floats(rule: sp.Expr) -> sp.Expr:
    return rule.xreplace({number: sp.Rational(str(number)) for number in rule.atoms(sp.Float)})


def _slope(formula: sp.Expr, by: sp.Symbol) -> sp.Expr:
    """The derivative, ignoring the jumps of a formula made of pieces."""
    slope = formula.diff(by)
    if slope.has(sp.DiracDelta, sp.Derivative):
        return slope.replace(lambda e: isinstance(e, sp.DiracDelta | sp.Derivative), lambda _: 0)
    return slope


def _stays_zero(rules: Sequence[sp.Expr], arguments: Sequence[sp.Symbol], zero: Indices) -> bool:
    absent = [arguments[i] for i in zero]
    return all(_is_zero(_at_zero(rules[i], absent)) for i in zero) and all(
        _at_zero(rule, absent) is not None for rule in rules
    )


def _is_zero(formula: sp.Expr | None) -> bool:
    if formula is None:
        return False
    # 0^b, for a parameter b, is zero only if b is known to be positive.
    return bool(formula.xreplace(_as_positive(formula)) == 0)


def _as_positive(formula: sp.Expr) -> dict[sp.Symbol, sp.Symbol]:
    return {name: sp.Symbol(name.name, positive=True) for name in formula.free_symbols}


def _at_zero(formula: sp.Expr, absent: Sequence[sp.Symbol]) -> sp.Expr | None:
    """The value, or else the limit from above, or None if that depends on the way in."""
    value = formula.xreplace(dict.fromkeys(absent, sp.S.Zero)) if absent else formula
    value = sp.S.One * value
    if _is_finite(value) and not any(power.base == 0 for power in value.atoms(sp.Pow)):
        return value
    present = [variable for variable in absent if formula.has(variable)]
    try:
        limits = within(
            _LIMIT_SECONDS, lambda: {_limit(formula, order) for order in permutations(present)}
        )
    except (OverBudget, NotImplementedError, sp.PoleError, *UNDEFINED):
        return None
    limit = limits.pop()
    return limit if not limits and _is_finite(limit) else None


def _limit(formula: sp.Expr, order: Sequence[sp.Symbol]) -> sp.Expr:
    positive = _as_positive(formula)
    value = sp.powsimp(formula.xreplace(positive))
    for variable in order:
        direct = value.xreplace({positive[variable]: sp.S.Zero})
        value = direct if _is_finite(direct) else sp.limit(value, positive[variable], 0)
    return value.xreplace({new: old for old, new in positive.items()})


def _is_finite(value: sp.Expr) -> bool:
    return not value.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.Limit, sp.AccumBounds)
