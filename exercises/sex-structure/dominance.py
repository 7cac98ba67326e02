"""Breeding females, non-breeding helpers and males: the share of breeders is logistic."""

from ecomark.authoring import Exercise, Expression, Flow, Number, numerics, pick, tenths
from ecomark.authoring.parts import sexes
from ecosolve import ratios

exercise = Exercise(
    title="Breeders and helpers",
    difficulty=3,
    model=Flow("dF/dt = b_F F - mu_F F^2/Q", "dM/dt = b_M F - mu_M M", "dQ/dt = b_Q F - mu_Q Q"),
    cases=("grows", "declines"),
    # The two settled ratios and the growth rate come first.
    draw={
        "rate": lambda case: tenths(1, 3) if case == "grows" else tenths(-2, -1),
        "helpers": pick(2, 3, 4, 5),
        "females": pick(0.25, 0.5, 2, 3),
        "strain": tenths(1, 3),
        "mu_Q": tenths(1, 5),
        "mu_M": tenths(2, 8),
        "mu_F": lambda helpers, strain: helpers * strain,
        "b_F": lambda rate, strain: rate + strain,
        "b_Q": lambda rate, mu_Q, helpers: helpers * (rate + mu_Q),
        "b_M": lambda rate, mu_M, females: (rate + mu_M) / females,
    },
    require={
        "the birth rates are positive tenths": lambda b_F, b_M, b_Q: (
            min(b_F, b_M, b_Q) > 0 and (10 * b_M).is_Integer
        )
    },
    intro="""Among meerkats only the dominant females $F(t)$ breed. The other females $Q(t)$ help
        them, and a breeder with fewer helpers dies sooner. With $M(t)$ males and time in years,
        {{ model }} All three classes are present at the start.""",
    closing="""The group settles at {{ helpers }} helpers to each breeder, whatever its start, and
        then {{ case }} with its make-up fixed. The males only follow the breeders.""",
)


def share(model, top, bottom):
    mixture = sexes.mixture(model)
    return mixture[top] / mixture[bottom]


@exercise.part(
    Expression("x", label=r"\frac{dx}{dt}"),
    marks=3,
    ask="Let $x = F/Q$. Find $dx/dt$ in terms of $x$ alone.",
    hint="Use the quotient rule, then write $F = xQ$ so that $Q$ cancels.",
    check=lambda model, x: numerics.rule(model)(x, 1, 1) @ [1, 0, -float(x)],
)
def ratio_rate(model, F, Q, x):
    return ratios.ratio_rate(model, (F, Q), x)


@exercise.part(
    Number(label="x^*"),
    marks=1,
    ask="What does $x$ tend to?",
    why="The equation for $x$ is logistic.",
    hint="The equation for $x$ is logistic. What is its carrying capacity?",
    slips={sexes.INVERTED: lambda helpers: helpers},
    figure=lambda model, F, Q, ratio_rate, helpers: sexes.approach(
        model, (F, Q), ratio_rate, 1 / helpers
    ),
    check=lambda model: share(model, "F", "Q"),
)
def breeders(ratio_rate, x):
    return ratios.settled_ratio(ratio_rate, x)


@exercise.part(
    Number(label=r"\lambda", unit="a year"),
    marks=2,
    ask=r"In the long run $F$ is proportional to $e^{\lambda t}$. Find $\lambda$.",
    hint=r"Put the settled ratio into $(1/F)\,dF/dt$.",
    check=sexes.simulated_growth,
)
def growth(model, F, Q, breeders):
    return ratios.growth_at(model, F, (F, Q), breeders)


@exercise.part(
    Number(label="y^*"),
    marks=3,
    keep="y",
    ask="What does $y = F/M$, the number of breeding females to each male, tend to?",
    why="In the long run $dF/dt = {{ growth * F }}$, which can replace the first equation.",
    hint=r"Replace the first equation by $dF/dt = \lambda F$, and find the equation for $y$.",
    slips={sexes.INVERTED: lambda females: 1 / females},
    check=lambda model: share(model, "F", "M"),
)
def sex_ratio(model, growth, F, M, y):
    later = type(model).of({F: growth * F, M: model.rules[1]})
    return ratios.ratio_rate(later, (F, M), y).then(lambda rate: ratios.settled_ratio(rate, y))
