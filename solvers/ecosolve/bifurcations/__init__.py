"""How a model's steady states and cycles change along one parameter."""

from ecosolve.bifurcations.analysis import bifurcations
from ecosolve.bifurcations.diagrams import bifurcation_diagram, orbit_diagram
from ecosolve.bifurcations.exact_folds import Fold, fold_curve, folds
from ecosolve.bifurcations.exact_oscillations import Hopf, doubling_point, hopf_point
from ecosolve.bifurcations.results import Bifurcation, Branch, Diagram

__all__ = [
    "Bifurcation",
    "Branch",
    "Diagram",
    "Fold",
    "Hopf",
    "bifurcation_diagram",
    "bifurcations",
    "doubling_point",
    "fold_curve",
    "folds",
    "hopf_point",
    "orbit_diagram",
]
