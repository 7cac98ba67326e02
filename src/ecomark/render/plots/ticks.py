"""Round numbers to mark along an axis."""

import math

from ecomark.render.plots.geometry import extent
from ecosolve.figure import Axis


def ticks(axis: Axis, most: int) -> list[tuple[float, str]]:
    """The axis's own ticks, or else at most `most` steps of 1, 2 or 5 times a power of ten."""
    low, high = sorted(extent(axis))
    slack = 1e-9 * (high - low)
    if axis.ticks is not None:
        given = ((float(at), text) for at, text in axis.ticks)
        return sorted(tick for tick in given if low - slack <= tick[0] <= high + slack)
    power = math.floor(math.log10((high - low) / most))
    digit = next(n for n in (1, 2, 5, 10) if (high - low) / (n * 10.0**power) <= most + 0.5)
    digit, power = (1, power + 1) if digit == 10 else (digit, power)
    step = digit * 10.0**power
    counts = range(math.ceil((low - slack) / step), math.floor((high + slack) / step) + 1)
    size = math.floor(math.log10(max(abs(low), abs(high))))
    return [(count * step, _written(count * step, power, size)) for count in counts]


def _written(value: float, power: int, size: int) -> str:
    if value == 0:
        return "$0$"
    if -4 < size < 6:
        return f"${value:.{max(-power, 0)}f}$"
    return rf"${value / 10.0**size:.{max(size - power, 0)}f}{{\times}}10^{{{size}}}$"
