"""Births that depend on the females alone, so that the males only follow."""

from ecomark.authoring import Exercise, Expression, Flow, Number, multiples, numerics, pick, tenths
from ecomark.authoring.parts import sexes, timed
from ecosolve import calculus, flows

exercise = Exercise(
    title="When males are never scarce",
    difficulty=1,
    model=Flow("dF/dt = -mu_F F + b_F F", "dM/dt = -mu_M M + b_M F"),
    cases=("grows", "declines"),
    draw={
        "rate": lambda case: tenths(1, 3) if case == "grows" else tenths(-2, -1),
        "mu_F": tenths(1, 5),
        "mu_M": tenths(2, 8),
        "settled": pick(0.25, 0.5, 0.75, 1.25, 1.5, 2),
        "b_F": lambda rate, mu_F: rate + mu_F,
        "b_M": lambda settled, rate, mu_M: settled * (rate + mu_M),
        "F0": multiples(20, 2, 10),
        "M0": multiples(10, 1, 12),
    },
    require={
        "both birth rates are positive tenths": lambda b_F, b_M: (
            min(b_F, b_M) > 0 and (10 * b_M).is_Integer
        ),
        "the ratio does not start settled": lambda settled, F0, M0: settled != M0 / F0,
        "an even ratio is possible": lambda b_M, rate: b_M > rate,
    },
    sample={"t": (0, 5)},
    intro=r"""In a herd of red deer one stag can mate with many hinds, so births depend only on the
        number of females. With $F(t)$ females, $M(t)$ males and time in years, {{ model }} At
        first $F = {{ F0 }}$ and $M = {{ M0 }}$.""",
    closing="""The herd {{ case }} at a rate set by the females alone. The males' death rate changes
        only the sex ratio, which is why stags can be culled without shrinking the herd.""",
)


@exercise.part(
    Expression("t", label="F(t)"),
    marks=1,
    ask="Find $F(t)$.",
    hint="The equation for $F$ does not involve $M$.",
    check=lambda model, F0, M0, t: numerics.evolve(model, (F0, M0), t)[0],
)
def females(model, F, t, F0):
    return calculus.solution(model.rules[0], F, t, F0)


@exercise.part(
    Expression("t", label="M(t)"),
    marks=3,
    ask="Find $M(t)$.",
    why="Put $F(t)$ into the equation for $M$.",
    hint="Put your $F(t)$ into the equation for $M$, and use an integrating factor.",
    slips={
        "This is only a particular solution: add the term that fits M(0).": (
            lambda settled, females: settled * females
        )
    },
    figure=lambda model, F0, M0: flows.time_series(model, [(F0, M0)], 8),
    check=lambda model, F0, M0, t: numerics.evolve(model, (F0, M0), t)[1],
)
def males(model, females, F, M, t, M0):
    return calculus.solution(model.rules[1].subs(F, timed.forcing(females)), M, t, M0)


@exercise.part(
    Number(label="s^*"),
    marks=1,
    ask="What does the sex ratio $s = M/F$ tend to?",
    hint="Divide, and see which term dies away.",
    slips={sexes.INVERTED: lambda settled: 1 / settled},
    check=lambda model: sexes.mixture(model)["M"] / sexes.mixture(model)["F"],
)
def sex_ratio(females, males, t):
    return calculus.limit((males / females).expand(), t, name="s")


@exercise.part(
    Number(label=r"\mu_M"),
    marks=2,
    keep="mu_M",
    ask=r"""The estate can change the males' death rate from {{ drawn.mu_M }} to any $\mu_M$, and
        leaves all else alone. Which $\mu_M$ makes the sex ratio tend to 1?""",
    why=r"""If $M = F$, both sexes must change at the same rate. So $dM/dt = dF/dt$ there:
        $${{ model.rules[1].subs(M, 1).subs(F, 1) }} = {{ rate }}.$$""",
    hint="When $M = F$, the two rates of change must be equal too.",
    check=lambda model: numerics.root(
        lambda death: numerics.rule(numerics.at(model, mu_M=death))(1, 1) @ [1, -1], 0, 9
    ),
)
def even_rate(model, F, M, mu_M):
    return calculus.solve_for((model.rules[1] - model.rules[0]).subs({F: 1, M: 1}), mu_M).value
