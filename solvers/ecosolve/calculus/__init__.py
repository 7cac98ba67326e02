"""General steps of calculus on plain values, each with its working. Parameters are positive."""

from ecosolve.calculus.derivatives import derivative
from ecosolve.calculus.equations import solve_all, solve_for
from ecosolve.calculus.integrals import integral
from ecosolve.calculus.limits import limit
from ecosolve.calculus.maxima import Extremum, maximise, minimise
from ecosolve.calculus.odes import (
    bernoulli_solution,
    linear_solution,
    linearised,
    separable_solution,
    solution,
)
from ecosolve.calculus.peaks import NoMaximum

__all__ = [
    "Extremum",
    "NoMaximum",
    "bernoulli_solution",
    "derivative",
    "integral",
    "limit",
    "linear_solution",
    "linearised",
    "maximise",
    "minimise",
    "separable_solution",
    "solution",
    "solve_all",
    "solve_for",
]
