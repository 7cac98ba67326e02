"""The Ricker map, in both of its usual forms."""

from ecomark.authoring import Choice, Exercise, Expression, Map, multiples, pick
from ecomark.authoring.parts import cobweb, line
from ecosolve import maps

RATE_IN_EXPONENT = Map("N -> N exp(r (1 - N/K))")
RATE_IN_FRONT = Map("N -> r N exp(1 - N/K)")
# For each behaviour: the rates in the exponent, and the rates in front.
RATES = {
    "monotone approach": (multiples(0.1, 2, 8), multiples(0.1, 5, 8)),
    "oscillating approach": (multiples(0.1, 12, 18), multiples(0.1, 13, 23)),
    "oscillating escape": (multiples(0.1, 22, 28), multiples(0.5, 7, 11)),
}

exercise = Exercise(
    title="Salmon and the Ricker map",
    difficulty=2,
    cases=tuple(RATES),
    draw={
        "in_front": pick(False, True),
        "observed": lambda case, in_front: RATES[case][in_front],
        "K": multiples(100, 2, 12),
    },
    decimals=True,
    model=lambda in_front: RATE_IN_FRONT if in_front else RATE_IN_EXPONENT,
    sample={"r": (0.4, 4), "N": lambda K: (0, K)},
    intro="""Salmon spawn once and die, and crowded spawners dig up each other's eggs. The number
        $N_t$ that return to a river in generation $t$ obeys {{ model }} where $r > 0$ measures
        their fertility.""",
    closing="""However crowded the river, some salmon return: unlike the logistic map, this one
        never gives a negative population. But high fertility still unsettles it.""",
)

exercise.add(
    cobweb.fixed_point,
    answer=Expression("r", label="N^*", form="a number, or an expression in $r$"),
    ask="Find the non-zero fixed point.",
)
exercise.add(line.derivative, symbols="r")
exercise.add(cobweb.multiplier, answer=Expression("r", label="f'(N^*)"), marks=1)
exercise.add(
    cobweb.stable_range, symbols="r", ask="For which $r$ is that fixed point positive and stable?"
)
exercise.let(river=lambda model, r, observed: model.subs({r: observed}))


@exercise.part(
    Choice(*cobweb.BEHAVIOURS),
    marks=1,
    ask="In one river $r = {{ observed }}$. How do numbers near the fixed point behave?",
    why="With $r = {{ observed }}$ the multiplier is {{ multiplier.subs(r, observed) | approx }}.",
    hint="The size of the multiplier decides stability, and its sign decides oscillation.",
    figure=lambda river, K: maps.cobweb(river, K / 5),
    check=lambda river: cobweb.observed(river, cobweb.largest(river)),
)
def behaviour(multiplier, r, observed):
    return maps.behaviour(multiplier.subs(r, observed))
