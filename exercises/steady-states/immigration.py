"""A sink population, kept up by immigration."""

import sympy as sp

from ecomark.authoring import Exercise, Expression, Flow, Number, multiples, numerics, pick
from ecomark.authoring.parts import line
from ecosolve import calculus

exercise = Exercise(
    title="Kept up by immigration",
    difficulty=1,
    model=Flow("dN/dt = (b - d) N + a"),
    cases=("rises", "falls"),
    draw={
        "b": multiples(0.01, 6, 30),
        "deficit": pick(0.02, 0.04, 0.05, 0.1, 0.2),
        "d": lambda b, deficit: b + deficit,
        "level": multiples(100, 4, 20),
        "a": lambda deficit, level: deficit * level,
        "start": lambda case, level: multiples(
            100, *((1, level / 100 - 2) if case == "rises" else (level / 100 + 2, 30))
        ),
        "years": pick(5, 8, 10),
    },
    sample={"t": (0, 20), "b": lambda d: (0, d)},
    intro="""An island has {{ start }} grey seals at time $t = 0$. Births occur at the rate $b =
        {{ b }}$ and deaths at the rate $d = {{ d }}$ per seal per year, and $a = {{ a }}$ seals a
        year arrive from elsewhere, so that $$\\frac{dN}{dt} = (b - d) N + a.$$""",
    closing="""The island is a sink: without newcomers its colony would die out. In the long run its
        size is set by the rate of arrival, and the starting size is forgotten.""",
)

exercise.add(
    line.solution,
    hint="The equation is linear: use an integrating factor, or subtract the steady state.",
    slips={
        "This is not the starting size at t = 0. Fix the constant after adding the steady state.": (
            lambda level, start, deficit, t: level + start * sp.exp(-deficit * t)
        )
    },
)
exercise.add(
    line.forecast,
    using={"time": "years"},
    ask="How many seals does the model predict after {{ years }} years?",
)
exercise.add(line.long_run, name="limit")


@exercise.part(
    Expression("a b", label="N^*"),
    marks=1,
    ask="Keep the death rate at {{ d }}. Find the positive steady state for general $a$ and $b$.",
    why="""At a steady state arrivals make up the net loss: $a = ({{ d }} - b) N$. It needs $b <
        {{ d }}$.""",
    hint="Set the rate of change to zero.",
    slips={"Check the sign: arrivals make up for deaths less births.": lambda a, b, d: a / (b - d)},
    check=lambda model: numerics.settle(model, 0),
)
def steady(model, N):
    # Written as a/(0.24 - b), where the solver would clear the decimals.
    top, bottom = sp.fraction(calculus.solve_for(model.rules[0], N).value)
    number, top = top.as_coeff_Mul()
    return top / (bottom / number).expand()


@exercise.part(
    Number(label="a", unit="seals a year"),
    marks=1,
    keep="a",
    ask="With $b = {{ b }}$, how many arrivals a year would hold the colony at {{ start }} seals?",
    why="The starting size must be the steady state.",
    hint="Make the starting size a steady state.",
    check=lambda model, start: numerics.root(
        lambda a: numerics.rule(numerics.at(model, a=a))(start), 0, start
    ),
)
def holding_rate(steady, a, start):
    return calculus.solve_for(sp.Eq(steady, start), a)


exercise.by_hand(
    "source",
    marks=2,
    ask="Describe what happens instead if $b = d$, and if $b > d$.",
    rubric=["If $b = d$ the growth is linear.", "If $b > d$ it is exponential, without limit."],
    why="""If $b = d$ then $N = {{ start }} + {{ a }} t$. If $b > d$ the steady state is negative
        and unstable, and $N$ grows like $e^{(b - d) t}$ until crowding, which is ignored, sets
        in.""",
)
