"""Shared parts for harvesting a Leslie population just after each projection step.

`target` is the class taken, counted from 1, and `fished` is the matrix that `harvested` gives.
"""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Number
from ecomark.authoring.part import shared
from ecomark.authoring.parts.leslie import (
    cohort_offspring,
    perron_vector,
    spectral_radius,
)
from ecosolve import calculus, harvest, leslie
from ecosolve.working import Worked


def harvested(model: sp.ImmutableMatrix, target: int, h: Any) -> sp.ImmutableMatrix:
    return sp.diag(*(1 - h if k == target else 1 for k in range(1, model.rows + 1))) * model


def steady_share(model: sp.ImmutableMatrix, target: int) -> float:
    """The fraction that brings NumPy's growth rate down to 1. For checks."""
    return numerics.root(lambda h: spectral_radius(harvested(model, target, h)) - 1, 0, 1)


def settled(model: sp.ImmutableMatrix, target: int, young: sp.Expr) -> Any:
    """The steady numbers just after the harvest, by repeated projection. For checks."""
    shares = perron_vector(harvested(model, target, steady_share(model, target)))
    return young * shares / shares[0]


@shared(
    Number(),
    marks=1,
    ask="The same fraction of every class is taken. Which fraction holds the population steady?",
    hint="The harvest multiplies the whole matrix, and so its eigenvalues, by one number.",
    slips={
        "The fraction is of the stock after it has grown, not before.": lambda model: (
            leslie.growth_rate(model).value - 1
        ),
        "This is the fraction left.": lambda model, uniform: (
            uniform != sp.S.Half and uniform == 1 / leslie.growth_rate(model).value
        ),
    },
    check=lambda model: numerics.root(lambda h: spectral_radius((1 - h) * model) - 1, 0, 1),
)
def uniform(growth_rate: sp.Expr) -> Worked[sp.Expr]:
    return harvest.uniform_fraction(growth_rate)


@shared(
    Expression("h", label="R_0"),
    marks=2,
    ask="""Instead, a fraction $h$ of class {{ target }} is taken, and no others. Find the net
        reproductive rate $R_0$ of the harvested population.""",
    why="The harvest multiplies row {{ target }} of the matrix by $1 - h$: $$M = {{ fished }}.$$",
    hint="Multiply one row of the matrix by $1 - h$, then weight each fecundity by survival.",
    check=lambda fished: cohort_offspring(fished),
)
def offspring(fished: sp.ImmutableMatrix) -> Worked[sp.Expr]:
    reached = leslie.survivorship(fished.diagonal(-1))
    return reached.then(lambda chances: leslie.lifetime_offspring(fished.row(0), chances))


@shared(
    Number(label="h"),
    marks=1,
    ask="Which $h$ holds the population steady?",
    why="Each female must just replace herself, so $R_0 = 1$.",
    hint="Set $R_0$ equal to 1.",
    check=lambda model, target: steady_share(model, target),
)
def share(offspring: sp.Expr, h: sp.Symbol) -> Worked[sp.Expr]:
    return calculus.solve_for(sp.Eq(offspring, 1), h, 0, 1)
