"""Shared parts for a projection matrix, which they ask for as `model`."""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Equation, Number, Point, Set
from ecomark.authoring.part import shared
from ecosolve import leslie
from ecosolve.working import Worked


def perron_vector(matrix: sp.MatrixBase) -> Any:
    """The dominant eigenvector by repeated projection, summing to 1. For checks."""
    import numpy as np

    # Adding the identity keeps the eigenvectors and stops a periodic population from cycling.
    step = np.array(matrix, dtype=float) + np.eye(matrix.rows)
    for _ in range(30):
        step = step @ step
        step /= step.sum()
    return step.sum(axis=1)


def spectral_radius(matrix: sp.MatrixBase) -> float:
    """The growth rate by NumPy. For checks."""
    return abs(numerics.eigenvalues(matrix)[0])


def cohort_offspring(matrix: sp.MatrixBase) -> float:
    """R0 from the time that a newborn spends in each class; births are the top row. For checks."""
    import numpy as np

    step = np.array(matrix, dtype=float)
    births, step[0] = step[0].copy(), 0
    return float(births @ np.linalg.inv(np.eye(len(step)) - step)[:, 0])


def observed_period(matrix: sp.MatrixBase) -> int:
    """How often the proportions repeat in the end, starting from newborns alone. For checks."""
    import numpy as np

    step = np.array(matrix, dtype=float) / spectral_radius(matrix)
    late = np.linalg.matrix_power(step, 1000)[:, 0]
    returns = (np.linalg.matrix_power(step, k) @ late for k in range(1, len(step) + 1))
    return next(k for k, later in enumerate(returns, 1) if np.allclose(later, late))


def _projected_fate(model: sp.MatrixBase) -> str:
    change = spectral_radius(model) - 1
    return "steady" if abs(change) < 1e-9 else "grows" if change > 0 else "declines"


@shared(
    Equation("lambda"),
    marks=2,
    ask=r"Find the characteristic equation of the matrix, in $\lambda$.",
    hint=r"Subtract $\lambda$ from each diagonal entry and set the determinant to zero.",
    check=lambda model: numerics.eigenvalues(model),
)
def characteristic(model: sp.ImmutableMatrix) -> Worked[sp.Expr]:
    return leslie.characteristic_polynomial(model)


@shared(
    Set(label=r"\lambda"),
    marks=2,
    ask="Find all the eigenvalues, real or complex.",
    hint="Once you have one root, divide out its factor and solve what is left.",
    slips={
        "These have the wrong signs: a factor (λ + a) gives the root -a.": lambda model: [
            -value for value in leslie.eigenvalues(model).value
        ]
    },
    check=lambda model: numerics.eigenvalues(model),
)
def eigenvalues(characteristic: sp.Eq) -> Worked[tuple[sp.Expr, ...]]:
    return leslie.polynomial_roots(characteristic)


@shared(
    Number(label=r"\lambda_0"),
    marks=1,
    ask="By what factor is the population multiplied at each step, in the long run?",
    hint="One eigenvalue comes to dominate the others.",
    slips={"A growth factor cannot be negative.": lambda growth_rate: growth_rate < 0},
    check=lambda model: spectral_radius(model),
)
def growth_rate(eigenvalues: tuple[sp.Expr, ...]) -> Worked[sp.Expr]:
    return leslie.dominant_eigenvalue(eigenvalues)


@shared(
    Number(label=r"\lambda_0"),
    marks=2,
    ask=r"Find the long-run growth factor $\lambda_0$.",
    hint="It is the greatest root of the characteristic equation.",
    check=lambda model: spectral_radius(model),
)
def growth_factor(model: sp.ImmutableMatrix) -> Worked[sp.Expr]:
    """The growth rate straight from the matrix, where no earlier part asks for eigenvalues."""
    return leslie.characteristic_polynomial(model).then(leslie.greatest_root)


@shared(
    Point(),
    marks=2,
    ask="Find the stable distribution, as proportions that add up to 1.",
    hint=r"Solve $Lw = \lambda_0 w$, starting from the lower rows.",
    slips={
        "Proportions must add up to 1: divide each by their sum.": lambda stable_distribution: (
            abs(sum(stable_distribution) - 1) > 0.02
        )
    },
    figure=lambda stable_distribution: leslie.distribution_figure(stable_distribution),
    check=lambda model: perron_vector(model),
)
def stable_distribution(model: sp.ImmutableMatrix, growth_rate: sp.Expr) -> Worked[sp.Tuple]:
    return leslie.stable_distribution(model, growth_rate)


@shared(
    Point(label="w"),
    marks=1,
    ask="Find the stable distribution, scaled so that its last entry is 1.",
    hint=r"Solve $Lw = \lambda_0 w$, starting from the lower rows.",
    slips={
        "Scale the vector so that its last entry is 1.": lambda stable_ratio: stable_ratio[-1] != 1
    },
    check=lambda model: perron_vector(model) / perron_vector(model)[-1],
)
def stable_ratio(model: sp.ImmutableMatrix, growth_rate: sp.Expr) -> Worked[sp.Tuple]:
    return leslie.stable_ratio(model, growth_rate)


@shared(
    Point(),
    marks=2,
    ask="Find the reproductive values of the classes, scaled so that the first is 1.",
    hint=r"Solve $vL = \lambda_0 v$ for the row $v$, starting from the last column.",
    slips={
        "This is the right eigenvector; reproductive values are the left one.": lambda model: (
            leslie.stable_distribution(model).map(lambda v: [share / v[0] for share in v])
        )
    },
    check=lambda model: perron_vector(model.T) / perron_vector(model.T)[0],
)
def reproductive_values(model: sp.ImmutableMatrix, growth_rate: sp.Expr) -> Worked[sp.Tuple]:
    return leslie.reproductive_values(model, growth_rate)


@shared(
    Choice("grows", "declines", "steady"),
    marks=1,
    ask="What does the total population do in the long run?",
    hint="Compare the growth factor with 1, not with 0.",
    check=_projected_fate,
)
def fate(growth_rate: sp.Expr) -> Worked[Any]:
    return leslie.fate(growth_rate)


@shared(
    Number(label="R_0"),
    marks=1,
    ask="Find $R_0$, the number of daughters that a newborn female can expect in her life.",
    hint="Weight the births at each age by the chance of reaching it.",
    slips={"This ignores death: weight each age's births by survival.": lambda births: sum(births)},
    check=lambda model: cohort_offspring(model),
)
def lifetime_offspring(births: sp.Tuple, reached: sp.Tuple) -> Worked[sp.Expr]:
    return leslie.lifetime_offspring(births, reached)


@shared(
    Equation("lambda"),
    marks=2,
    ask=r"Write down the Euler–Lotka equation for the growth factor $\lambda$.",
    hint=r"Births at age $k$ are discounted by $\lambda^k$.",
    check=lambda model: spectral_radius(model),
)
def euler_lotka(births: sp.Tuple, reached: sp.Tuple) -> Worked[sp.Eq]:
    return leslie.life_table_equation(births, reached)
