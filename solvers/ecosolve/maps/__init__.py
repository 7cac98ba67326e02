"""Difference equations: fixed points, cycles, their stability, and where orbits end up."""

from ecosolve.maps.analysis import Analysis, analyse
from ecosolve.maps.attractors import fate
from ecosolve.maps.closed_forms import (
    continuous_rate,
    from_reciprocal,
    linear_solution,
    reciprocal_map,
    time_to_scale,
)
from ecosolve.maps.drawn import Graph, close_up
from ecosolve.maps.equilibria import exists_when, fixed_points
from ecosolve.maps.figures import cobweb, orbit_in_plane, time_series
from ecosolve.maps.iteration import iterates
from ecosolve.maps.monotone import humped_limit, monotone_limit
from ecosolve.maps.multipliers import (
    behaviour,
    classify,
    stability,
    stability_range,
    stable_when,
)
from ecosolve.maps.periodic import cycles
from ecosolve.maps.results import Cycle, Fate, FixedPoint
from ecosolve.maps.rule import derivative
from ecosolve.maps.slopes import multiplier
from ecosolve.maps.thresholds import bifurcation_kind, stability_lost, stable_branch
from ecosolve.maps.two_cycles import (
    cycle_multiplier,
    multiplier_of_roots,
    second_iterate,
    two_cycle_polynomial,
    two_cycles,
)

__all__ = [
    "Analysis",
    "Cycle",
    "Fate",
    "FixedPoint",
    "Graph",
    "analyse",
    "behaviour",
    "bifurcation_kind",
    "classify",
    "close_up",
    "cobweb",
    "continuous_rate",
    "cycle_multiplier",
    "cycles",
    "derivative",
    "exists_when",
    "fate",
    "fixed_points",
    "from_reciprocal",
    "humped_limit",
    "iterates",
    "linear_solution",
    "monotone_limit",
    "multiplier",
    "multiplier_of_roots",
    "orbit_in_plane",
    "reciprocal_map",
    "second_iterate",
    "stability",
    "stability_lost",
    "stability_range",
    "stable_branch",
    "stable_when",
    "time_series",
    "time_to_scale",
    "two_cycle_polynomial",
    "two_cycles",
]
