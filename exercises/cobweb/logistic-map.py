"""The logistic map, in its scaled form and as a law of recruitment."""

from ecomark.authoring import Exercise, Expression, Map, Number, multiples, numerics, pick
from ecomark.authoring.parts import cobweb, line
from ecosolve import maps

SCALED = Map("N -> r N (1 - N/K)")
RECRUITMENT = Map("N -> N + r N (1 - N/K)")
# The growth per head when rare, in tenths.
GROWTH = {
    "monotone approach": (2, 8),
    "oscillating approach": (12, 18),
    "oscillating escape": (22, 28),
}

exercise = Exercise(
    title="Boom and bust in the logistic map",
    difficulty=1,
    cases=tuple(GROWTH),
    draw={
        "adults": pick("die", "live on"),
        "growth": lambda case: multiples(0.1, *GROWTH[case]),
        "r": lambda adults, growth: growth + 1 if adults == "die" else growth,
        "scale": pick(100, 200, 500, 1000),
        "K": lambda r, scale: r * scale,
    },
    decimals=True,
    model=lambda adults: SCALED if adults == "die" else RECRUITMENT,
    sample={"r": (1.05, 3.9), "N": lambda K: (0, K)},
    intro="""Beetles in a grain store breed once a year, after which the adults {{ adults }}. Their
        number $N_t$ in year $t$ obeys {{ model }}""",
    closing="""Crowding acts a year late, so beetles that breed fast enough overshoot their fixed
        point by more each year, and go on to cycles or chaos.""",
)

exercise.add(cobweb.fixed_point, answer=Number(label="N^*"))
exercise.add(line.derivative, marks=1)
exercise.add(cobweb.multiplier, marks=1)
exercise.add(
    cobweb.behaviour, figure=lambda model, fixed_point: maps.cobweb(model, fixed_point / 5)
)


@exercise.part(
    Expression("r", label="f'(N^*)"),
    marks=2,
    ask="""Now take a general rate $r > 0$: {{ model }} Find the multiplier of the non-zero fixed
        point in terms of $r$.""",
    hint="Repeat the first three parts, with $r$ in place of the number.",
    check=lambda model: numerics.slope(numerics.rule(model), cobweb.largest(model)),
)
def general_multiplier(model):
    return maps.fixed_points(model).then(lambda points: maps.multiplier(model, points[-1]))


exercise.add(cobweb.stable_range, symbols="r", using={"multiplier": "general_multiplier"})

exercise.by_hand(
    "breakdown",
    marks=2,
    ask="""Show that if $r > {{ 4 if adults == "die" else 3 }}$ the model fails: some $N_0$ give a
        positive $N_1$ but a negative $N_2$.""",
    rubric=["Finds the greatest value of $f$.", "Compares it with the positive zero of $f$."],
    why="""The graph is a parabola through the origin, with slope
        $R = {{ "r" if adults == "die" else "1 + r" }}$ there. If it meets the axis again at $Z$,
        its peak is $f(Z/2) = RZ/4$. When $R > 4$ this exceeds $Z$, beyond which $f$ is negative.
        So a population near $Z/2$ is negative after two years.""",
)
