"""A map with a threshold at low numbers, which a crash from high numbers can also cross."""

import sympy as sp

from ecomark.authoring import Exercise, Map, Number, Point, integers, multiples, numerics, pick
from ecomark.authoring.parts import cobweb
from ecosolve import bifurcations, calculus, maps
from ecosolve.working import Worked

# Where each case starts, in halves. The crash comes from a little below c/low.
STARTS = {
    "too few": lambda low, high, c: (1, 2 * low - 1),
    "few enough": lambda low, high, c: (2 * high + 1, 1.6 * c / low),
    "just enough": lambda low, high, c: (2 * low + 1, 2 * high - 1),
    "too many": lambda low, high, c: (2.2 * c / low, 3 * c / low),
}

exercise = Exercise(
    title="Depensation: too few, or too many",
    difficulty=3,
    model=Map("N -> c N^2 / (h + N^3)"),
    cases=tuple(STARTS),
    draw={
        "species": pick("Sea urchins", "Abalone", "Scallops"),
        "low": integers(1, 4),
        "high": lambda low: integers(low + 1, 7),
        "c": lambda low, high: low**2 + low * high + high**2,
        "h": lambda low, high: low * high * (low + high),
        "start": lambda case, low, high, c: multiples(0.5, *STARTS[case](low, high, c)),
    },
    decimals=True,
    intro="""{{ species }} shed eggs into the sea, where few are fertilised if the adults are sparse
        and few survive if they are crowded. Their density in generation $t$ obeys {{ model }}""",
    closing="""The population persists only from densities between {{ low }} and
        {{ crash | rounded(3) }}. Overstocking can destroy it as surely as overfishing.""",
)
exercise.let(
    slope=lambda model: maps.derivative(model),
    positive=lambda fixed_points: [x for x in fixed_points if x > 0],
    crowded=Map("N -> c N^2 / (h + beta N^3)"),
)

exercise.add(cobweb.fixed_points, marks=3, ask="Find the non-negative fixed points (all integers).")


@exercise.part(
    Point(),
    marks=3,
    ask="Find the multipliers of the two positive fixed points, that of the lower point first.",
    why="""{{ working_of("slope") }} {{ working }} So the lower point is an unstable threshold and
        the upper one is stable. Zero is stable too, as $f'(0) = 0$.""",
    hint="Use the quotient rule. At a positive fixed point the denominator equals ${{ c }} N$.",
    check=lambda model, positive: [numerics.slope(numerics.rule(model), x) for x in positive],
)
def multipliers(model, positive):
    each = [maps.multiplier(model, x) for x in positive]
    return Worked([m.value for m in each], lambda: [step for m in each for step in m.steps])


@exercise.part(
    Number(label="N_0"),
    marks=2,
    ask="Find the density $N_0$ beyond which $N_1$ is always below the lower positive point.",
    why="The graph rises through that level at the point itself, and falls back through it later.",
    hint="Set $f(N)$ equal to the lower point. You already know one root of the cubic.",
    check=lambda model, low, high: numerics.root(lambda n: numerics.rule(model)(n) - low, high, 99),
)
def crash(model, positive, N):
    return calculus.solve_for(sp.Eq(model.rules[0], positive[0]), N, low=positive[0])


@exercise.part(
    Number(form="a number, 0 for extinction"),
    marks=1,
    ask="What does the density tend to if $N_0 = {{ start }}$?",
    hint="Draw the cobweb. Is the next generation above the threshold?",
    figure=lambda model, start: maps.cobweb(model, start),
    check=lambda model, start: numerics.settle(model, start),
)
def limit(positive, crash, start):
    return maps.humped_limit(start, positive[0], positive[-1], crash)


@exercise.part(
    Number(label=r"\beta"),
    marks=2,
    keep="beta",
    ask=r"""Silt makes crowding worse, so that {{ crowded }} Find the critical value of $\beta$,
        above which there is no positive fixed point.""",
    hint=r"Solve the fixed-point equation for $\beta$, and find the greatest value it can take.",
    check=lambda c, h, high: numerics.maximum(lambda n: (c * n - h) / n**3, 0.5, high),
)
def critical(crowded, beta):
    return bifurcations.folds(crowded, beta).map(lambda folds: folds[0].value)
