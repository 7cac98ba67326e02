"""Graphs against time."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import cycle

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Dash, Figure, Item, Region
from ecosolve.notation import rounded

_POINTS = 240
_HEADROOM = 1.12
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dash-dot")


def time_courses(
    curves: Mapping[str, sp.Expr],
    t: sp.Symbol,
    end: sp.Expr | float,
    label: str,
    *,
    levels: Sequence[sp.Expr] = (),
    period: sp.Expr | None = None,
    caption: str = "",
) -> Figure:
    """Each formula from t = 0 to `end`, under its legend, with a dotted line at each level."""
    last = float(end)
    times = [last * step / _POINTS for step in range(_POINTS + 1)]
    lines = [
        Curve(times, list(map(numeric(formula, t), times)), dash, legend=legend)
        for (legend, formula), dash in zip(curves.items(), cycle(_DASHES))
    ]
    heights = [height for line in lines for height in line.y if math.isfinite(height)]
    if not heights:
        raise SolverError("The curves are undefined over the range to be drawn.")
    guides = [Curve([0, last], [float(level)] * 2, "dotted", "thin") for level in levels]
    top = _HEADROOM * max(*heights, *map(float, levels), 0.0)
    return Figure(
        Axis("$t$", 0, last, _whole_periods(float(period), last) if period else None),
        Axis(label, 0, top),
        [*guides, *lines],
        caption,
    )


def outline(size: sp.Expr, t: sp.Symbol, period: sp.Expr, cycles: int, level: sp.Expr) -> Figure:
    """The shape of N(t) about one marked level, with no scale from which to read other values."""
    figure = time_courses({"": size}, t, cycles * period, "$N$", levels=[level], period=period)
    assert figure.y is not None
    ticks = [(0.0, "$0$"), (float(level), f"${rounded(level)}$")]
    return replace(figure, y=replace(figure.y, ticks=ticks))


def seasonal_survival_figure(
    rate: sp.Expr, season: sp.Expr, period: sp.Expr, cycles: int = 3
) -> Figure:
    """The probability of still waiting, for an event that can happen only early in each period."""
    length, whole = float(season), float(period)
    starts = [whole * index for index in range(cycles)]
    bands: list[Item] = [
        Region([s, s + length, s + length, s], [0, 0, _HEADROOM, _HEADROOM]) for s in starts
    ]
    into = [length * step / 30 for step in range(31)]
    times = [start + time for start in starts for time in into]
    spent = [index * length + time for index in range(cycles) for time in into]
    chances = [math.exp(-float(rate) * time) for time in spent]
    end = whole * cycles
    return Figure(
        Axis("$t$", 0, end, _whole_periods(whole, end)),
        Axis("$P$", 0, _HEADROOM),
        [*bands, Curve([*times, end], [*chances, chances[-1]], weight="bold")],
        "The seasons are shaded. The mean wait is the area under the whole curve.",
    )


def _whole_periods(period: float, end: float) -> list[tuple[float, str]]:
    times = [period * index for index in range(int(end / period + 1e-9) + 1)]
    return [(time, f"${rounded(time, 3)}$") for time in times]
