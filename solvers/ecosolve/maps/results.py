"""What the solvers for maps find."""

from dataclasses import dataclass
from typing import Literal

import sympy as sp
from sympy.logic.boolalg import Boolean

Stability = Literal["stable", "unstable", "semi-stable", "undecided"]
Outcome = Literal[
    "fixed point", "cycle", "chaotic", "aperiodic", "unbounded", "negative", "undefined"
]


@dataclass(frozen=True)
class FixedPoint:
    """A state that does not change: a number in one variable, and a `Tuple` in more.

    The `multipliers` are the slope there, or the Jacobian's eigenvalues, greatest modulus first.
    Where the stability depends on a parameter it is "undecided", and `stable_when` says how.
    """

    value: sp.Expr | sp.Tuple
    multipliers: tuple[sp.Expr, ...]
    stability: Stability
    kind: str
    exists_when: Boolean = sp.true
    stable_when: Boolean | None = None


@dataclass(frozen=True)
class Cycle:
    """States in the order visited, from the least. The multiplier is that of a whole turn."""

    points: tuple[sp.Expr | sp.Tuple, ...]
    multiplier: sp.Expr
    stability: Stability
    exists_when: Boolean = sp.true
    stable_when: Boolean | None = None

    @property
    def period(self) -> int:
        return len(self.points)


@dataclass(frozen=True)
class Fate:
    """Where an orbit ends up. `points` holds the fixed point or the cycle, if it is one of those.

    An "aperiodic" orbit neither repeats nor separates from its neighbours, as on a closed curve.
    `time` is the step at which an orbit turns negative or undefined.
    """

    outcome: Outcome
    points: tuple[sp.Expr | sp.Tuple, ...] = ()
    lyapunov_exponent: float | None = None
    time: int | None = None
