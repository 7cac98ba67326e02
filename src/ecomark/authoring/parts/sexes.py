"""Shared parts for females `F` and males `M` whose ratio `s` = M/F settles."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import sympy as sp

from ecomark.authoring import numerics
from ecomark.authoring.kinds import Choice, Expression, Number
from ecomark.authoring.part import shared
from ecosolve import ratios
from ecosolve.errors import SolverError
from ecosolve.figure import Figure
from ecosolve.models import Flow, symbols
from ecosolve.working import Worked

F, M, S = symbols("F M s")
TRENDS = {"grows": 1, "stays constant": 0, "declines": -1}
INVERTED = "This is the ratio the other way up."


@lru_cache(maxsize=8)
def mixture(model: Flow) -> dict[str, float]:
    """Each class's share after a long time, rescaled on the way to keep precision. For checks."""
    state: Any = [1.0] * len(model.variables)
    for _ in range(30):
        later = numerics.evolve(model, state, 10)
        state = [x / sum(later) for x in later]
    return {name.name: x for name, x in zip(model.variables, state, strict=True)}


def simulated_growth(model: Flow) -> float:
    """The logarithm of a year's growth, once the mixture has settled. For checks."""
    return math.log(sum(numerics.evolve(model, [*mixture(model).values()], 1)))


def approach(model: Flow, ratio: ratios.Ratio, rate: sp.Expr, limit: sp.Expr) -> Figure:
    [s] = rate.free_symbols
    speed = -float(rate.diff(s).xreplace({s: limit}))
    starts: list[Mapping[sp.Symbol, sp.Expr]]
    starts = [{ratio[0]: limit * share} for share in (sp.Rational(1, 4), 2)]
    return ratios.ratio_figure(model, ratio, limit, starts, math.ceil(4 / speed))


@shared(
    Expression("s", label=r"\frac{ds}{dt}"),
    marks=3,
    ask="Let $s = M/F$ be the number of males to each female. Find $ds/dt$ in terms of $s$ alone.",
    hint="Use the quotient rule, then write $M = sF$ so that $F$ cancels.",
    slips={
        "This is (1/s) ds/dt: multiply by s.": lambda model: (
            ratios.ratio_rate(model, (M, F), S).value / S
        )
    },
    check=lambda model, s: numerics.rule(model)(1, s) @ [-float(s), 1],
)
def ratio_rate(model: Flow) -> Worked[sp.Expr]:
    return ratios.ratio_rate(model, (M, F), S)


@shared(
    Number(label="s^*"),
    marks=2,
    ask="Both sexes are present at the start. What does $s$ tend to?",
    hint="Find the positive steady state of $s$, and the sign of $ds/dt$ on each side of it.",
    slips={INVERTED: lambda ratio_rate: 1 / ratios.settled_ratio(ratio_rate, S).value},
    figure=lambda model, ratio_rate: approach(
        model, (M, F), ratio_rate, ratios.settled_ratio(ratio_rate, S).value
    ),
    check=lambda model: mixture(model)["M"] / mixture(model)["F"],
)
def sex_ratio(ratio_rate: sp.Expr) -> Worked[sp.Expr]:
    return ratios.settled_ratio(ratio_rate, S)


@shared(
    Number(label=r"\lambda", unit="a year"),
    marks=2,
    ask=r"In the long run both sexes are proportional to $e^{\lambda t}$. Find $\lambda$.",
    hint="Put the settled ratio into $(1/F)\\,dF/dt$.",
    check=lambda model: round(simulated_growth(model), 8),
)
def growth(model: Flow, sex_ratio: sp.Expr) -> Worked[sp.Expr]:
    return ratios.growth_at(model, F, (M, F), sex_ratio)


@shared(
    Choice(*TRENDS),
    marks=1,
    ask="What does the population do in the long run?",
    hint=r"Look at the sign of $\lambda$.",
    check=lambda model: _trend(round(simulated_growth(model), 6)),
)
def trend(growth: sp.Expr) -> Worked[str]:
    relation = {"grows": "positive", "stays constant": "zero", "declines": "negative"}
    words = (
        rf"The rate $\lambda$ is {relation[_trend(growth)]}, so the population {_trend(growth)}."
    )
    return Worked(_trend(growth), lambda: [words])


def _trend(rate: Any) -> str:
    if sp.sign(rate) not in TRENDS.values():
        raise SolverError("the growth rate is not a real number")
    return next(name for name, direction in TRENDS.items() if direction == sp.sign(rate))


def _simulated_balance(model: Flow) -> float:
    """The males' births for each male, at the ratio that holds the females steady."""
    rates = numerics.rule(numerics.at(model, mu_M=0))
    males = numerics.root(lambda s: rates(1, s)[0], 1e-9, 1e9)
    return float(rates(1, males)[1] / males)


@shared(
    Expression("mu_F", label=r"\mu_M"),
    marks=2,
    keep="mu_M",
    ask=r"""Hunting changes the death rates, but not the birth rates. In terms of $\mu_F$, find the
        male death rate $\mu_M$ at which the population can hold steady.""",
    hint="Both rates of change must vanish. The equation for $F$ fixes $s$.",
    check=_simulated_balance,
)
def steady_death_rate(model: Flow, mu_M: sp.Symbol) -> Worked[sp.Expr]:
    return ratios.balancing(model, (M, F), S, mu_M)
