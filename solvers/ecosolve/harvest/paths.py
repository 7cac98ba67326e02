"""How a stock changes in time under a quota."""

from collections.abc import Callable

from ecosolve.algebra import numeric
from ecosolve.errors import SolverError
from ecosolve.figure import Axis, Curve, Figure
from ecosolve.harvest.law import capacity, stock_symbol, surplus
from ecosolve.harvest.quota import maximum_yield
from ecosolve.models import Flow
from ecosolve.notation import tex

_STEPS = 160
# As shares of the unfished stock.
_STARTS = (0.06, 0.17, 0.3, 0.42, 0.6, 0.9, 1.15)


def quota_paths(model: Flow, share: float) -> Figure:
    """Solutions under a quota that is this share of the MSY, on axes without numbers."""
    stock, ceiling = stock_symbol(model), capacity(model)
    if model.parameters or ceiling is None:
        raise SolverError("The figure needs a carrying capacity, and a value for each parameter.")
    growth, top = numeric(surplus(model), stock), float(ceiling)
    best = float(maximum_yield(model).value.catch)
    duration = 4 * top / best
    times = [duration * step / _STEPS for step in range(_STEPS + 1)]
    paths = [_path(lambda n: growth(n) - share * best, top * start, times[1]) for start in _STARTS]
    return Figure(
        Axis("time $t$", 0.0, duration, ticks=()),
        Axis(f"stock ${tex(stock)}$", 0.0, 1.2 * top, ticks=()),
        [Curve(times[: len(path)], path) for path in paths],
    )


def _path(rate: Callable[[float], float], start: float, step: float) -> list[float]:
    """By the midpoint rule, which is ample for a sketch, until the stock is gone."""
    path = [start]
    while len(path) <= _STEPS and path[-1] > 0:
        halfway = path[-1] + step * rate(path[-1]) / 2
        path.append(path[-1] + step * rate(halfway) if halfway > 0 else 0.0)
    return path
