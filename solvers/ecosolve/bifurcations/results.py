"""What is found along one parameter."""

from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

from ecosolve.models import Model

Kind = Literal["fold", "transcritical", "pitchfork", "hopf", "period-doubling"]
State = tuple[float, ...]
# The last cycle of a cascade to be followed.
LONGEST_PERIOD = 16
# Looked for only in a range that is otherwise empty: a chaotic one has windows without end.
ODD_PERIODS = (3, 5)


@dataclass(frozen=True)
class Bifurcation:
    """A value of the parameter at which a steady state or a cycle changes its character."""

    kind: Kind
    value: float
    # The steady state, or one point of the cycle.
    state: State
    # Of the cycle concerned, before any doubling. A steady state has period 1.
    period: int = 1
    # Of the Jacobian there. For a map these are the multipliers over one period.
    eigenvalues: tuple[complex, ...] = ()
    # At a Hopf point, in radians per unit time (for a map, per period).
    frequency: float | None = None
    # Closed forms, where they agree with the computed numbers to fifty figures.
    exact: sp.Expr | None = None
    exact_state: tuple[sp.Expr, ...] | None = None
    # Other states at which the same thing happens at the same value, as in a symmetric model.
    also_at: tuple[State, ...] = ()
    # Whether a whole curve of steady states exists at this value alone.
    degenerate: bool = False


@dataclass(frozen=True)
class Branch:
    """A curve of steady states or of cycles, as points in order along it."""

    values: tuple[float, ...]
    states: tuple[State, ...]
    stable: tuple[bool, ...]
    period: int = 1


@dataclass(frozen=True)
class Diagram:
    """The bifurcations of a model over a range, in order of the parameter."""

    model: Model
    parameter: sp.Symbol
    low: float
    high: float
    all_states: bool
    points: tuple[Bifurcation, ...]
    branches: tuple[Branch, ...] = field(repr=False)
    # Sentences that say why the list may be incomplete. Show them with the points.
    caveats: tuple[str, ...] = ()
