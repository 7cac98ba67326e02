"""The Beverton-Holt map, which its reciprocal solves exactly."""

import sympy as sp

from ecomark.authoring import Exercise, Expression, Map, Number, numerics, pick
from ecomark.authoring.parts import cobweb
from ecosolve import calculus, maps, models

exercise = Exercise(
    title="Contest competition: the Beverton-Holt map",
    difficulty=2,
    draw={
        "species": pick("plaice", "brown trout", "haddock"),
        "ceiling": pick(False, True),
        "R": pick(1.5, 2, 3, 4, 5),
        "M": pick(40, 80, 120, 160, 200, 400, 600),
        "observed": lambda ceiling, R, M: R * M if ceiling else R,
        "share": pick(4, 5, 10, 20),
        "start": lambda R, M, share: (R - 1) * M / share,
        "percent": pick(80, 90, 95),
    },
    require={"the goal falls clear of a census": lambda crossing: 0.05 < crossing.n() % 1 < 0.95},
    model=lambda ceiling: Map("N -> r N / (M + N)" if ceiling else "N -> r N / (1 + N/M)"),
    integers="t",
    sample={"r": lambda observed: (observed, 2 * observed), "t": (0, 6), "u": (0.01, 0.2)},
    intro="""Young {{ species }} compete for a limited number of feeding places. The stock $N_t$ in
        year $t$, in tonnes, obeys {{ model }} where $r$ is large enough for it to persist.""",
    closing="""The winners of a contest get enough however many lose, so a larger stock never gives
        fewer recruits. It cannot overshoot, and no fertility makes it cycle.""",
)
exercise.let(
    slope=lambda model: maps.derivative(model),
    stock=lambda model, r, observed: model.subs({r: observed}),
    level=lambda fixed_point, r, observed: fixed_point.subs(r, observed),
    goal=lambda level, percent: level * percent / 100,
    crossing=lambda size, goal, t: calculus.solve_for(sp.Eq(size, goal), t),
)

exercise.add(cobweb.fixed_point, answer=Expression("r", label="N^*"))
exercise.add(
    cobweb.multiplier,
    answer=Expression("r", label="f'(N^*)"),
    why="""{{ working_of("slope") }} {{ working }} This is between $0$ and $1$ whenever $N^* > 0$,
        so the approach is always monotone.""",
)


@exercise.part(
    Expression("u", label="g(u)"),
    marks=2,
    ask="""From now on $r = {{ observed }}$. Put $u_t = 1/N_t$, and find the function $g(u)$ for
        which $u_{t+1} = g(u_t)$.""",
    hint="Take the reciprocal of both sides, and split the fraction.",
    slips={"That is the next N: invert it.": lambda stock, N, u: stock.rules[0].subs(N, 1 / u)},
    check=lambda stock, u: 1 / numerics.evolve(stock, 1 / u, 1),
)
def reciprocal(stock, u):
    return maps.reciprocal_map(stock, u)


@exercise.part(
    Expression("t", label="N_t"),
    marks=3,
    ask="Overfishing leaves $N_0 = {{ start }}$, and then stops. Find $N_t$ in terms of $t$.",
    hint="The distance of $u_t$ from its fixed point shrinks by the same factor each year.",
    check=lambda stock, start, t: numerics.evolve(stock, start, t),
)
def size(reciprocal, start, u, t):
    return maps.from_reciprocal(models.Map.of({u: reciprocal}), start, t)


@exercise.part(
    Number(label="t"),
    marks=2,
    ask="Find the first whole year $t$ in which $N_t$ is above {{ percent }}% of the fixed point.",
    why="""The fixed point is {{ level }}, so the goal is {{ goal }}. {{ working_of("crossing") }}
        The stock rises every year, so it is first above the goal at the next whole year.""",
    hint="Set your formula equal to the goal, take logarithms, and round up.",
    slips={"In that year it is still just short: round up.": lambda crossing: sp.floor(crossing)},
    check=lambda stock, start, goal: next(
        year for year in range(99) if numerics.evolve(stock, start, year) > goal
    ),
)
def year(crossing):
    return sp.floor(crossing) + 1


exercise.by_hand(
    "sketch",
    marks=2,
    ask="Draw the cobweb from $N_0 = {{ start }}$, and say why the stock cannot overshoot.",
    rubric=["A saturating graph, with a staircase up to $N^*$.", "Uses that $f$ increases."],
    why="As $f$ increases, $N_t < N^*$ gives $N_{t+1} = f(N_t) < f(N^*) = N^*$.",
    figure=lambda stock, start: maps.cobweb(stock, start),
)
