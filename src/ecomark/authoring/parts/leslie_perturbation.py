"""Shared parts on how the growth factor answers to each entry of a projection matrix."""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Matrix
from ecomark.authoring.part import shared
from ecomark.authoring.parts.leslie import (
    spectral_radius,
)
from ecosolve import leslie
from ecosolve.working import Worked


def nudged(model: sp.ImmutableMatrix, relative: bool) -> sp.Matrix:
    """The slope of NumPy's growth rate in each entry, or in their logarithms if `relative`."""

    def slope(i: int, j: int) -> Any:
        unit = sp.Matrix(*model.shape, lambda *place: int(place == (i, j)))
        found = numerics.slope(lambda x: spectral_radius(model + x * unit), 0)
        return found * model[i, j] / spectral_radius(model) if relative else found

    return sp.Matrix(*model.shape, slope)


@shared(
    Matrix(label="S"),
    marks=2,
    ask=r"Find the matrix of sensitivities $s_{ij} = \partial\lambda_0 / \partial a_{ij}$.",
    hint=r"Multiply the value of class $i$ by the share of class $j$, and divide by $v \cdot w$.",
    slips={
        "This is the transpose: the row goes with the reproductive value.": lambda model: (
            leslie.sensitivities(model).value.T
        )
    },
    check=lambda model: nudged(model, relative=False),
)
def sensitivities(
    model: sp.ImmutableMatrix, stable_ratio: sp.Tuple, reproductive_values: sp.Tuple
) -> Worked[sp.ImmutableMatrix]:
    return leslie.sensitivities(model, stable_ratio, reproductive_values)


@shared(
    Matrix(label="E"),
    marks=2,
    ask=r"Find the matrix of elasticities $e_{ij} = \partial\ln\lambda_0 / \partial\ln a_{ij}$.",
    hint=r"Multiply each sensitivity by its own entry of $L$, and divide by $\lambda_0$.",
    check=lambda model: nudged(model, relative=True),
)
def elasticities(
    model: sp.ImmutableMatrix, sensitivities: sp.ImmutableMatrix, growth_rate: sp.Expr
) -> Worked[sp.ImmutableMatrix]:
    return leslie.elasticities(model, sensitivities, growth_rate)
