"""Every bifurcation of a model over a range of one parameter."""

import math

import sympy as sp

from ecosolve.bifurcations.results import Diagram
from ecosolve.errors import SolverError
from ecosolve.models import Model
from ecosolve.notation import listed
from ecosolve.working import Worked

_MOST_VARIABLES = 3
_LARGEST_VALUE = 1e100


def bifurcations(
    model: Model,
    parameter: sp.Symbol,
    low: float | sp.Expr,
    high: float | sp.Expr,
    all_states: bool = False,
) -> Worked[Diagram]:
    """The folds, transcritical points, pitchforks, Hopf points and first period-doublings.

    Every other parameter needs a value. Negative states are left out unless `all_states` is set.
    Both ends of the range count, except a start at 0 that takes a process out of the model.
    """
    # These need NumPy, which is slow to load and which the exact single steps do without.
    from ecosolve.bifurcations.explain import explain
    from ecosolve.bifurcations.search import search

    _check_model(model, parameter)
    diagram = search(model, parameter, *_checked_range(parameter, low, high), all_states)
    return Worked(diagram, lambda: explain(diagram))


def _check_model(model: Model, parameter: sp.Symbol) -> None:
    if len(model.variables) > _MOST_VARIABLES:
        raise SolverError(
            f"Bifurcations are found for up to {_MOST_VARIABLES} variables, "
            f"and this model has {len(model.variables)}."
        )
    if parameter not in model.parameters:
        names = listed([str(name) for name in model.parameters], "or")
        advice = f"Vary {names}." if names else "Leave one parameter without a value."
        raise SolverError(f"{parameter} is not a parameter of this model. {advice}")
    if unset := [str(name) for name in model.parameters if name != parameter]:
        raise SolverError(f"To vary {parameter}, give a value to {listed(unset)}.")
    if any(rule.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.I) for rule in model.rules):
        raise SolverError(
            "The equations are not real and finite with these values. "
            "Look for a division by zero or the root of a negative number."
        )


def _checked_range(
    parameter: sp.Symbol, low: float | sp.Expr, high: float | sp.Expr
) -> tuple[float, float]:
    try:
        start, end = float(low), float(high)
    except (TypeError, OverflowError):
        start = end = math.nan
    if not -_LARGEST_VALUE < start < end < _LARGEST_VALUE:
        raise SolverError(
            f"The range of {parameter} must run from a number up to a larger one, such as 0 to 4."
        )
    return start, end
