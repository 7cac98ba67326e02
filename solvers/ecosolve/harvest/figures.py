"""Figures of a harvested population, with axes chosen from its growth law."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

import sympy as sp

from ecosolve.algebra import numeric
from ecosolve.errors import SolverError
from ecosolve.figure import Arrow, Axis, Curve, Figure, Item, Marker, Shape
from ecosolve.harvest.economics import most_profitable, open_access
from ecosolve.harvest.effort import states_under_effort
from ecosolve.harvest.law import Harvest, capacity, stock_symbol, surplus
from ecosolve.harvest.quota import maximum_yield, states_under_quota
from ecosolve.harvest.states import stability
from ecosolve.models import Flow, Map, Model
from ecosolve.notation import tex

_POINTS = 240
_SHAPES: dict[str, Shape] = {"stable": "filled", "semi-stable": "half-right"}


def growth_figure(
    model: Model,
    effort: sp.Expr | None = None,
    quota: sp.Expr | None = None,
    catchability: sp.Expr = sp.S.One,
) -> Figure:
    """The surplus against the stock, with the catch of an effort or a quota and the states."""
    stock = stock_symbol(model)
    best, widest = _extent(model, catchability)
    growth = numeric(surplus(model), stock)
    stocks = [1.1 * widest * step / _POINTS for step in range(_POINTS + 1)]
    stocks[0] = 1e-9 * widest
    heights = [growth(place) for place in stocks]
    word = "surplus" if isinstance(model, Map) else "growth"
    items: list[Item] = [Curve(stocks, heights, weight="bold", legend=word)]
    top = float(best.catch)
    if quota is not None:
        items += _catch_line(
            model, sp.S.One * quota, states_under_quota(model, quota).value, stocks
        )
        top = max(top, float(quota))
    elif effort is not None:
        states = states_under_effort(model, effort, catchability).value
        items += _catch_line(model, catchability * effort * stock, states, stocks)
    else:
        items.append(Marker(float(best.stock), top, "cross", "MSY"))
    dip = min(height for height in heights[: _POINTS * 9 // 10] if not math.isnan(height))
    meeting = "" if effort is quota is None else " Steady states lie where it meets the catch."
    return Figure(
        Axis(f"stock ${tex(stock)}$", 0.0, stocks[-1]),
        Axis(
            "catch" if meeting == "" else f"{word}, catch", min(1.2 * dip, -0.15 * top), 1.3 * top
        ),
        items,
        f"The {word} that each stock produces.{meeting}",
    )


def yield_figure(
    model: Model, catchability: sp.Expr = sp.S.One, effort: sp.Expr | None = None
) -> Figure:
    """The sustained yield against the effort, dashed where the steady state is unstable."""
    stock = stock_symbol(model)
    best, widest = _extent(model, catchability)
    growth, slope = numeric(surplus(model), stock), numeric(surplus(model).diff(stock), stock)
    share = float(catchability)
    # The curve is traced by the stock, with more points where the effort changes fastest.
    stocks = [widest * max(step / _POINTS, 1e-4) ** 2 for step in range(_POINTS + 1)]
    items = _branches(stocks, growth, share, _attracts(model, growth, slope))
    items.append(Marker(float(best.effort), float(best.catch), "cross", "MSY"))
    reach = max(growth(place) / (share * place) for place in stocks if growth(place) >= 0)
    reach = min(1.1 * reach, 5 * float(best.effort))
    if effort is not None:
        level = float(effort)
        items.append(Curve([level, level], [0, 2 * float(best.catch)], "dotted", "thin", "effort"))
        reach = max(reach, 1.1 * level)
    dashed = any(isinstance(item, Curve) and item.dash == "dashed" for item in items)
    return Figure(
        Axis("effort $E$", 0.0, reach),
        Axis("yield $Y$", 0.0, 1.25 * float(best.catch)),
        items,
        "The sustained yield at each effort." + " The dashed branch is unstable." * dashed,
    )


def quota_figure(model: Model) -> Figure:
    """The steady states against the quota, dashed where they are unstable."""
    stock = stock_symbol(model)
    best, widest = _extent(model, sp.S.One)
    growth, slope = numeric(surplus(model), stock), numeric(surplus(model).diff(stock), stock)
    least = -2 if isinstance(model, Map) else -math.inf
    stocks = [widest * max(step / _POINTS, 1e-9) for step in range(_POINTS + 1)]
    items: list[Item] = []
    previous: list[float] = []
    for stable, run in groupby(stocks, lambda place: least < slope(place) < 0):
        places = previous + list(run)
        quotas = [growth(place) for place in places]
        items.append(Curve(quotas, places, "solid" if stable else "dashed", "bold"))
        previous = places[-1:]
    items.append(Marker(float(best.catch), float(best.stock), "cross", "MSY"))
    return Figure(
        Axis("quota $Q$", 0.0, 1.3 * float(best.catch)),
        Axis(f"steady stock ${tex(stock)}^*$", 0.0, 1.1 * widest),
        items,
        "The steady states under each quota. The dashed branch is unstable.",
    )


def profit_figure(
    model: Flow, price: sp.Expr, cost: sp.Expr, catchability: sp.Expr = sp.S.One
) -> Figure:
    """Steady revenue and cost against the effort, with the two economic equilibria."""
    catches = yield_figure(model, catchability)
    assert catches.y is not None
    p, c, reach = float(price), float(cost), catches.x.high
    curves = [item for item in catches.items if isinstance(item, Curve)]
    items: list[Item] = [
        replace(curve, y=[p * y for y in curve.y], legend="revenue" * (curve.dash == "solid"))
        for curve in curves
    ]
    items.append(Curve([0.0, reach], [0.0, c * reach], "dashed", legend="cost"))
    for name, solve in (("open access", open_access), ("sole owner", most_profitable)):
        found = solve(model, price, cost, catchability).value
        items.append(Marker(float(found.effort), p * float(found.catch), "cross", name))
    return Figure(
        catches.x,
        Axis("revenue, cost", 0.0, p * catches.y.high),
        items,
        "Profit is the gap between revenue and cost. Open access closes it.",
    )


def _extent(model: Model, catchability: sp.Expr) -> tuple[Harvest, float]:
    """The MSY, and the largest stock worth drawing."""
    unset = sorted(map(str, {*model.parameters, *sp.S(catchability).free_symbols}))
    if unset:
        raise SolverError(f"A figure needs values for {', '.join(unset)}.")
    best, ceiling = maximum_yield(model, catchability).value, capacity(model)
    if ceiling is not None and ceiling > best.stock:
        return best, float(ceiling)
    return best, float(5 * best.stock)


def _catch_line(
    model: Model, catch: sp.Expr, states: Sequence[sp.Expr], stocks: list[float]
) -> list[Item]:
    stock = stock_symbol(model)
    taken, net = numeric(catch, stock), numeric(surplus(model) - catch, stock)
    ends = [0.0, stocks[-1]]
    items: list[Item] = [Curve(ends, [taken(end) for end in ends], "dashed", legend="catch")]
    places = [float(state) for state in states]
    for state, place in zip(states, places, strict=True):
        shape = _SHAPES.get(stability(model, catch, state), "open")
        items.append(Marker(place, taken(place), shape))
    if not isinstance(model, Map):
        for left, right in zip([0.0, *places], [*places, stocks[-1]], strict=True):
            middle = (left + right) / 2
            items.append(Arrow(middle, 0.0, math.copysign(1, net(middle)), 0.0))
    return items


def _attracts(
    model: Model, growth: Callable[[float], float], slope: Callable[[float], float]
) -> Callable[[float], bool]:
    """Whether a stock is stable under the effort that holds it steady."""
    least = -2 if isinstance(model, Map) else -math.inf
    # The margin keeps rounding from breaking the line where it meets the axis.
    return lambda place: least < slope(place) - growth(place) / place <= 1e-6 * abs(slope(place))


def _branches(
    stocks: list[float],
    growth: Callable[[float], float],
    catchability: float,
    attracts: Callable[[float], bool],
) -> list[Item]:
    items: list[Item] = []
    previous: list[float] = []
    for stable, run in groupby(stocks, attracts):
        places = previous + list(run)
        catches = [growth(place) for place in places]
        efforts = [y / (catchability * place) for y, place in zip(catches, places, strict=True)]
        if any(catch > 0 for catch in catches):
            items.append(Curve(efforts, catches, "solid" if stable else "dashed", "bold"))
        previous = places[-1:]
    return items
