"""Harvesting one population, for any growth law in continuous or discrete time."""

from ecosolve.harvest.analysis import Analysis, analyse
from ecosolve.harvest.classes import class_fraction, uniform_fraction
from ecosolve.harvest.colony import queens_raised, switch_figure
from ecosolve.harvest.economics import (
    discounted_optimum,
    most_profitable,
    open_access,
    open_access_stock,
    profit,
)
from ecosolve.harvest.effort import (
    Collapse,
    best_effort,
    critical_effort,
    recovery_time,
    states_under_effort,
    stock_under_effort,
    sustained_yield,
)
from ecosolve.harvest.figures import growth_figure, profit_figure, quota_figure, yield_figure
from ecosolve.harvest.law import Harvest, surplus
from ecosolve.harvest.paths import quota_paths
from ecosolve.harvest.quota import (
    collapse_threshold,
    critical_quota,
    maximum_yield,
    states_under_quota,
)
from ecosolve.harvest.states import meeting_point

__all__ = [
    "Analysis",
    "Collapse",
    "Harvest",
    "analyse",
    "best_effort",
    "class_fraction",
    "collapse_threshold",
    "critical_effort",
    "critical_quota",
    "discounted_optimum",
    "growth_figure",
    "maximum_yield",
    "meeting_point",
    "most_profitable",
    "open_access",
    "open_access_stock",
    "profit",
    "profit_figure",
    "queens_raised",
    "quota_figure",
    "quota_paths",
    "recovery_time",
    "states_under_effort",
    "states_under_quota",
    "stock_under_effort",
    "surplus",
    "sustained_yield",
    "switch_figure",
    "uniform_fraction",
    "yield_figure",
]
