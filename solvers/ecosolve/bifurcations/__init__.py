"""How a model's steady states and cycles change along one parameter."""

from ecosolve.bifurcations.analysis import bifurcations
from ecosolve.bifurcations.results import Bifurcation, Branch, Diagram

__all__ = ["Bifurcation", "Branch", "Diagram", "bifurcations"]
