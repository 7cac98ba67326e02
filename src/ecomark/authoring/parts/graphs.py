"""Shared parts for a map given as a drawing: a `maps.Graph` called `graph`, and its `corners`."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Number, Point, Set
from ecomark.authoring.part import shared
from ecosolve.maps import Graph
from ecosolve.working import Worked

Corners = Sequence[tuple[Any, Any]]
_NUDGE = 1e-3


def height(corners: Corners, x: Any, steps: int = 1) -> float:
    """The value so many steps after `x`, by NumPy's interpolation. For checks."""
    import numpy as np

    value = float(x)
    for _ in range(steps):
        value = float(np.interp(value, *np.array(corners, dtype=float).T))
    return value


def observed(corners: Corners, point: Any) -> str:
    """What one step does to a small displacement from a fixed point. For checks."""
    after = height(corners, point + _NUDGE) - float(point)
    turn = "monotone" if after > 0 else "oscillating"
    return f"{turn} {'approach' if abs(after) < _NUDGE else 'escape'}"


def _crossings(corners: Corners) -> list[float]:
    return numerics.roots(lambda x: height(corners, x) - x, corners[0][0], corners[-1][0])


@shared(
    Point(label="(N_1, N_2, N_3)"),
    marks=2,
    ask="If $N_0 = {{ start }}$, find $(N_1, N_2, N_3)$.",
    hint="Read the height of the graph above $N_0$, then find that value on the horizontal axis.",
    slips={
        "Begin with the value after one step, not with the start.": lambda graph, start: (
            start,
            *graph.iterates(start, 2).value,
        )
    },
    check=lambda corners, start: [height(corners, start, steps) for steps in (1, 2, 3)],
)
def iterates(graph: Graph, start: sp.Expr) -> Worked[tuple[sp.Expr, ...]]:
    return graph.iterates(start, 3)


@shared(
    Set(),
    marks=2,
    ask="Find all the fixed points.",
    hint="At a fixed point the next value equals the present one.",
    slips={
        "Zero is a fixed point too: the graph meets the diagonal there.": lambda graph: [
            x for x in graph.fixed_points().value if x != 0
        ]
    },
    check=lambda corners: _crossings(corners),
)
def fixed_points(graph: Graph) -> Worked[tuple[sp.Expr, ...]]:
    return graph.fixed_points()


@shared(
    Number(label="f'(N^*)"),
    marks=1,
    ask="Find the slope of the graph at that fixed point.",
    hint="Divide the rise by the run, between the ends of that straight piece.",
    slips={
        "Divide the rise by the run, not the run by the rise.": (
            lambda graph, fixed_point: 1 / graph.multiplier(fixed_point).value
        )
    },
    check=lambda corners, fixed_point: numerics.slope(lambda x: height(corners, x), fixed_point),
)
def multiplier(graph: Graph, fixed_point: sp.Expr) -> Worked[sp.Expr]:
    return graph.multiplier(fixed_point)


@shared(
    Set(),
    marks=1,
    ask="Which of the fixed points are stable?",
    hint="Compare the steepness of the graph with that of the diagonal, whichever way it slopes.",
    check=lambda corners: [x for x in _crossings(corners) if "approach" in observed(corners, x)],
)
def stable_points(graph: Graph, fixed_points: tuple[sp.Expr, ...]) -> Worked[tuple[sp.Expr, ...]]:
    return graph.stable_among(fixed_points)
