"""Births in proportion to the harmonic mean of the two sexes, as for a species that pairs."""

from ecomark.authoring import Exercise, Flow, pick, tenths
from ecomark.authoring.parts import sexes

exercise = Exercise(
    title="Two sexes that pair",
    difficulty=2,
    model=Flow("dF/dt = -mu_F F + b_F 2 F M/(F + M)", "dM/dt = -mu_M M + b_M 2 F M/(F + M)"),
    cases=tuple(sexes.TRENDS),
    # The settled numbers of males and females, and the growth rate, come first.
    draw={
        "mix": pick((1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2), (3, 4), (4, 3), (1, 4)),
        "rate": lambda case: pick(*(sexes.TRENDS[case] * k / 10 for k in (1, 2))),
        "daughters": tenths(1, 5),
        "sons": tenths(1, 5),
        "b_F": lambda mix, daughters: sum(mix) * daughters / 2,
        "b_M": lambda mix, sons: sum(mix) * sons / 2,
        "mu_F": lambda mix, daughters, rate: mix[0] * daughters - rate,
        "mu_M": lambda mix, sons, rate: mix[1] * sons - rate,
    },
    require={
        "both death rates are positive": lambda mu_F, mu_M: min(mu_F, mu_M) > 0,
        "the death rates differ": lambda mu_F, mu_M: mu_F != mu_M,
        "females can replace themselves when males abound": lambda mu_F, b_F: mu_F < 2 * b_F,
    },
    sample={"mu_F": lambda b_F: (b_F / 2, 3 * b_F / 2)},
    intro=r"""A population of grey partridges has $F(t)$ females and $M(t)$ males. They breed in
        pairs, so births follow the harmonic mean of the two numbers. With time in years,
        {{ model }} The death rates are $\mu_F = {{ mu_F }}$ and $\mu_M = {{ mu_M }}$.""",
    closing="""The sex ratio settles whatever the population's size does, and it is the settled
        ratio that decides between growth and decline. Either sex can be the one in short supply,
        so shooting only males is not harmless.""",
)

exercise.add(sexes.ratio_rate)
exercise.add(sexes.sex_ratio)
exercise.add(sexes.growth)
exercise.add(sexes.trend)
exercise.add(sexes.steady_death_rate)

exercise.by_hand(
    "limits",
    marks=2,
    ask="""Explain why $2FM/(F + M)$ is a better model of births than $FM$, by considering a
        population that doubles in size, and one in which males far outnumber females.""",
    rubric=[
        "Doubling both sexes doubles the harmonic mean, but multiplies $FM$ by four (1 mark).",
        "With many males it tends to $2F$, so the scarcer sex limits the births (1 mark).",
    ],
    why=r"""Doubling $F$ and $M$ doubles $2FM/(F + M)$, as it should: twice the pairs have twice the
        young. The product $FM$ would be four times as large. As $M \to \infty$ the harmonic mean
        tends to $2F$, so each female's output is bounded, whereas $FM$ grows without limit.""",
)
