"""Shared parts for one differential equation, which they ask for as `model`."""

from dataclasses import replace
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Condition, Expression, Number, Set
from ecomark.authoring.part import shared
from ecosolve import calculus, flows
from ecosolve.flows.line_polynomial import states_from
from ecosolve.flows.line_signs import verdicts_by_signs
from ecosolve.models import Flow, Model
from ecosolve.notation import tex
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


def _limit_among(
    model: Flow,
    steady_states: tuple[sp.Expr, ...],
    stable_states: tuple[sp.Expr, ...],
    start: sp.Expr,
) -> Worked[sp.Expr]:
    """A student who took the wrong neighbour of the start to be stable should go to that one."""
    fate = flows.fate(model, start, states=steady_states)
    below = [state for state in steady_states if state <= start][-1:]
    above = [state for state in steady_states if state >= start][:1]
    attracting = [state for state in below + above if state in stable_states]
    return Worked(attracting[0]) if len(attracting) == 1 and fate.value not in attracting else fate


# For an exercise that has already asked which states are stable.
limit_after_stability = replace(limit, solve=_limit_among)


@shared(
    Set(),
    marks=2,
    ask="Which of the steady states are stable?",
    hint="Find the sign of the rate of change between each state and the next.",
    slips={
        "These are the unstable ones: solutions move towards a stable state.": (
            lambda model: _states_that_are(model, "unstable")
        ),
        "A state that attracts from one side only is semi-stable, not stable.": (
            lambda model, stable_by_signs: any(
                state in stable_by_signs for state in _states_that_are(model, "semi-stable")
            )
        ),
    },
    figure=lambda model: flows.phase_line(model),
    check=lambda model: probed(model),
)
def stable_by_signs(model: Flow, steady_states: tuple[sp.Expr, ...]) -> Worked[list[sp.Expr]]:
    """For a rule whose derivative is tiresome, or zero at a state."""
    return verdicts_by_signs(model, steady_states).map(
        lambda verdicts: [state for state in verdicts if verdicts[state] == "stable"]
    )


def _states_that_are(model: Flow, wanted: str) -> list[sp.Expr]:
    verdicts = verdicts_by_signs(model, steady_states_of(model)).value
    return [state for state in verdicts if verdicts[state] == wanted]


def steady_states_of(model: Flow) -> list[sp.Expr]:
    return [x for (x,) in flows.steady_states(model).value.points]


def _reaches_largest(model: Flow, N0: sp.Expr) -> bool:
    # The approach to a double root is slow, so the limit is taken to be the nearest state.
    end, states = numerics.settle(model, N0), numerics.states(model)
    return bool(min(states, key=lambda state: abs(state - end)) == states[-1])


@shared(
    Condition("N0"),
    marks=1,
    ask="For which starting sizes $N_0 > 0$ does $N(t)$ tend to the largest steady state?",
    hint="Follow the arrows on the phase line. Which steady state separates the fates?",
    check=_reaches_largest,
)
def basin(model: Flow, steady_states: tuple[sp.Expr, ...], N0: sp.Symbol) -> Worked[Any]:
    """A student with the wrong states is taken to have drawn the true arrows between them."""
    true = steady_states_of(model)
    if len(true) != len(steady_states):
        return flows.basin(model, steady_states[-1], N0, states=steady_states)
    own = dict(zip(sorted(true), steady_states, strict=True))
    return flows.basin(model, max(true), N0).map(lambda condition: condition.xreplace(own))


@shared(
    Expression("t", label="N(t)"),
    marks=3,
    ask="Solve the equation, to find ${{ model.variables[0] }}(t)$.",
    hint="Separate the variables, or make the equation linear. The start fixes the constant.",
    check=lambda model, start, t: numerics.evolve(model, start, t),
)
def solution(model: Flow, start: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    return calculus.solution(model.rules[0], model.variables[0], t, start)


@shared(
    Number(label="t"),
    marks=2,
    ask="At what time is ${{ model.variables[0] }} = {{ target }}$?",
    hint="Set your solution equal to that value, and isolate the exponential.",
    check=lambda model, start, target: numerics.integral(
        lambda x: 1 / numerics.rule(model)(x), start, target
    ),
)
def time_to_reach(solution: sp.Expr, target: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    return calculus.solve_for(sp.Eq(solution, target), t)


@shared(
    Set(),
    marks=2,
    ask=steady_states.ask,
    hint="Put the numbers into your polynomial and factorise it. Remember zero.",
    slips={
        NEGATIVE: lambda states_from_polynomial: any(x.is_negative for x in states_from_polynomial),
        "Zero is a steady state too: dividing by the population loses it.": lambda model: (
            steady_states_of(model)[1:]
        ),
    },
    check=steady_states.check or "",
)
def states_from_polynomial(model: Flow, polynomial: sp.Tuple) -> Worked[tuple[sp.Expr, ...]]:
    """`polynomial` is an earlier answer: the coefficients that `state_polynomial` gives."""
    return states_from(tuple(polynomial), model.variables[0])


def fitted_monic(function: numerics.Function, degree: int) -> Any:
    """A polynomial's coefficients after a leading 1, from its values alone. For checks."""
    import numpy as np

    places = range(1, degree + 2)
    fitted = np.polyfit(places, [float(function(x)) for x in places], degree)
    return fitted[1:] / fitted[0]


@shared(
    Number(),
    marks=1,
    ask="Find ${{ model.variables[0] }}({{ time }})$.",
    why="Put $t = {{ time }}$ in ${{ model.variables[0] }}(t) = {{ solution }}$.",
    hint="Put the time into your solution.",
    check=lambda model, start, time: numerics.evolve(model, start, time),
)
def forecast(solution: sp.Expr, t: sp.Symbol, time: sp.Expr) -> sp.Expr:
    return solution.subs(t, time)


@shared(
    Number(),
    marks=1,
    ask="What does ${{ model.variables[0] }}(t)$ tend to in the long run?",
    hint="What becomes of each term of your solution as time passes?",
    figure=lambda model, start: flows.time_series(model, [start]),
    check=lambda model, start: numerics.settle(model, start),
)
def long_run(model: Flow, solution: sp.Expr, t: sp.Symbol) -> Worked[sp.Expr]:
    return calculus.limit(solution, t, name=f"{tex(model.variables[0])}(t)")
