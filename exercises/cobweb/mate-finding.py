"""An Allee effect built from the difficulty of finding a mate, and the fold that it brings."""

from ecomark.authoring import Exercise, Expression, Map, Number, multiples, numerics, pick
from ecomark.authoring.parts import cobweb
from ecosolve import bifurcations, maps, models

exercise = Exercise(
    title="Finding a mate",
    difficulty=3,
    model=Map("N -> s N + c N^2 / (r + 2 N + N^2/delta)"),
    cases=("lost", "saved"),
    draw={
        "species": pick("parrots", "cranes", "petrels"),
        "delta": pick(20, 40, 60, 80, 100),
        # The positive fixed points as multiples of delta. Their product is a square.
        "states": pick((0.25, 1), (0.5, 2), (0.4, 2.5), (1, 4), (0.2, 0.8), (0.75, 3)),
        "s": pick(0.5, 0.6, 0.7, 0.8, 0.9),
        "r": lambda states, delta: delta * states[0] * states[1],
        "c": lambda states, s: (1 - s) * (2 + sum(states)),
        "start": lambda case, states, delta: (
            multiples(1, states[0] * delta / 3, states[0] * delta * 0.8)
            if case == "lost"
            else multiples(2, states[0] * delta * 0.65, states[1] * delta * 0.4)
        ),
    },
    require={"the constant is whole": lambda r: r.is_Integer},
    sample={"q": lambda states: (sum(states), 9), "N": lambda delta: (0, 3 * delta)},
    intro=r"""On an island, $F$ female and $M$ male {{ species }} form
        $$P = \frac{FM}{ {{ r }} + F + M + FM/{{ delta }} }$$ pairs in spring. By the next
        spring each pair has added, on average, {{ c }} adults of each sex, and a fraction {{ s }}
        of the old adults is still alive. In year $t$ there are $N_t$ females and as many males.""",
    closing="""Sparse birds seldom meet, so a release must exceed {{ states[0] * delta }} females.
        As breeding worsens this threshold rises to meet the stable population, which then
        collapses from a healthy size instead of dwindling.""",
)


@exercise.part(
    Expression("N", label="f(N)"),
    marks=2,
    ask="Find the function $f(N)$ for which $N_{t+1} = f(N_t)$.",
    why="""With $F = M = N$ there are ${{ filled("N^2 / (r + 2 N + N^2/delta)") }}$ pairs. Next
        year's females are the survivors and the pairs' daughters: {{ model }}""",
    hint="Put $F = M = N$ into the number of pairs. Then count survivors and daughters.",
    slips={"The surviving adults count too.": lambda model, s, N: model.rules[0] - s * N},
    check=lambda N, s, c, r, delta: s * N + c / (r / (N * N) + 1 / N + 1 / N + 1 / delta),
)
def rule(model):
    return model.rules[0]


exercise.let(
    own=lambda rule, N: models.Map.of({N: rule}),
    rats=Map("N -> s N + (1 - s) (q + 2) N^2 / (r + 2 N + N^2/delta)"),
)
exercise.add(cobweb.fixed_points, marks=3, using={"model": "own"})


@exercise.part(
    Number(form="a number, 0 for extinction"),
    marks=1,
    ask="The population is founded by releasing $N_0 = {{ start }}$. What does $N_t$ tend to?",
    hint="Does the first year bring a rise or a fall? Then follow the cobweb.",
    figure=lambda model, start: maps.time_series(model, start, steps=90),
    check=lambda model, start: numerics.settle(model, start),
)
def limit(own, start, fixed_points):
    return maps.monotone_limit(own, start, fixed_points)


@exercise.part(
    Expression("q", label="N_+"),
    marks=2,
    ask="""Rats arrive, and each pair now adds $c = {{ 1 - s }}(q + 2)$ adults of each sex instead
        of {{ c }}. Find the larger positive fixed point in terms of $q$, where it exists.""",
    why="""Take the survivors to the left, divide by ${{ 1 - s }} N$ and clear the fraction:
        $${{ filled("r + 2 N + N^2/delta") }} = (q + 2) N$$ So $N^2 - {{ delta }} q N +
        {{ r * delta }} = 0$, and the larger root is wanted.""",
    hint="Divide by $N$, clear the fraction, and use the quadratic formula.",
    check=lambda rats: cobweb.largest(rats),
)
def upper(rats):
    return maps.fixed_points(rats).value[-1]


@exercise.part(
    Number(label="c"),
    marks=2,
    keep="q",
    ask="Find the critical value of $c$, below which the birds die out however many there are.",
    why="{{ working }} With fewer young only zero is left, and $c = {{ 1 - s }}(q + 2)$.",
    hint="The positive fixed points solve a quadratic. When do its two roots meet?",
    check=lambda s, r, delta: (
        (1 - s) / numerics.maximum(lambda n: n / (r + 2 * n + n * n / delta), 0, 5 * delta)
    ),
)
def critical(rats, s, q):
    return bifurcations.folds(rats, q).map(lambda folds: (1 - s) * (folds[0].value + 2))
