"""Shared parts for a `rate` that depends on the time, `t`."""

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Expression, Number
from ecomark.authoring.part import shared
from ecomark.authoring.parts.timed_checks import extremes, still_waiting, while_waiting
from ecosolve import births, calculus
from ecosolve.errors import SolverError
from ecosolve.models import Flow, symbol
from ecosolve.working import Worked

TIME = symbol("t")
NOT_INTEGRATED = "The rate changes, so integrate it: do not multiply it by t."


def forcing(curve: sp.Expr) -> sp.Expr:
    """An earlier answer that drives a linear equation, if it can be integrated by hand."""
    exponentials = {
        power: sp.Dummy()
        for power in curve.atoms(sp.exp, sp.Pow)
        if power.exp.has(TIME) and not (power.base.has(TIME) or power.exp.diff(TIME).has(TIME))
    }
    polynomial = curve.xreplace(exponentials).as_poly(TIME, *exponentials.values())
    if polynomial is None or polynomial.degree(TIME) > 2:
        raise SolverError("the forcing is not a sum of exponentials and low powers of t")
    return curve


@shared(
    Expression("t", label="P(t)"),
    marks=2,
    ask="Find the probability $P(t)$ that the event has not happened by time $t$.",
    hint="The probability falls at the rate of the event times itself. Separate the variables.",
    slips={
        "This is the probability of the opposite outcome.": lambda rate: (
            1 - births.survival(rate, TIME).value
        )
    },
    check=lambda rate, t: still_waiting(rate, t),
)
def waiting(rate: sp.Expr) -> Worked[sp.Expr]:
    return births.survival(rate, TIME)


@shared(
    Number(),
    marks=2,
    ask="Find the mean wait.",
    why=r"""The time of the event has density $-P'(t)$. Integrating $-t P'(t)$ by parts shows that
        its mean is $\int_0^\infty P \, dt$.""",
    hint="The mean is the area under the graph of the probability of still waiting.",
    slips={
        "This is the median, which differs from the mean.": lambda rate: (
            births.time_at_chance(births.survival(rate, TIME).value, TIME, sp.S.Half).value
        )
    },
    check=lambda rate: while_waiting(rate),
)
def mean_wait(waiting: sp.Expr) -> Worked[sp.Expr]:
    return births.mean_wait(waiting, TIME)


@shared(
    Expression("t", label="N(t)"),
    marks=2,
    ask="Find $N(t)$.",
    hint="Separate the variables.",
    check=lambda model, N0, t: numerics.evolve(model, N0, t),
)
def population(model: Flow, N0: sp.Expr) -> Worked[sp.Expr]:
    return calculus.solution(model.rules[0], model.variables[0], TIME, N0)


@shared(
    Number(label=r"N_{\max}"),
    marks=1,
    ask="Find the greatest value of $N$.",
    why="Put $t = {{ peak }}$ into the formula for $N(t)$.",
    hint="Put that time into your formula for $N(t)$.",
    check=lambda model, N0, T: extremes(model, N0, T)[1],
)
def greatest(population: sp.Expr, peak: sp.Expr) -> sp.Expr:
    return population.xreplace({TIME: peak})


@shared(
    Number(label=r"N_{\min}"),
    marks=1,
    ask="Find the least value of $N$.",
    why="{{ working }} The population stops falling then, so put that time into $N(t)$.",
    hint="Find when the rate turns positive again.",
    figure=lambda population, T: births.time_courses({"": population}, TIME, 2 * T, "$N$"),
    check=lambda model, N0, T: extremes(model, N0, T)[0],
)
def least(population: sp.Expr, rate: sp.Expr, T: sp.Expr) -> Worked[sp.Expr]:
    trough = births.turning_time(rate, TIME, T, peak=False)
    return trough.map(lambda time: population.xreplace({TIME: time}))
