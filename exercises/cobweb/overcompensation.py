"""How the abruptness of crowding takes a map from a steady approach to cycles."""

from ecomark.authoring import Exercise, Expression, Map, Number, multiples, numerics, pick
from ecomark.authoring.parts import cobweb
from ecosolve import bifurcations, calculus, maps

# The multipliers that each behaviour may have, clear of 0 and -1.
RANGES = {"monotone": (0.15, 0.8), "damped": (-0.85, -0.15), "cycling": (-2.2, -1.2)}


def measure(r, K, b):
    """The fixed point and its multiplier in floats, as exact powers such as K^2.137 are huge."""

    def f(n):
        return float(r) * n / (1 + (n / float(K)) ** float(b))

    point = numerics.root(lambda n: f(n) - n, 1e-3, 1e7)
    return point, numerics.slope(f, point)


exercise = Exercise(
    title="Scramble competition and overcompensation",
    difficulty=2,
    model=Map("N -> r N / (1 + (N/K)^b)"),
    cases=tuple(RANGES),
    draw={
        "species": pick("Blowfly larvae", "Bean weevil grubs", "Cinnabar moth caterpillars"),
        "r": pick(1.25, 1.5, 2.5, 3, 4, 5, 6, 9, 11),
        "K": multiples(50, 1, 12),
        "observed": pick(0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 12),
    },
    require={
        "the multiplier suits the case": lambda case, r, observed: (
            RANGES[case][0] <= 1 - observed * (r - 1) / r <= RANGES[case][1]
        )
    },
    sample={"b": (1, 6), "R": (2, 3), "C": (1, 2)},
    intro="""{{ species }} share their food, so that when crowded they may all go short. The number
        of adults in generation $t$ obeys {{ model }} where $b > 0$ measures how abruptly crowding
        sets in.""",
    closing="""When crowding is abrupt, a large generation leaves fewer adults than a moderate one
        would. This overcompensation first makes numbers overshoot, and then makes them cycle.""",
)
exercise.let(
    lettered=Map("N -> R N / (1 + (N/C)^b)"),  # With numbers, the root comes out in prime factors.
    culture=lambda model, b, observed: model.subs({b: observed}),
    measured=lambda multiplier, b, observed: multiplier.subs(b, observed),
)

exercise.add(
    cobweb.fixed_point,
    answer=Expression("b", label="N^*"),
    solve=lambda lettered, R, C, r, K: maps.fixed_points(lettered).value[-1].subs({R: r, C: K}),
    why="Put $f(N) = N$ and divide by $N$. Then $(N/{{ K }})^b = {{ r - 1 }}$: take the root.",
    check=lambda r, K, b: measure(r, K, b)[0],
)
exercise.add(
    cobweb.multiplier,
    answer=Expression("b", label="f'(N^*)"),
    marks=3,
    why=r"""By the quotient rule, with $w = (N/{{ K }})^b$, which is {{ r - 1 }} at the fixed point,
        $$f'(N) = \frac{ {{ r }} (1 + w - b w)}{(1 + w)^2}$$""",
    hint="After differentiating, replace $(N/{{ K }})^b$ by its value at the fixed point.",
    check=lambda r, K, b: measure(r, K, b)[1],
)


@exercise.part(
    Number(label="b"),
    marks=1,
    ask="At what value of $b$ do populations near the fixed point begin to overshoot it?",
    why="Orbits change sides when the multiplier is negative, and it falls as $b$ rises.",
    hint="Which sign of the multiplier sends a population to the other side of the fixed point?",
    check=lambda r, K: numerics.root(lambda b: measure(r, K, b)[1], 0.5, 20),
)
def overshoot(multiplier, b):
    return calculus.solve_for(multiplier, b)


@exercise.part(
    Number(label="b"),
    marks=2,
    ask="At what value of $b$ does the fixed point lose stability, in a period-doubling?",
    hint="A two-cycle is born where the multiplier passes through $-1$.",
    slips={"There the multiplier is 0; stability lasts until it is -1.": lambda r: r / (r - 1)},
    check=lambda r, K: numerics.root(lambda b: measure(r, K, b)[1] + 1, 0.5, 20),
)
def doubling(multiplier, b):
    return bifurcations.doubling_point(multiplier, b)


exercise.add(
    cobweb.picture,
    using={"multiplier": "measured"},
    ask="""In one culture $b = {{ observed }}$. Which sketch shows a cobweb close to its positive
        fixed point? Each starts at the cross.""",
    why="With $b = {{ observed }}$ the multiplier is {{ measured }}.",
    figure=lambda culture, K: maps.cobweb(culture, K / 5),
    check=lambda culture, r, K, observed: cobweb.observed(culture, measure(r, K, observed)[0]),
)
