"""Populations in age or stage classes: n(t + 1) = L n(t) for a non-negative matrix L.

Entry (i, j) is what one member of class j leaves in class i at the next census. Values are exact
where they have a simple form, and floats otherwise.
"""

from ecosolve.leslie.analysis import Analysis, analyse
from ecosolve.leslie.births import fecundity_matrix
from ecosolve.leslie.figures import (
    distribution_figure,
    euler_lotka_figure,
    projection_figure,
    recruits_figure,
)
from ecosolve.leslie.generations import (
    euler_lotka,
    generation_time,
    net_reproductive_rate,
)
from ecosolve.leslie.life_cycle import Structure, structure
from ecosolve.leslie.matrices import (
    LAMBDA,
    leslie_matrix,
    life_table_matrix,
    project,
    projection_matrix,
)
from ecosolve.leslie.maturity import maturity_equation
from ecosolve.leslie.perturbation import elasticities, most_influential, sensitivities
from ecosolve.leslie.polynomials import polynomial_roots, separated
from ecosolve.leslie.renewal import life_table_equation, lifetime_offspring, survivorship
from ecosolve.leslie.spectrum import (
    characteristic_polynomial,
    dominant_eigenvalue,
    eigenvalues,
    fate,
    greatest_root,
    growth_rate,
)
from ecosolve.leslie.trade_offs import (
    best_age,
    best_response,
    optimality_condition,
    rate_for_growth,
)
from ecosolve.leslie.vectors import (
    reproductive_values,
    stable_ages,
    stable_distribution,
    stable_ratio,
)

__all__ = [
    "LAMBDA",
    "Analysis",
    "Structure",
    "analyse",
    "best_age",
    "best_response",
    "characteristic_polynomial",
    "distribution_figure",
    "dominant_eigenvalue",
    "eigenvalues",
    "elasticities",
    "euler_lotka",
    "euler_lotka_figure",
    "fate",
    "fecundity_matrix",
    "generation_time",
    "greatest_root",
    "growth_rate",
    "leslie_matrix",
    "life_table_equation",
    "life_table_matrix",
    "lifetime_offspring",
    "maturity_equation",
    "most_influential",
    "net_reproductive_rate",
    "optimality_condition",
    "polynomial_roots",
    "project",
    "projection_figure",
    "projection_matrix",
    "rate_for_growth",
    "recruits_figure",
    "reproductive_values",
    "sensitivities",
    "separated",
    "stable_ages",
    "stable_distribution",
    "stable_ratio",
    "structure",
    "survivorship",
]
