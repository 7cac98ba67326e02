"""Difference equations: fixed points, cycles, their stability, and where orbits end up."""

from ecosolve.maps.analysis import Analysis, analyse
from ecosolve.maps.attractors import fate
from ecosolve.maps.equilibria import exists_when, fixed_points
from ecosolve.maps.figures import cobweb, orbit_in_plane, time_series
from ecosolve.maps.iteration import iterates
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
from ecosolve.maps.two_cycles import (
    cycle_multiplier,
    second_iterate,
    two_cycle_polynomial,
    two_cycles,
)

__all__ = [
    "Analysis",
    "Cycle",
    "Fate",
    "FixedPoint",
    "analyse",
    "behaviour",
    "classify",
    "cobweb",
    "cycle_multiplier",
    "cycles",
    "derivative",
    "exists_when",
    "fate",
    "fixed_points",
    "iterates",
    "multiplier",
    "orbit_in_plane",
    "second_iterate",
    "stability",
    "stability_range",
    "stable_when",
    "time_series",
    "two_cycle_polynomial",
    "two_cycles",
]
