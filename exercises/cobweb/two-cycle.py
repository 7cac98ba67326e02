"""The two-cycle of the logistic map: where it is, and when it attracts."""

from ecomark.authoring import Choice, Equation, Exercise, Expression, Map, Set, numerics, pick
from ecomark.authoring.parts import cobweb
from ecosolve import calculus, maps

# The factor by which a rare population grows in a year.
GROWTH = {"stable": (3.1, 3.2, 3.3, 3.4), "unstable": (3.5, 3.6, 3.7, 3.8)}

exercise = Exercise(
    title="Good years and bad: a two-cycle",
    difficulty=3,
    cases=tuple(GROWTH),
    draw={
        "species": pick("gall wasps", "leaf beetles", "seed weevils"),
        "s": pick(0, 0.2, 0.4, 0.5, 0.6, 0.8, 1),
        "growth": lambda case: pick(*GROWTH[case]),
        "observed": lambda s, growth: growth - s,
        # A round K/r leaves small whole numbers in the quadratic.
        "K": lambda observed: pick(*(observed * n for n in (10, 20, 100))),
    },
    decimals=True,
    model=lambda s: Map("N -> s N + r N (1 - N/K)" if s else "N -> r N (1 - N/K)"),
    sample={"r": lambda s: (3.02 - s, 3.95 - s)},
    intro="""A wood's {{ species }} breed once a year, after which
        {{ "all" if s == 1 else "some" if s else "none" }} of the adults live on. Their number per
        tree obeys {{ model }} with $r > 0$. Call the right-hand side $f(N_t)$. In some woods good
        and bad years alternate: a two-cycle.""",
    closing="""Alternation needs no outside cause, only strong crowding that acts a year late. When
        the two-cycle fails, periods 4, 8, 16 and so on follow, and then chaos. Period 3 first
        appears at $r = {% if s < 1 %}{{ 1 - s }} + {% endif %}\\sqrt{8}$.""",
)
exercise.let(wood=lambda model, r, observed: model.subs({r: observed}))


@exercise.part(
    Equation("r N", form="a quadratic equation in $N$, whose coefficients involve $r$"),
    marks=3,
    ask="Find the quadratic equation whose roots are the two points of the cycle.",
    hint="The fixed points also solve $f(f(N)) = N$, so divide $f(f(N)) - N$ by $f(N) - N$.",
    check=lambda model: cobweb.period_two(model),
)
def quadratic(model, N):
    return maps.two_cycle_polynomial(model).map(lambda p: p.collect(N, lambda c: c.factor()))


@exercise.part(
    Set(),
    marks=2,
    ask="In one wood $r = {{ observed }}$. Find the two points of the cycle.",
    hint="Put the number into your quadratic, and use the formula.",
    slips={"These are the fixed points.": lambda wood: maps.fixed_points(wood).value},
    check=lambda wood: cobweb.period_two(wood),
)
def points(quadratic, r, observed, N):
    return calculus.solve_all((quadratic.lhs - quadratic.rhs).subs(r, observed).expand(), N)


@exercise.part(
    Expression("r"),
    marks=3,
    ask="For general $r$, find the multiplier of the cycle: the slope of $f(f(N))$ at its points.",
    hint="Use the chain rule. You need only the sum and the product of the two roots.",
    slips={
        "That is the slope of f(f(N)) at the fixed point, not on the cycle.": lambda model: (
            maps.multiplier(model, maps.fixed_points(model).value[-1]).value ** 2
        )
    },
    check=lambda model: cobweb.slope_of_two_steps(model),
)
def multiplier(model, quadratic):
    return maps.multiplier_of_roots(model, quadratic.lhs - quadratic.rhs)


exercise.add(
    cobweb.stable_range,
    symbols="r",
    ask="For which $r$ is there a stable two-cycle?",
    hint="A cycle is stable when its multiplier lies between $-1$ and $1$.",
    check=lambda model: (
        bool(cobweb.period_two(model)) and abs(cobweb.slope_of_two_steps(model)) < 1
    ),
)


@exercise.part(
    Choice("stable", "unstable"),
    marks=1,
    ask="Is the cycle in the wood with $r = {{ observed }}$ stable or unstable?",
    why="With $r = {{ observed }}$ the multiplier is {{ multiplier.subs(r, observed) }}.",
    hint="Put the number into the multiplier.",
    figure=lambda wood, K: maps.time_series(wood, K / 5),
    check=lambda wood: numerics.stability(maps.second_iterate(wood), cobweb.period_two(wood)[0]),
)
def verdict(multiplier, r, observed):
    return maps.classify(multiplier.subs(r, observed))
