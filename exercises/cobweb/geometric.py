"""Geometric growth and decline, and the continuous rate that matches it."""

import sympy as sp

from ecomark.authoring import Exercise, Expression, Map, Number, multiples, numerics, pick
from ecosolve import calculus, maps

exercise = Exercise(
    title="Geometric growth from two censuses",
    difficulty=1,
    model=Map("N -> R N"),
    cases=("grows", "declines"),
    draw={
        "species": pick("annual poppies", "field crickets", "burnet moths", "mayflies"),
        "R": lambda case: (
            pick(1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8) if case == "grows" else pick(0.6, 0.7, 0.8, 0.9)
        ),
        "first": multiples(1000, 1, 25),
        "later": lambda first, R: first * R**2,
        "ratio": lambda case: 2 if case == "grows" else 0.5,
    },
    decimals=True,
    integers="t",
    sample={"t": (0, 8)},
    intro="""A reserve's {{ species }} breed once and die, so their number in year $t$ obeys
        $N_{t+1} = R N_t$ for a constant $R > 0$. Two censuses find $N_0 = {{ first }}$ and
        $N_2 = {{ later }}$.""",
    closing="""Without crowding the population {{ "doubles" if case == "grows" else "halves" }} in
        the same time whatever its size. Only $R = 1$ exactly would hold it steady, so this model
        cannot explain why real populations persist within bounds.""",
)


@exercise.part(
    Number(label="R"),
    marks=1,
    keep="R",
    ask="Find $R$.",
    why="Two years multiply by $R$ twice: $R^2 = {{ later }}/{{ first }} = {{ later / first }}$.",
    hint="Write $N_2$ in terms of $N_0$.",
    slips={"That is the factor for two years, not one.": lambda first, later: later / first},
    check=lambda first, later: numerics.root(lambda x: first * x * x - later, 0, 3),
)
def factor(model, first, later, R):
    return calculus.solve_for(sp.Eq(maps.iterates(model, first, 2).value[-1], later), R).value


@exercise.part(
    Expression("t", label="N_t"),
    marks=2,
    keep="R",
    ask="Find $N_t$ in terms of $t$.",
    hint="Each year multiplies the population by the same factor.",
    check=lambda model, first, factor, t: numerics.evolve(numerics.at(model, R=factor), first, t),
)
def size(model, factor, first, R, t):
    return maps.linear_solution(model.subs({R: factor}), first, t)


@exercise.part(
    Number(label="r", unit="a year"),
    marks=2,
    ask="For which $r$ does the continuous model $dN/dt = rN$ give the same number every year?",
    hint="By what factor does the continuous model grow in one year?",
    slips={"R - 1 is only an approximation: the two models agree when R = e^r.": lambda R: R - 1},
    check=lambda R: numerics.integral(lambda n: 1 / n, 1, R),
)
def rate(factor):
    return maps.continuous_rate(factor)


@exercise.part(
    Number(label="T", unit="years"),
    marks=2,
    ask="""Find the time $T$ in which the population {{ "doubles" if ratio > 1 else "halves" }}.
        Treat time as continuous: do not round to whole years.""",
    hint="Set $R^T$ equal to the change required, and take logarithms.",
    slips={"Divide by ln R, not by R - 1.": lambda R, ratio: sp.log(ratio) / (R - 1)},
    check=lambda R, ratio: numerics.root(lambda time: R**time - ratio, 0, 20),
)
def time(factor, ratio):
    return maps.time_to_scale(factor, ratio)


@exercise.part(
    Number(label="H", unit="a year"),
    marks=1,
    keep="H",
    ask="""Suppose that from year 2 wardens {{ "remove" if R > 1 else "add" }} $H$ {{ species }} a
        year, after breeding and just before the census. Which $H$ holds the count at $N_2$?""",
    why="Breeding takes {{ later }} to {{ R * later }}, and the wardens must undo this change.",
    hint="Write the new map, and make $N_2$ a fixed point of it.",
    slips={"The wardens act after breeding, not before.": lambda R, later: abs(later - later / R)},
    check=lambda model, later: abs(numerics.evolve(model, later, 1) - later),
)
def moved(factor, later, ratio, H):
    return calculus.solve_for(sp.Eq(factor * later - sp.sign(ratio - 1) * H, later), H)
