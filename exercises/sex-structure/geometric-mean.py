"""Births in proportion to the geometric mean of the two sexes."""

from ecomark.authoring import Exercise, Flow, pick, tenths
from ecomark.authoring.parts import sexes

exercise = Exercise(
    title="Two sexes and a geometric mean",
    difficulty=3,
    model=Flow("dF/dt = -mu_F F + b_F sqrt(F M)", "dM/dt = -mu_M M + b_M sqrt(F M)"),
    cases=tuple(sexes.TRENDS),
    # The square root of the settled ratio, as a pair of whole numbers, comes first.
    draw={
        "root": pick((1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2)),
        "rate": lambda case: pick(*(sexes.TRENDS[case] * k / 10 for k in (1, 2, 3))),
        "daughters": tenths(1, 5),
        "sons": tenths(1, 5),
        "b_F": lambda root, daughters: root[1] * daughters,
        "b_M": lambda root, sons: root[0] * sons,
        "mu_F": lambda root, daughters, rate: root[0] * daughters - rate,
        "mu_M": lambda root, sons, rate: root[1] * sons - rate,
    },
    require={
        "both death rates are positive": lambda mu_F, mu_M: min(mu_F, mu_M) > 0,
        "the death rates differ": lambda mu_F, mu_M: mu_F != mu_M,
    },
    intro=r"""A population of voles has $F(t)$ females and $M(t)$ males, which do not form lasting
        pairs. Births follow the geometric mean of the two numbers. With time in years,
        {{ model }} The death rates are $\mu_F = {{ mu_F }}$ and $\mu_M = {{ mu_M }}$.""",
    closing=r"""The population grows just when the product of the two birth coefficients, here
        {{ b_F * b_M }}, exceeds the product of the two death rates, here {{ mu_F * mu_M }}. In this
        model, doubling the death rate of males does as much harm as doubling that of females.""",
)

exercise.add(sexes.ratio_rate)
exercise.add(
    sexes.sex_ratio,
    marks=3,
    hint=r"Put $u = \sqrt{s}$: the steady state solves a quadratic in $u$.",
    slips={"This is the square root of the ratio.": lambda root: root[0] / root[1]},
)
exercise.add(sexes.growth)
exercise.add(sexes.trend)
exercise.add(sexes.steady_death_rate)
