"""Shared parts for one differential equation, which they ask for as `model`."""

from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Number, Set
from ecomark.authoring.part import shared
from ecosolve import calculus, flows
from ecosolve.models import Flow, Model
from ecosolve.working import Worked

NEGATIVE = "A population cannot be negative, so leave out negative values."


def probed(model: Model, wanted: str = "stable") -> list[Any]:
    """The states that numerical probing finds to be so. For checks."""
    return [x for x in numerics.states(model) if numerics.stability(model, x) == wanted]


@shared(
    Set(),
    marks=2,
    ask="Find all the steady states that are not negative.",
    hint="Set the rate of change to zero and factorise. Do not divide a factor away.",
    slips={
        NEGATIVE: lambda steady_states: any(x.is_negative for x in steady_states),
        "Zero is a steady state too: dividing by the population loses it.": lambda model: [
            x for (x,) in flows.steady_states(model).value.points if x != 0
        ],
    },
    check=lambda model: numerics.states(model),
)
def steady_states(model: Flow) -> Worked[list[sp.Expr]]:
    return flows.steady_states(model).map(lambda states: [state.point[0] for state in states])


@shared(
    Expression("variables"),
    marks=2,
    ask="Call the right-hand side $f({{ model.variables[0] }})$. Find its derivative.",
    hint="Multiply out first, or use the product or quotient rule.",
    check=lambda model, variables: numerics.slope(numerics.rule(model), variables[0]),
)
def derivative(model: Model) -> Worked[sp.Expr]:
    return calculus.derivative(model.rules[0], model.variables[0])


@shared(
    Set(),
    marks=2,
    ask="Which of the steady states are stable?",
    hint="A steady state is stable where the graph of $f$ crosses the axis downwards.",
    slips={
        "These are the unstable ones: stability needs f' < 0.": lambda model: [
            x
            for (x,) in flows.steady_states(model).value.points
            if flows.stability(model, x).value.stability == "unstable"
        ]
    },
    figure=lambda model: flows.phase_line(model),
    check=lambda model: probed(model),
)
def stable_states(
    model: Flow, steady_states: tuple[sp.Expr, ...], derivative: sp.Expr | None = None
) -> Worked[tuple[sp.Expr, ...]]:
    return flows.stable_among(model, steady_states, derivative)


@shared(
    Number(),
    marks=1,
    ask="If {{ model.variables[0] }} starts at {{ start }}, what value does it tend to?",
    hint="Find the sign of the rate of change at the start, and follow the phase line.",
    check=lambda model, start: numerics.settle(model, start),
)
def limit(model: Flow, steady_states: tuple[sp.Expr, ...], start: sp.Expr) -> Worked[sp.Expr]:
    return flows.fate(model, start, states=steady_states)
