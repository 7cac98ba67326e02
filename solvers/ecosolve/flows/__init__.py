"""Differential equations: steady states, their stability, and pictures of the flow."""

from ecosolve.flows.classify import classify
from ecosolve.flows.line import basin, fate, slope, stability
from ecosolve.flows.linearisation import evaluate, jacobian, jacobian_at
from ecosolve.flows.nullclines import nullclines
from ecosolve.flows.results import Classification, State, SteadyStates
from ecosolve.flows.spectrum import eigenvalues, eigenvectors
from ecosolve.flows.states import steady_states

__all__ = [
    "Classification", "State", "SteadyStates", "basin", "classify", "eigenvalues", "eigenvectors", "evaluate", "fate", "jacobian", "jacobian_at", "nullclines", "slope", "stability", "steady_states",
]
