"""Differential equations: steady states, their stability, and pictures of the flow."""

from ecosolve.flows.analysis import Analysis, Finding, analyse
from ecosolve.flows.classify import classify
from ecosolve.flows.conserved import conserved_quantity, is_conserved
from ecosolve.flows.fates import basin, fate
from ecosolve.flows.integration import Trajectory, trajectory
from ecosolve.flows.interior import interior_state
from ecosolve.flows.invariants import (
    characteristic_roots,
    trace_and_determinant,
    type_from_eigenvalues,
)
from ecosolve.flows.line import slope, stability, stable_among
from ecosolve.flows.line_figures import phase_line, phase_strip
from ecosolve.flows.linearisation import evaluate, jacobian, jacobian_at
from ecosolve.flows.nullclines import nullclines
from ecosolve.flows.polar import angular_rate, radial_rate, ring_portrait
from ecosolve.flows.portraits import phase_portrait
from ecosolve.flows.results import Classification, State, SteadyStates
from ecosolve.flows.series import time_series
from ecosolve.flows.spectrum import eigenvalues, eigenvectors
from ecosolve.flows.states import steady_states
from ecosolve.flows.verdicts import classify_state

__all__ = [
    "Analysis",
    "Classification",
    "Finding",
    "State",
    "SteadyStates",
    "Trajectory",
    "analyse",
    "angular_rate",
    "basin",
    "characteristic_roots",
    "classify",
    "classify_state",
    "conserved_quantity",
    "eigenvalues",
    "eigenvectors",
    "evaluate",
    "fate",
    "interior_state",
    "is_conserved",
    "jacobian",
    "jacobian_at",
    "nullclines",
    "phase_line",
    "phase_portrait",
    "phase_strip",
    "radial_rate",
    "ring_portrait",
    "slope",
    "stability",
    "stable_among",
    "steady_states",
    "time_series",
    "trace_and_determinant",
    "trajectory",
    "type_from_eigenvalues",
]
