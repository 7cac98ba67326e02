"""What the flow solvers find, as plain data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import sympy as sp
from sympy.logic.boolalg import Boolean

Point = tuple[sp.Expr, ...]
Stability = Literal["stable", "unstable", "semi-stable", "undecided"]

DEPENDS = "depends on the parameters"


@dataclass(frozen=True)
class State:
    """A steady state, or a whole line of them if the variables in `free` appear in `point`.

    At a `singular` state the equations are undefined, but the rates tend to zero.
    """

    point: Point
    exists_when: Boolean = sp.true
    singular: bool = False
    free: tuple[sp.Symbol, ...] = ()

    @property
    def exact(self) -> bool:
        return not sp.Tuple(*self.point).has(sp.Float)

    @property
    def floats(self) -> tuple[float, ...] | None:
        """The coordinates as floats, unless they hold symbols."""
        return None if sp.Tuple(*self.point).free_symbols else tuple(map(float, self.point))


@dataclass(frozen=True)
class SteadyStates:
    """The states found.

    If a numerical search was needed, `region` is the range that it covered in each variable.
    Each entry of `unsolved` is a set of expressions, whose common zeros are further states.
    """

    states: tuple[State, ...]
    region: tuple[float, float] | None = None
    unsolved: tuple[tuple[sp.Expr, ...], ...] = ()

    def __iter__(self) -> Iterator[State]:
        return iter(self.states)

    def __len__(self) -> int:
        return len(self.states)

    @property
    def points(self) -> tuple[Point, ...]:
        """The isolated states at which the equations are defined."""
        return tuple(state.point for state in self if not state.free and not state.singular)

    @property
    def interior(self) -> tuple[Point, ...]:
        """Those of `points` at which no variable is zero."""
        return tuple(point for point in self.points if 0 not in point)


@dataclass(frozen=True)
class Classification:
    """How solutions behave near a steady state.

    Where that turns on a parameter, the stability is "undecided" and `stable_when` says when
    the state is stable.
    """

    type: str
    stability: Stability
    stable_when: Boolean

    @classmethod
    def definite(cls, type: str, stability: Stability) -> "Classification":
        return cls(type, stability, sp.true if stability == "stable" else sp.false)
